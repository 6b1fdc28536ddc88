// The functions that ask about files and folders, and that make, move and remove them.
import type { Editor } from '../../editor/editor.ts';
import { type FileInfo, type FolderEntry, succeeds } from '../../platform/file-system.ts';
import { fileExists, folderOf, fullPath, isFolder, joinPath, withoutEndSlash } from '../../editor/files/paths.ts';
import { isWriteProtected } from '../../files/read.ts';
import { moveFile } from '../../files/replace-file.ts';
import { makeFolders, removeTree } from '../../files/whole-file.ts';
import { checkMayRun } from '../../files/shell.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { Funcref, listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { toLower } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { findProgram } from '../../files/find-file.ts';
import { noticeMovedFolder } from '../../files/working-folder.ts';

const PERMISSION_LETTERS = 'rwxrwxrwx';

const describeMode = (mode: number): Bytes =>
  [...PERMISSION_LETTERS].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');

const sizeOf = (info: FileInfo): number => (info.kind === 'dir' ? 0 : info.size);

const secondsOf = (info: FileInfo): number => Math.floor(info.modifiedMs / 1000);

function remove(editor: Editor, name: Bytes, flags: Bytes): boolean {
  const { files } = editor.host;
  if (name === '') fail(E.invalidArgument);
  if (flags === 'rf') return removeTree(editor, name);
  if (flags !== '' && flags !== 'd') fail(E.invalidExpression(flags));
  return succeeds(() => (flags === 'd' ? files.removeFolder(name) : files.remove(name)));
}

function makeFolder(editor: Editor, given: Bytes, flags: Bytes, mode: number): number {
  const name = withoutEndSlash(given);
  const makesParents = flags.includes('p');
  if (name === '' || (makesParents && isFolder(editor, name))) return Number(name !== '');
  let topmost = name;
  while (!fileExists(editor, folderOf(topmost)) && folderOf(topmost) !== topmost) topmost = folderOf(topmost);
  const make = (): void => (makesParents ? makeFolders(editor, name, mode) : editor.host.files.makeFolder(name, mode));
  if (!succeeds(make)) fail(E.cannotCreateDirectory(name));
  if (/[DR]/.test(flags)) deferRemoval(editor, topmost, flags.includes('R') ? 'rf' : 'd');
  return 1;
}

/** For the flag `D`: the file goes when the running function ends. */
export function deferRemoval(editor: Editor, name: Bytes, flags: Bytes): void {
  const path = fullPath(editor, name);
  if (!editor.services.script.defer(() => remove(editor, path, flags))) fail(E.deferNotInsideFunction);
}

function describeEntry({ host: { files } }: Editor, folder: Bytes, { name, kind }: FolderEntry): Value {
  const path = joinPath(folder, name);
  const info = files.info(path) ?? files.linkInfo(path);
  return dictOf({
    name,
    type: kind === 'link' && info?.kind === 'dir' ? 'linkd' : kind,
    size: info ? sizeOf(info) : -1,
    time: info ? secondsOf(info) : -1,
    perm: info ? describeMode(info.mode) : '',
    user: (info && files.userName(info.uid)) ?? '',
    group: (info && files.groupName(info.gid)) ?? '',
  });
}

/** What the filter of `readdir()` says: 1 keeps the entry, 0 drops it and -1 ends the listing. */
function judge(editor: Editor, filter: Value, entry: Value): number {
  const outer = editor.vimVariables.get('val');
  editor.vimVariables.set('val', entry);
  try {
    return toInt(filter instanceof Funcref ? editor.call(filter, [entry]) : editor.evaluate(toText(filter)));
  } finally {
    if (outer === undefined) editor.vimVariables.delete('val');
    else editor.vimVariables.set('val', outer);
  }
}

type Describer = (editor: Editor, folder: Bytes, entry: FolderEntry) => Value;

const listingRow = (name: string, returns: string, help: string, describe: Describer): Builtin<Editor> => ({
  name,
  signature: `(directory: string, expr?: any, dict?: dict): ${returns}`,
  help,
  onError: () => listOf([]),
  run([directory, filter, options], editor) {
    const folder = toText(directory);
    const order = options === undefined ? 'case' : needDict(options, 3).get('sort');
    if (order === undefined) fail(E.dictionaryKeySortRequired);
    const kept: [key: Bytes, item: Value][] = [];
    for (const entry of editor.host.files.list(folder) ?? fail(E.cannotOpenFile(folder))) {
      const item = describe(editor, folder, entry);
      const verdict = filter === undefined ? 1 : judge(editor, filter, item);
      if (verdict < 0) break;
      if (verdict > 0) kept.push([order === 'icase' ? toLower(entry.name) : entry.name, item]);
    }
    if (order !== 'none') kept.sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
    return listOf(kept.map(([, item]) => item));
  },
});

