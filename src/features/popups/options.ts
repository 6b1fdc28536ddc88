// A popup's options as a Dictionary.
import { toCallback } from '../../builtins/deferred.ts';
import { wordAt, type WordKind } from '../../editor/cursor-word.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { windowArg } from '../../builtins/workspace/arguments.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { needList, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { clusterAt } from '../../base/utf8.ts';
import { findType } from '../text-properties/index.ts';
import { type Bounds, CORNERS, DEFAULT_ZINDEX, NUMBER_OPTIONS, type Popup, type Sides } from './popup.ts';

const MAX_ZINDEX = 32000;
const MAX_MARGIN = 100;
const WORD_KINDS: Readonly<Record<string, WordKind | undefined>> = { word: 'word', WORD: 'WORD', expr: 'expression' };

/** What `popup_move()` takes. */
export const PLACE_OPTIONS = [
  'line',
  'col',
  'pos',
  'minwidth',
  'minheight',
  'maxwidth',
  'maxheight',
  'fixed',
  'textprop',
];

const invalid = (what: Bytes): never => fail(E.badArgument(what));

/** A number, or "cursor" with an offset. */
function readCoordinate({ window }: Editor, key: 'line' | 'col', value: Value): number {
  if (typeof value === 'number') return value;
  const text = toText(value);
  if (!text.startsWith('cursor')) fail(E.invalidValueFor(`${key}: ${text}`));
  const offset = /^cursor\s*(?:([-+])\s*(\d+))?\s*$/.exec(text) ?? fail(E.invalidExpression(text));
  const { row, column } = revealCursor(window).cursorPlace();
  const base = key === 'line' ? window.row + window.toolbarHeight + row : window.column + column;
  return base + 1 + Number((offset[1] ?? '') + (offset[2] ?? 0)) || -1;
}

function readSides(value: Value, most: number): Sides {
  const { items } = needList(value);
  const side = (index: number): number =>
    index < items.length && toInt(items[index]) >= 0 ? Math.min(toInt(items[index]), most) : 1;
  return [side(0), side(1), side(2), side(3)];
}

/** One char is for all, and of two the second is for the corners. An empty List changes nothing. */
function setBorderChars(popup: Popup, value: Value): void {
  const given = needList(value).items.map((item) => clusterAt(toText(item), 0));
  const charAt = (index: number): Bytes | undefined => (given.length > 2 ? given[index] : given.at(index < 4 ? 0 : -1));
  if (given.length > 0) popup.borderChars = Array.from({ length: 8 }, (_, index) => charAt(index) ?? '');
}

function readMask(value: Value): number[][] {
  const isArea = (item: Value): item is VimList => item instanceof VimList && item.items.length === 4;
  if (!(value instanceof VimList) || !value.items.every(isArea)) return fail(E.invalidValueFor('mask'));
  return value.items.map(({ items }) => items.map(toInt));
}

function readBounds(value: Value, line: number, column: number, word: (kind: WordKind) => Bounds | undefined): Bounds {
  if (value instanceof VimList && [2, 3].includes(value.items.length)) {
    const numbers = value.items.map(toInt);
    return numbers.length === 3 ? [numbers[0], numbers[1], numbers[2]] : [line, numbers[0], numbers[1]];
  }
  const name = toText(value);
  return (name === 'any' ? undefined : word(WORD_KINDS[name] ?? invalid(name))) ?? [line, column, column];
}

function setMoved(popup: Popup, value: Value): void {
  const { window, buffer } = popup.window.editor;
  const { line, col } = window.cursor;
  popup.movedWindow = window;
  popup.moved = readBounds(value, line, col, (kind) => {
    const word = wordAt(window.cursorLine, col, kind, buffer.keywords);
    return word && [line, word.col, word.col + word.text.length - 1];
  });
}

function setMouseMoved(popup: Popup, value: Value): void {
  const { row, column } = popup.window.editor.state.get(Events).mouse;
  popup.mouseMoved = readBounds(value, row + 1, column + 1, () => undefined);
}

function setAnchor(popup: Popup, value: Value, options: VimDict): void {
  const { editor } = popup.window;
  const window = windowArg(editor, options.get('textpropwin')) ?? editor.window;
  const type = toText(value);
  if (type !== '' && !findType(window.buffer, type)) invalid(type);
  popup.anchor = type === '' ? undefined : { type, id: toInt(options.get('textpropid') ?? 0), window };
}

const SETTERS: Readonly<Record<string, (popup: Popup, value: Value, options: VimDict) => unknown>> = {
  pos: (popup, value) => (popup.pos = CORNERS.find((corner) => corner === value) ?? invalid(toText(value))),
  title: (popup, value) => (popup.title = toText(value)),
  wrap: ({ window }, value) => (window.options.wrap = toInt(value) !== 0),
  highlight: ({ window }, value) => (window.options.wincolor = toText(value)),
  close: (popup, value) =>
    (popup.close =
      ['none', 'button', 'click'].find((how) => how === value) ?? fail(E.invalidValueFor(`close: ${toText(value)}`))),
  border: (popup, value) => (popup.border = readSides(value, 1)),
  padding: (popup, value) => (popup.padding = readSides(value, MAX_MARGIN)),
  borderchars: setBorderChars,
  hidden: (popup, value) => (popup.isHidden ||= toBool(value)),
  borderhighlight(popup, value) {
    const names = needList(value).items.map(toText);
    popup.borderGroups = names.length === 1 ? [0, 1, 2, 3].map(() => names[0]) : names;
  },
  scrollbarhighlight: (popup, value) => (popup.scrollbarGroup = toText(value)),
  thumbhighlight: (popup, value) => (popup.thumbGroup = toText(value)),
  mask: (popup, value) => (popup.mask = readMask(value)),
  moved: setMoved,
  mousemoved: setMouseMoved,
  textprop: setAnchor,
  filter: (popup, value) => (popup.filter = toCallback(popup.window.editor, value)),
  filtermode: (popup, value) => (popup.filterModes = toText(value)),
  callback: (popup, value) => (popup.callback = toCallback(popup.window.editor, value)),
};

const isNumberOption = (key: string): key is keyof typeof NUMBER_OPTIONS => Object.hasOwn(NUMBER_OPTIONS, key);

export function applyOptions(popup: Popup, options: VimDict, keys: readonly string[] = options.keys()): void {
  const { numbers, window } = popup;
  for (const key of keys) {
    const value = options.get(key);
    if (value === undefined) continue;
    if (key === 'line' || key === 'col') numbers[key] = readCoordinate(window.editor, key, value);
    else if (isNumberOption(key)) numbers[key] = Math.max(toInt(value), key === 'firstline' ? -1 : 0);
    else if (Object.hasOwn(SETTERS, key)) SETTERS[key](popup, value, options);
    if (key === 'time') popup.closesAt = numbers.time > 0 ? performance.now() + numbers.time : Infinity;
    if (key === 'cursorline') window.options.cursorline = numbers.cursorline !== 0;
  }
  popup.scrolledAtTick = 0;
  numbers.zindex = clamp(numbers.zindex || DEFAULT_ZINDEX, 1, MAX_ZINDEX);
}

function describeSides(sides: Sides): Value | undefined {
  if (sides.every((cells) => cells === 0)) return undefined;
  return listOf(sides.every((cells) => cells === 1) ? [] : [...sides]);
}

export function describeOptions(popup: Popup): VimDict {
  const { window, tab, anchor, borderGroups, borderChars, mask } = popup;
  const { editor } = window;
  return dictOf({
    ...popup.numbers,
    pos: popup.pos,
    title: popup.title,
    close: popup.close,
    wrap: Number(window.options.wrap),
    highlight: window.options.wincolor,
    tabpage: !tab ? -1 : tab === editor.tab ? 0 : editor.tabs.indexOf(tab) + 1,
    border: describeSides(popup.border),
    padding: describeSides(popup.padding),
    borderhighlight: borderGroups.some(Boolean)
      ? listOf([0, 1, 2, 3].map((side) => borderGroups[side] ?? ''))
      : undefined,
    borderchars: borderChars.length > 0 ? listOf([...borderChars]) : undefined,
    scrollbarhighlight: popup.scrollbarGroup || undefined,
    thumbhighlight: popup.thumbGroup || undefined,
    mask: mask.length > 0 ? listOf(mask.map((area) => listOf([...area]))) : undefined,
    moved: listOf([...popup.moved]),
    mousemoved: listOf([...popup.mouseMoved]),
    filter: popup.filter,
    callback: popup.callback,
    ...(anchor && { textprop: anchor.type, textpropid: anchor.id, textpropwin: anchor.window.id }),
  });
}
