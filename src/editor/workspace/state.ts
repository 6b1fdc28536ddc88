import type { TextBuffer } from '../buffer.ts';
import { Signal } from '../../base/signal.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import type { SavedWindowState } from './saved-window-state.ts';

/** What the rest of the editor can follow of the life of buffers, windows and tab pages. */
export class Workspace {
  /** Before a buffer's text is dropped, also for `:edit` on the same file. */
  readonly onUnload = new Signal<TextBuffer>();
  /** `:bdelete` and `:bwipeout`: the buffer's mappings, commands and the like are to go. */
  readonly onDelete = new Signal<TextBuffer>();
  /** A window has begun to show another buffer, and has its options for it. The second value is the old buffer. */
  readonly onShowBuffer = new Signal<Window, TextBuffer>();
  /** A window's view on its buffer is being noted: keep folds and the like in the stay's `state`. */
  readonly onSaveStay = new Signal<Window, SavedWindowState>();
  /** Follows `onShowBuffer` when the window takes its options from an earlier stay. */
  readonly onResumeStay = new Signal<Window, SavedWindowState>();
  /** A buffer that was loaded already is put in the current window: the moment to check its file's time stamp. */
  readonly onReopen = new Signal<TextBuffer>();
  /** Follows `onReopen` for `:edit` and its kin, but not for `:buffer`. */
  readonly onEditAgain = new Signal<TextBuffer>();
  /** The cursor has its place in a buffer that was just shown; true asks for it to be in the middle of the window. */
  readonly onArrive = new Signal<Window, boolean>();
  /** A window is about to stop being the current one. */
  readonly onLeave = new Signal<Window>();
  /** A new window, and the one that it is a copy of. */
  readonly onSplit = new Signal<Window, Window>();
  /** A window became the current one, before WinEnter. */
  readonly onEnter = new Signal<Window>();
  /** A window is being closed; no listener may run an autocommand. */
  readonly onClose = new Signal<Window>();
  /** The closing of a window of the current tab page is over. */
  readonly onClosed = new Signal<Window>();
  /** A new tab page, and the one that was current. */
  readonly onNewTab = new Signal<TabPage, TabPage>();
  /** A window is about to change size. */
  readonly onBeforeResize = new Signal<Window>();
  /** A window changed size or place; the second value is where it was. */
  readonly onResize = new Signal<Window, Pick<Window, 'row' | 'height' | 'width'>>();

  /** Popups, and the unseen windows of `inBuffer`. Their cursors follow edits, and their buffers count as shown. */
  readonly outsideWindows = new Set<Window>();
  /** `-R`, or a running `:view`: files that are loaded become read-only. */
  opensReadOnly = false;
  /** `:buffer` went to a loaded buffer, whose name and size are shown once the command is over. */
  owesFileInfo = false;
  /** The one that `g<Tab>` goes to. */
  previousTab: TabPage | undefined = undefined;
}
