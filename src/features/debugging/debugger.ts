// Stopping a script to let the user look around and step through it.
import type { Editor } from '../../editor/editor.ts';
import { callStack, describeStack } from '../../editor/scripts.ts';
import { type CallFrame, Interpreter, type Observer } from '../../interpreter/script/interpreter.ts';
import { readCommandLine } from '../../modes/cmdline/index.ts';
import { drive } from '../../modes/drive.ts';
import { keyQueue, TYPED_KEYS } from '../../modes/key-queue.ts';
import { Typeahead } from '../../modes/typeahead.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { Interrupt } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { Breakpoints } from './breakpoints.ts';
import { apartAs, withContext } from '../../editor/context.ts';

/** Each with the shortest form that stands for it. */
const ORDERS = {
  cont: 1,
  next: 1,
  step: 1,
  finish: 1,
  frame: 2,
  quit: 1,
  interrupt: 1,
  backtrace: 1,
  bt: 2,
  where: 1,
  up: 1,
  down: 1,
};
type Order = keyof typeof ORDERS;

function orderIn(line: Bytes): Order | undefined {
  const word = /^[ \t]*([a-z]+)(?![^ \t\d+-])/.exec(line)?.[1] ?? '';
  return (Object.keys(ORDERS) as Order[]).find((order) => word.length >= ORDERS[order] && order.startsWith(word));
}

function stackOf(innermost: CallFrame): CallFrame[] {
  const frames: CallFrame[] = [];
  for (let frame: CallFrame | undefined = innermost; frame; frame = frame.caller) if (frame.name) frames.push(frame);
  return frames;
}

export class Debugger implements Observer {
  /** From `:debuggreedy`: it reads the keys that are waiting, which otherwise stay for later. */
  isGreedy = false;
  /** It stops at the next command that is no deeper in calls than this. */
  private stopDepth = -1;
  private isPrompting = false;
  private hasGreeted = false;
  private lastOrder: Order | undefined = undefined;
  /** How many calls out from the innermost one the user is looking. */
  private level = 0;
  /** The keys that were typed at the prompt and are not read yet. */
  private typeahead = new Typeahead();
  private readonly interpreter: Interpreter;

  constructor(private readonly editor: Editor) {
    this.interpreter = editor.state.get(Interpreter);
  }

  start(): this {
    this.interpreter.observers.push(this);
    return this;
  }

  get isActive(): boolean {
    return !this.isPrompting && (this.stopDepth >= 0 || this.editor.state.get(Breakpoints).byNumber.size > 0);
  }

  /** Stops at the very next command, or no longer. */
  setStepping(isStepping: boolean): void {
    this.stopDepth = isStepping ? Infinity : -1;
    this.interpreter.noteObservers();
  }

  command(source: Bytes, frame: CallFrame): void {
    if (this.isPrompting) return;
    // Breakpoints are looked at only in a script or a function.
    const reasons = stackOf(frame).length > 0 ? this.apart(() => this.editor.state.get(Breakpoints).hit(frame)) : [];
    if (reasons.length > 0 || stackOf(frame).length <= this.stopDepth) this.stop(trimStart(source), frame, reasons);
  }

  leave(frame: CallFrame): void {
    if (frame.kind === 'other' || stackOf(frame).length > this.stopDepth) return;
    this.stop(frame.kind === 'function' ? 'End of function' : 'End of sourced file', frame, []);
  }

  /** What the debugger itself runs is not debugged, silenced or caught. */
  private apart<Result>(work: () => Result): Result {
    this.isPrompting = true;
    this.interpreter.noteObservers();
    try {
      return withContext(this.editor, { silent: false, silentErrors: false }, work);
    } finally {
      this.isPrompting = false;
      this.interpreter.noteObservers();
    }
  }

