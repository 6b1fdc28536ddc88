// Running something with another window or buffer as the current one, with no event and no trace.
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { Window } from '../window.ts';
import { adoptOptions } from './adopt.ts';
import { Workspace } from './state.ts';

export function inWindow<Result>(window: Window, work: () => Result): Result {
  const { editor } = window;
  if (window === editor.window) return work();
  const { window: home, tab: homeTab, selection } = editor;
  const tab = window.tab ?? homeTab;
  const { window: tabWindow, previousWindow } = tab;
  if (window.buffer !== home.buffer) editor.selection = undefined;
  makeCurrent(window);
  try {
    return work();
  } finally {
    if (!tabWindow.isClosed) tab.window = tabWindow;
    if (!previousWindow?.isClosed) tab.previousWindow = previousWindow;
    if (editor.tabs.includes(homeTab)) editor.tab = homeTab;
    makeCurrent(home.isClosed ? editor.tab.window : home);
    if (!home.isClosed) editor.selection = selection;
  }
}

/** Uses a window of this tab page that shows the buffer, or else one that is made for the purpose and never seen. */
export function inBuffer<Result>(buffer: TextBuffer, work: () => Result): Result {
  const { editor } = buffer;
  if (buffer === editor.buffer) return work();
  adoptOptions(buffer);
  const showing = editor.tab.windows.find((window) => window.buffer === buffer);
  return showing ? inWindow(showing, work) : inUnseenWindow(buffer, work);
}

/** Unseen windows come and go all the time, and must not use up the IDs. */
class SpareIds {
  readonly ids: number[] = [];
}

function inUnseenWindow<Result>(buffer: TextBuffer, work: () => Result): Result {
  const { editor } = buffer;
  const { outsideWindows } = editor.state.get(Workspace);
  const { unseenWindows } = editor.tab;
  const { ids } = editor.state.get(SpareIds);
  const window = new Window(editor, buffer, ids.pop());
  window.kind = 'autocmd';
  outsideWindows.add(window);
  unseenWindows.unshift(window);
  try {
    return inWindow(window, work);
  } finally {
    window.isClosed = true;
    outsideWindows.delete(window);
    unseenWindows.shift();
    ids.push(window.id);
  }
}

/** The bare switch; `enterWindow` is the one with events. */
export function makeCurrent(window: Window): void {
  const { editor, tab } = window;
  editor.window = window;
  if (!tab) return;
  editor.tab = tab;
  tab.window = window;
}

/** The windows of all tab pages, and those outside the layout. */
export const everyWindow = (editor: Editor): Window[] => [
  ...editor.allWindows,
  ...editor.state.get(Workspace).outsideWindows,
];

export const windowsShowing = (buffer: TextBuffer): Window[] =>
  everyWindow(buffer.editor).filter((window) => window.buffer === buffer);
