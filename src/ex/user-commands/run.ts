// Running a user command. Which one a name stands for is settled each time, since commands come and go.
import { fire } from '../../editor/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { Reader } from '../../script/reader.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { readArgumentText } from '../argument.ts';
import type { Call } from '../command.ts';
import { afterCommand } from '../execute.ts';
import { prepare } from '../invoke.ts';
import type { Action, LineSource } from '../program.ts';
import { runInline } from '../run.ts';
import { Interpreter } from '../script/interpreter.ts';
import type { Parsing } from '../statement.ts';
import { expandReplacement } from './expand.ts';
import { findUserCommand, matchUserCommands, type UserCommand } from './table.ts';

function run(editor: Editor, command: UserCommand, call: Call, following: LineSource): void {
  const text = expandReplacement(editor, command, call);
  const { origin } = editor;
  if (!command.keepsScript) editor.origin = { scriptId: command.origin.scriptId, line: origin.line };
  try {
    runInline(editor.state.get(Interpreter), text, following);
  } finally {
    editor.origin = origin;
  }
}

/** Digits at the end of a name that no command has are the argument: `:Next3`. */
function splitName(editor: Editor, written: Bytes): [name: Bytes, digits: Bytes] {
  const [, stem, digits] = /^(.*?)(\d*)$/.exec(written) ?? [];
  return digits && matchUserCommands(editor, written).length === 0 ? [stem, digits] : [written, ''];
}

export function compileUserCommand(parsing: Parsing): Action {
  const { editor, reader, program, name: written, source } = parsing;
  const following = parsing.followingLines();
  const start = reader.at;
  const [known] = matchUserCommands(editor, written);
  readArgumentText(editor, reader, written, known ?? { name: written, help: '', bar: 'included' });
  const text = reader.text.slice(start, reader.at);
  return (frame) => {
    const [name, digits] = splitName(editor, written);
    if (!findUserCommand(editor, name)) fire(editor, 'CmdUndefined', { match: written, force: true });
    const command = findUserCommand(editor, name) ?? fail(`E492: Not an editor command: ${source}`);
    const own = new Reader(digits ? `${digits} ${text}` : text);
    const row = { ...command, run: (call: Call) => run(editor, command, call, following) };
    prepare(editor, row, parsing, readArgumentText(editor, own, name, command), () => following(false)?.text)();
    // The command was not known to end at a bar when the line was parsed.
    if (own.read(/[|\n]/y) && !editor.errors.hasFailed && !frame.hasReturned)
      runInline(frame.scope.interpreter, own.rest, following);
    return afterCommand(program, frame);
  };
}
