// What a window shows after its size has changed. 'splitkeep' names one line and the row that it is to keep: the
// cursor's, at the same share of the height; the top line; or the last line, at its place on the screen.
import type { Editor } from '../../editor/editor.ts';
import { E, fail } from '../../base/errors.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { isInserting } from '../../editor/mode.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { cursorColumn } from '../../layout/columns.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { Viewport } from '../../layout/viewport.ts';
import { clamp } from '../../text/position.ts';
import { lacksContextAbove, revealCursor, scrollToCursor, settleView, unsettleView } from '../scroll.ts';
import { lineAtDistance, setTop } from './top.ts';
import { revealCursorCell } from './within-line.ts';

type Size = Pick<Window, 'row' | 'height' | 'width'>;

/** How far down its window the cursor is. It is kept while the cursor stays, so that rounding does not add up. */
class CursorHeight {
  /** Of the middle of the cursor's row. */
  share = 0;
  /** The row that the share last led to. */
  row: number | undefined = undefined;
  /** Its part in a split that has not yet given it its size. A new window has the share of the old one till then. */
  split: 'new' | 'old' | undefined = undefined;
  /** The last line that showed before the window changed size. */
  bottomLine = 0;
}

const resetScroll = (window: Window): void => void (window.options.scroll = Math.max(1, window.height >> 1));

function noteView(window: Window): void {
  const noted = window.state.get(CursorHeight);
  const isKept = window.editor.options.splitkeep !== 'cursor';
  const view = window === window.editor.window && !isKept ? revealCursor(window) : new Viewport(window);
  noted.bottomLine = view.bottom().line - 1;
  if (noted.split === 'new' || window.height <= 1 || window.cursor.line > view.lineCount) return;
  const row = clamp(view.cursorPlace().row, 0, window.height - 1);
  if (row !== noted.row) noted.share = (row + 0.5) / window.height;
}

/** Scrolls so that the start of a line is in a row, or as little above it as whole lines allow. */
function putInRow(view: Viewport, target: number, row: number): void {
  let line = view.startOf(target);
  for (let room = row - view.fillerOf(line); line > 1;) {
    const above = view.startOf(line - 1);
    room -= view.rowsOf(above) + view.fillerOf(above);
    if (room < 0) break;
    line = above;
  }
  setTop(view, { line, fill: line === view.window.topLine ? view.window.topFill : 0 });
}

/** Scrolls so that the cursor is as far down the window as it was when that was last split or resized. */
export function restoreCursorHeight(window: Window): void {
  const { height, cursor, editor } = window;
  const view = new Viewport(window);
  const noted = window.state.get(CursorHeight);
  const followsOther = window.options.scrollbind && window !== editor.window;
  if (height === 0 || cursor.line > view.lineCount) return;
  if (!followsOther && (height < view.lineCount || window.topLine > 1)) {
    const row = Math.ceil(height * noted.share - 1e-9) - 1;
    const rowInLine = view.foldAt(cursor.line) ? 0 : view.geometry.rowOf(cursorColumn(window));
    putInRow(view, cursor.line, Math.min(row - rowInLine, height - view.rowsOf(cursor.line)));
  }
  unsettleView(window);
  // Of the context, the current window gets back only that above the cursor.
  if (window === editor.window && lacksContextAbove(view)) scrollToCursor(window);
  if (window === editor.window) settleView(view);
  noted.row = view.cursorPlace().row;
}

/** With 'splitkeep' the view wins over the cursor, which jumps into it. */
function pullCursorIn(window: Window): void {
  const { editor, height, cursor, topLine } = window;
  const view = new Viewport(window);
  if (editor.options.splitkeep === 'cursor' || view.lineCount < height || isInserting(editor.mode)) return;
  const margin = Math.min(height >> 1, window.options.scrolloff);
  const end = view.bottom().line - 1;
  const last = view.startOf(lineAtDistance(view, end, -margin));
  const first = lineAtDistance(view, topLine, margin);
  const isLow = cursor.line > last && end < view.lineCount;
  if (isLow || (cursor.line < first && topLine > 1)) {
    pushJump(window);
    window.cursor = { ...cursor, line: isLow || margin === height >> 1 ? last : first };
    clampCursor(window);
  }
  unsettleView(window);
}

function keepTextOnScreen(window: Window, old: Size): void {
  const view = new Viewport(window);
  const moved = window.row + window.height - old.row - old.height;
  const line = lineAtDistance(view, window.state.get(CursorHeight).bottomLine, moved);
  if (window.height < view.lineCount || window.topLine > 1) putInRow(view, line, window.height - view.rowsOf(line));
}

function followResize(window: Window, old: Size): void {
  const { splitkeep } = window.editor.options;
  const noted = window.state.get(CursorHeight);
  if (window.width !== old.width) unsettleView(window);
  if (window.width !== old.width && window === window.editor.window) revealCursorCell(new Viewport(window));
  if (window.height !== old.height) {
    resetScroll(window);
    if (splitkeep === 'screen' && window.row !== old.row) keepTextOnScreen(window, old);
    if (splitkeep === 'cursor') restoreCursorHeight(window);
    else if (window === window.editor.window && !noted.split) pullCursorIn(window);
    else settleView(new Viewport(window));
  }
  if (noted.split === 'new') noted.row = undefined;
  noted.split = undefined;
}

function followSplit(window: Window, source: Window): void {
  const noted = source.state.get(CursorHeight);
  noted.row = undefined;
  noteView(source);
  Object.assign(window.state.get(CursorHeight), noted, { split: 'new' });
  noted.split = 'old';
}

function followEnter(window: Window): void {
  window.state.get(CursorHeight).split = undefined;
  unsettleView(window);
  pullCursorIn(window);
}

function checkScroll(window: Window): void {
  const { scroll } = window.options;
  if (scroll > 0 && scroll <= window.height) return;
  resetScroll(window);
  if (scroll !== 0) fail(E.invalidScrollSize);
}

export function followResizing(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  resetScroll(editor.window);
  workspace.onBeforeResize.listen(noteView);
  workspace.onResize.listen(followResize);
  workspace.onEnter.listen(followEnter);
  workspace.onSplit.listen(followSplit);
  watchOptions(editor, ['scroll'], ({ window }) => checkScroll(window));
}
