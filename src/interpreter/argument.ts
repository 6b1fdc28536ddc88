// The standard parts at the start of a command's argument.
import { parseFileOptions } from '../files/file-options.ts';
import { isReadableRegister, isWritableRegister } from '../editor/registers.ts';
import { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { CommandArguments } from './command.ts';
import { quirksOf } from '../vimscript/statements/quirks.ts';
import type { CommandSyntax } from '../vimscript/statements/command-syntax.ts';

export type Argument = Pick<
  CommandArguments,
  'arg' | 'count' | 'register' | 'printFlags' | 'plusCommand' | 'fileOptions' | 'repeats'
>;

/** A bad one is refused here, before the command starts. */
function readFileOptions(reader: Reader): Bytes[] {
  const options: Bytes[] = [];
  while (reader.skipBlanks().take('++')) options.push(reader.read(/(?:[^ \t\\]|\\[^]?)*/y));
  parseFileOptions(options);
  return options;
}

function readPlusCommand(reader: Reader): Bytes | undefined {
  if (!reader.take('+')) return undefined;
  return reader.read(/(?:[^ \t\\]|\\[^]?)*/y).replace(/\\([^])/g, '$1') || '$';
}

function readRegister(reader: Reader, { register, count }: CommandSyntax): Bytes | undefined {
  const name = reader.peek();
  if (!register || (count && /\d/.test(name))) return undefined;
  return (register === 'read' ? isReadableRegister : isWritableRegister)(name) ? reader.read(/[^]/y) : undefined;
}

function readCount(reader: Reader, { count, range, zero }: CommandSyntax): number | undefined {
  // A buffer's name may start with a digit.
  const digits = count && reader.read(range === 'buffers' || range === 'loadedBuffers' ? /\d+(?![^ \t])/y : /\d+/y);
  if (!digits) return undefined;
  return Number(digits) > 0 || zero ? Number(digits) : fail(E.positiveCountRequired);
}

/** After the register `=`, the argument is its expression. */
export function splitArgument(text: Bytes, name: string, syntax: CommandSyntax): Argument {
  const reader = new Reader(text);
  const repeats = quirksOf(name).repeats ? 1 + reader.read(name === '>' ? />*/y : /<*/y).length : 1;
  const fileOptions = syntax.fileOptions ? readFileOptions(reader) : [];
  const plusCommand = syntax.plusCommand ? readPlusCommand(reader) : undefined;
  const register = readRegister(reader.skipBlanks(), syntax);
  const count = readCount(reader.skipBlanks(), register === '=' ? { ...syntax, count: false } : syntax);
  const printFlags = syntax.printFlags ? reader.read(/[lp# \t]*/y).replace(/[ \t]/g, '') : '';
  const arg = reader.skipBlanks().rest;
  if (arg && !syntax.arg && register !== '=' && arg[0] !== '"') fail(E.trailingText(arg));
  if (!arg && syntax.arg === 'required') fail(E.argumentRequired);
  return { arg, count, register, printFlags, plusCommand, fileOptions, repeats };
}
