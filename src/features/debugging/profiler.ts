// Measuring where scripts spend their time.
import type { Editor } from '../../editor/editor.ts';
import { readLines } from '../../files/text-file.ts';
import { describeOrigin } from '../../editor/scripts.ts';
import { type CallFrame, Interpreter, type Observer } from '../../interpreter/script/interpreter.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type Selector, selects } from './selectors.ts';

/** In milliseconds. `inside` is the part of `total` that went to what was called. */
export class Timing {
  count = 0;
  total = 0;
  inside = 0;
}

/** One function or script. */
export class Profile extends Timing {
  /** By the number of the line within it. */
  readonly tallies = new Map<number, Timing>();

  constructor(
    readonly kind: CallFrame['kind'],
    readonly name: Bytes,
    readonly lines: readonly (readonly [number: number, text: Bytes])[],
    readonly definedAt: Bytes | undefined,
  ) {
    super();
  }
}

interface Run {
  readonly profile: Profile | undefined;
  readonly start: number;
  line: Timing | undefined;
  lineNumber: number;
  lineStart: number;
}

export class Profiler implements Observer {
  /** Where the report goes; undefined until profiling is started. */
  path: Bytes | undefined = undefined;
  /** `withFunctions` also takes in the functions that a script defines. */
  selectors: (Selector & { readonly withFunctions: boolean })[] = [];
  readonly profiles = new Map<Bytes, Profile>();
  private pausedAt: number | undefined = undefined;
  private pausedFor = 0;
  private readonly runs = new WeakMap<CallFrame, Run>();
  private readonly interpreter: Interpreter;

  constructor(private readonly editor: Editor) {
    this.interpreter = editor.state.get(Interpreter);
  }

  start(): this {
    this.interpreter.observers.push(this);
    return this;
  }

  get isActive(): boolean {
    return this.path !== undefined && this.pausedAt === undefined;
  }

  private get now(): number {
    return performance.now() - this.pausedFor;
  }

  setPaused(isPaused: boolean): void {
    if (!isPaused && this.pausedAt !== undefined) this.pausedFor += performance.now() - this.pausedAt;
    this.pausedAt = isPaused ? (this.pausedAt ?? performance.now()) : undefined;
  }

  enter(frame: CallFrame): void {
    const profile = this.isChosen(frame) ? (this.profiles.get(frame.name) ?? this.newProfile(frame)) : undefined;
    if (profile) profile.count++;
    this.runs.set(frame, { profile, start: this.now, line: undefined, lineNumber: 0, lineStart: 0 });
  }

  command(_: Bytes, frame: CallFrame): void {
    const run = this.runs.get(frame);
    const lineNumber = this.editor.origin.line - frame.lineZero;
    if (!run?.profile || run.lineNumber === lineNumber) return;
    this.endLine(run);
    run.line = run.profile.tallies.get(lineNumber) ?? new Timing();
    run.profile.tallies.set(lineNumber, run.line);
    run.line.count++;
    run.lineNumber = lineNumber;
  }

  leave(frame: CallFrame): void {
    const run = this.runs.get(frame);
    const outer = frame.caller && this.runs.get(frame.caller);
    if (!run) return;
    const time = this.now - run.start;
    this.endLine(run);
    if (run.profile) run.profile.total += time;
    if (outer?.profile) outer.profile.inside += time;
    if (outer?.line) outer.line.inside += time;
  }

  private endLine(run: Run): void {
    const { now } = this;
    if (run.line) run.line.total += now - run.lineStart;
    run.lineStart = now;
  }

  /** A function that was deleted is left out. */
  finished(): Profile[] {
    const names = inHashOrder([...this.profiles.keys()]).filter((name) => this.interpreter.functions.find(name));
    const scripts = [...this.profiles.values()].filter(({ kind }) => kind === 'script');
    return [...scripts, ...names.flatMap((name) => this.profiles.get(name) ?? [])];
  }

  private isChosen(frame: CallFrame): boolean {
    const { editor, interpreter } = this;
    const script = { kind: 'script', name: interpreter.scripts.byId(editor.origin.scriptId)?.path ?? '' } as const;
    return this.selectors.some(
      (each) =>
        selects(editor, each, frame) ||
        (each.withFunctions && frame.kind === 'function' && selects(editor, each, script)),
    );
  }

  private newProfile({ kind, name }: CallFrame): Profile {
    const { editor, interpreter } = this;
    const called = kind === 'function' ? interpreter.functions.find(name) : undefined;
    const lines = called
      ? called.definition.lines.map(({ text, origin }) => [origin ? origin.line - called.lineZero : 1, text] as const)
      : (readLines(editor, name) ?? []).map((text, index) => [index + 1, text] as const);
    const profile = new Profile(
      kind,
      name,
      lines,
      called && describeOrigin(editor, called.origin)?.replace(/ line (\d+)$/, ':$1'),
    );
    this.profiles.set(name, profile);
    return profile;
  }
}

export const startProfiler = (editor: Editor): Profiler => editor.state.get(Profiler).start();
