// A command whose row describes its syntax, and a range with no command, as statements.
import { Editor } from '../editor/editor.ts';
import type { CommandHead, NodeOf, Statement } from '../vimscript/statements/tree.ts';
import { type Command, Commands } from './command.ts';
import { E, fail } from '../base/errors.ts';
import { Program } from './program.ts';
import type { Action } from './flow.ts';
import type { Bytes } from '../base/bytes.ts';
import { isInExMode, prepare, refuse } from './invoke.ts';
import { afterCommand } from './execute.ts';
import { resolveRange } from './range.ts';
import { moveToLine } from '../layout/cursor.ts';
import { clamp } from '../text/position.ts';

function rowNamed(editor: Editor, { name, source }: CommandHead): Command {
  const row = editor.state.get(Commands).find(name);
  return row && 'run' in row ? row : fail(E.notAnEditorCommand(source));
}

export function compileCommand({ text, lines }: NodeOf<'command'>, program: Program, statement: Statement): Action {
  const { editor } = program.scope.interpreter;
  const following = program.linesAfter(statement);
  let taken = 0;
  const nextLine = (): Bytes | undefined => (lines ? lines[taken++] : following('text')?.text);
  const row = rowNamed(editor, statement);
  const isAlone =
    program.takeMarked && row.takesLineSet && program.tree.complete().body.every((each) => each === statement);
  const run = prepare(editor, row, statement, text, nextLine, isAlone ? program.takeMarked : undefined);
  return (frame) => {
    taken = 0;
    run();
    return afterCommand(program, frame);
  };
}

function print(editor: Editor, { source }: CommandHead, first: number, last: number): void {
  const range = [first, last].map((value) => ({ address: [{ kind: 'number', value }] as const, movesCursor: false }));
  const head = { name: 'print', range, bang: false, source };
  if (first > last || last > editor.buffer.lineCount) refuse(editor, E.invalidRange, head);
  prepare(editor, rowNamed(editor, head), head, '', () => undefined)();
}

/** It moves the cursor, or prints. */
export function compileBareRange({ hasBar }: NodeOf<'range'>, { scope }: Program, head: Statement): Action {
  const { editor } = scope.interpreter;
  return () => {
    const { first, last } = resolveRange(editor, head.range ?? [], 'line');
    if (hasBar || (isInExMode(editor) && first !== last)) return print(editor, head, first, last);
    const { lineCount } = editor.buffer;
    if (last < 0 || (last > lineCount && editor.options.cpoptions.includes('-'))) refuse(editor, E.invalidRange, head);
    const line = clamp(last, 1, lineCount);
    if (isInExMode(editor) && !editor.isBatch) print(editor, head, line, line);
    else moveToLine(editor.window, line);
  };
}
