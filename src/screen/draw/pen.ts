import type { Style } from '../../platform/frame.ts';
import type { Geometry } from '../../layout/geometry.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Canvas } from './canvas.ts';

/** A window's slot: by index in the grid, how far concealing moved each cell to the left when it was last drawn. */
export class ConcealShifts {
  readonly byCell = new Map<number, number>();
}

/** Puts the cells of one line on the grid in the order of their vcols, and drops those that do not show. */
export class Pen {
  vcol = 0;
  /** The cells of this row that were concealed so far; what follows moves left by as many. */
  hidden = 0;
  /** The vcol at which the next row starts. */
  rowEnd = 0;
  /** The grid index that vcol 0 would have in this row, and the indexes that show. */
  private origin = 0;
  private min = 0;
  private max = 0;
  private readonly geometry: Geometry;
  private readonly chars: Bytes[];
  private readonly styles: Style[];

  /** `firstRow` is the window row of the line's start, and nothing above `topRow` shows. */
  constructor(
    private readonly canvas: Canvas,
    private readonly firstRow: number,
    private readonly topRow: number,
  ) {
    this.geometry = canvas.view.geometry;
    this.chars = canvas.grid.chars;
    this.styles = canvas.grid.styles;
  }

  /** Whether the next cell is past the right edge. */
  get isPastEdge(): boolean {
    return this.origin + this.vcol - this.hidden >= this.max;
  }

  moveTo(vcol: number): void {
    const { geometry, canvas } = this;
    const { window, grid } = canvas;
    const down = geometry.rowOf(vcol);
    const row = this.firstRow + down;
    const margin = down === 0 ? geometry.gutter : window.width - geometry.laterWidth;
    const start = (canvas.top + row) * grid.columns;
    const shows = row >= this.topRow && row < window.height && canvas.top + row < grid.rows;
    this.vcol = vcol;
    this.hidden = 0;
    this.rowEnd = geometry.wraps ? geometry.rowStart(down + 1) : Infinity;
    this.min = start + window.column + margin;
    this.max = shows ? start + Math.min(window.column + window.width, grid.columns) : this.min;
    this.origin = this.min - (geometry.wraps ? geometry.rowStart(down) : window.leftColumn);
  }

  put(char: Bytes, style: Style): void {
    const at = this.origin + this.vcol++ - this.hidden;
    if (at < this.min || at >= this.max) return;
    this.chars[at] = char;
    this.styles[at] = style;
    if (this.hidden > 0) this.canvas.window.state.get(ConcealShifts).byCell.set(at, this.hidden);
  }

  /** Puts the chars from `start` up to `end` of a text, which are one byte and one cell each. */
  putAscii(text: Bytes, start: number, end: number, style: Style): void {
    const { chars, styles } = this;
    const shift = this.origin + this.vcol - this.hidden - start;
    for (let at = Math.max(start, this.min - shift), stop = Math.min(end, this.max - shift); at < stop; at++) {
      chars[at + shift] = text[at];
      styles[at + shift] = style;
    }
    this.vcol += end - start;
  }

  /** A wide char that an edge cuts shows as `<` or `>` in `cutStyle`. */
  putWide(char: Bytes, style: Style, cutStyle: Style): void {
    const at = this.origin + this.vcol - this.hidden;
    const isWhole = at >= this.min && at + 1 < this.max;
    this.put(isWhole ? char : '>', isWhole ? style : cutStyle);
    this.put(isWhole ? '' : '<', isWhole ? style : cutStyle);
  }

  /** Takes up cells without showing anything. */
  conceal(cells: number): void {
    this.vcol += cells;
    this.hidden += cells;
  }
}
