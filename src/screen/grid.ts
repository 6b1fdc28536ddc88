import { moveCells, PLAIN, type Style } from '../platform/frame.ts';
import type { Bytes } from '../base/bytes.ts';
import { clusterLength, isComposingAt } from '../base/utf8.ts';
import { clusterWidth, NOT_PLAIN, toPrintable, type WidthRules } from '../base/width.ts';

/** A place on the screen, from 0. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** No screen shows more of one text, and an array of all its cells could take more memory than there is. */
const MOST_SHOWN_BYTES = 4_000_000;

/** A text as cells: each unprintable char is spelled out, and '' follows a wide one. */
export function toCells(whole: Bytes, rules: WidthRules): Bytes[] {
  const text = whole.slice(0, MOST_SHOWN_BYTES);
  if (!NOT_PLAIN.test(text)) return text.split('');
  const shown = toPrintable(text.replaceAll('\n', '\0'), rules);
  const cells: Bytes[] = [];
  for (let at = 0; at < shown.length;) {
    const start = at;
    const cluster = shown.slice(start, (at += clusterLength(shown, at)));
    if (isComposingAt(cluster, 0)) cells.push(` ${cluster}`);
    else if (clusterWidth(cluster, 0, rules) === 2) cells.push(cluster, '');
    else cells.push(cluster);
  }
  return cells;
}

/** The cells of the screen. Whatever falls outside is dropped, and no wide char is ever left as a half. */
export class Grid {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly chars = new Array<Bytes>(rows * columns).fill(' '),
    readonly styles = new Array<Style>(rows * columns).fill(PLAIN),
  ) {}

  /** Fills the columns from `start` up to `end` with a char of one cell. */
  fill(row: number, start: number, end: number, char: Bytes, style: Style): void {
    const [from, to] = [Math.max(start, 0), Math.min(end, this.columns)];
    if (row < 0 || row >= this.rows || from >= to) return;
    const base = row * this.columns;
    this.mendEdges(base + from, base + to);
    this.chars.fill(char, base + from, base + to);
    this.styles.fill(style, base + from, base + to);
  }

  /** Puts cells from `column` on, but none at or after `limit`. Gives the column after them. */
  put(
    row: number,
    column: number,
    cells: readonly Bytes[],
    style: Style | readonly Style[],
    limit = this.columns,
  ): number {
    const [from, to] = [Math.max(column, 0), Math.min(column + cells.length, limit, this.columns)];
    if (row < 0 || row >= this.rows || from >= to) return Math.max(column, to);
    const base = row * this.columns;
    this.mendEdges(base + from, base + to);
    const isShared = 'attributes' in style;
    for (let at = from; at < to; at++) {
      this.chars[base + at] = cells[at - column];
      this.styles[base + at] = isShared ? style : style[at - column];
    }
    if (cells[from - column] === '') this.chars[base + from] = ' ';
    if (cells[to - column] === '') this.chars[base + to - 1] = '>';
    return to;
  }

  clearRows(first: number, end: number, style: Style): void {
    for (let row = first; row < end; row++) this.fill(row, 0, this.columns, ' ', style);
  }

  /** The rows from `first` on. */
  copy(first = 0): Grid {
    const start = first * this.columns;
    return new Grid(this.rows - first, this.columns, this.chars.slice(start), this.styles.slice(start));
  }

  /** Puts back what `copy` gave. */
  paste({ rows, columns, chars, styles }: Grid, first: number): void {
    for (let row = 0; row < rows; row++) {
      const [start, end] = [row * columns, (row + 1) * columns];
      this.put(first + row, 0, chars.slice(start, end), styles.slice(start, end));
    }
  }

  /** Takes a cell from a grid of the same size. A wide char comes whole with its left half. */
  copyCell(source: Grid, row: number, column: number): void {
    const at = row * this.columns + column;
    if (row >= this.rows || column < 0 || column >= this.columns || source.chars[at] === '') return;
    this.put(row, column, source.chars.slice(at, at + (source.chars[at + 1] === '' ? 2 : 1)), source.styles[at]);
  }

  copyRows(from: number, to: number, count: number): void {
    const { columns } = this;
    moveCells(this.chars, from * columns, to * columns, count * columns);
    moveCells(this.styles, from * columns, to * columns, count * columns);
  }

  scrollUp(blank: Style): void {
    this.chars.splice(0, this.columns);
    this.styles.splice(0, this.columns);
    for (let column = 0; column < this.columns; column++) {
      this.chars.push(' ');
      this.styles.push(blank);
    }
  }

  private mendEdges(from: number, to: number): void {
    if (this.chars[from] === '') this.chars[from - 1] = ' ';
    if (this.chars[to] === '') this.chars[to] = ' ';
  }
}
