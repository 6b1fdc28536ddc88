// The options of `term_start()` and its kin.
import type { Color } from '../../editor/frame.ts';
import { toBool, toInt, toText } from '../../script/convert.ts';
import { VimList } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';
import { badValue, CALLBACKS, oneOf, type OptionsOf, PROGRAM_OPTIONS, type Reader, TIMEOUTS } from '../jobs/index.ts';
import { readPalette } from './cells.ts';

const size: Reader<number> = (value, name) =>
  toInt(value) >= 0 && toInt(value) <= 1000 ? toInt(value) : badValue(name);

/** It has one `%d`, for the buffer's number. */
const openCommand: Reader<Bytes> = (value, name) =>
  /^[^%]*%d[^%]*$/.test(toText(value)) ? toText(value) : badValue(name);

const palette: Reader<Color[]> = (value, name, editor) =>
  value instanceof VimList && value.items.length === 16 ? readPalette(editor, value) : badValue(name);

const WINDOW_OPTIONS = {
  term_name: toText,
  term_rows: size,
  term_cols: size,
  vertical: toBool,
  curwin: toBool,
  norestore: toBool,
};

export const DUMP_OPTIONS = { ...WINDOW_OPTIONS, bufnr: toInt };

export const START_OPTIONS = {
  ...TIMEOUTS,
  ...CALLBACKS,
  ...PROGRAM_OPTIONS,
  ...WINDOW_OPTIONS,
  hidden: toBool,
  term_kill: toText,
  term_finish: oneOf(['close', 'open']),
  term_opencmd: openCommand,
  term_highlight: toText,
  term_api: toText,
  eof_chars: toText,
  tty_type: oneOf(['winpty', 'conpty']),
  ansi_colors: palette,
};

export type StartOptions = OptionsOf<typeof START_OPTIONS> & { force?: boolean };
export type DumpOptions = OptionsOf<typeof DUMP_OPTIONS>;
