// A style as the control code that selects it.
import * as frame from '../platform/frame.ts';
import { type Color, DEFAULT_COLOR, RGB, type Style } from '../platform/frame.ts';

export const PLAIN_STYLE = '\x1b[m';

const ATTRIBUTES: readonly (readonly [bit: number, plain: string, fancy?: string])[] = [
  [frame.BOLD, '1'],
  [frame.ITALIC, '3'],
  [frame.UNDERLINE, '4'],
  [frame.UNDERDOUBLE, '4', '4:2'],
  [frame.UNDERCURL, '4', '4:3'],
  [frame.UNDERDOTTED, '4', '4:4'],
  [frame.UNDERDASHED, '4', '4:5'],
  [frame.REVERSE, '7'],
  [frame.STRIKETHROUGH, '9'],
];

/** `base` is 30 for text, 40 for the background and 50 for an underline, which has no short forms. */
function colorCode(color: Color, base: number): string {
  if (color === DEFAULT_COLOR) return '';
  if (color >= RGB) return `;${base + 8};2;${(color >> 16) & 255};${(color >> 8) & 255};${color & 255}`;
  if (color >= 16 || base === 50) return `;${base + 8};5;${color}`;
  return `;${color < 8 ? base + color : base + 52 + color}`;
}

/** Only a terminal with `fancyUnderlines` gets their codes: others misread them as blinking or as colours. */
export function sgrOf(style: Style, fancyUnderlines: boolean): string {
  let codes = '';
  for (const [bit, plain, fancy] of ATTRIBUTES)
    if (style.attributes & bit) codes += `;${(fancyUnderlines && fancy) || plain}`;
  codes += colorCode(style.foreground, 30) + colorCode(style.background, 40);
  return `\x1b[0${codes}${fancyUnderlines ? colorCode(style.underlineColor, 50) : ''}m`;
}

export const looksSame = (a: Style, b: Style): boolean =>
  a === b ||
  (a.foreground === b.foreground &&
    a.background === b.background &&
    a.attributes === b.attributes &&
    a.underlineColor === b.underlineColor);
