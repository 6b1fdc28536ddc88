import type { Worker } from 'node:worker_threads';
import type { Bytes } from '../base/bytes.ts';
import { type LinkEnd, threads } from './link.ts';
import { AMPLE_ROOM, roomLeft } from './memory.ts';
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

export const NO_ROOM_FOR_WORKER = 'E342: Out of memory! Raise the limit that ulimit -v or -d has set';

/** The least that a thread can run in, in MB. */
const LEAST_ROOM = 96;

/** Undefined when a limit on memory leaves no room for it: V8 would abort on finding that out. */
export function startWorker(assignment: Assignment): Worker | undefined {
  const room = roomLeft();
  if (room < LEAST_ROOM) return undefined;
  const sizes =
    room < AMPLE_ROOM ? { codeRangeSizeMb: 16, maxYoungGenerationSizeMb: 6 } : { maxYoungGenerationSizeMb: 96 };
  return new (threads().Worker)(`${PACKAGE_FOLDER}/dist/worker.cjs`, {
    workerData: assignment,
    transferList: [assignment.link.port],
    // Otherwise Node makes the process's own streams non-blocking, and writes to a pipe fail.
    stdout: true,
    stderr: true,
    execArgv: [],
    // Descriptors pass between the threads, so neither may close them on its own.
    trackUnmanagedFds: false,
    resourceLimits: { ...sizes, stackSizeMb: 8, maxOldGenerationSizeMb: 1 << 16 },
  });
}
