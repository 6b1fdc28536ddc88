// Patterns inside commands: where `/pat/` ends.
import type { Bytes } from '../base/bytes.ts';
import { collectionEnd } from './collection.ts';

interface Delimited {
  readonly source: Bytes;
  /** The offset after the closing delimiter, or the length of the text without one. */
  readonly end: number;
  readonly isClosed: boolean;
}

/** What opens a collection after these items. */
const OPENER_AFTER: Readonly<Record<Bytes, Bytes>> = { '\\v': '[', '\\V': '\\[' };

/** Reads a pattern that starts at `from` and ends at `delimiter`. Between `?`s, `\?` becomes a plain `?`. */
export function readPatternUntil(text: Bytes, from: number, delimiter: string, magic = true): Delimited {
  let opener = magic ? '[' : '\\[';
  const pieces: Bytes[] = [];
  let [pieceStart, at] = [from, from];
  // A backslash with its char is one token, and so is a whole collection. No delimiter counts inside a token.
  while (at < text.length && text[at] !== delimiter) {
    const token = text[at] === '\\' ? text.slice(at, at + 2) : text[at];
    if (token === '\\?' && delimiter === '?') {
      pieces.push(text.slice(pieceStart, at));
      pieceStart = at + 1;
    }
    at = token === opener ? collectionEnd(text, at + 1) + 1 : at + token.length;
    if (token.length > 1) opener = OPENER_AFTER[token] ?? opener;
  }
  const source = pieces.join('') + text.slice(pieceStart, at);
  return { source, end: Math.min(at + 1, text.length), isClosed: at < text.length };
}

/** Reads `/pat/`, where the char at `at` is the delimiter. */
export const readDelimited = (text: Bytes, at: number, magic = true): Delimited =>
  readPatternUntil(text, at + 1, text[at], magic);

/** A pattern that matches `text` itself, with 'magic' on. */
export const escapePattern = (text: Bytes): Bytes => text.replace(/[\\^$.*[~]/g, '\\$&');
