// Running a user command. Which one a name stands for is settled each time, since commands come and go.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { readArgumentText } from '../argument.ts';
import type { CommandArguments } from '../command.ts';
import { afterCommand } from '../execute.ts';
import { prepare, refuse } from '../invoke.ts';
import type { Action } from '../flow.ts';
import type { ScriptLines } from '../program.ts';
import { runInline } from '../run.ts';
import { Interpreter } from '../script/interpreter.ts';
import type { Parsing } from '../statement.ts';
import { compileReplacement } from './expand.ts';
import { exactUserCommand, matchUserCommands, type UserCommand } from './table.ts';

function run(editor: Editor, command: UserCommand, text: Bytes, following: ScriptLines): void {
  const { origin } = editor;
  if (!command.keepsScript) editor.origin = { ...command.origin, line: origin.line };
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

function resolve(parsing: Parsing): [command: UserCommand, digits: Bytes] {
  const { editor, name: written, source } = parsing;
  const exact = exactUserCommand(editor, written);
  if (exact) return [exact, ''];
  const [name, digits] = splitName(editor, written);
  if (matchUserCommands(editor, name).length === 0) fire(editor, 'CmdUndefined', { match: written, force: true });
  const [command, rival] = matchUserCommands(editor, name);
  if (rival) refuse(editor, 'E464: Ambiguous use of user-defined command', parsing);
  return [command ?? fail(`E492: Not an editor command: ${source}`), digits];
}

function compileUse(parsing: Parsing, command: UserCommand, text: Bytes, following: ScriptLines): Action {
  const { editor, program } = parsing;
  const reader = new Reader(text);
  const replacementFor = compileReplacement(editor, command);
  const row = { run: (call: CommandArguments) => run(editor, command, replacementFor(call), following), ...command };
  const arg = readArgumentText(parsing, reader, command);
  const invoke = prepare(editor, row, parsing, arg, () => following('text')?.text);
  // There is a rest only if the command was not known to end at a bar when the line was parsed.
  const rest = reader.read(/[|\n]/y) && reader.rest;
  return (frame) => {
    invoke();
    if (rest && !editor.errors.hasFailed && !frame.hasReturned) runInline(frame.scope.interpreter, rest, following);
    return afterCommand(program, frame);
  };
}

export function compileUserCommand(parsing: Parsing): Action {
  const { editor, reader, name } = parsing;
  const following = parsing.followingLines();
  const start = reader.at;
  const [known] = matchUserCommands(editor, name);
  readArgumentText(parsing, reader, known ?? { name, help: '', bar: 'included' });
  const text = reader.text.slice(start, reader.at);
  let last: { command: UserCommand; use: Action } | undefined;
  return (frame) => {
    const [command, digits] = resolve(parsing);
    if (last?.command !== command) {
      last = { command, use: compileUse(parsing, command, digits ? `${digits} ${text}` : text, following) };
    }
    return last.use(frame);
  };
}
