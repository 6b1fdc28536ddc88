// The state of the script language: what is compiled, and what is running.
import { Autocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import {
  type CallStackEntry,
  FROM_C_ARGUMENT,
  FROM_CMD_ARGUMENT,
  FROM_MODELINE,
  Scripts,
  TYPED,
} from '../../editor/scripts.ts';
import { Repeat } from '../../modes/repeat.ts';
import type { Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { FunctionTable } from './function-table.ts';
import type { LocalScope } from './local-scope.ts';
import type { ScriptLocation } from '../../vimscript/statements/tree.ts';

export type Evaluate = (frame: CallFrame) => Value;

export interface CompiledText {
  readonly value: Evaluate;
  /** What follows the expression in its text. */
  readonly rest: Bytes;
}

/** Where the running commands come from. What `:execute` runs counts as part of its function or script. */
export type Reads = 'function' | 'script' | 'keyboard' | 'other';

/** What an error calls the places that are no scripts. */
const NAMES_OF_ORIGINS = new Map([
  [FROM_MODELINE.scriptId, 'modelines'],
  [FROM_CMD_ARGUMENT.scriptId, 'pre-vimrc command line'],
  [FROM_C_ARGUMENT.scriptId, 'command line'],
]);

const CACHE_SIZE = 1000;
const NO_VALUES: readonly Value[] = [];

/**
 * Compiled expressions by their source text, from the second time that a text is met: most that a script builds never return.
 * `:scriptversion` changes what a text means, so only version 1 is kept.
 */
class ExpressionCache {
  private byText: Map<Bytes, CompiledText | undefined> | undefined = undefined;

  constructor(private readonly interpreter: Interpreter) {}

  get(text: Bytes): CompiledText | undefined {
    return this.interpreter.version === 1 ? this.byText?.get(text) : undefined;
  }

  set(text: Bytes, compiled: CompiledText): void {
    if (!this.byText || this.byText.size >= CACHE_SIZE) this.byText = new Map();
    if (this.interpreter.version === 1) this.byText.set(text, this.byText.has(text) ? compiled : undefined);
  }
}

/** What code is compiled for: one function, whose variables each get a slot, or everything outside functions. */
export class Scope {
  /** A function's arguments come first, as `a:name`; those of a lambda are plain local variables. */
  readonly slots = new Map<Bytes, number>();
  /** How many slots a call is known to fill. The others are mostly names that turn out not to be variables. */
  room = 0;
  /** It is that of a `dict` function. */
  hasSelf = false;
  readonly expressions: ExpressionCache;

  /** `outer` is the function whose variables a closure shares. */
  constructor(
    readonly interpreter: Interpreter,
    readonly isLocal: boolean,
    readonly outer: Scope | undefined = undefined,
  ) {
    this.expressions = new ExpressionCache(interpreter);
  }

  slotOf(name: Bytes): number {
    const slot = this.slots.get(name) ?? this.slots.size;
    this.slots.set(name, slot);
    return slot;
  }
}

/** One call of a function, or one run of a script or autocommand. */
export class CallFrame implements CallStackEntry {
  reads: Reads;
  /** The function has `abort`. */
  aborts = false;
  /** How many commands it has started, not counting those of the functions and autocommands that they ran. */
  commandCount = 0;
  hasReturned = false;
  result: Value = 0;
  /** The call whose variables a closure shares. */
  outer: CallFrame | undefined = undefined;
  /** The arguments for `...`. */
  extra = NO_VALUES;
  /** `a:000` and `l:`, once they are used. */
  extraList: VimList | undefined = undefined;
  locals: LocalScope | undefined = undefined;
  firstLine = 0;
  lastLine = 0;
  deferred: (() => void)[] | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly kind: CallStackEntry['kind'],
    readonly name: Bytes,
    readonly lineZero: number,
    readonly caller: CallFrame | undefined,
    readonly calledFrom: ScriptLocation,
    readonly slots: (Value | undefined)[] = [],
  ) {
    this.reads = kind;
  }
}

export type WaitingStage = 'made pending' | 'resumed' | 'discarded';
export type ExceptionStage = 'thrown' | 'caught' | 'finished' | WaitingStage;

/** Follows what runs, as the debugger and the profiler do. The running line is `editor.origin`. */
export interface Observer {
  /** After this has changed, call `Interpreter.noteObservers`. */
  readonly isActive: boolean;
  enter?(frame: CallFrame): void;
  /** `source` is the line from the command on. */
  command?(source: Bytes, frame: CallFrame): void;
  leave?(frame: CallFrame): void;
  exception?(stage: ExceptionStage, value: Bytes): void;
  /** For a `:break`, `:continue`, `:return` or `:finish` that waits for a `:finally` clause. */
  jump?(stage: WaitingStage, command: Bytes): void;
}

export class Interpreter {
  readonly scripts: Scripts;
  /** Kept at hand for every call. */
  readonly repeat: Repeat;
  readonly functions = new FunctionTable(this);
  readonly topScope = new Scope(this, false);
  frame = new CallFrame(this.topScope, 'other', '', 0, undefined, TYPED);
  /** How many command lines, scripts and functions are running inside one another. */
  depth = 0;
  functionDepth = 0;
  /** 'maxfuncdepth', kept at hand for every call. */
  maxFunctionDepth: number;
  /** A function that is not a lambda is running. */
  isInFunction = false;

  readonly observers: Observer[] = [];
  /** The observers that are active; undefined when none is, so that running costs nothing extra. */
  observing: Observer[] | undefined = undefined;

  constructor(readonly editor: Editor) {
    this.scripts = editor.state.get(Scripts);
    this.repeat = editor.state.get(Repeat);
    this.maxFunctionDepth = editor.options.maxfuncdepth;
  }

  followOptions(): void {
    watchOptions(this.editor, ['maxfuncdepth'], ({ value }) => void (this.maxFunctionDepth = Number(value)));
  }

  /** The `:scriptversion` of the running line. */
  get version(): number {
    return this.editor.origin.version ?? 1;
  }

  /** Before an outermost command line. */
  startAfresh(): void {
    this.editor.errors.isAborting = false;
    this.editor.errors.forgetPlace();
  }

  noteObservers(): void {
    const active = this.observers.filter((observer) => observer.isActive);
    this.observing = active.length > 0 ? active : undefined;
  }

  /** Before each command. */
  announce(source: Bytes): void {
    for (const observer of this.observing ?? []) observer.command?.(source, this.frame);
  }

  announceException(stage: ExceptionStage, value: Bytes): void {
    for (const observer of this.observing ?? []) observer.exception?.(stage, value);
  }

  enter(frame: CallFrame, origin: ScriptLocation): void {
    this.frame = frame;
    this.editor.origin = origin;
    if (this.observing) for (const observer of this.observing) observer.enter?.(frame);
  }

  leave(frame: CallFrame): void {
    try {
      if (this.observing) for (const observer of this.observing) observer.leave?.(frame);
    } finally {
      this.frame = frame.caller ?? frame;
      this.editor.origin = frame.calledFrom;
    }
  }

  /** Runs `work` outside any function, as part of the script that `origin` lies in. */
  apart<Result>(origin: ScriptLocation, work: () => Result, path?: Bytes): Result {
    const kind = path === undefined ? 'other' : 'script';
    const frame = new CallFrame(this.topScope, kind, path ?? this.nameFor(origin), 0, this.frame, this.editor.origin);
    this.enter(frame, origin);
    try {
      return work();
    } finally {
      this.leave(frame);
    }
  }

  private nameFor(origin: ScriptLocation): Bytes {
    const { running, occurrence } = this.editor.state.get(Autocommands);
    if (running?.origin === origin && occurrence) return `${occurrence.event} Autocommands for "${running.pattern}"`;
    return NAMES_OF_ORIGINS.get(origin.scriptId) ?? '';
  }
}
