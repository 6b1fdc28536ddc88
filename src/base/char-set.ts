// The sets that 'iskeyword', 'isident', 'isfname' and 'isprint' describe, and the classes that words are made of.
import { type Bytes, isDigit, skipBlanks } from './bytes.ts';
import { isLowerCode, isUpperCode } from './case.ts';
import { charLength, codeAt } from './utf8.ts';

/** Which of the codes 0 to 255 belong to a set: 1 or 0 at each index. Shared, so never written to. */
export type CharSet = Readonly<Uint8Array>;

/** Reads a value such as `@,48-57,_,^a`; undefined when it is malformed. */
export function parseCharSet(value: Bytes): CharSet | undefined {
  const set = new Uint8Array(256);
  let at = 0;
  const readCode = (): number => {
    const start = at;
    while (isDigit(value.charCodeAt(at))) at++;
    if (at > start) return Number(value.slice(start, at));
    at += charLength(value, start);
    return codeAt(value, start);
  };
  while (at < value.length) {
    const excludes = value[at] === '^' && at + 1 < value.length;
    if (excludes) at++;
    const low = readCode();
    const isRange = value[at] === '-' && at + 1 < value.length;
    if (isRange) at++;
    const high = isRange ? readCode() : low;
    if (low <= 0 || high < low || high > 255 || (at < value.length && value[at] !== ',')) return undefined;
    if (low === 64 && !isRange) fillLetters(set, excludes ? 0 : 1);
    else set.fill(excludes ? 0 : 1, low, high + 1);
    if (at === value.length - 1) return undefined;
    at = skipBlanks(value, at + 1);
  }
  return set;
}

function fillLetters(set: Uint8Array, member: number): void {
  for (let code = 65; code < 256; code++) if (isLowerCode(code) || isUpperCode(code)) set[code] = member;
}

export const BLANK_CLASS = 0;
export const PUNCTUATION_CLASS = 1;
export const WORD_CLASS = 2;
export const EMOJI_CLASS = 3;

