// The commands that parse errors from a file, a buffer, an expression or a program.
import type { Editor } from '../../editor/editor.ts';
import { convertText } from '../../files/encodings.ts';
import { expandSpecialWords } from '../../files/expand.ts';
import { fileExists, withTilde } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { autowriteAll } from '../../workspace/save.ts';
import { temporaryName } from '../../files/temporary.ts';
import { removeTree } from '../../files/whole-file.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { runVisibly } from '../../builtins/system/bang.ts';
import { parseExpression } from '../../vimscript/parse-expression.ts';
import { Reader } from '../../vimscript/reader.ts';
import { VimList } from '../../vimscript/values.ts';
import { type Bytes, lineToString, trimEnd } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { announce, commandText, fillList } from './fill.ts';
import { type List, stackFor } from './lists.ts';
import { parseInto } from './parse.ts';
import { twins } from './list-rows.ts';
import { endOfVimgrep, vimgrep } from './vimgrep.ts';
import type { SyntaxRules } from '../../vimscript/statements/command-syntax.ts';

const parsing =
  (editor: Editor, lines: readonly Bytes[], format: Bytes) =>
  (list: List): void =>
    parseInto(editor, list, lines, format);

/** `:cfile` jumps, and `:cgetfile` and `:caddfile` do not. */
const jumps = ({ name }: CommandArguments): boolean => !/^.(get|add)/.test(name);

function readErrors(editor: Editor, path: Bytes): Bytes[] {
  const lines = readLines(editor, path) ?? fail(E.cannotOpenErrorFile(path));
  const { makeencoding } = editor.buffer.options;
  return lines.map(
    (line) => (makeencoding && convertText(editor, line, makeencoding, 'utf-8')) || line.replaceAll('\0', '\x01'),
  );
}

function fromFile(call: CommandArguments, editor: Editor): void {
  announce(editor, 'QuickFixCmdPre', call.name);
  if (call.arg) editor.options.errorfile = call.arg;
  stackFor(editor, call.name, true);
  let lines: Bytes[] | undefined;
  editor.errors.attempt(() => (lines = readErrors(editor, editor.options.errorfile)));
  if (!lines) return announce(editor, 'QuickFixCmdPost', call.name);
  const fill = parsing(editor, lines, editor.buffer.options.errorformat);
  fillList(call, editor, { jumps: jumps(call), force: call.bang, fill });
}

function fromBuffer(call: CommandArguments, editor: Editor): void {
  announce(editor, 'QuickFixCmdPre', call.name);
  const buffer = call.arg === '' ? editor.buffer : editor.buffers.get(/^\d+$/.test(call.arg) ? Number(call.arg) : 0);
  if (!buffer) fail(E.invalidArgument);
  if (!buffer.isLoaded) fail(E.bufferNotLoaded);
  const [first, last] = call.addresses > 0 ? [call.first, call.last] : [1, buffer.lineCount];
  if (last > buffer.lineCount) fail(E.invalidRange);
  const title = commandText(call) + (buffer.name && ` (${withTilde(editor, buffer.name)})`);
  const fill = parsing(editor, buffer.text.lines(first, last).map(lineToString), buffer.options.errorformat);
  fillList(call, editor, { title, jumps: jumps(call), force: call.bang, fill });
}

/** The lines of a String, or the Strings of a List. */
export function linesIn(value: Bytes | VimList): Bytes[] {
  if (value instanceof VimList)
    return value.items.filter((item) => typeof item === 'string').map((item) => item.replace(/\n$/, ''));
  return value === '' ? [] : value.replace(/\n$/, '').split('\n');
}

/** A bad expression takes the whole line, and fails when it is evaluated. */
function endOfExpression(rest: Bytes): number {
  const reader = new Reader(rest);
  try {
    parseExpression(reader);
  } catch (thrown) {
    if (thrown instanceof VimError) return rest.length;
    throw thrown;
  }
  return reader.skipBlanks().isAtSeparator ? rest.length - reader.rest.length : rest.length;
}

function fromExpression(call: CommandArguments, editor: Editor): void {
  announce(editor, 'QuickFixCmdPre', call.name);
  const value = editor.evaluate(call.arg);
  if (typeof value !== 'string' && !(value instanceof VimList)) fail(E.stringOrListExpected);
  fillList(call, editor, {
    // Only here does Vim's title go on over a bar.
    title: trimEnd(call.source),
    jumps: jumps(call),
    force: call.bang,
    fill: parsing(editor, linesIn(value), editor.options.errorformat),
  });
}

