// Named pipes and devices, which can keep the editor waiting for ever. Nothing breaks a thread out of a system call,
// so they are used without blocking, and CTRL-C is looked for between the tries.
import fs from 'node:fs';
import { Interrupt } from '../base/errors.ts';
import { errorCode, pause } from './system-calls.ts';

/** What a host that has a keyboard does about such waits. */
export interface Patience {
  takeInterrupt(): boolean;
  /** Runs `open`, which waits for a writer of the pipe. On CTRL-C, it plays that writer and then throws. */
  awaitWriter(path: string | Buffer, open: () => void): void;
}

const { O_NOCTTY, O_NONBLOCK, O_RDONLY, O_WRONLY } = fs.constants;

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [0.05, 20];

/** Calls again for as long as the system answers with `code`. */
export function retrying<Result>(patience: Patience | undefined, code: string, call: () => Result): Result {
  for (let ms = FIRST_PAUSE_MS; ; ms = Math.min(ms * 2, LONGEST_PAUSE_MS)) {
    try {
      return call();
    } catch (thrown) {
      if (errorCode(thrown) !== code) throw thrown;
    }
    if (patience?.takeInterrupt()) throw new Interrupt();
    pause(ms);
  }
}

/** Gives a descriptor that never blocks. */
export function openSlowFile(patience: Patience, path: string | Buffer, flags: number, isPipe: boolean): number {
  const open = (): number => fs.openSync(path, flags | O_NONBLOCK | O_NOCTTY);
  if (!isPipe) return open();
  if (flags & O_WRONLY) return retrying(patience, 'ENXIO', open);
  // Only an open that blocks can tell a writer who has not come yet from one who came and wrote nothing.
  let first: number | undefined;
  try {
    patience.awaitWriter(path, () => (first = fs.openSync(path, O_RDONLY)));
    // The writer may have removed the name by now.
    const again = process.platform === 'linux' ? `/proc/self/fd/${first}` : path;
    return fs.openSync(fs.existsSync(again) ? again : path, O_RDONLY | O_NONBLOCK);
  } finally {
    if (first !== undefined) fs.closeSync(first);
  }
}

/** Ends the wait of whoever opens the pipe for reading. */
export function playWriter(path: string | Uint8Array): void {
  fs.closeSync(fs.openSync(typeof path === 'string' ? path : Buffer.from(path), O_WRONLY | O_NONBLOCK));
}
