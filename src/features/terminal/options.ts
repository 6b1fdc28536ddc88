// The options of `term_start()` and its kin.
import type { Color } from '../../platform/frame.ts';
import { toBool, toInt, toText } from '../../vimscript/convert.ts';
import { VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import {
  badValue,
  CALLBACKS,
  choiceOf,
  type OptionsOf,
  PROGRAM_OPTIONS,
  type OptionReader,
  TIMEOUTS,
} from '../jobs/index.ts';
import { readPalette } from './cells.ts';

const size: OptionReader<number> = (value, name) =>
  toInt(value) >= 0 && toInt(value) <= 1000 ? toInt(value) : badValue(name);

/** It has one `%d`, for the buffer's number. */
const openCommand: OptionReader<Bytes> = (value, name) =>
  /^[^%]*%d[^%]*$/.test(toText(value)) ? toText(value) : badValue(name);

const palette: OptionReader<Color[]> = (value, name, editor) =>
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
  term_finish: choiceOf(['close', 'open']),
  term_opencmd: openCommand,
  term_highlight: toText,
  term_api: toText,
  eof_chars: toText,
  tty_type: choiceOf(['winpty', 'conpty']),
  ansi_colors: palette,
};

export type StartOptions = OptionsOf<typeof START_OPTIONS> & { force?: boolean };
export type DumpOptions = OptionsOf<typeof DUMP_OPTIONS>;
