import type { Bytes } from '../base/bytes.ts';
import { Lines, PassageBuilder } from './lines.ts';
import { Branch, collect, locate, splice } from './piece-tree.ts';
import { Piece } from './piece.ts';
import type { Line } from './position.ts';

/** A short run of lines that is being edited, as a plain array. It stands in for `replaces` lines of the piece tree. */
class Draft {
  readonly lines: Bytes[] = [];
  replaces = 0;

  constructor(public first: number) {}

  /** The number of the line after it. */
  get end(): number {
    return this.first + this.lines.length;
  }

  /** How many lines it has added to the text. */
  get growth(): number {
    return this.lines.length - this.replaces;
  }

  takeLineAbove(text: Bytes): void {
    this.lines.unshift(text);
    this.replaces++;
    this.first--;
  }

  takeLineBelow(text: Bytes): void {
    this.lines.push(text);
    this.replaces++;
  }

  splice(first: number, count: number, inserted: Lines): Lines {
    const { lines } = this;
    const index = first - this.first;
    if (count !== 1 || inserted.lineCount !== 1) return Lines.ofLines(lines.splice(index, count, ...inserted.lines()));
    const removed = Lines.ofLine(lines[index]);
    lines[index] = inserted.pieces[0].text;
    return removed;
  }
}

/** Read access to lines, which count from 1 and hold no "\n". */
export interface LineSource {
  readonly lineCount: number;
  line(lineNumber: Line): Bytes;
}

/** An edit of up to this many lines goes into a draft, which reaches as far for it. */
const FEW_LINES = 16;
const MAX_DRAFT_LINES = 256;
/** Moving and copying lines edits in two places by turns. */
const MAX_DRAFTS = 3;

/** The text of a buffer. Only `editor/edit.ts` calls `splice`; everything else reads. */
export class PieceTable implements LineSource {
  private root = new Branch(0, []);
  /** The last look-up is remembered, as the next one is nearly always for the same line or the same piece. */
  private lastLineNumber = 0;
  private lastLine: Bytes = '';
  private lastPiece: Piece | undefined = undefined;
  /** Counts the lines of the tree alone. */
  private lastPieceStart = 0;
  /**
   * The edits that the tree does not have yet, from the top down. Typing, macros and `:global` make many small ones near
   * each other, and this makes them one splice and one piece.
   */
  private drafts: Draft[] = [];
  private draftGrowth = 0;

  constructor(passage: Lines = Lines.ofLine('')) {
    this.spliceTree(1, 0, passage);
  }

  get lineCount(): number {
    return this.root.lineCount + this.draftGrowth;
  }

  /** Counts one line break for each line. */
  get byteCount(): number {
    return this.settled().byteCount;
  }

  /** A line outside the text reads as empty. */
  line(lineNumber: Line): Bytes {
    if (lineNumber === this.lastLineNumber) return this.lastLine;
    if (lineNumber < 1 || lineNumber > this.lineCount) return '';
    this.lastLineNumber = lineNumber;
    return (this.lastLine = this.lookUp(lineNumber));
  }

  /** Lines `first` to `last`, both included. */
  lines(first: Line = 1, last: Line = this.lineCount, poll?: () => void): Bytes[] {
    if (!this.areFew(first, last - first + 1)) return this.passage(first, last).lines(poll);
    const lines: Bytes[] = [];
    for (let line = first; line <= last; line++) lines.push(this.line(line));
    return lines;
  }

  /** Lines `first` to `last`; many are not copied. */
  passage(first: Line = 1, last: Line = this.lineCount): Lines {
    if (this.areFew(first, last - first + 1))
      return first === last ? Lines.ofLine(this.line(first)) : Lines.ofLines(this.lines(first, last));
    const pieces: Piece[] = [];
    if (last >= first) collect(this.settled(), first - 1, last, pieces);
    return new Lines(pieces);
  }

  /** Like `passage`, with small pieces joined, for work that scans a whole chunk at a time. */
  chunks(first: Line = 1, last: Line = this.lineCount): readonly Piece[] {
    const builder = new PassageBuilder();
    builder.addPassage(this.passage(first, last));
    return builder.finish().pieces;
  }

  /** A piece that holds a line, and the number of that piece's first line. */
  chunkAt(lineNumber: Line): { piece: Piece; first: Line } {
    const { drafts } = this;
    let top = 1;
    let growth = 0;
    let index = 0;
    for (; index < drafts.length && drafts[index].first <= lineNumber; index++) {
      top = drafts[index].end;
      growth += drafts[index].growth;
    }
    if (lineNumber < top) return { piece: Piece.of(this.line(lineNumber), 1), first: lineNumber };
    const piece = this.pieceAt(lineNumber - growth);
    const start = this.lastPieceStart + growth;
    const first = Math.max(start, top);
    const end = Math.min(start + piece.lineCount, drafts.at(index)?.first ?? Infinity);
    return { piece: piece.slice(first - start, end - start), first };
  }

