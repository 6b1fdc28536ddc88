import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { textWidth, toPrintable } from '../../base/width.ts';
import type { Editor } from '../editor.ts';
import { Signal } from '../../base/signal.ts';
import { withContext } from '../context.ts';
import { clusterStart } from '../../base/utf8.ts';

const HISTORY_SIZE = 201;
/** A longer text is written in pieces, so that CTRL-C can stop it and its cells never fill the memory. */
const PIECE_BYTES = 50_000;
const PLAIN_TEXT = /^[ -~]*$/;
const UNPRINTABLE_RUN = /[^\t\n\r -~]+/g;

/**
 * How a whole message is treated. 'kept' is shown again when the next redraw wipes it. So is a 'warning', which
 * gives way to the next message. 'file' overwrites the last one, and loses its start when it is too long.
 * Nothing overwrites an 'error' unseen.
 */
export type MessageKind = 'plain' | 'kept' | 'warning' | 'file' | 'error';

/** The part of the screen that shows messages. */
export interface MessageDisplay {
  /** A new message goes below the last one, not over it. */
  stacks: boolean;
  /** The last row holds part of a message. */
  hasOutput: boolean;
  /** Starts a message: over the last one, or below it while a `:` command runs. */
  start(): void;
  /** `text` is printable, but for line breaks and tabs. */
  write(text: Bytes, group: string | undefined): void;
  /** Cuts a message down to what needs no prompt, as far as 'shortmess' allows. */
  shorten(text: Bytes, kind: MessageKind): Bytes;
  showWhole(text: Bytes, group: string | undefined, kind: MessageKind): void;
  /** Shows a message after the next redraw, unless another comes first. */
  showLater(text: Bytes): void;
  /** The message that was kept for the next redraw is not wanted any more. */
  dropKept(): void;
  /** Wipes the screen from the end of the message on. */
  clearRest(): void;
  beginCommand(): void;
  /** After an interrupt, or on the way out of the editor, it does not prompt. */
  endCommand(isFinished: boolean): void;
  /** Shows the hit-enter prompt, at once or when the running command ends. */
  awaitReturn(): void;
  /** A question was answered, so what is shown needs no hit-enter prompt. */
  dismiss(): void;
  /** Draws the windows anew, in the middle of a command. */
  redraw(): void;
}

/** What the editor tells the user. `group` names a highlight group. Unprintable chars are spelled out here. */
export class Messages {
  /** All text, silenced too, with "\n" before each message: what `:redir`, `execute()` and 'verbosefile' get. */
  readonly onText = new Signal<Bytes>();
  /** `print` has shown a line. */
  readonly onPrint = new Signal();
  /** What `:messages` lists. */
  readonly history: { text: Bytes; group: string | undefined }[] = [];
  /** The cells written since the last line break. */
  column = 0;
  /** From `:echohl`. */
  echoGroup: string | undefined = undefined;
  private isRecording = true;

  constructor(readonly editor: Editor) {}

  /** It also takes what `:silent` and `-es` would hide. */
  get screen(): MessageDisplay {
    return this.editor.services.screen.messages;
  }

  private get display(): MessageDisplay | undefined {
    return this.editor.context.silent || this.editor.isBatch ? undefined : this.screen;
  }

  /** A message of its own that `:messages` keeps, like "3 fewer lines". `:echomsg` is of the kind 'plain'. */
  show(text: Bytes, group?: string, kind: MessageKind = 'kept'): void {
    if (kind !== 'error' && this.editor.modifiers.filter?.(text) === false) return;
    if (group === undefined) this.editor.vimVariables.set('statusmsg', text);
    if (!this.editor.context.silent) this.remember(text, group);
    const whole = this.printable(text);
    const shown = this.display?.shorten(whole, kind) ?? whole;
    if (shown.length > PIECE_BYTES) return this.echo(shown, group);
    this.column = 0;
    this.record(`\n${shown}`);
    this.display?.showWhole(shown, group, kind);
  }

  /** A message about a file that was read or written, or that of CTRL-G. Even a silenced one outdates a kept one. */
  showFileInfo(text: Bytes): void {
    this.screen.dropKept();
    this.show(text, undefined, 'file');
  }

  /** A message that waits for the next redraw, and that any other message drops. It is not remembered. */
  showLater(text: Bytes): void {
    this.display?.showLater(text);
  }

  /** Like "search hit BOTTOM"; `:silent` drops it altogether. */
  warn(text: Bytes): void {
    if (this.editor.context.silent) return;
    this.editor.vimVariables.set('warningmsg', text);
    this.show(text, 'WarningMsg', 'warning');
  }

