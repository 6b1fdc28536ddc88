import type { Bytes } from './bytes.ts';
import { Passage, PassageBuilder } from './passage.ts';
import { Branch, collect, locate, splice } from './piece-tree.ts';
import type { Piece } from './piece.ts';

/** Read access to lines, which count from 1 and hold no "\n". */
export interface LineSource {
  readonly lineCount: number;
  line(lineNumber: number): Bytes;
}

/** How many neighbouring lines may wait before they go into the tree. */
const MAX_WAITING = 256;

/** The text of a buffer. Only `applyEdit` and loading call `splice`; everything else reads. */
export class PieceTable implements LineSource {
  private root = new Branch(0, []);
  /** The last look-up is remembered, as the next one is nearly always for the same line or the same piece. */
  private lastLineNumber = 0;
  private lastLine: Bytes = '';
  private lastPiece: Piece | undefined = undefined;
  private lastPieceStart = 0;
  /**
   * New texts for the lines from `waitingFirst` on, which the tree does not have yet. Typing and macros change one
   * line after another, and this makes that one splice and one piece for many lines.
   */
  private waiting: Bytes[] = [];
  private waitingFirst = 0;

  constructor(passage: Passage = Passage.ofLine('')) {
    this.splice(1, 0, passage);
  }

  get lineCount(): number {
    return this.root.lineCount;
  }

  /** Counts one line break for each line. */
  get byteCount(): number {
    return this.settled().byteCount;
  }

  /** A line outside the text reads as empty. */
  line(lineNumber: number): Bytes {
    if (lineNumber === this.lastLineNumber) return this.lastLine;
    if (lineNumber < 1 || lineNumber > this.root.lineCount) return '';
    const index = lineNumber - this.waitingFirst;
    if (index >= 0 && index < this.waiting.length) return this.waiting[index];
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
    if (first === last && first >= 1 && first <= this.lineCount) return Passage.ofLine(this.line(first));
    const pieces: Piece[] = [];
    if (last >= first) collect(this.settled(), first - 1, last, pieces);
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
    this.settled();
    return { piece: this.pieceAt(lineNumber), first: this.lastPieceStart };
  }

  /** The bytes before a line; `lineCount + 1` gives the size of the text. */
  offsetOfLine(lineNumber: number): number {
    if (lineNumber > this.lineCount) return this.byteCount;
    const { piece, linesBefore, bytesBefore } = locate(this.settled(), lineNumber - 1);
    return bytesBefore + piece.offsetOf(lineNumber - 1 - linesBefore);
  }

  /** The line that holds byte `offset`; the last line for an offset past the end. */
  lineAtOffset(offset: number): number {
    const { piece, linesBefore, bytesBefore } = locate(this.settled(), offset, true);
    return linesBefore + piece.indexAt(offset - bytesBefore) + 1;
  }

  /** Replaces `count` lines from `first` on with `inserted`, and returns what was there. */
  splice(first: number, count: number, inserted: Passage): Passage {
    if (count === 1 && inserted.lineCount === 1 && first <= this.lineCount)
      return this.replaceLine(first, inserted.pieces[0].text);
    this.settled();
    return this.spliceTree(first, count, inserted);
  }

  private replaceLine(lineNumber: number, text: Bytes): Passage {
    const removed = Passage.ofLine(this.line(lineNumber));
    const index = lineNumber - this.waitingFirst;
    if (index < 0 || index > this.waiting.length || index >= MAX_WAITING) this.settled();
    if (this.waiting.length === 0) this.waitingFirst = lineNumber;
    this.waiting[lineNumber - this.waitingFirst] = this.lastLine = text;
    this.lastLineNumber = lineNumber;
    return removed;
  }

  /** The tree, with every waiting line in it. */
  private settled(): Branch {
    const { waiting } = this;
    if (waiting.length > 0) {
      this.waiting = [];
      this.spliceTree(this.waitingFirst, waiting.length, Passage.ofLines(waiting));
    }
    return this.root;
  }

  private spliceTree(first: number, count: number, inserted: Passage): Passage {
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
