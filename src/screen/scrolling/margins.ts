// When the text has been scrolled, the cursor follows: 'scrolloff' makes a margin at the top and at the bottom of the
// window, and the cursor stays between them.
import { cursorColumn, lineWidth } from '../../layout/columns.ts';
import { moveToColumn, setWantedColumn } from '../../layout/cursor.ts';
import { fillerAbove } from '../../layout/providers.ts';
import type { Viewport } from '../../layout/viewport.ts';
import { clamp } from '../../text/position.ts';
import { skipMarkWidth } from './within-line.ts';

/** The line nearest to `line` that shows between the margins. Where these meet, they share the window evenly. */
export function nearestShownLine(view: Viewport, line: number): number {
  const { window, lineCount } = view;
  const { scrolloff } = window.options;
  const bottom = view.bottom();
  const [showsStart, showsEnd] = [window.topLine === 1, bottom.line > lineCount];
  const wantedAbove = showsStart ? 0 : Math.min(scrolloff, showsEnd ? (window.height - 1) >> 1 : Infinity);
  const wantedBelow = showsEnd ? 0 : Math.min(scrolloff, showsStart ? window.height >> 1 : Infinity);
  let [first, last] = [window.topLine, bottom.line - 1];
  let [above, below] = [window.topFill, bottom.fillerRows];
  while (first < last && (above < wantedAbove || below < wantedBelow)) {
    if (below < wantedBelow && (below <= above || above >= wantedAbove)) {
      last = view.startOf(last);
      below += view.rowsOf(last) + view.fillerOf(last);
      last--;
    } else {
      above += view.rowsOf(first);
      first = view.endOf(first) + 1;
      if (first < last) above += fillerAbove(window, first);
    }
  }
  if (first >= last) return Math.max(last, window.topLine);
  return clamp(line, showsStart ? 1 : first, showsEnd ? lineCount : last);
}

/** Moves the cursor to the nearest line between the margins. Its column is left to the caller. */
export function keepCursorInView(view: Viewport): void {
  const { window } = view;
  const line = nearestShownLine(view, window.cursor.line);
  if (line !== window.cursor.line) window.cursor = { ...window.cursor, line };
}

/** The cells of context that the cursor wants within the top line: no more than half the window, nor than the line. */
function marginCells({ window, geometry }: Viewport, width: number): number {
  if (window.topLine === 1 && window.skipColumns === 0) return 0;
  const { laterWidth, firstWidth } = geometry;
  const cells = Math.min(geometry.rowStart(window.options.scrolloff), ((window.height - 1) * laterWidth) >> 1);
  if (cells <= width || cells < firstWidth) return cells;
  const spareRows = Math.ceil((cells - width) / laterWidth);
  return spareRows >= geometry.rowOf(cells)
    ? cells - geometry.rowStart(geometry.rowOf(cells))
    : cells - spareRows * laterWidth;
}

/** With 'smoothscroll' the margins also lie within the top line: the cursor moves there by whole rows. */
export function keepCursorInShownRows(view: Viewport): void {
  const { window, geometry } = view;
  const { topLine, skipColumns } = window;
  if (!geometry.wraps || window.cursor.line !== topLine) return;
  const margin = marginCells(view, lineWidth(window, topLine));
  const first = skipColumns + (margin || skipMarkWidth(view));
  const end = skipColumns + geometry.rowStart(window.height) - margin;
  const vcol = cursorColumn(window);
  let target = vcol;
  while (target < first) target += geometry.rowEnd(target) - geometry.rowStart(geometry.rowOf(target));
  while (vcol >= end && target >= end) target -= geometry.laterWidth;
  if (target === vcol) return;
  moveToColumn(window, target);
  setWantedColumn(window, target);
  const isCovered = cursorColumn(window) < skipColumns + skipMarkWidth(view);
  if (isCovered && topLine < view.lineCount) window.moveTo({ line: topLine + 1, col: 0 });
}
