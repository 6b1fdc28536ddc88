// Where journals lie, and what those that are there say about themselves.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, folderOf, joinPath, splitPathList, tailOf, withoutEndSlash } from '../../editor/files/paths.ts';
import { readRecords } from '../../files/records.ts';
import { flatName, statePath } from '../../files/state-folder.ts';
import type { Bytes } from '../../base/bytes.ts';
import { anOwner, JOURNAL, type Owner } from './format.ts';

/** Vim's endings, which people's ignore files already list. Earlier releases wrote `.1.journal` and so on. */
const ENDING = /\.(s[a-w][a-z]|\d+\.journal)$/;
const BACKWARDS = 'zyxwvutsrqponmlkjihgfedcba';

export interface FoundJournal {
  readonly path: Bytes;
  readonly owner: Owner;
  readonly modifiedMs: number;
  readonly hasChanges: boolean;
  /** Its editor is alive; one on another machine cannot be asked. */
  readonly isRunning: boolean;
}

/** The folder that is made when it is missing. A script that changes `$HOME` does not move it. */
export class DefaultFolder {
  readonly path: Bytes;

  constructor(editor: Editor) {
    this.path = statePath(editor, 'journal');
  }
}

function folderFor(editor: Editor, item: Bytes, file: Bytes): Bytes {
  if (item !== '.' && !item.startsWith('./')) return withoutEndSlash(expandEnv(editor, item));
  return withoutEndSlash(joinPath(file ? folderOf(file) : editor.host.cwd, item.slice(2)));
}

/** For each item of 'directory', the path of a journal of `file` without its ending. */
export function journalStems(editor: Editor, file: Bytes): Bytes[] {
  return splitPathList(editor.options.directory).map((item) => {
    const name = flatName(item.endsWith('//') ? file : tailOf(file));
    const isHidden = item === '.' && name !== '' && name[0] !== '.';
    return joinPath(folderFor(editor, item, file), isHidden ? `.${name}` : name);
  });
}

/** The names that a journal may take, in order: `.swp`, `.swo` and so on down to `.saa`. */
export function* journalPaths(stem: Bytes): Generator<Bytes> {
  for (const middle of BACKWARDS.slice(BACKWARDS.indexOf('w'))) {
    const lasts = middle === 'w' ? BACKWARDS.slice(BACKWARDS.indexOf('p')) : BACKWARDS;
    for (const last of lasts) yield `${stem}.s${middle}${last}`;
  }
}

export function inspect(editor: Editor, path: Bytes): FoundJournal | undefined {
  const { files } = editor.host;
  const stored = readRecords(editor, path, JOURNAL, 1);
  const owner = typeof stored === 'object' ? stored.records[0]?.head : undefined;
  const info = files.info(path);
  if (!info || typeof stored !== 'object' || !anOwner(owner)) return undefined;
  const isRunning = owner.machine === files.identity().machine && files.isRunning(owner.pid);
  return { path, owner, modifiedMs: info.modifiedMs, hasChanges: info.size > stored.end, isRunning };
}

function journalsIn(editor: Editor, isWanted: (stem: Bytes) => boolean, file: Bytes): FoundJournal[] {
  const folders = new Set(splitPathList(editor.options.directory).map((item) => folderFor(editor, item, file)));
  const found = [...folders].flatMap((folder) =>
    (editor.host.files.list(folder) ?? [])
      .filter(({ name }) => ENDING.test(name) && isWanted(name.replace(ENDING, '')))
      .flatMap(({ name }) => inspect(editor, joinPath(folder, name)) ?? []),
  );
  return found.sort((a, b) => b.modifiedMs - a.modifiedMs);
}

/** Those of one file, newest first; '' stands for the buffers that had no name. */
export function journalsOf(editor: Editor, file: Bytes): FoundJournal[] {
  const names = [flatName(tailOf(file)), flatName(file)];
  const isWanted = (stem: Bytes): boolean => names.some((name) => stem.endsWith(name));
  return journalsIn(editor, isWanted, file).filter(({ owner }) => owner.path === file);
}

export const allJournals = (editor: Editor): FoundJournal[] => journalsIn(editor, () => true, '');

export const looksLikeJournal = (name: Bytes): boolean => ENDING.test(name);
