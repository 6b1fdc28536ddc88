// The motions that go by rows and columns of the window. Each names a line of the window, or a cell of the cursor's row.
import { skipBlanks } from '../../base/bytes.ts';
import { previousCluster } from '../../base/utf8.ts';
import type { Window } from '../../editor/window.ts';
import { cursorColumn, lineWidth, positionColumns } from '../../layout/columns.ts';
import { firstNonBlank, positionAtColumn, wantedColumn } from '../../layout/cursor.ts';
import { fillerAbove } from '../../layout/providers.ts';
import { positionRowsAway } from '../../layout/row-motion.ts';
import type { Viewport } from '../../layout/viewport.ts';
import { revealCursor, settleView } from '../../screen/scroll.ts';
import { nearestShownLine } from '../../screen/scrolling/margins.ts';
import { lineAtDistance } from '../../screen/scrolling/top.ts';
import { rowStartColumn } from '../../screen/scrolling/within-line.ts';
import { MAX_COL, type Position } from '../../text/position.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

/** The line in the middle of the rows that hold text. Filler counts half for the line on each side of it. */
function middleLine(view: Viewport): number {
  const { window } = view;
  const bottom = view.bottom();
  const unused = bottom.emptyRows + (bottom.line > view.lineCount ? bottom.fillerRows : 0);
  const middle = (window.height - unused + 1) >> 1;
  let line = window.topLine;
  for (
    let rows = view.rowsOf(line) + window.topFill;
    view.endOf(line) + 1 < bottom.line;
    rows += view.shownRowsOf(line)
  ) {
    const next = view.endOf(line) + 1;
    if (rows + (fillerAbove(window, next) >> 1) >= middle) break;
    line = next;
  }
  return line;
}

const fromTop = (view: Viewport, count: number): number => lineAtDistance(view, view.window.topLine, count - 1);

const fromBottom = (view: Viewport, count: number): number => lineAtDistance(view, view.bottom().line - 1, 1 - count);

function windowLine(pick: (view: Viewport, count: number) => number): Omit<Motion, 'keys' | 'help'> {
  const move = ({ editor, window, count1, operator }: KeyCall): MotionTarget => {
    const view = revealCursor(window);
    const line = operator ? pick(view, count1) : nearestShownLine(view, pick(view, count1));
    if (!operator) settleView(view, line);
    if (editor.options.startofline) return { to: { line, col: firstNonBlank(window.buffer.line(line)) } };
    const wantedVcol = wantedColumn(window);
    return { to: positionAtColumn(window, line, wantedVcol), wantedVcol };
  };
  return { linewise: true, jump: true, move };
}

function byRows(window: Window, count: number): MotionTarget | undefined {
  const view = revealCursor(window);
  const target = positionRowsAway(view, count);
  if (window.options.wrap) return { ...target, inclusive: target.wantedVcol === MAX_COL };
  return isRefused(window, target) ? undefined : { ...target, failed: false, linewise: true };
}

/** Like `j` and `k`, a move by lines goes as far as it can, unless 'cpoptions' has `-`. */
const isRefused = ({ cursor, editor }: Window, { to, failed }: MotionTarget): boolean =>
  failed === true && (to.line === cursor.line || editor.options.cpoptions.includes('-'));

const atColumn = (window: Window, vcol: number): Position => positionAtColumn(window, window.cursor.line, vcol);

function toRowText({ window }: KeyCall): MotionTarget {
  const start = atColumn(window, rowStartColumn(revealCursor(window)));
  const text = window.cursorLine;
  const col = Math.min(skipBlanks(text, start.col), Math.max(text.length - 1, start.col));
  return { to: col === start.col ? start : { line: start.line, col } };
}

function toRowMiddle({ window }: KeyCall): MotionTarget {
  const view = revealCursor(window);
  const start = rowStartColumn(view);
  const { firstWidth, laterWidth, wraps } = view.geometry;
  return { to: atColumn(window, start + ((wraps && start > 0 ? laterWidth : firstWidth) >> 1)) };
}

function toTextMiddle({ window, count }: KeyCall): MotionTarget {
  const percent = count > 0 && count <= 100 ? count : 50;
  return { to: atColumn(window, Math.floor((lineWidth(window, window.cursor.line) * percent) / 100)) };
}

/** The last char that shows whole in a row that ends with `vcol`. */
function lastInRow({ window, geometry }: Viewport, line: number, vcol: number): MotionTarget {
  const to = positionAtColumn(window, line, vcol);
  const { cursor, end } = positionColumns(window, to);
  const isCut = geometry.wraps ? cursor > vcol : end > vcol && window.buffer.line(line)[to.col] !== '\t';
  if (!isCut || to.col === 0) return { to };
  return { to: { line, col: previousCluster(window.buffer.line(line), to.col) }, wantedVcol: cursor };
}

function toRowEnd({ window, count1 }: KeyCall): MotionTarget {
  const view = revealCursor(window);
  const { geometry } = view;
  if (geometry.wraps && count1 > 1) return positionRowsAway(view, count1 - 1, MAX_COL);
  const vcol = geometry.wraps ? geometry.rowEnd(cursorColumn(window)) : window.leftColumn + geometry.firstWidth;
  return lastInRow(view, lineAtDistance(view, window.cursor.line, count1 - 1), vcol - 1);
}

function toRowTextEnd(call: KeyCall): MotionTarget {
  const target = toRowEnd(call);
  const { line } = target.to;
  const text = call.window.buffer.line(line);
  let { col } = target.to;
  while (col > 0 && !/[^ \t]/.test(text.charAt(col))) col = previousCluster(text, col);
  return col === target.to.col ? target : { to: { line, col }, failed: target.failed ?? false };
}

export const SCREEN_MOTIONS: readonly Motion[] = [
  { keys: 'H', help: 'to line N from the top of the window', ...windowLine(fromTop) },
  { keys: 'M', help: 'to the middle line of the window', ...windowLine(middleLine) },
  { keys: 'L', help: 'to line N from the bottom of the window', ...windowLine(fromBottom) },
  { keys: 'gj g<Down>', help: 'N rows down', move: ({ window, count1 }) => byRows(window, count1) },
  { keys: 'gk g<Up>', help: 'N rows up', move: ({ window, count1 }) => byRows(window, -count1) },
  {
    keys: 'g0 g<Home> g<kHome>',
    help: 'to the start of the row',
    move: ({ window }) => ({ to: atColumn(window, rowStartColumn(revealCursor(window))) }),
  },
  { keys: 'g^', help: 'to the first non-blank of the row', move: toRowText },
  { keys: 'gm', help: 'to the middle of the row', move: toRowMiddle },
  { keys: 'gM', help: 'to the middle of the line, or N per cent along it', move: toTextMiddle },
  { keys: 'g$', help: 'to the end of the row, N-1 rows down', inclusive: true, move: toRowEnd },
  { keys: 'g<End> g<kEnd>', help: 'like g$, but to the last non-blank', inclusive: true, move: toRowTextEnd },
];
