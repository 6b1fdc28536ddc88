import type { Bytes } from '../text/bytes.ts';
import { VimError } from '../text/errors.ts';
import type { Editor } from './editor.ts';
import { Signal } from './signal.ts';

/** What becomes of an error: an exception inside `:try`, nothing under `:silent!`, and otherwise a message. */
export class Errors {
  /** An error was shown or a command beeped, so a running mapping or macro must stop. */
  readonly onFailure = new Signal<'error' | 'beep'>();
  /** Above 0 under `:silent!`. */
  silentDepth = 0;
  /** Above 0 inside `:try`. */
  tryDepth = 0;
  /** How many have been shown; compare it before and after to learn whether something failed. */
  count = 0;

  constructor(private readonly editor: Editor) {}

  report(message: Bytes): void {
    if (this.tryDepth > 0 && this.silentDepth === 0) throw new VimError(message);
    this.editor.vimVariables.set('errmsg', message);
    if (this.silentDepth > 0) return;
    this.count++;
    this.editor.messages.showError(message);
    this.onFailure.emit('error');
  }

  /** A key failed without a message, like `k` in the first line. */
  beep(): void {
    if (this.silentDepth === 0) this.onFailure.emit('beep');
  }

  /** Runs `work` and reports the `VimError` that ends it, if any. Says whether it ran to its end. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof VimError)) throw thrown;
      this.report(thrown.message);
      return false;
    }
  }
}
