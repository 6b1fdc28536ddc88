// Putting new bytes in a file so that it holds the old ones or the new ones, whatever happens meanwhile.
import type { Bytes } from '../base/bytes.ts';
import { CHUNK_BYTES } from '../text/lines.ts';
import type { Editor } from '../editor/editor.ts';
import {
  FileError,
  type FileInfo,
  type OpenFile,
  type OpenMode,
  succeeds,
  unlessFileError,
  using,
} from '../platform/file-system.ts';
import type { ByteSink } from './encode.ts';
import { folderOf, joinPath, tailOf } from '../editor/files/paths.ts';
import { flatName, isInSecretPlace, PRIVATE_FILE, PRIVATE_FOLDER, statePath } from './state-folder.ts';
import { makeFolders } from './whole-file.ts';

/** Gives the new bytes to `sink`. It may throw, and may be called again. */
export type Producer = (sink: ByteSink) => void;

export interface Replacement {
  /** The items of 'backupcopy'. */
  readonly style?: readonly Bytes[];
  /** For a file that does not exist yet. */
  readonly mode?: number;
  /** False skips the wait for the disk. */
  readonly syncs?: boolean;
}

/** The file could not even be opened, so nothing was written. */
export class CannotOpen extends FileError {}

/** These stand for an open descriptor or a setting of the system, even where they look like a file or a link. */
const SYSTEM_NAME = /^\/(dev\/(?!shm\/)|proc\/|sys\/)/;
const MAX_LINK_DEPTH = 40;
const STALE_AFTER_MS = 60_000;

/** Throws a `FileError`, or what `produce` throws; the file is then as it was. */
export function replaceFile(editor: Editor, path: Bytes, produce: Producer, how: Replacement = {}): void {
  const { style = [] } = how;
  const target = style.includes('breaksymlink') ? path : followLinks(editor, path);
  const old = editor.host.files.info(target);
  const isSpecial = (old && old.kind !== 'file') || SYSTEM_NAME.test(target);
  if (isSpecial) return using(open(editor, path, 'replace'), (file) => produce(file.write));
  if ((old && isWrittenInPlace(old, style)) || !renameOver(editor, target, old, produce, how))
    overwrite(editor, target, produce);
}

/** Whether 'backupcopy', or the file's other names, rule out putting a new file in its place. */
export function isWrittenInPlace(old: FileInfo, style: readonly Bytes[]): boolean {
  if (style.includes('breakhardlink') || style.includes('no')) return false;
  return old.links > 1 || (style.includes('yes') && !style.includes('breaksymlink'));
}

/** The file at the end of a chain of links, which need not exist. */
export function followLinks(editor: Editor, path: Bytes): Bytes {
  let target = path;
  for (let depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    const next = SYSTEM_NAME.test(target) ? undefined : editor.host.files.readLink(target);
    if (next === undefined) return target;
    target = next[0] === '/' ? next : joinPath(folderOf(target), next);
  }
  throw new CannotOpen('ELOOP', 'too many links');
}

function open(editor: Editor, path: Bytes, how: OpenMode, mode?: number): OpenFile {
  try {
    return editor.host.files.open(path, how, mode);
  } catch (thrown) {
    throw thrown instanceof FileError ? new CannotOpen(thrown.code, thrown.message) : thrown;
  }
}

/** The name is fixed, so that the next write clears away what a killed one left. */
function draftPath(editor: Editor, target: Bytes): Bytes {
  const { files } = editor.host;
  const path = joinPath(folderOf(target), `.${flatName(tailOf(target))}.tvim-new`);
  const left = files.linkInfo(path);
  const isFree = !left || (Date.now() - left.modifiedMs > STALE_AFTER_MS && succeeds(() => files.remove(path)));
  return isFree ? path : `${path}-${Math.random().toString(36).slice(2)}`;
}

/** Writes a draft beside the file and renames it. False when the result could not be the old file's equal. */
function renameOver(
  editor: Editor,
  target: Bytes,
  old: FileInfo | undefined,
  produce: Producer,
  how: Replacement,
): boolean {
  const { files } = editor.host;
  const draft = draftPath(editor, target);
  const create = (): OpenFile => open(editor, draft, 'create', old ? PRIVATE_FILE : how.mode);
  const file = old ? unlessFileError(create) : create();
  if (!file) return false;
  let isDone = false;
  try {
    const isReady = using(file, () => {
      if (old && !copyOwner(file, old) && !how.style?.includes('no')) return false;
      produce(file.write);
      if (old) succeeds(() => file.setMode(old.mode));
      if (how.syncs ?? true) sync(file);
      return true;
    });
    isDone = isReady && succeeds(() => files.rename(draft, target));
  } finally {
    if (!isDone) succeeds(() => files.remove(draft));
  }
  if (isDone && (how.syncs ?? true)) syncFolder(editor, folderOf(target));
  return isDone;
}

