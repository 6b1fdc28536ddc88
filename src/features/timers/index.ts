// Timers: functions that are called after a while, whenever the editor is waiting.
import { runCallback, toCallback } from '../../builtins/deferred.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needNumber, toBool, toInt } from '../../vimscript/convert.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import { Funcref, isNumber, listOf, type Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';

/** A repeating timer whose function fails this often is stopped. */
const MAX_FAILURES = 3;

class Timer {
  dueAt: number;
  isPaused = false;
  /** It does not fire again while its function waits. */
  isFiring = false;
  failures = 0;

  /** `repeats` is how often it has yet to fire; -1 for ever. */
  constructor(
    readonly id: number,
    readonly intervalMs: number,
    readonly callback: Funcref | undefined,
    public repeats: number,
  ) {
    this.dueAt = performance.now() + intervalMs;
  }

  get isReady(): boolean {
    return !this.isPaused && !this.isFiring;
  }

  describe(): VimDict {
    const { id, intervalMs: time, callback = new Funcref('') } = this;
    const remaining = Math.round(this.dueAt - performance.now()) || 0;
    const repeat = this.repeats - Number(this.isFiring && this.repeats > 0);
    return dictOf({ id, time, remaining, repeat, paused: Number(this.isPaused), callback });
  }
}

class Timers implements ScheduledTask {
  readonly byId = new Map<number, Timer>();
  private lastId = 0;

  constructor(private readonly editor: Editor) {}

  schedule(): this {
    const { editor } = this;
    editor.state.get(Events).chores.push(this);
    return this;
  }

  /** The newest first, which is also the order in which those that are due fire. */
  get all(): Timer[] {
    return [...this.byId.values()].reverse();
  }

  start(intervalMs: number, callback: Funcref | undefined, repeats: number): number {
    const id = ++this.lastId;
    this.byId.set(id, new Timer(id, intervalMs, callback, repeats < 0 ? -1 : Math.max(repeats, 1)));
    return id;
  }

  dueAt(): number {
    let first = Infinity;
    for (const timer of this.byId.values()) if (timer.isReady) first = Math.min(first, timer.dueAt);
    return first;
  }

  run(): void {
    const now = performance.now();
    // Whole milliseconds count, so that timers started together with one delay are due together.
    for (const timer of this.all)
      if (this.byId.has(timer.id) && timer.isReady && timer.dueAt < now + 1) this.fire(timer);
  }

  private fire(timer: Timer): void {
    timer.isFiring = true;
    // A call that CTRL-C stops has failed too, so that a timer without end does not hold the editor for ever.
    timer.failures++;
    try {
      if (!timer.callback || runCallback(this.editor, timer.callback, [timer.id])) timer.failures--;
    } finally {
      timer.isFiring = false;
      timer.dueAt = performance.now() + timer.intervalMs;
      if (timer.repeats > 0) timer.repeats--;
      if (timer.repeats === 0 || timer.failures >= MAX_FAILURES) this.byId.delete(timer.id);
    }
  }
}

const startTimers = (editor: Editor): Timers => editor.state.get(Timers).schedule();

const timers = (editor: Editor): Timers => editor.state.once(startTimers);

function describeTimers(editor: Editor, id: Value | undefined): Value {
  const wanted = id === undefined ? undefined : needNumber(id, 1);
  return listOf(
    timers(editor)
      .all.filter((timer) => (wanted ?? timer.id) === timer.id)
      .map((timer) => timer.describe()),
  );
}

const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'timer_info',
    signature: '(id?: number): list<dict>',
    help: 'describe one timer, or all of them',
    onError: () => listOf([]),
    run: ([id], editor) => describeTimers(editor, id),
  },
  {
    name: 'timer_pause',
    signature: '(id: number, paused: bool): void',
    help: 'hold a timer back, or let it go on',
    run([id, paused], editor) {
      const timer = timers(editor).byId.get(isNumber(id) ? Number(id) : fail(E.numberExpected));
      if (timer) timer.isPaused = toBool(paused);
    },
  },
  {
    name: 'timer_start',
    signature: '(time: number, callback: any, options?: dict): number',
    help: 'call a function after some milliseconds; "repeat" says how often',
    onError: -1,
    unsafe: true,
    run([time, callback, options], editor) {
      const repeats = options === undefined ? 1 : toInt(needDict(options, 3).get('repeat') ?? 1);
      return timers(editor).start(toInt(time), toCallback(editor, callback), repeats);
    },
  },
  {
    name: 'timer_stop',
    signature: '(id: number): void',
    help: 'cancel a timer',
    run: ([id], editor) => void timers(editor).byId.delete(needNumber(id, 1)),
  },
  {
    name: 'timer_stopall',
    signature: '(): void',
    help: 'cancel all timers',
    run: (_, editor) => timers(editor).byId.clear(),
  },
];

export function installTimers(editor: Editor): void {
  addFunctions(editor, FUNCTIONS);
  addFeatures(editor, 'timers');
}
