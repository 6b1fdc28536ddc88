// CTRL-F and CTRL-B.
import { fillerAbove } from '../../layout/providers.ts';
import type { ScrollUnit, Viewport } from '../../layout/viewport.ts';
import { setTop } from './align.ts';

/** With one window, a 'window' below the screen's height makes a page that many lines, less two; 0 otherwise. */
function fixedPageLines({ window: { editor } }: Viewport): number {
  const { window, lines } = editor.options;
  return editor.tab.windows.length === 1 && window > 0 && window < lines - 1 ? Math.max(1, window - 2) : 0;
}

/** From the first band of the new page, goes on over the two that stay in sight, or fewer when they are tall. */
function overlap(view: Viewport, start: ScrollUnit, step: (band: ScrollUnit) => ScrollUnit): ScrollUnit {
  const bands = [start];
  for (let count = 0; count < 3; count++) bands.push(step(bands[count]));
  const [a, b, c, d] = bands.map((band) => view.heightOf(band));
  const room = view.window.height - 2;
  if (a + b > room || b + c > room) return start;
  return bands[a + b + c > room || b + c + d > room ? 1 : 2];
}

/** Scrolls one page on. Gives the line for the cursor, or undefined at the end of the text. */
export function pageDown(view: Viewport): number | undefined {
  const { window, lineCount } = view;
  const bottom = view.bottom();
  if (bottom.line > lineCount && window.topLine >= lineCount - window.options.scrolloff) return undefined;
  const fixed = fixedPageLines(view);
  if (fixed > 0 || bottom.line > lineCount) {
    setTop(view, { line: fixed > 0 ? window.topLine + fixed : lineCount, fill: 0 });
  } else {
    const first = { line: bottom.line, fill: fillerAbove(window, bottom.line) - bottom.fillerRows };
    setTop(
      view,
      overlap(view, first, (band) => view.above(band)),
    );
  }
  return window.topLine;
}

/** Scrolls one page back. Gives the line for the cursor, or undefined at the start of the text. */
export function pageUp(view: Viewport): number | undefined {
  const { window, lineCount, top: oldTop } = view;
  const veryTop = { line: 1, fill: fillerAbove(window, 1) };
  if (oldTop.line === 1) {
    setTop(view, veryTop);
    return oldTop.fill === window.topFill ? undefined : window.cursor.line;
  }
  const fixed = fixedPageLines(view);
  if (fixed > 0) {
    setTop(view, { line: oldTop.line - fixed, fill: 0 });
    return Math.min(window.topLine + window.editor.options.window - 1, lineCount);
  }
  const reached = overlap(view, view.above(oldTop), (band) => view.below(band));
  const last = reached.line >= lineCount ? { line: lineCount, fill: 0 } : reached;
  let top = last;
  for (let rows = 0; rows <= window.height && top.line >= 1; rows += view.heightOf(top)) top = view.above(top);
  if (top.line < 1) setTop(view, veryTop);
  else {
    // That went two bands too far. Vim spends one of the two steps back on crossing a closed fold.
    top = view.endOf(top.line) > top.line && top.fill === 0 ? view.below(top) : view.below(view.below(top));
    const isStuck = top.line > oldTop.line || (top.line === oldTop.line && top.fill <= oldTop.fill);
    setTop(view, isStuck ? view.above(oldTop) : top);
    if (isStuck) return view.bottom().line - 1;
  }
  return last.line;
}
