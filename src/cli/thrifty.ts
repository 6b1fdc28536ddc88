// Starting under a limit on memory.
import { type Bytes, toBytes } from '../base/bytes.ts';
import { launchOf } from '../host/command-line.ts';
import { ProcessFolder, moveProcess } from '../host/folders.ts';
import { surroundingsOfProcess } from '../host/process-environment.ts';
import { childProcesses, DEADLY_SIGNALS } from '../host/system-calls.ts';

/**
 * glibc reserves 64 MB of addresses for each thread that allocates. Under `ulimit -v` that starves V8 at some random
 * moment, and only a variable at the start of a process prevents it. So this one starts another, and stands in for it.
 */
export function runThriftily(given: readonly Bytes[]): void {
  const argv = [...[process.execPath, ...process.execArgv, process.argv[1]].map(toBytes), ...given];
  const around = { folder: new ProcessFolder(moveProcess), env: surroundingsOfProcess().env };
  const { file, args, env } = launchOf({ argv, env: new Map([['MALLOC_ARENA_MAX', '1']]) }, around);
  const child = childProcesses().spawn(file, args, { env, stdio: 'inherit' });
  for (const name of [...DEADLY_SIGNALS, 'SIGUSR1'] as const) process.on(name, () => child.kill(name));
  // A terminal sends these to both processes.
  for (const name of ['SIGINT', 'SIGQUIT']) process.on(name, () => {});
  child.on('exit', (status, signal) => {
    process.exitCode = status ?? 1;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}
