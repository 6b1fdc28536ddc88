// Completing file names on the command line.
import { addCompletion } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandSpecialWords } from '../../files/expand.ts';
import { foldersOf } from '../../files/find-file.ts';
import { escapeWildcards, glob, sortPaths } from '../../files/glob.ts';
import {
  isAbsolute,
  isUrl,
  joinPath,
  removeBackslashes,
  shortName,
  simplifyPath,
  splitPathList,
  tailOf,
  withoutEndSlash,
  withTilde,
} from '../../editor/files/paths.ts';
import type { Bytes } from '../../base/bytes.ts';

/** The names that start with `lead`; that of a folder ends with a slash. With `keepsAll`, 'wildignore' hides none. */
function completeFileName(editor: Editor, lead: Bytes, keepsAll = false): Bytes[] {
  if (/^%/.test(lead) && editor.buffer.name === '') return [];
  const typed = /^[%#<]/.test(lead) ? expandSpecialWords(editor, lead, escapeWildcards) : lead;
  const isComplete = /^~[^/]*$|(?<!\\)\*$|\$[^/]*$|`/.test(typed);
  const options = { keepsAll, marksFolders: true, ignoresCase: editor.options.wildignorecase, runsBackticks: true };
  if (typed !== lead && isUrl(typed)) return [removeBackslashes(typed)];
  // A `$` at the end says that the name ends there.
  const names = glob(editor, isComplete ? typed.replace(/\$$/, '') : `${typed}*`, options);
  if (names.length === 0 && /^[%#](:\w)*$/.test(lead)) return [removeBackslashes(typed)];
  return lead.startsWith('~/') ? names.map((name) => withTilde(editor, name)) : names;
}

/** The shortest end of a path that still matches, that no other path ends in, and that `:find` would find. */
function distinctName(editor: Editor, path: Bytes, from: number, others: readonly Bytes[], parts: number): Bytes {
  const isUnique = (end: Bytes): boolean => others.every((other) => other === path || !other.endsWith(`/${end}`));
  const names = path.slice(from).match(/[^/]+\/?/g) ?? [];
  const ends = names.map((_, index) => names.slice(-index - 1).join('')).slice(Math.min(parts, names.length) - 1);
  const near = shortName(editor, path);
  if (/^[^/]+\/?$/.test(near)) return isUnique(near) ? near : `./${near}`;
  return ends.find(isUnique) ?? (near === path ? path : `./${near}`);
}

/** For `:find`: the names below each folder of 'path'. */
function completeInPath(editor: Editor, lead: Bytes): Bytes[] {
  if (isAbsolute(lead) || /^(\.\.?\/|[$%#])/.test(lead)) return completeFileName(editor, lead);
  const { options, path: near } = editor.buffer;
  /** For each path, the length of the longest fixed folder of 'path' that it lies in. */
  const found = new Map<Bytes, number>();
  for (const item of splitPathList(options.path, ', ')) {
    const [fixed] = foldersOf(editor, item.replace(/[^/]*\*.*/, ''), near);
    const from = joinPath(simplifyPath(editor, fixed), '').length;
    for (const folder of foldersOf(editor, item, near)) {
      const paths = completeFileName(editor, joinPath(escapeWildcards(simplifyPath(editor, folder)), lead));
      for (const path of paths) found.set(path, Math.max(from, found.get(path) ?? 0));
    }
  }
  const byTail = new Map<Bytes, Bytes[]>();
  const tail = (path: Bytes): Bytes => tailOf(withoutEndSlash(path));
  for (const path of found.keys()) if (!byTail.get(tail(path))?.push(path)) byTail.set(tail(path), [path]);
  const parts = lead.startsWith('**/') ? Infinity : lead.split('/').length;
  return sortPaths(
    editor,
    new Set([...found].map(([path, from]) => distinctName(editor, path, from, byTail.get(tail(path)) ?? [], parts))),
  );
}

export function addFileCompletions(editor: Editor): void {
  const traits = { matched: true, ordered: true };
  const folders = (lead: Bytes): Bytes[] => completeFileName(editor, lead).filter((name) => name.endsWith('/'));
  addCompletion(editor, 'file', (lead, _, command) => completeFileName(editor, lead, command === ''), traits);
  addCompletion(editor, 'dir', folders, traits);
  addCompletion(editor, 'file_in_path', (lead) => completeInPath(editor, lead), traits);
}
