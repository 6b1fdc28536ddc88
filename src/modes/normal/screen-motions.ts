// The motions that go by rows and columns of the window.
import { cursorColumn, isVirtualEditing, lineWidth, positionColumns } from '../../layout/columns.ts';
import { firstNonBlank, positionAtColumn, wantedColumn } from '../../layout/cursor.ts';
import { fillerAbove } from '../../layout/providers.ts';
import type { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { nearestShownLine } from '../../screen/scrolling/by-lines.ts';
import { skipBlanks } from '../../base/bytes.ts';
import { MAX_COL, type Position } from '../../text/position.ts';
import { clusterLength, codeAt, lastCluster, previousCluster } from '../../base/utf8.ts';
import { isPrintable } from '../../base/width.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

/** The line `count` lines away, a closed fold counting as one; it stops at either end of the text. */
function stepLines(view: Viewport, from: number, count: number): number {
  let line = from;
  for (let left = count; left > 0 && view.endOf(line) < view.lineCount; left--) line = view.endOf(line) + 1;
  for (let left = count; left < 0 && view.startOf(line) > 1; left++) line = view.startOf(view.startOf(line) - 1);
  return line;
}

function middleLine(view: Viewport): number {
  const { window } = view;
  const half = (window.height - view.bottom().emptyRows + 1) >> 1;
  let line = window.topLine;
  for (let used = view.shownRowsOf(line); used < half && view.endOf(line) < view.lineCount;) {
    const next = view.endOf(line) + 1;
    if (used + (fillerAbove(window, next) >> 1) >= half || (used += view.shownRowsOf(next)) > window.height) break;
    line = next;
  }
  return line;
}

/** An operator takes the lines within 'scrolloff' too. */
function toWindowLine(pick: (view: Viewport, count: number) => number): Motion['move'] {
  return ({ editor, window, count1, operator }) => {
    const view = revealCursor(window);
    const picked = pick(view, count1);
    const line = operator ? picked : nearestShownLine(view, picked);
    if (editor.options.startofline) return { to: { line, col: firstNonBlank(window.buffer.line(line)) } };
    const wantedVcol = wantedColumn(window);
    return { to: positionAtColumn(window, line, wantedVcol), wantedVcol };
  };
}

const stepBack = (window: Window, { line, col }: Position): Position => ({
  line,
  col: previousCluster(window.buffer.line(line), col),
});

/** `gj`, or for a negative count `gk`. After `$` it keeps to the ends of the rows. */
function moveByRows(window: Window, count: number, wanted = wantedColumn(window)): MotionTarget {
  const view = revealCursor(window);
  const { geometry } = view;
  const { firstWidth, laterWidth } = geometry;
  let { line } = window.cursor;
  if (!geometry.wraps) {
    const target = stepLines(view, line, count);
    return {
      to: positionAtColumn(window, target, wanted),
      linewise: true,
      wantedVcol: wanted,
      failed: target === line,
    };
  }
  const endOfRows = (): number => geometry.rowEnd(lineWidth(window, line) - 1);
  let vcol = wanted === MAX_COL ? geometry.rowEnd(cursorColumn(window)) - 1 : Math.min(wanted, endOfRows() - 1);
  let left = Math.abs(count);
  for (; left > 0; left--) {
    const staysInLine = !view.foldAt(line) && (count < 0 ? vcol >= firstWidth : vcol + laterWidth < endOfRows());
    const next = staysInLine ? line : stepLines(view, line, Math.sign(count));
    if (!staysInLine && next === line) break;
    line = next;
    if (staysInLine) vcol += Math.sign(count) * laterWidth;
    else if (count < 0) vcol += endOfRows() - firstWidth;
    else vcol = (vcol % laterWidth) - (vcol % laterWidth >= firstWidth ? laterWidth : 0);
  }
  const isAtEnd = wanted === MAX_COL;
  const landed = landInRow(view, line, isAtEnd && isVirtualEditing(window) ? MAX_COL : Math.max(vcol, 0));
  const to = count > 0 && vcol <= firstWidth ? pastCodeShown(window, landed, vcol) : landed;
  return { to, inclusive: isAtEnd, wantedVcol: isAtEnd ? MAX_COL : vcol, failed: left > 0 };
}

/** A char that starts in the right half of a row and ends in the next belongs to that next row. */
function landInRow({ window, geometry }: Viewport, line: number, vcol: number): Position {
  const position = positionAtColumn(window, line, vcol);
  const { cursor } = positionColumns(window, position);
  const landed = cursor - (cursor > geometry.firstWidth ? geometry.showBreakWidth : 0);
  const row = geometry.rowOf(vcol);
  const isRightHalf = vcol - geometry.rowStart(row) > (row === 0 ? geometry.firstWidth : geometry.laterWidth) >> 1;
  return landed > vcol && isRightHalf ? stepBack(window, position) : position;
}

/** A char that shows as its code, like <200d>, may reach into the next row, where `gj` must not stay stuck on it. */
function pastCodeShown(window: Window, position: Position, vcol: number): Position {
  const { line, col } = position;
  const text = window.buffer.line(line);
  const [code, next] = [codeAt(text, col), col + clusterLength(text, col)];
  const isShownAsCode = code > 0xff && !isPrintable(code, window.editor.widthRules);
  return isShownAsCode && next < text.length && positionColumns(window, position).start < vcol
    ? { line, col: next }
    : position;
}

/** The vcols of the cursor's row. */
function cursorRow(window: Window): { start: number; end: number } {
  const { geometry } = revealCursor(window);
  if (!geometry.wraps) return { start: window.leftColumn, end: window.leftColumn + Math.max(geometry.firstWidth, 1) };
  const row = geometry.rowOf(cursorColumn(window));
  return { start: geometry.rowStart(row), end: geometry.rowStart(row + 1) };
}

const toColumn = (window: Window, vcol: number): MotionTarget => ({
  to: positionAtColumn(window, window.cursor.line, vcol),
});

function toRowText({ window }: KeyCall): MotionTarget {
  const { to } = toColumn(window, cursorRow(window).start);
  const col = Math.min(skipBlanks(window.cursorLine, to.col), lastCluster(window.cursorLine));
  return { to: col > to.col ? { line: to.line, col } : to };
}

function toRowMiddle({ window }: KeyCall): MotionTarget {
  const { start, end } = cursorRow(window);
  return toColumn(window, (start + end) >> 1);
}

function toRowEnd({ window, count1 }: KeyCall): MotionTarget {
  if (window.options.wrap && count1 > 1) return moveByRows(window, count1 - 1, MAX_COL);
  const last = cursorRow(window).end - 1;
  const position = positionAtColumn(window, stepLines(revealCursor(window), window.cursor.line, count1 - 1), last);
  const { cursor, end } = positionColumns(window, position);
  const isWide = window.buffer.line(position.line)[position.col] !== '\t';
  if (window.options.wrap) return { to: cursor > last ? stepBack(window, position) : position, wantedVcol: cursor };
  return { to: end > last && isWide ? stepBack(window, position) : position };
}

function toTextMiddle({ window, count }: KeyCall): MotionTarget {
  const percent = count > 0 && count <= 100 ? count : 50;
  return toColumn(window, Math.floor((lineWidth(window, window.cursor.line) * percent) / 100));
}

const WINDOW_LINE = { linewise: true, jump: true } as const;

export const SCREEN_MOTIONS: readonly Motion[] = [
  {
    keys: 'H',
    help: 'to line N from the top of the window',
    ...WINDOW_LINE,
    move: toWindowLine((view, count) => stepLines(view, view.window.topLine, count - 1)),
  },
  { keys: 'M', help: 'to the middle line of the window', ...WINDOW_LINE, move: toWindowLine(middleLine) },
  {
    keys: 'L',
    help: 'to line N from the bottom of the window',
    ...WINDOW_LINE,
    move: toWindowLine((view, count) => stepLines(view, view.bottom().line - 1, 1 - count)),
  },
  { keys: 'gj g<Down>', help: 'N rows down', move: ({ window, count1 }) => moveByRows(window, count1) },
  { keys: 'gk g<Up>', help: 'N rows up', move: ({ window, count1 }) => moveByRows(window, -count1) },
  {
    keys: 'g0 g<Home> g<kHome>',
    help: 'to the start of the row',
    move: ({ window }) => toColumn(window, cursorRow(window).start),
  },
  { keys: 'g^', help: 'to the first non-blank of the row', move: toRowText },
  { keys: 'gm', help: 'to the middle of the row', move: toRowMiddle },
  { keys: 'gM', help: 'to the middle of the line, or N per cent along it', move: toTextMiddle },
  { keys: 'g$ g<End> g<kEnd>', help: 'to the end of the row, N-1 rows down', inclusive: true, move: toRowEnd },
];
