// The service's side of jobs and sockets: it owns their streams, and reports what comes out of them.
import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import type { Readable, Writable } from 'node:stream';
import type { Address, JobRequest, PtyRequest, Stream } from '../platform/processes.ts';
import { toBuffer, toUnicode } from '../base/bytes.ts';
import { type Launch, redirected } from './command-line.ts';
import { type Pipe, PipeSupply } from './pipe-supply.ts';
import { isCoreBehind, type JobOrder, type LinkEnd, report } from './link.ts';
import { Pty, whyNoPty } from './pty.ts';
import { attemptCall, errorCode } from './system-calls.ts';
import { E } from '../base/errors.ts';

interface Ends {
  readonly input: Writable | null;
  readonly outputs: readonly (Readable | null)[];
}

export class JobService {
  private readonly ends = new Map<number, Ends>();
  private readonly ptys = new Map<number, Pty>();
  private readonly pipes = new PipeSupply();

  constructor(private readonly link: LinkEnd) {}

  obey(order: JobOrder): void {
    switch (order.kind) {
      case 'start':
        if (order.job.pty) return this.reply(this.startOnPty(order.id, order.launch, order.job.streams, order.job.pty));
        return void this.start(order.id, order.launch, order.job).then((pid) => this.reply(pid));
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
    this.pipes.close();
    for (const pty of this.ptys.values()) pty.hangUp(true);
    await Promise.all([...this.ptys.values()].map((pty) => pty.ended));
    setImmediate(() => this.reply(0));
  }

  /** Gives the process id and the terminal's name with a space between them, or an error. */
  private startOnPty(id: number, launch: Launch, streams: JobRequest['streams'], request: PtyRequest): string {
    const obstacle = whyNoPty();
    if (obstacle) return E.cannotOpenPseudoTerminal(obstacle);
    try {
      const pty = new Pty(this.link, id, launch, streams, request);
      this.ptys.set(id, pty);
      void pty.ended.then(() => this.ptys.delete(id));
      return `${pty.pid} ${pty.name}`;
    } catch (thrown) {
      return E.cannotOpenPseudoTerminal((thrown as Error).message);
    }
  }

  /** Gives the process id, or 0. */
  private async start(
    id: number,
    launch: Launch,
    job: Pick<JobRequest, 'streams' | 'needsTruePipes'>,
  ): Promise<number> {
    if (job.needsTruePipes) await this.pipes.refill();
    const spawned = spawnJob(launch, job.streams, job.needsTruePipes ? this.pipes : undefined);
    if (!spawned) return 0;
    const { child, input, outputs } = spawned;
    this.ends.set(id, spawned);
    if (outputs[0]) this.forward(id, 'out', outputs[0]);
    if (outputs[1]) this.forward(id, 'err', outputs[1]);
    input?.on('error', () => {}).on('finish', () => input.destroy());
    child.on('exit', () => input?.destroy());
    // What the program wrote last is reported before its end is.
    child.on('exit', (status, signal) =>
      setImmediate(() => report(this.link, { kind: 'exit', id, status: status ?? -1, signal: signal ?? '' })),
    );
    const parts = [child, ...outputs].map((part) => part && new Promise((resolve) => part.once('close', resolve)));
    void Promise.all(parts).then(() => this.ends.delete(id));
    return child.pid ?? 0;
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

const STREAMS: readonly Stream[] = ['in', 'out', 'err'];

/** What a stream of a job is joined to: a pipe, an open file, or what Node makes of a word. */
type Joint = Pipe | number | 'pipe' | 'ignore';

const isNamedPipe = (plumbing: JobRequest['streams'][Stream]): boolean =>
  typeof plumbing !== 'string' && attemptCall(() => fs.statSync(toBuffer(plumbing.file)).isFIFO()) === true;

/** Opening a named pipe waits for its other end, so that is left to the job's own shell. */
function jointOf(stream: Stream, plumbing: JobRequest['streams'][Stream], supply: PipeSupply | undefined): Joint {
  if (plumbing === 'pipe') return supply?.take() ?? 'pipe';
  if (typeof plumbing === 'string' || isNamedPipe(plumbing)) return 'ignore';
  return fs.openSync(toBuffer(plumbing.file), stream === 'in' ? 'r' : 'w', 0o600);
}

const jobsEnd = (joint: Joint, fd: number): Exclude<Joint, Pipe> =>
  typeof joint !== 'object' ? joint : fd === 0 ? joint.reader : joint.writer;

function ownEnd(joint: Joint, fd: number): net.Socket | undefined {
  if (typeof joint !== 'object') return undefined;
  return new net.Socket({ fd: fd === 0 ? joint.writer : joint.reader, readable: fd > 0, writable: fd === 0 });
}

/** The job leads a process group of its own, so that a signal reaches its children and CTRL-C does not reach it. */
function spawnJob(
  launch: Launch,
  streams: JobRequest['streams'],
  supply: PipeSupply | undefined,
): (Ends & { child: ChildProcess }) | undefined {
  const joints: Joint[] = [];
  const child = attemptCall(() => {
    for (const stream of STREAMS) joints.push(jointOf(stream, streams[stream], supply));
    const stdio = joints.map(jobsEnd);
    if (streams.err === 'out' && typeof stdio[1] === 'number') stdio[2] = stdio[1];
    // Node cannot give two streams one of its own pipes, but a shell can.
    const needsShell = (streams.err === 'out' && stdio[1] === 'pipe') || Object.values(streams).some(isNamedPipe);
    const { file, args, cwd, env } = needsShell ? redirected(launch, streams) : launch;
    return spawn(file, args, { cwd, env, stdio, detached: true }).on('error', () => {});
  });
  for (const end of joints.map(jobsEnd)) if (typeof end === 'number') fs.closeSync(end);
  const own = joints.map(ownEnd);
  if (child?.pid)
    return { child, input: own[0] ?? child.stdin, outputs: [own[1] ?? child.stdout, own[2] ?? child.stderr] };
  for (const end of own) end?.destroy();
  return undefined;
}