/** `##` in 'makeef' stands for a number that makes the name new. */
function errorFileName(editor: Editor): Bytes {
  const { makeef } = editor.options;
  if (!makeef.includes('##')) return makeef || temporaryName(editor);
  for (let number = editor.host.files.identity().pid; ; number++) {
    const name = makeef.replace('##', String(number));
    if (!fileExists(editor, name)) return name;
  }
}

function runInto(editor: Editor, command: Bytes, path: Bytes): void {
  const { shellpipe } = editor.options;
  const redirection = shellpipe.includes('%s') ? shellpipe.replace('%s', () => path) : `${shellpipe} ${path}`;
  runVisibly(editor, command + (shellpipe && ` ${redirection}`));
}

const endOfProgram = (rest: Bytes): number => rest.search(/(?<!\\)\||\n|$/);

const isGrep = (name: string): boolean => name.includes('grep');

function fromProgram(call: CommandArguments, editor: Editor): void {
  const { makeprg, grepprg } = editor.buffer.options;
  const program = isGrep(call.name) ? grepprg : makeprg;
  if (isGrep(call.name) && program === 'internal')
    return vimgrep({ ...call, arg: expandSpecialWords(editor, call.arg) }, editor);
  // The option becomes part of the command line, so a bar in it needs a backslash too.
  const line = program.includes('$*') ? program.replaceAll('$*', () => call.arg) : `${program} ${call.arg}`;
  const end = endOfProgram(line);
  listOutputOf(expandSpecialWords(editor, line.slice(0, end).replaceAll('\\|', '|')), call, editor);
  if (end < line.length) editor.runEx(line.slice(end + 1));
}

function listOutputOf(command: Bytes, call: CommandArguments, editor: Editor): void {
  const { errorformat } = editor.buffer.options;
  announce(editor, 'QuickFixCmdPre', call.name);
  autowriteAll(editor);
  const path = errorFileName(editor);
  try {
    removeTree(editor, path);
    runInto(editor, command, path);
    const fill = parsing(editor, readErrors(editor, path), isGrep(call.name) ? editor.options.grepformat : errorformat);
    fillList(call, editor, { title: command, jumps: !call.bang, fill });
  } finally {
    removeTree(editor, path);
  }
}

/** A bar ends the command, unless a backslash comes before it, or it lies in the pattern of an internal grep. */
function endOfGrep(rest: Bytes, { grepprg }: SyntaxRules): number {
  return grepprg === 'internal' ? endOfVimgrep(rest) : endOfProgram(rest);
}

const FILE = { arg: 'optional', files: 'one', bang: true, complete: 'file', run: fromFile } as const;
const BUFFER = { range: 'number', arg: 'optional', bang: true, run: fromBuffer } as const;
const EXPRESSION = {
  arg: 'required',
  bar: endOfExpression,
  bang: true,
  complete: 'expression',
  run: fromExpression,
} as const;
const MAKE = { arg: 'optional', bar: endOfProgram, bang: true, complete: 'file', run: fromProgram } as const;
const GREP = { ...MAKE, arg: 'required', range: 'number', bar: endOfGrep } as const;

export const QUICKFIX_SOURCES: readonly Command[] = [
  ...twins('cf[ile] lf[ile]', "Makes a LIST from a file, by default 'errorfile', and goes to its first entry.", FILE),
  ...twins('cg[etfile] lg[etfile]', 'Makes a LIST from a file.', FILE),
  ...twins('caddf[ile] laddf[ile]', 'Adds the errors in a file to the LIST.', FILE),
  ...twins('cb[uffer] lb[uffer]', 'Makes a LIST from a buffer, and goes to its first entry.', BUFFER),
  ...twins('cgetb[uffer] lgetb[uffer]', 'Makes a LIST from a buffer.', BUFFER),
  ...twins('cad[dbuffer] laddb[uffer]', 'Adds the errors in a buffer to the LIST.', BUFFER),
  ...twins('cex[pr] lex[pr]', 'Makes a LIST from a String or List, and goes to its first entry.', EXPRESSION),
  ...twins('cgete[xpr] lgete[xpr]', 'Makes a LIST from a String or List.', EXPRESSION),
  ...twins('cadde[xpr] lad[dexpr]', 'Adds the errors in a String or List to the LIST.', EXPRESSION),
  ...twins(
    'mak[e] lmak[e]',
    "Runs 'makeprg' and makes a LIST of its output; without !, goes to the first entry.",
    MAKE,
  ),
  ...twins(
    'gr[ep] lgr[ep]',
    "Runs 'grepprg' and makes a LIST of its output; without !, goes to the first entry.",
    GREP,
  ),
  ...twins('grepa[dd] lgrepa[dd]', "Runs 'grepprg' and adds its output to the LIST.", GREP),
];
