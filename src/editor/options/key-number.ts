// 'wildchar' and 'wildcharm' hold a key as a Number: a char as its code, and a special key as a negative number.
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, isSpecialKey, type Key, parseKeys, SPECIAL } from '../../base/keys.ts';
import { codeAt, encodeChar } from '../../base/utf8.ts';

/** Reads `<Tab>`, `^I` or one char; 0 for anything else. */
export function keyOfOption(text: Bytes): number {
  const key = /^\^.$/.test(text) ? ctrl(text[1]) : parseKeys(text);
  if (isSpecialKey(key)) return key.length === 3 ? -(key.charCodeAt(1) + (key.charCodeAt(2) << 8)) : 0;
  return key === encodeChar(codeAt(key, 0)) ? codeAt(key, 0) : 0;
}

export const keyFromNumber = (number: number): Key =>
  number < 0 ? SPECIAL + String.fromCharCode(-number & 0xff, -number >> 8) : encodeChar(number);
