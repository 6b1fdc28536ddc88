// The scroll commands. Each picks a distance, moves the top of the window by it, and then finds the cursor a place
// between the margins. Normal mode, Insert mode and the mouse share them.
import type { Window } from '../../editor/window.ts';
import { charAtColumn, cursorColumn, positionColumns } from '../../layout/columns.ts';
import { moveToColumn, moveToLine, setWantedColumn, validPosition, wantedColumn } from '../../layout/cursor.ts';
import { fillerAbove } from '../../layout/providers.ts';
import { positionRowsAway } from '../../layout/row-motion.ts';
import { type ScrollUnit, Viewport } from '../../layout/viewport.ts';
import { clamp } from '../../text/position.ts';
import { revealCursor, settleView, unsettleView } from '../scroll.ts';
import { keepCursorInShownRows, keepCursorInView } from './margins.ts';
import { type ScrollDirection, directionOf, fullRows, scrollRows, scrollsByRows, scrollSteps } from './top.ts';
import { rowStartColumn, uncoverCursor } from './within-line.ts';

const placeOf = ({ topLine, topFill, skipColumns }: Window): string => `${topLine} ${topFill} ${skipColumns}`;

/** Moves the cursor no further than the scrolled view needs. */
function carryCursor(view: Viewport, isSmooth: boolean): void {
  const { window } = view;
  const [{ line }, vcol] = [window.cursor, wantedColumn(window)];
  keepCursorInView(view);
  const isAtEdge = window.cursor.line < line && window.options.scrolloff === 0;
  if (window.cursor.line !== line) moveToColumn(window, vcol, isAtEdge ? view.startOf(window.cursor.line) : undefined);
  if (isSmooth) keepCursorInShownRows(view);
}

/** CTRL-E, or for a negative count CTRL-Y. */
export function scrollWindow(window: Window, count: number): void {
  const view = revealCursor(window);
  scrollSteps(view, count);
  carryCursor(view, scrollsByRows(view));
  settleView(view);
}

/** Scrolls by rows. Without 'smoothscroll' it ends on a whole line: short of the distance, if that still moves. */
function scrollAbout(view: Viewport, rows: number): number {
  const { window } = view;
  const from = window.topLine;
  scrollRows(view, rows);
  carryCursor(view, true);
  const { skippedRows } = view;
  if (skippedRows === 0 || window.options.smoothscroll) return rows;
  const goesOn = rows > 0 ? window.topLine === from : from - window.topLine > 1;
  // Going back, Vim leaves one row out of its count; that row shows all the same unless the line fills the window.
  const extra = goesOn ? fullRows(view, window.topLine) - skippedRows : -Math.max(1, skippedRows - 1);
  scrollRows(view, extra);
  carryCursor(view, true);
  return rows + extra;
}

/** The rows at the edge of the window that the next page shows again: two lines, unless they crowd out new text. */
function overlapRows(view: Viewport, direction: ScrollDirection): number {
  const { window } = view;
  const bottom = view.bottom();
  if (direction > 0 ? bottom.line > view.lineCount : window.topLine === 1) return 0;
  const inwards = (unit: ScrollUnit): ScrollUnit => (direction > 0 ? view.above(unit) : view.below(unit));
  const hiddenFill = fillerAbove(window, bottom.line) - bottom.fillerRows;
  let unit = direction > 0 ? { line: bottom.line, fill: hiddenFill } : view.above(view.top);
  const [incoming, edge, second, third] = [0, 1, 2, 3].map((i) => view.heightOf(i > 0 ? (unit = inwards(unit)) : unit));
  const room = window.height - 2;
  if (edge + Math.max(incoming, second) > room) return 0;
  return edge + second + Math.max(incoming, third) > room ? 1 : 2;
}

function pageRows(view: Viewport, direction: ScrollDirection): number {
  const { editor, height } = view.window;
  const { window: size, lines } = editor.options;
  const isFixed = editor.tab.windows.length === 1 && size > 0 && size < lines - 1;
  return isFixed ? Math.max(1, size - 2) : height - overlapRows(view, direction);
}

