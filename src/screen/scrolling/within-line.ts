// Showing the cursor's cell once its line shows. A window is a frame over the line, sideways without 'wrap' and over
// its rows with it; the frame moves no further than keeps the margins clear, and centres when they cannot both be.
import { cursorColumn, positionColumns } from '../../layout/columns.ts';
import type { Viewport } from '../../layout/viewport.ts';
import { clamp } from '../../text/position.ts';
import { fullRows, scrollsByRows } from './top.ts';

export const SKIP_MARK = '<<<';

/** The cells of text that are covered by the sign that the top line starts further up. */
export function skipMarkWidth({ window, geometry }: Viewport): number {
  if (window.skipColumns === 0 || geometry.showBreak !== '') return 0;
  if (window.options.list && window.options.listchars.includes('precedes:')) return 1;
  return Math.max(0, SKIP_MARK.length - (window.width - geometry.laterWidth));
}

/** The first vcol that shows in the cursor's row. */
export function rowStartColumn(view: Viewport): number {
  const { window, geometry } = view;
  if (!geometry.wraps) return window.leftColumn;
  const start = geometry.rowStart(geometry.rowOf(cursorColumn(window)));
  return window.cursor.line === window.topLine && start === window.skipColumns ? start + skipMarkWidth(view) : start;
}

function leftColumnForCursor(view: Viewport): number {
  const { window } = view;
  const width = view.geometry.firstWidth;
  const { start, cursor, end } = positionColumns(window, window.cursor);
  const margin = window.options.sidescrolloff;
  const lacksLeft = window.leftColumn + margin - start;
  const lacksRight = end + margin + 1 - window.leftColumn - width;
  const lack = lacksLeft > 0 ? lacksLeft : lacksRight;
  if (lack <= 0) return window.leftColumn;
  const { sidescroll } = window.editor.options;
  if (sidescroll === 0 || lack >= width >> 1 || lacksLeft + lacksRight >= 0) return cursor - (width >> 1);
  return window.leftColumn + Math.max(lack, sidescroll) * (lacksLeft > 0 ? -1 : 1);
}

function rowsToSkip(view: Viewport): number {
  const { window, geometry, skippedRows } = view;
  const { height } = window;
  const vcol = cursorColumn(window);
  const row = geometry.rowOf(vcol);
  const rows = Math.max(fullRows(view, window.topLine), row + 1);
  if (rows <= height) return scrollsByRows(view) ? Math.min(skippedRows, row) : 0;
  const margin = window.options.scrolloff;
  if (height <= 2 * margin) return clamp(row - (height >> 1), 0, rows - height);
  return clamp(skippedRows, Math.min(row + margin + 1, rows) - height, Math.max(row - margin, 0));
}

/** With 'smoothscroll', a cursor that moves in the top line scrolls it back to be clear of the margin and the mark. */
export function uncoverCursor(view: Viewport): void {
  const { window, geometry } = view;
  if (window.skipColumns === 0 || window.cursor.line !== window.topLine || !scrollsByRows(view)) return;
  const clear = cursorColumn(window) - skipMarkWidth(view) - geometry.rowStart(window.options.scrolloff);
  const fillsWindow = fullRows(view, window.topLine) === window.height;
  window.skipColumns = fillsWindow ? 0 : Math.min(window.skipColumns, geometry.rowStart(geometry.rowOf(clear)));
}

export function revealCursorCell(view: Viewport): void {
  const { window, geometry } = view;
  const { line } = window.cursor;
  const isFolded = view.foldAt(line) !== undefined;
  if (window.options.wrap) window.leftColumn = 0;
  else if (!isFolded && geometry.firstWidth > 0) window.leftColumn = Math.max(0, leftColumnForCursor(view));
  if (geometry.wraps && line === window.topLine && !isFolded && window.height > 0) {
    window.skipColumns = geometry.rowStart(rowsToSkip(view));
  } else if (!scrollsByRows(view)) window.skipColumns = 0;
}
