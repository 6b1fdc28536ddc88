// Making another window or tab page the current one.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { endSelection } from '../layout/selection.ts';
import type { TabPage } from '../editor/tab-page.ts';
import { closeUndoStep } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { adoptOptions } from '../editor/workspace/adopt.ts';
import { placeWindows, screenSize } from './splits/measure.ts';
import { fitToScreen, makeRoomForCurrent } from './splits/resize.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { makeCurrent } from '../editor/workspace/switch-window.ts';
import { withContext } from '../editor/context.ts';

/** The error for a command that would go to another window or buffer now, if it must not. */
export function whyCannotLeave(editor: Editor): Bytes | undefined {
  if (inputState(editor).commandWindow) return E.invalidInCommandWindow;
  if (editor.context.textLock) return E.textLocked;
  return editor.context.pinError || undefined;
}

/** Throws where the current window must stay the current one. With `keepsBuffer`, a pinned buffer is no obstacle. */
export function checkMayLeave(editor: Editor, keepsBuffer = false): void {
  const obstacle = whyCannotLeave(editor);
  if (obstacle && !(keepsBuffer && obstacle === editor.context.pinError)) fail(obstacle);
  if (editor.window.kind === 'popup') fail(E.notAllowedInPopupWindow);
}

export function checkUnpinned(editor: Editor): void {
  const { pinError } = editor.context;
  if (pinError) fail(pinError);
}

/** For events in the middle of work on the current buffer: their autocommands cannot leave, close or rename it. */
export function withBufferPinned(editor: Editor, work: () => unknown, error = E.bufferPinned): void {
  withContext(editor, { pinError: error }, work);
}

/** Goes to a window of any tab page, as the user does: a selection comes along within the same buffer. */
export function goToWindow(window: Window): void {
  const { editor } = window;
  checkMayLeave(editor);
  if (window.tab === editor.tab) {
    if (window.buffer !== editor.buffer) endSelection(editor);
    else if (editor.selection) window.cursor = editor.window.cursor;
  }
  enterWindow(window);
}

/** Goes to a window of any tab page, with the events. */
export function enterWindow(window: Window, isNew = false): void {
  const { editor } = window;
  if (window.tab && window.tab !== editor.tab && !window.isClosed) enterTab(window.tab);
  if (window === editor.window || window.isClosed) return;
  const changesBuffer = window.buffer !== editor.buffer;
  if (changesBuffer) fire(editor, 'BufLeave');
  if (!window.isClosed) fire(editor, 'WinLeave');
  if (window.isClosed) return;
  if (window.buffer !== editor.buffer) closeUndoStep(editor);
  editor.state.get(Workspace).onLeave.emit(editor.window);
  if (editor.window.tab === window.tab && window.tab) window.tab.previousWindow = editor.window;
  arrive(window, { isNew, changesBuffer });
}

/** The second half of entering a window; the one that was current may be gone. */
export function arrive(window: Window, { isNew = false, changesBuffer = false } = {}): void {
  const { editor } = window;
  if (window.buffer !== editor.buffer) adoptOptions(window.buffer);
  makeCurrent(window);
  clampCursor(window);
  editor.state.get(Workspace).onEnter.emit(window);
  if (isNew) fire(editor, 'WinNew');
  fire(editor, 'WinEnter');
  if (changesBuffer) fire(editor, 'BufEnter');
  makeRoomForCurrent(editor);
}

/** Each tab page has its own 'cmdheight'. */
class CommandHeight {
  rows: number | undefined = undefined;
}

/** The events for leaving the current tab page for one that shows `next`. False when they went elsewhere. */
export function leaveTab(editor: Editor, next: TextBuffer): boolean {
  const { tab } = editor;
  endSelection(editor);
  if (next !== editor.buffer) fire(editor, 'BufLeave');
  if (editor.tab === tab) fire(editor, 'WinLeave');
  if (editor.tab === tab) fire(editor, 'TabLeave');
  if (editor.tab !== tab) return false;
  editor.state.get(Workspace).onLeave.emit(editor.window);
  tab.state.get(CommandHeight).rows = editor.options.cmdheight;
  return true;
}

/** Makes a tab page current with no event, and brings its layout up to date. */
export function switchTab(tab: TabPage): void {
  const { editor } = tab;
  editor.state.get(Workspace).previousTab = editor.tab;
  editor.options.cmdheight = tab.state.get(CommandHeight).rows ?? editor.options.cmdheight;
  makeCurrent(tab.window);
  const fits = tab.layout.height === screenSize(editor, 'height') && tab.layout.width === screenSize(editor, 'width');
  if (fits) placeWindows(tab);
  else fitToScreen(tab);
}

export function enterTab(tab: TabPage): void {
  const { editor } = tab;
  if (tab === editor.tab) return;
  const { buffer } = editor;
  if (!leaveTab(editor, tab.window.buffer)) return;
  closeUndoStep(editor);
  if (editor.tabs.includes(tab)) switchTab(tab);
  arrive(editor.tab.window);
  fire(editor, 'TabEnter');
  if (editor.buffer !== buffer) fire(editor, 'BufEnter');
}
