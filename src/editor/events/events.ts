// Waiting. Whoever waits, for a key or for time to pass, does it here, so timers and jobs are served meanwhile.
import type { Bytes } from '../../base/bytes.ts';
import { Interrupt } from '../../base/errors.ts';
import type { Key } from '../../base/keys.ts';
import { Clicks } from '../input/clicks.ts';
import type { Editor } from '../editor.ts';
import type { HostEvent, KeyRules, ScreenSize } from '../../platform/host.ts';
import { isInserting } from '../mode.ts';
import type { ProcessEvent } from '../../platform/processes.ts';
import { Signal } from '../../base/signal.ts';

type Input = Extract<HostEvent, { kind: 'keys' | 'endOfInput' }>;

/** Work that runs while the editor waits: timers, or the callbacks of channels. */
export interface ScheduledTask {
  /** When there is next something to do, by `performance.now()`; Infinity for never. */
  dueAt(): number;
  run(): void;
}

export class Events {
  readonly chores: ScheduledTask[] = [];
  /** The terminal has a new size. */
  readonly onResize = new Signal<ScreenSize>();
  /** Keys have come from the user. */
  readonly onKeys = new Signal<Bytes>();
  readonly onFocus = new Signal<boolean>();
  /** The terminal has answered a question, with this code. */
  readonly onAnswer = new Signal<Bytes>();
  readonly onSignal = new Signal<string>();
  readonly onProcess = new Signal<ProcessEvent>();
  /** Time has passed, in which anything may have happened outside. */
  readonly onWake = new Signal();
  /** Before each wait for a key. */
  readonly onWait = new Signal();
  /** The screen is drawn, and no key is waiting. */
  readonly onIdle = new Signal();
  /** Something ran during a wait, so the screen may be out of date. */
  readonly onServed = new Signal();
  /** The innermost wait is one for keys. */
  isAwaitingKeys = false;
  /** Where the last mouse key happened, from 0. */
  mouse = { row: -1, column: -1 };
  /** What a script has fed as if the terminal had sent it. */
  readonly fed: HostEvent[] = [];
  /** Codes that the user gave to keys. */
  readonly keyCodes = new Map<Bytes, Key>();
}

/**
 * Waits for typed keys. Gives undefined after `timeoutMs`, or as soon as `isDone` says so, which is asked after
 * each callback. CTRL-C comes as a key.
 */
export function waitForEvent(editor: Editor, timeoutMs: number, isDone?: () => boolean): Input | undefined {
  editor.state.get(Events).onWait.emit();
  return wait(editor, timeoutMs, isDone, 'keys');
}

/** Like `waitForEvent`, but typed keys stay for later and CTRL-C throws. Says whether `isDone` ended the wait. */
export function serveEvents(editor: Editor, timeoutMs: number, isDone: () => boolean = () => false): boolean {
  if (!isDone()) wait(editor, timeoutMs, isDone, 'serve');
  return isDone();
}

/** Like `serveEvents`, but no callback runs: what comes from jobs is only taken in. */
export function receiveEvents(editor: Editor, timeoutMs: number, isDone: () => boolean = () => false): boolean {
  if (!isDone()) wait(editor, timeoutMs, isDone, 'receive');
  return isDone();
}

type Purpose = 'keys' | 'serve' | 'receive';

function wait(
  editor: Editor,
  timeoutMs: number,
  isDone: (() => boolean) | undefined,
  purpose: Purpose,
): Input | undefined {
  const events = editor.state.get(Events);
  const chores = purpose === 'receive' ? [] : events.chores;
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    if (runChores(events, chores, purpose) && isDone?.()) return undefined;
    editor.onPoll.emit();
    const until = chores.reduce((earliest, chore) => Math.min(earliest, chore.dueAt()), deadline);
    const rules = purpose === 'keys' ? keyRules(editor) : undefined;
    const event = (rules && events.fed.shift()) ?? editor.host.nextEvent(Math.max(0, until - performance.now()), rules);
    events.onWake.emit();
    if (!rules && editor.host.takeInterrupt()) throw new Interrupt();
    const input = event && dispatch(editor, events, event);
    if (input || isDone?.()) return input;
    // What has already arrived is served even when the time is up, but a flood of it must not hold the editor.
    if (performance.now() >= deadline + (event ? GRACE_MS : 0)) return undefined;
  }
}

const GRACE_MS = 10;

function runChores(events: Events, chores: readonly ScheduledTask[], purpose: Purpose): boolean {
  const now = performance.now();
  const due = chores.filter((chore) => chore.dueAt() <= now);
  for (const chore of due) chore.run();
  events.isAwaitingKeys = purpose === 'keys';
  if (due.length > 0) events.onServed.emit();
  return due.length > 0;
}

function keyRules({ options, mode, state, isBatch }: Editor): KeyRules {
  const timeoutMs = options.ttimeoutlen < 0 ? options.timeoutlen : options.ttimeoutlen;
  return {
    timeoutMs: options.timeout || options.ttimeout ? timeoutMs : Infinity,
    decodes: !isBatch && (options.esckeys || !isInserting(mode)),
    codes: state.get(Events).keyCodes,
  };
}

/** Notes where the pointer is. */
export function mouseKey(editor: Editor, event: Extract<HostEvent, { kind: 'mouse' }>): Key {
  editor.state.get(Events).mouse = { row: event.row, column: event.column };
  return editor.state.get(Clicks).count(event);
}

function dispatch(editor: Editor, events: Events, event: HostEvent): Input | undefined {
  switch (event.kind) {
    case 'keys':
      events.onKeys.emit(event.keys);
      return event;
    case 'endOfInput':
      return event;
    case 'mouse':
      return { kind: 'keys', keys: mouseKey(editor, event) };
    case 'resize':
      events.onResize.emit(event);
      break;
    case 'focus':
      events.onFocus.emit(event.isFocused);
      break;
    case 'answer':
      events.onAnswer.emit(event.code);
      break;
    case 'signal':
      events.onSignal.emit(event.name);
      break;
    default:
      events.onProcess.emit(event);
      return undefined;
  }
  events.onServed.emit();
  return undefined;
}
