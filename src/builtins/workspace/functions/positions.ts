// The functions that get and set the cursor and the marks.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { charColumns, isVirtualEditing } from '../../../layout/columns.ts';
import { clampCursor, wantedColumn } from '../../../layout/cursor.ts';
import type { Editor } from '../../../editor/editor.ts';
import { setMark } from '../../../editor/marks/marks.ts';
import type { Window } from '../../../editor/window.ts';
import { inWindow } from '../../../editor/workspace/switch-window.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { needNumber, toInt, toText } from '../../../vimscript/convert.ts';
import { isNumber, listOf, type Value, VimList } from '../../../vimscript/values.ts';
import { E, fail } from '../../../base/errors.ts';
import { MAX_COL, type Position } from '../../../text/position.ts';
import { clusterLength, clusterStart, countClusters, lastCluster } from '../../../base/utf8.ts';
import { lineArg, offsetOfChar, positionArg, windowArg, windowById } from '../arguments.ts';

/** From 1, in bytes or in chars. */
function columnNumber(buffer: TextBuffer, { line, col }: Position, inChars: boolean): number {
  if (!inChars) return Math.min(col + 1, MAX_COL);
  const text = buffer.line(line);
  return countClusters(text.slice(0, col === MAX_COL ? lastCluster(text) : clusterStart(text, col))) + 1;
}

function inWindowArg(editor: Editor, id: Value | undefined, work: () => number): number {
  if (id === undefined) return work();
  const window = windowById(editor, needNumber(id, 2));
  if (!window) return 0;
  return inWindow(window, () => {
    clampCursor(window);
    return work();
  });
}

/** With 'virtualedit', a cursor beyond the last char counts as just after it. */
function virtualExtra(window: Window): number {
  const { cursor, cursorLine } = window;
  const length = clusterLength(cursorLine, cursor.col);
  if (!cursor.offset || cursor.col + length < cursorLine.length || !isVirtualEditing(window)) return 0;
  const { start, end } = charColumns(window, cursor);
  return cursor.offset > end - start ? length : 0;
}

function columnOf(editor: Editor, where: Value, inChars: boolean): number {
  if (typeof where !== 'string' && !(where instanceof VimList)) fail(E.stringOrListRequiredFirst);
  const { window, buffer } = editor;
  const position = positionArg(editor, where, { inChars });
  if (!position || (position.buffer ?? buffer) !== buffer) return 0;
  const { line, col } = position;
  const end =
    col === MAX_COL && !inChars && line <= buffer.lineCount ? { line, col: buffer.line(line).length } : position;
  return columnNumber(buffer, end, inChars) + (position === window.cursor ? virtualExtra(window) : 0);
}

function describePosition(editor: Editor, where: Value, inChars: boolean): VimList {
  const position = positionArg(editor, where, { wantsLine: true, inChars });
  if (!position) return listOf([0, 0, 0, 0]);
  const column = columnNumber(position.buffer ?? editor.buffer, position, inChars);
  return listOf([position.buffer?.number ?? 0, position.line, column, position.offset ?? 0]);
}

function describeCursor(window: Window | undefined, inChars: boolean): VimList {
  if (!window) return listOf([0, 0, 0, 0, 0]);
  const { cursor, buffer, wantedVcol, wantsCursorColumn } = window;
  const wanted = Math.min(wantedColumn(window) + 1, MAX_COL);
  // Asking must not fix the wanted column.
  window.wantedVcol = wantedVcol;
  window.wantsCursorColumn = wantsCursorColumn;
  return listOf([0, cursor.line, columnNumber(buffer, cursor, inChars), cursor.offset ?? 0, wanted]);
}

/** A column number as an offset. One in chars stops at the end of the line. */
function byteColumn(buffer: TextBuffer, line: number, column: number, inChars: boolean): number {
  if (inChars) return offsetOfChar(buffer.line(Math.min(line, buffer.lineCount)), column - 1);
  return column === MAX_COL ? column : Math.max(column - 1, 0);
}

function placeCursor(window: Window, position: Position, wanted: number): void {
  window.cursor = position;
  clampCursor(window);
  if (wanted < 0) return;
  window.wantedVcol = wanted === MAX_COL ? wanted : Math.max(wanted - 1, 0);
  window.wantsCursorColumn = false;
}

