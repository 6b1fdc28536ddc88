// Keeping the cursor in view. A cursor just outside the margins scrolls the window a little, and one far outside is
// put in the middle. The view is then settled: it is not judged again until the cursor's line or the window changes,
// which makes most commands cheap and lets a scroll command leave less context than a motion would.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import { clampCursor } from '../layout/cursor.ts';
import { fillerAbove } from '../layout/providers.ts';
import { type Bottom, Viewport } from '../layout/viewport.ts';
import { alignMiddle, revealAbove, revealBelow } from './scrolling/align.ts';
import { setTop, stepLines } from './scrolling/top.ts';
import { revealCursorCell, uncoverCursor } from './scrolling/within-line.ts';

class SettledView {
  private buffer: TextBuffer | undefined = undefined;
  private line = 0;
  col = 0;
  private lineCount = 0;
  private topLine = 0;
  private topFill = 0;
  private height = 0;
  private scrolloff = 0;
  private shape = 0;

  constructor(private readonly window: Window) {}

  note(view: Viewport, line: number): void {
    const { window } = this;
    ({ buffer: this.buffer, topLine: this.topLine, topFill: this.topFill, height: this.height } = window);
    this.line = line;
    this.col = window.cursor.col;
    this.lineCount = view.lineCount;
    this.scrolloff = window.options.scrolloff;
    this.shape = shapeOf(view, line);
  }

  forget(): void {
    this.buffer = undefined;
  }

  get holds(): boolean {
    const { cursor, topLine, topFill, height, buffer, options } = this.window;
    return (
      cursor.line === this.line &&
      topLine === this.topLine &&
      topFill === this.topFill &&
      height === this.height &&
      buffer === this.buffer &&
      buffer.lineCount === this.lineCount &&
      options.scrolloff === this.scrolloff
    );
  }

  /** Edits within lines, folds and options have left the cursor's line where it was. */
  holdsIn(view: Viewport): boolean {
    return this.holds && this.shape === shapeOf(view, this.line);
  }
}

/** The row under the cursor's line; negative when the top line has vanished into a fold. */
function shapeOf(view: Viewport, line: number): number {
  const { topLine } = view.window;
  return view.startOf(topLine) === topLine ? view.rowOfLine(line) + view.rowsOf(line) : -1;
}

/** The window is to stay where it is for as long as the cursor is in `line`. */
export function settleView(view: Viewport, line = view.window.cursor.line): void {
  view.window.state.get(SettledView).note(view, line);
}

/** The next `scrollToCursor` looks at the view afresh. */
export const unsettleView = (window: Window): void => window.state.get(SettledView).forget();

function jumpRows({ editor, height }: Window): number {
  const { scrolljump } = editor.options;
  return scrolljump >= 0 ? scrolljump : Math.floor((height * -scrolljump) / 100);
}

export function lacksContextAbove(view: Viewport): boolean {
  const { cursor, topLine, options, skipColumns } = view.window;
  if (topLine === 1 && skipColumns === 0) return false;
  if (cursor.line < topLine) return true;
  return options.scrolloff > 0 && view.rowOfLine(cursor.line) + view.skippedRows < options.scrolloff;
}

function lacksContextBelow(view: Viewport, bottom: Bottom): boolean {
  const { cursor, options, height } = view.window;
  if (bottom.line > view.lineCount) return false;
  if (cursor.line >= bottom.line) return true;
  return options.scrolloff > 0 && height - view.rowOfLine(cursor.line) - view.rowsOf(cursor.line) < options.scrolloff;
}

function followUp(view: Viewport): void {
  const { cursor, topLine, height, options } = view.window;
  const near = Math.max(2, (height >> 1) - 1);
  if (stepLines(view, cursor.line, near - 1) < topLine + options.scrolloff) return alignMiddle(view);
  revealAbove(view, jumpRows(view.window));
  followDown(view);
}

function followDown(view: Viewport): void {
  const bottom = view.bottom();
  if (!lacksContextBelow(view, bottom)) return;
  const { cursor, height, options } = view.window;
  if (stepLines(view, cursor.line, -height - 1) >= bottom.line - options.scrolloff) alignMiddle(view);
  else revealBelow(view, bottom, jumpRows(view.window));
}

function followCursor(view: Viewport): void {
  const { window } = view;
  if (window.cursor.line > view.lineCount) clampCursor(window);
  const line = window.height === 0 ? window.cursor.line : view.startOf(window.topLine);
  const fill = Math.min(window.topFill, fillerAbove(window, line));
  if (line !== window.topLine || fill !== window.topFill) setTop(view, { line, fill });
  uncoverCursor(view);
  if (window.height > 0 && lacksContextAbove(view)) followUp(view);
  else if (window.height > 0) followDown(view);
  settleView(view);
}

/** With `-es` there is no screen to scroll: as in Vim, the window starts at the cursor's line. */
function startAtCursor(window: Window): void {
  if (window.cursor.line > window.buffer.lineCount) clampCursor(window);
  if (window.topLine === window.cursor.line) return;
  window.topLine = window.cursor.line;
  window.topFill = window.skipColumns = 0;
}

/** Scrolls until the cursor's line shows, and without 'wrap' its column. It is cheap while the cursor stays in its line. */
export function scrollToCursor(window: Window): void {
  const settled = window.state.get(SettledView);
  const { isBatch } = window.editor;
  if (window.options.wrap) {
    if (isBatch) startAtCursor(window);
    else if (!settled.holds) followCursor(new Viewport(window));
  } else if (isBatch || !settled.holds || settled.col !== window.cursor.col) revealCursor(window);
}

/** Like `scrollToCursor`, but sees edits within the line too, and scrolls within a very long line. */
export function revealCursor(window: Window): Viewport {
  const view = new Viewport(window);
  const settled = window.state.get(SettledView);
  if (window.editor.isBatch) startAtCursor(window);
  else if (!settled.holdsIn(view)) followCursor(view);
  const { skipColumns } = window;
  if (settled.col !== window.cursor.col) uncoverCursor(view);
  settled.col = window.cursor.col;
  revealCursorCell(view);
  if (window.skipColumns !== skipColumns) settleView(view);
  return view;
}

/** The last line that shows whole: `line('w$')`. */
export const bottomLine = (window: Window): number => new Viewport(window).bottom().line - 1;
