// The copies that 'backup', 'writebackup' and 'patchmode' ask for. A write is safe without them.
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { succeeds } from '../platform/file-system.ts';
import { expandEnv, fileExists, folderOf, joinPath, splitPathList, tailOf } from '../editor/files/paths.ts';
import { copyFile, isWrittenInPlace } from './replace-file.ts';
import { flatName, isInSecretPlace } from './state-folder.ts';
import { writeBytes } from './whole-file.ts';
import { fileListTest } from './wildcards.ts';

/**
 * Where an item of 'backupdir' puts the backup of `path`: `.` and `./name` start at that
 * file's folder, and two slashes at the end ask for its whole path in the name.
 */
function backupPath(editor: Editor, item: Bytes, path: Bytes): Bytes {
  if (item === '.' || /^\.\/(?!\/$)/.test(item)) return joinPath(joinPath(folderOf(path), item.slice(2)), tailOf(path));
  return joinPath(expandEnv(editor, item).replace(/\/\/$/, '/'), item.endsWith('//') ? flatName(path) : tailOf(path));
}

/** Runs `write` once the old version of the file is kept. A backup that is only for the write stays if that fails. */
export function withBackup({ editor, options }: TextBuffer, path: Bytes, force: boolean, write: () => void): void {
  const { backup, backupskip, patchmode, writebackup } = editor.options;
  const old = editor.host.files.info(path);
  const isWanted = patchmode !== '' || (old?.kind === 'file' && (backup || writebackup));
  if (!isWanted || isInSecretPlace(path) || fileListTest(editor, backupskip)(path)) return write();
  if (patchmode && !fileExists(editor, path + patchmode)) keepOriginal(editor, path, old?.kind === 'file');
  if (old?.kind !== 'file') return write();
  const isInPlace = isWrittenInPlace(old, options.backupcopy.split(','));
  // A file that is replaced whole is its own backup until then, so a place for a copy is all that it needs.
  const needsCopy = backup || isInPlace;
  const copy = backupPaths(editor, path).find((each) =>
    needsCopy ? succeeds(() => copyFile(editor, path, each)) : editor.host.files.allows(folderOf(each), 'write'),
  );
  if (!copy && !force)
    fail(`${isInPlace ? 'E509: Cannot create' : "E510: Can't make"} backup file (add ! to override)`);
  write();
  if (copy && needsCopy && !backup) succeeds(() => editor.host.files.remove(copy));
}

/** A backup that is to go again must not take the place of one that is there. */
function backupPaths(editor: Editor, path: Bytes): Bytes[] {
  const { backup, backupdir, backupext } = editor.options;
  return splitPathList(backupdir).map((item) => {
    let name = backupPath(editor, item, path) + (backupext || '.bak');
    while (!backup && editor.host.files.linkInfo(name)) name += '~';
    return name;
  });
}

function keepOriginal(editor: Editor, path: Bytes, exists: boolean): void {
  const original = path + editor.options.patchmode;
  if (succeeds(() => (exists ? copyFile(editor, path, original) : writeBytes(editor, original, '', 'create')))) return;
  editor.error(
    exists ? "E205: Patchmode: can't save original file" : "E206: Patchmode: can't touch empty original file",
  );
}
