import type { Bytes } from '../base/bytes.ts';
import { clusterLength } from '../base/utf8.ts';
import { clusterWidth, isPlainByte, plainEnd, tabWidth, textWidth } from '../base/width.ts';
import { CHECKPOINT_GAP, LongLines } from './checkpoints.ts';
import type { Geometry } from './geometry.ts';
import type { VirtualText } from './providers.ts';

const TAB = 9;

/** No composing char starts with a lower byte. */
const FIRST_COMPOSING_LEAD = 0xcc;

/** Steps through the chars of a line and tells the cells of each. The end of the line is a last char of no width. */
export class LineWalker {
  readonly text: Bytes;
  readonly virtualText: readonly VirtualText[] | undefined;
  /** The cells that 'breakindent' puts at the start of each later row, and those together with 'showbreak'. */
  readonly indent: number;
  readonly continuation: number;

  col = 0;
  /** The bytes of the char; 0 at the end. */
  length = 0;
  /** The first cell that belongs to the char. */
  vcol = 0;
  /** Its cells before the char itself shows: virtual text, the `>` for a wide char that does not fit, 'showbreak'. */
  head = 0;
  /** The part of `head` that is virtual text. */
  inset = 0;
  /** The cells of the char alone. */
  width = 0;
  /** All its cells, with `head` and the padding of 'linebreak'. */
  cells = 0;
  /** Where the line's first word starts, once 'linebreak' has asked. */
  private firstWord = -1;

  constructor(
    readonly geometry: Geometry,
    readonly line: number,
  ) {
    const { window, providers } = geometry;
    this.text = window.buffer.text.line(line);
    this.virtualText = providers.virtualTextIn(window, line);
    this.indent = geometry.isSimple ? 0 : geometry.breakIndent(this.text);
    this.continuation = Math.max(0, Math.min(this.indent + geometry.showBreakWidth, geometry.laterWidth - 1));
  }

  /** Goes to the char that holds byte `col` or cell `vcol`, whichever comes first, or else to the end. */
  seek(col: number, vcol = Infinity): this {
    this.col = this.vcol = 0;
    if (this.text.length <= CHECKPOINT_GAP || this.virtualText) this.walk(col, vcol);
    else this.seekFar(col, vcol);
    return this;
  }

  next(): void {
    this.col += this.length;
    this.vcol += this.cells;
    this.measure();
  }

  /** Goes on over `count` chars that are known to be one byte and one cell each. */
  skip(count: number): void {
    this.col += count;
    this.vcol += count;
    this.measure();
  }

  private seekFar(col: number, vcol: number): void {
    const known = this.geometry.window.buffer.state.get(LongLines).checkpointsOf(this.line, this.geometry);
    const index = known.find(col, vcol);
    this.col = known.cols[index];
    this.vcol = known.vcols[index];
    if (index < known.cols.length - 1) return this.walk(col, vcol);
    for (;;) {
      const stop = this.col + CHECKPOINT_GAP;
      this.walk(Math.min(col, stop), vcol);
      if (stop >= col || this.length === 0 || this.vcol + this.cells > vcol) return;
      if (this.col === known.cols.at(-1)) return this.walk(col, vcol);
      known.cols.push(this.col);
      known.vcols.push(this.vcol);
    }
  }

  private walk(col: number, vcol: number): void {
    const skipsPlainText = this.geometry.isSimple && !this.virtualText;
    for (;;) {
      if (skipsPlainText) this.skipPlainText(Math.min(col, this.text.length, this.col + vcol - this.vcol));
      this.measure();
      if (this.length === 0 || this.col + this.length > col || this.vcol + this.cells > vcol) return;
      this.col += this.length;
      this.vcol += this.cells;
    }
  }

  private skipPlainText(limit: number): void {
    const { text, col } = this;
    let at = col < limit && isPlainByte(text.charCodeAt(col)) ? plainEnd(text, col, limit) : col;
    if (at > col && at < text.length && text.charCodeAt(at) >= FIRST_COMPOSING_LEAD) at--;
    this.vcol += at - col;
    this.col = at;
  }

  private measure(): void {
    const { text, col, geometry } = this;
    this.head = this.inset = this.virtualText ? this.inlineCells(this.virtualText) : 0;
    this.length = clusterLength(text, col);
    this.width = this.length === 0 ? 0 : this.widthAt(col, this.vcol + this.head);
    this.cells = this.head + this.width;
    if (!geometry.wraps || this.length === 0) return;
    const start = this.vcol + this.head;
    if (this.width === 2 && text.charCodeAt(col) >= 0xc0 && geometry.rowEnd(start) === start + 1) {
      this.head++;
      this.cells++;
    } else if (geometry.breakAt !== '') this.padForLinebreak();
    if (this.continuation > 0) this.addContinuations();
  }

  private widthAt(col: number, vcol: number): number {
    const byte = this.text.charCodeAt(col);
    if (isPlainByte(byte)) return 1;
    const { tabStops, rules } = this.geometry;
    return byte === TAB && tabStops ? tabWidth(vcol, tabStops) : clusterWidth(this.text, col, rules);
  }

  private inlineCells(all: readonly VirtualText[]): number {
    let cells = 0;
    for (const { place, col, text } of all) {
      if (place === 'inline' && col === this.col) cells += textWidth(text, this.geometry.rules);
    }
    return cells;
  }

  private breaksAt(col: number): boolean {
    return col < this.text.length && this.geometry.breakAt.includes(this.text[col]);
  }

  /**
   * 'linebreak' wraps a word together with the break chars after it. When such a piece does not fit, the char before it
   * is stretched to the end of the row. The line's first word stays where it is.
   */
  private padForLinebreak(): void {
    const { geometry, col, vcol } = this;
    const word = col + this.length;
    if (!this.breaksAt(col) || this.breaksAt(word) || word === this.firstWordStart()) return;
    // A tab that crosses the end of the first row counts to the row where it ends. At a later end it is cut short.
    const edge = geometry.rowEnd(vcol < geometry.firstWidth ? vcol + this.width - 1 : vcol);
    const holdsRowStart = edge - geometry.laterWidth >= Math.max(vcol, geometry.firstWidth);
    const lead = vcol + (holdsRowStart ? this.continuation : 0);
    if (this.pieceOverflows(word, lead + this.cells, edge)) this.cells = Math.max(this.head + 1, edge - lead);
  }

  private firstWordStart(): number {
    if (this.firstWord < 0) for (this.firstWord = 0; this.breaksAt(this.firstWord);) this.firstWord++;
    return this.firstWord;
  }

  /** Whether the word at `col` and the break chars after it, laid out from `vcol`, go past `edge`. */
  private pieceOverflows(col: number, vcol: number, edge: number): boolean {
    const { text } = this;
    for (let isPastWord = false; col < text.length; col += clusterLength(text, col)) {
      if (this.breaksAt(col)) isPastWord = true;
      else if (isPastWord) break;
      // Vim sizes a tab here as if the present char took no room.
      vcol += this.widthAt(col, vcol - this.width);
      if (vcol > edge) return true;
    }
    return false;
  }

  /** Each row that starts within the char's cells adds its 'showbreak' and indent to them. */
  private addContinuations(): void {
    const { geometry, vcol, continuation } = this;
    for (let edge = geometry.rowEnd(Math.max(vcol - 1, 0)); edge < vcol + this.cells; edge += geometry.laterWidth) {
      if (edge < vcol) continue;
      if (edge <= vcol + this.head) this.head += continuation;
      this.cells += continuation;
    }
  }
}
