import type { TextBuffer } from '../buffer.ts';
import { keywordsOf, tabStopsOf } from '../options/derived.ts';
import { newBufferOptions } from '../options/table.ts';

const ALWAYS_KEPT = ['buflisted', 'filetype', 'modified', 'syntax'] as const;
const KEPT_ONCE_ENTERED = [
  'bufhidden',
  'buftype',
  'readonly',
  'endoffile',
  'endofline',
  'fileencoding',
  'fileformat',
] as const;

/** A buffer takes the global values of its options when it first becomes current, or with cpo-S every time. */
export function adoptOptions(buffer: TextBuffer): void {
  const { editor, options, wasEntered } = buffer;
  if (wasEntered && !editor.options.cpoptions.includes('S')) return;
  const kept = [...ALWAYS_KEPT, ...(wasEntered ? KEPT_ONCE_ENTERED : [])].map((name) => [name, options[name]]);
  Object.assign(options, newBufferOptions(editor.options), Object.fromEntries(kept));
  if (editor.modifiers.noswapfile) options.swapfile = false;
  buffer.overrides.clear();
  buffer.keywords = keywordsOf(options);
  buffer.tabStops = tabStopsOf(options);
  buffer.wasEntered = true;
}
