// The main thread of an editor in a terminal: it owns the screen, the keyboard, signals and child processes.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import tty from 'node:tty';
import type { ScreenSize } from '../platform/host.ts';
import { type Bytes, toBuffer } from '../base/bytes.ts';
import { Display } from './display.ts';
import { type Launch, NOT_STARTED } from './command-line.ts';
import { moveProcess } from './folders.ts';
import { INTERRUPT_KEY } from './key-decoder.ts';
import { playWriter } from './slow-files.ts';
import { attemptCall, childProcesses, DEADLY_SIGNALS, signalGroup } from './system-calls.ts';
import { TerminalGuard } from './terminal-guard.ts';
import { JobService } from './job-service.ts';
import { Keyboard, openKeyboard } from './keyboard.ts';
import { type Descriptors, type LinkEnd, type ServiceRequest, type ServiceEvent, report, markDone } from './link.ts';
import { writeAll } from './streams.ts';

/** How long the core may take to save its state after a deadly signal. */
const LAST_WORDS_MS = 2000;

const PIPE_LOOK_MS = 20;

/** `$LINES` and `$COLUMNS` serve where the terminal does not know its size. */
function sizeOfTerminal(fd: number): ScreenSize {
  // Node asks for the size only when it makes a stream, which takes over the descriptor that it is given.
  const stream = new tty.WriteStream(openKeyboard() ?? fd);
  const { rows, columns } = stream;
  stream.destroy();
  return { rows: rows || Number(process.env.LINES) || 24, columns: columns || Number(process.env.COLUMNS) || 80 };
}

export class TerminalService {
  private readonly jobs: JobService;
  private readonly display: Display;
  private readonly guard: TerminalGuard;
  private readonly keyboard = new Keyboard(
    (bytes) => this.reportTyped(bytes),
    () => this.die('SIGHUP'),
  );
  /** The program that the core waits for. */
  private errand: { child: ChildProcess; hasKeyboard: boolean } | undefined = undefined;
  /** CTRL-Z typed at a child stops the editor with it. Otherwise someone sent the signal, and the core suspends. */
  private readonly onStopSignal = (): void => {
    if (this.errand?.hasKeyboard) this.stop(process.pid, () => {});
    else this.report({ kind: 'signal', name: 'SIGTSTP' });
  };
  /** When CTRL-C was last typed, by `Date.now()`. */
  private interruptedAt = -1;
  private pipeTimer: NodeJS.Timeout | undefined = undefined;
  private deadlySignal: NodeJS.Signals | undefined = undefined;

  constructor(
    private readonly link: LinkEnd,
    private readonly fd: number,
    term: string,
    takesKeyboard: boolean,
  ) {
    this.reportSize();
    if (takesKeyboard) this.keyboard.take();
    this.jobs = new JobService(link);
    this.display = new Display(fd, term);
    this.guard = new TerminalGuard(fd);
    this.updateGuard();
    this.handleSignals();
    link.port.on('message', (order: ServiceRequest) => {
      this.obey(order);
      if (order.kind !== 'paint') this.updateGuard();
      markDone(link);
    });
  }

  /** Restores the terminal and ends the process. */
  exit(status: number, farewell: Bytes): void {
    this.giveBack();
    writeAll(2, toBuffer(farewell));
    if (!this.deadlySignal) process.exit(status);
    // `process.exit()` would hang if the core were in a system call.
    process.removeAllListeners(this.deadlySignal).kill(process.pid, this.deadlySignal);
  }

  private obey(order: ServiceRequest): void {
    switch (order.kind) {
      case 'paint':
        return this.display.paint(order.painting);
      case 'modes':
        return this.display.setModes(order.modes);
      case 'send':
        return this.display.send(order.codes);
      case 'enter':
        this.keyboard.take();
        return this.display.enter();
      case 'leave':
        return this.display.leave();
      case 'pause':
        return this.display.pause();
      case 'suspend':
        return this.suspend();
      case 'run':
        return this.run(order.launch, order.stdio, order.hasKeyboard);
      case 'interrupt':
        return this.interruptErrand();
      case 'move':
        return this.report({ kind: 'reply', value: Number(moveProcess(order.folder)) });
      case 'awaitWriter':
        return this.watchPipe(order.path, order.since);
      case 'watchUserSignal':
        return this.report({ kind: 'reply', value: 0 });
      case 'exit':
        return this.exit(order.status, order.farewell);
      default:
        return this.jobs.obey(order);
    }
  }

  private report(message: ServiceEvent): void {
    report(this.link, message);
  }

