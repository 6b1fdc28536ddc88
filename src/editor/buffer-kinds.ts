// What 'buftype' and 'bufhidden' make of a buffer.
import type { Bytes } from '../base/bytes.ts';
import type { TextBuffer } from './buffer.ts';
import { isNeverWritten, namesNoFile } from './files/disk-state.ts';

export const LOCATION_TITLE = '[Location List]';

const LABELS: Readonly<Record<string, Bytes>> = { prompt: '[Prompt]', popup: '[Popup]' };

/** Whether leaving the buffer would lose something. */
export const isChanged = (buffer: TextBuffer): boolean =>
  buffer.job?.isRunning() ||
  (buffer.options.modified && (buffer.options.buftype === 'prompt' || !isNeverWritten(buffer)));

export const isHelp = (buffer: TextBuffer): boolean => buffer.options.buftype === 'help';

export const isQuickfix = (buffer: TextBuffer): boolean => buffer.options.buftype === 'quickfix';

/** Whether it stays loaded when it leaves its last window. */
export function hidesWhenLeft({ editor, options }: TextBuffer): boolean {
  return options.bufhidden ? options.bufhidden === 'hide' : editor.options.hidden || editor.modifiers.hide === true;
}

/** What listings and status lines show in place of the file's name, if anything. */
export function specialName(buffer: TextBuffer): Bytes | undefined {
  if (buffer.job) return buffer.job.title;
  if (buffer.title !== undefined) return buffer.title;
  if (isQuickfix(buffer)) return '[Quickfix List]';
  if (!namesNoFile(buffer)) return buffer.name === '' ? '[No Name]' : undefined;
  return buffer.name || (LABELS[buffer.options.buftype] ?? '[Scratch]');
}
