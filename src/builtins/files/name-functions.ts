// The functions that work out, expand and find file names.
import type { Editor } from '../../editor/editor.ts';
import { expandSpecialWords } from '../../files/expand.ts';
import { findFile, findFiles, pathSearch } from '../../files/find-file.ts';
import { glob, globInFolders, type GlobOptions } from '../../files/glob.ts';
import { applyModifiers } from '../../files/name-modifiers.ts';
import {
  escapeFileName,
  expandEnv,
  joinPath,
  removeBackslashes,
  shortenFolders,
  simplifyPath,
  withoutEndSlash,
} from '../../editor/files/paths.ts';
import { specialWordAt, specialWordValue } from '../../files/special-words.ts';
import { temporaryName } from '../../files/temporary.ts';
import { hasWildcard } from '../../files/wildcards.ts';
import { globToPattern } from '../../pattern/glob.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';

const MAX_LINKS = 100;

const asResult = (names: Bytes[], wantsList: Value | undefined): Value =>
  toBool(wantsList) ? listOf(names) : names.join('\n');

const globOptions = ({ options }: Editor, keepsAll?: Value, keepsDeadLinks?: Value): GlobOptions => ({
  keepsAll: toBool(keepsAll),
  keepsDeadLinks: toBool(keepsDeadLinks),
  ignoresCase: options.wildignorecase,
  runsBackticks: true,
});

function quietly<Result>(work: () => Result, isLoud: boolean): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (isLoud || !(thrown instanceof VimError)) throw thrown;
    return undefined;
  }
}