  /** Only `Errors` calls this; under `-es` it goes to standard error. */
  showError(text: Bytes): void {
    withContext(this.editor, { silent: false }, () => this.show(text, 'ErrorMsg', 'error'));
    if (this.editor.isBatch && this.editor.options.verbose === 0) this.editor.host.writeError(`${text}\n`);
  }

  /** Starts a message that is not remembered and takes the place of the command line: `:echo`, a search pattern. */
  echo(text: Bytes, group?: string): void {
    this.record('\n');
    this.display?.start();
    this.display?.clearRest();
    this.append(text, group);
  }

  /** A row of a listing such as `:ls`. It always goes below what is there, the typed command too. */
  line(text: Bytes, group?: string): void {
    this.append(`\n${text}`, group);
  }

  /** Goes on in the same line. Line breaks and tabs act; any other unprintable char is spelled out. */
  append(text: Bytes, group?: string): void {
    const { widthRules } = this.editor;
    let done = 0;
    if (!PLAIN_TEXT.test(text)) {
      for (const { 0: run, index } of text.matchAll(UNPRINTABLE_RUN)) {
        this.editor.checkInterrupt();
        const spelled = toPrintable(run, widthRules);
        if (spelled === run) continue;
        this.write(text.slice(done, index), group);
        this.write(spelled, group ?? 'SpecialKey');
        done = index + run.length;
      }
    }
    this.write(text.slice(done), group);
  }

  /** Adds spaces up to a column, counted from 0. */
  advanceTo(column: number): void {
    if (column > this.column) this.write(' '.repeat(column - this.column), undefined);
  }

  /** A line that `:print`, `:list`, `:number` or `:set` shows; under `-es` it goes to standard output. */
  print(text: Bytes): void {
    this.onPrint.emit();
    if (this.editor.isBatch) {
      this.column = 0;
      this.onText.emit(`\n${text}`);
      this.editor.host.writeOutput(`${text}\n`);
    } else this.echo(text);
  }

  /** A message that 'verbose' asks for. With 'verbosefile' it goes only there. */
  trace(text: Bytes): void {
    if (this.editor.options.verbosefile === '') this.line(text);
    else this.onText.emit(`\n${text}`);
  }

  /** Runs a command line that was typed or mapped: its messages pile up, and one hit-enter prompt follows them all. */
  duringCommand(work: () => void): void {
    const { display } = this;
    display?.beginCommand();
    let isFinished = false;
    try {
      work();
      isFinished = true;
    } finally {
      display?.endCommand(isFinished);
    }
  }

  /** Runs the keys of a script. As in Normal mode, each of their messages takes the place of the last. */
  duringKeys(work: () => void): void {
    const { screen } = this;
    const { stacks, hasOutput } = screen;
    screen.stacks = false;
    try {
      work();
    } finally {
      screen.stacks = stacks;
      screen.hasOutput ||= hasOutput;
    }
  }

  /** What `work` shows does not reach `onText`: the listings of the command line. */
  unrecorded(work: () => void): void {
    const { isRecording } = this;
    this.isRecording = false;
    try {
      work();
    } finally {
      this.isRecording = isRecording;
    }
  }

  /** Asks for the hit-enter prompt even if nothing has scrolled. */
  awaitReturn(): void {
    this.display?.awaitReturn();
  }

  /** After a question was answered: what is shown needs no hit-enter prompt. */
  dismiss(): void {
    this.display?.dismiss();
  }

  /** The text with each unprintable char spelled out, line breaks and tabs too. */
  printable(text: Bytes): Bytes {
    return PLAIN_TEXT.test(text) ? text : toPrintable(stringToLine(text), this.editor.widthRules);
  }

  remember(text: Bytes, group: string | undefined): void {
    if (this.history.length >= HISTORY_SIZE) this.history.shift();
    this.history.push({ text: text.replace(/^\n+|\n+$/g, ''), group });
  }

  private write(text: Bytes, group: string | undefined): void {
    for (let start = 0, end; start < text.length; start = end) {
      if (start > 0) this.editor.poll();
      end =
        start + PIECE_BYTES >= text.length ? text.length : Math.max(clusterStart(text, start + PIECE_BYTES), start + 1);
      const piece = text.slice(start, end);
      this.record(piece);
      this.display?.write(piece, group);
    }
  }

  private record(text: Bytes): void {
    const { editor } = this;
    const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    if (lineStart > 0) this.column = 0;
    for (const [index, part] of text.slice(lineStart).split('\t').entries()) {
      if (index > 0) this.column += 8 - (this.column % 8);
      this.column += PLAIN_TEXT.test(part) ? part.length : textWidth(part, editor.widthRules);
    }
    if (this.isRecording) this.onText.emit(text);
    if (editor.isBatch && editor.options.verbose > 0 && !this.editor.context.silent) editor.host.writeError(text);
  }
}
