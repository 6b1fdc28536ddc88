// Byte strings: JS strings that hold one UTF-8 byte in each code unit, so offsets agree with Vim's columns.

/**
 * The brand is optional so that literals, slices and concatenations need no cast;
 * it still stops a `Unicode` string from being passed as `Bytes`, and the reverse.
 */
export type Bytes = string & { readonly form?: 'bytes' };

/** An ordinary JS string. Only the edges (display, the public API, libraries) see these. */
export type Unicode = string & { readonly form?: 'unicode' };

/** The longest string that an operation may build; V8 aborts a little above it. */
export const MAX_STRING_BYTES = 500_000_000;

const NOT_ASCII = /[^\x00-\x7f]/;

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);

export const toBytes = (text: Unicode): Bytes => (isAscii(text) ? `${text}` : Buffer.from(text).toString('latin1'));

/** Invalid bytes become U+FFFD. */
export const toUnicode = (text: Bytes): Unicode => (isAscii(text) ? `${text}` : toBuffer(text).toString());

export const toBuffer = (text: Bytes): Buffer => Buffer.from(text, 'latin1');

export const isUtf8 = (text: Bytes): boolean => toBytes(toUnicode(text)) === text;

export const fromBuffer = (buffer: Buffer): Bytes => buffer.toString('latin1');

/** A line holds NUL as itself; a script String holds it as a line feed, as in Vim. */
export const lineToString = (line: Bytes): Bytes => (line.includes('\0') ? line.replaceAll('\0', '\n') : line);

export const stringToLine = (text: Bytes): Bytes => (text.includes('\n') ? text.replaceAll('\n', '\0') : text);

/** Takes a byte value; NaN (past the end) is not blank. */
export const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

export const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

export const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** The offset of the first byte at or after `from` that is neither space nor tab. */
export function skipBlanks(text: Bytes, from = 0): number {
  let at = from;
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
}

export function skipNonBlanks(text: Bytes, from = 0): number {
  let at = from;
  while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
  return at;
}

export const trimStart = (text: Bytes): Bytes => text.slice(skipBlanks(text));

export function trimEnd(text: Bytes): Bytes {
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export const trim = (text: Bytes): Bytes => trimEnd(trimStart(text));
