// Moving by screen rows. A place is a line, one of its rows, and a distance from the right edge of the window; only
// the first two change.
import { clusterLength, codeAt, previousCluster } from '../base/utf8.ts';
import { isPrintable } from '../base/width.ts';
import { MAX_COL, type Position } from '../text/position.ts';
import { cursorColumn, isVirtualEditing, lineWidth, positionColumns } from './columns.ts';
import { positionAtColumn, wantedColumn } from './cursor.ts';
import type { Viewport } from './viewport.ts';

interface RowTarget {
  readonly to: Position;
  readonly wantedVcol: number;
  /** An end of the text was in the way. */
  readonly failed: boolean;
}

/** The char at a vcol. One that is split over two rows counts for the row in which the cursor would show on it. */
function positionInRow({ window, geometry }: Viewport, line: number, vcol: number, isDown: boolean): Position {
  const position = positionAtColumn(window, line, vcol);
  if (!geometry.wraps || position.col === 0) return position;
  const text = window.buffer.line(line);
  const { cursor } = positionColumns(window, position);
  const shown = cursor > geometry.firstWidth ? cursor - geometry.showBreakWidth : cursor;
  const code = codeAt(text, position.col);
  if (isDown && shown < vcol && code > 0xff && !isPrintable(code, geometry.rules)) {
    const col = position.col + clusterLength(text, position.col);
    return col < text.length ? { line, col } : position;
  }
  const row = geometry.rowOf(vcol);
  const isInRightHalf = vcol - geometry.rowStart(row) > (row === 0 ? geometry.firstWidth : geometry.laterWidth) >> 1;
  return shown > vcol && isInRightHalf ? { line, col: previousCluster(text, position.col) } : position;
}

/** Where the cursor gets by `count` rows down, or up when that is negative. `wanted` is the vcol that it aims for. */
export function positionRowsAway(view: Viewport, count: number, wanted = wantedColumn(view.window)): RowTarget {
  const { window, geometry } = view;
  const lastRow = (line: number): number => (geometry.wraps ? geometry.rowOf(lineWidth(window, line) - 1) : 0);
  let { line } = window.cursor;
  const from =
    wanted === MAX_COL
      ? geometry.rowEnd(cursorColumn(window)) - 1
      : Math.min(wanted, geometry.rowStart(lastRow(line) + 1) - 1);
  let row = geometry.rowOf(from);
  const fromEdge = geometry.rowStart(row + 1) - from;
  let left = Math.abs(count);
  for (;;) {
    const within = Math.min(left, view.foldAt(line) ? 0 : Math.max(0, count > 0 ? lastRow(line) - row : row));
    row += count > 0 ? within : -within;
    left -= within;
    const next = count > 0 ? view.endOf(line) + 1 : view.startOf(line) - 1;
    if (left === 0 || next < 1 || next > view.lineCount) break;
    window.editor.checkInterrupt();
    line = view.startOf(next);
    row = count > 0 ? 0 : row + lastRow(line);
    left--;
  }
  if (left > 0) line = count > 0 ? view.endOf(line) : view.startOf(line);
  const vcol = geometry.wraps ? Math.max(0, geometry.rowStart(row + 1) - fromEdge) : wanted;
  const goesToEnd = wanted === MAX_COL && isVirtualEditing(window);
  const to = goesToEnd ? positionAtColumn(window, line, MAX_COL) : positionInRow(view, line, vcol, count > 0);
  return { to, wantedVcol: wanted === MAX_COL ? MAX_COL : vcol, failed: left > 0 };
}
