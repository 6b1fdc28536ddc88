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
import { extendFile, type FileParts, rewriteFile, syncFile, TornFile } from './in-place.ts';
import { folderOf, joinPath, tailOf } from '../editor/files/paths.ts';
import { flatName, isInSecretPlace, PRIVATE_FILE, PRIVATE_FOLDER, statePath } from './state-folder.ts';
import { makeFolders } from './whole-file.ts';

/** Gives the new bytes to `sink`. It may throw, and may be called again. */
export type Producer = (sink: ByteSink) => void;

/**
 * 'rename' puts a new file where the name leads, unless that would lose its owner or its other names; 'break' puts
 * one under the name itself, whatever was there; 'in-place' changes the file's own bytes.
 */
export type WriteMethod = 'rename' | 'break' | 'in-place';

export interface Replacement {
  /** 'rename' by default. */
  readonly method?: WriteMethod;
  /** For a file that does not exist yet. */
  readonly mode?: number;
  /** False skips the wait for the disk. */
  readonly syncs?: boolean;
}

/** The file could not even be opened, so nothing was written. */
export class CannotOpen extends FileError {}

/** These stand for an open descriptor or a setting of the system, even where they look like a file or a link. */
export const isSystemName = (path: Bytes): boolean => /^\/(dev\/(?!shm\/)|proc\/|sys\/)/.test(path);

const MAX_LINK_DEPTH = 40;
const STALE_AFTER_MS = 60_000;

/** Throws a `FileError`, or what `produce` throws; the file is then as it was. */
export function replaceFile(editor: Editor, path: Bytes, produce: Producer, how: Replacement = {}): void {
  const { method = 'rename' } = how;
  const followed = followLinks(editor, path);
  const old = editor.host.files.info(followed);
  const isSpecial = (old && old.kind !== 'file') || isSystemName(followed);
  if (isSpecial) return using(open(editor, path, 'replace'), (file) => produce(file.write));
  const isInPlace = old && (method === 'in-place' || (method === 'rename' && old.links > 1));
  if (isInPlace || !renameOver(editor, method === 'break' ? path : followed, old, produce, how))
    overwrite(editor, followed, produce, how.syncs ?? true);
}

/** The file at the end of a chain of links, which need not exist. */
export function followLinks(editor: Editor, path: Bytes): Bytes {
  let target = path;
  for (let depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    const next = isSystemName(target) ? undefined : editor.host.files.readLink(target);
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
      if (old && !copyOwner(file, old) && how.method !== 'break') return false;
      produce(file.write);
      if (old) succeeds(() => file.setMode(old.mode));
      if (how.syncs ?? true) syncFile(file);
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

const syncFolder = (editor: Editor, folder: Bytes): boolean =>
  succeeds(() => using(editor.host.files.open(folder, 'read'), syncFile));

/**
 * Where the new bytes may wait while a file is overwritten: beside it, as a text should not leave its folder without
 * need, or else in the state folder. One that is still there tells of a write cut short.
 */
export function rescuePaths(editor: Editor, path: Bytes): Bytes[] {
  const real = editor.host.files.realPath(path) ?? path;
  return [
    joinPath(folderOf(real), `.${flatName(tailOf(real))}.tvim-rescue`),
    isInSecretPlace(real) ? `${real}.tvim-rescue` : statePath(editor, `rescue/${flatName(real)}`),
  ];
}

function keepRescueCopy(editor: Editor, path: Bytes, parts: FileParts, syncs: boolean): boolean {
  const produce: Producer = (sink) => parts.forEach((part) => sink(part));
  if (!succeeds(() => makeFolders(editor, folderOf(path), PRIVATE_FOLDER))) return false;
  return unlessFileError(() => renameOver(editor, path, undefined, produce, { mode: PRIVATE_FILE, syncs })) ?? false;
}

/** Writes in place, once all the bytes are made and, where there is room for it, a copy of them is kept. */
function overwrite(editor: Editor, target: Bytes, produce: Producer, syncs: boolean): void {
  const parts: (Bytes | Buffer)[] = [];
  produce((data) => parts.push(data));
  using(openProtected(editor, target), (file) => {
    const places = rescuePaths(editor, target);
    const dropCopies = (): void => places.forEach((path) => succeeds(() => editor.host.files.remove(path)));
    const wasTorn = places.some((path) => editor.host.files.linkInfo(path));
    places.some((path) => keepRescueCopy(editor, path, parts, syncs));
    try {
      rewriteFile(editor, target, file, parts);
    } catch (thrown) {
      if (!wasTorn && !(thrown instanceof TornFile)) dropCopies();
      throw thrown;
    }
    if (syncs) syncFile(file);
    dropCopies();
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

export function appendToFile(editor: Editor, path: Bytes, produce: Producer, syncs: boolean): void {
  using(open(editor, path, 'append'), (file) =>
    extendFile(file, () => {
      produce(file.write);
      if (syncs) syncFile(file);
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
    if (files.linkInfo(to)?.kind === 'link') files.remove(to);
    replaceFile(editor, to, produce, { mode: PRIVATE_FILE, method: 'break' });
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
