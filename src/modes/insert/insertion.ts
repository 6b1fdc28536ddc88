// One stay in Insert, Replace or Virtual Replace mode. It is a row of changes: the first edit opens one, and moving the
// cursor or leaving the mode closes it. `.`, undo, the `.` register and the `[ ]` marks each know one change.
import { autoFormat, settleAddedSpace } from '../../editing/auto-format.ts';
import { type AutoIndent, autoIndent, plainColumn } from '../../editing/auto-indent.ts';
import { hasFormatFlag } from '../../editing/comments.ts';
import { MergedEdits } from '../../editing/undo-merge.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { checkEditable, replaceBytes } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { type InputState, inputState, type InsertKind } from '../../editor/input/input-state.ts';
import { Registers } from '../../editor/registers.ts';
import { Signal } from '../../base/signal.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { ESC, type Key } from '../../base/keys.ts';
import type { Position } from '../../text/position.ts';
import { type KeyQueue, keyQueue } from '../key-queue.ts';
import { extendRepeat, Repeat, startRepeat } from '../repeat.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { openUndoStep } from '../../editor/undo.ts';

/** 'suspend' is CTRL-O, and with 'suspendInPlace' the cursor may stay past the end of the line. */
type Ending = 'escape' | 'interrupt' | 'suspend' | 'suspendInPlace' | 'stop';

/** What outlasts one insertion. */
export class Inserting {
  current: Insertion | undefined = undefined;
  /** The line at whose end CTRL-O was typed, so that typing goes on there. */
  lineLeftAtEnd: number | undefined = undefined;
  /** CTRL-O ended the running command, so the next one is the one to run before going back. */
  wasJustSuspended = false;
  /** With 'insertmode': Insert mode starts again as soon as no mapped keys are left. */
  isDue = false;
  /** The user's own CTRL-C ended the last insert, so its text goes neither to a count nor to the rest of a block. */
  wasCutShort = false;
  /** Where the last insert began to change the text, wherever its cursor went from there. */
  editedFrom: Position = { line: 0, col: 0 };
  /** Each sees a key before the table does, and says whether it has used it up. */
  readonly interceptors: ((insertion: Insertion, key: Key) => boolean)[] = [];
  /** Before each key. */
  readonly onReady = new Signal<Insertion>();
  /** The mode is about to end. */
  readonly onEnd = new Signal<Insertion>();
  readonly queue: KeyQueue;
  readonly indent: AutoIndent;
  readonly repeat: Repeat;
  readonly input: InputState;

  constructor(readonly editor: Editor) {
    this.queue = keyQueue(editor);
    this.indent = autoIndent(editor);
    this.repeat = editor.state.get(Repeat);
    this.input = inputState(editor);
  }
}

export class Insertion {
  readonly editor: Editor;
  readonly queue: KeyQueue;
  readonly indent: AutoIndent;
  /** Where the text that is being typed starts. */
  start: Position;
  /** Backspacing stops here. It follows `start`, unless only the undo step was broken. */
  limit: Position;
  isLimitFixed = false;
  /** The width of the line at the start, and the column of the first blank typed: for the flags `l` and `b`. */
  startWidth = 0;
  firstBlankColumn = Infinity;
  /** The cursor was moved, so the next edit starts a new change. */
  isBroken = false;
  /** It goes on after CTRL-O, so a change without keys leaves the `.` register alone. */
  isResumed = false;
  hasEdited = false;
  /** The keys since the start or the last break, which a count and CTRL-A type again. */
  typed: Bytes = '';
  /** In the Replace modes, what each char before the cursor replaced; '' for one that was added. */
  replaced: Bytes[] = [];
  /** Virtual Replace adds lines only after this one. */
  lastOldLine: number;
  /** False after the user set the indent by hand, so that 'cindent' leaves it. */
  mayReindent = true;
  /** A space that was typed is erased by itself, whatever 'softtabstop' says. */
  typedSpace = false;
  /** The present key, as the next will see it in `lastKey`. */
  thisKey: Key = '';
  lastKey: Key = '';
  ending: Ending | undefined = undefined;
  private edits: MergedEdits | undefined = undefined;

  constructor(
    readonly shared: Inserting,
    public kind: InsertKind,
  ) {
    this.editor = shared.editor;
    this.queue = shared.queue;
    this.indent = shared.indent;
    this.indent.suspended = 0;
    this.start = this.limit = this.window.cursor;
    this.lastOldLine = this.buffer.lineCount;
    this.measureLine();
  }

