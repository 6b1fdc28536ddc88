// The scroll commands, with what they do to the cursor. Normal mode, Insert mode and the mouse share them.
import { cursorColumn, positionColumns } from '../../layout/columns.ts';
import { moveToColumn, moveToLine, setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { clamp } from '../../text/position.ts';
import { lacksContextAbove, scrollToCursor, settleView } from '../scroll.ts';
import { alignTop, setTop } from './align.ts';
import { nearestShownLine, scrollLines } from './by-lines.ts';
import { pageDown, pageUp } from './by-pages.ts';
import { isUnderSkipMark } from './within-line.ts';

/** CTRL-E, or for a negative count CTRL-Y. The cursor moves only as far as it must. */
export function scrollWindow(window: Window, count: number): void {
  scrollToCursor(window);
  const view = new Viewport(window);
  const wanted = wantedColumn(window);
  const { topLine, cursor } = window;
  scrollLines(view, count);
  let line = view.startOf(nearestShownLine(view, cursor.line));
  if (line === view.startOf(cursor.line)) line = cursor.line;
  const isStuck = window.options.scrolloff > 0 && window.topLine === topLine && !window.options.smoothscroll;
  if (isStuck && line === cursor.line && count > 0) line = Math.min(line + 1, view.lineCount);
  if (line !== cursor.line) moveToColumn(window, wanted, line);
  if (window.options.smoothscroll && line === window.topLine) keepCursorBelowSkipped(view);
  settleView(view);
}

function keepCursorBelowSkipped(view: Viewport): void {
  const { window, geometry } = view;
  const vcol = cursorColumn(window);
  const row = geometry.rowOf(vcol);
  const context = Math.min(window.options.scrolloff, window.height >> 1) || Number(isUnderSkipMark(view, vcol));
  const first = view.skippedRows + (view.skippedRows > 0 ? context : 0);
  const target = clamp(row, first, view.skippedRows + window.height - 1);
  if (target === row) return;
  const wanted = geometry.rowStart(target) + vcol - geometry.rowStart(row);
  moveToColumn(window, wanted);
  setWantedColumn(window, wanted);
}

/** CTRL-F, or for a negative count CTRL-B. False when it ran into an end of the text. */
export function scrollPages(window: Window, count: number): boolean {
  scrollToCursor(window);
  const view = new Viewport(window);
  const { topLine } = window;
  if (view.lineCount === 1) return false;
  const wanted = wantedColumn(window);
  let { line } = window.cursor;
  let left = Math.abs(count);
  for (let next; left > 0 && (next = count > 0 ? pageDown(view) : pageUp(view)) !== undefined; left--) line = next;
  line = nearestShownLine(view, view.startOf(line));
  if (left === 0) moveToLine(window, line);
  else if (line !== window.cursor.line) moveToColumn(window, wanted, line);
  if (left === 0 && count > 0 && lacksContextAbove(view)) {
    alignTop(view, 1, false);
    if (window.topLine <= topLine) setTop(view, { line: topLine + 1, fill: 0 });
  }
  return left === 0;
}

/** Without 'wrap', shows the text from a vcol on and pulls the cursor into view. */
export function scrollSideways(window: Window, leftColumn: number): void {
  if (window.options.wrap) return;
  const { sidescrolloff } = window.options;
  const { cursor } = window;
  const first = (window.leftColumn = Math.max(0, leftColumn));
  const last = first + new Viewport(window).geometry.firstWidth - 1;
  const vcol = cursorColumn(window);
  if (vcol > last - sidescrolloff) moveToColumn(window, Math.max(0, last - sidescrolloff));
  else if (vcol < first + sidescrolloff) moveToColumn(window, first + sidescrolloff);
  const { start, end } = positionColumns(window, window.cursor);
  if (end > last) moveToColumn(window, Math.max(0, start - 1));
  else if (start < first) {
    moveToColumn(window, end + 1);
    if (positionColumns(window, window.cursor).start === start) window.leftColumn = start;
  }
  if (window.cursor !== cursor) window.wantsCursorColumn = true;
}
