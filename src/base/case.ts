// Letter case, one code point to one code point, as Vim changes it.
import { type Bytes, fromBuffer, isAscii, isLetter, toBuffer } from './bytes.ts';
import { charLength, codeAt, encodeChar } from './utf8.ts';

const DOTTED_CAPITAL_I = 0x130;
const DOTLESS_I = 0x131;

function mapCode(code: number, change: (char: string) => string): number {
  if (code > 0x10ffff) return code;
  const changed = change(String.fromCodePoint(code));
  const first = changed.codePointAt(0) ?? code;
  return changed.length === (first > 0xffff ? 2 : 1) ? first : code;
}

export function upperCode(code: number): number {
  if (code < 0x80) return code >= 97 && code <= 122 ? code - 32 : code;
  return mapCode(code, (char) => char.toUpperCase());
}

export function lowerCode(code: number): number {
  if (code < 0x80) return code >= 65 && code <= 90 ? code + 32 : code;
  return code === DOTTED_CAPITAL_I ? 105 : mapCode(code, (char) => char.toLowerCase());
}

/** The form under which two codes compare equal when case is ignored. */
export const foldCode = (code: number): number =>
  code === DOTTED_CAPITAL_I || code === DOTLESS_I ? code : lowerCode(upperCode(code));

export const isUpperCode = (code: number): boolean => lowerCode(code) !== code;

export const isLowerCode = (code: number): boolean => upperCode(code) !== code || code === 0xdf;

/** Maps each char through `change`; invalid bytes stay as they are. */
function mapChars(text: Bytes, change: (code: number) => number): Bytes {
  let result = '';
  for (let at = 0; at < text.length;) {
    const length = charLength(text, at);
    const code = codeAt(text, at);
    result += length === 1 && code >= 0x80 ? text[at] : encodeChar(change(code));
    at += length;
  }
  return result;
}

/** JS changes a whole text much faster, but not as Vim does if a byte is invalid, a char becomes two, or a sigma ends a word. */
function mapWhole(text: Bytes, change: (chars: string) => string, changeCode: (code: number) => number): Bytes {
  if (isAscii(text)) return change(text);
  const chars = toBuffer(text).toString();
  const changed = change(chars);
  const isExact = changed.length === chars.length && !/[\ufffd\u03c2]/.test(changed);
  return isExact ? fromBuffer(Buffer.from(changed)) : mapChars(text, changeCode);
}

export const toUpper = (text: Bytes): Bytes => mapWhole(text, (chars) => chars.toUpperCase(), upperCode);

export const capitalized = (text: Bytes): Bytes =>
  toUpper(text.slice(0, charLength(text, 0))) + text.slice(charLength(text, 0));

export const toLower = (text: Bytes): Bytes => mapWhole(text, (chars) => chars.toLowerCase(), lowerCode);

/** The keys that change case make a capital of the sharp s, which `toupper()` leaves alone. */
const capitalCode = (code: number): number => (code === 0xdf ? 0x1e9e : upperCode(code));

const swapCode = (code: number): number => (isLowerCode(code) ? capitalCode(code) : lowerCode(code));

export function swapCase(text: Bytes): Bytes {
  const bytes = toBuffer(text);
  for (let at = 0; at < bytes.length; at++) if (isLetter(bytes[at])) bytes[at] ^= 32;
  return fromBuffer(bytes).replace(/[\x80-\xff]+/g, (run) => mapChars(run, swapCode));
}

/** Only for `A` to `Z`, as sorting without regard to case does it. */
export const foldAscii = (text: Bytes): Bytes =>
  isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());

export const foldCase = (text: Bytes): Bytes => (isAscii(text) ? text.toLowerCase() : mapChars(text, foldCode));
