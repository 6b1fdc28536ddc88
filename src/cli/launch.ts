// The entry of the command: decides whether the editor gets a terminal, and starts the threads for that.
import fs from 'node:fs';
import { openLink } from '../host/link.ts';
import { startWorker } from '../host/workers.ts';
import { AMPLE_ROOM, roomLeft } from '../host/memory.ts';
import { aboutProcess, attemptCall } from '../host/system-calls.ts';
import { type Bytes, toBytes } from '../base/bytes.ts';
import { flagsOfName, type Invocation, parseCommandLine, readsInput } from '../api/arguments.ts';
import { loadBundle } from './bundles.ts';

/** Asking properly would load Node's networking first, and /dev/null is the only other device that turns up here. */
function isTerminal(fd: number): boolean {
  const stats = fs.fstatSync(fd);
  return stats.isCharacterDevice() && stats.rdev !== fs.statSync('/dev/null').rdev;
}

/** Node mangles an argument that is not UTF-8, but Linux still has its bytes. */
function commandArguments(): Bytes[] {
  const args = process.argv.slice(2);
  const line = args.some((arg) => arg.includes('\ufffd')) ? aboutProcess('cmdline') : '';
  return line === '' ? args.map(toBytes) : line.split('\0').slice(-args.length - 1, -1);
}

/** For ps, tmux and the like. Linux takes the short name from the title, arguments and all, so it is set apart. */
function nameProcess(): void {
  process.title = ['tvim', ...process.argv.slice(2)].join(' ');
  if (process.platform === 'linux') attemptCall(() => fs.writeFileSync('/proc/self/comm', 'tvim'));
}

/** Where to draw; undefined for nowhere. As in `$(tvim)`, the screen need not be standard output. */
function screenFor({ isBatch, exMode, switches, others, problem, files }: Invocation): number | undefined {
  if (isBatch || others.length > 0 || problem || (switches.has('recover') && files.length === 0)) return undefined;
  if (switches.has('ttyfail') && !(isTerminal(0) && isTerminal(1))) process.exit(1);
  if (exMode && !isTerminal(0)) return undefined;
  if (isTerminal(1)) return 1;
  try {
    return exMode || switches.has('not-a-term') ? undefined : fs.openSync('/dev/tty', 'w');
  } catch {
    return undefined;
  }
}

function runWithoutTerminal(args: readonly Bytes[]): never {
  const core = loadBundle('core', 'batch');
  const status = core.exports.runWithoutTerminal(args);
  core.saveCache('user');
  return process.exit(status);
}

/** The worker is started first, so that it boots while this thread loads blessed. */
function runInTerminal(args: readonly Bytes[], invocation: Invocation, screen: number): void {
  const readsText = readsInput(invocation);
  const [near, far] = openLink();
  const worker = startWorker({ role: 'core', link: far, args, inputHasKeys: !readsText && !isTerminal(0), screen });
  const service = loadBundle('service', 'terminal');
  if (typeof worker === 'string') return service.exports.refuseToStart(worker);
  // Whatever feeds the text may want the keyboard first, to ask for a password.
  service.exports.serveTerminal(near, worker, screen, invocation.term ?? process.env.TERM ?? '', !readsText);
  service.saveCache('user');
}

function run(given: readonly Bytes[]): void {
  const args = [...flagsOfName(process.argv[1].replace(/.*\//, '')), ...given];
  const invocation = parseCommandLine(args);
  const screen = screenFor(invocation);
  if (screen === undefined) runWithoutTerminal(args);
  else runInTerminal(args, invocation, screen);
}

// Without a listener, this signal would open Node's debugger to whoever can reach its port.
process.on('SIGUSR1', () => {});
// Nobody is ever shown a stack trace, and taking one is most of what a failed system call costs.
Error.stackTraceLimit = 0;
const given = commandArguments();
nameProcess();
if (roomLeft() < AMPLE_ROOM && !process.env.MALLOC_ARENA_MAX)
  loadBundle('service', 'terminal').exports.runThriftily(given);
else run(given);
