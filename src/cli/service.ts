// The entry of the bundle that runs an event loop for the core.
import type { Worker } from 'node:worker_threads';
import { JobService } from '../host/job-service.ts';
import { type JobOrder, type LinkEnd, report } from '../host/link.ts';
import { TerminalService } from '../host/terminal-service.ts';
import { toBytes } from '../base/bytes.ts';

export function serveTerminal(link: LinkEnd, core: Worker, screen: number, term: string, takesKeyboard: boolean): void {
  const service = new TerminalService(link, screen, term, takesKeyboard);
  const giveUp = ({ message }: Error): void =>
    service.exit(1, `tvim: internal error: ${toBytes(message)}\nUnsaved changes can be recovered with: tvim -r\n`);
  core.on('error', giveUp);
  process.on('uncaughtException', giveUp);
}

export function serveJobs(link: LinkEnd): void {
  const service = new JobService(link);
  link.port.on('message', (order: JobOrder) => service.obey(order));
  // The core is blocked and sees no events, so without an answer it would wait for ever.
  process.on('uncaughtException', ({ message }) => report(link, { kind: 'reply', value: message }));
}
