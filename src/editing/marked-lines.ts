import type { AnchorHolder, Mover } from '../text/anchors.ts';
import { addedLines } from '../text/change.ts';
import { LineSet } from '../text/line-set.ts';
import type { Line } from '../text/position.ts';

/** The lines that `:global` has yet to visit. They follow each change, at a cost that does not grow with their number. */
export class MarkedLines implements AnchorHolder {
  readonly followsColumns = false;
  /** The index of the next one. */
  private next = 0;
  /** How far all that are left have moved. */
  private shift = 0;
  /** Further moves of those from some index on, as a Fenwick tree. */
  private laterShifts: Int32Array | undefined = undefined;
  private readonly isGone: Uint8Array;

  /** `lines` are in rising order. */
  constructor(private readonly lines: Line[]) {
    this.isGone = new Uint8Array(lines.length);
  }

  get remaining(): number {
    return this.lines.length - this.next;
  }

  /** Takes the first line off; 0 when there is none. */
  take(): number {
    while (this.isGone[this.next] === 1) this.next++;
    return this.next < this.lines.length ? this.lineAt(this.next++) : 0;
  }

  /** While the first line is being visited: takes all the others off, and gives them with that one. */
  takeAll(): LineSet | undefined {
    if (this.next !== 1) return undefined;
    this.next = this.lines.length;
    return new LineSet(this.lines);
  }

  unmark(first: number, last: number): void {
    if (this.remaining === 0) return;
    for (let index = this.indexOf(first); index < this.lines.length && this.lineAt(index) <= last; index++) {
      this.isGone[index] = 1;
    }
  }

  follow(mover: Mover): void {
    if (this.remaining === 0) return;
    const { change } = mover;
    const end = change.first + change.removed.lineCount;
    let index = this.indexOf(change.first);
    for (let lowest = change.first; index < this.lines.length && this.lineAt(index) < end; index++) {
      const line = this.lineAt(index);
      // Of a line that `:substitute` splits, the last part is the marked one.
      const parts = change.moves?.isSubstitution ? change.moves.addedBelow(line) : 0;
      const moved = (mover.line(line, 'drop') ?? -Infinity) + parts;
      // A line that `:move` takes elsewhere loses its mark.
      if (moved < lowest || moved >= change.first + change.inserted.lineCount) this.isGone[index] = 1;
      else lowest = moved;
      this.lines[index] += lowest - line;
    }
    this.shiftFrom(index, addedLines(change));
  }

  private lineAt(index: number): number {
    let line = this.lines[index] + this.shift;
    if (this.laterShifts) for (let i = index + 1; i > 0; i -= i & -i) line += this.laterShifts[i];
    return line;
  }

  /** The index of the first that is left and is at or below `line`. */
  private indexOf(line: Line): number {
    if (this.lineAt(this.next) >= line) return this.next;
    let low = this.next;
    for (let high = this.lines.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.lineAt(middle) < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private shiftFrom(index: number, lines: number): void {
    if (index === this.next) this.shift += lines;
    else if (index < this.lines.length) {
      const tree = (this.laterShifts ??= new Int32Array(this.lines.length + 1));
      for (let i = index + 1; i < tree.length; i += i & -i) tree[i] += lines;
    }
  }
}
