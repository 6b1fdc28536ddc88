// Scrolling so that the cursor's line is at the top, in the middle or at the bottom of the window.
import { fillerAbove } from '../../layout/providers.ts';
import type { ScrollUnit, Bottom, Viewport } from '../../layout/viewport.ts';

/** Makes `band` the first in the window, with no more filler than leaves room for its line. */
export function setTop(view: Viewport, { line, fill }: ScrollUnit): void {
  const { window } = view;
  const top = view.startOf(Math.max(1, Math.min(line, view.lineCount)));
  if (top !== window.topLine) window.skipColumns = 0;
  window.topLine = top;
  window.topFill = fill > 0 ? Math.max(0, Math.min(fill, window.height - view.rowsOf(top))) : 0;
}

/** Scrolls up until 'scrolloff' rows show above the cursor, by `minRows` at least; with `exactly`, down too. */
export function alignTop(view: Viewport, minRows: number, exactly: boolean): void {
  const { window } = view;
  const { scrolloff } = window.options;
  const { line } = window.cursor;
  let used = view.shownRowsOf(view.startOf(line));
  let scrolled = line < window.topLine ? used : 0;
  let context = fillerAbove(window, line);
  let top = view.startOf(line);
  for (let below = view.endOf(line) + 1; top > 1; below = view.endOf(below) + 1) {
    const next = view.startOf(top - 1);
    const rows = view.rowsOf(next);
    if (next < window.topLine) scrolled += rows;
    if ((top >= window.topLine || scrolled > minRows) && context >= scrolloff) break;
    used += rows;
    if (context + rows <= scrolloff && below < view.lineCount) used += view.rowsOf(below) + fillerAbove(window, below);
    if (used > window.height) break;
    context += rows;
    top = next;
  }
  if (used > window.height) return alignMiddle(view, false);
  if (!exactly) top = Math.min(top, window.topLine);
  setTop(view, { line: top, fill: fillerAbove(window, top) - Math.max(0, context - scrolloff) });
  if (exactly) window.skipColumns = 0;
}

/** With `pastEnd`, the rows after the last line count as context. An odd row goes below unless `prefersAbove`. */
export function alignMiddle(view: Viewport, pastEnd: boolean, prefersAbove = false): void {
  const { window } = view;
  let top: ScrollUnit = { line: view.startOf(window.cursor.line), fill: 0 };
  let bottom = top;
  let [rowsAbove, rowsBelow] = [0, 0];
  let room = window.height - view.heightOf(top);
  while (top.line > 1) {
    if (prefersAbove ? rowsBelow < rowsAbove : rowsBelow <= rowsAbove) {
      const isAtEnd = bottom.fill === 0 && view.endOf(bottom.line) >= view.lineCount;
      if (!isAtEnd) bottom = view.below(bottom);
      const rows = isAtEnd ? 1 : view.heightOf(bottom);
      rowsBelow += rows;
      if (!isAtEnd || pastEnd) room -= rows;
      if (room < 0) break;
    } else {
      const next = view.above(top);
      room -= view.heightOf(next);
      if (room < 0) break;
      rowsAbove += view.heightOf(next);
      top = next;
    }
  }
  setTop(view, top);
}

/** Makes the cursor's line the last that shows, and then scrolls for 'scrolloff'. */
export function alignBottom(view: Viewport): void {
  const { window } = view;
  const line = view.endOf(window.cursor.line) + 1;
  let top: ScrollUnit = { line, fill: fillerAbove(window, line) };
  let room = window.height;
  while (top.line > 1 && view.heightOf(view.above(top)) <= room) {
    top = view.above(top);
    room -= view.heightOf(top);
  }
  window.skipColumns = 0;
  setTop(view, top);
  if (window.options.smoothscroll && room > 0 && top.line > 1 && view.geometry.wraps) {
    setTop(view, view.above(top));
    window.skipColumns = view.geometry.rowStart(view.rowsOf(window.topLine, Infinity) - room);
  }
  revealBelow(view, { line, emptyRows: room, fillerRows: 0 }, 0);
}

/** Scrolls down until the cursor and its context show, by `minRows` at least. What is far away gets centred. */
export function revealBelow(view: Viewport, bottom: Bottom, minRows: number): void {
  const { window } = view;
  const { hidden, used } = measureHidden(view, bottom, minRows);
  if (hidden <= 0) return;
  let top = view.top;
  let [rows, steps] = [-view.skippedRows, 0];
  for (; rows < hidden && top.line <= bottom.line; steps++) {
    rows += view.heightOf(top);
    top = view.below(top);
  }
  const distance = used > window.height ? used : rows < hidden ? Infinity : steps;
  if (distance >= window.height && distance > minRows) alignMiddle(view, false, true);
  else if (window.options.smoothscroll && view.geometry.wraps) scrollRows(view, hidden);
  else setTop(view, top);
}

/** Grows an area around the cursor; gives the rows of it that are below the window and must show, and all its rows. */
function measureHidden(view: Viewport, bottom: Bottom, minRows: number): { hidden: number; used: number } {
  const { window } = view;
  const hiddenFiller = fillerAbove(window, bottom.line) - bottom.fillerRows;
  const hiddenRows = (band: ScrollUnit): number => {
    if (band.line !== bottom.line) return band.line > bottom.line ? view.heightOf(band) : 0;
    return band.fill === 0 ? view.heightOf(band) - bottom.emptyRows : Number(band.fill <= hiddenFiller);
  };
  let upper: ScrollUnit = { line: view.startOf(window.cursor.line), fill: 0 };
  let lower = upper;
  let [hidden, used, context] = [hiddenRows(upper), view.heightOf(upper), 0];
  while (upper.line > 1) {
    const isAtEnd = lower.fill === 0 && view.endOf(lower.line) >= view.lineCount;
    const hasEnough = isAtEnd || ((hidden <= 0 || hidden >= minRows) && context >= window.options.scrolloff);
    if (hasEnough && (upper.line < bottom.line || (upper.line === bottom.line && upper.fill >= hiddenFiller))) break;
    upper = view.above(upper);
    if ((used += view.heightOf(upper)) > window.height) break;
    hidden += hiddenRows(upper);
    if (isAtEnd) continue;
    lower = view.below(lower);
    if ((used += view.heightOf(lower)) > window.height) break;
    if (context < window.options.scrolloff || hidden < minRows) {
      context += view.heightOf(lower);
      hidden += hiddenRows(lower);
    }
  }
  return { hidden, used };
}

/** For 'smoothscroll': scrolls by rows, towards the end of the text when `count` is positive. */
export function scrollRows(view: Viewport, count: number): void {
  const { window, geometry } = view;
  for (let left = Math.abs(count); left > 0; left--) {
    const skipped = view.skippedRows + Math.sign(count);
    const next = count > 0 ? view.below(view.top) : view.above(view.top);
    if (skipped >= 0 && window.topFill === 0 && skipped < view.rowsOf(window.topLine, skipped + 1)) {
      window.skipColumns = geometry.rowStart(skipped);
    } else if (next.line >= 1 && next.line <= view.lineCount) {
      setTop(view, next);
      if (count < 0 && next.fill === 0) window.skipColumns = geometry.rowStart(view.rowsOf(next.line, Infinity) - 1);
    } else break;
  }
}
