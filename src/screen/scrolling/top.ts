// Moving the top of a window over the text, which is a stack of lines, closed folds and filler rows. Nothing here
// looks at the cursor.
import { fillerAbove } from '../../layout/providers.ts';
import type { ScrollUnit, Viewport } from '../../layout/viewport.ts';
import { clamp } from '../../text/position.ts';

/** 1 is towards the end of the text. */
export type ScrollDirection = 1 | -1;

export const directionOf = (count: number): ScrollDirection => (count < 0 ? -1 : 1);

export const scrollsByRows = ({ window, geometry }: Viewport): boolean => window.options.smoothscroll && geometry.wraps;

/** All the rows of a line, even when the window has fewer. */
export function fullRows(view: Viewport, line: number): number {
  const rows = view.rowsOf(line);
  return rows < view.window.height ? rows : view.rowsOf(line, Infinity);
}

/** Puts a unit first in the window. Filler may not push its own line out. */
export function setTop(view: Viewport, { line, fill }: ScrollUnit, skippedRows = 0): void {
  const { window } = view;
  window.topLine = line;
  window.topFill = fill > 0 ? Math.max(0, Math.min(fill, window.height - view.rowsOf(line))) : 0;
  window.skipColumns = view.geometry.rowStart(skippedRows);
}

/** The unit next to another; undefined at an end of the text. */
export function nextUnit(view: Viewport, unit: ScrollUnit, direction: ScrollDirection): ScrollUnit | undefined {
  const next = direction > 0 ? view.below(unit) : view.above(unit);
  return next.line >= 1 && next.line <= view.lineCount ? next : undefined;
}

/** The line that is `count` lines on, or back, where a closed fold is one line. It may lie outside the text. */
export function stepLines(view: Viewport, from: number, count: number): number {
  let line = from;
  let left = Math.abs(count);
  for (; view.folds && left > 0 && line >= 1 && line <= view.lineCount; left--) {
    line = count > 0 ? view.endOf(line) + 1 : view.startOf(line) - 1;
  }
  return line + left * directionOf(count);
}

/** Like `stepLines`, but it stops at the ends of the text. */
export const lineAtDistance = (view: Viewport, from: number, count: number): number =>
  clamp(stepLines(view, from, count), 1, view.lineCount);

/** The unit that can be first in the window after `top`. Filler that leaves its line no room is passed over. */
function nextTop(view: Viewport, top: ScrollUnit, direction: ScrollDirection): ScrollUnit | undefined {
  const isFull = direction < 0 && top.fill >= view.window.height - 1;
  return nextUnit(view, isFull ? { line: top.line, fill: fillerAbove(view.window, top.line) } : top, direction);
}

/** Scrolls by whole units, on when `count` is positive. */
export function scrollUnits(view: Viewport, count: number): void {
  const from = view.top;
  let top = from;
  for (let left = Math.abs(count); left > 0; left--) {
    const next = nextTop(view, top, directionOf(count));
    if (!next) break;
    top = next;
  }
  if (top !== from) setTop(view, top);
}

/** Scrolls by rows, so that the top line may show in part. */
export function scrollRows(view: Viewport, count: number): void {
  const rowsOf = (unit: ScrollUnit): number => (unit.fill > 0 ? 1 : fullRows(view, unit.line));
  let { top } = view;
  let skipped = view.skippedRows + count;
  while (skipped < 0 || skipped >= rowsOf(top)) {
    const next = nextTop(view, top, directionOf(skipped));
    if (!next) return setTop(view, top, skipped < 0 ? 0 : rowsOf(top) - 1);
    skipped += skipped < 0 ? rowsOf(next) : -rowsOf(top);
    top = next;
  }
  setTop(view, top, skipped);
}

/** Scrolls by what 'smoothscroll' makes the step. */
export const scrollSteps = (view: Viewport, count: number): void =>
  scrollsByRows(view) ? scrollRows(view, count) : scrollUnits(view, count);

/** The highest unit from which the text down to the start of a line takes at most `rows` rows. */
export function topWithin(view: Viewport, line: number, rows: number): ScrollUnit {
  let top: ScrollUnit = { line, fill: 0 };
  for (let spare = rows, next = view.above(top); view.heightOf(next) <= spare; next = view.above(top)) {
    spare -= view.heightOf(next);
    top = next;
  }
  return top;
}
