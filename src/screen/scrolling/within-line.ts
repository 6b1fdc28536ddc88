// Scrolling that shows the cursor's cell: sideways without 'wrap', and by rows in a line taller than the window.
import { positionColumns } from '../../layout/columns.ts';
import type { Viewport } from '../../layout/viewport.ts';
import { isInserting } from '../../editor/mode.ts';
import { clamp } from '../../text/position.ts';
import { setTop } from './align.ts';

export const SKIP_MARK = '<<<';

export function revealCursorCell(view: Viewport): void {
  const { window } = view;
  if (window.options.wrap) {
    window.leftColumn = 0;
    revealRow(view);
    if (isInserting(window.editor.mode)) revealLineEnd(view);
  } else {
    window.skipColumns = 0;
    if (view.geometry.firstWidth > 0 && !view.foldAt(window.cursor.line)) revealColumn(view);
  }
}

/** After a line that just fills its last row, the cursor is in the next one. */
function revealLineEnd(view: Viewport): void {
  const { window } = view;
  const isAtEnd = window.cursor.line > window.topLine && window.cursor.col >= window.cursorLine.length;
  if (isAtEnd && view.cursorPlace().row === window.height) setTop(view, view.below(view.top));
}

function revealColumn({ window, geometry }: Viewport): void {
  const { start, cursor, end } = positionColumns(window, window.cursor);
  const { sidescrolloff } = window.options;
  const { sidescroll } = window.editor.options;
  const spareLeft = start - window.leftColumn - sidescrolloff;
  const overRight = end + 1 + sidescrolloff - (window.leftColumn + geometry.firstWidth);
  if (spareLeft >= 0 && overRight <= 0) return;
  const half = geometry.firstWidth >> 1;
  const distance = spareLeft < 0 ? -spareLeft : overRight;
  const step = Math.max(distance, sidescroll) * (spareLeft < 0 ? -1 : 1);
  const centres = sidescroll === 0 || distance >= half || overRight >= spareLeft;
  window.leftColumn = Math.max(0, centres ? cursor - half : window.leftColumn + step);
}

/** Whether a vcol is in the screen columns where "<<<" says that the top line starts further up. */
export function isUnderSkipMark({ geometry, window }: Viewport, vcol: number): boolean {
  const column = window.width - geometry.laterWidth + vcol - geometry.rowStart(geometry.rowOf(vcol));
  return geometry.showBreak === '' && column < SKIP_MARK.length;
}

function revealRow(view: Viewport): void {
  const { window, geometry } = view;
  const { height, topLine, options } = window;
  const isTop = window.cursor.line === topLine && geometry.wraps && height > 0 && !view.foldAt(topLine);
  const mayOverflow = isTop && view.rowsOf(topLine, height + 1) >= height;
  if (!mayOverflow && !options.smoothscroll) window.skipColumns = 0;
  if (!isTop || (!mayOverflow && window.skipColumns === 0)) return;
  const row = geometry.rowOf(positionColumns(window, window.cursor).cursor);
  const rows = Math.max(row + 1, view.rowsOf(topLine, row + height + 1));
  const context = options.scrolloff;
  const lowest = Math.min(row + context, rows - 1) - height + 1;
  const wanted =
    height <= context * 2
      ? Math.min(row - (height >> 1), rows - height)
      : clamp(view.skippedRows, lowest, row - context);
  window.skipColumns = rows <= height && !options.smoothscroll ? 0 : geometry.rowStart(wanted);
}
