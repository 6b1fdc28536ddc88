// Small helps for calling the system through Node.
import fs from 'node:fs';

export const errorCode = (thrown: unknown): string | undefined => (thrown as NodeJS.ErrnoException).code;

/** What `call` gives, or undefined when it throws. */
export function attemptCall<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** A file of Linux's /proc/self; '' on other systems. */
export const aboutProcess = (name: string): string =>
  attemptCall(() => fs.readFileSync(`/proc/self/${name}`, 'latin1')) ?? '';

export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export const childProcesses = (): typeof import('node:child_process') => process.getBuiltinModule('node:child_process');

/** The native half of one of Node's modules. Node means to take this door away, so callers must do without it too. */
export function nativeBinding<Exports>(name: string): Partial<Exports> {
  const node = process as NodeJS.Process & { binding(name: string): Exports };
  const isQuiet = node.noDeprecation;
  if (!isQuiet) node.noDeprecation = true;
  const exports = attemptCall(() => node.binding(name));
  if (!isQuiet) node.noDeprecation = false;
  return exports ?? {};
}

/**
 * Those that end a process and that it can answer. The signals of a crash are left to the guard: a handler here would
 * return to the faulty instruction for ever, and WebAssembly needs SIGSEGV for itself.
 */
export const DEADLY_SIGNALS: readonly NodeJS.Signals[] = [
  'SIGHUP',
  'SIGTERM',
  'SIGUSR2',
  'SIGALRM',
  'SIGVTALRM',
  'SIGPROF',
  'SIGXCPU',
  'SIGABRT',
  'SIGSYS',
  'SIGPWR',
  'SIGSTKFLT',
  ...(process.platform === 'linux' ? (['SIGIO'] as const) : []),
];

const trySignal = (target: number, signal: string | number): boolean =>
  attemptCall(() => process.kill(target, signal)) ?? false;

/** Says whether there was such a signal and process. One that has only just been forked leads no group yet. */
export const signalGroup = (leader: number, signal: string | number): boolean =>
  leader > 1 && (trySignal(-leader, signal) || trySignal(leader, signal));
