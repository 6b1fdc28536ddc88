// Known columns along very long lines, so that no look-up has to start from the first byte.
import type { Change } from '../text/change.ts';
import type { PieceTable } from '../text/piece-table.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Geometry } from './geometry.ts';

/** The bytes from one checkpoint to the next. A shorter line has none. */
export const CHECKPOINT_GAP = 2048;
const REMEMBERED_LINES = 64;

/** The char at `cols[i]` starts at `vcols[i]`. They are added as far as a look-up has gone. */
class Checkpoints {
  readonly cols = [0];
  readonly vcols = [0];

  constructor(
    public line: number,
    readonly geometry: Geometry,
  ) {}

  /** The index of the last one at or before both limits. */
  find(col: number, vcol: number): number {
    let low = 0;
    for (let high = this.cols.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.cols[middle] <= col && this.vcols[middle] <= vcol) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** 'linebreak' looks ahead, so one more goes than the edit reaches. */
  forgetFrom(col: number): void {
    this.cols.length = this.vcols.length = Math.max(1, this.find(col, Infinity));
  }
}

export class LongLines {
  private known: Checkpoints[] = [];
  private text: PieceTable;

  constructor(private readonly buffer: TextBuffer) {
    this.text = buffer.text;
  }

  checkpointsOf(line: number, geometry: Geometry): Checkpoints {
    if (this.text !== this.buffer.text) [this.text, this.known] = [this.buffer.text, []];
    let found = this.known.find((one) => one.line === line && one.geometry.equals(geometry));
    if (!found) {
      if (this.known.length >= REMEMBERED_LINES) this.known.shift();
      this.known.push((found = new Checkpoints(line, geometry)));
    }
    return found;
  }

  follow({ first, removed, inserted, edits }: Change): void {
    const span = edits?.span;
    this.known = this.known.filter((one) => {
      if (one.line >= first + removed.lineCount) one.line += inserted.lineCount - removed.lineCount;
      else if (one.line === first && span) one.forgetFrom(span.col);
      else return one.line < first;
      return true;
    });
  }
}
