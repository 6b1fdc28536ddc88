// Changing a file's own bytes, so that its other names and whoever has it open see the change. What fails is taken back.
import type { Bytes } from '../base/bytes.ts';
import { CHUNK_BYTES } from '../text/lines.ts';
import type { Editor } from '../editor/editor.ts';
import { FileError, type FileInfo, type OpenFile, succeeds, unlessFileError, using } from '../platform/file-system.ts';
import { firstBytes } from './byte-source.ts';

export type FileParts = readonly (Bytes | Buffer)[];

/** A write failed, and so did putting the old bytes back. */
export class TornFile extends FileError {}

/** Some file systems cannot sync at all, which is no failure of the write. */
export function syncFile(file: OpenFile): void {
  try {
    file.sync();
  } catch (thrown) {
    if (!(thrown instanceof FileError) || !['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(thrown.code)) throw thrown;
  }
}

/** Runs work that only adds to the end of a file, and takes it all back if that fails. */
export function extendFile(file: OpenFile, work: () => void): void {
  const { size, kind } = file.info();
  try {
    work();
  } catch (thrown) {
    if (kind === 'file') succeeds(() => file.truncate(size));
    throw thrown;
  }
}

export const sizeOfParts = (parts: FileParts): number => parts.reduce((sum, part) => sum + part.length, 0);

/** Writes the bytes from `start` to `end` at their own place, in few calls, as a kill can fall between any two. */
function writeStretch(file: OpenFile, parts: FileParts, start: number, end: number): void {
  const space = Buffer.allocUnsafe(Math.max(0, Math.min(end - start, CHUNK_BYTES)));
  let [offset, written, filled] = [0, start, 0];
  for (const part of parts) {
    for (let at; (at = written + filled - offset) < part.length && written < end;) {
      const stop = Math.min(part.length, at + space.length - filled, end - offset);
      filled +=
        typeof part === 'string'
          ? space.write(part.slice(at, stop), filled, 'latin1')
          : part.copy(space, filled, at, stop);
      if (filled < space.length && written + filled < end) continue;
      file.write(space.subarray(0, filled), written);
      [written, filled] = [written + filled, 0];
    }
    offset += part.length;
  }
}

/** The first `size` bytes of a file; undefined when it cannot be read. */
function startOf(editor: Editor, path: Bytes, size: number): Buffer[] | undefined {
  const read = (file: OpenFile): Buffer[] =>
    Array.from({ length: Math.ceil(size / CHUNK_BYTES) }, (_, index) => {
      const space = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - index * CHUNK_BYTES));
      return space.subarray(0, file.read(space, index * CHUNK_BYTES));
    });
  return size === 0 ? [] : unlessFileError(() => using(editor.host.files.open(path, 'read'), read));
}

/** Putting bytes back fails where the write did, so only reading tells whether the file is as it was. */
function restore(editor: Editor, path: Bytes, file: OpenFile, old: FileInfo, start: Buffer[] | undefined): boolean {
  succeeds(() => file.truncate(old.size));
  if (!start) return false;
  const size = sizeOfParts(start);
  succeeds(() => writeStretch(file, start, 0, size));
  const isRestored = startOf(editor, path, size)?.every((part, index) => part.equals(start[index])) ?? false;
  return isRestored && editor.host.files.info(path)?.size === old.size;
}

/** `file` is `path`, open for update. It grows first, so that a full disk shows before an old byte changes. */
export function rewriteFile(editor: Editor, path: Bytes, file: OpenFile, parts: FileParts): void {
  const old = file.info();
  const size = sizeOfParts(parts);
  const shared = Math.min(size, old.size);
  const start = startOf(editor, path, shared);
  try {
    writeStretch(file, parts, shared, size);
    writeStretch(file, parts, 0, shared);
    file.truncate(size);
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    if (!restore(editor, path, file, old, start)) throw new TornFile(thrown.code, thrown.message);
    succeeds(() => editor.host.files.setModified(path, old.modifiedMs));
    throw thrown;
  }
}

const MOST_CALLERS = 32;

function parentOf({ host }: Editor, pid: number): number {
  const status = unlessFileError(() =>
    using(host.files.open(`/proc/${pid}/stat`, 'read'), (file) => firstBytes(file.read, 512)),
  );
  return Number(/\) \S (\d+) [^)]*$/.exec(status ?? '')?.[1] ?? 0);
}

/** Whether the editor's process, or one that led to it, has the file open. Only Linux tells. */
export function isHeldByCaller(editor: Editor, { identity }: FileInfo): boolean {
  const { files } = editor.host;
  for (
    let pid = files.identity().pid, count = 0;
    pid > 0 && count < MOST_CALLERS;
    pid = parentOf(editor, pid), count++
  ) {
    const folder = `/proc/${pid}/fd`;
    if (files.list(folder)?.some(({ name }) => files.info(`${folder}/${name}`)?.identity === identity)) return true;
  }
  return false;
}
