// Which lines came and went in a change that stands for many. To follow it is to follow each of those in turn.
import type { Line } from './position.ts';

/**
 * What becomes of a place whose line is deleted: it is lost ('drop'), goes to the line after the deleted ones ('clamp')
 * or to the one before them ('above'), or keeps its number ('stay').
 */
export type OnDelete = 'drop' | 'clamp' | 'above' | 'stay';

/**
 * Marks follow the line breaks that come and go only with 'splits'. With 'substitution' the new lines of a step come
 * before its old ones go, and `:global` and undo take the last part of a split line for the line itself.
 */
export type EditStyle = 'lines' | 'splits' | 'substitution';

const FIELDS = 3;
const [AT, REMOVED, GROWTH] = [0, 1, 2];

/** Steps in rising order. Each puts some new lines, or none, in the place of some lines of the old text, or none. */
export class LineMoves {
  length = 0;
  /** How many lines only lie between the edits. Undo does not count them. */
  untouched = 0;
  /** Says where a deleted line lives on, as after `:move`. */
  movedTo: ((line: Line) => Line | undefined) | undefined = undefined;
  /** For each step: its line, how many it deletes, and how many the text has grown by after it. */
  private numbers = new Int32Array(2 * FIELDS);

  constructor(readonly style: EditStyle = 'lines') {}

  get isSubstitution(): boolean {
    return this.style === 'substitution';
  }

  /** The deletion of lines that live on elsewhere. */
  static away(first: Line, count: number, movedTo: (line: Line) => Line | undefined): LineMoves {
    const moves = new LineMoves().add(first, 0, count);
    moves.movedTo = movedTo;
    return moves;
  }

  get growth(): number {
    return this.growthBefore(this.length);
  }

  add(at: Line, inserted: number, removed: number): this {
    const { growth } = this;
    const last = (this.length - 1) * FIELDS;
    const joinsLast = last >= 0 && this.numbers[last + AT] === at && (removed === 0 || this.isSubstitution);
    if (!joinsLast) this.length++;
    const index = (this.length - 1) * FIELDS;
    if (index === this.numbers.length) {
      const larger = new Int32Array(2 * index);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[index + AT] = at;
    this.numbers[index + REMOVED] = removed;
    this.numbers[index + GROWTH] = growth + inserted - removed;
    return this;
  }

  /** The number that a line has after all the steps. */
  map(start: Line, onDelete: OnDelete): Line | undefined {
    const { numbers, length } = this;
    let line = start;
    let step = this.stepsUpTo(line) - 1;
    while (step >= 0) {
      const [at, removed] = [numbers[step * FIELDS + AT], numbers[step * FIELDS + REMOVED]];
      if (line < at + removed) {
        const moved = this.movedTo?.(line);
        if (moved !== undefined || onDelete === 'drop') return moved;
        // The new lines of `:substitute` come before the old ones go.
        const skipped = this.isSubstitution ? this.insertedBy(step) : 0;
        const fallen = (onDelete === 'stay' ? line : at) + skipped;
        if (onDelete === 'above') return Math.max(1, fallen - 1 + this.growthBefore(step));
        if (fallen < at + this.insertedBy(step)) return fallen + this.growthBefore(step);
        // It has fallen on a later line, which a later step may delete too.
        line = fallen - this.insertedBy(step) + removed;
        const last = line === at + removed ? this.lastAtSamePlace(step) : step;
        if (last > step) [step, line] = [last - 1, numbers[last * FIELDS + AT]];
      }
      if (step + 1 === length || numbers[(step + 1) * FIELDS + AT] > line) break;
      step++;
    }
    return line + this.growthBefore(step + 1);
  }

  /** How many lines were added right below a line. */
  addedBelow(line: Line): number {
    const step = this.stepsUpTo(line + 1) - 1;
    return step >= 0 && this.numbers[step * FIELDS + AT] === line + 1 ? this.insertedBy(step) : 0;
  }

  invert(): LineMoves {
    const back = new LineMoves();
    back.untouched = this.untouched;
    for (let step = 0, end = 0; step < this.length; step++) {
      const [inserted, removed] = [this.insertedBy(step), this.numbers[step * FIELDS + REMOVED]];
      const below = this.numbers[step * FIELDS + AT] + this.growthBefore(step);
      // Of a line that `:substitute` has split, undo keeps the last part.
      const at = this.isSubstitution && removed === 0 && below > end ? below - 1 : below;
      back.add(at, removed, inserted);
      end = at + inserted;
    }
    return back;
  }

  private growthBefore(step: number): number {
    return step === 0 ? 0 : this.numbers[(step - 1) * FIELDS + GROWTH];
  }

  private insertedBy(step: number): number {
    return this.growthBefore(step + 1) - this.growthBefore(step) + this.numbers[step * FIELDS + REMOVED];
  }

  /** The last step that comes to the same line of the new text, as when line after line is deleted. */
  private lastAtSamePlace(step: number): number {
    const placeOf = (each: number): Line => this.numbers[each * FIELDS + AT] + this.growthBefore(each);
    let low = step;
    for (let high = this.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (placeOf(middle) === placeOf(step)) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** How many steps are at or above a line. */
  private stepsUpTo(line: Line): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.numbers[middle * FIELDS + AT] <= line) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
