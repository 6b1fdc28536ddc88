import type { Worker } from 'node:worker_threads';
import type { Bytes } from '../base/bytes.ts';
import { type LinkEnd, threads } from './link.ts';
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

export function startWorker(assignment: Assignment): Worker {
  return new (threads().Worker)(`${PACKAGE_FOLDER}/dist/worker.cjs`, {
    workerData: assignment,
    transferList: [assignment.link.port],
    // Otherwise Node makes the process's own streams non-blocking, and writes to a pipe fail.
    stdout: true,
    stderr: true,
    execArgv: [],
    // Descriptors pass between the threads, so neither may close them on its own.
    trackUnmanagedFds: false,
    resourceLimits: { stackSizeMb: 8, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 1 << 16 },
  });
}
