// From a motion or a selection to the text that an operator takes. Both give two ends and a shape. The shape then says
// what the ends mean: the corners of a block, or chars whose last one is taken or left.
import { withoutLineBreak } from '../../editing/block.ts';
import { stepped } from '../../editing/objects/object.ts';
import { isWithinIndent, type Region } from '../../editing/region.ts';
import { closedFoldAt } from '../../editor/closed-folds.ts';
import { cursorColumn, isVirtualEditing, lineWidth, positionColumns } from '../../layout/columns.ts';
import { positionAtColumn, setWantedColumn } from '../../layout/cursor.ts';
import { ModeDetails, type Selection, type Shape } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import type { Extent } from '../repeat.ts';
import type { Motion, MotionTarget, Operator } from './table.ts';

/** What was known before the motion. */
export interface Start {
  readonly origin: Position;
  readonly originVcol: number;
  forcedShape: Shape | undefined;
}

/** The selection that was last operated on. */
export class LastExtent {
  /** Its size, which `1v` takes again. */
  extent: Extent | undefined = undefined;
  /** Its screen columns, where it had any: `A` on lines goes past the cursor's char only when they differ. */
  left = 0;
  right = 0;
}

type Draft = { -readonly [Field in keyof Region]: Region[Field] };

const endOfLine = ({ buffer }: Window, line: number): Position => ({ line, col: buffer.line(line).length });

const isAtLineEnd = ({ buffer }: Window, { line, col }: Position): boolean => col >= buffer.line(line).length;

