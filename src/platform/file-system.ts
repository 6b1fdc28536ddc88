// What the editor needs from a disk. Names are byte strings, and a relative one starts at the host's working folder.
import type { Bytes } from '../base/bytes.ts';
import { VimError } from '../base/errors.ts';

/** The names are those of `getftype()`. */
export type FileKind = 'file' | 'dir' | 'link' | 'fifo' | 'socket' | 'cdev' | 'bdev' | 'other';

export interface FileInfo {
  readonly kind: FileKind;
  readonly size: number;
  /** The permission bits. */
  readonly mode: number;
  readonly modifiedMs: number;
  readonly uid: number;
  readonly gid: number;
  /** How many hard links it has. */
  readonly links: number;
  /** Equal for two names of one file. */
  readonly identity: string;
}

export interface FolderEntry {
  readonly name: Bytes;
  /** A link is 'link', whatever it points to. */
  readonly kind: FileKind;
}

/** 'replace' empties the file, 'update' keeps its bytes, and 'create' fails when the name is taken. */
export type OpenMode = 'read' | 'replace' | 'append' | 'update' | 'create';

/** Every method throws a `FileError` when it fails. */
export interface OpenFile {
  /** Gives the number of bytes read, which is 0 at the end. Without `position`, it goes on from the last read. */
  read(into: Buffer, position?: number): number;
  /** Writes all of it, at `position` or after the last write. */
  write(data: Bytes | Buffer, position?: number): void;
  /** Waits until what was written is on the disk. */
  sync(): void;
  truncate(size: number): void;
  info(): FileInfo;
  setMode(mode: number): void;
  setOwner(uid: number, gid: number): void;
  close(): void;
}

/** Who is running the editor, as noted in the files that it keeps. */
interface Identity {
  readonly pid: number;
  readonly uid: number;
  readonly user: Bytes;
  readonly machine: Bytes;
}

/** A question gives undefined or false when there is no answer; an action throws a `FileError`. */
export interface FileSystem {
  /** Follows links. */
  info(path: Bytes): FileInfo | undefined;
  linkInfo(path: Bytes): FileInfo | undefined;
  allows(path: Bytes, access: 'read' | 'write' | 'execute'): boolean;
  /** In no order, and without `.` and `..`. */
  list(folder: Bytes): FolderEntry[] | undefined;
  readLink(path: Bytes): Bytes | undefined;
  /** The full path with every link followed. */
  realPath(path: Bytes): Bytes | undefined;
  /** `mode` is for a file that this creates, less the umask. */
  open(path: Bytes, how: OpenMode, mode?: number): OpenFile;
  makeFolder(path: Bytes, mode?: number): void;
  /** A file or a link. */
  remove(path: Bytes): void;
  /** An empty one. */
  removeFolder(path: Bytes): void;
  rename(from: Bytes, to: Bytes): void;
  setMode(path: Bytes, mode: number): void;
  setModified(path: Bytes, modifiedMs: number): void;
  /** The home folder of a user. */
  homeOf(user: Bytes): Bytes | undefined;
  userName(uid: number): Bytes | undefined;
  groupName(gid: number): Bytes | undefined;
  identity(): Identity;
  /** Whether a process of this machine is alive. */
  isRunning(pid: number): boolean;
}

/** `code` is the system's name for the cause, such as ENOENT. */
export class FileError extends VimError {
  constructor(
    readonly code: string,
    message: Bytes,
  ) {
    super(message);
  }
}

/** What `work` gives, or undefined when a `FileError` ends it. */
export function unlessFileError<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}

/** Whether `work` ran without a `FileError`. */
export const succeeds = (work: () => void): boolean => unlessFileError(() => (work(), true)) ?? false;

/** Runs `work` and then closes the file, whatever happens. */
export function using<T>(file: OpenFile, work: (file: OpenFile) => T): T {
  try {
    return work(file);
  } finally {
    file.close();
  }
}
