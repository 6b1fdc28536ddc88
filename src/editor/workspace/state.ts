import type { TextBuffer } from '../buffer.ts';
import { Signal } from '../signal.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';

/** What the rest of the editor can follow of the life of buffers, windows and tab pages. */
export class Workspace {
  /** Before a buffer's text is dropped, also for `:edit` on the same file. */
  readonly onUnload = new Signal<TextBuffer>();
  /** `:bdelete` and `:bwipeout`: the buffer's mappings, commands and the like are to go. */
  readonly onDelete = new Signal<TextBuffer>();
  readonly onWipe = new Signal<TextBuffer>();
  /** A window is about to stop showing its buffer, or to close. */
  readonly onLeaveBuffer = new Signal<Window>();
  /** A window has begun to show another buffer, and has its options for it. The second value is the old buffer. */
  readonly onShowBuffer = new Signal<Window, TextBuffer>();
  /** A new window, and the one that it is a copy of. */
  readonly onSplit = new Signal<Window, Window>();
  /** A window became the current one, before WinEnter. */
  readonly onEnter = new Signal<Window>();
  readonly onClose = new Signal<Window>();
  /** A window is about to change size. */
  readonly onBeforeResize = new Signal<Window>();
  /** A window changed size or place; the second value is where it was. */
  readonly onResize = new Signal<Window, Pick<Window, 'row' | 'height' | 'width'>>();

  /** Popups, and the unseen windows of `inBuffer`. Their cursors follow edits, and their buffers count as shown. */
  readonly outsideWindows = new Set<Window>();
  /** The one that `g<Tab>` goes to. */
  previousTab: TabPage | undefined = undefined;
}
