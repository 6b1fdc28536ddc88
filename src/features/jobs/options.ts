// The Dictionary of options that the functions of jobs, channels and terminals take.
import { toCallback } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { isFolder } from '../../editor/files/paths.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import type { Funcref, Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Channel } from './channel.ts';

export type OptionReader<Result> = (value: Value, name: string, editor: Editor) => Result;

export const badValue = (name: string, value?: Value): never =>
  fail(E.invalidValueFor(`${name}${value === undefined ? '' : `: ${toText(value)}`}`));

/** `namesOption` is off where Vim's error gives only the bad word. */
export const choiceOf =
  <Word extends string>(words: readonly Word[], namesOption = true): OptionReader<Word> =>
  (value, name) =>
    words.find((word) => word === toText(value)) ??
    (namesOption ? badValue(name, value) : fail(E.badArgument(toText(value))));

const atLeast =
  (least: number): OptionReader<number> =>
  (value, name) =>
    toInt(value) >= least ? toInt(value) : badValue(name, value);

const mode = choiceOf(['nl', 'raw', 'json', 'js', 'lsp'], false);
const io = choiceOf(['null', 'pipe', 'file', 'buffer', 'out'], false);
/** Null takes a callback away. */
const callback: OptionReader<Funcref | null> = (value, _name, editor) => toCallback(editor, value) ?? null;

const bufferNumber: OptionReader<number> = (value, name, editor) =>
  editor.buffers.get(atLeast(1)(value, name, editor))?.number ?? fail(E.bufferDoesNotExist(toInt(value)));

const environment: OptionReader<Map<Bytes, Bytes>> = (value, name) =>
  value instanceof VimDict ? new Map(value.entries().map(([key, item]) => [key, toText(item)])) : badValue(name);

const folder: OptionReader<Bytes> = (value, name, editor) =>
  isFolder(editor, toText(value)) ? toText(value) : badValue(name);

export const TIMEOUTS = { timeout: toInt, out_timeout: toInt, err_timeout: toInt };
export const CALLBACKS = { callback, out_cb: callback, err_cb: callback, close_cb: callback };
export const CHANNEL_OPTIONS = {
  ...TIMEOUTS,
  ...CALLBACKS,
  mode,
  in_mode: mode,
  out_mode: mode,
  err_mode: mode,
  drop: choiceOf(['auto', 'never']),
  // Writing never blocks, so there is nothing for this to change.
  noblock: toBool,
};
export const ENDING_OPTIONS = { exit_cb: callback, stoponexit: toText };
export const PROGRAM_OPTIONS = {
  ...ENDING_OPTIONS,
  env: environment,
  cwd: folder,
  in_io: io,
  in_name: toText,
  in_buf: bufferNumber,
  in_top: atLeast(0),
  in_bot: atLeast(0),
  out_io: io,
  out_name: toText,
  out_buf: bufferNumber,
  out_modifiable: toBool,
  out_msg: toBool,
  err_io: io,
  err_name: toText,
  err_buf: bufferNumber,
  err_modifiable: toBool,
  err_msg: toBool,
};
export const JOB_OPTIONS = {
  ...CHANNEL_OPTIONS,
  ...PROGRAM_OPTIONS,
  pty: toBool,
  block_write: toInt,
  channel: ((value, name) => (value instanceof Channel ? value : badValue(name))) satisfies OptionReader<Channel>,
};
export const SOCKET_OPTIONS = { ...CHANNEL_OPTIONS, waittime: toInt };
export const SEND_OPTIONS = { callback, timeout: toInt };
export const PART_OPTION = { part: choiceOf(['out', 'err']) };
export const READ_OPTIONS = { ...PART_OPTION, timeout: toInt, id: toInt };

type Readers = Readonly<Record<string, OptionReader<unknown>>>;
export type OptionsOf<Table extends Readers> = { [Name in keyof Table]?: ReturnType<Table[Name]> };
export type JobOptions = OptionsOf<typeof JOB_OPTIONS>;
export type ChannelMode = ReturnType<typeof mode>;
export type Io = ReturnType<typeof io>;

/** Checks each entry of `given` with its reader in `table`; an entry that has none is an error. */
export function readOptions<Table extends Readers>(
  editor: Editor,
  given: Value | undefined,
  table: Table,
): OptionsOf<Table> {
  const options: Record<string, unknown> = {};
  for (const [name, value] of given === undefined ? [] : needDict(given).entries()) {
    if (!Object.hasOwn(table, name)) fail(E.badArgument(name));
    options[name] = table[name](value, name, editor);
  }
  return options as OptionsOf<Table>;
}
