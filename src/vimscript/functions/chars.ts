// Functions that see a String as characters or as screen cells.
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { charClass } from '../../base/char-set.ts';
import { E, fail } from '../../base/errors.ts';
import {
  charLength,
  clusterLength,
  codeAt,
  countChars,
  countClusters,
  encodeChar,
  isInvalidAt,
  splitChars,
} from '../../base/utf8.ts';
import { clusterWidth, vcolAt } from '../../base/width.ts';
import type { Builtin, ScriptContext } from '../builtin.ts';
import { needList, needNumber, needString, toInt, toText } from '../convert.ts';
import { listOf, type Value } from '../values.ts';
import { emptyList, intOr, strictBool } from './arguments.ts';

type Measure = (text: Bytes, at: number) => number;

/** The byte offset `count` chars after `from`; -1 when the text is shorter. */
function skip(text: Bytes, from: number, count: number, measure: Measure): number {
  let at = from;
  for (let left = count; left > 0; left--) {
    if (at >= text.length) return -1;
    at += measure(text, at);
  }
  return at;
}

const byteIndex = ([text, index]: Value[], measure: Measure): number =>
  toInt(index) < 0 ? -1 : skip(toText(text), 0, toInt(index), measure);

function charIndex([source, index, countsComposing]: Value[]): number {
  const text = needString(source, 1);
  const offset = needNumber(index, 2);
  const measure = strictBool(countsComposing, 3) ? charLength : clusterLength;
  if (offset > text.length) return -1;
  let count = -1;
  for (let at = 0; at <= offset; at += at < text.length ? measure(text, at) : 1) count++;
  return count;
}

function skipsComposing(value: Value | undefined): boolean {
  const number = intOr(value, 0);
  return number === 0 || number === 1 ? number === 1 : fail(E.usingNumberAsBool(number));
}

function charPart([source, start, length, whole]: Value[]): Bytes {
  const text = toText(source);
  const measure = skipsComposing(whole) ? clusterLength : charLength;
  const from = skip(text, 0, toInt(start), measure);
  if (from < 0) return '';
  const end = length === undefined ? -1 : skip(text, from, toInt(length) + Math.min(toInt(start), 0), measure);
  return text.slice(from, end < 0 ? undefined : end);
}

function charCodeAt(args: Value[]): number {
  const text = toText(args[0]);
  const at = byteIndex(args, charLength);
  return at < 0 || at >= text.length ? -1 : codeAt(text, at);
}

function codeToChar(value: Value): Bytes {
  const code = toInt(value) | 0;
  return code < 0x80 ? String.fromCharCode(code & 0xff).replace('\0', '') : encodeChar(code);
}

/** Unlike on the screen, a control char or an invalid byte counts as one cell. */
function plainWidth([source]: Value[], { widthRules }: ScriptContext): number {
  const text = toText(source);
  let width = 0;
  for (let at = 0; at < text.length; at += clusterLength(text, at)) {
    width += text.charCodeAt(at) < 0x80 || isInvalidAt(text, at) ? 1 : clusterWidth(text, at, widthRules);
  }
  return width;
}

function displayWidth([source, column]: Value[], { widthRules, buffer }: ScriptContext): number {
  const text = stringToLine(toText(source));
  const start = intOr(column, 0);
  return vcolAt(text, text.length, buffer.tabStops, widthRules, start) - start;
}

export const CHAR_FUNCTIONS: readonly Builtin<
  ScriptContext & { readonly buffer: { readonly keywords: Readonly<Uint8Array> } }
>[] = [
  {
    name: 'byteidx',
    signature: '(string: string, nr: number): number',
    help: 'the byte index of a character',
    onError: -1,
    run: (args) => byteIndex(args, clusterLength),
  },
  {
    name: 'byteidxcomp',
    signature: '(string: string, nr: number): number',
    help: 'like byteidx(), counting composing characters apart',
    onError: -1,
    run: (args) => byteIndex(args, charLength),
  },
  {
    name: 'char2nr',
    signature: '(string: string, utf8?: bool): number',
    help: 'the code of the first character',
    run: ([text]) => (toText(text) ? codeAt(toText(text), 0) : 0),
  },
  {
    name: 'charclass',
    signature: '(string: string): number',
    help: 'the kind of the first character: 0 blank, 1 punctuation, 2 word, 3 emoji, or a script',
    run: ([text], { buffer }) => (needString(text, 1) ? charClass(codeAt(toText(text), 0), buffer.keywords) : 0),
  },
  {
    name: 'charidx',
    signature: '(string: string, idx: number, countcc?: bool): number',
    help: 'the character index of a byte',
    onError: -1,
    run: charIndex,
  },
  {
    name: 'list2str',
    signature: '(list: list<number>, utf8?: bool): string',
    help: 'a String from character codes',
    onError: '',
    run: ([codes]) => needList(codes, 1).items.map(codeToChar).join(''),
  },
  {
    name: 'nr2char',
    signature: '(nr: number, utf8?: bool): string',
    help: 'the character with a code',
    onError: '',
    run: ([code]) => codeToChar(code),
  },
  {
    name: 'str2list',
    signature: '(string: string, utf8?: bool): list<number>',
    help: 'the codes of the characters',
    onError: emptyList,
    run: ([text]) => listOf(splitChars(toText(text)).map((char) => codeAt(char, 0))),
  },
  {
    name: 'strcharlen',
    signature: '(string: number|string): number',
    help: 'the number of characters, not counting composing ones',
    run: ([text]) => countClusters(toText(text)),
  },
  {
    name: 'strcharpart',
    signature: '(string: string, start: number, len?: number, skipcc?: bool): string',
    help: 'a part of a String, counted in characters',
    onError: '',
    run: charPart,
  },
  {
    name: 'strchars',
    signature: '(string: string, skipcc?: bool): number',
    help: 'the number of characters',
    run: ([text, whole]) => (skipsComposing(whole) ? countClusters : countChars)(toText(text)),
  },
  {
    name: 'strdisplaywidth',
    signature: '(string: string, col?: number): number',
    help: 'the cells that a String takes on the screen',
    run: displayWidth,
  },
  {
    name: 'strgetchar',
    signature: '(string: string, index: number): number',
    help: 'the code of the character at an index, or -1',
    onError: -1,
    run: charCodeAt,
  },
  {
    name: 'strwidth',
    signature: '(string: string): number',
    help: 'the cells of a String, a tab counting as one',
    run: plainWidth,
  },
];
