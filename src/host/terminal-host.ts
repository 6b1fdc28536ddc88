// The host of an editor that runs in a worker, behind the terminal service.
import type { Frame } from '../platform/frame.ts';
import type { HostEvent, KeyRules, ScreenSize, Terminal, TerminalEncoding, TerminalModes } from '../platform/host.ts';
import type { BlockingProgram, ProgramResult } from '../platform/processes.ts';
import { type Bytes, toBuffer } from '../base/bytes.ts';
import { Interrupt } from '../base/errors.ts';
import { createFileSystem } from './file-system.ts';
import type { Patience } from './slow-files.ts';
import { runErrand } from './blocking-program.ts';
import { cropped, FrameDiff, type ScreenUpdate, plainCodesOf } from './frame-diff.ts';
import type { ServiceLink, ServiceEvent } from './link.ts';
import { NodeHost } from './node-host.ts';
import { ProcessStreams, writeAll } from './streams.ts';
import type { ProcessEnvironment } from './process-environment.ts';
import { colorsOf, hasFancyUnderlines } from './terminal-kinds.ts';

/** CTRL-C that follows other keys within this time is a key like them, so quick typing loses nothing. */
const BUSY_AFTER_MS = 200;

const HARMLESS_SIGNALS = ['SIGUSR1', 'SIGTSTP'];

const encoded = (painting: ScreenUpdate, { encode }: TerminalEncoding): ScreenUpdate => ({
  ...painting,
  strokes: painting.strokes.map((stroke) => ({ ...stroke, text: encode(stroke.text) })),
});

export class TerminalHost extends NodeHost implements Terminal, Patience {
  readonly terminal = this;
  readonly files = createFileSystem(this.folder, this);
  readonly colors = colorsOf(this.env);
  size: ScreenSize = { rows: 24, columns: 80 };
  encoding: TerminalEncoding | undefined = undefined;
  private readonly diff = new FrameDiff(hasFancyUnderlines(this.env));
  /** The screen is taken only when there is something to show, so `tvim -c q` leaves it alone. */
  private place: 'unneeded' | 'entered' | 'left' = 'unneeded';
  private usesAlternateScreen = true;
  private lastKeyAt = 0;
  private isDying = false;
  /** Errors for standard error, which would be lost on the alternate screen. */
  private farewell: Bytes = '';

  constructor(
    surroundings: ProcessEnvironment,
    private readonly service: ServiceLink,
    private readonly screen: number,
    inputHasKeys: boolean,
  ) {
    super(surroundings, new ProcessStreams());
    this.link = service;
    this.inputHasKeys = inputHasKeys;
    const first = service.receive(Infinity);
    if (first?.kind === 'resize') this.size = first;
  }

  override nextEvent(timeoutMs: number, keyRules?: KeyRules): HostEvent | undefined {
    if (keyRules && timeoutMs > 0 && this.place === 'unneeded') this.enter();
    const event = super.nextEvent(timeoutMs, keyRules);
    if (event?.kind === 'keys') this.lastKeyAt = performance.now();
    if (event?.kind === 'resize') this.invalidate();
    if (event?.kind === 'signal') this.isDying = false;
    return event;
  }

  /** A deadly signal interrupts everything, until the editor comes to a wait and hears of it. */
  takeInterrupt(): boolean {
    this.collectReports();
    if (this.isDying) return true;
    return (
      this.decoder.holdsInterrupt() &&
      performance.now() - this.lastKeyAt > BUSY_AFTER_MS &&
      this.decoder.takeInterrupt()
    );
  }

  awaitWriter(path: string | Buffer, open: () => void): void {
    const now = Date.now();
    this.collectReports();
    this.service.send({ kind: 'awaitWriter', path, since: this.decoder.holdsInterrupt() ? 0 : now });
    try {
      open();
    } finally {
      this.service.send({ kind: 'awaitWriter', path: undefined, since: now });
    }
    this.collectReports();
    if (this.isDying || this.decoder.takeInterrupt()) throw new Interrupt();
  }

  /** The service hears every signal anyway. */
  expectUserSignal(): void {}

  draw(frame: Frame): void {
    if (this.place === 'unneeded') this.enter();
    const painting = this.place === 'entered' ? this.diff.update(cropped(frame, this.size)) : undefined;
    if (!painting) return;
    if (this.encoding) return this.service.paint(encoded(painting, this.encoding));
    const codes = this.service.isSettled ? plainCodesOf(painting) : undefined;
    // Waking the main thread would be a good part of the time that a typed char takes to show.
    if (codes) writeAll(this.screen, toBuffer(codes));
    else this.service.paint(painting);
  }

  override writeOutput(text: Bytes): void {
    this.send(text);
  }

  override writeError(text: Bytes): void {
    this.farewell += text;
  }

  setModes(modes: TerminalModes): void {
    if (modes.alternateScreen !== this.usesAlternateScreen) this.invalidate();
    this.usesAlternateScreen = modes.alternateScreen;
    this.decoder.noteRequests(modes.onEnter);
    this.service.send({ kind: 'modes', modes });
  }

  send(codes: Bytes): void {
    this.service.send({ kind: 'send', codes });
  }

  invalidate(): void {
    this.diff.forget();
  }

  leave(): void {
    this.place = 'left';
    this.service.send({ kind: 'leave' });
  }

  pause(): void {
    this.place = 'left';
    this.service.send({ kind: 'pause' });
  }

  enter(): void {
    this.place = 'entered';
    this.invalidate();
    this.service.send({ kind: 'enter' });
  }

  suspend(): void {
    this.request({ kind: 'suspend' });
    this.enter();
  }

  exit(status: number): void {
    this.service.send({ kind: 'exit', status, farewell: this.farewell });
  }

  protected override accept(report: ServiceEvent): void {
    if (report.kind === 'resize') this.size = report;
    if (report.kind === 'signal' && !HARMLESS_SIGNALS.includes(report.name)) this.isDying = true;
    super.accept(
      report.kind === 'typed' && this.encoding ? { ...report, bytes: this.encoding.decode(report.bytes) } : report,
    );
  }

  protected run(errand: BlockingProgram): ProgramResult {
    const hasKeyboard = errand.capture === 'none' || errand.isInteractive === true;
    const watchForInterrupt = (): void => {
      if (!hasKeyboard && this.decoder.holdsInterrupt()) this.service.send({ kind: 'interrupt' });
    };
    if (hasKeyboard) this.invalidate();
    return runErrand(errand, this, (launch, stdio) =>
      Number(this.request({ kind: 'run', launch, stdio, hasKeyboard }, watchForInterrupt)),
    );
  }

  protected moveProcess(folder: Bytes): boolean {
    return this.request({ kind: 'move', folder }) === 1;
  }

  protected connection(): ServiceLink {
    return this.service;
  }
}
