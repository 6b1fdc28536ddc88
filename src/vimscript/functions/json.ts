// JSON, and the looser "JS" form that leaves out quotes around keys and allows holes in arrays.
import { type Bytes, toBuffer, toBytes, toUnicode } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { encodeChar } from '../../base/utf8.ts';
import type { Builtin } from '../builtin.ts';
import { toText, typeOf } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { saturate } from '../numbers.ts';
import { Blob, Funcref, Handle, listOf, NONE, type Value, VimFloat, VimList } from '../values.ts';
import { ContainerTexts } from '../show.ts';

const MAX_DEPTH = 2000;

const encodeText = (text: Bytes): Bytes => toBytes(JSON.stringify(toUnicode(text)));

export function encodeJson(value: Value, isJs: boolean, texts = new ContainerTexts()): Bytes {
  if (typeof value === 'string') return encodeText(value);
  if (value === null || value === NONE) return 'null';
  if (typeof value !== 'object') return String(value);
  if (value instanceof VimFloat) return Number.isFinite(value.value) ? toText(value) : String(value.value);
  if (value instanceof Blob) return `[${toBuffer(value.bytes).join(',')}]`;
  if (value instanceof Funcref || value instanceof Handle) {
    fail(E.cannotJsonEncode(typeOf(value).toLowerCase().replace('funcref', 'func')));
  }
  if (texts.open.size > MAX_DEPTH) fail(E.tooDeepToShow);
  const spell = (): Bytes => encodeContainer(value, isJs, (item) => encodeJson(item, isJs, texts));
  return texts.of(value, value instanceof VimList ? '[]' : '{}', spell);
}

function encodeContainer(container: VimList | VimDict, isJs: boolean, encode: (item: Value) => Bytes): Bytes {
  if (container instanceof VimList) {
    const parts = container.items.map((item) => (isJs && item === NONE ? '' : encode(item)));
    return `[${parts.join(',')}${parts.at(-1) === '' ? ',' : ''}]`;
  }
  const name = (key: Bytes): Bytes => (isJs && /^[a-z]\w*$/i.test(key) ? key : encodeText(key));
  return `{${container
    .entries()
    .map(([key, item]) => `${name(key)}:${encode(item)}`)
    .join(',')}}`;
}

const WORDS: Readonly<Record<string, Value>> = {
  true: true,
  false: false,
  null: null,
  nan: new VimFloat(NaN),
  infinity: new VimFloat(Infinity),
  '-infinity': new VimFloat(-Infinity),
};
const ESCAPES: Readonly<Record<string, Bytes>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };
const SPACE = /[\0- ]*/y;
const WORD = /true|false|null|nan|-?infinity/iy;
const NUMBER = /-?\d+(\.\d*(e[-+]?\d+)?|e[-+]?\d+)?(?![a-z])/iy;
const BARE_KEY = /[^\0- :"']+/y;
const ESCAPE = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|\\u([\da-f]{4})|\\([^])/gi;

function unescape(_whole: string, high?: string, low?: string, single?: string, char = ''): Bytes {
  if (high && low) return toBytes(String.fromCharCode(parseInt(high, 16), parseInt(low, 16)));
  return single ? encodeChar(parseInt(single, 16)).replace('\0', '') : (ESCAPES[char] ?? char);
}

/** Reads values one after another, as they come over a channel. */
export class JsonReader {
  at = 0;
  /** Set with the error when the text stopped in the middle of a value, so that more text may mend it. */
  ranOut = false;

  constructor(
    private readonly text: Bytes,
    private readonly isJs: boolean,
  ) {}

  /** The next char that is not white space; '' at the end. */
  peek(): Bytes {
    if (this.text.charCodeAt(this.at) <= 32) this.take(SPACE);
    return this.text.charAt(this.at);
  }

  value(depth = 0): Value {
    const first = this.peek();
    if (depth > MAX_DEPTH) this.refuse();
    if (first === '[') return this.list(depth + 1);
    if (first === '{') return this.dict(depth + 1);
    if (first === '"' || (first === "'" && this.isJs)) return this.string(first);
    const number = this.take(NUMBER);
    if (number !== undefined) return /[.e]/i.test(number) ? new VimFloat(Number(number)) : saturate(BigInt(number));
    return WORDS[this.take(WORD)?.toLowerCase() ?? this.refuse()];
  }

  private list(depth: number): VimList {
    const items: Value[] = [];
    this.members(']', () => items.push(this.isJs && this.peek() === ',' ? NONE : this.value(depth)));
    return listOf(items);
  }

  private dict(depth: number): VimDict {
    const dict = new VimDict();
    this.members('}', () => {
      const key = (this.isJs ? this.take(BARE_KEY) : undefined) ?? toText(this.value(depth));
      if (this.peek() !== ':') this.refuse();
      this.at++;
      if (dict.has(key)) fail(E.duplicateKeyInJson(key));
      dict.set(key, this.isJs && /[,}]/.test(this.peek()) ? NONE : this.value(depth));
    });
    return dict;
  }

  private members(closer: Bytes, readOne: () => void): void {
    this.at++;
    while (this.peek() !== closer) {
      readOne();
      if (this.peek() === ',') this.at++;
      else if (this.peek() !== closer) this.refuse();
    }
    this.at++;
  }

  private string(quote: Bytes): Bytes {
    const { text } = this;
    const start = ++this.at;
    while (this.at < text.length && text[this.at] !== quote) this.at += text[this.at] === '\\' ? 2 : 1;
    if (this.at >= text.length) this.refuse();
    const body = text.slice(start, this.at++);
    return body.includes('\\') ? body.replace(ESCAPE, unescape) : body;
  }

  private take(token: RegExp): Bytes | undefined {
    token.lastIndex = this.at;
    return token.test(this.text) ? this.text.slice(this.at, (this.at = token.lastIndex)) : undefined;
  }

  private refuse(): never {
    const rest = this.text.slice(this.at);
    this.ranOut = /^-?[a-z]*$/i.test(rest);
    fail(E.jsonDecodeError(rest || this.text));
  }
}

export function decodeJson(text: Bytes, isJs: boolean): Value {
  const reader = new JsonReader(text, isJs);
  const value = reader.peek() === '' ? NONE : reader.value();
  return reader.peek() === '' ? value : fail(E.trailingText(text.slice(reader.at)));
}

export const JSON_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'js_decode',
    signature: '(string: string): any',
    help: 'read a value in the looser JS form of JSON',
    onError: () => NONE,
    run: ([text]) => decodeJson(toText(text), true),
  },
  {
    name: 'js_encode',
    signature: '(expr: any): string',
    help: 'write a value in the looser JS form of JSON',
    onError: '',
    run: ([value]) => encodeJson(value, true),
  },
  {
    name: 'json_decode',
    signature: '(string: string): any',
    help: 'read a value from JSON',
    onError: () => NONE,
    run: ([text]) => decodeJson(toText(text), false),
  },
  {
    name: 'json_encode',
    signature: '(expr: any): string',
    help: 'write a value as JSON',
    onError: '',
    run: ([value]) => encodeJson(value, false),
  },
];
