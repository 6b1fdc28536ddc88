// Many edits from the top down, made as one change.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { Batch } from '../text/batch.ts';
import { differenceOf } from '../text/edit-list.ts';
import type { Lines } from '../text/lines.ts';
import type { LineSource, PieceTable } from '../text/piece-table.ts';
import type { Piece } from '../text/piece.ts';
import type { ByteColumn, Line, Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import { type Context, withContext } from './context.ts';
import { checkEditable, recordEdit } from './edit.ts';
import { openUndoStep } from './undo.ts';
import type { EditStyle } from '../text/line-moves.ts';

/**
 * Edits wait until the end, or until something else reads the buffer. Its user never notices which: all places count
 * in the text as it was at the start, and it reads that text too, below the last edit. No edit may start before the
 * end of the one before it.
 */
export class Transaction implements LineSource {
  /** How many lines the edits so far have added. */
  added = 0;
  readonly lineCount: number;
  /** Says where the deleted lines live on, in the text that the next flush makes. */
  movedTo: ((line: Line) => Line | undefined) | undefined = undefined;
  /** Even a listener that follows line by line is told of these edits as one change. */
  keepsTogether = false;
  private text: PieceTable;
  private readonly context: Context;
  private tick: number;
  private batch: Batch | undefined = undefined;
  /** How many lines the flushed edits have added. */
  private shift = 0;
  /** Where the last edit ended, and by how much a flush has moved the columns of that line. */
  private endLine: Line = 0;
  private endCol: ByteColumn = 0;
  private colShift = 0;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly style: EditStyle,
  ) {
    this.text = buffer.text;
    this.lineCount = this.text.lineCount;
    this.context = buffer.editor.context;
    this.tick = buffer.changedTick;
  }

  line(line: Line): Bytes {
    return this.text.line(line + this.shift);
  }

  lines(first: Line, last: Line): Lines {
    return this.text.passage(first + this.shift, last + this.shift);
  }

  /** At least one line, and at most `count`. */
  pieceFrom(line: Line, count: number): Piece {
    return this.text.pieceFrom(line + this.shift, count);
  }

  /** "\n" in `text` breaks the line. The line break of the last line cannot be replaced. */
  replace(from: Position, to: Position, text: Bytes): void {
    this.replaceAt(from.line, from.col, to.line, to.col, text);
  }

  /** Like `replace`, for a loop that has no time to make positions. */
  replaceAt(line: Line, col: ByteColumn, endLine: Line, endCol: ByteColumn, text: Bytes): void {
    const isInLine = line === this.endLine;
    const batch = (isInLine && this.batch) || this.batchAt(line);
    const { shift } = this;
    const colShift = isInLine ? this.colShift : 0;
    this.colShift = endLine === line ? colShift : 0;
    try {
      this.added += batch.replace(line + shift, col + colShift, endLine + shift, endCol + this.colShift, text);
    } catch (thrown) {
      // The text has grown too long, and the batch is only half made.
      this.batch = this.buffer.pending = undefined;
      this.added = shift;
      throw thrown;
    }
    this.endLine = endLine;
    this.endCol = endCol;
  }

  /** Replaces a line, or `old`, with which it starts. The edit is the part that differs. */
  setLine(line: Line, text: Bytes, old = this.line(line)): void {
    if (!this.buffer.anchors.followsColumns) return this.replaceAt(line, 0, line, old.length, text);
    const { col, removed, inserted } = differenceOf(old, text);
    this.replaceAt(line, col, line, col + removed, text.slice(col, col + inserted));
  }

  /** Puts some lines, or none, in the place of `count` lines. Nothing of the old ones lives on. */
  replaceLines(first: Line, count: number, lines: Lines): void {
    this.batchAt(first).replaceLines(first + this.shift, count, lines);
    this.added += lines.lineCount - count;
    this.endLine = 0;
  }

  /** Flushes, and gives the place that a position at or after the last edit has now. */
  placeOf({ line, col }: Position): Position {
    this.flush();
    return { line: line + this.shift, col: line === this.endLine ? col + this.colShift : col };
  }

  /** Fails unless the text may be changed, and starts the undo step. The first edit does this by itself. */
  open(): void {
    const { buffer } = this;
    this.inOwnContext(() => {
      checkEditable(buffer);
      openUndoStep(buffer);
    });
    this.checkUnchanged();
    buffer.options.modified = true;
  }

  flush(): void {
    const { batch, buffer, text, endLine } = this;
    if (!batch) return;
    this.batch = buffer.pending = undefined;
    const rest = endLine > 0 ? this.line(endLine).length - this.endCol - this.colShift : 0;
    const inserted = batch.finish();
    batch.moves.movedTo = this.movedTo;
    this.inOwnContext(() => recordEdit(buffer, batch.first, batch.count, inserted, batch.edits, batch.moves));
    this.shift = this.added;
    this.tick = buffer.changedTick;
    if (endLine > 0) this.colShift = text.line(endLine + this.shift).length - rest - this.endCol;
  }

  /** What causes a flush may be a function, in which the text is locked and `:lockmarks` does not hold. */
  private inOwnContext(work: () => void): void {
    const { editor } = this.buffer;
    if (editor.context === this.context) work();
    else withContext(editor, this.context, work);
  }

  private batchAt(line: Line): Batch {
    if (line !== this.endLine && this.buffer.isFollowedByLine && !this.keepsTogether) this.flush();
    return this.batch ?? this.startBatch(line);
  }

  private startBatch(line: Line): Batch {
    const { buffer, style } = this;
    this.open();
    buffer.pending = this;
    const keepsEdits = style === 'splits' || buffer.anchors.followsColumns;
    return (this.batch = new Batch(this.text, line + this.shift, style, keepsEdits));
  }

  /** A timer may have run during a prompt. FileChangedRO may have read the same file again, which does no harm. */
  private checkUnchanged(): void {
    const { text, changedTick } = this.buffer;
    if (changedTick === this.tick) return;
    if (text === this.text || text.lineCount !== this.text.lineCount || text.byteCount !== this.text.byteCount)
      fail(E.bufferChangedUnexpectedly);
    this.text = text;
    this.tick = changedTick;
  }
}

/** Makes `b:changedtick` count work that was done in one go as `count` changes, since it had the value `before`. */
export function countAsChanges(buffer: TextBuffer, before: number, count: number): void {
  buffer.changedTick = Math.max(buffer.changedTick, before + count);
}

/** The edits that were made stay, however `work` ends. The caller places the cursor and the `[ ]` marks. */
export function transact<Result>(
  buffer: TextBuffer,
  work: (edit: Transaction) => Result,
  style: EditStyle = 'lines',
): Result {
  const transaction = new Transaction(buffer, style);
  try {
    return work(transaction);
  } finally {
    transaction.flush();
  }
}
