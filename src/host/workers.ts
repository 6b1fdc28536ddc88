import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { Bytes } from '../base/bytes.ts';
import { type LinkEnd, threads } from './link.ts';
import { AMPLE_ROOM, roomLeft } from './memory.ts';
import { withFolderHandle } from './folders.ts';
import { attemptCall } from './system-calls.ts';
import { PACKAGE_FOLDER } from './process-environment.ts';

/** What a worker is started for: to be the editor behind a terminal, or to serve the jobs of one that has none. */
export type Assignment =
  | {
      readonly role: 'core';
      readonly link: LinkEnd;
      readonly args: readonly Bytes[];
      readonly inputHasKeys: boolean;
      /** The descriptor of the terminal. */
      readonly screen: number;
    }
  | { readonly role: 'helper'; readonly link: LinkEnd };

/** The least that a thread can run in, in MB. */
const LEAST_ROOM = 96;

/** What a worker is handed. With a `gate`, it must not begin before its starter opens that. */
interface Parcel {
  readonly assignment: Assignment;
  readonly gate: Int32Array | undefined;
}

const [BOOTING, BOOTED, OPEN] = [0, 1, 2];
const BOOT_PATIENCE_MS = 20_000;

/** For a worker to call first of all. */
export function takeAssignment(): Assignment {
  const { assignment, gate } = threads().workerData as Parcel;
  if (gate && Atomics.compareExchange(gate, 0, BOOTING, BOOTED) === BOOTING) {
    Atomics.notify(gate, 0);
    Atomics.wait(gate, 0, BOOTED);
  }
  return assignment;
}

/** An error by its name in `E`. The launcher has no code cache, so it must not hold that table. */
export type Refusal = 'memoryLimitTooLow' | 'directoryGone';

/** Refuses where Node would abort or fail without a word. */
export function startWorker(assignment: Assignment): Worker | Refusal {
  const room = roomLeft();
  if (room < LEAST_ROOM) return 'memoryLimitTooLow';
  if (attemptCall(() => fs.realpathSync.native('.'))) return newWorker({ assignment, gate: undefined }, room);
  return (
    attemptCall(() => withFolderHandle('.', (handle) => startElsewhere(assignment, room, handle))) ?? 'directoryGone'
  );
}

/** A worker cannot boot in a folder that was deleted, so the process steps out meanwhile. `handle` is its way back. */
function startElsewhere(assignment: Assignment, room: number, handle: string): Worker {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  // This throws on a system that has no way back.
  process.chdir(handle);
  process.chdir('/');
  try {
    const worker = newWorker({ assignment, gate }, room);
    Atomics.wait(gate, 0, BOOTING, BOOT_PATIENCE_MS);
    return worker;
  } finally {
    process.chdir(handle);
    Atomics.store(gate, 0, OPEN);
    Atomics.notify(gate, 0);
  }
}

function newWorker(parcel: Parcel, room: number): Worker {
  const sizes =
    room < AMPLE_ROOM ? { codeRangeSizeMb: 16, maxYoungGenerationSizeMb: 6 } : { maxYoungGenerationSizeMb: 96 };
  return new (threads().Worker)(`${PACKAGE_FOLDER}/dist/worker.cjs`, {
    workerData: parcel,
    transferList: [parcel.assignment.link.port],
    // Otherwise Node makes the process's own streams non-blocking, and writes to a pipe fail.
    stdout: true,
    stderr: true,
    execArgv: [],
    // Descriptors pass between the threads, so neither may close them on its own.
    trackUnmanagedFds: false,
    resourceLimits: { ...sizes, stackSizeMb: 8, maxOldGenerationSizeMb: 1 << 16 },
  });
}
