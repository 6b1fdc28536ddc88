// Characters in a byte string. A "char" is one code point or one invalid byte;
// a "cluster" is a char with the composing chars after it, which is what the cursor steps over.
import type { Bytes } from './bytes.ts';
import { checkListSize } from './limits.ts';

const COMPOSING = /[\p{Mn}\p{Me}]/u;
const LAST_CODE_POINT = 0x10ffff;

const isContinuation = (text: Bytes, at: number): boolean => (text.charCodeAt(at) & 0xc0) === 0x80;

/** How many bytes a char that starts with `lead` should have. Like Vim, this allows the old five- and six-byte forms. */
export const expectedLength = (lead: number): number => (lead < 0xc0 || lead > 0xfd ? 1 : Math.clz32(~(lead << 24)));

/** The byte length of the char at `at`: 1 for an invalid byte, 0 past the end. */
export function charLength(text: Bytes, at: number): number {
  if (at >= text.length) return 0;
  const length = expectedLength(text.charCodeAt(at));
  for (let i = 1; i < length; i++) if (!isContinuation(text, at + i)) return 1;
  return length;
}

/** The code point at `at`: an invalid byte gives its own value, and the end gives 0. */
export function codeAt(text: Bytes, at: number): number {
  if (at >= text.length) return 0;
  const lead = text.charCodeAt(at);
  if (lead < 0xc0) return lead;
  const length = charLength(text, at);
  if (length === 1) return lead;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) code = (code << 6) | (text.charCodeAt(at + i) & 0x3f);
  return code;
}

export const isInvalidAt = (text: Bytes, at: number): boolean =>
  text.charCodeAt(at) >= 0x80 && charLength(text, at) === 1;

export function encodeChar(code: number): Bytes {
  if (code < 0x80) return String.fromCharCode(code & 0xff);
  let tail = '';
  let rest = code;
  do {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail;
    rest >>>= 6;
  } while (rest > 0x3f >> tail.length);
  return String.fromCharCode(((0xff80 >> tail.length) & 0xff) | rest) + tail;
}

export const isComposing = (code: number): boolean =>
  code >= 0x300 && code <= LAST_CODE_POINT && COMPOSING.test(String.fromCodePoint(code));

/** No Latin or Cyrillic letter and no Han char is a composing char, which spares them the slow test. */
const mayCompose = (lead: number): boolean => lead >= 0xcc && (lead | 1) !== 0xd1 && (lead < 0xe4 || lead > 0xe9);

export const isComposingAt = (text: Bytes, at: number): boolean =>
  at < text.length && mayCompose(text.charCodeAt(at)) && isComposing(codeAt(text, at));

/** The byte length of the cluster at `at`; 0 past the end. */
export function clusterLength(text: Bytes, at: number): number {
  if (at >= text.length) return 0;
  let end = at + 1;
  if (text.charCodeAt(at) >= 0x80) {
    end = at + charLength(text, at);
    if (end === at + 1) return 1;
  }
  while (isComposingAt(text, end)) end += charLength(text, end);
  return end - at;
}

export const clusterAt = (text: Bytes, at: number): Bytes => text.slice(at, at + clusterLength(text, at));

/** The start of the char that holds the byte at `at`. */
export function charStart(text: Bytes, at: number): number {
  let start = at;
  while (start > 0 && at - start < 5 && isContinuation(text, start)) start--;
  return start < at && start + charLength(text, start) > at ? start : at;
}

/** The start of the cluster that holds the byte at `at`. */
export function clusterStart(text: Bytes, at: number): number {
  if (at >= text.length || text.charCodeAt(at) < 0x80) return at;
  let start = charStart(text, at);
  while (start > 0 && isComposingAt(text, start)) {
    const before = charStart(text, start - 1);
    if (isInvalidAt(text, before)) break;
    start = before;
  }
  return start;
}

/** The start of the cluster before `at`; 0 at the start. */
export const previousCluster = (text: Bytes, at: number): number => (at > 0 ? clusterStart(text, at - 1) : 0);

/** The start of the last cluster; 0 for an empty text. */
export const lastCluster = (text: Bytes): number => previousCluster(text, text.length);

function splitBy(text: Bytes, lengthAt: (text: Bytes, at: number) => number): Bytes[] {
  checkListSize(text.length);
  const parts: Bytes[] = [];
  for (let at = 0; at < text.length;) parts.push(text.slice(at, (at += lengthAt(text, at))));
  return parts;
}

function countBy(text: Bytes, lengthAt: (text: Bytes, at: number) => number): number {
  let count = 0;
  for (let at = 0; at < text.length; at += lengthAt(text, at)) count++;
  return count;
}

export const splitChars = (text: Bytes): Bytes[] => splitBy(text, charLength);
export const splitClusters = (text: Bytes): Bytes[] => splitBy(text, clusterLength);
export const countChars = (text: Bytes): number => countBy(text, charLength);
export const countClusters = (text: Bytes): number => countBy(text, clusterLength);
