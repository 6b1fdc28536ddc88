// The functions that tell where text is on the screen, and what the screen shows.
import { charAtColumn, cursorColumn, positionColumns } from '../../layout/columns.ts';
import { clampCursor, setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { Palette } from '../../screen/palette.ts';
import { Screen } from '../../screen/screen.ts';
import { revealCursor, scrollToCursor } from '../../screen/scroll.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needNumber, toBool, toInt } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { codeAt, lastCluster, splitChars } from '../../base/utf8.ts';
import { positionArg, windowArg } from '../workspace/arguments.ts';

function virtualColumn([place, asList]: Value[], editor: Editor): Value {
  const { window, buffer } = editor;
  const position = positionArg(editor, place);
  const isKnown =
    position && (position.buffer ?? buffer) === buffer && position.line >= 1 && position.line <= buffer.lineCount;
  const { start, end } = isKnown ? positionColumns(window, position) : { start: -1, end: -1 };
  return toBool(asList) ? listOf([start + 1, end + 1]) : end + 1;
}

function columnOfCell([id, lineValue, vcolValue]: Value[], editor: Editor): number {
  const window = windowArg(editor, needNumber(id, 1));
  const [line, vcol] = [needNumber(lineValue, 2), needNumber(vcolValue, 3)];
  if (!window || line < 0 || line > window.buffer.lineCount || vcol < 0) return -1;
  const text = window.buffer.line(Math.max(line, 1));
  const col = Math.min(charAtColumn(window, Math.max(line, 1), Math.max(vcol - 1, 0)).col, lastCluster(text));
  return text === '' ? 0 : col + 1;
}

/** The screen row and columns of a char, from 1; all 0 when it does not show. */
export function screenPosition(
  window: Window,
  position: Position,
): Record<'row' | 'col' | 'curscol' | 'endcol', number> {
  const view = new Viewport(window);
  const { start, cursor, end } = positionColumns(window, position, false);
  const { row, column } = view.placeOf(position.line, start);
  const margin = view.geometry.rowOf(start) > 0 ? 0 : view.geometry.gutter;
  const shows =
    position.line >= window.topLine && row >= 0 && row < window.height && column >= margin && column < window.width;
  if (!shows) return { row: 0, col: 0, curscol: 0, endcol: 0 };
  const col = window.column + column + 1;
  const [curscol, endcol] = view.foldAt(position.line) ? [col, col] : [col + cursor - start, col + end - start];
  return { row: window.row + window.toolbarHeight + row + 1, col, curscol, endcol };
}

function describeScreenPosition([id, lineValue, col]: Value[], editor: Editor): Value {
  const window = windowArg(editor, id);
  if (!window) return dictOf({});
  const line = toInt(lineValue);
  if (line > window.buffer.lineCount) fail(E.invalidLineNumber(line));
  if (window === editor.window) scrollToCursor(window);
  return dictOf(screenPosition(window, { line, col: Math.max(toInt(col) - 1, 0) }));
}

function saveView({ window }: Editor): Value {
  const { line, col, offset = 0 } = window.cursor;
  const { topLine: topline, topFill: topfill, leftColumn: leftcol, skipColumns: skipcol } = window;
  return dictOf({
    lnum: line,
    col,
    coladd: offset,
    curswant: wantedColumn(window),
    topline,
    topfill,
    leftcol,
    skipcol,
  });
}

function restoreView([saved]: Value[], { window }: Editor): void {
  const dict = needDict(saved, 1);
  const read = (key: string, present: number): number => Math.max(0, toInt(dict.get(key) ?? present));
  const { line, col, offset = 0 } = window.cursor;
  window.cursor = { line: read('lnum', line), col: read('col', col), offset: read('coladd', offset) };
  if (dict.has('curswant')) setWantedColumn(window, read('curswant', 0));
  clampCursor(window);
  window.topLine = Math.max(read('topline', window.topLine), 1);
  window.topFill = read('topfill', window.topFill);
  window.leftColumn = read('leftcol', window.leftColumn);
  window.skipColumns = read('skipcol', window.skipColumns);
  revealCursor(window);
}

/** A function of one screen cell, which gives `outside` for a place that is not on the screen. */
function cellFunction(
  name: string,
  returns: string,
  help: string,
  outside: () => Value,
  describe: (char: Bytes, styleNumber: number) => Value,
): Builtin<Editor> {
  return {
    name,
    signature: `(row: number, col: number): ${returns}`,
    help,
    run(args, editor) {
      const [row, column] = args.map((arg) => toInt(arg) - 1);
      const { rows, columns, chars, styles } = editor.state.get(Screen).compose();
      if (row < 0 || row >= rows || column < 0 || column >= columns) return outside();
      return describe(
        chars[row * columns + column],
        editor.state.get(Palette).numberOf(styles[row * columns + column]),
      );
    },
  };
}

function screenCursor(editor: Editor): { row: number; column: number } {
  const screen = editor.state.get(Screen);
  return screen.cursor ?? screen.area.console;
}

export const VIEW_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'virtcol',
    signature: '(place: string|list, list?: bool): number|list<number>',
    help: 'the screen column of a place in its line',
    run: virtualColumn,
  },
  {
    name: 'virtcol2col',
    signature: '(window: number, line: number, col: number): number',
    help: 'the byte column of the char in a screen column',
    onError: -1,
    run: columnOfCell,
  },
  {
    name: 'winline',
    signature: '(): number',
    help: "the cursor's row in the window",
    method: 0,
    run: (_, { window }) => revealCursor(window).cursorPlace().row + 1,
  },
  {
    name: 'wincol',
    signature: '(): number',
    help: "the cursor's column in the window",
    method: 0,
    run: (_, { window }) => revealCursor(window).placeOf(window.cursor.line, cursorColumn(window)).column + 1,
  },
  {
    name: 'screenpos',
    signature: '(window: number, line: number, col: number): dict<number>',
    help: 'the screen row and columns of a char',
    onError: () => dictOf({}),
    run: describeScreenPosition,
  },
  {
    name: 'winsaveview',
    signature: '(): dict<number>',
    help: "the window's cursor and scroll position",
    method: 0,
    run: (_, editor) => saveView(editor),
  },
  { name: 'winrestview', signature: '(dict: dict): void', help: 'restore what winsaveview() gave', run: restoreView },
  cellFunction(
    'screenchar',
    'number',
    'the code of the char in a screen cell',
    () => -1,
    (char) => codeAt(char, 0),
  ),
  cellFunction(
    'screenstring',
    'string',
    'the text in a screen cell',
    () => '',
    (char) => char,
  ),
  cellFunction(
    'screenattr',
    'number',
    'a number for the look of a screen cell',
    () => -1,
    (_, style) => style,
  ),
  cellFunction(
    'screenchars',
    'list<number>',
    'the codes of the char and its composing chars in a screen cell',
    () => listOf([]),
    (char) => listOf(splitChars(char || '\0').map((part) => codeAt(part, 0))),
  ),
  {
    name: 'screenrow',
    signature: '(): number',
    help: "the cursor's screen row",
    method: 0,
    run: (_, editor) => screenCursor(editor).row + 1,
  },
  {
    name: 'screencol',
    signature: '(): number',
    help: "the cursor's screen column",
    method: 0,
    run: (_, editor) => screenCursor(editor).column + 1,
  },
];
