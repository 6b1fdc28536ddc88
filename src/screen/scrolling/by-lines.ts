// Scrolling by lines and by half a window, with the cursor following.
import { fillerAbove } from '../../layout/providers.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { clamp } from '../../text/position.ts';
import { scrollRows, setTop } from './align.ts';

/** The line nearest to `line` that shows with its 'scrolloff' context. */
export function nearestShownLine(view: Viewport, line: number): number {
  const { topLine, topFill, height, options } = view.window;
  const bottom = view.bottom();
  const showsEnd = bottom.line > view.lineCount;
  const wantedAbove = topLine === 1 ? 0 : Math.min(options.scrolloff, showsEnd ? (height - 1) >> 1 : Infinity);
  const wantedBelow = showsEnd ? 0 : Math.min(options.scrolloff, topLine === 1 ? height >> 1 : Infinity);
  let [first, last] = [topLine, Math.max(topLine, bottom.line - 1)];
  let [above, below] = [topFill, bottom.fillerRows];
  while ((above < wantedAbove || below < wantedBelow) && first < last) {
    if (below < wantedBelow && (below <= above || above >= wantedAbove)) {
      below += view.shownRowsOf(view.startOf(last));
      last = view.startOf(last) - 1;
    }
    if (above < wantedAbove && (above < below || below >= wantedBelow)) {
      above += view.rowsOf(first);
      first = view.endOf(first) + 1;
      if (first <= last) above += fillerAbove(view.window, first);
    }
  }
  return first >= last ? Math.max(last, 1) : clamp(line, first, last);
}

/** Moves the cursor to the nearest line that shows with its context. Its column is left to the caller. */
export function keepCursorInView(view: Viewport): void {
  const { window } = view;
  window.cursor = { ...window.cursor, line: nearestShownLine(view, window.cursor.line) };
}

/** Scrolls towards the end of the text when `count` is positive; with 'smoothscroll' it counts rows. */
export function scrollLines(view: Viewport, count: number): void {
  const { window } = view;
  if (window.options.smoothscroll && view.geometry.wraps) return scrollRows(view, count);
  if (!view.folds && !window.options.diff) return setTop(view, { line: window.topLine + count, fill: 0 });
  let { top } = view;
  for (let left = Math.abs(count); left > 0; left--) {
    const next = count > 0 ? view.below(top) : view.above(top);
    if (next.line < 1 || next.line > view.lineCount) break;
    top = next;
  }
  setTop(view, top);
}

/** CTRL-D and CTRL-U: scrolls by 'scroll' rows. Gives the line that the cursor goes to. */
export function scrollHalfPage(window: Window, direction: 1 | -1): number {
  const view = new Viewport(window);
  let { line } = window.cursor;
  let left = Math.min(window.options.scroll, window.height);
  const canScroll = (): boolean => (direction > 0 ? view.bottom().line <= view.lineCount : window.topLine > 1);
  for (let hasScrolled = false; left > 0 && canScroll(); hasScrolled = true) {
    const next = direction > 0 ? view.below(view.top) : view.above(view.top);
    const passed = direction > 0 ? view.top : next;
    left -= view.heightOf(passed);
    if (left < 0 && hasScrolled) break;
    setTop(view, next);
    if (passed.fill === 0) line = clamp(line + direction, 1, view.lineCount);
  }
  for (; left > 0; left--)
    line = clamp(direction > 0 ? view.endOf(line) + 1 : view.startOf(line - 1), 1, view.lineCount);
  return nearestShownLine(view, view.startOf(line));
}
