// Running a user command. Which one a name stands for is settled each time, since commands come and go.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments } from '../command.ts';
import { afterCommand } from '../execute.ts';
import { prepare, refuse } from '../invoke.ts';
import type { Action } from '../flow.ts';
import { compileReplacement } from './expand.ts';
import { exactUserCommand, matchUserCommands, type UserCommand } from './table.ts';
import { Program } from '../program.ts';
import type { CommandHead, NodeOf, ScriptLines, Statement } from '../../vimscript/statements/tree.ts';
import { EditorSyntax } from '../syntax-rules.ts';
import { readArgumentText } from '../../vimscript/statements/argument-end.ts';
import { runInline } from '../command-line.ts';

function run(program: Program, command: UserCommand, text: Bytes, following: ScriptLines): void {
  const { editor } = program.scope.interpreter;
  const { origin } = editor;
  if (!command.keepsScript) editor.origin = { ...command.origin, line: origin.line };
  try {
    runInline(program, text, following);
  } finally {
    editor.origin = origin;
  }
}

/** Digits at the end of a name that no command has are the argument: `:Next3`. */
function splitName(editor: Editor, written: Bytes): [name: Bytes, digits: Bytes] {
  const [, stem, digits] = /^(.*?)(\d*)$/.exec(written) ?? [];
  return digits && matchUserCommands(editor, written).length === 0 ? [stem, digits] : [written, ''];
}

function resolve(editor: Editor, head: CommandHead): [command: UserCommand, digits: Bytes] {
  const { name: written, source } = head;
  const exact = exactUserCommand(editor, written);
  if (exact) return [exact, ''];
  const [name, digits] = splitName(editor, written);
  if (matchUserCommands(editor, name).length === 0) fire(editor, 'CmdUndefined', { match: written, force: true });
  const [command, rival] = matchUserCommands(editor, name);
  if (rival) refuse(editor, E.ambiguousUserCommand, head);
  return [command ?? fail(E.notAnEditorCommand(source)), digits];
}

function compileUse(program: Program, statement: Statement, command: UserCommand, text: Bytes): Action {
  const { editor } = program.scope.interpreter;
  const following = program.linesAfter(statement);
  const reader = new Reader(text);
  const replacementFor = compileReplacement(editor, command);
  const row = { run: (call: CommandArguments) => run(program, command, replacementFor(call), following), ...command };
  const arg = readArgumentText(reader, statement, command, editor.state.get(EditorSyntax));
  const invoke = prepare(editor, row, statement, arg, () => following('text')?.text);
  // There is a rest only if the command was not known to end at a bar when the line was parsed.
  const rest = reader.read(/[|\n]/y) && reader.rest;
  return (frame) => {
    invoke();
    if (rest && !editor.errors.hasFailed && !frame.hasReturned) runInline(program, rest, following);
    return afterCommand(program, frame);
  };
}

export function compileUserCommand({ text }: NodeOf<'userCommand'>, program: Program, statement: Statement): Action {
  let last: { command: UserCommand; use: Action } | undefined;
  return (frame) => {
    const [command, digits] = resolve(frame.scope.interpreter.editor, statement);
    if (last?.command !== command) {
      last = { command, use: compileUse(program, statement, command, digits ? `${digits} ${text}` : text) };
    }
    return last.use(frame);
  };
}
