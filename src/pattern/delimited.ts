// Patterns inside commands: where `/pat/` ends.
import type { Bytes } from '../base/bytes.ts';
import { collectionEnd } from './collection.ts';

interface Delimited {
  readonly source: Bytes;
  /** The offset after the closing delimiter, or the length of the text without one. */
  readonly end: number;
  readonly isClosed: boolean;
}

/** Reads a pattern that starts at `from` and ends at `delimiter`. Between `?`s, `\?` becomes a plain `?`. */
export function readPatternUntil(text: Bytes, from: number, delimiter: string, magic = true): Delimited {
  let isMagic = magic;
  let source = '';
  let copied = from;
  let at = from;
  for (; at < text.length && text[at] !== delimiter; at++) {
    if (isMagic ? text[at] === '[' : text.startsWith('\\[', at)) at = collectionEnd(text, at + 1);
    else if (text[at] === '\\' && at + 1 < text.length) {
      const letter = text[++at];
      if (letter === 'v' || letter === 'V') isMagic = letter === 'v';
      if (letter !== '?' || delimiter !== '?') continue;
      source += text.slice(copied, at - 1);
      copied = at;
    }
  }
  const isClosed = at < text.length;
  return { source: source + text.slice(copied, at), end: isClosed ? at + 1 : text.length, isClosed };
}

/** Reads `/pat/`, where the char at `at` is the delimiter. */
export const readDelimited = (text: Bytes, at: number, magic = true): Delimited =>
  readPatternUntil(text, at + 1, text[at], magic);

/** A pattern that matches `text` itself, with 'magic' on. */
export const escapePattern = (text: Bytes): Bytes => text.replace(/[\\^$.*[~]/g, '\\$&');
