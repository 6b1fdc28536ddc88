// Where journals lie, and what those that are there say about themselves.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, folderOf, joinPath, splitPathList, tailOf } from '../../editor/files/paths.ts';
import { readRecords } from '../../editor/files/records.ts';
import { flatName, statePath } from '../../editor/files/state-folder.ts';
import type { Bytes } from '../../text/bytes.ts';
import { anOwner, JOURNAL, type Owner } from './format.ts';

const JOURNAL_NAME = /\.\d+\.journal$/;

export interface Found {
  readonly path: Bytes;
  readonly owner: Owner;
  readonly modifiedMs: number;
  readonly hasChanges: boolean;
  /** Its editor is alive; one on another machine cannot be asked. */
  readonly isRunning: boolean;
}

export const defaultFolder = (editor: Editor): Bytes => statePath(editor, 'journal');

/** For each item of 'directory', the path of a journal of `file` without its ending. */
export function journalStems(editor: Editor, file: Bytes): Bytes[] {
  return splitPathList(editor.options.directory).map((item) => {
    if (item !== '.' && !item.startsWith('./'))
      return joinPath(expandEnv(editor, item).replace(/\/+$/, ''), flatName(file) || 'unnamed');
    const folder = joinPath(file ? folderOf(file) : editor.host.cwd, item.slice(2));
    return joinPath(folder, `.${flatName(tailOf(file)) || 'unnamed'}`);
  });
}

export const journalPath = (stem: Bytes, number: number): Bytes => `${stem}.${number}.journal`;

export function inspect(editor: Editor, path: Bytes): Found | undefined {
  const { files } = editor.host;
  const stored = readRecords(editor, path, JOURNAL, 1);
  const owner = typeof stored === 'object' ? stored.records[0]?.head : undefined;
  const info = files.info(path);
  if (!info || typeof stored !== 'object' || !anOwner(owner)) return undefined;
  const isRunning = owner.machine === files.identity().machine && files.isRunning(owner.pid);
  return { path, owner, modifiedMs: info.modifiedMs, hasChanges: info.size > stored.end, isRunning };
}

function journalsIn(editor: Editor, folder: Bytes, isWanted: (stem: Bytes) => boolean): Found[] {
  const names = editor.host.files.list(folder)?.map(({ name }) => name) ?? [];
  const wanted = names.filter((name) => JOURNAL_NAME.test(name) && isWanted(name.replace(JOURNAL_NAME, '')));
  return wanted.flatMap((name) => inspect(editor, joinPath(folder, name)) ?? []);
}

const newestFirst = (found: Found[]): Found[] => found.sort((a, b) => b.modifiedMs - a.modifiedMs);

/** Those of one file, newest first; '' stands for the buffers that had no name. */
export function journalsOf(editor: Editor, file: Bytes): Found[] {
  const stems = [...new Set(journalStems(editor, file))];
  const found = stems.flatMap((stem) => journalsIn(editor, folderOf(stem), (other) => other === tailOf(stem)));
  return newestFirst(found.filter(({ owner }) => owner.path === file));
}

export function allJournals(editor: Editor): Found[] {
  const folders = new Set(journalStems(editor, '').map(folderOf));
  return newestFirst([...folders].flatMap((folder) => journalsIn(editor, folder, () => true)));
}
