// All options, by scope, and the typed objects that hold their values.
import { BUFFER_OPTIONS } from './buffer-rows.ts';
import { GLOBAL_OPTIONS } from './global-rows.ts';
import type { OptionRows, OptionValue, ValuesOf } from './row.ts';
import { WINDOW_OPTIONS } from './window-rows.ts';

export type BufferOptions = ValuesOf<typeof BUFFER_OPTIONS>;
export type WindowOptions = ValuesOf<typeof WINDOW_OPTIONS>;
export type EditorOptions = ValuesOf<typeof GLOBAL_OPTIONS> & BufferOptions & WindowOptions;
export type OptionName = keyof EditorOptions;

/** These describe one file, so a new buffer does not take them from the global values. */
const NOT_INHERITED = [
  'bufhidden',
  'buflisted',
  'buftype',
  'endoffile',
  'endofline',
  'filetype',
  'modified',
  'readonly',
  'syntax',
] as const;

function pick<Values>(rows: OptionRows, from: Readonly<Record<string, OptionValue>>): Values {
  return Object.fromEntries(Object.keys(rows).map((name) => [name, from[name]])) as Values;
}

export function defaultOptions(): EditorOptions {
  const rows = [GLOBAL_OPTIONS, BUFFER_OPTIONS, WINDOW_OPTIONS].flatMap((table: OptionRows) => Object.entries(table));
  return Object.fromEntries(rows.map(([name, row]) => [name, row[1]])) as EditorOptions;
}

export function newBufferOptions(global: EditorOptions): BufferOptions {
  const options = pick<BufferOptions>(BUFFER_OPTIONS, global);
  return Object.assign(options, Object.fromEntries(NOT_INHERITED.map((name) => [name, BUFFER_OPTIONS[name][1]])));
}

export const newWindowOptions = (global: EditorOptions): WindowOptions => pick(WINDOW_OPTIONS, global);
