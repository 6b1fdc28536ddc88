// The working folder of a host. The command uses that of its process, which the system follows through renames and
// hands to every child. Editors that share a process can only remember a name each.
import fs from 'node:fs';
import { type Bytes, isUtf8, toBuffer, toUnicode } from '../base/bytes.ts';

export interface WorkingFolder {
  /** Its real path now; '' when it has none. */
  readonly path: Bytes;
  /** What goes before a relative name. Undefined after a folder could not be entered, when such a name means nothing. */
  readonly prefix: Bytes | undefined;
  enter(path: Bytes): void;
}

export class NamedFolder implements WorkingFolder {
  constructor(public path: Bytes) {}

  get prefix(): Bytes | undefined {
    return this.path === '' ? undefined : `${this.path}/`;
  }

  enter(path: Bytes): void {
    this.path = path;
  }
}

export class ProcessFolder implements WorkingFolder {
  prefix: Bytes | undefined = '';

  /** `move` has the main thread run `moveProcess`, as no other may. */
  constructor(private readonly move: (path: Bytes) => boolean) {}

  /** `process.cwd()` keeps its first answer, and mangles what is not UTF-8. */
  get path(): Bytes {
    try {
      return this.prefix === undefined ? '' : fs.realpathSync.native('.', 'latin1');
    } catch {
      return '';
    }
  }

  enter(path: Bytes): void {
    this.prefix = path !== '' && (path === this.path || this.move(path)) ? '' : undefined;
  }
}

/** Linux opens with this what can be entered but not read. */
const O_PATH = 0o10000000;

/** On Linux, runs `work` with a name for the folder that is plain ASCII and outlasts a rename. */
export function withFolderHandle<Result>(path: string | Buffer, work: (handle: string) => Result): Result {
  const fd = fs.openSync(path, O_PATH | fs.constants.O_DIRECTORY);
  try {
    return work(`/proc/self/fd/${fd}`);
  } finally {
    fs.closeSync(fd);
  }
}

/** Says whether the process is now in that folder. */
export function moveProcess(path: Bytes): boolean {
  try {
    if (isUtf8(path)) process.chdir(toUnicode(path));
    else withFolderHandle(toBuffer(path), (handle) => process.chdir(handle));
    return true;
  } catch {
    return false;
  }
}
