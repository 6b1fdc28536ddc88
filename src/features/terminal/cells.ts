// A terminal's rows cell by cell, and the colours of the cells.
import type { Editor } from '../../editor/editor.ts';
import { type Color, DEFAULT_COLOR, PLAIN, RGB, type Style } from '../../platform/frame.ts';
import type { StyledSpan, TerminalRow } from '../../platform/terminal-screen.ts';
import { Palette } from '../../screen/palette.ts';
import { needList, toText } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clusterLength } from '../../base/utf8.ts';
import { clusterWidth } from '../../base/width.ts';

export interface TerminalCell {
  /** '' where nothing was written. */
  readonly chars: Bytes;
  readonly width: number;
  readonly style: Style;
}

/** A wide char is one item. Blank cells are added up to `columns`. */
export function cellsOf(editor: Editor, { text, length, spans }: TerminalRow, columns = 0): TerminalCell[] {
  const cells: TerminalCell[] = [];
  let [column, index] = [0, 0];
  for (let at = 0; at < text.length;) {
    if (index < spans.length && spans[index].end <= at) index++;
    const style = index < spans.length && spans[index].start <= at ? spans[index].style : PLAIN;
    const width = clusterWidth(text, at, editor.widthRules) === 2 ? 2 : 1;
    const chars = text.slice(at, (at += clusterLength(text, at)));
    cells.push({ chars: at > length ? '' : chars, width, style });
    column += width;
  }
  for (; column < columns; column++) cells.push({ chars: '', width: 1, style: PLAIN });
  return cells;
}

export function rowOf(cells: readonly TerminalCell[]): TerminalRow {
  const spans: StyledSpan[] = [];
  let text = '';
  for (const { chars, style } of cells) {
    spans.push({ start: text.length, end: (text += chars || ' ').length, style });
  }
  return { text, length: text.length, spans };
}

const ANSI_COLORS: readonly Color[] = [
  0x000000, 0xe00000, 0x00e000, 0xe0e000, 0x0000e0, 0xe000e0, 0x00e0e0, 0xe0e0e0, 0x808080, 0xff4040, 0x40ff40,
  0xffff40, 0x4040ff, 0xff40ff, 0x40ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** Any colour but the default one as 0xRRGGBB. */
export function rgbOf(color: Color, palette = ANSI_COLORS): number {
  if (color >= RGB || color < 16) return (color >= RGB ? color : palette[color]) & 0xffffff;
  if (color >= 232) return (8 + (color - 232) * 10) * 0x010101;
  return [36, 6, 1].reduce((rgb, step) => (rgb << 8) | CUBE_LEVELS[Math.floor((color - 16) / step) % 6], 0);
}

/** The nearest of the 256 colours. */
export function indexOfRgb(color: Color): Color {
  const level = (shift: number): number => {
    const value = (color >> shift) & 255;
    return value < 48 ? 0 : Math.max(1, Math.floor((value - 35) / 40));
  };
  return 16 + 36 * level(16) + 6 * level(8) + level(0);
}

export const hexOf = (rgb: number): Bytes => `#${rgb.toString(16).padStart(6, '0')}`;

/** As "#rrggbb"; the default colours are black and white, as 'background' has them. */
export function colorNames(
  { options }: Editor,
  { foreground, background }: Style,
  palette?: readonly Color[],
): [Bytes, Bytes] {
  const ink = options.background === 'dark' ? 0xffffff : 0;
  const name = (color: Color, usual: number): Bytes => hexOf(color === DEFAULT_COLOR ? usual : rgbOf(color, palette));
  return [name(foreground, ink), name(background, ink ^ 0xffffff)];
}

export function readPalette(editor: Editor, value: Value): Color[] {
  const names = needList(value).items.map(toText);
  if (names.length !== 16) fail(E.invalidValueFor('"colors"'));
  return names.map((name) => editor.state.get(Palette).rgbOf(name) ?? fail(E.cannotAllocateColor(name)));
}