const askRow = (
  name: string,
  returns: string,
  help: string,
  ask: (path: Bytes, editor: Editor) => Value | boolean,
): Builtin<Editor> => ({
  name,
  signature: `(fname: string): ${returns}`,
  help,
  run([path], editor) {
    const answer = ask(toText(path), editor);
    return typeof answer === 'boolean' ? Number(answer) : answer;
  },
});

const infoRow = (
  name: string,
  returns: string,
  help: string,
  missing: Value,
  read: (info: FileInfo) => Value,
): Builtin<Editor> =>
  askRow(name, returns, help, (path, { host }) => {
    const info = host.files.info(path);
    return info ? read(info) : missing;
  });

const isReadable = (path: Bytes, editor: Editor): boolean =>
  editor.host.files.allows(path, 'read') && !isFolder(editor, path);

export const DISK_FUNCTIONS: readonly Builtin<Editor>[] = [
  askRow('filereadable', 'number', 'whether a file can be read', isReadable),
  askRow('file_readable', 'number', 'the old name of filereadable()', isReadable),
  askRow('filewritable', 'number', '1 for a file that can be written, 2 for such a folder', (path, editor) => {
    return isWriteProtected(editor, path) || !fileExists(editor, path) ? 0 : isFolder(editor, path) ? 2 : 1;
  }),
  askRow('isdirectory', 'number', 'whether a name is that of a folder', (path, editor) => isFolder(editor, path)),
  askRow('executable', 'number', 'whether a program can be run', (name, editor) => findProgram(editor, name) !== ''),
  askRow('exepath', 'string', 'the full path of a program', (name, editor) => findProgram(editor, name)),
  askRow('getftype', 'string', 'the kind of a file', (path, { host }) => host.files.linkInfo(path)?.kind ?? ''),
  infoRow('getfsize', 'number', 'the size of a file in bytes', -1, sizeOf),
  infoRow('getftime', 'number', 'when a file last changed', -1, secondsOf),
  infoRow('getfperm', 'string', 'the permissions of a file, like `rw-r--r--`', '', ({ mode }) => describeMode(mode)),
  listingRow('readdir', 'list<string>', 'the names in a folder', (_editor, _folder, { name }) => name),
  listingRow('readdirex', 'list<dict>', 'the files in a folder, each with its size, time and owner', describeEntry),
  {
    name: 'setfperm',
    signature: '(fname: string, mode: string): number',
    help: 'set the permissions of a file',
    unsafe: true,
    run([path, letters], { host }) {
      const text = toText(letters);
      if (text.length !== PERMISSION_LETTERS.length) fail(E.badArgument(text));
      const mode = [...text].reduce((bits, letter) => (bits << 1) | Number(letter !== '-'), 0);
      return Number(succeeds(() => host.files.setMode(toText(path), mode)));
    },
  },
  {
    name: 'delete',
    signature: '(fname: string, flags?: string): number',
    help: 'remove a file or a folder',
    onError: -1,
    unsafe: true,
    run([path, flags = ''], editor) {
      checkMayRun(editor);
      return remove(editor, toText(path), toText(flags)) ? 0 : -1;
    },
  },
  {
    name: 'rename',
    signature: '(from: string, to: string): number',
    help: 'move a file',
    onError: -1,
    unsafe: true,
    run([from, to], editor) {
      checkMayRun(editor);
      const isMoved = succeeds(() => moveFile(editor, toText(from), toText(to)));
      noticeMovedFolder(editor);
      return isMoved ? 0 : -1;
    },
  },
  {
    name: 'mkdir',
    signature: '(name: string, flags?: string, prot?: number): number',
    help: 'create a folder',
    unsafe: true,
    run([name, flags = '', mode = 0o755], editor) {
      checkMayRun(editor);
      return makeFolder(editor, toText(name), toText(flags), toInt(mode));
    },
  },
];
