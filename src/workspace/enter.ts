// Making another window or tab page the current one. A move crosses up to three borders: of the buffer, the window and
// the tab page. Each border that is crossed has an event on either side, and the move is given up as soon as an
// autocommand has taken away its sense.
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
import { fitToScreen, makeRoomForCurrent } from './splits/resize.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { makeCurrent } from '../editor/workspace/switch-window.ts';
import { withContext } from '../editor/context.ts';

import type { EventName } from '../editor/events/autocommand-events.ts';

/** The error for a command that would go to another window or buffer now, if it must not. */
export function whyCannotLeave(editor: Editor, keepsBuffer = false): Bytes | undefined {
  const { textLock, pinError } = editor.context;
  if (inputState(editor).commandWindow) return E.invalidInCommandWindow;
  if (textLock) return E.textLocked;
  return keepsBuffer ? undefined : pinError || undefined;
}

/** Throws where the current window must stay the current one. With `keepsBuffer`, a pinned buffer is no obstacle. */
export function checkMayLeave(editor: Editor, keepsBuffer = false): void {
  if (editor.window.kind === 'popup') fail(E.notAllowedInPopupWindow);
  const obstacle = whyCannotLeave(editor, keepsBuffer);
  if (obstacle) fail(obstacle);
}

export function checkUnpinned({ context }: Editor): void {
  if (context.pinError) fail(context.pinError);
}

/** For events in the middle of work on the current buffer: their autocommands cannot leave, close or rename it. */
export function withBufferPinned(editor: Editor, work: () => unknown, error: Bytes = E.bufferPinned): void {
  withContext(editor, { pinError: error }, work);
}

/** The near side of the borders, the buffer's first if `next` is another one. False once the move is no longer wanted. */
function depart(editor: Editor, next: TextBuffer, borders: readonly EventName[], isWanted: () => boolean): boolean {
  const events: readonly EventName[] = next === editor.buffer ? borders : ['BufLeave', ...borders];
  for (const event of events) {
    fire(editor, event);
    if (!isWanted()) return false;
  }
  if (next !== editor.buffer) closeUndoStep(editor);
  return true;
}

/** The far side of the borders, for a window that has just become current. The one before it may be gone. */
export function arrive(window: Window, events: readonly EventName[] = ['WinEnter']): void {
  const { editor } = window;
  adoptOptions(window.buffer);
  clampCursor(window);
  editor.state.get(Workspace).onEnter.emit(window);
  for (const event of events) fire(editor, event);
  makeRoomForCurrent(editor);
}

/** Goes to a window of any tab page, with the events. */
export function enterWindow(window: Window, isNew = false): void {
  const { editor, tab } = window;
  if (tab) enterTab(tab);
  if (window === editor.window || window.isClosed || (tab && tab !== editor.tab)) return;
  const events: EventName[] = isNew ? ['WinNew', 'WinEnter'] : ['WinEnter'];
  if (window.buffer !== editor.buffer) events.push('BufEnter');
  if (!depart(editor, window.buffer, ['WinLeave'], () => !window.isClosed && (!tab || tab === editor.tab))) return;
  editor.state.get(Workspace).onLeave.emit(editor.window);
  if (editor.window.tab) editor.tab.previousWindow = editor.window;
  makeCurrent(window);
  arrive(window, events);
}

/** Goes to a window of any tab page, as the user does: a selection comes along within the same buffer. */
export function goToWindow(window: Window): void {
  const { editor } = window;
  checkMayLeave(editor);
  if (window.buffer !== editor.buffer) endSelection(editor);
  if (editor.selection) window.cursor = editor.window.cursor;
  enterWindow(window);
}

/** Each tab page has its own 'cmdheight'. */
class CommandHeight {
  rows: number | undefined = undefined;
}

/** The events for leaving the current tab page for one that shows `next`. False when they went elsewhere. */
export function leaveTab(editor: Editor, next: TextBuffer): boolean {
  const { tab } = editor;
  endSelection(editor);
  return depart(editor, next, ['WinLeave', 'TabLeave'], () => editor.tab === tab);
}

/** Makes a tab page current with no event, and brings its layout up to date. */
export function switchTab(tab: TabPage): void {
  const { editor } = tab;
  const { options, tab: old } = editor;
  old.state.get(CommandHeight).rows = options.cmdheight;
  options.cmdheight = tab.state.get(CommandHeight).rows ?? options.cmdheight;
  editor.state.get(Workspace).previousTab = old;
  makeCurrent(tab.window);
  fitToScreen(tab);
}

export function enterTab(tab: TabPage): void {
  const { editor } = tab;
  const { buffer } = editor;
  if (tab === editor.tab || !leaveTab(editor, tab.window.buffer) || !editor.tabs.includes(tab)) return;
  switchTab(tab);
  arrive(tab.window, ['WinEnter', 'TabEnter']);
  if (editor.buffer !== buffer) fire(editor, 'BufEnter');
}