function expand(editor: Editor, text: Bytes, keepsAll: Value | undefined): Bytes[] {
  if (!/^[%#<]/.test(text)) return glob(editor, text, { ...globOptions(editor, keepsAll), keepsUnmatched: true });
  const word = specialWordAt(editor, text, 0);
  const value = word && quietly(() => specialWordValue(editor, text, 0, word).value, editor.options.verbose > 0);
  return value ? [value] : [];
}

function expandCommand(editor: Editor, text: Bytes, options: Value | undefined): Bytes {
  const isLoud = options !== undefined && toBool(needDict(options, 2).get('errmsg'));
  const quote = (name: Bytes): Bytes => name.replace(/[ \t\\"|]/g, '\\$&');
  const words = text.split(/(?<= )(?=[%#<])/);
  for (const [index, word] of words.entries()) {
    const expanded = quietly(() => expandSpecialWords(editor, word, quote), isLoud);
    // What could not be expanded stays as it is, with all that follows.
    if (expanded === undefined) return words.join('');
    words[index] = expanded;
  }
  const plain = text.startsWith('`=') ? text : expandEnv(editor, words.join(''));
  if (!hasWildcard(text) && !/^`.*`$/.test(text)) return removeBackslashes(plain);
  const names = quietly(() => glob(editor, plain, { ...globOptions(editor), keepsUnmatched: true }), isLoud);
  return names?.length === 1 ? names[0] : plain;
}

/** Follows the links in each part of a name, and keeps it relative where it can. */
function resolveLinks(editor: Editor, name: Bytes): Bytes {
  let parts = name.split('/').filter((part) => part !== '');
  let done = name[0] === '/' ? '/' : '';
  for (let links = 0; parts.length > 0;) {
    const next = joinPath(done, parts[0]);
    const target = editor.host.files.readLink(next);
    if (target !== undefined && ++links > MAX_LINKS) fail(E.tooManySymbolicLinksCycle);
    parts = [...(target?.split('/').filter((part) => part !== '' && part !== '.') ?? []), ...parts.slice(1)];
    done = target === undefined ? next : target[0] === '/' ? '/' : done;
  }
  const keepsSlash = name.endsWith('/') && editor.host.files.readLink(withoutEndSlash(name)) !== undefined;
  return simplifyPath(editor, keepsSlash ? `${done}/` : done);
}

const findRow = (name: string, kind: 'file' | 'dir', help: string): Builtin<Editor> => ({
  name,
  signature: '(name: string, path?: string, count?: number): string|list<string>',
  help,
  onError: '',
  run([wanted, path = '', count = 1], editor) {
    const folders = toText(path) || editor.buffer.options.path;
    const search = { ...pathSearch(editor), kind, ...(kind === 'dir' && { suffixes: [] }) };
    if (toInt(count) < 0) return listOf(wanted === '' ? [] : [...findFiles(editor, toText(wanted), folders, search)]);
    return (toText(wanted) && findFile(editor, toText(wanted), folders, search, toInt(count))) ?? '';
  },
});

const textRow = (
  name: string,
  signature: string,
  help: string,
  run: (text: Bytes, editor: Editor) => Value,
): Builtin<Editor> => ({
  name,
  signature,
  help,
  onError: '',
  run: ([text], editor) => run(toText(text), editor),
});

export const NAME_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'expand',
    signature: '(string: string, nosuf?: bool, list?: bool): string|list<string>',
    help: 'the value of `%`, `<cword>` or a like word, or the names that a wildcard stands for',
    onError: '',
    run: ([text, keepsAll, wantsList], editor) => asResult(expand(editor, toText(text), keepsAll), wantsList),
  },
  {
    name: 'expandcmd',
    signature: '(string: string, options?: dict): string',
    help: 'a text with its special words and variables expanded, as in the argument of :edit',
    onError: '',
    run: ([text, options], editor) => expandCommand(editor, toText(text), options),
  },
  {
    name: 'glob',
    signature: '(expr: string, nosuf?: bool, list?: bool, alllinks?: bool): string|list<string>',
    help: 'the files that a wildcard matches',
    onError: '',
    run([pattern, keepsAll, wantsList, keepsDeadLinks], editor) {
      const text = toText(pattern);
      const expanded = /^[%#<]/.test(text) ? (quietly(() => expandSpecialWords(editor, text), false) ?? text) : text;
      return asResult(glob(editor, expanded, globOptions(editor, keepsAll, keepsDeadLinks)), wantsList);
    },
  },
  {
    name: 'globpath',
    signature: '(path: string, expr: string, nosuf?: bool, list?: bool, alllinks?: bool): string|list<string>',
    help: 'the files that a wildcard matches in each of some folders',
    method: 2,
    onError: '',
    run([folders, pattern, keepsAll, wantsList, keepsDeadLinks], editor) {
      const options = globOptions(editor, keepsAll, keepsDeadLinks);
      return asResult(globInFolders(editor, toText(folders), toText(pattern), options), wantsList);
    },
  },
  {
    name: 'fnamemodify',
    signature: '(fname: string, mods: string): string',
    help: 'a file name changed by modifiers such as `:p:h`',
    onError: '',
    run: ([name, modifiers], editor) => applyModifiers(editor, toText(name), toText(modifiers)).name,
  },
  {
    name: 'pathshorten',
    signature: '(path: string, len?: number): string',
    help: 'a path with only the first letters of each folder',
    onError: '',
    run: ([path, length = 1]) => shortenFolders(toText(path), Math.max(toInt(length), 1)),
  },
  {
    name: 'tempname',
    signature: '(): string',
    help: 'a new name for a temporary file',
    method: 0,
    run: (_, editor) => temporaryName(editor),
  },
  findRow('findfile', 'file', "look for a file in the folders of 'path'"),
  findRow('finddir', 'dir', "look for a folder in the folders of 'path'"),
  textRow(
    'fnameescape',
    '(string: string): string',
    'a file name made safe as the argument of a command',
    escapeFileName,
  ),
  textRow('glob2regpat', '(string: string): string', 'the pattern that matches what a wildcard does', globToPattern),
  textRow('isabsolutepath', '(path: string): number', 'whether a name is a full path', (name) =>
    Number(/^[/~]/.test(name)),
  ),
  textRow('resolve', '(filename: string): string', 'a name with its links followed', (name, editor) =>
    resolveLinks(editor, name),
  ),
  textRow('simplify', '(filename: string): string', 'a name without needless parts', (name, editor) =>
    simplifyPath(editor, name),
  ),
];
