// Vim's format for a screen dump. Each cell is `|` (or `>` at the cursor) and its char, then its look if that differs
// from the last one's; `@` and a count repeat a cell. A look is the width, the attributes, and two colours.
import type { Editor } from '../../editor/editor.ts';
import * as frame from '../../platform/frame.ts';
import { type Color, DEFAULT_COLOR, PLAIN, RGB, type Style } from '../../platform/frame.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type TerminalCell, colorNames } from './cells.ts';

/** By the words of `term_getattr()`: the bit in a style, and the one that Vim has for it. */
export const VIM_ATTRIBUTES: Readonly<Record<string, readonly [own: number, vim: number]>> = {
  reverse: [frame.REVERSE, 1],
  bold: [frame.BOLD, 2],
  italic: [frame.ITALIC, 4],
  underline: [frame.UNDERLINE, 8],
  strike: [frame.STRIKETHROUGH, 1024],
};

export const attributeNumber = ({ attributes }: Style): number =>
  Object.values(VIM_ATTRIBUTES).reduce((all, [own, vim]) => all | (attributes & own ? vim : 0), 0);

/** A colour is "#rrggbb" and then 0 for the default, 1 to 16 for the ANSI ones, or 255. */
export interface DumpedCell {
  readonly chars: Bytes;
  readonly width: number;
  readonly attributes: number;
  readonly foreground: Bytes;
  readonly background: Bytes;
}

export interface Dump {
  readonly rows: readonly (readonly DumpedCell[])[];
  /** `index` counts cells of the row, a wide one once. */
  readonly cursor: { readonly row: number; readonly index: number } | undefined;
}

const FIRST_CELL: DumpedCell = { chars: '', width: 0, attributes: 0, foreground: '#0000000', background: '#0000000' };

export const isSameColor = (a: Bytes, b: Bytes): boolean => a.slice(0, 7) === b.slice(0, 7);

export function dumpedCell(
  editor: Editor,
  { chars, width, style }: TerminalCell,
  palette?: readonly Color[],
): DumpedCell {
  const [foreground, background] = colorNames(editor, style, palette);
  const kind = (color: Color): number => (color < 16 ? color + 1 : 255);
  return {
    chars: chars || ' ',
    width,
    attributes: attributeNumber(style),
    foreground: foreground + kind(style.foreground),
    background: background + kind(style.background),
  };
}

export function cellOfDump({ chars, width, attributes, foreground, background }: DumpedCell): TerminalCell {
  const color = (text: Bytes): Color => {
    const kind = Number(text.slice(7));
    return kind === 0 ? DEFAULT_COLOR : kind <= 16 ? kind - 1 : RGB + parseInt(text.slice(1, 7), 16);
  };
  const own = Object.values(VIM_ATTRIBUTES).reduce((all, [bit, vim]) => all | (attributes & vim ? bit : 0), 0);
  return {
    chars,
    width,
    style: { ...PLAIN, foreground: color(foreground), background: color(background), attributes: own },
  };
}

function spellLook(cell: DumpedCell, last: DumpedCell): Bytes {
  const colors = (['foreground', 'background'] as const)
    .map((part) => (isSameColor(cell[part], last[part]) ? '&' : cell[part]))
    .join('');
  const isAlike = cell.attributes === last.attributes && colors === '&&';
  if (isAlike && cell.width === last.width) return '';
  return (cell.width === 2 ? '*' : '+') + (isAlike ? '&' : cell.attributes + colors);
}

export function writeDump({ rows, cursor }: Dump): Bytes {
  let last = FIRST_CELL;
  const spellRow = (cells: readonly DumpedCell[], row: number): Bytes => {
    let [text, repeats] = ['', 0];
    const flush = (): Bytes => (repeats > 0 ? `@${repeats}` : '');
    for (const [index, cell] of cells.entries()) {
      const [look, hasCursor] = [spellLook(cell, last), cursor?.row === row && cursor.index === index];
      if (look === '' && !hasCursor && cell.chars === last.chars) repeats++;
      else [text, repeats] = [text + flush() + (hasCursor ? '>' : '|') + cell.chars + look, 0];
      last = cell;
    }
    return `${text}${flush()}\n`;
  };
  return rows.map(spellRow).join('');
}

const ITEM = /([|>])([^][^|>@+*]*)|@(\d+)|([+*])(?:&|(\d+)(&|#[\da-f]{6}\d+)(&|#[\da-f]{6}\d+))/gi;
const MAX_COLUMNS = 10_000;

export function readDump(lines: readonly Bytes[]): Dump {
  let last = FIRST_CELL;
  let cursor: Dump['cursor'];
  const readRow = (line: Bytes, row: number): DumpedCell[] => {
    const cells: DumpedCell[] = [];
    for (const [, start, chars, count, width, attributes, foreground, background] of line.matchAll(ITEM)) {
      const kept = (given: Bytes | undefined, old: Bytes): Bytes =>
        given === undefined || given === '&' ? old : given;
      if (start === '>') cursor = { row, index: cells.length };
      if (start) cells.push((last = { ...last, chars }));
      else if (count) cells.push(...new Array<DumpedCell>(Math.min(Number(count), MAX_COLUMNS)).fill(last));
      else if (cells.length > 0) {
        const colors = { foreground: kept(foreground, last.foreground), background: kept(background, last.background) };
        cells[cells.length - 1] = last = {
          ...last,
          ...colors,
          width: width === '*' ? 2 : 1,
          attributes: Number(attributes ?? last.attributes),
        };
      }
    }
    return cells;
  };
  return { rows: lines.map(readRow), cursor };
}
