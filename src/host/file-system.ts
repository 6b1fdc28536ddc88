// The `FileSystem` on Node.
import fs from 'node:fs';
import {
  FileError,
  type FileInfo,
  type FileKind,
  type FileSystem,
  type FolderEntry,
  type OpenFile,
  type OpenMode,
  succeeds,
  unlessFileError,
} from '../platform/file-system.ts';
import { type Bytes, isAscii, toBuffer, toBytes } from '../base/bytes.ts';
import { createAccounts } from './accounts.ts';
import { withFolderHandle, type WorkingFolder } from './folders.ts';
import { openSlowFile, type Patience, retrying } from './slow-files.ts';

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_TRUNC, O_WRONLY, R_OK, W_OK, X_OK } = fs.constants;
const OPEN_FLAGS: Readonly<Record<OpenMode, number>> = {
  read: O_RDONLY,
  replace: O_WRONLY | O_CREAT | O_TRUNC,
  append: O_WRONLY | O_CREAT | O_APPEND,
  update: O_WRONLY | O_CREAT,
  create: O_WRONLY | O_CREAT | O_EXCL,
};
const ACCESS_FLAGS = { read: R_OK, write: W_OK, execute: X_OK };

/** Turns the errors of Node, which carry a code, into a `FileError`. */
function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (code === undefined) throw thrown;
    throw new FileError(code, toBytes(message.replace(/^\w+: ([^,]*).*/s, '$1')));
  }
}

const asked = <T>(work: () => T): T | undefined => unlessFileError(() => guarded(work));

function kindOf(entry: fs.Stats | fs.Dirent): FileKind {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'dir';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  if (entry.isCharacterDevice()) return 'cdev';
  return entry.isBlockDevice() ? 'bdev' : 'other';
}

/** Overlay and network file systems give numbers that a double rounds; only for those is `exact` asked. */
function identityOf({ dev, ino }: fs.Stats, exact: () => fs.BigIntStats | undefined): string {
  const stats = Number.isSafeInteger(dev) && Number.isSafeInteger(ino) ? undefined : exact();
  return stats ? `${BigInt.asUintN(64, stats.dev)}:${BigInt.asUintN(64, stats.ino)}` : `${dev}:${ino}`;
}

const infoOf = (stats: fs.Stats, exact: () => fs.BigIntStats | undefined): FileInfo => ({
  kind: kindOf(stats),
  size: stats.size,
  mode: stats.mode & 0o7777,
  modifiedMs: stats.mtimeMs,
  uid: stats.uid,
  gid: stats.gid,
  links: stats.nlink,
  identity: identityOf(stats, exact),
});

function writeAll(descriptor: number, data: Bytes | Buffer, position?: number, patience?: Patience): void {
  const write = (call: () => number): number => retrying(patience, 'EAGAIN', call);
  let done = typeof data === 'string' ? write(() => fs.writeSync(descriptor, data, position, 'latin1')) : 0;
  if (done === data.length) return;
  const bytes = typeof data === 'string' ? toBuffer(data) : data;
  while (done < bytes.length) {
    done += write(() => fs.writeSync(descriptor, bytes, done, null, position === undefined ? null : position + done));
  }
}

const openFile = (descriptor: number, patience: Patience | undefined): OpenFile => ({
  read: (into, position) =>
    guarded(() => retrying(patience, 'EAGAIN', () => fs.readSync(descriptor, into, 0, into.length, position ?? null))),
  write: (data, position) => guarded(() => writeAll(descriptor, data, position, patience)),
  sync: () => guarded(() => fs.fsyncSync(descriptor)),
  truncate: (size) => guarded(() => fs.ftruncateSync(descriptor, size)),
  info: () => guarded(() => infoOf(fs.fstatSync(descriptor), () => fs.fstatSync(descriptor, { bigint: true }))),
  setMode: (mode) => guarded(() => fs.fchmodSync(descriptor, mode)),
  setOwner: (uid, gid) => guarded(() => fs.fchownSync(descriptor, uid, gid)),
  close: () => guarded(() => fs.closeSync(descriptor)),
});

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'EPERM';
  }
  // A killed process that nobody has waited for yet still takes signals.
  return !/\) Z [^)]*$/.test(asked(() => fs.readFileSync(`/proc/${pid}/stat`, 'latin1')) ?? '');
}

/** `patience` is for a host in which CTRL-C can end a wait. */
export function createFileSystem(workingFolder: WorkingFolder, patience?: Patience): FileSystem {
  const native = (path: Bytes): string | Buffer => {
    const { prefix } = workingFolder;
    const full = path === '' || path[0] === '/' ? path : prefix === undefined ? '' : prefix + path;
    return isAscii(full) ? full : toBuffer(full);
  };
  const statWith = (stat: typeof fs.statSync, path: Bytes): FileInfo | undefined => {
    const stats = asked(() => stat(native(path), { throwIfNoEntry: false }));
    return stats && infoOf(stats, () => asked(() => stat(native(path), { bigint: true })));
  };
  // Where a listing gives no kinds, Node looks each entry up. That fails for a name that is not ASCII, or is gone.
  const list = (folder: Bytes): FolderEntry[] =>
    asked(() => fs.readdirSync(native(folder), { encoding: 'latin1', withFileTypes: true }))?.map((entry) => ({
      name: entry.name,
      kind: kindOf(entry),
    })) ??
    fs
      .readdirSync(native(folder), 'latin1')
      .map((name) => ({ name, kind: statWith(fs.lstatSync, `${folder}/${name}`)?.kind ?? 'other' }));
  const realPath = (path: string | Buffer): Bytes | undefined => asked(() => fs.realpathSync.native(path, 'latin1'));
  /** A working folder that was deleted has no path to start from, but still has a parent. */
  const realPathAbove = (path: Bytes): Bytes | undefined =>
    path.startsWith('..') ? asked(() => withFolderHandle(native(path), realPath)) : undefined;
  const open = (path: Bytes, how: OpenMode, mode?: number): number => {
    const kind = how !== 'create' && patience && statWith(fs.statSync, path)?.kind;
    return patience && (kind === 'fifo' || kind === 'cdev')
      ? openSlowFile(patience, native(path), OPEN_FLAGS[how], kind === 'fifo')
      : fs.openSync(native(path), OPEN_FLAGS[how], mode);
  };
  return {
    info: (path) => statWith(fs.statSync, path),
    linkInfo: (path) => statWith(fs.lstatSync, path),
    allows: (path, access) => succeeds(() => guarded(() => fs.accessSync(native(path), ACCESS_FLAGS[access]))),
    list: (folder) => asked(() => list(folder)),
    readLink: (path) => asked(() => fs.readlinkSync(native(path), 'latin1')),
    realPath: (path) => realPath(native(path)) ?? realPathAbove(path),
    open: (path, how, mode) =>
      openFile(
        guarded(() => open(path, how, mode)),
        patience,
      ),
    makeFolder: (path, mode) => guarded(() => fs.mkdirSync(native(path), mode)),
    remove: (path) => guarded(() => fs.unlinkSync(native(path))),
    removeFolder: (path) => guarded(() => fs.rmdirSync(native(path))),
    rename: (from, to) => guarded(() => fs.renameSync(native(from), native(to))),
    setMode: (path, mode) => guarded(() => fs.chmodSync(native(path), mode)),
    setModified: (path, modifiedMs) => guarded(() => fs.utimesSync(native(path), new Date(), modifiedMs / 1000)),
    ...createAccounts(),
    isRunning,
  };
}
