// What a window shows after its size has changed.
import type { Editor } from '../../editor/editor.ts';
import { Viewport } from '../../editor/layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { pinView, revealCursor, scrollToCursor } from '../scroll.ts';
import { setTop } from './align.ts';

/** How far down its window the cursor is. It is kept through several resizes, so that undoing them restores the view. */
class CursorHeight {
  fraction = 0;
  /** The cursor's row after the last resize. */
  row = -1;
  /** The window has just been split off, and takes the fraction anew after its first resize. */
  isNew = false;
}

export function followResizing(editor: Editor): void {
  const { onBeforeResize, onResize, onSplit } = editor.state.get(Workspace);
  onBeforeResize.listen(noteCursorHeight);
  onSplit.listen((window, original) => {
    original.state.get(CursorHeight).row = -1;
    noteCursorHeight(original);
    Object.assign(window.state.get(CursorHeight), original.state.get(CursorHeight), { isNew: true });
  });
  onResize.listen((window, before) => {
    if (window.height !== before.height) window.options.scroll = Math.max(1, window.height >> 1);
    if (editor.options.splitkeep !== 'cursor') keepText(window, before.row);
    else if (window.height !== before.height && window.height > 0) restoreCursorHeight(window);
  });
}

function noteCursorHeight(window: Window): void {
  if (window.height <= 1 || !window.buffer.isLoaded) return;
  const saved = window.state.get(CursorHeight);
  if (window === window.editor.window && window.editor.options.splitkeep === 'cursor') scrollToCursor(window);
  const { row } = new Viewport(window).cursorPlace();
  if (row !== saved.row) saved.fraction = (row + 0.5) / window.height;
  saved.row = row;
}

function restoreCursorHeight(window: Window): void {
  const saved = window.state.get(CursorHeight);
  const view = new Viewport(window);
  const isCurrent = window === window.editor.window;
  const showsAll = window.height >= view.lineCount && window.topLine === 1;
  if (!showsAll && (isCurrent || !window.options.scrollbind)) {
    let line = view.startOf(window.cursor.line);
    setTop(view, { line, fill: 0 });
    const wanted = Math.ceil(window.height * saved.fraction) - 1;
    let room = Math.min(wanted - view.cursorPlace().row, window.height - view.rowsOf(line));
    while (line > 1 && (room -= view.shownRowsOf(view.startOf(line - 1))) >= 0) line = view.startOf(line - 1);
    setTop(view, { line, fill: 0 });
  }
  saved.row = saved.isNew ? -1 : (isCurrent ? revealCursor(window) : view).cursorPlace().row;
  saved.isNew = false;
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
  setTop(view, top);
  pinView(window);
}
