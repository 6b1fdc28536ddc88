// Finding scripts in 'runtimepath', and packages in 'packpath'.
import type { Editor } from '../../editor/editor.ts';
import { glob } from '../../files/glob.ts';
import {
  expandEnv,
  folderOf,
  fullPath,
  isFolder,
  joinPath,
  splitPathList,
  withoutEndSlash,
} from '../../editor/files/paths.ts';
import { setOption } from '../../editor/options/set.ts';
import { toBool } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Scripts } from '../../editor/scripts.ts';
import { sourceFile } from './source.ts';

const PLUGINS = 'plugin/**/*.vim';

class Packages {
  /** The "start" packages have been loaded. */
  areLoaded = false;
}

const find = (editor: Editor, folder: Bytes, pattern: Bytes): Bytes[] => glob(editor, joinPath(folder, pattern));

/** `patterns` has blanks between its parts. Says whether anything was found. */
export function sourceIn(editor: Editor, folders: readonly Bytes[], patterns: Bytes, all: boolean): boolean {
  let isFound = false;
  for (const folder of folders) {
    for (const pattern of patterns.match(/(?:\\[^]|[^ \t])+/g) ?? []) {
      for (const path of find(editor, folder, pattern)) {
        if (isFolder(editor, path)) continue;
        sourceFile(editor, path);
        if (!all) return true;
        isFound = true;
      }
    }
  }
  return isFound;
}

export const runtimeFolders = ({ options }: Editor): Bytes[] => splitPathList(options.runtimepath);

const packageFolders = ({ options }: Editor, kind: 'start' | 'opt', name: Bytes = '*'): Bytes[] =>
  splitPathList(options.packpath).map((folder) => joinPath(folder, `pack/*/${kind}/${name}`));

/** `where` is the word of `:runtime` that picks the folders: '', START, OPT, PACK or ALL. */
export const searchedFolders = (editor: Editor, where: Bytes): Bytes[] => [
  ...(where === '' || where === 'ALL' ? runtimeFolders(editor) : []),
  ...(where && where !== 'OPT' ? packageFolders(editor, 'start') : []),
  ...(where && where !== 'START' ? packageFolders(editor, 'opt') : []),
];

/** Sources the first file in 'runtimepath' that matches, or all of them. Says whether there was one. */
export const sourceRuntime = (editor: Editor, patterns: Bytes, all: boolean): boolean =>
  sourceIn(editor, runtimeFolders(editor), patterns, all);

/** For an autoload script. Packages count too, as a vimrc can use their functions before they are in 'runtimepath'. */
export function sourceOnce(editor: Editor, name: Bytes): void {
  for (const folder of [...runtimeFolders(editor), ...searchedFolders(editor, 'START')]) {
    const found = glob(editor, joinPath(folder, name)).at(0);
    if (found === undefined) continue;
    const path = fullPath(editor, found);
    if (!editor.state.get(Scripts).all.some((script) => script.path === path)) sourceFile(editor, found);
    return;
  }
}

const isAfterFolder = (folder: Bytes): boolean => /after\/?$/.test(folder);

/** A package goes right after the entry that it lies in, and its "after" folder before the other such folders. */
function addToRuntimePath(editor: Editor, folder: Bytes): void {
  const entries: Bytes[] = editor.options.runtimepath.match(/(?:\\,|[^,])+/g) ?? [];
  const full = (entry: Bytes): Bytes => withoutEndSlash(fullPath(editor, expandEnv(editor, entry)));
  if (entries.includes(folder)) return;
  const home = full(folderOf(folderOf(folderOf(folderOf(folder)))) || '.');
  const firstAfter = entries.findIndex(isAfterFolder);
  const afterAt = firstAfter < 0 ? entries.length : firstAfter;
  const homeAt = entries.slice(0, afterAt).findIndex((entry) => `${full(entry)}/`.startsWith(`${home}/`));
  const entry = folder.replaceAll(',', '\\,');
  if (isFolder(editor, joinPath(folder, 'after'))) entries.splice(afterAt, 0, `${entry}/after`);
  entries.splice(homeAt < 0 ? afterAt : homeAt + 1, 0, entry);
  setOption(editor, 'runtimepath', entries.join(','));
}

function loadPackage(editor: Editor, folder: Bytes): void {
  sourceIn(editor, [folder], PLUGINS, true);
  if (!toBool(editor.variables.get('did_load_filetypes'))) return;
  editor.runEx('augroup filetypedetect');
  sourceIn(editor, [folder], 'ftdetect/*.vim', true);
  editor.runEx('augroup END');
}

function findPackages(editor: Editor, kind: 'start' | 'opt', name?: Bytes): Bytes[] {
  return packageFolders(editor, kind, name)
    .flatMap((pattern) => glob(editor, pattern))
    .filter((folder) => isFolder(editor, folder));
}

export function addPackage(editor: Editor, name: Bytes, loads: boolean): void {
  const started = editor.state.get(Packages).areLoaded ? [] : findPackages(editor, 'start', name);
  const folders = [...started, ...findPackages(editor, 'opt', name)];
  if (folders.length === 0) fail(E.directoryNotFoundInPackpath(name));
  for (const folder of folders) {
    addToRuntimePath(editor, folder);
    if (loads) loadPackage(editor, folder);
  }
}

/** All are in 'runtimepath' before the first is loaded, so that one can use another's autoload functions. */
export function loadStartPackages(editor: Editor, again: boolean): void {
  const packages = editor.state.get(Packages);
  if (packages.areLoaded && !again) return;
  packages.areLoaded = true;
  const folders = findPackages(editor, 'start');
  for (const folder of folders) addToRuntimePath(editor, folder);
  for (const folder of folders) loadPackage(editor, folder);
}

/** What start-up does after the vimrc: plugins, then packages, then the plugins in "after" folders. */
export function loadPlugins(editor: Editor): void {
  const early = runtimeFolders(editor).filter((folder) => !isAfterFolder(folder));
  if (!editor.state.get(Packages).areLoaded)
    for (const folder of findPackages(editor, 'start')) addToRuntimePath(editor, folder);
  sourceIn(editor, early, PLUGINS, true);
  loadStartPackages(editor, false);
  sourceIn(editor, runtimeFolders(editor).filter(isAfterFolder), PLUGINS, true);
}