/** The end of a page command, which failed unless it `hasMoved`. */
function land(view: Viewport, hasMoved: boolean): boolean {
  const { window } = view;
  if (window.options.scrolloff > 0) keepCursorInView(view);
  const line = view.startOf(window.cursor.line);
  if (!hasMoved) moveToColumn(window, wantedColumn(window), line);
  else if (!window.options.smoothscroll) moveToLine(window, line);
  else if (window.editor.options.startofline) {
    moveToColumn(window, rowStartColumn(view), line);
    window.wantsCursorColumn = true;
    uncoverCursor(view);
  }
  if (window.options.scrolloff > 0 && (line === view.lineCount || view.endOf(line) < view.lineCount)) settleView(view);
  else unsettleView(window);
  return hasMoved;
}

/** CTRL-F, or for a negative count CTRL-B. False when it could not move. */
export function scrollPages(window: Window, count: number): boolean {
  const view = revealCursor(window);
  const before = placeOf(window);
  scrollAbout(view, count * pageRows(view, directionOf(count)));
  const hasMoved = placeOf(window) !== before;
  const line = count > 0 ? window.topLine : Math.max(window.topLine, view.bottom().line - 1);
  if (hasMoved) window.cursor = validPosition(window, { ...window.cursor, line });
  return land(view, hasMoved);
}

/** The rows of text under the window, counted up to `limit`. */
function rowsBeyond(view: Viewport, limit: number): number {
  const { window, lineCount } = view;
  // Vim counts a closed fold at the top twice.
  let rows = Number(view.endOf(window.topLine) > window.topLine) - view.skippedRows - window.height;
  for (let line = window.topLine; line <= lineCount && rows < limit; line = view.endOf(line) + 1) {
    rows += view.fillerOf(line) + fullRows(view, line);
  }
  return clamp(rows + fillerAbove(window, lineCount + 1), 0, limit);
}

/** CTRL-D and CTRL-U: the text and the cursor move by 'scroll' rows. False when neither could. */
export function scrollHalfPage(window: Window, direction: ScrollDirection): boolean {
  const view = revealCursor(window);
  const [{ cursor }, vcol] = [window, wantedColumn(window)];
  const before = placeOf(window);
  const asked = Math.min(window.options.scroll, window.height);
  const rows = direction > 0 ? rowsBeyond(view, asked) : -asked;
  const distance = asked * direction + (rows === 0 ? 0 : scrollAbout(view, rows) - rows);
  window.cursor = cursor;
  const { to, wantedVcol } = positionRowsAway(view, distance, vcol);
  window.cursor = to;
  setWantedColumn(window, wantedVcol);
  uncoverCursor(view);
  return land(view, placeOf(window) !== before || view.startOf(to.line) !== cursor.line || to.col !== cursor.col);
}

/** Without 'wrap', shows the text from a vcol on and pulls the cursor into view. */
export function scrollSideways(window: Window, column: number): void {
  const left = Math.max(0, column);
  if (window.options.wrap || left === window.leftColumn) return;
  const right = left + new Viewport(window).geometry.firstWidth - 1;
  const margin = window.options.sidescrolloff;
  const vcol = cursorColumn(window);
  const target = vcol > right - margin ? Math.max(0, right - margin) : Math.max(vcol, left + margin);
  const { start, end } = charAtColumn(window, window.cursor.line, target);
  // A char that is cut by an edge of the window cannot hold the cursor.
  const whole = end > right ? start - 1 : start < left ? end + 1 : target;
  if (target !== vcol || whole !== vcol) {
    moveToColumn(window, Math.max(whole, 0));
    window.wantsCursorColumn = true;
  }
  window.leftColumn = Math.min(left, positionColumns(window, window.cursor).start);
  unsettleView(window);
}