/** Scripts written without spaces get a class each, named by a code point in them, so that words end where they meet. */
const WIDE_CLASSES: readonly (readonly [first: number, last: number, kind: number])[] = [
  [0x37e, 0x37e, PUNCTUATION_CLASS],
  [0x387, 0x387, PUNCTUATION_CLASS],
  [0x55a, 0x55f, PUNCTUATION_CLASS],
  [0x589, 0x589, PUNCTUATION_CLASS],
  [0x5be, 0x5be, PUNCTUATION_CLASS],
  [0x5c0, 0x5c0, PUNCTUATION_CLASS],
  [0x5c3, 0x5c3, PUNCTUATION_CLASS],
  [0x5f3, 0x5f4, PUNCTUATION_CLASS],
  [0x60c, 0x60c, PUNCTUATION_CLASS],
  [0x61b, 0x61b, PUNCTUATION_CLASS],
  [0x61f, 0x61f, PUNCTUATION_CLASS],
  [0x66a, 0x66d, PUNCTUATION_CLASS],
  [0x6d4, 0x6d4, PUNCTUATION_CLASS],
  [0x700, 0x70d, PUNCTUATION_CLASS],
  [0x964, 0x965, PUNCTUATION_CLASS],
  [0x970, 0x970, PUNCTUATION_CLASS],
  [0xdf4, 0xdf4, PUNCTUATION_CLASS],
  [0xe4f, 0xe4f, PUNCTUATION_CLASS],
  [0xe5a, 0xe5b, PUNCTUATION_CLASS],
  [0xf04, 0xf12, PUNCTUATION_CLASS],
  [0xf3a, 0xf3d, PUNCTUATION_CLASS],
  [0xf85, 0xf85, PUNCTUATION_CLASS],
  [0x104a, 0x104f, PUNCTUATION_CLASS],
  [0x10fb, 0x10fb, PUNCTUATION_CLASS],
  [0x1361, 0x1368, PUNCTUATION_CLASS],
  [0x166d, 0x166e, PUNCTUATION_CLASS],
  [0x1680, 0x1680, BLANK_CLASS],
  [0x169b, 0x169c, PUNCTUATION_CLASS],
  [0x16eb, 0x16ed, PUNCTUATION_CLASS],
  [0x1735, 0x1736, PUNCTUATION_CLASS],
  [0x17d4, 0x17dc, PUNCTUATION_CLASS],
  [0x1800, 0x180a, PUNCTUATION_CLASS],
  [0x2000, 0x200b, BLANK_CLASS],
  [0x200c, 0x2027, PUNCTUATION_CLASS],
  [0x2028, 0x2029, BLANK_CLASS],
  [0x202a, 0x202e, PUNCTUATION_CLASS],
  [0x202f, 0x202f, BLANK_CLASS],
  [0x2030, 0x205e, PUNCTUATION_CLASS],
  [0x205f, 0x205f, BLANK_CLASS],
  [0x2060, 0x27ff, PUNCTUATION_CLASS],
  [0x2800, 0x28ff, 0x2800],
  [0x2900, 0x2998, PUNCTUATION_CLASS],
  [0x29d8, 0x29db, PUNCTUATION_CLASS],
  [0x29fc, 0x29fd, PUNCTUATION_CLASS],
  [0x2e00, 0x2e7f, PUNCTUATION_CLASS],
  [0x3000, 0x3000, BLANK_CLASS],
  [0x3001, 0x3020, PUNCTUATION_CLASS],
  [0x3040, 0x309f, 0x3040],
  [0x30a0, 0x30ff, 0x30a0],
  [0x3300, 0x9fff, 0x4e00],
  [0xac00, 0xd7a3, 0xac00],
  [0xf900, 0xfaff, 0x4e00],
  [0xfd3e, 0xfd3f, PUNCTUATION_CLASS],
  [0xfe30, 0xfe6b, PUNCTUATION_CLASS],
  [0xff00, 0xff0f, PUNCTUATION_CLASS],
  [0xff1a, 0xff20, PUNCTUATION_CLASS],
  [0xff3b, 0xff40, PUNCTUATION_CLASS],
  [0xff5b, 0xff65, PUNCTUATION_CLASS],
  [0x1d000, 0x1d24f, PUNCTUATION_CLASS],
  [0x1d400, 0x1d7ff, PUNCTUATION_CLASS],
  [0x1f000, 0x1f946, PUNCTUATION_CLASS],
  [0x20000, 0x2a6df, 0x4e00],
  [0x2a700, 0x2b81f, 0x4e00],
  [0x2f800, 0x2fa1f, 0x4e00],
];

const EMOJI = /\p{Emoji}/u;

/** The class of a code point, as `charclass()` numbers them. A word is a run of one class. */
export function charClass(code: number, keywords: CharSet): number {
  if (code < 256) {
    if (code === 32 || code === 9 || code === 0 || code === 0xa0) return BLANK_CLASS;
    return keywords[code] ? WORD_CLASS : PUNCTUATION_CLASS;
  }
  const mayBeEmoji = (code > 0x2000 && code < 0x3300) || (code >= 0x1f000 && code < 0x20000);
  if (mayBeEmoji && EMOJI.test(String.fromCodePoint(code))) return EMOJI_CLASS;
  let low = 0;
  for (let high = WIDE_CLASSES.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (WIDE_CLASSES[middle][0] <= code) low = middle;
    else high = middle - 1;
  }
  const range = WIDE_CLASSES[low];
  return code >= range[0] && code <= range[1] ? range[2] : WORD_CLASS;
}

export const isKeywordCode = (code: number, keywords: CharSet): boolean =>
  code < 256 ? keywords[code] === 1 : charClass(code, keywords) >= WORD_CLASS;

export const isKeywordAt = (text: Bytes, at: number, keywords: CharSet): boolean =>
  isKeywordCode(codeAt(text, at), keywords);

/** Every char above 255 may be in a file name. */
export const isFileNameCode = (code: number, fileNameChars: CharSet): boolean =>
  code >= 0xa0 || fileNameChars[code] === 1;
