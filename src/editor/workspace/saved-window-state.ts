// What a buffer remembers of the windows that it was in: the cursor and the window's options.
import type { Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import { ALL_OPTIONS } from '../options/catalog.ts';
import { readGlobal } from '../options/store.ts';
import type { OptionValue } from '../options/row.ts';
import type { WindowOptions } from '../options/table.ts';
import { Slots } from '../../base/slots.ts';
import type { Window } from '../window.ts';
import { Workspace } from './state.ts';

/** The time that a buffer spent in one window. */
export class SavedWindowState {
  readonly state = new Slots<SavedWindowState>(this);
  cursor: Position = { line: 1, col: 0 };
  options: WindowOptions | undefined = undefined;
  overrides: ReadonlySet<string> = new Set();

  constructor(readonly window: Window | undefined) {}
}

export class Stays {
  /** Newest first. */
  all: SavedWindowState[] = [];
}

/** Finds or makes the stay, and makes it the newest. */
export function stayIn(buffer: TextBuffer, window: Window | undefined): SavedWindowState {
  const stays = buffer.state.get(Stays);
  const stay = stays.all.find((each) => each.window === window) ?? new SavedWindowState(window);
  const isClosed = (each: SavedWindowState): boolean => each.window?.isClosed ?? true;
  const others = stays.all.filter((each) => each !== stay);
  const newestClosed = others.find(isClosed);
  stays.all = [stay, ...others.filter((each) => !isClosed(each) || each === newestClosed)];
  return stay;
}

/** With `keepsOldCursor`, a cursor in the first line is taken for one that never moved, and is not noted. */
export function saveStay(window: Window, keepsOldCursor = false): void {
  const stay = stayIn(window.buffer, window);
  if (!keepsOldCursor || window.cursor.line > 1) stay.cursor = window.cursor;
  noteOptions(window, stay);
}

/** Notes the window's options, and what other parts keep, such as its folds. */
export function noteOptions(window: Window, stay = new SavedWindowState(window)): SavedWindowState {
  stay.options = { ...window.options };
  stay.overrides = new Set(window.overrides);
  window.editor.state.get(Workspace).onSaveStay.emit(window, stay);
  return stay;
}

/** Where the cursor last was in a buffer, in the current window if it was ever there. */
export function lastCursorIn(buffer: TextBuffer): Position {
  const { all } = buffer.state.get(Stays);
  return (all.find((stay) => stay.window === buffer.editor.window) ?? all[0])?.cursor ?? { line: 1, col: 0 };
}

function stayToResume(window: Window): SavedWindowState | undefined {
  const { buffer } = window;
  const isLive = (stay: SavedWindowState): boolean => stay.window?.buffer === buffer && !stay.window.isClosed;
  // The options of diff mode would be out of place in another tab page.
  const isForeignDiff = (stay: SavedWindowState): boolean =>
    !!stay.options?.diff && !window.tab?.windows.some((w) => w === stay.window);
  const usable = buffer.state.get(Stays).all.filter((stay) => !isForeignDiff(stay));
  const own = usable.find((stay) => stay.window === window && stay.options);
  const stay = own ?? usable.find((each) => each.options || (isLive(each) && each.window !== window));
  return stay?.window && !own && isLive(stay) ? noteOptions(stay.window) : stay;
}

/** Puts another buffer in a window, with the options that it last had in one. No event happens. */
export function putInWindow(window: Window, buffer: TextBuffer): void {
  const { editor, buffer: old } = window;
  const { onShowBuffer, onResumeStay } = editor.state.get(Workspace);
  window.buffer = buffer;
  const stay = stayToResume(window);
  takeOptions(window, stay?.options ?? window.globalOptions, stay?.overrides ?? []);
  if (editor.options.foldlevelstart >= 0) window.options.foldlevel = editor.options.foldlevelstart;
  resetView(window);
  onShowBuffer.emit(window, old);
  if (stay) onResumeStay.emit(window, stay);
}

/** These stay with the window whatever buffer it shows, and a split does not take them along. */
const OF_WINDOW_ALONE = ['previewwindow', 'winfixheight', 'winfixwidth'];

/** Gives a window the options that another had. */
export function takeOptions(window: Window, options: WindowOptions, overrides: Iterable<string>): void {
  const own: Record<string, OptionValue> = window.options;
  const values: Record<string, OptionValue> = (window.options = { ...options, scroll: window.options.scroll });
  const isOwn = (name: string): boolean => OF_WINDOW_ALONE.includes(name);
  for (const name of OF_WINDOW_ALONE) values[name] = own[name];
  window.overrides = new Set([...window.overrides].filter(isOwn).concat([...overrides].filter((name) => !isOwn(name))));
  for (const option of ALL_OPTIONS) {
    if (option.home !== 'window' || !option.traits.globalLocal || window.overrides.has(option.name)) continue;
    values[option.name] = readGlobal(window.editor, option, { window, buffer: window.buffer });
  }
}

export function resetView(window: Window): void {
  window.moveTo({ line: 1, col: 0 });
  window.topLine = 1;
  window.topFill = window.leftColumn = window.skipColumns = 0;
}
