// Reading and setting the indent of a line.
import type { TextBuffer } from '../editor/buffer.ts';
import { replaceBytes } from '../editor/edit.ts';
import { type Bytes, MAX_STRING_BYTES, skipBlanks } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { type TabStops, tabWidth } from '../base/width.ts';

/** The cells of the blanks that `text` starts with. */
export function indentWidth(text: Bytes, stops: TabStops): number {
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    if (byte === 9) width += tabWidth(width, stops);
    else if (byte === 32) width++;
    else break;
  }
  return width;
}

export const indentOf = (buffer: TextBuffer, line: number): number => indentWidth(buffer.line(line), buffer.tabStops);

export const isBlankLine = (text: Bytes): boolean => skipBlanks(text) === text.length;

/** The size of the tab stop that holds `vcol`. */
function tabStopAt(vcol: number, stops: TabStops): number {
  if (typeof stops === 'number') return stops;
  let end = 0;
  return stops.find((step) => (end += step) > vcol) ?? stops[stops.length - 1];
}

/** 'shiftwidth', which when 0 follows the tab stop at `vcol`. */
export const shiftWidth = (buffer: TextBuffer, vcol = 0): number =>
  buffer.options.shiftwidth || tabStopAt(vcol, buffer.tabStops);

/** Blanks from one screen column to another: as many tabs as fit, unless `spacesOnly`. */
export function blanksBetween(from: number, to: number, stops: TabStops, spacesOnly: boolean): Bytes {
  if (to - from > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
  let tabs = 0;
  let vcol = from;
  for (; !spacesOnly && vcol + tabWidth(vcol, stops) <= to; tabs++) vcol += tabWidth(vcol, stops);
  return '\t'.repeat(tabs) + ' '.repeat(Math.max(0, to - vcol));
}

/** An indent of `width` cells that starts with as much of the indent of `model` as fits. */
export function makeIndent({ tabStops, options }: TextBuffer, width: number, model: Bytes = ''): Bytes {
  let kept = 0;
  let vcol = 0;
  for (const end = skipBlanks(model); kept < end; kept++) {
    const next = vcol + (model[kept] === '\t' ? tabWidth(vcol, tabStops) : 1);
    if (next > width) break;
    vcol = next;
  }
  return model.slice(0, kept) + blanksBetween(vcol, width, tabStops, options.expandtab);
}

/** `text` with an indent of `width` cells, by 'expandtab' and 'preserveindent'. */
export const withIndent = (buffer: TextBuffer, text: Bytes, width: number): Bytes =>
  makeIndent(buffer, width, buffer.options.preserveindent ? text : '') + text.slice(skipBlanks(text));

/** Leaves the line alone when it has that indent already. Gives the length of the indent; the cursor is not moved. */
export function setIndent(
  buffer: TextBuffer,
  line: number,
  width: number,
  preserves = buffer.options.preserveindent,
): number {
  const text = buffer.line(line);
  const length = skipBlanks(text);
  const indent = makeIndent(buffer, width, preserves ? text : '');
  if (indent.length !== length || !text.startsWith(indent)) replaceBytes(buffer, { line, col: 0 }, length, indent);
  return indent.length;
}

/** The indent after `steps` shifts, to the left when negative. With `rounds` it ends on a multiple of 'shiftwidth'. */
export function shiftedWidth(buffer: TextBuffer, width: number, steps: number, rounds: boolean): number {
  const step = shiftWidth(buffer, width);
  const start = rounds ? (steps < 0 ? Math.ceil : Math.floor)(width / step) * step : width;
  return Math.max(0, start + steps * step);
}

/** With 'smartindent', or 'cindent' and `0#` in 'cinkeys', a line that starts with `#` is not shifted. */
export function keepsHashLines({ options }: TextBuffer): boolean {
  if (!options.cindent) return options.smartindent;
  return options.cinkeys.split(',').includes('0#') && !/(^|,)#-?0*[1-9s]/.test(options.cinoptions);
}

/** `text` as `>` and `<` leave it. */
export function shiftedLine(buffer: TextBuffer, text: Bytes, steps: number): Bytes {
  if (text === '' || (text[0] === '#' && keepsHashLines(buffer))) return text;
  const width = shiftedWidth(buffer, indentWidth(text, buffer.tabStops), steps, buffer.editor.options.shiftround);
  return withIndent(buffer, text, width);
}
