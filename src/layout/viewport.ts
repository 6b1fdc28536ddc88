// How many rows lines take in a window, and which lines it shows.
import type { Change } from '../text/change.ts';
import type { LineRange } from '../text/position.ts';
import { ClosedFolds, type FoldProvider } from '../editor/closed-folds.ts';
import { cursorColumn } from './columns.ts';
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';
import { plainEnd } from '../base/width.ts';
import type { PieceTable } from '../text/piece-table.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { LongLines } from './checkpoints.ts';
import { Geometry } from './geometry.ts';
import { fillerAbove } from './providers.ts';
import { placeVirtualText } from './virtual-text.ts';
import { LineWalker } from './walker.ts';

const QUICK_LOOK_BYTES = 1000;
/** More than any window has; a line is measured no further unless that is asked for. */
const MANY_ROWS = 1001;

/** What a window scrolls by: a line, a closed fold, or with `fill` the diff filler row that far above `line`. */
export interface ScrollUnit {
  readonly line: number;
  readonly fill: number;
}

export interface Bottom {
  /** The first line that does not show whole; one more than the last line when all do. */
  readonly line: number;
  /** The rows left over, and apart from those the filler rows that show above `line`. */
  readonly emptyRows: number;
  readonly fillerRows: number;
}

const REMEMBERED_LINES = 128;

const slotOf = (line: number): number => line & (REMEMBERED_LINES - 1);

/** The rows of the lines last asked for, as scrolling asks for the same ones after every command. */
export class RowCounts {
  private readonly lines = new Int32Array(REMEMBERED_LINES);
  private readonly rows = new Int32Array(REMEMBERED_LINES);
  private geometry: Geometry | undefined = undefined;
  private text: PieceTable | undefined = undefined;
  private staleFrom = Infinity;

  constructor(private readonly buffer: TextBuffer) {}

  forgetFrom(line: number): void {
    if (line < this.staleFrom) this.staleFrom = line;
  }

  follow({ first, removed, inserted }: Change): void {
    if (removed.lineCount === 1 && inserted.lineCount === 1) this.lines[slotOf(first)] = 0;
    else this.forgetFrom(first);
  }

  /** Call this before a round of look-ups. */
  prepare(geometry: Geometry): this {
    if (this.text !== this.buffer.text || !this.geometry?.equals(geometry)) this.staleFrom = 0;
    if (this.staleFrom !== Infinity) {
      for (let i = 0; i < REMEMBERED_LINES; i++) if (this.lines[i] >= this.staleFrom) this.lines[i] = 0;
    }
    this.staleFrom = Infinity;
    this.geometry = geometry;
    this.text = this.buffer.text;
    return this;
  }

  /** False once another view of the buffer has used it. */
  isFor(geometry: Geometry): boolean {
    return this.geometry === geometry;
  }

  /** 0 when it is not known. */
  get(line: number): number {
    return this.lines[slotOf(line)] === line ? this.rows[slotOf(line)] : 0;
  }

  set(line: number, rows: number): void {
    this.lines[slotOf(line)] = line;
    this.rows[slotOf(line)] = rows;
  }
}

/** Holds for as long as the text and the options stay as they are; the window may scroll meanwhile. */
export class Viewport {
  readonly geometry: Geometry;
  readonly lineCount: number;
  readonly folds: FoldProvider | undefined;
  private readonly known: RowCounts;
  /** The rows of a line depend on its text and the geometry alone, so they can be remembered. */
  private readonly remembers: boolean;
  private readonly hasFiller: boolean;

  constructor(readonly window: Window) {
    this.geometry = new Geometry(window);
    this.lineCount = window.buffer.lineCount;
    this.folds = window.editor.state.get(ClosedFolds).provider;
    this.known = window.buffer.state.get(RowCounts).prepare(this.geometry);
    this.remembers = window.options.wrap && !this.geometry.providers.hasVirtualText;
    this.hasFiller = window.options.diff;
  }

  foldAt(line: number): LineRange | undefined {
    return this.folds && line >= 1 && line <= this.lineCount ? this.folds.closedAt(this.window, line) : undefined;
  }

  startOf(line: number): number {
    return this.foldAt(line)?.first ?? line;
  }

  endOf(line: number): number {
    return this.foldAt(line)?.last ?? line;
  }

  /** The filler rows that show above a line. */
  fillerOf(line: number): number {
    return line === this.window.topLine ? this.window.topFill : fillerAbove(this.window, line);
  }

  /** The rows of a line without its filler, but no more than `limit`. A closed fold has one. */
  rowsOf(line: number, limit = Math.max(this.window.height, 1)): number {
    const { geometry, known } = this;
    if (this.foldAt(line)) return 1;
    const rows = this.remembers && limit <= MANY_ROWS && known.isFor(geometry) ? known.get(line) : 0;
    return Math.min(rows || this.learnRows(line, limit), limit);
  }

  private learnRows(line: number, limit: number): number {
    const { geometry, known } = this;
    if (geometry.providers.hasVirtualText || limit > MANY_ROWS) return this.measure(line, limit);
    if (!this.remembers) return 1;
    if (!known.isFor(geometry)) known.prepare(geometry);
    const rows = known.get(line) || this.measure(line, MANY_ROWS);
    known.set(line, rows);
    return rows;
  }

