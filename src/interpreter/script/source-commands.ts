// The commands that run scripts, and those that only a script uses.
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { escapeFileName, withTilde } from '../../editor/files/paths.ts';
import { addSpecialWord } from '../../files/special-words.ts';
import { readBytes } from '../../files/whole-file.ts';
import { getRegister, isReadableRegister } from '../../editor/registers.ts';
import { Scripts, scriptWord } from '../../editor/scripts.ts';
import { readCommandLine } from '../../modes/cmdline/index.ts';
import { drive } from '../../modes/drive.ts';
import { keyQueue, TYPED_KEYS } from '../../modes/key-queue.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, CommandRow } from '../command.ts';
import { runLines } from '../run.ts';
import { Interpreter } from './interpreter.ts';
import { addPackage, loadStartPackages, searchedFolders, sourceIn } from './runtime.ts';
import { ScriptReader, sourceBuffer, sourceFile, Sourcing } from './source.ts';
import { checkInScript } from '../execute.ts';

const LATEST_SCRIPT_VERSION = 4;

/** Typed at the command line, the keys come next; a script cannot wait for that. */
function sourceKeys(editor: Editor, path: Bytes): void {
  if (editor.context.sandbox) fail(E.notAllowedInSandbox);
  const keys = readBytes(editor, path) ?? fail(E.cannotOpenFile(path));
  if (editor.state.get(Interpreter).frame.reads === 'keyboard') keyQueue(editor).prepend(keys, TYPED_KEYS);
  else editor.runKeys(keys, true);
}

function source({ arg, bang, addresses, first, last }: CommandArguments, editor: Editor): void {
  // `++clear` is about the variables of Vim9 script.
  if (arg === '++clear' && addresses > 0) return sourceBuffer(editor, { first, last });
  if (arg && addresses > 0) fail(E.noRangeAllowed);
  if (!arg && bang) fail(E.argumentRequired);
  if (bang) sourceKeys(editor, arg);
  else if (!arg) sourceBuffer(editor, { first, last });
  else if (!sourceFile(editor, arg)) fail(E.cannotOpenFile(arg));
}

/** The register that `:@@` runs again. */
class LastRegister {
  name: Bytes | undefined = undefined;
}

function runRegister({ arg, last }: CommandArguments, editor: Editor): void {
  const used = editor.state.get(LastRegister);
  const name = arg === '' || arg[0] === '@' ? (used.name ?? fail(E.noPreviouslyUsedRegister)) : arg[0];
  if (!isReadableRegister(name) || name === '%' || name === '#') fail(E.invalidRegisterName(name));
  used.name = name;
  editor.window.cursor = { line: last, col: editor.window.cursor.col };
  clampCursor(editor.window);
  const register = getRegister(editor, name) ?? (name === ':' ? fail(E.noPreviousCommandLine) : undefined);
  if (!register) return editor.errors.beep();
  const reader = new ScriptReader(editor, { id: 0, version: 1 }, register.lines, 0);
  const joined: Bytes[] = [];
  for (let line; (line = reader.next(false));) joined.push(...line.text.split('\r'));
  // Without cpo-e, a last line that has no line break is left for the user to finish.
  const isOpen = register.shape !== 'line' && name !== ':' && !editor.options.cpoptions.includes('e');
  const initial = isOpen ? joined.pop() : undefined;
  runLines(editor, joined);
  const finished = initial && drive(editor, readCommandLine(editor, ':', { initial }));
  if (finished) runLines(editor, [finished]);
}

function runtime({ arg, bang }: CommandArguments, editor: Editor): void {
  const [, where = '', patterns] = /^(?:(START|OPT|PACK|ALL)[ \t]+)?([^]*)/.exec(arg) ?? [];
  if (!sourceIn(editor, searchedFolders(editor, where), patterns, bang) && editor.options.verbose > 0) {
    editor.messages.trace(`not found in 'runtimepath': "${patterns}"`);
  }
}

