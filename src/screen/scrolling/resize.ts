// What a window shows after its size has changed.
import { moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { Viewport } from '../../layout/viewport.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { pinView, revealCursor, scrollToCursor, settleAbove, unsettleView } from '../scroll.ts';
import { setTop } from './align.ts';

/** The unit of a cursor's height in its window. With a finer one, it would round to other rows than in Vim. */
const WHOLE = 16384;

type Size = Pick<Window, 'row' | 'height' | 'width'>;

/** How far down its window the cursor is. It is kept through several resizes, so that undoing them restores the view. */
class CursorHeight {
  /** In parts of `WHOLE`. */
  fraction = 0;
  /** The cursor's row after the last change of height; the fraction is taken anew when it is in another. */
  row = -1;
  /** While the cursor is still this, the window has not been used, and no change of width counts as moving it. */
  cursor: Position | undefined = undefined;
  /** The window has just been split off. */
  isNew = false;
}

export function followResizing(editor: Editor): void {
  const { onBeforeResize, onResize, onSplit, onEnter } = editor.state.get(Workspace);
  resetScroll(editor.window);
  watchOptions(editor, ['scroll'], ({ window, value }) => {
    if (Number(value) < 0 || Number(value) > Math.max(window.height, 1)) fail('E49: Invalid scroll size');
    if (value === 0) resetScroll(window);
  });
  onBeforeResize.listen(keepStartColumn);
  onBeforeResize.listen(noteCursorHeight);
  onEnter.listen((window) => {
    window.state.get(CursorHeight).cursor = undefined;
    unsettleView(window);
  });
  onSplit.listen((window, original) => {
    const { row } = original.state.get(CursorHeight);
    original.state.get(CursorHeight).row = -1;
    noteCursorHeight(original);
    Object.assign(original.state.get(CursorHeight), { row });
    Object.assign(window.state.get(CursorHeight), original.state.get(CursorHeight), { isNew: true });
  });
  onResize.listen((window, before) => {
    if (window.height !== before.height) resetScroll(window);
    if (editor.options.splitkeep === 'cursor') keepCursorHeight(window, before);
    else keepText(window, before.row);
  });
}

/** A script given with `-S` moves the cursor to the first column, unless its first line resizes the window. */
function keepStartColumn(window: Window): void {
  const { editor, cursor } = window;
  const isFirstLine = editor.isStarting && editor.origin.scriptId > 0 && editor.origin.line === 1;
  if (isFirstLine && cursor.line === 1 && cursor.col === 0) moveToFirstNonBlank(window);
}

function resetScroll({ options, height }: Window): void {
  options.scroll = Math.max(1, height >> 1);
}

function noteCursorHeight(window: Window): void {
  const saved = window.state.get(CursorHeight);
  const isCurrent = window === window.editor.window;
  if (window.height <= 1 || saved.isNew || (!isCurrent && saved.cursor === window.cursor)) return;
  if (isCurrent && window.editor.options.splitkeep === 'cursor') scrollToCursor(window);
  const { row } = new Viewport(window).cursorPlace();
  if (row !== saved.row) saved.fraction = Math.floor(((row + 0.5) * WHOLE) / window.height);
}

/** Vim changes the height first, at the old width; a window that was split off sideways starts as wide as the screen. */
function keepCursorHeight(window: Window, before: Size): void {
  const { editor, width, height } = window;
  const saved = window.state.get(CursorHeight);
  if (height !== before.height || saved.isNew) {
    window.width = saved.isNew && width !== before.width ? editor.options.columns : before.width;
    if (height > 0) scrollToFraction(new Viewport(window), saved.fraction);
    if (height > 0 && height < before.height && window === editor.window) settleAbove(new Viewport(window));
    const { row } = (window === editor.window ? revealCursor(window) : new Viewport(window)).cursorPlace();
    Object.assign(saved, {
      row: saved.isNew ? saved.row : row,
      cursor: saved.isNew ? undefined : window.cursor,
      isNew: false,
    });
    window.width = width;
  }
  if (window === editor.window) revealCursor(window);
}

/** Scrolls so that the cursor is as far down the window as it was when that was last split or resized. */
export function restoreCursorHeight(window: Window): void {
  scrollToFraction(new Viewport(window), window.state.get(CursorHeight).fraction);
}

function scrollToFraction(view: Viewport, fraction: number): void {
  const { window } = view;
  const showsAll = window.height >= view.lineCount && window.topLine === 1;
  if (showsAll || (window !== window.editor.window && window.options.scrollbind)) return;
  let line = view.startOf(window.cursor.line);
  setTop(view, { line, fill: 0 });
  const wanted = Math.trunc((fraction * window.height - 1) / WHOLE);
  let room = Math.min(wanted - view.cursorPlace().row, window.height - view.rowsOf(line));
  while (line > 1 && (room -= view.shownRowsOf(view.startOf(line - 1))) >= 0) line = view.startOf(line - 1);
  setTop(view, { line, fill: 0 });
}

/** For 'splitkeep': with "screen" the text stays in its rows, and with "topline" the first line stays. */
function keepText(window: Window, oldRow: number): void {
  const view = new Viewport(window);
  const moved = window.editor.options.splitkeep === 'screen' ? window.row - oldRow : 0;
  let { top } = view;
  for (let rows = 0; rows < Math.abs(moved);) {
    const next = moved > 0 ? view.below(top) : view.above(top);
    rows += view.heightOf(moved > 0 ? top : next);
    top = next;
  }
  // A cursor that a script has put above the window is to stay there.
  if (window.cursor.line >= window.topLine) pinView(window);
  setTop(view, top);
}
