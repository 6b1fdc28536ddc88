// Looking for a file in the folders of 'path', 'cdpath' or 'tags', downwards with `**` and upwards with `;`.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from '../editor/editor.ts';
import { escapeWildcards, glob } from './glob.ts';
import {
  expandEnv,
  folderOf,
  fullPath,
  isAbsolute,
  isUrl,
  joinPath,
  shortName,
  simplifyPath,
  splitPathList,
} from '../editor/files/paths.ts';

interface FileSearch {
  /** By default either. */
  readonly kind?: 'file' | 'dir';
  /** Tried after the bare name, as those of 'suffixesadd'. */
  readonly suffixes?: readonly Bytes[];
  /** The file whose folder `.` stands for; without one it is the working folder. */
  readonly near?: Bytes;
  /** A name that starts with `./` or `../` is tried next to that file first. */
  readonly isNameNear?: boolean;
}

const DEFAULT_DEPTH = 30;

/** Each file of that name, in the order of `folders`, and each only once. */
export function* findFiles(editor: Editor, name: Bytes, folders: Bytes, search: FileSearch = {}): Generator<Bytes> {
  const wanted = expandEnv(editor, name);
  if (isUrl(wanted)) return yield wanted;
  const isRelative = /^\.\.?(\/|$)/.test(wanted);
  if (isRelative || isAbsolute(wanted)) {
    const starts = isRelative && search.isNameNear && search.near ? [folderOf(search.near), ''] : [''];
    return yield* starts.flatMap((start) => matchesIn(editor, start, wanted, search)).slice(0, 1);
  }
  const seen = new Set<string | undefined>();
  for (const item of splitPathList(folders, ', ')) {
    for (const folder of foldersOf(editor, item, search.near)) {
      for (const path of matchesIn(editor, folder, wanted, search)) {
        const identity = editor.host.files.info(path)?.identity;
        if (!seen.has(identity)) yield shortName(editor, simplifyPath(editor, path));
        seen.add(identity);
      }
    }
  }
}

/** The `count`th of `findFiles`. */
export function findFile(
  editor: Editor,
  name: Bytes,
  folders: Bytes,
  search: FileSearch,
  count = 1,
): Bytes | undefined {
  let left = count;
  for (const found of findFiles(editor, name, folders, search)) if (--left <= 0) return found;
  return undefined;
}

/** The search of `:find` and `gf`. */
export const pathSearch = ({ buffer }: Editor, near = buffer.path): FileSearch => ({
  suffixes: splitPathList(buffer.options.suffixesadd),
  near,
});

function matchesIn(editor: Editor, folder: Bytes, name: Bytes, { kind, suffixes = [] }: FileSearch): Bytes[] {
  return ['', ...suffixes]
    .map((suffix) => joinPath(folder, name + suffix))
    .filter((path) => {
      const info = editor.host.files.info(path);
      return info && (!kind || (kind === 'dir') === (info.kind === 'dir'));
    });
}

/** The folders that one item of such an option stands for, as full paths. */
export function* foldersOf(editor: Editor, item: Bytes, near: Bytes | undefined): Generator<Bytes> {
  const [downward, ...stops] = item.split(/(?<!\\);/).map((part) => expandEnv(editor, part).replaceAll('\\;', ';'));
  const isNear = /^\.(\/|$)/.test(downward) && near && !editor.options.cpoptions.includes('d');
  let start = isNear ? folderOf(near) : editor.host.cwd;
  let parts = (isNear ? downward.slice(2) : downward).split('/').filter((part) => part !== '');
  if (downward[0] === '/') {
    const fixed = parts.findIndex((part) => part.includes('*'));
    start = `/${(fixed < 0 ? parts : parts.slice(0, fixed)).join('/')}`;
    parts = fixed < 0 ? [] : parts.slice(fixed);
  }
  const seen = new Set<string>();
  for (; ; start = folderOf(start)) {
    yield* below(editor, start, parts, seen);
    const isStop = (stop: Bytes): boolean => joinPath(stop, '').startsWith(joinPath(start, ''));
    if (stops.length === 0 || folderOf(start) === start || stops.some(isStop)) return;
  }
}

const subfolders = (editor: Editor, folder: Bytes, wildcard: Bytes): Bytes[] =>
  glob(editor, joinPath(escapeWildcards(folder), `${wildcard}/`)).map((path) => path.slice(0, -1));

function* below(editor: Editor, folder: Bytes, [part, ...rest]: readonly Bytes[], seen: Set<string>): Generator<Bytes> {
  if (part === undefined) return yield folder;
  if (!part.startsWith('**')) {
    const next = part.includes('*') ? subfolders(editor, folder, part) : [joinPath(folder, part)];
    for (const each of next) yield* below(editor, each, rest, seen);
    return;
  }
  if (!/^\*\*(-?\d+)?$/.test(part)) {
    fail(E.invalidPath);
  }
  const depth = /^\*\*\d+$/.test(part) ? Math.min(Number(part.slice(2)), 255) : DEFAULT_DEPTH;
  for (const each of tree(editor, folder, depth, seen, true)) yield* below(editor, each, rest, seen);
}

/** In Vim's order: the children of a folder, then the top folder itself, and then what is below each child. */
function* tree(editor: Editor, folder: Bytes, depth: number, seen: Set<string>, isTop = false): Generator<Bytes> {
  const identity = editor.host.files.info(folder)?.identity;
  const isNew = depth > 0 && identity !== undefined && !seen.has(identity);
  const children = isNew ? subfolders(editor, folder, '*') : [];
  if (isNew) seen.add(identity);
  yield* children;
  if (isTop) yield folder;
  for (const child of children) yield* tree(editor, child, depth - 1, seen);
}

/** The program that a name stands for, by `$PATH`; '' without one. */
export function findProgram(editor: Editor, name: Bytes): Bytes {
  const { env, files } = editor.host;
  const folders = name.includes('/') ? [''] : (env.get('PATH')?.split(':') ?? []);
  const isProgram = (path: Bytes): boolean => files.info(path)?.kind === 'file' && files.allows(path, 'execute');
  const found = folders.map((folder) => joinPath(folder, name)).find(isProgram) ?? '';
  return found[0] === '/' ? found : fullPath(editor, found);
}
