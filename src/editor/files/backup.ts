// The copies that 'backup' and 'patchmode' ask for. A write is safe without them.
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import type { Editor } from '../editor.ts';
import { succeeds } from '../file-system.ts';
import { expandEnv, fileExists, folderOf, joinPath, splitPathList, tailOf } from './paths.ts';
import { copyFile } from './replace-file.ts';
import { flatName, isInSecretPlace } from './state-folder.ts';
import { writeBytes } from './whole-file.ts';
import { fileListTest } from './wildcards.ts';

/**
 * Where an item of 'backupdir' puts the backup of `path`: `.` and `./name` start at that
 * file's folder, and two slashes at the end ask for its whole path in the name.
 */
function backupPath(editor: Editor, item: Bytes, path: Bytes): Bytes {
  if (item === '.' || item.startsWith('./')) return joinPath(joinPath(folderOf(path), item.slice(2)), tailOf(path));
  return joinPath(expandEnv(editor, item).replace(/\/\/$/, '/'), item.endsWith('//') ? flatName(path) : tailOf(path));
}

/** Call it before `path` is written. */
export function keepOldVersion(editor: Editor, path: Bytes, force: boolean): void {
  const { backup, backupdir, backupext, backupskip, patchmode } = editor.options;
  if ((!backup && !patchmode) || isInSecretPlace(path) || fileListTest(editor, backupskip)(path)) return;
  const kind = editor.host.files.info(path)?.kind;
  if (patchmode && !fileExists(editor, path + patchmode)) keepOriginal(editor, path, kind === 'file');
  if (!backup || kind !== 'file') return;
  const copyTo = (item: Bytes): boolean =>
    succeeds(() => copyFile(editor, path, backupPath(editor, item, path) + (backupext || '.bak')));
  if (!splitPathList(backupdir).some(copyTo) && !force) fail("E510: Can't make backup file (add ! to override)");
}

function keepOriginal(editor: Editor, path: Bytes, exists: boolean): void {
  const original = path + editor.options.patchmode;
  if (succeeds(() => (exists ? copyFile(editor, path, original) : writeBytes(editor, original, '', 'create')))) return;
  editor.error(
    exists ? "E205: Patchmode: can't save original file" : "E206: Patchmode: can't touch empty original file",
  );
}
