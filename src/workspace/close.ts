// Closing windows, and the tab pages that lose their last one.
import { E, fail } from '../base/errors.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import type { TabPage } from '../editor/tab-page.ts';
import type { Window } from '../editor/window.ts';
import { isHelp, isQuickfix } from '../editor/buffer-kinds.ts';
import { arrive, leaveTab, switchTab } from './enter.ts';
import { endSelection } from '../layout/selection.ts';
import { detach, successorOf } from './splits/attach.ts';
import { equalize, evenedAxis } from './splits/equalize.ts';
import { fitToScreen } from './splits/resize.ts';
import { restoreSnapshot, type SnapshotKind, snapshotWindow } from './splits/snapshot.ts';
import { repairWindow } from './open.ts';
import { releaseFrom } from './release.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { makeCurrent, windowsShowing } from '../editor/workspace/switch-window.ts';
import { withContext } from '../editor/context.ts';

export const isLastWindow = (editor: Editor): boolean => editor.tabs.length === 1 && editor.tab.windows.length === 1;

export const withLayoutLocked = (editor: Editor, work: () => void): void =>
  withContext(editor, { layoutLock: true }, work);

function checkMayClose(window: Window): void {
  const { editor } = window;
  if (isLastWindow(editor) && editor.window.tab) fail(E.cannotCloseLastWindow);
  if (isLastWindow(editor)) fail(E.cannotCloseWindow);
  if (editor.context.layoutLock) fail(E.layoutLocked);
}

/**
 * Closes a window of any tab page, whatever is unsaved. `unloads` drops the text of a buffer that is then in no
 * window. Says whether the window is gone: autocommands can prevent that.
 */
export function closeWindow(window: Window, unloads: boolean): boolean {
  const { editor, tab } = window;
  if (window.kind === 'popup') return closeTerminalPopup(window);
  if (!tab) fail(E.cannotCloseSpecialWindow);
  if (window.isClosed) return true;
  checkMayClose(window);
  if (window.isClosing || window.buffer.lockDepth > 0) return false;
  window.isClosing = true;
  try {
    if (tab !== editor.tab) closeElsewhere(window, tab, unloads);
    else if (tab.windows.length === 1) closeWithTab(window, tab, unloads);
    else closeHere(window, tab, unloads);
  } finally {
    window.isClosing = false;
    if (!window.isClosed) repairWindow(window);
  }
  return window.isClosed;
}

/** Of popups, only one whose terminal has no running job closes like a window. */
function closeTerminalPopup(window: Window): boolean {
  if (window.buffer.job?.isRunning() !== false) fail(E.notAllowedInPopupWindow);
  window.editor.services.popups.close(window);
  return true;
}

function closeHere(window: Window, tab: TabPage, unloads: boolean): void {
  const { editor } = window;
  const kind = isHelp(window.buffer) ? 'help' : isQuickfix(window.buffer) ? 'quickfix' : undefined;
  const changesBuffer = window === editor.window && successorOf(window).windows[0].buffer !== window.buffer;
  if (changesBuffer) {
    endSelection(editor);
    fire(editor, 'BufLeave');
  }
  if (window === editor.window && !isLastWindow(editor)) fire(editor, 'WinLeave');
  afterWinClosed(window, () => {
    if (!giveUpBuffer(window, unloads)) return;
    if (tab.windows.length === 1) dropTab(tab);
    else removeFromCurrentTab(window, tab, kind, changesBuffer);
  });
}

function removeFromCurrentTab(
  window: Window,
  tab: TabPage,
  kind: SnapshotKind | undefined,
  changesBuffer: boolean,
): void {
  const { editor } = window;
  const wasCurrent = window === editor.window;
  takeOut(window, tab, kind && snapshotWindow(tab, kind));
  withLayoutLocked(editor, () => {
    if (wasCurrent) arrive(tab.window);
    if (wasCurrent && changesBuffer) fire(editor, 'BufEnter');
  });
  restoreSnapshot(tab, kind);
  editor.state.get(Workspace).onClosed.emit(window);
}

/** Once the event has announced the closing, not even an exception from it can call that off. */
function afterWinClosed(window: Window, finish: () => void): void {
  const { editor, buffer } = window;
  try {
    if (!isLastWindow(editor)) fire(editor, 'WinClosed', { buffer, match: String(window.id) });
  } finally {
    finish();
  }
}

/** False when autocommands closed all the other windows. */
function giveUpBuffer(window: Window, unloads: boolean): boolean {
  const { editor } = window;
  if (isLastWindow(editor)) return false;
  if (isQuickfix(window.buffer) && windowsShowing(window.buffer).length === 1) window.buffer.options.buflisted = false;
  releaseFrom(window, unloads ? 'unload' : 'hide');
  return !isLastWindow(editor);
}

function markClosed(window: Window): void {
  window.isClosed = true;
  window.editor.state.get(Workspace).onClose.emit(window);
}

/** Gives the window's room to the others. `preferred` becomes the tab page's current window if this one was. */
function takeOut(window: Window, tab: TabPage, preferred?: Window): void {
  const { editor } = window;
  markClosed(window);
  const { heir, axis, parent } = detach(window);
  if (tab.previousWindow === window) tab.previousWindow = undefined;
  if (tab.window === window) tab.window = ordinaryWindowFrom(preferred && !preferred.isClosed ? preferred : heir, tab);
  if (editor.window === window) makeCurrent(tab.window);
  if (tab === editor.tab && editor.options.equalalways && (evenedAxis(window) ?? axis) === axis) {
    equalize(tab.window, axis, tab.window.pane?.parent === parent);
  }
}

/** The cursor avoids landing in a preview or quickfix window. */
function ordinaryWindowFrom(start: Window, { windows }: TabPage): Window {
  const index = windows.indexOf(start);
  const inTurn = [...windows.slice(index), ...windows.slice(0, index)];
  return inTurn.find((window) => !window.options.previewwindow && !isQuickfix(window.buffer)) ?? start;
}

/** The window stays when an autocommand goes to its tab page meanwhile. */
function closeElsewhere(window: Window, tab: TabPage, unloads: boolean): void {
  const { editor } = window;
  const home = editor.tab;
  afterWinClosed(window, () => {
    if (!giveUpBuffer(window, unloads) || (editor.tab === tab && home !== tab)) return;
    if (tab.windows.length > 1) takeOut(window, tab);
    else dropTab(tab);
  });
}

function nextTo(tab: TabPage): TabPage {
  const { tabs } = tab.editor;
  return tabs[tabs.indexOf(tab) + 1] ?? tabs[tabs.indexOf(tab) - 1];
}

function closeWithTab(window: Window, tab: TabPage, unloads: boolean): void {
  const { editor, buffer } = window;
  if (leaveTab(editor, nextTo(tab).window.buffer) && editor.tabs.length > 1) switchTab(nextTo(tab));
  editor.state.get(Workspace).onEnter.emit(editor.window);
  closeElsewhere(window, tab, unloads);
  arrive(editor.window);
  fire(editor, 'TabEnter');
  if (editor.buffer !== buffer) fire(editor, 'BufEnter');
}

function dropTab(tab: TabPage): void {
  const { editor } = tab;
  const workspace = editor.state.get(Workspace);
  markClosed(tab.window);
  if (editor.tab === tab) switchTab(nextTo(tab));
  editor.tabs.splice(editor.tabs.indexOf(tab), 1);
  if (workspace.previousTab === tab) workspace.previousTab = undefined;
  if (editor.tabs.length === 1) fitToScreen(editor.tab);
  fire(editor, 'TabClosed');
}
