// Where a command's argument ends, and the standard parts at its start.
import { parseFileOptions } from '../files/file-options.ts';
import { isReadableRegister, isWritableRegister } from '../editor/registers.ts';
import { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import type { CommandArguments, CommandSyntax } from './command.ts';
import { quirksOf } from './quirks.ts';
import type { Parsing } from './statement.ts';

export type Argument = Pick<
  CommandArguments,
  'arg' | 'count' | 'register' | 'printFlags' | 'plusCommand' | 'fileOptions' | 'repeats'
>;

const SHELL_COMMAND = /(?:\+\+[^ \t]+[ \t]+)*!/y;
/** A `+cmd` may hold a bar. */
const PLUS_WORDS = /(?:\+(?:[^ \t\\]|\\[^]?)*[ \t]*)*/y;
const UP_TO_BAR = /(?:[^|\n"\\\x16`]+|\x16[^]?|\\[|\n"]?|`=[^`]*`|`)*/y;
const UP_TO_BAR_WITH_QUOTES = /(?:[^|\n\\\x16]+|\x16[^]?|\\[|\n]?)*/y;
const UP_TO_ANY_BAR = /(?:[^|\n\x16]+|\x16[^]?)*/y;
const UP_TO_LINE_BREAK = /(?:[^\n\\]+|\\\n?)*/y;

/** A blank after a backslash or CTRL-V stays. */
function withoutEndBlanks(text: Bytes): Bytes {
  let end = text.length;
  while (end > 0 && ' \t'.includes(text[end - 1]) && !/[\\\x16]/.test(text.charAt(end - 2))) end--;
  return text.slice(0, end);
}

function readUpToBar(reader: Reader, name: string, { bar, files, plusCommand }: CommandSyntax): Bytes {
  if (bar === 'noComment') return reader.read(UP_TO_BAR_WITH_QUOTES).replace(/(\x16[^])|\\([|\n])/g, '$1$2');
  const kept = plusCommand ? PLUS_WORDS : quirksOf(name).quotedRegister;
  const start = kept ? reader.read(kept) : '';
  const text = reader.read(UP_TO_BAR);
  const escapes = files ? /(\x16[^]|`=[^`]*`)|\\([|\n"])/g : /\x16([^])|\\([|\n"])/g;
  return withoutEndBlanks(start + text.replace(escapes, '$1$2'));
}

/** Reads up to where the command ends. */
export function readArgumentText({ editor, name, bang }: Parsing, reader: Reader, syntax: CommandSyntax): Bytes {
  const { filters, endsAtLineBreak } = quirksOf(name);
  const isFilter = filters && ((filters === 'orBang' && bang) || reader.sees(SHELL_COMMAND));
  const bar = isFilter ? 'included' : syntax.bar;
  if (bar === 'noComment' && editor.options.cpoptions.includes('b')) return reader.read(UP_TO_ANY_BAR);
  if (typeof bar === 'function') return reader.readTo(reader.at + bar(reader.rest, editor));
  if (bar !== 'included') return readUpToBar(reader, name, syntax);
  if (isFilter || endsAtLineBreak) return reader.read(UP_TO_LINE_BREAK).replaceAll('\\\n', '\n');
  return reader.readTo(reader.text.length);
}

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
  return Number(digits) > 0 || zero ? Number(digits) : fail('E939: Positive count required');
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
  if (arg && !syntax.arg && register !== '=' && arg[0] !== '"') fail(`E488: Trailing characters: ${arg}`);
  if (!arg && syntax.arg === 'required') fail('E471: Argument required');
  return { arg, count, register, printFlags, plusCommand, fileOptions, repeats };
}