function between(
  window: Window,
  from: Position,
  to: Position,
  shape: Shape,
  { origin, originVcol, forcedShape }: Start,
): Draft {
  const isForward = isBefore(from, to);
  return {
    shape,
    start: isForward ? from : to,
    end: isForward ? to : from,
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

/** The columns that both corners cover. An exclusive selection leaves out the lower corner when that is on the right. */
export function cornerColumns(
  window: Window,
  { start, end }: Pick<Region, 'start' | 'end'>,
): [left: number, right: number] {
  const [upper, lower] = [positionColumns(window, start), positionColumns(window, end)];
  const dropsLower = window.editor.options.selection === 'exclusive' && lower.start > upper.end;
  return [Math.min(upper.start, lower.start), dropsLower ? lower.start - 1 : Math.max(upper.end, lower.end)];
}

/** Puts the ends into the corners of a block. After `$` that reaches as far as its widest line. */
function fitBlock(window: Window, draft: Draft, left: number, right: number): void {
  const { start, end } = draft;
  const toLineEnd = window.wantedVcol === MAX_COL;
  if (toLineEnd) right = 0;
  for (let { line } = start; toLineEnd && line <= end.line; line++) {
    right = Math.max(right, lineWidth(window, line) + (draft.isVirtual ? (start.offset ?? 0) : 0));
    window.editor.checkInterrupt();
  }
  draft.block = { left, right, toLineEnd };
  draft.start = positionAtColumn(window, start.line, left);
  draft.end = positionAtColumn(window, end.line, right);
}

/** An exclusive end in the first column goes back to the line before; from within the indent, whole lines are taken. */
function pullEndBack(window: Window, draft: Draft): void {
  const { start } = draft;
  const { line, col } = endOfLine(window, draft.end.line - 1);
  const takesLines = isWithinIndent(window.buffer.line(start.line), start.col);
  draft.wasEndPulledBack = true;
  draft.inclusive = !takesLines && col > 0;
  draft.end = { line, col: draft.inclusive ? col - 1 : 0 };
  if (takesLines) draft.shape = 'line';
}

/** An end that is included moves to the last byte of its char. */
function finish(window: Window, draft: Draft, operator: Operator, mayPullBack: boolean): Region {
  const { start, end, inclusive, shape } = draft;
  const length = clusterLength(window.buffer.line(end.line), end.col);
  if (inclusive && length > 1) draft.end = { ...end, col: end.col + length - 1 };
  if (shape === 'line') return draft;
  const takesNoChar = !inclusive || (length === 0 && shape === 'char' && operator.keys === 'y');
  draft.isEmpty =
    takesNoChar && (draft.isVirtual ? samePosition(start, end) : start.line === end.line && start.col === end.col);
  if (mayPullBack && shape === 'char' && !inclusive && end.col === 0 && end.line > start.line)
    pullEndBack(window, draft);
  return draft;
}

/** A closed fold is taken whole, unless the motion only comes up to it. Going back, only a motion over whole lines does that. */
function includeFolds(window: Window, draft: Draft, isForward: boolean): void {
  const { start, end } = draft;
  if (!isForward && draft.shape !== 'line') return;
  const first = closedFoldAt(window, start.line)?.first;
  const last = closedFoldAt(window, end.line)?.last;
  if (first !== undefined) draft.start = { line: first, col: 0 };
  const entersLast = end.col > 0 || draft.inclusive || draft.shape === 'line';
  if (last !== undefined && entersLast) draft.end = endOfLine(window, last);
}

function noteExtent(window: Window, { shape, start, end, block }: Region): void {
  const last = window.editor.state.get(LastExtent);
  const lineCount = end.line - start.line + 1;
  const toLineEnd = window.wantedVcol === MAX_COL;
  if (block) [last.left, last.right] = [block.left, block.right];
  else if (!toLineEnd) {
    last.right = positionColumns(window, end).end;
    if (lineCount === 1) last.left = positionColumns(window, start).start;
  }
  const vcol = block || lineCount === 1 ? last.right - last.left + 1 : last.right;
  last.extent = { shape, lineCount, vcol: toLineEnd ? MAX_COL : vcol, count: 0 };
}

function measureSelected(window: Window, draft: Draft): void {
  withoutLineBreak(window, () => {
    if (draft.shape === 'block') fitBlock(window, draft, ...cornerColumns(window, draft));
    noteExtent(window, draft);
  });
}

export function regionOfMotion(
  window: Window,
  row: Motion,
  target: MotionTarget,
  operator: Operator,
  start: Start,
): Region {
  const { forcedShape } = start;
  const isLinewise = target.linewise ?? row.linewise ?? false;
  const inclusive = target.inclusive ?? row.inclusive ?? false;
  const from = target.from ?? start.origin;
  const draft = between(window, from, window.cursor, forcedShape ?? (isLinewise ? 'line' : 'char'), start);
  draft.inclusive =
    forcedShape === 'char' ? !isLinewise && !inclusive : inclusive || (isLinewise && forcedShape === 'block');
  draft.numbered = row.numbered ?? window.editor.state.get(ModeDetails).numberedEndsIn > 0;
  if (forcedShape === 'block') measureSelected(window, draft);
  else includeFolds(window, draft, isBefore(from, window.cursor));
  return finish(window, draft, operator, !target.keepsEnd);
}

/** A selection that ends on the end of a line takes the line break, if the operator has a use for one. */
function finishSelected(window: Window, draft: Draft, operator: Operator, takesLineBreak: boolean): Region {
  const { end } = draft;
  const isOld = window.editor.options.selection === 'old';
  draft.isVisual = true;
  if (draft.shape === 'char' && isAtLineEnd(window, end) && (takesLineBreak || !draft.isVirtual)) {
    draft.inclusive = false;
    if (!isOld && !operator.linewise && end.line < window.buffer.lineCount) draft.end = { line: end.line + 1, col: 0 };
  }
  return finish(window, draft, operator, isOld);
}

/** The last char of an exclusive selection, or with 'virtualedit' its last cell. */
function beforeEnd(window: Window, end: Position): Position {
  if (end.offset) return { ...end, offset: end.offset - 1 };
  if (end.col === 0) return stepped(window, end, 'backward');
  const before = { line: end.line, col: previousCluster(window.buffer.line(end.line), end.col) };
  const cells = positionColumns(window, before, false);
  return isVirtualEditing(window) ? { ...before, offset: cells.end - cells.start } : before;
}

/** Call this while the text is still selected. */
export function regionOfSelection(
  window: Window,
  { shape, anchor, isSelect }: Selection,
  operator: Operator,
  start: Start,
): Region {
  const draft = between(window, shape === 'line' ? { line: anchor.line, col: 0 } : anchor, window.cursor, shape, start);
  const isTrimmed =
    shape === 'char' && window.editor.options.selection === 'exclusive' && !samePosition(anchor, window.cursor);
  const takesLineBreak = isTrimmed && draft.end.col === 0 && !draft.end.offset;
  if (isTrimmed) draft.end = beforeEnd(window, draft.end);
  // Typing over selected lines leaves a line to type in.
  if (isSelect && shape === 'line' && operator.keys !== 'd') {
    draft.shape = 'char';
    draft.start = { line: draft.start.line, col: 0 };
    draft.end = endOfLine(window, draft.end.line);
  }
  measureSelected(window, draft);
  return finishSelected(window, draft, operator, takesLineBreak);
}

/** As much text from the cursor on as an earlier selection had. */
export function regionOfExtent(
  window: Window,
  { shape, lineCount, vcol }: Extent,
  operator: Operator,
  start: Start,
): Region {
  const { cursor, buffer } = window;
  const line = Math.min(cursor.line + lineCount - 1, buffer.lineCount);
  const draft = withoutLineBreak(window, () => {
    const isWidth = shape === 'char' && lineCount === 1;
    const hasEndColumn = shape === 'char' || vcol === MAX_COL;
    // Vim's column overflows after `v$` within a line, and then counts as the first.
    const wanted = isWidth ? cursorColumn(window) + vcol - 1 : vcol;
    if (hasEndColumn) setWantedColumn(window, wanted > MAX_COL ? 0 : wanted);
    const end = hasEndColumn ? positionAtColumn(window, line, window.wantedVcol) : { ...cursor, line };
    const selected = between(window, cursor, end, shape, start);
    const left = positionColumns(window, selected.start).start;
    if (shape === 'block') fitBlock(window, selected, left, left + vcol - 1);
    return selected;
  });
  return finishSelected(window, draft, operator, false);
}