function copyOwner(file: OpenFile, { uid, gid }: FileInfo): boolean {
  const own = file.info();
  return (own.uid === uid && own.gid === gid) || succeeds(() => file.setOwner(uid, gid));
}

/** Some file systems cannot sync at all, which is no failure of the write. */
function sync(file: OpenFile): void {
  try {
    file.sync();
  } catch (thrown) {
    if (!(thrown instanceof FileError) || !['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(thrown.code)) throw thrown;
  }
}

const syncFolder = (editor: Editor, folder: Bytes): boolean =>
  succeeds(() => using(editor.host.files.open(folder, 'read'), sync));

/** Where the new bytes wait while a file is overwritten. One that is still there tells of a write cut short. */
export function rescuePath(editor: Editor, path: Bytes): Bytes {
  const real = editor.host.files.realPath(path) ?? path;
  return isInSecretPlace(real) ? `${real}.tvim-rescue` : statePath(editor, `rescue/${flatName(real)}`);
}

/** Writes in place, once all the bytes are made and, where there is room for it, a synced copy of them is kept. */
function overwrite(editor: Editor, target: Bytes, produce: Producer): void {
  const parts: (Bytes | Buffer)[] = [];
  produce((data) => parts.push(data));
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const writeParts: Producer = (sink) => parts.forEach((part) => sink(part));
  const rescue = rescuePath(editor, target);
  const dropCopy = (): boolean => succeeds(() => editor.host.files.remove(rescue));
  using(openProtected(editor, target), (file) => {
    succeeds(() => {
      makeFolders(editor, folderOf(rescue), PRIVATE_FOLDER);
      renameOver(editor, rescue, undefined, writeParts, { mode: PRIVATE_FILE });
    });
    extend(file, () => reserve(file, size), dropCopy);
    writeParts(file.write);
    file.truncate(size);
    sync(file);
    dropCopy();
  });
}

/** After `:w!`, a write-protected file of the user's own is made writable just long enough to be opened. */
function openProtected(editor: Editor, path: Bytes): OpenFile {
  const { files } = editor.host;
  const mode = files.allows(path, 'write') ? undefined : files.info(path)?.mode;
  const isLifted = mode !== undefined && succeeds(() => files.setMode(path, mode | 0o200));
  try {
    return open(editor, path, 'update');
  } finally {
    if (isLifted) succeeds(() => files.setMode(path, mode));
  }
}

/** Takes the room that the file will need before a byte of it changes, so that a full disk shows in time. */
function reserve(file: OpenFile, size: number): void {
  for (let at = file.info().size; at < size; at += CHUNK_BYTES)
    file.write(Buffer.alloc(Math.min(CHUNK_BYTES, size - at)), at);
}

/** Runs work that only adds to the end of a file, and takes it all back if that fails. */
function extend(file: OpenFile, work: () => void, onUndone?: () => void): void {
  const { size, kind } = file.info();
  try {
    work();
  } catch (thrown) {
    if (kind === 'file' && succeeds(() => file.truncate(size))) onUndone?.();
    throw thrown;
  }
}

export function appendToFile(editor: Editor, path: Bytes, produce: Producer, syncs: boolean): void {
  using(open(editor, path, 'append'), (file) =>
    extend(file, () => {
      produce(file.write);
      if (syncs) sync(file);
    }),
  );
}

/** Copies a file's bytes, mode and time. */
export function copyFile(editor: Editor, from: Bytes, to: Bytes): void {
  const { files } = editor.host;
  using(files.open(from, 'read'), (source) => {
    const { mode, modifiedMs } = source.info();
    const space = Buffer.allocUnsafe(CHUNK_BYTES);
    const produce: Producer = (sink) => {
      for (let at = 0, count; (count = source.read(space, at)) > 0; at += count)
        sink(Buffer.from(space.subarray(0, count)));
    };
    replaceFile(editor, to, produce, { mode: PRIVATE_FILE, style: ['no', 'breaksymlink'] });
    succeeds(() => files.setMode(to, mode & 0o777));
    succeeds(() => files.setModified(to, modifiedMs));
  });
}

/** Renames a file, or copies and removes it where the new name is on another disk. */
export function moveFile(editor: Editor, from: Bytes, to: Bytes): void {
  const { files } = editor.host;
  try {
    files.rename(from, to);
  } catch (thrown) {
    if (!(thrown instanceof FileError) || thrown.code !== 'EXDEV') throw thrown;
    copyFile(editor, from, to);
    files.remove(from);
  }
}
