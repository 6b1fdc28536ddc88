// The service's side of jobs and sockets: it owns their streams, and reports what comes out of them.
import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import type { Readable, Writable } from 'node:stream';
import type { Address, JobRequest, Plumbing, PtyRequest } from '../platform/processes.ts';
import { toBuffer, toUnicode } from '../base/bytes.ts';
import type { Launch } from './blocking-program.ts';
import { isCoreBehind, type JobOrder, type LinkEnd, report } from './link.ts';
import { Pty } from './pty.ts';
import { errorCode } from './streams.ts';

interface Ends {
  readonly input: Writable | null;
  readonly outputs: readonly (Readable | null)[];
}

export class JobService {
  private readonly ends = new Map<number, Ends>();
  private readonly ptys = new Map<number, Pty>();

  constructor(private readonly link: LinkEnd) {}

  obey(order: JobOrder): void {
    switch (order.kind) {
      case 'start':
        return this.reply(
          order.job.pty
            ? this.startOnPty(order.id, order.launch, order.job.streams, order.job.pty)
            : this.start(order.id, order.launch, order.job.streams),
        );
      case 'resize':
        return this.ptys.get(order.id)?.resize(order.rows, order.columns);
      case 'connect':
        return this.connect(order.id, order.address, performance.now() + order.timeoutMs);
      case 'write':
        this.ptys.get(order.id)?.write(order.data);
        return void this.ends.get(order.id)?.input?.write(order.data, 'latin1');
      case 'close':
        if (order.what === 'all') this.ptys.get(order.id)?.hangUp();
        return this.close(order.id, order.what);
      case 'settle':
        return void this.settle();
    }
  }

  private reply(value: number | string): void {
    report(this.link, { kind: 'reply', value });
  }

  /** A thread cannot end while node-pty waits in it for a program. */
  private async settle(): Promise<void> {
    for (const pty of this.ptys.values()) pty.hangUp(true);
    await Promise.all([...this.ptys.values()].map((pty) => pty.ended));
    setImmediate(() => this.reply(0));
  }

  /** Gives the process id and the terminal's name with a space between them, or 0. */
  private startOnPty(id: number, launch: Launch, streams: JobRequest['streams'], request: PtyRequest): string | 0 {
    try {
      const pty = new Pty(this.link, id, launch, streams, request);
      this.ptys.set(id, pty);
      void pty.ended.then(() => this.ptys.delete(id));
      return `${pty.pid} ${pty.name}`;
    } catch {
      return 0;
    }
  }

  /** Gives the process id, or 0. */
  private start(id: number, launch: Launch, streams: JobRequest['streams']): number {
    const child = spawnJob(launch, streams);
    if (!child?.pid) return 0;
    this.ends.set(id, { input: child.stdin?.on('error', () => {}) ?? null, outputs: [child.stdout, child.stderr] });
    if (child.stdout) this.forward(id, 'out', child.stdout);
    if (child.stderr) this.forward(id, 'err', child.stderr);
    // What the program wrote last is reported before its end is.
    child.on('exit', (status, signal) =>
      setImmediate(() => report(this.link, { kind: 'exit', id, status: status ?? -1, signal: signal ?? '' })),
    );
    child.on('close', () => this.ends.delete(id));
    return child.pid;
  }

  /** A server that is just starting refuses at first, so this tries again until the deadline. */
  private connect(id: number, address: Address, deadline: number): void {
    const socket = net.connect('path' in address ? { path: toUnicode(address.path) } : { ...address, noDelay: true });
    const timer = setTimeout(
      () => socket.destroy(new Error()),
      Math.min(Math.max(deadline - performance.now(), 250), 2 ** 30),
    );
    socket.once('error', (error) => {
      clearTimeout(timer);
      if (errorCode(error) !== 'ECONNREFUSED' || performance.now() >= deadline)
        this.reply(errorCode(error) ?? 'ETIMEDOUT');
      else setTimeout(() => this.connect(id, address, deadline), 10);
    });
    socket.once('connect', () => {
      clearTimeout(timer);
      this.ends.set(id, { input: socket, outputs: [socket] });
      this.forward(id, 'out', socket.removeAllListeners('error'));
      socket.on('close', () => this.ends.delete(id));
      this.reply(id);
    });
  }

  private forward(id: number, stream: 'out' | 'err', source: Readable): void {
    const resumeWhenRead = (): void => {
      if (!isCoreBehind(this.link)) source.resume();
      else setTimeout(resumeWhenRead, 5);
    };
    source.on('data', (chunk: Buffer) => {
      report(this.link, { kind: 'output', id, stream, data: chunk.toString('latin1') });
      source.pause();
      resumeWhenRead();
    });
    source.on('error', () => {});
    source.on('close', () => report(this.link, { kind: 'closed', id, stream }));
  }

  private close(id: number, what: 'in' | 'all'): void {
    const { input, outputs } = this.ends.get(id) ?? {};
    const stopReading = (): void => outputs?.forEach((output) => what === 'all' && output?.destroy());
    if (input?.writable) input.end(stopReading);
    else stopReading();
  }
}

/** The job leads a process group of its own, so that a signal reaches its children and CTRL-C does not reach it. */
function spawnJob({ file, args, cwd, env }: Launch, streams: JobRequest['streams']): ChildProcess | undefined {
  const opened: number[] = [];
  const descriptor = (plumbing: Plumbing, flags: string): number | 'pipe' | 'ignore' => {
    if (typeof plumbing === 'string') return plumbing === 'pipe' ? 'pipe' : 'ignore';
    opened.push(fs.openSync(toBuffer(plumbing.file), flags, 0o600));
    return opened[opened.length - 1];
  };
  try {
    const stdio: StdioOptions = [
      descriptor(streams.in, 'r'),
      descriptor(streams.out, 'w'),
      descriptor(streams.err, 'w'),
    ];
    // Node cannot give two streams one pipe, but a shell can.
    const argv = streams.err === 'out' ? ['/bin/sh', '-c', 'exec "$@" 2>&1', 'sh', file, ...args] : [file, ...args];
    return spawn(argv[0], argv.slice(1), { cwd, env, stdio, detached: true }).on('error', () => {});
  } catch {
    return undefined;
  } finally {
    for (const fd of opened) fs.closeSync(fd);
  }
}
