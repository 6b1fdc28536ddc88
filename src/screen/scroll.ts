// Keeping the cursor in view.
import type { TextBuffer } from '../editor/buffer.ts';
import { ClosedFolds } from '../editor/closed-folds.ts';
import { clampCursor } from '../layout/cursor.ts';
import { pushJump } from '../editor/marks/jumps.ts';
import { fillerAbove } from '../layout/providers.ts';
import { type ScrollUnit, type Bottom, Viewport } from '../layout/viewport.ts';
import { isInserting } from '../editor/mode.ts';
import type { Window } from '../editor/window.ts';
import { alignMiddle, alignTop, revealBelow, setTop } from './scrolling/align.ts';
import { keepCursorInView } from './scrolling/by-lines.ts';
import { revealCursorCell } from './scrolling/within-line.ts';

/** The view that was last found right. A scroll command may leave one that 'scrolloff' alone would not choose. */
class SettledView {
  private buffer: TextBuffer | undefined = undefined;
  private line = 0;
  private topLine = 0;
  private lineCount = 0;
  private height = 0;
  private width = 0;
  private scrolloff = 0;
  /** 0 when it was not worked out. */
  bottomLine = 0;
  /** While the cursor is in this line, it is to come into view rather than the view to it. */
  pinnedLine = 0;

  constructor(private readonly window: Window) {}

  get holds(): boolean {
    const { cursor, topLine, buffer, height, width, options } = this.window;
    return (
      this.line === cursor.line &&
      this.topLine === topLine &&
      this.buffer === buffer &&
      this.lineCount === buffer.lineCount &&
      this.height === height &&
      this.width === width &&
      this.scrolloff === options.scrolloff
    );
  }

  forget(): void {
    this.line = 0;
  }

  take(bottomLine: number): void {
    const { cursor, topLine, buffer, height, width, options } = this.window;
    this.line = cursor.line;
    this.topLine = topLine;
    this.buffer = buffer;
    this.lineCount = buffer.lineCount;
    this.height = height;
    this.width = width;
    this.scrolloff = options.scrolloff;
    this.bottomLine = bottomLine;
  }
}

/** Says that the window is to stay where it is until the cursor goes to another line. */
export function settleView(view: Viewport): void {
  view.window.state.get(SettledView).take(view.bottom().line);
}

/** After a window has shrunk, Vim restores the context above the cursor only. */
export function settleAbove(view: Viewport): void {
  if (lacksContextAbove(view)) revealAbove(view);
  settleView(view);
}

/** The next `scrollToCursor` looks at the view afresh. */
export function unsettleView(window: Window): void {
  window.state.get(SettledView).forget();
}

/** For 'splitkeep': a cursor that is now outside the window moves into it when the window is next used. */
export function pinView(window: Window): void {
  window.state.get(SettledView).pinnedLine = window.cursor.line;
}

/** Scrolls up or down until the cursor's line shows. It is cheap while the cursor stays in its line. */
export function scrollToCursor(window: Window): void {
  // Under `-es` there is no screen, and Vim takes the cursor's line for the first of the window.
  if (window.editor.isBatch) return void (window.topLine = window.cursor.line);
  if (!window.options.wrap) return void revealCursor(window);
  const settled = window.state.get(SettledView);
  if (settled.holds && !window.options.diff && !window.editor.state.get(ClosedFolds).provider) return;
  followCursor(new Viewport(window), settled);
}

/** Like `scrollToCursor`, but sees edits within the line too, and scrolls sideways or within a very long line. */
export function revealCursor(window: Window): Viewport {
  const view = new Viewport(window);
  followCursor(view, window.state.get(SettledView));
  revealCursorCell(view);
  return view;
}

/** The last line that shows whole: `line('w$')`. */
export function bottomLine(window: Window): number {
  scrollToCursor(window);
  return new Viewport(window).bottom().line - 1;
}

function followCursor(view: Viewport, settled: SettledView): void {
  const { window } = view;
  const isSettled = settled.holds;
  if (window.height === 0 || window.editor.isBatch) return setTop(view, { line: window.cursor.line, fill: 0 });
  if (
    settled.pinnedLine === window.cursor.line &&
    window === window.editor.window &&
    !isInserting(window.editor.mode)
  ) {
    const from = window.cursor;
    keepCursorInView(view);
    clampCursor(window);
    if (window.cursor.line !== from.line) pushJump(window, from);
  }
  settled.pinnedLine = 0;
  const fill = Math.min(window.topFill, fillerAbove(window, window.topLine));
  if (window.topLine <= view.lineCount) setTop(view, { line: window.topLine, fill });
  let bottom = view.bottom();
  if (isSettled && bottom.line === settled.bottomLine) return;
  const { topLine, topFill } = window;
  const isCentred = lacksContextAbove(view) && revealAbove(view);
  if (window.topLine !== topLine || window.topFill !== topFill) bottom = view.bottom();
  if (!isCentred && lacksContextBelow(view, bottom)) {
    const distance = countLines(view, bottom.line - window.options.scrolloff, window.cursor.line + 1);
    if (distance > window.height + 1) alignMiddle(view, false);
    else revealBelow(view, bottom, jumpRows(window));
  }
  settled.take(window.topLine === topLine ? bottom.line : view.bottom().line);
}

/** Says whether the cursor was so far up that it was centred. */
function revealAbove(view: Viewport): boolean {
  const { window } = view;
  const distance = countLines(view, window.cursor.line, window.topLine + window.options.scrolloff);
  const isFar = distance >= Math.max(2, (window.height >> 1) - 1);
  if (isFar) alignMiddle(view, false);
  else alignTop(view, jumpRows(window), false);
  return isFar;
}

function jumpRows({ editor, height }: Window): number {
  const { scrolljump } = editor.options;
  return scrolljump >= 0 ? scrolljump : Math.floor((height * -scrolljump) / 100);
}

/** The lines from `first` up to `end`, a closed fold counting as one. It is exact up to a little over the height. */
function countLines(view: Viewport, first: number, end: number): number {
  if (!view.folds) return end - first;
  let count = 0;
  for (let line = first; line < end && count <= view.window.height + 1; line = view.endOf(line) + 1) count++;
  return count;
}

export function lacksContextAbove(view: Viewport): boolean {
  const { topLine, topFill, cursor, options } = view.window;
  if (topLine <= 1) return false;
  if (cursor.line < topLine) return true;
  let band: ScrollUnit = { line: view.startOf(cursor.line), fill: 0 };
  for (let rows = topFill; rows < options.scrolloff; rows += view.heightOf(band)) {
    band = view.above(band);
    if (band.line < topLine || (band.line === topLine && band.fill > 0)) return true;
  }
  return false;
}

function lacksContextBelow(view: Viewport, bottom: Bottom): boolean {
  const { cursor, options } = view.window;
  if (bottom.line > view.lineCount) return false;
  if (cursor.line >= bottom.line) return true;
  let band: ScrollUnit = { line: cursor.line, fill: 0 };
  for (let rows = bottom.emptyRows + bottom.fillerRows; rows < options.scrolloff; rows += view.heightOf(band)) {
    band = view.below(band);
    if (band.line >= bottom.line) return true;
  }
  return false;
}
