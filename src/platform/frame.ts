// What the core hands to the terminal.
import type { Bytes } from '../base/bytes.ts';

/** `DEFAULT_COLOR`, a palette index from 0 to 255, or `RGB` plus 0xRRGGBB. */
export type Color = number;
export const DEFAULT_COLOR = -1;
export const RGB = 0x1000000;

export const BOLD = 1;
export const ITALIC = 2;
export const UNDERLINE = 4;
export const UNDERCURL = 8;
export const REVERSE = 16;
export const STRIKETHROUGH = 32;
export const UNDERDOUBLE = 64;
export const UNDERDOTTED = 128;
export const UNDERDASHED = 256;

/** Styles are shared, so two cells that look alike nearly always hold the same object. */
export interface Style {
  readonly foreground: Color;
  readonly background: Color;
  readonly underlineColor: Color;
  readonly attributes: number;
}

export const PLAIN: Style = {
  foreground: DEFAULT_COLOR,
  background: DEFAULT_COLOR,
  underlineColor: DEFAULT_COLOR,
  attributes: 0,
};

/** A whole screen, which holds only until the next redraw. The cell at `row`, `column` has the index `row * columns + column`. */
export interface Frame {
  readonly rows: number;
  readonly columns: number;
  /** One printable char with its composing chars; '' for the right half of a wide one. */
  readonly chars: readonly Bytes[];
  readonly styles: readonly Style[];
  readonly cursorRow: number;
  readonly cursorColumn: number;
}

/** Moves `count` cells. `copyWithin` does the same, but on a plain array it is twenty times slower. */
export function moveCells<Cell>(cells: Cell[], from: number, to: number, count: number): void {
  if (to < from) for (let i = 0; i < count; i++) cells[to + i] = cells[from + i];
  else for (let i = count - 1; i >= 0; i--) cells[to + i] = cells[from + i];
}