  /** The rows of the top line that are scrolled off. */
  get skippedRows(): number {
    return this.geometry.rowOf(this.window.skipColumns);
  }

  /** The rows that a line takes where it is now, with its filler. */
  shownRowsOf(line: number): number {
    if (line === this.window.topLine) return this.topRows();
    return this.rowsOf(line) + (this.hasFiller ? fillerAbove(this.window, line) : 0);
  }

  private topRows(): number {
    const { topLine, topFill, skipColumns, height } = this.window;
    const most = Math.max(height, 1);
    const skipped = skipColumns > 0 ? this.skippedRows : 0;
    return Math.min(Math.max(1, this.rowsOf(topLine, most + skipped) - skipped) + topFill, most);
  }

  /** Infinity beyond either end of the text. */
  heightOf({ line, fill }: ScrollUnit): number {
    if (fill > 0) return 1;
    return line < 1 || line > this.lineCount ? Infinity : this.rowsOf(line);
  }

  above({ line, fill }: ScrollUnit): ScrollUnit {
    return fill < fillerAbove(this.window, line) ? { line, fill: fill + 1 } : { line: this.startOf(line - 1), fill: 0 };
  }

  below({ line, fill }: ScrollUnit): ScrollUnit {
    if (fill > 0) return { line, fill: fill - 1 };
    const next = this.endOf(line) + 1;
    return { line: next, fill: fillerAbove(this.window, next) };
  }

  get top(): ScrollUnit {
    return { line: this.window.topLine, fill: this.window.topFill };
  }

  bottom(): Bottom {
    const { window } = this;
    const { line, row } = this.descendTo(this.lineCount + 1);
    const room = window.height - row;
    if (row === 0) return { line, emptyRows: 0, fillerRows: 0 };
    const fillerRows = Math.min(room, fillerAbove(window, line));
    return { line, emptyRows: room - fillerRows, fillerRows };
  }

  /** The window row in which a line's text starts, from 0; negative when its start is scrolled off. */
  rowOfLine(target: number): number {
    const start = this.startOf(target);
    if (start <= this.window.topLine) return this.window.topFill - this.skippedRows;
    const { line, row } = this.descendTo(start);
    return row + (line < start ? this.shownRowsOf(line) : 0) + this.fillerOf(start);
  }

  /** Goes down the window to `end`, or to the first line that does not show whole. `:normal` does so for each line. */
  private descendTo(end: number): { line: number; row: number } {
    const { known, folds } = this;
    const { topLine, height } = this.window;
    const isRemembered = this.remembers && !folds && !this.hasFiller && known.isFor(this.geometry);
    let line = topLine;
    let row = 0;
    while (line < end) {
      const rows = (isRemembered && line > topLine && known.get(line)) || this.shownRowsOf(line);
      if (row + rows > height) break;
      row += rows;
      line = folds ? this.endOf(line) + 1 : line + 1;
    }
    return { line, row };
  }

  /** The window row and column, from 0, of a cell of a line. They may lie outside the window. */
  placeOf(line: number, vcol: number): { row: number; column: number } {
    const { geometry, window } = this;
    const row = this.rowOfLine(line);
    if (geometry.firstWidth <= 0)
      return { row: window.options.wrap ? window.height - 1 : row, column: window.width - 1 };
    if (this.foldAt(line)) return { row, column: geometry.gutter };
    const above = geometry.providers.virtualTextIn(window, line)?.filter(({ place }) => place === 'above').length ?? 0;
    if (!geometry.wraps) return { row: row + above, column: geometry.gutter + vcol - window.leftColumn };
    const down = geometry.rowOf(vcol);
    const margin = down === 0 ? geometry.gutter : window.width - geometry.laterWidth;
    return { row: row + above + down, column: margin + vcol - geometry.rowStart(down) };
  }

  /** Where the cursor is in the window, from 0. */
  cursorPlace(): { row: number; column: number } {
    return this.placeOf(this.window.cursor.line, cursorColumn(this.window));
  }

  private measure(line: number, limit: number): number {
    const { geometry } = this;
    if (geometry.firstWidth <= 0 && this.window.options.wrap) return limit;
    const text = this.window.buffer.text.line(line);
    const quickLimit = geometry.isSimple ? QUICK_LOOK_BYTES : geometry.firstWidth;
    if (text.length <= quickLimit && !geometry.providers.hasVirtualText && plainEnd(text, 0) === text.length) {
      return geometry.rowOf(text.length + geometry.endWidth - 1) + 1;
    }
    const walker = new LineWalker(geometry, line).seek(text.length, geometry.wraps ? geometry.rowStart(limit) : 0);
    const cells = walker.vcol + walker.cells + geometry.endWidth;
    const rows = geometry.rowOf(cells - 1) + 1;
    return walker.virtualText ? placeVirtualText(geometry, walker.virtualText, cells).rows : rows;
  }
}

/** Keeps what is remembered about the layout of lines true. */
export function followLayoutChanges(editor: Editor): void {
  editor.onChange.listen((buffer, change) => {
    buffer.state.peek(RowCounts)?.follow(change);
    buffer.state.peek(LongLines)?.follow(change);
  });
}
