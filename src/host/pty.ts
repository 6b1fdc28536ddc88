// A program on a pseudo-terminal. This uses node-pty's binding and not its wrapper, which cuts off the last output
// of a program, and blocks the thread when a program does not read its input.
import fs from 'node:fs';
import tty from 'node:tty';
import type { JobRequest, PtyRequest } from '../platform/processes.ts';
import { type Bytes, toBuffer } from '../base/bytes.ts';
import { Emulator } from './emulator.ts';
import { type Launch, redirected } from './command-line.ts';
import { isCoreBehind, type LinkEnd, report } from './link.ts';
import { aboutProcess, attemptCall, errorCode, signalGroup } from './system-calls.ts';
import { library, libraryPath } from './process-environment.ts';

type OnExit = (status: number, signal: number) => void;

interface Binding {
  fork(
    file: string,
    args: string[],
    env: string[],
    cwd: string,
    columns: number,
    rows: number,
    uid: number,
    gid: number,
    isUtf8: boolean,
    helper: string,
    onExit: OnExit,
  ): { fd: number; pid: number; pty: string };
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
  resize(fd: number, columns: number, rows: number): void;
}

/** The part of @lydell/node-pty for this system. */
const PLATFORM_PACKAGE = `@lydell/node-pty-${process.platform}-${process.arch}`;

/** Throws where the optional package is not installed. */
const binding = (): Binding =>
  library<{ requireBinary(name: string): Binding }>('@lydell/node-pty/requireBinary.js').requireBinary('pty.node');

/** Undefined where there are pseudo-terminals. On musl the binding may load and then crash, so it is not tried. */
export function whyNoPty(): string | undefined {
  if (aboutProcess('maps').includes('/ld-musl-'))
    return 'the package @lydell/node-pty needs glibc, and this system has musl';
  if (!attemptCall(() => libraryPath(`${PLATFORM_PACKAGE}/pty.node`)))
    return 'it needs the optional package @lydell/node-pty';
  return attemptCall(binding) ? undefined : 'the package @lydell/node-pty does not load on this system';
}

const helperPath = (): string => (process.platform === 'darwin' ? libraryPath(`${PLATFORM_PACKAGE}/spawn-helper`) : '');

/** A flood is reported this often, and no more. */
const SCREEN_INTERVAL_MS = 15;

function signalName(number: number): string {
  const { signals } = process.getBuiltinModule('node:os').constants;
  return Object.entries(signals).find((signal) => signal[1] === number)?.[0] ?? '';
}

export class Pty {
  readonly pid: number = 0;
  readonly name: string;
  /** Settles when the program has ended and all its output is reported. */
  readonly ended: Promise<void>;
  private readonly master: number;
  /** Held open, or the end of the program would discard what it wrote last. */
  private readonly slave: number;
  private readonly reader: tty.ReadStream;
  private readonly emulator: Emulator | undefined;
  private unwritten: Buffer[] = [];
  private screenTimer: NodeJS.Timeout | undefined = undefined;
  private reportedAt = 0;
  private onEnd = (): void => {};

  /** With no `launch.file`, there is no program. */
  constructor(
    private readonly link: LinkEnd,
    private readonly id: number,
    launch: Launch,
    streams: JobRequest['streams'],
    private readonly request: PtyRequest,
  ) {
    const { rows, columns } = request;
    this.emulator = request.isEmulated ? new Emulator(request, (data) => this.write(data)) : undefined;
    this.ended = new Promise((resolve) => (this.onEnd = resolve));
    if (launch.file) {
      const { file, args, cwd = '' } = redirected(launch, streams);
      const env = Object.entries(launch.env).map((variable) => variable.join('='));
      const onExit: OnExit = (status, signal) => this.finish(signal ? -1 : status, signalName(signal));
      ({
        fd: this.master,
        pid: this.pid,
        pty: this.name,
      } = binding().fork(file, args, env, cwd, columns, rows, -1, -1, true, helperPath(), onExit));
      this.slave = fs.openSync(this.name, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
    } else {
      ({ master: this.master, slave: this.slave, pty: this.name } = binding().open(columns, rows));
    }
    this.reader = new tty.ReadStream(this.master).on('error', () => {});
    this.reader.on('data', (chunk: Buffer) => this.take(chunk));
  }

  write(data: Bytes): void {
    if (this.unwritten.push(toBuffer(data)) === 1) this.drainInput();
  }

  resize(rows: number, columns: number): void {
    if (this.reader.destroyed) return;
    binding().resize(this.master, columns, rows);
    this.emulator?.resize(rows, columns);
    this.reportSoon();
  }

  /** As when a terminal's window is closed. With `isFinal`, a program that ignores that is killed. */
  hangUp(isFinal = false): void {
    if (this.reader.destroyed) return;
    if (this.pid === 0) return this.finish(0, '');
    signalGroup(this.pid, 'SIGHUP');
    if (isFinal) setTimeout(() => this.reader.destroyed || signalGroup(this.pid, 'SIGKILL'), 200);
  }

  private drainInput(): void {
    try {
      while (this.unwritten.length > 0 && !this.reader.destroyed) {
        const rest = this.unwritten[0].subarray(fs.writeSync(this.master, this.unwritten[0]));
        this.unwritten.splice(0, 1, ...(rest.length > 0 ? [rest] : []));
      }
    } catch (thrown) {
      if (errorCode(thrown) === 'EAGAIN') setTimeout(() => this.drainInput(), 5);
      else this.unwritten = [];
    }
  }

  /** Reading waits until the chunk is parsed and the core has caught up. */
  private take(chunk: Buffer): void {
    const resume = (): void => void (isCoreBehind(this.link) ? setTimeout(resume, 5) : this.reader.resume());
    this.reader.pause();
    this.pass(chunk, resume);
  }

  private pass(chunk: Buffer, done: () => void): void {
    const data = this.request.isRaw ? chunk.toString('latin1') : '';
    if (data !== '') report(this.link, { kind: 'output', id: this.id, stream: 'out', data });
    if (this.emulator) this.emulator.write(chunk, () => (this.reportSoon(), done()));
    else done();
  }

  private reportSoon(): void {
    const wait = this.reportedAt + SCREEN_INTERVAL_MS - performance.now();
    if (wait <= 0) this.reportScreen();
    else this.screenTimer ??= setTimeout(() => this.reportScreen(), wait);
  }

  private reportScreen(): void {
    clearTimeout(this.screenTimer);
    this.screenTimer = undefined;
    if (this.emulator) report(this.link, { kind: 'screen', id: this.id, screen: this.emulator.takeScreen() });
    this.reportedAt = performance.now();
  }

  /** What the stream holds, and then what the system does; a child that lives on may write without end. */
  private unreadOutput(): Buffer {
    const chunks: Buffer[] = [this.reader.removeAllListeners('data').read() ?? Buffer.alloc(0)];
    try {
      for (let count = 1; count > 0 && chunks.length < 256;) {
        const chunk = Buffer.allocUnsafe(1 << 16);
        chunks.push(chunk.subarray(0, (count = fs.readSync(this.master, chunk))));
      }
    } catch {
      // EAGAIN: there is no more.
    }
    return Buffer.concat(chunks);
  }

  private finish(status: number, signal: string): void {
    const { link, id } = this;
    const rest = this.unreadOutput();
    this.reader.destroy();
    fs.closeSync(this.slave);
    this.pass(rest, () => {
      this.reportScreen();
      report(link, { kind: 'closed', id, stream: 'out' });
      report(link, { kind: 'exit', id, status, signal });
      this.onEnd();
    });
  }
}
