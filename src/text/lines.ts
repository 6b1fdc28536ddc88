import type { Bytes } from '../base/bytes.ts';
import { Piece } from './piece.ts';

/** Bulk work builds pieces of about this size: large enough to scan at full speed, small enough to index at once. */
export const CHUNK_BYTES = 1 << 20;

/** So few lines are not worth joining into one piece. */
const LOOSE_LINES = 4;

/** Zero or more whole lines, detached from any buffer: what a change removes or inserts. */
export class Lines {
  static readonly EMPTY = new Lines([]);

  readonly lineCount: number;
  /** Anchors are saved under it, for undo to put back, so undo must keep this very object. */
  hasAnchors = false;

  constructor(readonly pieces: readonly Piece[]) {
    let lineCount = 0;
    for (let i = 0; i < pieces.length; i++) lineCount += pieces[i].lineCount;
    this.lineCount = lineCount;
  }

  static ofLine(line: Bytes): Lines {
    return new Lines([Piece.of(line, 1)]);
  }

  /** No line may hold "\n". */
  static ofLines(lines: readonly Bytes[]): Lines {
    if (lines.length === 1) return Lines.ofLine(lines[0]);
    if (lines.length === 0) return Lines.EMPTY;
    if (lines.length <= LOOSE_LINES) return new Lines(lines.map((line) => Piece.of(line, 1)));
    const builder = new PassageBuilder();
    for (const line of lines) builder.addLine(line);
    return builder.finish();
  }

  get byteCount(): number {
    return this.pieces.reduce((sum, piece) => sum + piece.byteCount, 0);
  }

  *[Symbol.iterator](): Generator<Bytes, void> {
    for (const piece of this.pieces) for (let i = 0; i < piece.lineCount; i++) yield piece.line(i);
  }

  /** `poll` is called before each large piece. */
  lines(poll?: () => void): Bytes[] {
    const lines: Bytes[] = [];
    for (const { text, lineCount } of this.pieces) {
      if (text.length > CHUNK_BYTES / 2) poll?.();
      if (lineCount === 1) lines.push(text);
      else for (const line of text.split('\n')) lines.push(line);
    }
    return lines;
  }
}

/** Packs lines into large pieces in one pass: for transactions, `:sort` and file loading. */
export class PassageBuilder {
  private readonly pieces: Piece[] = [];
  private waiting: Bytes[] = [];
  private waitingBytes = 0;
  private waitingLines = 0;

  addLine(line: Bytes): void {
    this.addLines(line, 1);
  }

  /** Adds `lineCount` lines that have "\n" between them and none at the end. */
  addLines(text: Bytes, lineCount: number): void {
    if (text.length >= CHUNK_BYTES) this.flush();
    this.waiting.push(text);
    this.waitingBytes += text.length + 1;
    this.waitingLines += lineCount;
    if (this.waitingBytes >= CHUNK_BYTES) this.flush();
  }

  /** Shares a large piece, and copies a small one into its neighbours. */
  addPiece(piece: Piece): void {
    if (piece.byteCount < CHUNK_BYTES / 64) return this.addLines(piece.text, piece.lineCount);
    this.flush();
    this.pieces.push(piece);
  }

  addPassage(passage: Lines): void {
    const { pieces } = passage;
    for (let i = 0; i < pieces.length; i++) this.addPiece(pieces[i]);
  }

  finish(): Lines {
    this.flush();
    return new Lines(this.pieces);
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    this.pieces.push(
      Piece.of(this.waiting.length === 1 ? this.waiting[0] : this.waiting.join('\n'), this.waitingLines),
    );
    this.waiting = [];
    this.waitingBytes = this.waitingLines = 0;
  }
}
