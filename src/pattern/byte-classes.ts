// Sets of chars as RegExp source that matches their UTF-8 bytes.
import { charClass, type CharSet, WORD_CLASS } from '../base/char-set.ts';

type Test = (code: number) => boolean;

export const escapeByte = (byte: number): string =>
  /\w/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`;

/** The bytes from `first` to `last` that pass `has`, as the inside of a RegExp class. */
export function classBody(has: Test, first = 0, last = 127): string {
  let body = '';
  for (let byte = first; byte <= last; byte++) {
    const start = byte;
    if (!has(start)) continue;
    while (byte < last && has(byte + 1)) byte++;
    body += byte > start ? `${escapeByte(start)}-${escapeByte(byte)}` : escapeByte(byte);
  }
  return body;
}

/** One alternative for all the bytes that the same tail may follow. '' stands for no match, here and in a tail. */
function branches(first: number, last: number, tailOf: (byte: number) => string): string {
  const tails = Array.from({ length: last - first + 1 }, (_, index) => tailOf(first + index));
  const sources = [...new Set(tails)]
    .filter((tail) => tail !== '')
    .map((tail) => `[${classBody((byte) => tails[byte - first] === tail, first, last)}]${tail}`);
  return sources.length > 0 ? `(?:${sources.join('|')})` : '';
}

/** The chars of two and three bytes that pass `has`. It asks about each of them, which takes some milliseconds. */
export function wideChars(has: Test): string {
  const lastByte = (start: number): string => {
    const body = classBody((byte) => has((start << 6) | (byte & 63)), 0x80, 0xbf);
    return body && `[${body}]`;
  };
  const afterLead = (lead: number): string =>
    lead < 0xe0 ? lastByte(lead & 31) : branches(0x80, 0xbf, (byte) => lastByte(((lead & 15) << 6) | (byte & 63)));
  return branches(0xc2, 0xef, afterLead) || '[]';
}

const KNOWN_WORD_CHARS = new WeakMap<CharSet, readonly string[]>();

/** `wideChars` for each class that makes words, first for the one that ASCII's keyword chars are in. */
export function wideWordChars(keywords: CharSet): readonly string[] {
  const known = KNOWN_WORD_CHARS.get(keywords);
  if (known) return known;
  const classes = new Uint16Array(0x10000).map((_, code) => charClass(code, keywords));
  const kinds = [...new Set(classes)].filter((kind) => kind >= WORD_CLASS).sort((a, b) => a - b);
  const sources = kinds.map((kind) => wideChars((code) => classes[code] === kind));
  KNOWN_WORD_CHARS.set(keywords, sources);
  return sources;
}
