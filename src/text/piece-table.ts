import type { Bytes } from './bytes.ts';
import { Passage, PassageBuilder } from './passage.ts';
import { Branch, collect, locate, splice } from './piece-tree.ts';
import type { Piece } from './piece.ts';

/** Read access to lines, which count from 1 and hold no "\n". */
export interface LineSource {
  readonly lineCount: number;
  line(lineNumber: number): Bytes;
}

/** The text of a buffer. Only `applyEdit` and loading call `splice`; everything else reads. */
export class PieceTable implements LineSource {
  private root = new Branch(0, []);
  /** The last look-up is remembered, as the next one is nearly always for the same line or the same piece. */
  private lastLineNumber = 0;
  private lastLine: Bytes = '';
  private lastPiece: Piece | undefined = undefined;
  private lastPieceStart = 0;

  constructor(passage: Passage = Passage.ofLine('')) {
    this.splice(1, 0, passage);
  }

  get lineCount(): number {
    return this.root.lineCount;
  }

  /** Counts one line break for each line. */
  get byteCount(): number {
    return this.root.byteCount;
  }

  /** A line outside the text reads as empty. */
  line(lineNumber: number): Bytes {
    if (lineNumber === this.lastLineNumber) return this.lastLine;
    if (lineNumber < 1 || lineNumber > this.root.lineCount) return '';
    const piece = this.pieceAt(lineNumber);
    this.lastLineNumber = lineNumber;
    return (this.lastLine = piece.line(lineNumber - this.lastPieceStart));
  }

  /** Lines `first` to `last`, both included. */
  lines(first = 1, last = this.lineCount): Bytes[] {
    return this.passage(first, last).lines();
  }

  /** Lines `first` to `last` without copying them. */
  passage(first = 1, last = this.lineCount): Passage {
    const pieces: Piece[] = [];
    if (last >= first) collect(this.root, first - 1, last, pieces);
    return new Passage(pieces);
  }

  /** Like `passage`, with small pieces joined, for work that scans a whole chunk at a time. */
  chunks(first = 1, last = this.lineCount): readonly Piece[] {
    const builder = new PassageBuilder();
    builder.addPassage(this.passage(first, last));
    return builder.finish().pieces;
  }

  /** The piece that holds a line, and the number of that piece's first line. */
  chunkAt(lineNumber: number): { piece: Piece; first: number } {
    return { piece: this.pieceAt(lineNumber), first: this.lastPieceStart };
  }

  /** The bytes before a line; `lineCount + 1` gives the size of the text. */
  offsetOfLine(lineNumber: number): number {
    if (lineNumber > this.lineCount) return this.byteCount;
    const { piece, linesBefore, bytesBefore } = locate(this.root, lineNumber - 1);
    return bytesBefore + piece.offsetOf(lineNumber - 1 - linesBefore);
  }

  /** The line that holds byte `offset`; the last line for an offset past the end. */
  lineAtOffset(offset: number): number {
    const { piece, linesBefore, bytesBefore } = locate(this.root, offset, true);
    return linesBefore + piece.indexAt(offset - bytesBefore) + 1;
  }

  /** Replaces `count` lines from `first` on with `inserted`, and returns what was there. */
  splice(first: number, count: number, inserted: Passage): Passage {
    const removed: Piece[] = [];
    this.root = splice(this.root, first - 1, first - 1 + count, inserted.pieces, removed);
    this.lastLineNumber = 0;
    this.lastLine = '';
    this.lastPiece = inserted.pieces[0];
    this.lastPieceStart = first;
    return removed.length > 0 ? new Passage(removed) : Passage.EMPTY;
  }

  private pieceAt(lineNumber: number): Piece {
    const index = lineNumber - this.lastPieceStart;
    if (this.lastPiece && index >= 0 && index < this.lastPiece.lineCount) return this.lastPiece;
    const { piece, linesBefore } = locate(this.root, lineNumber - 1);
    this.lastPieceStart = linesBefore + 1;
    return (this.lastPiece = piece);
  }
}
