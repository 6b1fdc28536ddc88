import { asVimError, messagesOf } from '../../vimscript/failure.ts';
import type { Bytes } from '../../base/bytes.ts';
import { VimError } from '../../base/errors.ts';
import type { Editor } from '../editor.ts';
import { callStack, describeStack, type StackLevel } from '../scripts.ts';
import { Signal } from '../../base/signal.ts';
import { type Context, withContext } from '../context.ts';

export interface RecordedError {
  readonly message: Bytes;
  readonly stack: readonly StackLevel[];
}

/** What becomes of an error: an exception inside `:try`, nothing under `:silent!`, and otherwise a message. */
export class Errors {
  /** An error was shown or a command beeped, so a running mapping or macro must stop. */
  readonly onFailure = new Signal<'error' | 'beep'>();
  /** How many have been shown; compare it before and after to learn whether something failed. */
  count = 0;
  /** The running command line has had an error, so the rest of it is skipped. */
  hasFailed = false;
  /** An exception was not caught, so a failure ends every script and function that is running. */
  isAborting = false;
  private recorded: RecordedError[] | undefined = undefined;
  private lastSource: Bytes = '';
  private lastLine = 0;

  constructor(private readonly editor: Editor) {}

  /** Whether an error would now become an exception. */
  get areThrown(): boolean {
    const { inTry, silentErrors, mutesErrors, expectsErrors } = this.editor.context;
    return inTry && !silentErrors && !mutesErrors && !expectsErrors;
  }

  /** An empty message stands for an error that has been reported already. */
  report(message: Bytes, stack?: readonly StackLevel[]): void {
    const { context } = this.editor;
    if (!message || context.mutesErrors) return;
    if (this.areThrown) throw new VimError(message);
    this.editor.vimVariables.set('errmsg', message);
    this.recorded?.push({ message, stack: stack ?? callStack(this.editor) });
    if (context.silentErrors) {
      if (context.redirectsSilenced) this.redirectSilenced(message, stack);
      return;
    }
    this.count++;
    this.hasFailed = true;
    if (!this.recorded) this.show(message, stack ?? callStack(this.editor));
    else if (context.expectsErrors) this.keep(message);
    this.onFailure.emit('error');
  }

  /** Reports what was caught, with the errors that follow from it. */
  reportCaught(error: VimError): void {
    for (const message of messagesOf(error)) this.report(message);
  }

  /** A key failed without a message, like `k` in the first line. */
  beep(): void {
    if (!this.editor.context.silentErrors) this.onFailure.emit('beep');
  }

  /** Runs `work` and reports the error or internal fault that ends it, if any. Says whether it ran to its end. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      this.reportCaught(asVimError(thrown));
      return false;
    }
  }

  /** Like `attempt`, for a timer or a callback: its errors neither reach nor stop the script that it interrupts. */
  isolate(work: () => void, changes?: Partial<Context>): boolean {
    const { hasFailed, isAborting, count } = this;
    this.hasFailed = this.isAborting = false;
    try {
      return withContext(this.editor, { inTry: false, ...changes }, () => this.attempt(work)) && this.count === count;
    } finally {
      Object.assign(this, { hasFailed, isAborting });
    }
  }

  /** Runs `work` in isolation, and overlooks its errors. */
  mute(work: () => void): void {
    this.isolate(work, { mutesErrors: true });
  }

  /** Runs `work` in isolation and gives its errors, which are not shown. */
  record(work: () => void, expectsErrors = false): RecordedError[] {
    const outer = { recorded: this.recorded, count: this.count };
    const recorded = (this.recorded = []);
    try {
      this.isolate(work, { expectsErrors });
      return recorded;
    } finally {
      Object.assign(this, outer);
    }
  }

  /** The next error names its script or function again. */
  forgetPlace(): void {
    this.lastSource = '';
  }

  private redirect(message: Bytes): void {
    this.editor.messages.onText.emit(`\n${message}`);
  }

  /** An expected error stays off the screen, where it would ask for a key, but scripts can find it. */
  private keep(message: Bytes): void {
    this.editor.messages.remember(message, 'ErrorMsg');
    this.redirect(message);
  }

  private redirectSilenced(message: Bytes, stack?: readonly StackLevel[]): void {
    if (!this.editor.messages.onText.hasListeners) return;
    for (const [text] of this.newContext(stack ?? callStack(this.editor))) this.redirect(text);
    this.redirect(message);
  }

  private show(message: Bytes, stack: readonly StackLevel[]): void {
    for (const [text, group] of this.newContext(stack)) this.showContext(text, group);
    this.lastSource = describeStack(stack);
    this.lastLine = stack.at(-1)?.line ?? 0;
    this.editor.messages.showError(message);
  }

  /** The lines that say where an error is, as far as the last one that was shown had another place. */
  private newContext(stack: readonly StackLevel[]): [text: Bytes, group: string][] {
    const source = describeStack(stack);
    const line = stack.at(-1)?.line ?? 0;
    const isNew = source !== this.lastSource;
    const context: [Bytes, string][] = [];
    if (source && isNew) context.push([`Error detected while processing ${source}:`, 'ErrorMsg']);
    if (line > 0 && (isNew || line !== this.lastLine)) context.push([`line ${String(line).padStart(4)}:`, 'LineNr']);
    return context;
  }

  private showContext(text: Bytes, group: string): void {
    const { messages, isBatch, host } = this.editor;
    withContext(this.editor, { silent: false }, () => messages.show(text, group, 'error'));
    if (isBatch) host.writeError(`${text}\n`);
  }
}
