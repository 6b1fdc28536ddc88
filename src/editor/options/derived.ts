// Values that are worked out from options once, not at each use.
import { type CharSet, parseCharSet } from '../../base/char-set.ts';
import type { TabStops, WidthRules } from '../../base/width.ts';
import type { BufferOptions, EditorOptions } from './table.ts';

export const charSetOf = (value: string): CharSet => parseCharSet(value) ?? new Uint8Array(256);

export const keywordsOf = ({ iskeyword, lisp }: BufferOptions): CharSet =>
  charSetOf(lisp ? `-,${iskeyword}` : iskeyword);

export const tabStopsOf = ({ tabstop, vartabstop }: BufferOptions): TabStops =>
  vartabstop && vartabstop !== '0' ? vartabstop.split(',').map(Number) : tabstop;

export const widthRulesOf = (options: EditorOptions, overrides: WidthRules['overrides']): WidthRules => ({
  wideAmbiguous: options.ambiwidth === 'double',
  emoji: options.emoji,
  hex: options.display.includes('uhex'),
  printable: charSetOf(options.isprint),
  overrides,
});