function setPosition(editor: Editor, name: string, list: Value, inChars: boolean): number {
  if (!(list instanceof VimList) || list.items.length < 3 || list.items.length > 5) return -1;
  const [number, line, column, offset = 0, wanted = -1] = list.items.map(toInt);
  if (number < 0 || line < 0 || column < 0) return -1;
  const buffer = number === 0 || name === '.' ? editor.buffer : editor.buffers.get(number);
  if (name !== '.' && !/^'[^]$/.test(name)) fail(E.invalidArgument);
  if (!buffer || (inChars && !editor.buffers.get(number || buffer.number)?.isLoaded)) return -1;
  const position = { line, col: byteColumn(buffer, line, column, inChars), offset: Math.max(offset, 0) };
  if (name !== '.') return setMark(editor, name[1], position, buffer) ? 0 : -1;
  placeCursor(editor.window, position, wanted);
  return 0;
}

function cursorNumbers(editor: Editor, args: readonly Value[]): number[] {
  const [first] = args;
  if (first instanceof VimList) {
    const numbers = first.items.map(toInt);
    return numbers.length < 2 || numbers.length > 4 || numbers[0] < 0 || numbers[1] < 0
      ? fail(E.invalidArgument)
      : numbers;
  }
  if (args.length < 2 || !args.slice(0, 2).every((each) => isNumber(each) || typeof each === 'string'))
    fail(E.invalidArgument);
  const line = lineArg(editor, first);
  return line < 0 ? fail(E.badArgument(toText(first))) : [line, ...args.slice(1).map(toInt)];
}

function setCursor(editor: Editor, args: readonly Value[], inChars: boolean): number {
  const { window } = editor;
  const [givenLine, column, offset = 0, wanted = -1] = cursorNumbers(editor, args);
  if (column < 0 || offset < 0) return -1;
  const line = givenLine || window.cursor.line;
  const col = column === 0 && !inChars ? window.cursor.col : byteColumn(window.buffer, line, column, inChars);
  window.wantsCursorColumn = true;
  placeCursor(window, { line, col, offset }, wanted);
  return 0;
}

/** Each has a twin that counts columns in chars. */
function inBytesOrChars(inChars: boolean, [col, getpos, getcurpos, setpos, cursor]: string[]): Builtin<Editor>[] {
  const unit = inChars ? 'chars' : 'bytes';
  return [
    {
      name: col,
      signature: '(expr: string|list, winid?: number): number',
      help: `The column of the cursor, a mark or a line's end, in ${unit} from 1.`,
      run: ([where, id], editor) => inWindowArg(editor, id, () => columnOf(editor, where, inChars)),
    },
    {
      name: getpos,
      signature: '(expr: string): list<number>',
      help: `The cursor or a mark as [buffer, line, column, offset], the column in ${unit}.`,
      run: ([where], editor) => describePosition(editor, where, inChars),
    },
    {
      name: getcurpos,
      signature: '(winid?: number): list<number>',
      help: `The cursor as [0, line, column, offset, wanted column], the column in ${unit}.`,
      run: ([id], editor) => describeCursor(windowArg(editor, id), inChars),
    },
    {
      name: setpos,
      signature: '(expr: string, list: list<number>): number',
      help: `Sets the cursor or a mark from what ${getpos}() gives.`,
      method: 2,
      onError: -1,
      run: ([name, list], editor) => setPosition(editor, toText(name), list, inChars),
    },
    {
      name: cursor,
      signature: '(lnum: number|string|list, col?: number, off?: number): number',
      help: `Moves the cursor, the column in ${unit}; a List can hold the arguments and a wanted column.`,
      onError: -1,
      run: (args, editor) => setCursor(editor, args, inChars),
    },
  ];
}

export const POSITION_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'line',
    signature: '(expr: string, winid?: number): number',
    help: 'The line of the cursor, a mark, the end of the buffer or an edge of the window.',
    run([where, id], editor) {
      if (id === undefined && (where === '.' || where === '$')) return lineArg(editor, where);
      return inWindowArg(editor, id, () => positionArg(editor, where, { wantsLine: true })?.line ?? 0);
    },
  },
  ...inBytesOrChars(false, ['col', 'getpos', 'getcurpos', 'setpos', 'cursor']),
  ...inBytesOrChars(true, ['charcol', 'getcharpos', 'getcursorcharpos', 'setcharpos', 'setcursorcharpos']),
];
