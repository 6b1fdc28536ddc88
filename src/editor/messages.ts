import type { Bytes } from '../text/bytes.ts';
import type { Editor } from './editor.ts';
import { Signal } from './signal.ts';

/** What the editor tells the user. `group` names a highlight group. */
export class Messages {
  /** All text, silenced too, with "\n" before each message: what `:redir`, `execute()` and 'verbosefile' get. */
  readonly onText = new Signal<Bytes>();
  /** What `:messages` lists. */
  readonly history: { text: Bytes; group: string | undefined }[] = [];
  /** Above 0 under `:silent`. */
  silentDepth = 0;

  constructor(readonly editor: Editor) {}

  /** A message of its own that `:messages` keeps, like "3 fewer lines". */
  show(text: Bytes, group?: string): void {
    if (this.silentDepth === 0) this.history.push({ text, group });
    this.line(text, group);
  }

  /** Starts a new line that is not kept: `:echo`, or a row of a listing. */
  line(text: Bytes, group?: string): void {
    this.append(`\n${text}`, group);
  }

  /** Goes on in the same line. */
  append(text: Bytes, _group?: string): void {
    this.onText.emit(text);
  }

  /** A line that `:print`, `:list`, `:number` or `:set` shows; under `-es` it goes to standard output. */
  print(text: Bytes): void {
    this.line(text);
    if (this.editor.isBatch) this.editor.host.writeOutput(`${text}\n`);
  }

  /** Only `Errors` calls this; under `-es` it goes to standard error. */
  showError(text: Bytes): void {
    this.show(text, 'ErrorMsg');
    if (this.editor.isBatch) this.editor.host.writeError(`${text}\n`);
  }
}
