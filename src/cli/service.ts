// The entry of the bundle that runs an event loop for the core.
import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { JobService } from '../host/job-service.ts';
import { type HelperOrder, type LinkEnd, report } from '../host/link.ts';
import { TerminalService } from '../host/terminal-service.ts';
import { nativeBinding } from '../host/system-calls.ts';
import { toBytes } from '../base/bytes.ts';
import { E } from '../base/errors.ts';
import type { Refusal } from '../host/workers.ts';

export { runThriftily } from './thrifty.ts';

export function refuseToStart(reason: Refusal): never {
  fs.writeSync(2, `tvim: ${E[reason]}\n`);
  return process.exit(1);
}

export function serveTerminal(link: LinkEnd, core: Worker, screen: number, term: string, takesKeyboard: boolean): void {
  const service = new TerminalService(link, screen, term, takesKeyboard);
  const giveUp = ({ message, code }: NodeJS.ErrnoException): void => {
    const reason = code === 'ERR_WORKER_OUT_OF_MEMORY' ? E.outOfMemory : `internal error: ${toBytes(message)}`;
    service.exit(1, `tvim: ${reason}\nUnsaved changes can be recovered with: tvim -r\n`);
  };
  core.on('error', giveUp);
  process.on('uncaughtException', giveUp);
}

interface SignalHandle {
  onsignal: () => void;
  start(signal: number): void;
}

/** Node tells only the main thread of signals, and the core never lets that one listen. */
function watchUserSignal(link: LinkEnd): void {
  const { Signal } = nativeBinding<{ Signal: new () => SignalHandle }>('signal_wrap');
  if (!Signal) return;
  const handle = Object.assign(new Signal(), { onsignal: () => report(link, { kind: 'signal', name: 'SIGUSR1' }) });
  handle.start(process.getBuiltinModule('node:os').constants.signals.SIGUSR1);
}

export function serveJobs(link: LinkEnd): void {
  const service = new JobService(link);
  let isWatching = false;
  link.port.on('message', (order: HelperOrder) => {
    if (order.kind !== 'watchUserSignal') return service.obey(order);
    if (!isWatching) watchUserSignal(link);
    isWatching = true;
    report(link, { kind: 'reply', value: 0 });
  });
  // The core is blocked and sees no events, so without an answer it would wait for ever.
  process.on('uncaughtException', ({ message }) => report(link, { kind: 'reply', value: message }));
}
