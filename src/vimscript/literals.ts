// Numbers, Blobs and Strings as they are written in a script.
import { type Bytes, fromBuffer } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { parseKeyName } from '../base/keys.ts';
import { encodeChar } from '../base/utf8.ts';
import { readNumber } from './numbers.ts';
import type { Reader } from './reader.ts';
import { constant, type Expression } from './syntax.ts';
import { VimFloat, type VimNumber } from './values.ts';

const SMALL_DECIMAL = /(?:0|[1-9]\d{0,8})(?![\w.'])/y;
const FLOAT = /\d+\.\d+(?:[eE][-+]?\d+)?(?![\da-zA-Z.])/y;
const FRACTION = /\.\d+(?:[eE][-+]?\d+)?(?![\da-zA-Z.])/y;
const BLOB = /0[zZ](?:[\da-fA-F]{2}(?:\.(?=[\da-fA-F]))?)*/y;
const QUOTED_DIGITS = /0[xX][\da-fA-F]+(?:'[\da-fA-F]+)*|0[bB][01]+(?:'[01]+)*|0[oO][0-7]+(?:'[0-7]+)*|\d+(?:'\d+)*/y;

function readInteger(reader: Reader): VimNumber | undefined {
  if (reader.version >= 4) {
    const digits = reader.read(QUOTED_DIGITS).replaceAll("'", '');
    return readNumber(digits.replace(/^0+(?=\d)/, ''))?.value;
  }
  const number = readNumber(reader.text, reader.at);
  if (number) reader.at = number.end;
  return number?.value;
}

/** After a `.` operator there are no Floats, so that `1 . 2.3` joins three Numbers. */
export function parseNumber(reader: Reader, allowsFloat: boolean): Expression {
  const start = reader.at;
  const plain = reader.read(SMALL_DECIMAL);
  if (plain) return constant(Number(plain));
  const float = allowsFloat && (reader.read(FLOAT) || reader.read(FRACTION));
  if (float) return constant(new VimFloat(Number(float)));
  const blob = reader.read(BLOB);
  if (blob) {
    if (reader.sees(/[\da-fA-F]/y)) fail(E.oddBlobLiteral);
    return { kind: 'blob', bytes: fromBuffer(Buffer.from(blob.slice(2).replaceAll('.', ''), 'hex')) };
  }
  const value = readInteger(reader);
  if (value === undefined || reader.sees(/[\da-zA-Z]/y)) fail(E.invalidExpression(reader.text.slice(start)));
  return constant(value);
}

const ESCAPES: Readonly<Record<string, Bytes>> = { b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };
const CODE = /[xX][\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}/y;

/** What follows a backslash in a double-quoted String. */
function readEscape(reader: Reader): Bytes {
  const code = reader.read(CODE);
  if (/^[uU]/.test(code)) return encodeChar(parseInt(code.slice(1), 16));
  if (code) return String.fromCharCode((/^\d/.test(code) ? parseInt(code, 8) : parseInt(code.slice(1), 16)) & 0xff);
  const named = reader.peek() === '<' && parseKeyName(reader.text, reader.at);
  if (named) {
    reader.at = named.end;
    return named.key;
  }
  const char = reader.readTo(reader.at + 1);
  return ESCAPES[char] ?? char;
}

/** A String ends at its first NUL. */
const beforeNul = (text: Bytes): Bytes => (text.includes('\0') ? text.slice(0, text.indexOf('\0')) : text);

/** Reads up to the closing quote or, in a template, up to a single brace. `start` is where the String began. */
function readCharacters(reader: Reader, quote: Bytes, start: number, isTemplate: boolean): Bytes {
  const plain = quote === '"' ? /[^"\\{}]*/y : /[^'{}]*/y;
  for (let text = ''; ;) {
    text += reader.read(plain);
    const char = reader.peek();
    if (char === '') {
      const missing = quote === '"' ? E.missingDoubleQuote : E.missingSingleQuote;
      fail(`${missing}: ${reader.text.slice(start)}`);
    }
    if (reader.take('\\')) text += readEscape(reader);
    else if (char !== quote && !isTemplate) text += reader.readTo(reader.at + 1);
    else if (char !== '"' && reader.take(char + char)) text += char;
    else return beforeNul(text);
  }
}

export function parseString(reader: Reader): Expression {
  const quote = reader.readTo(reader.at + 1);
  const text = readCharacters(reader, quote, reader.at - 1, false);
  reader.at++;
  return constant(text);
}

type Parse = (reader: Reader) => Expression;

/** The `{expr}` of a template. */
function parsePlaceholder(reader: Reader, parse: Parse): Expression {
  const { rest } = reader;
  if (reader.take('}')) fail(E.strayCloseBrace(reader.text));
  reader.at++;
  if (reader.skipBlanks().peek() === '') fail(E.unclosedInterpolation(rest));
  const expression = parse(reader);
  return reader.skipBlanks().take('}') ? expression : fail(E.unclosedInterpolation(rest));
}

/** `$"…"` or `$'…'`. */
export function parseTemplate(reader: Reader, parse: Parse): Expression {
  const quote = reader.readTo(reader.at + 2)[1];
  const start = reader.at - 1;
  const parts: Expression[] = [];
  for (;;) {
    parts.push(constant(readCharacters(reader, quote, start, true)));
    if (reader.take(quote)) return { kind: 'template', parts };
    parts.push(parsePlaceholder(reader, parse));
  }
}

/** A line of a here document with `eval`. */
export function parseTemplateLine(reader: Reader, parse: Parse): Expression {
  const parts: Expression[] = [];
  for (;;) {
    parts.push(constant(reader.read(/(?:[^{}]|\{\{|\}\})*/y).replace(/([{}])\1/g, '$1')));
    if (reader.peek() === '') return { kind: 'template', parts };
    parts.push(parsePlaceholder(reader, parse));
  }
}
