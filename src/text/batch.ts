// Rising edits, built into the text of one change in a single pass.
import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { EditList } from './edit-list.ts';
import { type EditStyle, LineMoves } from './line-moves.ts';
import { type Lines, PassageBuilder } from './lines.ts';
import type { PieceTable } from './piece-table.ts';
import { Piece } from './piece.ts';
import type { ByteColumn, Line } from './position.ts';
import { Splicer } from './splicer.ts';

/** Fewer untouched lines than this are copied, and more are shared with the old text. */
const LONG_GAP = 64;

/**
 * Reads the old text a chunk at a time, and writes what it keeps and what is new. The chunks start at one line and
 * double, so the cost follows the size of the work. Here each line ends in a line break, the last one too.
 */
export class Batch {
  readonly moves: LineMoves;
  readonly edits: EditList | undefined;
  private readonly builder = new PassageBuilder();
  private readonly splicer = new Splicer();
  private chunk: Bytes = '';
  private chunkEnd: Line;
  private chunkLines = 0;
  /** The line that reading has come to, where that starts in the chunk, and the offset of the first byte not yet read. */
  private line: Line;
  private lineStart = 0;
  private read = 0;
  /** The line after the last one that an edit touched. */
  private touchedEnd: Line;
  /** The line breaks in the splicer. */
  private breaks = 0;
  /** The start of a new line that runs on past the end of a chunk. */
  private carried: Bytes = '';

  constructor(
    private readonly text: PieceTable,
    readonly first: Line,
    style: EditStyle,
    keepsEdits: boolean,
  ) {
    this.line = this.chunkEnd = this.touchedEnd = first;
    this.moves = new LineMoves(style);
    this.edits = keepsEdits ? new EditList() : undefined;
  }

  /** How many old lines the change replaces. */
  get count(): number {
    return this.touchedEnd - this.first;
  }

  /** Both ends lie within the text. New lines count as added below `line`, and joined ones as deleted. Gives the growth. */
  replace(line: Line, col: ByteColumn, endLine: Line, endCol: ByteColumn, text: Bytes): number {
    if (line !== this.line || line === this.chunkEnd) this.enter(line);
    this.splicer.keep(this.read, this.lineStart + col);
    const added = this.splicer.add(text);
    if (added > 0 || endLine > line) this.breakLines(line, endLine, added);
    this.read = this.lineStart + endCol;
    this.touchedEnd = endLine + 1;
    this.edits?.add({ line, col }, { line: endLine, col: endCol }, text);
    return added - (endLine - line);
  }

  replaceLines(first: Line, count: number, lines: Lines): void {
    this.keepUpTo(first);
    this.splicer.keep(this.read, this.lineStart);
    for (const piece of lines.pieces) this.writePiece(piece);
    this.skipUpTo((this.touchedEnd = first + count));
    this.read = this.lineStart;
    this.moves.add(first, lines.lineCount, count);
    this.edits?.add({ line: first, col: 0 }, { line: first + count, col: 0 }, '\n'.repeat(lines.lineCount));
  }

  /** The new lines. */
  finish(): Lines {
    this.keepUpTo(this.touchedEnd);
    this.splicer.keep(this.read, this.lineStart);
    this.emit();
    return this.builder.finish();
  }

  private enter(line: Line): void {
    this.keepUpTo(line);
    if (line < this.chunkEnd) return;
    this.splicer.keep(this.read, this.lineStart);
    this.loadChunk();
  }

  private breakLines(line: Line, endLine: Line, added: number): void {
    this.breaks += added;
    this.moves.add(line + 1, added, endLine - line);
    this.skipUpTo(endLine);
    if (endLine === this.chunkEnd) this.loadChunk();
  }

  /** Goes to the start of a line, which may be the one after the chunk. What is passed is copied with the next bytes. */
  private keepUpTo(line: Line): void {
    if (line === this.line) return;
    this.moves.untouched += line - this.touchedEnd;
    while (line > this.chunkEnd) {
      this.breaks += this.chunkEnd - this.line;
      if (this.line < this.chunkEnd) this.splicer.keep(this.read, this.chunk.length + 1);
      else this.splicer.keep(this.read, this.lineStart);
      if (line - this.chunkEnd < Math.max(LONG_GAP, this.chunkLines / 8)) this.loadChunk();
      else this.jumpTo(line, this.text.passage(this.chunkEnd, line - 1));
    }
    this.breaks += line - this.line;
    this.scanTo(line);
  }

  private skipUpTo(line: Line): void {
    if (line > this.chunkEnd + LONG_GAP) this.jumpTo(line);
    while (line > this.chunkEnd) this.loadChunk();
    this.scanTo(line);
  }

  private scanTo(line: Line): void {
    const { chunk } = this;
    let start = this.lineStart;
    for (let count = line - this.line; count > 0; count--) start = chunk.indexOf('\n', start) + 1 || chunk.length + 1;
    this.lineStart = start;
    this.line = line;
  }

  private loadChunk(): void {
    this.emit();
    const line = (this.line = this.chunkEnd);
    const piece = this.text.pieceFrom(line, Math.max(1, 2 * this.chunkLines));
    this.chunk = piece.text;
    this.chunkLines = Math.max(this.chunkLines, piece.lineCount);
    this.chunkEnd = line + piece.lineCount;
    this.read = this.lineStart = 0;
    this.splicer.start(this.chunk);
  }

  private jumpTo(line: Line, shared?: Lines): void {
    this.emit();
    if (shared) this.builder.addPassage(shared);
    this.line = this.chunkEnd = line;
    this.read = this.lineStart = this.chunkLines = 0;
  }

  private writePiece(piece: Piece): void {
    if (piece.lineCount >= LONG_GAP) {
      this.emit();
      return this.builder.addPiece(piece);
    }
    this.splicer.add(piece.text);
    this.splicer.add('\n');
    this.breaks += piece.lineCount;
  }

  /** Empties the splicer. */
  private emit(): void {
    const text = this.splicer.take();
    if (this.carried.length + text.length > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
    if (this.breaks === 0) this.carried += text;
    else {
      const end = text.lastIndexOf('\n');
      this.builder.addPiece(Piece.of(this.carried + text.slice(0, end), this.breaks));
      this.carried = text.slice(end + 1);
    }
    this.breaks = 0;
  }
}
