// Completing file names on the command line.
import { addCompletion } from '../../editor/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandSpecialWords } from '../../editor/files/expand.ts';
import { foldersOf } from '../../editor/files/find-file.ts';
import { escapeWildcards, glob, sortPaths } from '../../editor/files/glob.ts';
import { isAbsolute, joinPath, shortName, splitPathList, withTilde } from '../../editor/files/paths.ts';
import type { Bytes } from '../../text/bytes.ts';

/** The names that start with `lead`; that of a folder ends with a slash. With `keepsAll`, 'wildignore' hides none. */
function completeFileName(editor: Editor, lead: Bytes, keepsAll = false): Bytes[] {
  const typed = /^[%#<]/.test(lead) ? expandSpecialWords(editor, lead, escapeWildcards) : lead;
  const isComplete = /^~[^/]*$|(?<!\\)\*$|\$[^/]*$|`/.test(typed) || (typed !== lead && !lead.includes('/'));
  const options = { keepsAll, marksFolders: true, ignoresCase: editor.options.wildignorecase, runsBackticks: true };
  const names = glob(editor, isComplete ? typed : `${typed}*`, options);
  return lead.startsWith('~/') ? names.map((name) => withTilde(editor, name)) : names;
}

/** For `:find`: the names below each folder of 'path'. */
function completeInPath(editor: Editor, lead: Bytes): Bytes[] {
  if (isAbsolute(lead) || /^\.\.?\//.test(lead)) return completeFileName(editor, lead);
  const { options, path } = editor.buffer;
  const folders = splitPathList(options.path, ', ').flatMap((item) => [...foldersOf(editor, item, path)]);
  const owners = new Map<Bytes, Set<Bytes>>();
  for (const start of folders.map((folder) => joinPath(folder, ''))) {
    for (const full of completeFileName(editor, escapeWildcards(start) + lead)) {
      owners.set(full.slice(start.length), (owners.get(full.slice(start.length)) ?? new Set<Bytes>()).add(full));
    }
  }
  const unambiguous = (full: Bytes): Bytes =>
    shortName(editor, full) === full ? full : `./${shortName(editor, full)}`;
  const names = [...owners].flatMap(([name, paths]) => (paths.size === 1 ? name : [...paths].map(unambiguous)));
  return sortPaths(editor, new Set(names));
}

const afterLastBlank = (arg: Bytes): number =>
  arg.length - (/(?:\\.|[^ \t\\<>|])*\\?$|<\w+>\S*$/.exec(arg)?.[0].length ?? 0);

export function addFileCompletions(editor: Editor): void {
  const traits = { matched: true, ordered: true, leadStart: afterLastBlank };
  const folders = (lead: Bytes): Bytes[] => completeFileName(editor, lead).filter((name) => name.endsWith('/'));
  addCompletion(editor, 'file', (lead, _, command) => completeFileName(editor, lead, command === ''), traits);
  addCompletion(editor, 'dir', folders, traits);
  addCompletion(editor, 'file_in_path', (lead) => completeInPath(editor, lead), traits);
}
