import type { TextBuffer } from '../buffer.ts';
import { keywordsOf, tabStopsOf } from '../options/derived.ts';
import { newBufferOptions } from '../options/table.ts';

/** A buffer takes the global values of its options when it first becomes current, or with cpo-S every time. */
export function adoptOptions(buffer: TextBuffer): void {
  const { editor, options, wasEntered } = buffer;
  if (wasEntered && !editor.options.cpoptions.includes('S')) return;
  const { buflisted, modified, filetype, syntax, readonly, buftype, bufhidden, fileformat, fileencoding } = options;
  const own = { readonly, buftype, bufhidden, fileformat, fileencoding };
  Object.assign(
    options,
    newBufferOptions(editor.options),
    { buflisted, modified, filetype, syntax },
    wasEntered && own,
  );
  if (editor.modifiers.noswapfile) options.swapfile = false;
  buffer.overrides.clear();
  buffer.keywords = keywordsOf(options);
  buffer.tabStops = tabStopsOf(options);
  buffer.wasEntered = true;
}
