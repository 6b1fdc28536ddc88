// Where the cursor may be, and the usual places to put it.
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { clamp, MAX_COL, type Position, samePosition } from '../text/position.ts';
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

/** Insert mode and a selection may have the cursor on the end of a line. */
function modeReachesLineEnd({ editor }: Window): boolean {
  if (editor.selection && editor.options.selection !== 'old') return true;
  return isInserting(editor.mode) || inputState(editor).resumeMode !== undefined;
}

/** The nearest position to `position` that the cursor may have in the present mode. */
export function validPosition(window: Window, position: Position, isVirtual = isVirtualEditing(window)): Position {
  const { buffer } = window;
  const line = position.line > buffer.lineCount ? foldStart(window, buffer.lineCount) : Math.max(position.line, 1);
  const text = buffer.line(line);
  let col = clusterStart(text, clamp(position.col, 0, text.length));
  if (col === text.length && !isVirtual && !hasOneMore(window) && !modeReachesLineEnd(window)) col = lastCluster(text);
  if (position.col === MAX_COL) return { line, col };
  if (isAllVirtual(window)) {
    const offset = Math.max(0, position.col + (position.offset ?? 0) - col);
    const { start, end } = charColumns(window, { line, col });
    return { line, col, offset: col + 1 < text.length ? Math.min(offset, end - start) : offset };
  }
  return line === position.line && col === position.col ? position : { line, col, offset: position.offset };
}

/** Brings the cursor into the text; the wanted column stays. */
export function clampCursor(window: Window): void {
  // It nearly always is on an ASCII char, where it may be in any mode.
  const { cursor } = window;
  if (window.cursorLine.charCodeAt(cursor.col) < 0x80 && !cursor.offset) return;
  window.cursor = validPosition(window, window.cursor);
}

/** Takes the cursor off the end of its line, unless 'virtualedit' or the mode allows it there. */
export function leaveLineEnd(window: Window): void {
  const { editor, cursor, cursorLine: text } = window;
  if (cursor.col === 0 || cursor.col < text.length || hasOneMore(window)) return;
  if (isInserting(editor.mode) || inputState(editor).resumeMode) return;
  const last = { line: cursor.line, col: lastCluster(text) };
  if (!isAllVirtual(window)) window.cursor = last;
  else window.cursor = { ...last, offset: lineWidth(window, cursor.line) - charColumns(window, last).start };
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

/** The mode decides which end of a tab the cursor is at, but Vim keeps the answer until the cursor or the text moves. */
class TabSide {
  position: Position | undefined = undefined;
  changedTick = 0;
  isAtEnd = false;
}

function columnOnTab(window: Window): number {
  const { cursor, buffer } = window;
  const side = window.state.get(TabSide);
  const columns = charColumns(window, cursor);
  if (!side.position || side.changedTick !== buffer.changedTick) {
    Object.assign(side, { position: cursor, changedTick: buffer.changedTick, isAtEnd: columns.cursor > columns.start });
  }
  return side.isAtEnd ? columns.end : columns.start;
}

/** The screen column that `j` and `k` aim for. */
export function wantedColumn(window: Window): number {
  const { cursor, editor } = window;
  const side = window.state.peek(TabSide);
  if (side?.position && !samePosition(side.position, cursor)) side.position = undefined;
  if (!window.wantsCursorColumn) return window.wantedVcol;
  const isOnTab = window.cursorLine[cursor.col] === '\t' && editor.mode === 'normal' && !isVirtualEditing(window);
  setWantedColumn(window, isOnTab ? columnOnTab(window) : cursorColumn(window));
  return window.wantedVcol;
}

export function setWantedColumn(window: Window, vcol: number): void {
  window.wantedVcol = vcol;
  window.wantsCursorColumn = false;
}

/** With 'wrap', a virtual cursor goes no further than the row in which the line ends. */
function withinLastRow(window: Window, line: number, vcol: number): number {
  const width = window.width - gutterWidth(window);
  if (!window.options.wrap || width <= 0 || vcol < width) return vcol;
  const last = Math.max(0, lineWidth(window, line) - 1);
  if (isInserting(window.editor.mode) && vcol <= last + 1) return vcol;
  return Math.min(vcol, (Math.floor(last / width) + 1) * width - 1);
}

function virtualPosition(window: Window, line: number, vcol: number): Position {
  const text = window.buffer.line(line);
  const { col, start } = charAtColumn(window, line, vcol);
  const isWhole = col < text.length && isPrintable(codeAt(text, col), window.editor.widthRules);
  return { line, col, offset: isWhole ? 0 : Math.max(0, vcol - start) };
}

/** Where the cursor lands when it aims for a screen column; `MAX_COL` is the end of the line. */
export function positionAtColumn(
  window: Window,
  line: number,
  vcol: number,
  isVirtual = isVirtualEditing(window),
): Position {
  const text = window.buffer.line(line);
  if (vcol >= MAX_COL) {
    if (modeReachesLineEnd(window)) return { line, col: text.length };
    const last = { line, col: lastCluster(text) };
    if (!isVirtual || text[last.col] !== '\t') return last;
    const { start, end } = charColumns(window, last);
    return { ...last, offset: end - start };
  }
  if (isVirtual) return virtualPosition(window, line, withinLastRow(window, line, vcol));
  const { col } = charAtColumn(window, line, vcol);
  return { line, col: col < text.length || hasOneMore(window) || modeReachesLineEnd(window) ? col : lastCluster(text) };
}

/** Puts the cursor in a screen column, and leaves the wanted column alone. */
export function moveToColumn(window: Window, vcol: number, line = window.cursor.line): void {
  window.cursor = positionAtColumn(window, line, vcol);
  if (vcol < MAX_COL || window.editor.selection || !isVirtualEditing(window)) return;
  // A virtual cursor has no end of the line to stick to, so it keeps the column that it has reached.
  window.wantedVcol = Math.max(0, lineWidth(window, line) - (modeReachesLineEnd(window) ? 0 : 1));
}
