// Colour names and numbers.
import { type Color, RGB } from '../platform/frame.ts';
import type { Bytes } from '../base/bytes.ts';

/** The number for terminals with 8, 16 and 256 colours. With 8, one above 7 stands for bold. */
const TERMINAL_COLORS: readonly (readonly [names: string, of8: number, of16: number, of256: number])[] = [
  ['black', 0, 0, 0],
  ['darkblue', 4, 4, 4],
  ['darkgreen', 2, 2, 2],
  ['darkcyan', 6, 6, 6],
  ['darkred', 1, 1, 1],
  ['darkmagenta', 5, 5, 5],
  ['brown', 3, 3, 130],
  ['darkyellow', 3, 3, 3],
  ['gray grey', 7, 7, 248],
  ['lightgray lightgrey', 7, 7, 7],
  ['darkgray darkgrey', 8, 8, 242],
  ['blue', 12, 12, 12],
  ['lightblue', 12, 12, 81],
  ['green', 10, 10, 10],
  ['lightgreen', 10, 10, 121],
  ['cyan', 14, 14, 14],
  ['lightcyan', 14, 14, 159],
  ['red', 9, 9, 9],
  ['lightred', 9, 9, 224],
  ['magenta', 13, 13, 13],
  ['lightmagenta', 13, 13, 225],
  ['yellow', 11, 11, 11],
  ['lightyellow', 11, 11, 229],
  ['white', 15, 15, 15],
];

/** The names that Vim knows beyond, or unlike, those of CSS. */
const OWN_RGB_NAMES: Readonly<Record<string, number>> = {
  darkyellow: 0x8b8b00,
  lightred: 0xff8b8b,
  lightmagenta: 0xff8bff,
  gray: 0xbebebe,
  grey: 0xbebebe,
  green: 0x00ff00,
  maroon: 0xb03060,
  purple: 0xa020f0,
  webgray: 0x808080,
  webgrey: 0x808080,
  webgreen: 0x008000,
  webmaroon: 0x800000,
  webpurple: 0x800080,
  navyblue: 0x000080,
  lightgoldenrod: 0xeedd82,
  lightslateblue: 0x8470ff,
  violetred: 0xd02090,
};

/** X11 has four shades of many colours, such as "red3". */
const SHADES = [1, 0.932, 0.804, 0.548];
/** The first shade is the colour at full brightness, but for these. */
const FIRST_SHADES: Readonly<Record<string, number>> = {
  maroon: 0xff34b3,
  purple: 0x9b30ff,
  lightskyblue: 0xb0e2ff,
  lightpink: 0xffaeb9,
  cadetblue: 0x98f5ff,
  skyblue: 0x87ceff,
  hotpink: 0xff6eb4,
  khaki: 0xfff68f,
  pink: 0xffb5c5,
  turquoise: 0x00f5ff,
  tan: 0xffa54f,
  coral: 0xff7256,
  darkorange: 0xff7f00,
  violetred: 0xff3e96,
  indianred: 0xff6a6a,
  salmon: 0xff8c69,
};

export function terminalColorNamed(name: Bytes, colorCount: number): number | undefined {
  const row = TERMINAL_COLORS.find(([names]) => names.split(' ').includes(name.toLowerCase()));
  return row?.[colorCount >= 88 ? 3 : colorCount >= 16 ? 2 : 1];
}

/** A colour of the 256 as one of the first 16. */
export function reduceColor(index: number): number {
  if (index < 16) return index;
  const named = TERMINAL_COLORS.find((row) => row[3] === index);
  if (named) return named[2];
  if (index >= 232) return [0, 8, 7, 15][Math.floor((index - 232) / 6)];
  const levels = [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6);
  const peak = Math.max(...levels);
  const hue = levels.reduce((sum, level, bit) => sum + (level * 2 > peak ? 1 << bit : 0), 0);
  return hue + (peak > 3 ? 8 : 0);
}

export type CssColors = Readonly<Record<string, readonly number[] | undefined>>;

/** Reads "#rrggbb" or a name such as "Sea Green". */
export function rgbNamed(name: Bytes, cssColors: () => CssColors): Color | undefined {
  if (/^#[\da-f]{6}$/i.test(name)) return RGB + parseInt(name.slice(1), 16);
  const [, word = '', digits = ''] = /^([a-z]+)(\d*)$/.exec(name.toLowerCase().replaceAll(' ', '')) ?? [];
  if (digits !== '' && /^gr[ae]y$/.test(word)) return RGB + 0x10101 * Math.round(Math.min(Number(digits), 100) * 2.55);
  const table = digits !== '' && Object.hasOwn(FIRST_SHADES, word) ? FIRST_SHADES : OWN_RGB_NAMES;
  const own = Object.hasOwn(table, word) ? table[word] : undefined;
  const parts = own === undefined ? cssColors()[word] : [own >> 16, (own >> 8) & 255, own & 255];
  if (!Array.isArray(parts)) return undefined;
  const scale = digits === '' ? 1 : (SHADES[Number(digits) - 1] * 255) / Math.max(...parts, 1);
  return Number.isNaN(scale) ? undefined : RGB + parts.reduce((sum, part) => sum * 256 + Math.round(part * scale), 0);
}
