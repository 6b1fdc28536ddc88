// How many screen cells text takes. A "vcol" is a 0-based count of cells from the start of the line.
import { eastAsianWidthType } from 'get-east-asian-width';
import type { Bytes } from './bytes.ts';
import type { CharSet } from './char-set.ts';
import { charLength, clusterLength, codeAt, isInvalidAt } from './utf8.ts';

/** What the options say about the look of characters. */
export interface WidthRules {
  /** 'ambiwidth' is "double". */
  readonly wideAmbiguous: boolean;
  readonly emoji: boolean;
  /** 'display' has "uhex". */
  readonly hex: boolean;
  /** 'isprint'. */
  readonly printable: CharSet;
  /** From `setcellwidths()`. */
  readonly overrides: readonly (readonly [first: number, last: number, cells: number])[];
}

/** 'tabstop', or the list of 'vartabstop', whose last entry repeats. */
export type TabStops = number | readonly number[];

const TAB = 9;
const PICTURE = /\p{Emoji}/u;
const INVISIBLE =
  /[\u180b-\u180e\u070f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ud800-\udfff\ufeff\ufff9-\ufffb\ufffe\uffff]/;

export function isPrintable(code: number, rules: WidthRules): boolean {
  if (code < 256) return (code >= 32 && code < 127) || code >= 0xa0 || rules.printable[code] === 1;
  return code > 0xffff || !INVISIBLE.test(String.fromCharCode(code));
}

export const hexForm = (code: number): Bytes => `<${code.toString(16).padStart(code > 255 ? 4 : 2, '0')}>`;

/** How an unprintable code shows: `^A`, `<9b>` or `<200b>`. */
export const unprintableForm = (code: number, rules: WidthRules): Bytes =>
  code < 128 && !rules.hex ? `^${String.fromCharCode(code ^ 64)}` : hexForm(code);

/** The cells that a code point takes; a tab counts as `^I` here. */
export function codeWidth(code: number, rules: WidthRules): number {
  if (code >= 32 && code < 127) return 1;
  if (!isPrintable(code, rules)) return unprintableForm(code, rules).length;
  for (const [first, last, cells] of rules.overrides) if (code >= first && code <= last) return cells;
  if (code > 0x10ffff) return 1;
  const type = eastAsianWidthType(code);
  if (type === 'wide' || type === 'fullwidth') return 2;
  if (rules.emoji && code >= 0x1f1e6 && PICTURE.test(String.fromCodePoint(code))) return 2;
  return type === 'ambiguous' && rules.wideAmbiguous ? 2 : 1;
}

/** The cells from `vcol` to the next tab stop. */
export function tabWidth(vcol: number, stops: TabStops): number {
  if (typeof stops === 'number') return stops - (vcol % stops);
  let stop = 0;
  for (const step of stops) if ((stop += step) > vcol) return stop - vcol;
  return tabWidth(vcol - stop, stops[stops.length - 1]);
}

/** The cells of the cluster at `at`, a tab counting as `^I`. */
export const clusterWidth = (text: Bytes, at: number, rules: WidthRules): number =>
  isInvalidAt(text, at) ? 4 : codeWidth(codeAt(text, at), rules);

/** The cells of the cluster at `at` when it starts at `vcol`. */
export function widthAt(text: Bytes, at: number, vcol: number, stops: TabStops, rules: WidthRules): number {
  const byte = text.charCodeAt(at);
  if (byte >= 32 && byte < 127) return 1;
  return byte === TAB ? tabWidth(vcol, stops) : clusterWidth(text, at, rules);
}

/** The vcol at which the cluster holding byte `col` starts; the width of the text for a `col` past its end. */
export function vcolAt(text: Bytes, col: number, stops: TabStops, rules: WidthRules, startVcol = 0): number {
  let vcol = startVcol;
  for (let at = 0; at < text.length;) {
    const next = at + clusterLength(text, at);
    if (next > col) break;
    vcol += widthAt(text, at, vcol, stops, rules);
    at = next;
  }
  return vcol;
}

/** Plain text is printable ASCII: each byte is one char and one cell, so it needs no measuring. */
export const NOT_PLAIN = /[^ -~]/;

const PLAIN_RUN = /[ -~]*/y;
/** From this length on, a RegExp is quicker than a loop. */
const LONG_RUN = 16;
/** A RegExp cannot stop at a limit, so a text that goes on much further is cut there. */
const LONG_REST = 100;

/** Where the plain bytes from `start` on end, but no later than `limit`, which lies within the text. */
export function plainEnd(text: Bytes, start: number, limit = text.length): number {
  if (limit - start < LONG_RUN) {
    let at = start;
    while (at < limit && isPlainByte(text.charCodeAt(at))) at++;
    return at;
  }
  PLAIN_RUN.lastIndex = start;
  PLAIN_RUN.test(text.length - limit > LONG_REST ? text.slice(0, limit) : text);
  return Math.min(PLAIN_RUN.lastIndex, limit);
}

export const isPlainByte = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

/** The start of the cluster that covers `vcol`; the length of the text when that is shorter. */
export function colAtVcol(text: Bytes, vcol: number, stops: TabStops, rules: WidthRules): number {
  let at = 0;
  for (const end = Math.min(vcol, text.length); at < end && isPlainByte(text.charCodeAt(at));) at++;
  // The last of those may have a composing char.
  at = Math.max(0, at - 1);
  for (let end = at; at < text.length; at += clusterLength(text, at)) {
    end += widthAt(text, at, end, stops, rules);
    if (end > vcol) break;
  }
  return at;
}

/** The cells of a text as a message shows it, a tab counting as `^I`. */
export function textWidth(text: Bytes, rules: WidthRules): number {
  let width = 0;
  for (let at = 0; at < text.length; at += clusterLength(text, at)) width += clusterWidth(text, at, rules);
  return width;
}

/** The text with each unprintable char and invalid byte spelled out. */
export function toPrintable(text: Bytes, rules: WidthRules): Bytes {
  let result = '';
  for (let at = 0; at < text.length; at += charLength(text, at)) {
    const code = codeAt(text, at);
    if (isInvalidAt(text, at)) result += hexForm(code);
    else result += isPrintable(code, rules) ? text.substr(at, charLength(text, at)) : unprintableForm(code, rules);
  }
  return result;
}
