// From a motion or a selection to the text that an operator takes.
import { withoutLineBreak } from '../../editing/block.ts';
import { type BlockColumns, isWithinIndent, type Region } from '../../editing/region.ts';
import { closedFoldAt } from '../../editor/closed-folds.ts';
import { cursorColumn, isVirtualEditing, lineWidth, positionColumns } from '../../layout/columns.ts';
import { moveToColumn, positionAtColumn, setWantedColumn } from '../../layout/cursor.ts';
import type { Selection, Shape } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import type { Extent } from '../repeat.ts';
import type { Motion, Operator, MotionTarget } from './table.ts';

/** What was known before the motion. */
export interface Start {
  readonly origin: Position;
  readonly originVcol: number;
  forcedShape: Shape | undefined;
}

/** A region while it is worked out. */
type Draft = { -readonly [Field in keyof Region]: Region[Field] };

const lineEnd = ({ buffer }: Window, line: number): Position => ({ line, col: buffer.line(line).length });

function draftOf(
  window: Window,
  shape: Shape,
  a: Position,
  b: Position,
  { origin, originVcol, forcedShape }: Start,
): Draft {
  const isForward = isBefore(a, b);
  const end = isForward ? b : a;
  return {
    shape,
    start: isForward ? a : b,
    end: end.col > window.buffer.line(end.line).length ? lineEnd(window, end.line) : end,
    inclusive: true,
    block: undefined,
    isVisual: false,
    isEmpty: false,
    isForced: forcedShape !== undefined,
    wasEndPulledBack: false,
    numbered: false,
    origin,
    originVcol,
    isVirtual: isVirtualEditing(window),
  };
}

/** A motion that ends in the first column does not take that line; from the indent on, it takes whole lines. */
function pullEndBack(window: Window, region: Draft): void {
  const { start, end } = region;
  const { length } = window.buffer.line(end.line - 1);
  region.wasEndPulledBack = true;
  if (isWithinIndent(window.buffer.line(start.line), start.col)) region.shape = 'line';
  region.inclusive = region.shape === 'char' && length > 0;
  region.end = { line: end.line - 1, col: region.inclusive ? length - 1 : 0 };
}

function finished(window: Window, region: Draft, operator: Operator, keepsEnd: boolean): Region {
  const { shape, start, end, inclusive } = region;
  const length = clusterLength(window.buffer.line(end.line), end.col);
  if (inclusive && length > 1) region.end = { ...end, col: end.col + length - 1 };
  const takesNothing = !inclusive || (operator.keys === 'y' && length === 0);
  region.isEmpty = shape !== 'line' && takesNothing && samePosition(start, end);
  if (shape === 'char' && !inclusive && !keepsEnd && end.col === 0 && end.line > start.line)
    pullEndBack(window, region);
  return region;
}

function widestLine(window: Window, { start, end }: Draft): number {
  let widest = 0;
  for (let { line } = start; line <= end.line; line++) widest = Math.max(widest, lineWidth(window, line));
  // Vim adds the offset of a virtual cursor here.
  return widest + (start.offset ?? 0);
}

function blockColumns(window: Window, region: Draft, width: number | undefined): BlockColumns {
  const [first, last] = [region.start, region.end].map((corner) => positionColumns(window, corner));
  const left = width === undefined ? Math.min(first.start, last.start) : first.start;
  if (window.wantedVcol === MAX_COL) return { left, right: widestLine(window, region), toLineEnd: true };
  if (width !== undefined) return { left, right: left + width - 1, toLineEnd: false };
  const excludesLast = window.editor.options.selection === 'exclusive' && last.start > first.end;
  return { left, right: excludesLast ? last.start - 1 : Math.max(first.end, last.end), toLineEnd: false };
}

/** Moves the region's ends to the top left and the bottom right corner. */
function makeBlock(window: Window, region: Draft, width?: number): void {
  withoutLineBreak(window, () => {
    const { left, right } = (region.block = blockColumns(window, region, width));
    region.start = positionAtColumn(window, region.start.line, left);
    region.end = positionAtColumn(window, region.end.line, right);
  });
}

/** A closed fold is taken whole. */
function includeFolds(window: Window, region: Draft, isForward: boolean): void {
  if (!isForward && region.shape !== 'line') return;
  const first = closedFoldAt(window, region.start.line);
  const takesEnd = region.end.col > 0 || region.inclusive || region.shape === 'line';
  const last = takesEnd ? closedFoldAt(window, region.end.line) : undefined;
  if (first) region.start = { line: first.first, col: 0 };
  if (last) region.end = lineEnd(window, last.last);
}

