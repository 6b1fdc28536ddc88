// Letter case, one code point to one code point, as Vim changes it.
import { type Bytes, isAscii } from './bytes.ts';
import { charLength, codeAt, encodeChar } from './utf8.ts';

const DOTTED_CAPITAL_I = 0x130;
const DOTLESS_I = 0x131;

function mapCode(code: number, change: (char: string) => string): number {
  if (code > 0x10ffff) return code;
  const changed = [...change(String.fromCodePoint(code))];
  return changed.length === 1 ? (changed[0].codePointAt(0) ?? code) : code;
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
export function mapChars(text: Bytes, change: (code: number) => number): Bytes {
  let result = '';
  for (let at = 0; at < text.length;) {
    const length = charLength(text, at);
    const code = codeAt(text, at);
    result += length === 1 && code >= 0x80 ? text[at] : encodeChar(change(code));
    at += length;
  }
  return result;
}

export const toUpper = (text: Bytes): Bytes => (isAscii(text) ? text.toUpperCase() : mapChars(text, upperCode));

export const toLower = (text: Bytes): Bytes => (isAscii(text) ? text.toLowerCase() : mapChars(text, lowerCode));

export const foldCase = (text: Bytes): Bytes => (isAscii(text) ? text.toLowerCase() : mapChars(text, foldCode));
