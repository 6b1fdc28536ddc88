// What the host is with a terminal and without one: files, programs, and one queue of events.
import type { Frame } from '../platform/frame.ts';
import type { Host, HostEvent, KeyRules, Terminal } from '../platform/host.ts';
import type { BlockingProgram, JobRequest, ProgramResult, Processes, Started } from '../platform/processes.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import type { FileSystem } from '../platform/file-system.ts';
import { launchOf } from './command-line.ts';
import { NamedFolder, ProcessFolder, type WorkingFolder } from './folders.ts';
import { MemoryWatch } from './memory.ts';
import { pause, signalGroup } from './system-calls.ts';
import { KeyDecoder } from './key-decoder.ts';
import type { ServiceLink, ServiceRequest, ServiceEvent } from './link.ts';
import type { Streams } from './streams.ts';
import { library, type ProcessEnvironment, RUNTIME_FOLDER, wasmLibrary } from './process-environment.ts';

/** How often a pipe that may bring keys is looked at, while something else is being waited for too. */
const INPUT_POLL_MS = 10;

export abstract class NodeHost implements Host {
  readonly folder: WorkingFolder;
  readonly env: Map<Bytes, Bytes>;
  readonly operatingSystem = process.platform;
  readonly runtimeFolder = RUNTIME_FOLDER;
  readonly library = library;
  readonly wasmLibrary = wasmLibrary;
  readonly processes: Processes = {
    run: (errand) => this.run(errand),
    start: (job) => this.start(job),
    connect: (address, timeoutMs) => this.request({ kind: 'connect', id: ++this.lastId, address, timeoutMs }),
    write: (id, data) => this.link?.send({ kind: 'write', id, data }),
    close: (id, what) => this.link?.send({ kind: 'close', id, what }),
    resize: (id, rows, columns) => this.link?.send({ kind: 'resize', id, rows, columns }),
    signal: signalGroup,
  };
  abstract readonly files: FileSystem;
  abstract readonly terminal: Terminal | undefined;

  protected readonly ownsProcess: boolean;
  protected link: ServiceLink | undefined = undefined;
  protected readonly decoder = new KeyDecoder();
  /** Standard input is a source of keys, and has not ended. */
  protected inputHasKeys = true;
  private readonly events: HostEvent[] = [];
  private readonly memory = new MemoryWatch();
  private lastId = 0;

  constructor(
    { cwd, env }: ProcessEnvironment,
    protected readonly streams: Streams,
  ) {
    this.env = env;
    this.ownsProcess = cwd === undefined;
    this.folder = cwd === undefined ? new ProcessFolder((path) => this.moveProcess(path)) : new NamedFolder(cwd);
  }

  get cwd(): Bytes {
    return this.folder.path;
  }

  set cwd(path: Bytes) {
    this.folder.enter(path);
  }

  abstract takeInterrupt(): boolean;
  abstract expectUserSignal(): void;
  abstract draw(frame: Frame): void;
  protected abstract run(errand: BlockingProgram): ProgramResult;
  protected abstract moveProcess(path: Bytes): boolean;
  /** The link to the service, which this starts if need be. */
  protected abstract connection(): ServiceLink;

  nextEvent(timeoutMs: number, keyRules?: KeyRules): HostEvent | undefined {
    const deadline = performance.now() + timeoutMs;
    for (;;) {
      this.collectReports();
      // Keys go first, so that a flood of output cannot block typing.
      const event = (keyRules && this.nextKeys(keyRules, timeoutMs === Infinity && !this.link)) ?? this.nextReported();
      if (event) return event;
      if (keyRules && !this.inputHasKeys && !this.terminal) return { kind: 'endOfInput' };
      const left = deadline - performance.now();
      if (left <= 0 || (!keyRules && this.decoder.holdsInterrupt() && this.terminal)) return undefined;
      const untilKeys = this.inputHasKeys ? INPUT_POLL_MS : this.decoder.deadline - Date.now();
      this.sleep(keyRules ? Math.min(left, untilKeys) : left);
    }
  }

  isShortOfMemory(): boolean {
    return this.ownsProcess && this.memory.isShort();
  }

  readonly readInput = (into: Buffer): number => this.streams.read(into, true) ?? 0;

  writeOutput(text: Bytes): void {
    this.streams.writeOutput(text);
  }

  writeError(text: Bytes): void {
    this.streams.writeError(text);
  }

  protected collectReports(): void {
    for (let report; (report = this.link?.receive(0));) this.accept(report);
  }

  protected accept(report: ServiceEvent): void {
    if (report.kind === 'typed') this.decoder.feed(report.bytes, report.time);
    else if (report.kind !== 'reply') this.events.push(report);
  }

  /** Sends an order and waits for its reply. `meanwhile` runs after each other report. */
  protected request(order: ServiceRequest, meanwhile?: () => void): number | string {
    const link = this.connection();
    link.send(order);
    for (;;) {
      const report = link.receive(Infinity);
      if (report?.kind === 'reply') return report.value;
      if (report) this.accept(report);
      meanwhile?.();
    }
  }

  private start(job: JobRequest): Started | undefined {
    const id = ++this.lastId;
    const reply = this.request({
      kind: 'start',
      id,
      launch: launchOf(job, this),
      job: { streams: job.streams, pty: job.pty, needsTruePipes: job.needsTruePipes },
    });
    if (String(reply).startsWith('E279')) fail(String(reply));
    const [pid, tty = ''] = String(reply).split(' ');
    return Number(pid) > 0 || tty.startsWith('/') ? { id, pid: Number(pid), tty } : undefined;
  }

  private nextKeys(rules: KeyRules, mayBlock: boolean): HostEvent | undefined {
    for (;;) {
      const event = this.decoder.next(rules, Date.now());
      if (event?.kind === 'keys' && event.keys === '') continue;
      if (event || !this.inputHasKeys || !this.readKeys(mayBlock)) return event;
    }
  }

  /** Says whether anything came, be it only the end. */
  private readKeys(mayBlock: boolean): boolean {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const count = this.streams.read(chunk, mayBlock);
    if (count === undefined) return false;
    this.inputHasKeys = count > 0;
    if (count > 0) this.decoder.feed(chunk.toString('latin1', 0, count), Date.now());
    else this.decoder.finish();
    return true;
  }

  private nextReported(): HostEvent | undefined {
    const event = this.events.shift();
    if (event) this.link?.markRead(event);
    return event;
  }

  private sleep(ms: number): void {
    this.streams.flush();
    if (!this.link) return pause(ms);
    const report = this.link.receive(ms);
    if (report) this.accept(report);
  }
}
