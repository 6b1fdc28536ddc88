import type { PieceTable } from '../text/piece-table.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Geometry } from './geometry.ts';

const SIZE = 128;

/** The rows of the lines last asked for, as scrolling asks for the same ones after every command. */
export class RowCounts {
  private readonly lines = new Int32Array(SIZE);
  private readonly rows = new Int32Array(SIZE);
  private geometry: Geometry | undefined = undefined;
  private text: PieceTable | undefined = undefined;
  private staleFrom = Infinity;

  constructor(private readonly buffer: TextBuffer) {}

  forgetFrom(line: number): void {
    if (line < this.staleFrom) this.staleFrom = line;
  }

  /** Call this before a round of look-ups. */
  prepare(geometry: Geometry): this {
    if (this.text !== this.buffer.text || !this.geometry?.equals(geometry)) this.staleFrom = 0;
    if (this.staleFrom !== Infinity) {
      for (let i = 0; i < SIZE; i++) if (this.lines[i] >= this.staleFrom) this.lines[i] = 0;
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
    return this.lines[line % SIZE] === line ? this.rows[line % SIZE] : 0;
  }

  set(line: number, rows: number): void {
    this.lines[line % SIZE] = line;
    this.rows[line % SIZE] = rows;
  }
}
