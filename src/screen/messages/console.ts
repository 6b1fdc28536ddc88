import type { Style } from '../../platform/frame.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Grid } from '../grid.ts';

const MAX_SCROLLBACK = 20_000;

export interface Row {
  readonly chars: readonly Bytes[];
  readonly styles: readonly Style[];
}

/** Writes on the grid as on a terminal: text wraps, and at the bottom the whole screen scrolls up. */
export class Console {
  row: number;
  column = 0;
  /** The row in which the command line, or a message that overwrites the last one, starts. */
  homeRow: number;
  /** The rows by which the screen has scrolled since it was last drawn. */
  scrolled = 0;
  /** The row in which the present run of messages began; negative once that has scrolled off. */
  firstRow: number;
  /** The rows of that run that have scrolled off. */
  scrollback: Row[] = [];
  /** The command line that was last typed, which stays the first row of its run even when it is overwritten. */
  heading: Row | undefined = undefined;

  /** `onScroll` runs with the last row empty and the position at its start. */
  constructor(
    public grid: Grid,
    public blank: Style,
    private readonly onScroll: () => void,
  ) {
    this.row = this.homeRow = this.firstRow = grid.rows - 1;
  }

  goTo(row: number, column = 0): void {
    this.row = row;
    this.column = column;
  }

  /** Starts a run of messages at the present row. */
  startRun(): void {
    this.firstRow = this.row;
    this.scrollback = [];
  }

  write(cells: readonly Bytes[], style: Style): void {
    for (let at = 0; at < cells.length;) {
      let end = Math.min(cells.length, at + this.grid.columns - this.column);
      const splitsChar = cells[end] === '' && this.grid.columns > 1;
      this.column = this.grid.put(this.row, this.column, cells.slice(at, end), style);
      if (splitsChar) end--;
      at = end;
      if (this.column >= this.grid.columns) this.newLine();
    }
  }

  newLine(): void {
    const { grid } = this;
    this.column = 0;
    if (this.row < grid.rows - 1) return void this.row++;
    if (this.firstRow-- <= 0) this.scrollback.push(this.rowAt(0));
    if (this.scrollback.length > 2 * MAX_SCROLLBACK) this.scrollback = this.scrollback.slice(-MAX_SCROLLBACK);
    grid.scrollUp(this.blank);
    this.scrolled++;
    this.homeRow = Math.max(0, this.homeRow - 1);
    this.onScroll();
  }

  /** The last rows stay, as a prompt may be waiting in them. */
  resize(rows: number, columns: number): void {
    const shift = rows - this.grid.rows;
    const old = Array.from({ length: this.grid.rows }, (_, row) => this.rowAt(row));
    this.grid = new Grid(rows, columns);
    for (const [row, { chars, styles }] of old.entries()) this.grid.put(row + shift, 0, chars, styles);
    this.goTo(Math.max(0, this.row + shift), Math.min(this.column, columns - 1));
    this.homeRow = Math.max(0, this.homeRow + shift);
    this.firstRow += shift;
  }

  /** Wipes the screen from the position on. */
  clearRest(): void {
    this.grid.fill(this.row, this.column, this.grid.columns, ' ', this.blank);
    this.grid.clearRows(this.row + 1, this.grid.rows, this.blank);
  }

  rowAt(row: number): Row {
    const { chars, styles, columns } = this.grid;
    return {
      chars: chars.slice(row * columns, (row + 1) * columns),
      styles: styles.slice(row * columns, (row + 1) * columns),
    };
  }

  /** The rows of the present run, up to but not including the screen row `end`. */
  runRows(end: number): Row[] {
    const first = Math.max(this.firstRow, 0);
    const shown = Array.from({ length: Math.max(0, end - first) }, (_, row) => this.rowAt(first + row));
    const rows = [...this.scrollback, ...shown];
    return this.heading && this.heading.chars.join('') !== rows[0]?.chars.join('') ? [this.heading, ...rows] : rows;
  }
}