function scriptNames({ addresses, last, arg, bang }: CommandArguments, editor: Editor): void {
  const scripts = editor.state.get(Scripts);
  if (addresses > 0 || arg) {
    const path = arg || (scripts.byId(last)?.path ?? fail(E.invalidArgument));
    return editor.runEx(`edit${bang ? '!' : ''} ${escapeFileName(path)}`);
  }
  for (const { id, path } of scripts.all) {
    const row = `${String(id).padStart(3)}: ${withTilde(editor, path)}`;
    if (editor.modifiers.filter?.(row) !== false) editor.messages.line(row);
  }
}

function scriptEncoding({ arg }: CommandArguments, editor: Editor): void {
  checkInScript(editor.state.get(Interpreter).frame, E.scriptencodingOutsideScript);
  const reader = editor.state.get(Sourcing).readers.at(-1);
  if (reader) reader.encoding = /^(?:utf-?8)?$/i.test(arg) ? undefined : arg;
}

function scriptVersion({ arg }: CommandArguments, editor: Editor): void {
  const { frame, scripts } = editor.state.get(Interpreter);
  checkInScript(frame, E.scriptversionOutsideScript);
  const version = /^[1-9]\d*$/.test(arg) ? Number(arg) : fail(E.invalidArgument);
  if (version > LATEST_SCRIPT_VERSION) fail(E.scriptversionNotSupported(version));
  const script = scripts.byId(editor.origin.scriptId);
  if (script) script.version = version;
  // The next line is compiled while this one is still the running one.
  editor.origin = { ...editor.origin, version };
}

function refuseVim9(_: CommandArguments, editor: Editor): void {
  const { frame } = editor.state.get(Interpreter);
  editor.error(E.noVim9);
  frame.hasReturned = frame.reads === 'script';
}

export const SOURCE_COMMANDS: readonly CommandRow[] = [
  {
    name: 'so[urce]',
    help: 'Run a script file or lines of the buffer; with !, a file of keys',
    range: 'all',
    bang: true,
    arg: 'optional',
    files: 'one',
    sandbox: true,
    complete: 'file',
    run: source,
  },
  { name: '@', help: 'Run the lines of a register as commands', range: 'line', arg: 'optional', run: runRegister },
  {
    name: 'ru[ntime]',
    help: "Source the first matching file in 'runtimepath'; with !, all",
    bang: true,
    arg: 'required',
    files: 'many',
    sandbox: true,
    complete: 'runtime',
    run: runtime,
  },
  {
    name: 'pa[ckadd]',
    help: 'Load an optional package; with !, only make it findable',
    bang: true,
    arg: 'required',
    sandbox: true,
    complete: 'packadd',
    run: ({ arg, bang }, editor) => addPackage(editor, arg, !bang),
  },
  {
    name: 'packl[oadall]',
    help: 'Load the packages that start-up loads; with !, again',
    bang: true,
    sandbox: true,
    run: ({ bang }, editor) => loadStartPackages(editor, bang),
  },
  {
    name: 'sc[riptnames]',
    help: 'List the scripts that were sourced, or edit one',
    range: 'number',
    count: true,
    bang: true,
    arg: 'optional',
    files: 'one',
    complete: 'scriptnames',
    run: scriptNames,
  },
  { name: 'scripte[ncoding]', help: 'Name the encoding of the rest of a script', arg: 'optional', run: scriptEncoding },
  {
    name: 'scriptv[ersion]',
    help: 'Choose a stricter syntax for the rest of a script',
    arg: 'optional',
    run: scriptVersion,
  },
  {
    name: 'vim9s[cript]',
    help: 'Stop sourcing a script, as Vim9 script is not supported',
    arg: 'optional',
    run: refuseVim9,
  },
];

const WORD_ERRORS = {
  sfile: E.noSfile,
  stack: E.noCallStack,
  script: E.noScriptName,
  slnum: E.noSlnum,
  sflnum: E.noSflnum,
  SID: E.sidOutsideScript,
} as const;

export function addScriptWords(editor: Editor): void {
  for (const word of Object.keys(WORD_ERRORS) as (keyof typeof WORD_ERRORS)[]) {
    addSpecialWord(editor, `<${word}>`, () => scriptWord(editor, word) ?? fail(WORD_ERRORS[word]));
  }
}
