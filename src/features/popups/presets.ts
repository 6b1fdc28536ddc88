// The kinds of popup that have a function or a command of their own, and the standard filters.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { Funcref, listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type Key, keyName } from '../../base/keys.ts';
import { createPopup, setPopupText } from './create.ts';
import { groupIfDefined } from './draw.ts';
import { applyOptions } from './options.ts';
import { type Popup, Popups } from './popup.ts';
import { Window } from '../../editor/window.ts';

const ECHO_SECONDS = 3;

interface Preset {
  readonly help: string;
  defaults(editor: Editor, options: VimDict): Record<string, Value>;
}

const dialog = (): Record<string, Value> => ({
  pos: 'center',
  zindex: 200,
  drag: 1,
  mapping: 0,
  border: listOf([]),
  padding: listOf([0, 1, 0, 1]),
});

/** The first row below the notifications that are there. */
function freeLine(editor: Editor): number {
  const boxes = editor.state
    .get(Popups)
    .shown.flatMap(({ role, box }) => (role === 'notification' && box ? [box] : []));
  return Math.max(0, ...boxes.map(({ row, height }) => row + height)) + 1;
}

export const PRESETS: Readonly<Record<string, Preset>> = {
  create: { help: 'open a popup window, and give its id', defaults: () => ({}) },
  atcursor: {
    help: 'open a popup by the cursor, until that moves away',
    defaults({ window }, options) {
      const isInTopRow = window.row + revealCursor(window).cursorPlace().row === 0;
      const goesBelow = isInTopRow || String(options.get('pos')).startsWith('top');
      const place = goesBelow ? { pos: 'topleft', line: 'cursor+1' } : { pos: 'botleft', line: 'cursor-1' };
      return { ...place, col: 'cursor', moved: 'WORD' };
    },
  },
  beval: {
    help: 'open a popup by the mouse pointer, until that moves away',
    defaults(editor) {
      const { row, column } = editor.state.get(Events).mouse;
      return { pos: row > 0 ? 'botleft' : 'topleft', line: row > 0 ? row : 2, col: column + 1, mousemoved: 'WORD' };
    },
  },
  dialog: { help: 'open a popup with a border in the middle of the screen', defaults: dialog },
  menu: {
    help: 'open a popup in which the user picks a line',
    defaults: () => ({
      ...dialog(),
      wrap: 0,
      cursorline: 1,
      filter: new Funcref('popup_filter_menu'),
    }),
  },
  notification: {
    help: 'show a popup at the top for three seconds',
    defaults: (editor) => ({
      line: freeLine(editor),
      col: 10,
      minwidth: 20,
      time: 3000,
      tabpage: -1,
      zindex: 300,
      drag: 1,
      close: 'click',
      highlight: groupIfDefined(editor, 'PopupNotification', 'WarningMsg'),
      border: listOf([]),
      padding: listOf([0, 1, 0, 1]),
    }),
  },
};

/** `preset` is the name of a function without its `popup_`. */
export function openPopup(editor: Editor, preset: string, what: Value, options: VimDict): Window {
  const popup = createPopup(editor, what, options, dictOf(PRESETS[preset].defaults(editor, options)));
  if (preset === 'notification') popup.role = preset;
  return popup.window;
}

const isOneOf = (key: Key, names: string): boolean => names.split(' ').includes(keyName(key));

export function filterMenu(popup: Popup, key: Key): void {
  const { window } = popup;
  const popups = window.editor.state.get(Popups);
  const step = Number(isOneOf(key, 'j J <Down> <C-N>')) - Number(isOneOf(key, 'k K <Up> <C-P>'));
  const { lineCount } = window.buffer;
  const line = ((window.cursor.line - 1 + step + lineCount) % lineCount) + 1;
  window.moveTo({ line, col: 0 });
  if (isOneOf(key, 'x X <Esc> <C-C>')) popups.finish(popup, -1);
  else if (isOneOf(key, '<Space> <CR> <NL> <kEnter>')) popups.finish(popup, line);
}

export function filterYesNo(popup: Popup, key: Key): void {
  const isYes = isOneOf(key, 'y Y');
  if (isYes || isOneOf(key, 'n N x X <Esc>')) popup.window.editor.state.get(Popups).finish(popup, Number(isYes));
}

/** `:echowindow`: adds a line to the popup at the bottom of the screen. */
export function echoInWindow(editor: Editor, text: Bytes, seconds = ECHO_SECONDS): void {
  const { lines, columns, cmdheight } = editor.options;
  const known = editor.state.get(Popups).withRole('echo');
  const earlier = known && !known.isHidden ? known.window.buffer.text.lines() : [];
  const look = {
    pos: 'botleft',
    col: 1,
    tabpage: -1,
    zindex: 300,
    firstline: -1,
    scrollbar: 0,
    border: listOf([1, 0, 0, 0]),
  };
  const popup = known ?? createPopup(editor, '', dictOf(look), new VimDict());
  const size = { line: lines - cmdheight, minwidth: columns, maxheight: Math.floor(lines / 3) };
  const highlight = groupIfDefined(editor, 'MessageWindow', 'WarningMsg');
  applyOptions(popup, dictOf({ ...size, highlight, time: seconds * 1000 }));
  setPopupText(popup, listOf([...earlier, text]));
  Object.assign(popup, { role: 'echo', isHidden: false });
  editor.messages.remember(text, undefined);
  editor.messages.onText.emit(`\n${text}`);
}
