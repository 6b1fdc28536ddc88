import type { Builtin } from '../vimscript/builtin.ts';
import { newScope, type VimDict } from '../vimscript/dict.ts';
import type { Value } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Mover } from '../text/anchors.ts';
import type { Change } from '../text/change.ts';
import { E, Interrupt } from '../base/errors.ts';
import type { WidthRules } from '../base/width.ts';
import { TextBuffer } from './buffer.ts';
import { Errors } from './messages/errors.ts';
import type { Host } from '../platform/host.ts';
import { Messages } from './messages/messages.ts';
import type { Mode, Selection } from './mode.ts';
import type { Modifiers } from './modifiers.ts';
import { widthRulesOf } from './options/derived.ts';
import { defaultOptions, type EditorOptions } from './options/table.ts';
import { Signal } from '../base/signal.ts';
import { Slots } from '../base/slots.ts';
import { TabPage } from './tab-page.ts';
import { Window } from './window.ts';
import { TOP_CONTEXT } from './context.ts';
import type { Services } from './services.ts';
import { TYPED } from './scripts.ts';
import type { ScriptLocation } from '../vimscript/statements/tree.ts';

const ROUNDS_PER_POLL = 256;
const SLOW_ROUNDS_MS = 10;

/** All the state of one editor. It starts with one empty buffer in one window. */
export class Editor {
  readonly state = new Slots<Editor>(this);
  readonly services: Services;
  /** The global options, and the global values of the buffer options. */
  readonly options: EditorOptions = defaultOptions();
  widthRules: WidthRules = widthRulesOf(this.options, []);
  readonly messages = new Messages(this);
  readonly errors = new Errors(this);
  readonly functions = new Map<string, Builtin<Editor>>();
  /** What `has()` says yes to. Each part adds its own names. */
  readonly features = new Set<string>();
  /** The features that come and go. */
  readonly featureTests = new Map<string, () => boolean>();
  /** `g:` */
  readonly variables = newScope();
  /** `v:` */
  readonly vimVariables = newScope();

  /** After every change of any buffer's text, by undo too. */
  readonly onChange = new Signal<TextBuffer, Change>();
  /** Before `onChange`, if lines came, went or were joined: the time to move the places that lie in that buffer. */
  readonly onMove = new Signal<TextBuffer, Mover>();
  /** After a buffer's text was loaded or unloaded. */
  readonly onReset = new Signal<TextBuffer>();
  /** How many of its listeners want each line of a bulk command as a change of its own. */
  lineListeners = 0;
  /** Now and then in long work, and before every wait. */
  readonly onPoll = new Signal();
  /** Once, after VimLeave. */
  readonly onExit = new Signal();

  lastBufferNumber = 0;
  lastWindowId = 999;
  /** By number, in rising order. */
  readonly buffers = new Map<number, TextBuffer>();
  readonly tabs: TabPage[];
  /** The current tab page. */
  tab: TabPage;
  /** The current window. */
  window: Window;

  mode: Mode = 'normal';
  /** Set in Visual and Select mode; the other end is the cursor. */
  selection: Selection | undefined = undefined;
  /** Only `withContext` assigns it. */
  context = TOP_CONTEXT;
  /** The script line that is running. */
  origin: ScriptLocation = TYPED;
  /** Started with `-es`. */
  isBatch = false;
  /** True until VimEnter. */
  isStarting = true;
  /** What `now` gives instead of the time, for `test_settime()`; 0 for the real time. */
  frozenTime = 0;
  /** The rounds of `checkInterrupt` until the host is next asked, and from then until the next poll. */
  private roundsToAsk = 0;
  private roundsToPoll = 0;
  private stride = 1;
  private askedAt = 0;

  constructor(
    readonly host: Host,
    servicesOf: (editor: Editor) => Services,
  ) {
    this.window = new Window(this, new TextBuffer(this));
    this.tab = new TabPage(this, this.window);
    this.tabs = [this.tab];
    this.services = servicesOf(this);
  }

  /** The current buffer. */
  get buffer(): TextBuffer {
    return this.window.buffer;
  }

  /** Those of the running Ex command. */
  get modifiers(): Modifiers {
    return this.context.modifiers;
  }

  /** The windows of all tab pages. */
  get allWindows(): Window[] {
    return this.tabs.flatMap((tab) => tab.windows);
  }

  /** The seconds since 1970. */
  now(): number {
    return this.frozenTime || Math.floor(Date.now() / 1000);
  }

  runKeys(keys: Bytes, remap = false): void {
    this.services.keys.run(keys, remap);
  }

  runEx(commands: Bytes, origin?: ScriptLocation): void {
    this.services.script.runEx(commands, origin);
  }

  evaluate(expression: Bytes, origin?: ScriptLocation): Value {
    return this.services.script.evaluate(expression, origin);
  }

  call(callee: Value, args: Value[], self?: VimDict): Value {
    return this.services.script.call(callee, args, self);
  }

  /** Reports an error and carries on; throw a `VimError` to end the command instead. */
  error(message: Bytes): void {
    this.errors.report(message);
  }

  /** Call this in every loop that can run long. It is cheap, and throws after CTRL-C. */
  checkInterrupt(): void {
    if (--this.roundsToAsk <= 0) this.takeStride();
  }

  /** Slow rounds ask the host more often: a few hundred of them could take minutes, or all the memory. */
  private takeStride(): void {
    const isPollDue = this.roundsToPoll === 0;
    if (isPollDue) this.roundsToPoll = ROUNDS_PER_POLL;
    const now = performance.now();
    this.stride = now - this.askedAt > SLOW_ROUNDS_MS ? 1 : Math.min(this.stride * 2, ROUNDS_PER_POLL);
    this.roundsToAsk = Math.min(this.stride, this.roundsToPoll);
    this.roundsToPoll -= this.roundsToAsk;
    this.askedAt = now;
    if (isPollDue) this.onPoll.emit();
    this.askHost();
  }

  private askHost(): void {
    if (this.host.takeInterrupt()) throw new Interrupt();
    if (!this.host.isShortOfMemory()) return;
    this.errors.isolate(() => this.error(E.outOfMemory));
    // After a mere error, a loop would go on and take the rest.
    throw new Interrupt();
  }

  /** Like `checkInterrupt`, for loops whose every round is slow. */
  poll(): void {
    this.onPoll.emit();
    this.askHost();
  }
}

export function addFunctions(editor: Editor, rows: readonly Builtin<Editor>[]): void {
  for (const row of rows) editor.functions.set(row.name, row);
}

export function addFeatures(editor: Editor, ...names: string[]): void {
  for (const name of names) editor.features.add(name);
}
