// Writing one of tvim's own files whole.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { FileError, succeeds } from '../platform/file-system.ts';
import { folderOf, pathBelow } from '../editor/files/paths.ts';
import { type RecordFormat, formatLineOf } from './records.ts';
import { type Producer, type Replacement, replaceFile } from './replace-file.ts';
import { PRIVATE_FILE, PRIVATE_FOLDER, statePath } from './state-folder.ts';
import { makeFolders } from './whole-file.ts';

/** No editor needs a lock for this long, so an older one was left by a kill. */
const STALE_LOCK_MS = 1000;
const LONGEST_WAIT_MS = 5000;
const RETRY_MS = 4;

/** A missing folder is made only within the state folder. */
function prepareFolder(editor: Editor, path: Bytes): void {
  if (pathBelow(statePath(editor, ''), path)) makeFolders(editor, folderOf(path), PRIVATE_FOLDER);
}

/** False when there can be no lock, which must not stop the work. */
function takeLock(editor: Editor, lock: Bytes): boolean {
  const { files } = editor.host;
  for (const deadline = performance.now() + LONGEST_WAIT_MS; performance.now() < deadline;) {
    try {
      prepareFolder(editor, lock);
      files.open(lock, 'create', PRIVATE_FILE).close();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      if (thrown.code !== 'EEXIST') return false;
    }
    const age = Math.abs(Date.now() - (files.linkInfo(lock)?.modifiedMs ?? Date.now()));
    if (age > STALE_LOCK_MS && !succeeds(() => files.remove(lock)) && files.linkInfo(lock)) return false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
  return false;
}

/** Keeps other editors from updating a file between the reading and the writing that `update` does. */
export function withFileLock(editor: Editor, path: Bytes, update: () => void): void {
  const lock = `${path}.tvim-lock`;
  const isLocked = takeLock(editor, lock);
  try {
    update();
  } finally {
    if (isLocked) succeeds(() => editor.host.files.remove(lock));
  }
}

/** Says whether it worked. */
export function storeRecords(
  editor: Editor,
  path: Bytes,
  format: RecordFormat,
  writeRecords: Producer,
  how: Replacement = {},
): boolean {
  const produce: Producer = (sink) => {
    sink(formatLineOf(format));
    writeRecords(sink);
  };
  return succeeds(() => {
    prepareFolder(editor, path);
    replaceFile(editor, path, produce, { mode: PRIVATE_FILE, ...how });
  });
}
