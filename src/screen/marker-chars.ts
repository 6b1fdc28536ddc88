// The values of 'listchars' and 'fillchars'.
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { codeAt, encodeChar, splitChars } from '../base/utf8.ts';
import { codeWidth, type WidthRules } from '../base/width.ts';

const LIST_NAMES = [
  'eol',
  'tab',
  'space',
  'multispace',
  'lead',
  'leadmultispace',
  'trail',
  'extends',
  'precedes',
  'conceal',
  'nbsp',
] as const;

const FILL_DEFAULTS = {
  stl: ' ',
  stlnc: ' ',
  vert: ' ',
  fold: '-',
  foldopen: '-',
  foldclose: '+',
  foldsep: '|',
  diff: '-',
  eob: '~',
  lastline: '@',
};

export type ListChars = Readonly<Partial<Record<(typeof LIST_NAMES)[number], readonly Bytes[]>>>;
export type FillChars = Readonly<typeof FILL_DEFAULTS>;

/** A comma can be the one char of an item, but cannot be part of a run of them. */
const ITEM = /(\w+):((?:[^,]|(?<!multispace:),)[^,]*)(?:,|$)/y;
const TAB_ITEM = /(tab):((?:\\x\w\w|\\u\w{4}|\\U\w{8}|[^][\x80-\xbf]*){2}[^,]*)(?:,|$)/y;
const ESCAPED_CHAR = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/g;

const wrongCount = (name: string): never => fail(E.wrongCharCountInField(name));

function parseItems(value: Bytes, names: readonly string[], rules: WidthRules): Record<string, Bytes[]> {
  const items: Record<string, Bytes[]> = {};
  for (let at = 0; at < value.length;) {
    const form = value.startsWith('tab:', at) ? TAB_ITEM : ITEM;
    form.lastIndex = at;
    const name = names.find((each) => value.startsWith(`${each}:`, at)) ?? fail(E.invalidArgument);
    const [whole, , text] = form.exec(value) ?? wrongCount(name);
    const chars = splitChars(text.replace(ESCAPED_CHAR, (_, x, u, long) => encodeChar(parseInt(x ?? u ?? long, 16))));
    const most = name === 'tab' ? 3 : name.endsWith('multispace') ? Infinity : 1;
    if (chars.some((char) => codeWidth(codeAt(char, 0), rules) !== 1)) fail(E.wrongCharacterWidthForField(name));
    if (chars.length > most) wrongCount(name);
    items[name] = chars;
    at += whole.length;
  }
  return items;
}

/** Each throws for a bad value. */
export const parseListChars = (value: Bytes, rules: WidthRules): ListChars => parseItems(value, LIST_NAMES, rules);

export function parseFillChars(value: Bytes, rules: WidthRules): FillChars {
  const items = Object.entries(parseItems(value, Object.keys(FILL_DEFAULTS), rules));
  return { ...FILL_DEFAULTS, ...Object.fromEntries(items.map(([name, [char]]) => [name, char])) };
}

class ParsedChars {
  readonly lists = new Map<Bytes, ListChars>();
  readonly fills = new Map<Bytes, FillChars>();
}

function cached<Chars>(
  known: Map<Bytes, Chars>,
  value: Bytes,
  { widthRules }: Editor,
  parse: (value: Bytes, rules: WidthRules) => Chars,
): Chars {
  // The value was checked when it was set, which 'ambiwidth' must not undo in the middle of a redraw.
  const chars = known.get(value) ?? parse(value, { ...widthRules, wideAmbiguous: false, overrides: [] });
  known.set(value, chars);
  return chars;
}

const allListChars = ({ editor }: Window, value: Bytes): ListChars =>
  cached(editor.state.get(ParsedChars).lists, value, editor, parseListChars);

/** None without 'list'. */
export const listCharsOf = (window: Window): ListChars =>
  allListChars(window, window.options.list ? window.options.listchars : '');

/** What shows in place of concealed text that has `own` as its char, or '' for none. 'list' does not matter here. */
export function concealMark(window: Window, own: Bytes): Bytes {
  const { conceallevel, listchars } = window.options;
  if (conceallevel === 1) return own || (allListChars(window, listchars).conceal?.[0] ?? ' ');
  return conceallevel === 2 ? own : '';
}

export const fillCharsOf = ({ editor, options }: Window): FillChars =>
  cached(editor.state.get(ParsedChars).fills, options.fillchars, editor, parseFillChars);