  private stop(source: Bytes, frame: CallFrame, reasons: readonly Bytes[]): void {
    const greeting = this.hasGreeted ? [] : ['Entering Debug mode.  Type "cont" to continue.'];
    this.hasGreeted = true;
    this.level = 0;
    this.apart(() => {
      for (const text of [...reasons, ...greeting]) this.editor.messages.line(text);
      this.showPlace(source);
      while (!this.obey(this.readLine(), source, frame));
    });
  }

  private showPlace(source: Bytes): void {
    const stack = callStack(this.editor);
    if (stack.length > 0) this.editor.messages.line(describeStack(stack));
    this.showCommand(source);
  }

  private showCommand(source: Bytes): void {
    const line = callStack(this.editor).at(-1)?.line;
    this.editor.messages.line(line ? `line ${line}: ${source}` : `cmd: ${source}`);
  }

  private readLine(): Bytes {
    const { editor } = this;
    const queue = keyQueue(editor);
    const { typeahead } = queue;
    if (!this.isGreedy) queue.typeahead = this.typeahead;
    try {
      return apartAs(editor, 'question', () => drive(editor, readCommandLine(editor, '>'))) ?? 'cont';
    } finally {
      queue.typeahead = typeahead;
    }
  }

  /** What was typed after the last order is for the editor. */
  private returnKeys(): void {
    for (let run = this.typeahead.first; run; run = run.next)
      keyQueue(this.editor).append(run.keys.slice(run.at), TYPED_KEYS);
    this.typeahead = new Typeahead();
  }

  /** Says whether the script is to go on. An empty line repeats the last order. */
  private obey(line: Bytes, source: Bytes, frame: CallFrame): boolean {
    const order = line === '' ? this.lastOrder : orderIn(line);
    const frames = stackOf(frame);
    if (!order) this.runIn(frames[this.level] ?? frame, line);
    else if (order === 'backtrace' || order === 'bt' || order === 'where') this.showBacktrace(source);
    else if (order === 'up' || order === 'down') this.look(this.level + (order === 'up' ? 1 : -1), frames.length);
    else if (order === 'frame') this.chooseFrame(/[-+]?\d+/.exec(line)?.[0], source, frames.length);
    else {
      const depths = {
        cont: -1,
        quit: -1,
        next: frames.length,
        finish: frames.length - 1,
        step: Infinity,
        interrupt: Infinity,
      };
      this.stopDepth = depths[order];
      if (this.stopDepth < 0) this.returnKeys();
      this.lastOrder = order === 'interrupt' ? 'step' : order;
      if (order === 'quit' || order === 'interrupt') throw new Interrupt();
      return true;
    }
    return false;
  }

  private runIn(frame: CallFrame, line: Bytes): void {
    const { interpreter, editor } = this;
    const { frame: innermost } = interpreter;
    interpreter.frame = frame;
    try {
      editor.errors.isolate(() => editor.runEx(line));
    } finally {
      interpreter.frame = innermost;
    }
  }

  private chooseFrame(number: Bytes | undefined, source: Bytes, count: number): void {
    if (number === undefined) this.showBacktrace(source);
    else this.look(Number(number) + (/^[-+]/.test(number) ? this.level : 0), count);
  }

  private look(level: number, count: number): void {
    this.level = clamp(level, 0, Math.max(0, count - 1));
    if (level !== this.level)
      this.editor.messages.line(level < 0 ? 'frame is zero' : `frame at highest level: ${this.level}`);
  }

  private showBacktrace(source: Bytes): void {
    const { messages } = this.editor;
    const stack = callStack(this.editor);
    const names = stack.length > 0 ? describeStack(stack).split(/(?<!\/)\.\./) : [];
    names.forEach((name, index) => {
      const level = names.length - 1 - index;
      messages.line(`${level === this.level ? '->' : '  '}${level} ${name}`);
    });
    this.showCommand(source);
  }
}

export const startDebugger = (editor: Editor): Debugger => editor.state.get(Debugger).start();