  /** Some lines from `line` on that are stored together: at least one, and at most `count`. */
  pieceFrom(line: Line, count: number): Piece {
    if (count === 1) return Piece.of(this.line(line), 1);
    const { piece, first } = this.chunkAt(line);
    return piece.slice(line - first, Math.min(piece.lineCount, line - first + count));
  }

  /** The bytes before a line; `lineCount + 1` gives the size of the text. */
  offsetOfLine(lineNumber: Line): number {
    if (lineNumber > this.lineCount) return this.byteCount;
    const { piece, linesBefore, bytesBefore } = locate(this.settled(), lineNumber - 1);
    return bytesBefore + piece.offsetOf(lineNumber - 1 - linesBefore);
  }

  /** The line that holds byte `offset`; the last line for an offset past the end. */
  lineAtOffset(offset: number): Line {
    const { piece, linesBefore, bytesBefore } = locate(this.settled(), offset, true);
    return linesBefore + piece.indexAt(offset - bytesBefore) + 1;
  }

  /** Replaces `count` lines from `first` on with `inserted`, and returns what was there. */
  splice(first: Line, count: number, inserted: Lines): Lines {
    if (inserted.lineCount > FEW_LINES || !this.areFew(first, count)) {
      this.settled();
      return this.spliceTree(first, count, inserted);
    }
    const draft = this.draftOver(first, first + count);
    const added = inserted.lineCount - count;
    this.lastLineNumber = 0;
    this.lastLine = '';
    this.draftGrowth += added;
    if (added !== 0) for (let i = this.drafts.length - 1; this.drafts[i] !== draft; i--) this.drafts[i].first += added;
    return draft.splice(first, count, inserted);
  }

  private areFew(first: Line, count: number): boolean {
    return count <= FEW_LINES && first >= 1 && first + count <= this.lineCount + 1;
  }

  private lookUp(lineNumber: Line): Bytes {
    const { drafts } = this;
    let inTree = lineNumber;
    for (let i = 0; i < drafts.length && drafts[i].first <= lineNumber; i++) {
      const draft = drafts[i];
      if (lineNumber < draft.end) return draft.lines[lineNumber - draft.first];
      inTree -= draft.growth;
    }
    return this.pieceAt(inTree).line(inTree - this.lastPieceStart);
  }

  /** A draft that holds the lines `first` up to `end`. */
  private draftOver(first: Line, end: number): Draft {
    const draft = this.draftNear(first, end);
    while (draft.first > first) draft.takeLineAbove(this.line(draft.first - 1));
    while (draft.end < end) draft.takeLineBelow(this.line(draft.end));
    return draft;
  }

  private draftNear(first: Line, end: number): Draft {
    const { drafts } = this;
    let index = 0;
    while (index < drafts.length && drafts[index].end + FEW_LINES < first) index++;
    if (index < drafts.length && drafts[index].first - FEW_LINES <= end) {
      const meetsNext = index + 1 < drafts.length && drafts[index + 1].first < end;
      if (!meetsNext && drafts[index].lines.length < MAX_DRAFT_LINES) return drafts[index];
    } else if (drafts.length < MAX_DRAFTS) {
      drafts.splice(index, 0, new Draft(first));
      return drafts[index];
    }
    this.settled();
    return this.draftNear(first, end);
  }

  /** The tree, with every draft in it. */
  private settled(): Branch {
    if (this.drafts.length === 0) return this.root;
    for (const { first, replaces, lines } of this.drafts) this.spliceTree(first, replaces, Lines.ofLines(lines));
    this.drafts = [];
    this.draftGrowth = 0;
    return this.root;
  }

  private spliceTree(first: Line, count: number, inserted: Lines): Lines {
    const removed: Piece[] = [];
    this.root = splice(this.root, first - 1, first - 1 + count, inserted.pieces, removed);
    this.lastLineNumber = 0;
    this.lastLine = '';
    this.lastPiece = inserted.pieces[0];
    this.lastPieceStart = first;
    return removed.length > 0 ? new Lines(removed) : Lines.EMPTY;
  }

  private pieceAt(lineNumber: Line): Piece {
    const index = lineNumber - this.lastPieceStart;
    if (this.lastPiece && index >= 0 && index < this.lastPiece.lineCount) return this.lastPiece;
    const { piece, linesBefore } = locate(this.root, lineNumber - 1);
    this.lastPieceStart = linesBefore + 1;
    return (this.lastPiece = piece);
  }
}