  private reportTyped(bytes: Bytes): void {
    const time = Date.now();
    if (INTERRUPT_KEY.test(bytes)) this.interruptedAt = time;
    this.report({ kind: 'typed', bytes, time });
  }

  private updateGuard(): void {
    this.guard.cover(this.keyboard.isTaken ? this.display.codesToLeave() : '');
  }

  /** Tries again and again, since the core may not have begun its wait yet. */
  private watchPipe(path: string | Uint8Array | undefined, since: number): void {
    clearInterval(this.pipeTimer);
    if (path === undefined) return;
    this.pipeTimer = setInterval(() => {
      if (this.interruptedAt >= since || this.deadlySignal) attemptCall(() => playWriter(path));
    }, PIPE_LOOK_MS);
  }

  private reportSize(): void {
    this.report({ kind: 'resize', ...sizeOfTerminal(this.fd) });
  }

  private handleSignals(): void {
    process.on('SIGWINCH', () => this.reportSize());
    // V8's profiler takes its samples with SIGPROF.
    const isProfiled = process.execArgv.some((flag) => flag.includes('prof'));
    for (const name of DEADLY_SIGNALS) if (name !== 'SIGPROF' || !isProfiled) process.on(name, () => this.die(name));
    // While a child has the keyboard, CTRL-C and CTRL-\ are meant for it.
    process.on('SIGQUIT', () => this.errand?.hasKeyboard || this.die('SIGQUIT'));
    process.on('SIGINT', () => {
      if (this.keyboard.isTaken) this.reportTyped('\x03');
      else if (!this.errand) this.exit(1, '');
    });
    process.on('SIGTSTP', this.onStopSignal);
    process.on('SIGUSR1', () => this.report({ kind: 'signal', name: 'SIGUSR1' }));
  }

  private die(signal: NodeJS.Signals): void {
    if (this.deadlySignal) return;
    this.deadlySignal = signal;
    this.interruptErrand();
    this.report({ kind: 'signal', name: signal });
    setTimeout(() => this.exit(1, ''), LAST_WORDS_MS);
  }

  private giveBack(): void {
    this.display.leave();
    this.keyboard.release();
    this.updateGuard();
  }

  /** `target` is 0 for the whole process group, which holds git too when this is its editor. */
  private stop(target: number, afterwards: () => void): void {
    process.off('SIGTSTP', this.onStopSignal).kill(target, 'SIGTSTP');
    // The signal may go to another thread, and stop this one a moment later.
    setTimeout(() => {
      process.on('SIGTSTP', this.onStopSignal);
      afterwards();
    }, 20);
  }

  private suspend(): void {
    this.giveBack();
    this.stop(0, () => {
      this.keyboard.take();
      this.reportSize();
      this.report({ kind: 'reply', value: 0 });
    });
  }

  /** Gives the function that takes it back. */
  private lendTerminal(): () => void {
    const wasActive = this.display.isActive;
    this.display.pause();
    this.keyboard.release();
    return () => {
      this.keyboard.take();
      if (wasActive) this.display.enter();
      this.updateGuard();
    };
  }

  private run({ file, args, cwd, env }: Launch, descriptors: Descriptors, hasKeyboard: boolean): void {
    const resume = hasKeyboard ? this.lendTerminal() : undefined;
    const terminal = hasKeyboard ? openKeyboard() : undefined;
    // Only a stream of the editor's own knows the terminal's name; any other is just /dev/tty.
    const terminalFor = (fd: number): number | undefined => [fd, 2, 1].find(tty.isatty) ?? terminal;
    const stdio = descriptors.map((each, fd) => (each === 'inherit' ? (terminalFor(fd) ?? each) : each));
    const finish = (status: number): void => {
      this.errand = undefined;
      if (terminal !== undefined) fs.closeSync(terminal);
      resume?.();
      this.report({ kind: 'reply', value: status });
    };
    try {
      const child = childProcesses().spawn(file, args, { cwd, env, stdio, detached: !hasKeyboard });
      this.errand = { child, hasKeyboard };
      child.on('error', () => finish(NOT_STARTED)).on('exit', (status) => finish(status ?? -1));
    } catch {
      finish(NOT_STARTED);
    }
  }

  /** A program that ignores SIGINT is killed a moment later. */
  private interruptErrand(): void {
    const { errand } = this;
    const signal = (name: NodeJS.Signals): void => {
      if (!errand?.child.pid || errand !== this.errand) return;
      if (errand.hasKeyboard) errand.child.kill(name);
      else signalGroup(errand.child.pid, name);
    };
    signal('SIGINT');
    setTimeout(() => signal('SIGKILL'), 300);
  }
}