export function regionOfMotion(
  window: Window,
  row: Motion,
  target: MotionTarget,
  operator: Operator,
  start: Start,
): Region {
  const { forcedShape } = start;
  const from = target.from ?? start.origin;
  const linewise = target.linewise ?? row.linewise ?? false;
  const region = draftOf(window, forcedShape ?? (linewise ? 'line' : 'char'), from, target.to, start);
  const inclusive = target.inclusive ?? row.inclusive ?? false;
  region.inclusive = forcedShape === 'char' ? !linewise && !inclusive : inclusive;
  region.numbered = row.numbered ?? false;
  if (forcedShape === 'block') {
    makeBlock(window, region);
    region.inclusive ||= linewise;
  } else includeFolds(window, region, isBefore(from, target.to));
  return finished(window, region, operator, target.keepsEnd ?? false);
}

function finishedSelection(window: Window, region: Draft, operator: Operator, takesLineBreak = false): Region {
  const { buffer, editor } = window;
  const { shape, end } = region;
  const isOld = editor.options.selection === 'old';
  region.isVisual = true;
  if (shape === 'char' && end.col >= buffer.line(end.line).length && (takesLineBreak || !region.isVirtual)) {
    region.inclusive = false;
    if (!isOld && !operator.linewise && end.line < buffer.lineCount) region.end = { line: end.line + 1, col: 0 };
  }
  return finished(window, region, operator, !isOld);
}

/** The last position of a selection whose end is exclusive. */
function beforeExclusiveEnd(window: Window, { line, col, offset }: Position): Position {
  if (offset) return { line, col, offset: offset - 1 };
  if (col > 0) return { line, col: previousCluster(window.buffer.line(line), col) };
  return line > 1 ? lineEnd(window, line - 1) : { line, col };
}

export function regionOfSelection(window: Window, selection: Selection, operator: Operator, start: Start): Region {
  const { shape, anchor } = selection;
  const region = draftOf(
    window,
    shape,
    shape === 'line' ? { line: anchor.line, col: 0 } : anchor,
    window.cursor,
    start,
  );
  const { end } = region;
  if (shape === 'block') makeBlock(window, region);
  else if (shape === 'line' && selection.isSelect && operator.keys !== 'd') {
    // Typing over selected lines replaces their text, and the line break after it.
    Object.assign(region, {
      shape: 'char',
      start: { line: region.start.line, col: 0 },
      end: lineEnd(window, end.line),
    });
  } else if (shape === 'char' && window.editor.options.selection === 'exclusive' && isBefore(region.start, end)) {
    region.end = beforeExclusiveEnd(window, end);
  }
  return finishedSelection(window, region, operator, region.end.line < end.line);
}

/** As much text from the cursor on as an earlier selection had. */
export function regionOfExtent(window: Window, extent: Extent, operator: Operator, start: Start): Region {
  const { shape, lineCount, vcol } = extent;
  const line = Math.min(window.cursor.line + lineCount - 1, window.buffer.lineCount);
  if (shape === 'char' || vcol === MAX_COL) {
    setWantedColumn(window, lineCount > 1 || vcol === MAX_COL ? vcol : cursorColumn(window) + vcol - 1);
    moveToColumn(window, window.wantedVcol, line);
  } else window.cursor = { ...window.cursor, line };
  const region = draftOf(window, shape, start.origin, window.cursor, start);
  if (shape === 'block') makeBlock(window, region, vcol);
  return finishedSelection(window, region, operator);
}

/** The selection that was last operated on. */
export class LastExtent {
  /** Its size, which `1v` takes again. */
  extent: Extent | undefined = undefined;
  /** Its screen columns, where it had any: `A` on lines goes past the cursor's char only when they differ. */
  left = 0;
  right = 0;
}

/** Call this while the region is still selected. */
export function noteExtent(window: Window, region: Region): void {
  const { shape, start, block } = region;
  const last = window.editor.state.get(LastExtent);
  // A selected line break has put the end into the next line.
  const hasLineBreak = shape === 'char' && !region.inclusive && region.end.col === 0 && region.end.line > start.line;
  const end = hasLineBreak ? lineEnd(window, region.end.line - 1) : region.end;
  const lineCount = end.line - start.line + 1;
  const toLineEnd = window.wantedVcol === MAX_COL;
  if (block) Object.assign(last, { left: block.left, right: block.right });
  else if (!toLineEnd) {
    last.right = positionColumns(window, end).end;
    if (lineCount === 1) last.left = positionColumns(window, start).start;
  }
  const vcol = toLineEnd ? MAX_COL : block || lineCount === 1 ? last.right - last.left + 1 : last.right;
  last.extent = { shape, lineCount, vcol, count: 0 };
}
