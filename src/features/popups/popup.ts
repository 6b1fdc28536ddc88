// A popup window, and the list of them.
import type { TextBuffer } from '../../editor/buffer.ts';
import { runCallback } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { isInserting } from '../../editor/mode.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { Window } from '../../editor/window.ts';
import { releaseBuffer } from '../../workspace/release.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { makeCurrent } from '../../editor/workspace/switch-window.ts';
import { stopInsert } from '../../modes/insert/resting.ts';
import { Screen } from '../../screen/screen.ts';
import type { Funcref, Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';

export const CORNERS = ['topleft', 'topright', 'botleft', 'botright', 'center'] as const;
export const DEFAULT_ZINDEX = 50;

/** Top, right, bottom and left. */
export type Sides<Item = number> = readonly [Item, Item, Item, Item];

/** The popup closes when the cursor, or the mouse, leaves these columns of a line; line 0 for never. */
export type Bounds = readonly [line: number, first: number, last: number];

/** The options that are plain numbers, with their defaults. `line` and `col` count from 1, and 0 centres. */
export const NUMBER_OPTIONS = {
  line: 0,
  col: 0,
  minwidth: 0,
  minheight: 0,
  maxwidth: 0,
  maxheight: 0,
  firstline: 0,
  scrollbar: 1,
  zindex: DEFAULT_ZINDEX,
  fixed: 0,
  drag: 0,
  dragall: 0,
  resize: 0,
  posinvert: 1,
  mapping: 1,
  cursorline: 0,
  time: 0,
};

/** Where a popup is on the screen, from 0, with its border and padding. */
export interface PopupBox {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
  readonly hasScrollbar: boolean;
}

export class Popup {
  readonly window: Window;
  readonly numbers = { ...NUMBER_OPTIONS };
  pos: (typeof CORNERS)[number] = 'topleft';
  title: Bytes = '';
  close: Bytes = 'none';
  border: Sides = [0, 0, 0, 0];
  padding: Sides = [0, 0, 0, 0];
  borderGroups: readonly Bytes[] = [];
  /** The four sides, and then the corners from the top left on; '' for the usual char. */
  borderChars: readonly Bytes[] = [];
  scrollbarGroup: Bytes = '';
  thumbGroup: Bytes = '';
  mask: readonly (readonly number[])[] = [];
  moved: Bounds = [0, 0, 0];
  movedWindow: Window | undefined = undefined;
  mouseMoved: Bounds = [0, 0, 0];
  filter: Funcref | undefined = undefined;
  filterModes: Bytes = 'a';
  filterErrors = 0;
  callback: Funcref | undefined = undefined;
  /** The text property that it sticks to. */
  anchor: { readonly type: Bytes; readonly id: number; readonly window: Window } | undefined = undefined;
  isHidden = false;
  /** Undefined while its text property is out of sight. */
  box: PopupBox | undefined = undefined;
  closesAt = Infinity;
  /** The `changedTick` for which "firstline" was applied; 0 after a change of options. Commands may scroll meanwhile. */
  scrolledAtTick = 0;
  /** What `popup_findecho()` and its kin look for, and what a notification stays clear of. */
  role: 'notification' | 'echo' | 'info' | 'preview' | undefined = undefined;

  /** `tab` is undefined for one that shows in every tab page. */
  constructor(
    buffer: TextBuffer,
    readonly tab: TabPage | undefined,
  ) {
    this.window = new Window(buffer.editor, buffer);
    this.window.kind = 'popup';
  }

  get hasTerminal(): boolean {
    return this.window.buffer.options.buftype === 'terminal';
  }

  /** The cells around the text. A title with no border above it gets a row of its own. */
  get margins(): Sides {
    const [top, right, bottom, left] = this.border.map((cells, side) => cells + this.padding[side]);
    return [top === 0 && this.title !== '' ? 1 : top, right, bottom, left];
  }
}

export class Popups {
  /** The newest first. */
  all: Popup[] = [];
  /** The numbers of wiped popup buffers, which the next ones take again. */
  readonly freeBufferNumbers: number[] = [];
  /** The window that was current before a terminal's popup took the focus. */
  private home: Window | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  /** Those of the current tab page and the global ones. */
  get here(): Popup[] {
    return this.all.filter(({ tab }) => (tab ?? this.editor.tab) === this.editor.tab);
  }

  /** From the top down. */
  get shown(): Popup[] {
    return this.here.filter(({ isHidden }) => !isHidden).sort((a, b) => b.numbers.zindex - a.numbers.zindex);
  }

  withRole(role: Popup['role']): Popup | undefined {
    return this.here.find((popup) => popup.role === role);
  }

  add(popup: Popup): void {
    const { editor } = this;
    this.all = [popup, ...this.all];
    editor.state.get(Workspace).outsideWindows.add(popup.window);
    if (!popup.hasTerminal) return;
    editor.state.get(Screen).wipesMessage = true;
    this.home = editor.window;
    makeCurrent(popup.window);
    if (isInserting(editor.mode)) stopInsert(editor);
  }

  /** Closes it after its callback has had `result`. */
  finish(popup: Popup, result: Value): void {
    const { callback } = popup;
    popup.callback = undefined;
    this.leave(popup);
    if (callback) runCallback(this.editor, callback, [popup.window.id, result]);
    this.remove(popup);
  }

  remove(popup: Popup): void {
    const { window } = popup;
    if (window.isClosed) return;
    const workspace = this.editor.state.get(Workspace);
    this.leave(popup);
    this.all = this.all.filter((other) => other !== popup);
    window.isClosed = true;
    workspace.outsideWindows.delete(window);
    const { buffer } = window;
    const isOwn = buffer.options.buftype === 'popup';
    releaseBuffer(buffer, isOwn ? 'wipe' : 'hide');
    if (isOwn && buffer.isWiped) this.freeBufferNumbers.push(buffer.number);
  }

  private leave({ window }: Popup): void {
    const { editor, home } = this;
    if (editor.window === window && home) makeCurrent(home.isClosed ? editor.tab.window : home);
  }
}