  get window(): Window {
    return this.editor.window;
  }

  get buffer(): TextBuffer {
    return this.editor.buffer;
  }

  /** Adds keys to what `.` repeats. */
  note(keys: Bytes): void {
    if (this.shared.repeat.isFrozen) return;
    this.typed += keys;
    extendRepeat(this.editor, keys);
  }

  /** The key failed; unlike in Normal mode, a mapping goes on. */
  ring(): void {
    this.shared.input.onBell.emit('error');
  }

  /** Call this before changing the text. The cursor's line joins the undo step, which an edit of it sees to by itself. */
  beginEdit(editsCursorLine = false): void {
    const { buffer } = this;
    checkEditable(buffer);
    if (this.isBroken) this.openChange();
    if (!this.hasEdited && editsCursorLine) openUndoStep(buffer);
    else if (!this.hasEdited) saveLines(buffer, this.window.cursor.line, 1);
    this.hasEdited = true;
  }

  /** Call this before adding lines, so that for undo they stay one change with the line that they come from. */
  beginLineEdit(): void {
    this.beginEdit();
    // With the flag `a`, formatting makes changes of its own between the breaks.
    if (!this.edits?.isOpen && !hasFormatFlag(this.buffer, 'a'))
      this.edits = new MergedEdits(this.buffer, this.window.cursor.line, 1);
  }

  setBroken(isBroken: boolean): void {
    this.isBroken = this.queue.insertWasBroken = isBroken;
  }

  /** The cursor moves away from `end`, which finishes the change so far. */
  breakAt(end: Position): void {
    if (this.isBroken) return;
    this.finish(end, false);
    extendRepeat(this.editor, ESC);
    this.setBroken(true);
    this.shared.input.onInsertBreak.emit();
  }

  /** Finishes the change that ends at `end`. With `isLeaving`, that is the cursor, and the mode ends. */
  finish(end: Position, isLeaving: boolean, keepsIndent = false): void {
    const { editor, window, buffer, indent, shared } = this;
    shared.repeat.isFrozen = false;
    if (this.typed !== '' || !this.isResumed) editor.state.get(Registers).lastInserted = this.typed;
    if (this.hasEdited && hasFormatFlag(buffer, 'a')) this.formatAtLast();
    settleAddedSpace(window, true);
    const leavesLine = isLeaving || (window.cursor.line !== end.line && !editor.options.cpoptions.includes('I'));
    if (indent.isUntouched && leavesLine && !keepsIndent) this.dropIndent(isLeaving ? window.cursor : end);
    indent.touch();
    this.edits?.merge();
    this.edits = undefined;
    this.replaced = [];
    shared.editedFrom = this.limit;
    buffer.marks.set('[', this.start).set(']', isLeaving ? window.cursor : end);
  }

  /** After a move, what is typed is repeated as if `i` had begun it. */
  private openChange(): void {
    const { cursor } = this.window;
    if (this.hasEdited && cursor.col > this.limit.col) this.isLimitFixed = true;
    this.start = cursor;
    this.typed = '';
    this.hasEdited = false;
    this.indent.end = 0;
    this.lastOldLine = this.buffer.lineCount;
    this.measureLine();
    this.setBroken(false);
    startRepeat(this.editor, 'i', 1);
  }

  private measureLine(): void {
    if (hasFormatFlag(this.buffer, 'l')) this.startWidth = plainColumn(this.window, Infinity);
  }

  /** A cursor after a trailing blank would end up in the next line, so it is put on the blank meanwhile. */
  private formatAtLast(): void {
    const { window } = this;
    const { cursor, cursorLine } = window;
    const isAfterBlank = cursor.col === cursorLine.length && isBlank(cursorLine.charCodeAt(cursor.col - 1));
    if (isAfterBlank) window.cursor = { line: cursor.line, col: cursor.col - 1 };
    autoFormat(window, false, true);
    const { line, col } = window.cursor;
    if (isAfterBlank && col < window.cursorLine.length) window.cursor = { line, col: col + 1 };
  }

  /** Takes out the blanks at `place`, and those before it when nothing follows. */
  private dropIndent({ line, col }: Position): void {
    const { window, buffer } = this;
    if (line > buffer.lineCount) return;
    const text = buffer.line(line);
    const to = skipBlanks(text, Math.min(col, text.length));
    const from = to === text.length ? trimEnd(text).length : col;
    if (to > from) replaceBytes(buffer, { line, col: from }, to - from, '');
    if (window.cursor.line === line) window.cursor = { line, col: from };
  }
}
