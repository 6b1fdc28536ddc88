// The copies that 'backup', 'writebackup' and 'patchmode' ask for, and the way of writing that goes with them.
// A write is safe without them.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { type FileInfo, succeeds } from '../platform/file-system.ts';
import { expandEnv, fileExists, folderOf, joinPath, splitPathList, tailOf } from '../editor/files/paths.ts';
import { isHeldByCaller } from './in-place.ts';
import { copyFile, type WriteMethod } from './replace-file.ts';
import { flatName, isInSecretPlace } from './state-folder.ts';
import { writeBytes } from './whole-file.ts';
import { fileListTest } from './wildcards.ts';

/** Writing this much takes a moment, which a kill is unlikely to hit. */
const SMALL_FILE_BYTES = 1 << 20;

/**
 * Where an item of 'backupdir' puts the backup of `path`: `.` and `./name` start at that
 * file's folder, and two slashes at the end ask for its whole path in the name.
 */
function backupPath(editor: Editor, item: Bytes, path: Bytes): Bytes {
  if (item === '.' || /^\.\/(?!\/$)/.test(item)) return joinPath(joinPath(folderOf(path), item.slice(2)), tailOf(path));
  return joinPath(expandEnv(editor, item).replace(/\/\/$/, '/'), item.endsWith('//') ? flatName(path) : tailOf(path));
}

/**
 * Vim puts a new file in the old one's place only when the old one becomes the backup. Where nothing but the lack of
 * that makes it write in place, a large file that no caller has open is still replaced, which no kill can tear.
 */
function methodFor(buffer: TextBuffer, path: Bytes, old: FileInfo, isBackedUp: boolean): WriteMethod {
  const { editor, options, text } = buffer;
  const style = options.backupcopy.split(',');
  const isSymbolic = editor.host.files.linkInfo(path)?.kind === 'link';
  const breaksLink = isSymbolic ? style.includes('breaksymlink') : old.links > 1 && style.includes('breakhardlink');
  if (isBackedUp && (breaksLink || style.includes('no'))) return 'break';
  if (style.includes('yes') || old.links > 1) return 'in-place';
  if (isBackedUp && !isSymbolic) return 'rename';
  return Math.max(old.size, text.byteCount) <= SMALL_FILE_BYTES || isHeldByCaller(editor, old) ? 'in-place' : 'rename';
}

/** Runs `write` once the old version of the file is kept. A backup that is only for the write stays if that fails. */
export function withBackup(
  buffer: TextBuffer,
  path: Bytes,
  force: boolean,
  write: (method: WriteMethod) => void,
): void {
  const { editor } = buffer;
  const { backup, backupskip, patchmode, writebackup } = editor.options;
  const old = editor.host.files.info(path);
  const isWanted = patchmode !== '' || (old?.kind === 'file' && (backup || writebackup));
  const isBackedUp = isWanted && !isInSecretPlace(path) && !fileListTest(editor, backupskip)(path);
  if (isBackedUp && patchmode && !fileExists(editor, path + patchmode))
    keepOriginal(editor, path, old?.kind === 'file');
  if (old?.kind !== 'file') return write('rename');
  const method = methodFor(buffer, path, old, isBackedUp);
  if (!isBackedUp) return write(method);
  const isInPlace = method === 'in-place';
  // A file that is replaced whole is its own backup until then, so a place for a copy is all that it needs.
  const needsCopy = backup || isInPlace;
  const copy = backupPaths(editor, path).find((each) =>
    needsCopy ? succeeds(() => copyFile(editor, path, each)) : editor.host.files.allows(folderOf(each), 'write'),
  );
  if (!copy && !force) fail(`${isInPlace ? E.cannotCreateBackup : E.cannotMakeBackup} backup file (add ! to override)`);
  write(method);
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
  editor.error(exists ? E.cannotSavePatchOriginal : E.cannotTouchPatchOriginal);
}
