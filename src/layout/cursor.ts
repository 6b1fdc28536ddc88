// Where the cursor may be, and the usual places to put it. Two questions decide all of it: whether the mode lets the
// cursor rest on the end of a line, and whether 'virtualedit' lets it rest between or beyond the chars.
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { MAX_COL, type Position } from '../text/position.ts';
import { clusterStart, codeAt, lastCluster } from '../base/utf8.ts';
import { isPrintable } from '../base/width.ts';
import { foldStart } from '../editor/closed-folds.ts';
import { charAtColumn, charColumns, cursorColumn, isVirtualEditing, lineWidth } from './columns.ts';
import { inputState } from '../editor/input/input-state.ts';
import { gutterWidth } from './gutter.ts';
import { isInserting } from '../editor/mode.ts';
import type { Window } from '../editor/window.ts';

/** 'virtualedit' is "all" and nothing else, which some commands treat apart. */
export const isAllVirtual = (window: Window): boolean => window.options.virtualedit === 'all';

export const hasOneMore = (window: Window): boolean => window.options.virtualedit.includes('onemore');

const isInOrAmidInsert = ({ editor }: Window): boolean =>
  isInserting(editor.mode) || inputState(editor).resumeMode !== undefined;

const modeReachesLineEnd = (window: Window): boolean =>
  isInOrAmidInsert(window) || (window.editor.selection !== undefined && window.editor.options.selection !== 'old');

/** The last cell of the char at `position`, as an offset. */
function lastOffset(window: Window, position: Position): number {
  const { start, end } = charColumns(window, position);
  return end - start;
}

/** The nearest position to `position` that the cursor may have in the present mode. */
export function validPosition(window: Window, position: Position, isVirtual = isVirtualEditing(window)): Position {
  const { lineCount } = window.buffer;
  const line = position.line > lineCount ? foldStart(window, lineCount) : Math.max(1, position.line);
  const text = window.buffer.line(line);
  let col = Math.max(0, position.col);
  if (col < text.length) col = clusterStart(text, col);
  else col = isVirtual || hasOneMore(window) || modeReachesLineEnd(window) ? text.length : lastCluster(text);
  let offset = position.col === MAX_COL ? 0 : (position.offset ?? 0);
  // What was cut off the column lives on as virtual space.
  if (isAllVirtual(window) && position.col !== MAX_COL) {
    offset += Math.max(0, position.col - text.length);
    if (col + 1 < text.length) offset = Math.min(offset, lastOffset(window, { line, col }));
  }
  if (line === position.line && col === position.col && offset === (position.offset ?? 0)) return position;
  return offset > 0 ? { line, col, offset } : { line, col };
}

/** Brings the cursor into the text; the wanted column stays. */
export function clampCursor(window: Window): void {
  window.cursor = validPosition(window, window.cursor);
}

/** Takes the cursor off the end of its line, unless 'virtualedit' or the mode allows it there. */
export function leaveLineEnd(window: Window): void {
  const { cursor, cursorLine } = window;
  if (cursor.col === 0 || cursor.col < cursorLine.length) return;
  if (hasOneMore(window) || window.options.virtualedit.includes('all') || isInOrAmidInsert(window)) return;
  window.cursor = { line: cursor.line, col: lastCluster(cursorLine) };
}

/** The column of the first char that is not blank, or of the last one in a blank line. */
export const firstNonBlank = (text: Bytes): number => Math.min(skipBlanks(text), Math.max(0, text.length - 1));

export function moveToFirstNonBlank(window: Window, line = window.cursor.line): void {
  window.moveTo({ line, col: firstNonBlank(window.buffer.line(line)) });
}

/** The first non-blank of a line, or without 'startofline' the column that the cursor last wanted. */
export function moveToLine(window: Window, line: number): void {
  if (window.editor.options.startofline) moveToFirstNonBlank(window, line);
  else moveToColumn(window, window.wantedVcol, line);
}

class ColumnOnTab {
  at: Position | undefined = undefined;
  changedTick = 0;
  vcol = 0;
}

/** Like `cursorColumn`. The mode picks a side of a tab; as in Vim, that stands until the cursor or the text moves. */
export function settledColumn(window: Window): number {
  const { cursor, buffer } = window;
  if (window.cursorLine[cursor.col] !== '\t') return cursorColumn(window);
  const known = window.state.get(ColumnOnTab);
  const { start, end } = charColumns(window, cursor);
  const stands =
    known.at === cursor && known.changedTick === buffer.changedTick && (known.vcol === start || known.vcol === end);
  if (!stands) Object.assign(known, { at: cursor, changedTick: buffer.changedTick, vcol: cursorColumn(window) });
  return known.vcol;
}

/** The screen column that `j` and `k` aim for. */
export function wantedColumn(window: Window): number {
  const known = window.state.peek(ColumnOnTab);
  if (known && known.at !== window.cursor) known.at = undefined;
  if (window.wantsCursorColumn) setWantedColumn(window, settledColumn(window));
  return window.wantedVcol;
}

export function setWantedColumn(window: Window, vcol: number): void {
  window.wantedVcol = vcol;
  window.wantsCursorColumn = false;
}

/** With 'wrap', virtual space ends with the last screen row of the line. Typing may go on right after the text. */
function furthestColumn(window: Window, line: number): number {
  const rowWidth = window.width - gutterWidth(window);
  if (!window.options.wrap || rowWidth <= 0) return MAX_COL;
  const width = lineWidth(window, line);
  const rowEnd = Math.max(1, Math.ceil(width / rowWidth)) * rowWidth - 1;
  return isInserting(window.editor.mode) ? Math.max(rowEnd, width) : rowEnd;
}

/** A wide char has one place only, while a tab and a char that is spelled out have one for each cell. */
function virtualPosition(window: Window, line: number, wanted: number): Position {
  const text = window.buffer.line(line);
  const vcol = Math.min(wanted, furthestColumn(window, line));
  const { col, start } = charAtColumn(window, line, vcol);
  const isWhole = col < text.length && text[col] !== '\t' && isPrintable(codeAt(text, col), window.editor.widthRules);
  return isWhole || vcol <= start ? { line, col } : { line, col, offset: vcol - start };
}

/** Where the cursor lands when it aims for a screen column; `MAX_COL` is the end of the line. */
export function positionAtColumn(
  window: Window,
  line: number,
  vcol: number,
  isVirtual = isVirtualEditing(window),
): Position {
  if (isVirtual && vcol < MAX_COL) return virtualPosition(window, line, vcol);
  const text = window.buffer.line(line);
  const col = vcol < MAX_COL ? charAtColumn(window, line, vcol).col : text.length;
  if (col < text.length || modeReachesLineEnd(window) || (vcol < MAX_COL && hasOneMore(window))) return { line, col };
  const last = { line, col: lastCluster(text) };
  return isVirtual && text[last.col] === '\t' ? { ...last, offset: lastOffset(window, last) } : last;
}

/** Puts the cursor in a screen column, and leaves the wanted column alone. */
export function moveToColumn(window: Window, vcol: number, line = window.cursor.line): void {
  window.cursor = positionAtColumn(window, line, vcol);
}
