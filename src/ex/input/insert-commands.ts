// Starting and stopping Insert mode from a script, and the functions on indents.
import { cIndent } from '../../editing/c-indent/index.ts';
import { indentOf, shiftWidth } from '../../editing/indent.ts';
import { lispIndent } from '../../editing/lisp-indent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { setWantedColumn } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState, type InsertKind } from '../../editor/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import { stopInsert } from '../../modes/insert/resting.ts';
import type { Builtin } from '../../script/builtin.ts';
import { toInt } from '../../script/convert.ts';
import { MAX_COL } from '../../text/position.ts';
import type { Command } from '../command.ts';
import { lineArg } from '../workspace/arguments.ts';

const starter =
  (kind: InsertKind): Command['run'] =>
  ({ bang }, editor) => {
    const { window } = editor;
    if (bang) window.cursor = { line: window.cursor.line, col: window.cursorLine.length };
    if (isInserting(editor.mode) || window.buffer.options.buftype === 'terminal') return;
    setWantedColumn(window, bang ? MAX_COL : 0);
    inputState(editor).resumeMode = kind;
  };

export const INSERT_COMMANDS: readonly Command[] = [
  {
    name: 'star[tinsert]',
    help: 'go to Insert mode when the command ends; with !, at the end of the line',
    bang: true,
    run: starter('insert'),
  },
  { name: 'startr[eplace]', help: 'go to Replace mode when the command ends', bang: true, run: starter('replace') },
  {
    name: 'startg[replace]',
    help: 'go to Virtual Replace mode when the command ends',
    bang: true,
    run: starter('virtualReplace'),
  },
  {
    name: 'stopi[nsert]',
    help: 'leave Insert mode as soon as possible',
    bang: true,
    run: (_, editor) => stopInsert(editor),
  },
];

const ofLine =
  (measure: (buffer: TextBuffer, line: number) => number): Builtin<Editor>['run'] =>
  ([value], editor) => {
    const line = lineArg(editor, value);
    return line >= 1 && line <= editor.buffer.lineCount ? measure(editor.buffer, line) : -1;
  };

export const INDENT_FUNCTIONS: readonly Builtin<Editor>[] = [
  { name: 'indent', args: '{lnum}', help: 'the indent of a line, in cells', onError: -1, run: ofLine(indentOf) },
  {
    name: 'cindent',
    args: '{lnum}',
    help: 'the indent that a line should have as C',
    onError: -1,
    run: ofLine(cIndent),
  },
  {
    name: 'lispindent',
    args: '{lnum}',
    help: 'the indent that a line should have as Lisp',
    onError: -1,
    run: ofLine(lispIndent),
  },
  {
    name: 'shiftwidth',
    args: '[{col}]',
    help: "the value of 'shiftwidth' that is in effect",
    run: ([col = 0], editor) => (toInt(col) < 0 ? 0 : shiftWidth(editor.buffer, toInt(col))),
  },
];
