// Which bytes a change replaced.
import type { Bytes } from '../base/bytes.ts';
import type { ByteColumn, Line, Position } from './position.ts';

/** The text `from` up to `to` gave way to one that ends at `newEnd`. Only that counts in the new text. */
export interface RangeEdit {
  readonly from: Position;
  readonly to: Position;
  readonly newEnd: Position;
}

/** An edit within one line: where it starts, and how many bytes went and came. */
export interface Span {
  readonly col: ByteColumn;
  readonly removed: number;
  readonly inserted: number;
}

/** Which char a position holds on to. Text that is inserted at the position goes on the other side. */
export type Side = 'before' | 'after';

const FIELDS = 6;
const [FROM, TO, NEW_END] = [0, 2, 4];

/** Edits in rising order that do not overlap, packed as numbers. */
export class EditList {
  constructor(private readonly numbers: number[] = []) {}

  static of({ from, to, newEnd }: RangeEdit): EditList {
    return new EditList([from.line, from.col, to.line, to.col, newEnd.line, newEnd.col]);
  }

  static inLine(line: Line, col: ByteColumn, removed: number, inserted: number): EditList {
    return new EditList([line, col, line, col + removed, line, col + inserted]);
  }

  /** Nothing of the old lines lives on in the new ones. */
  static ofLines(first: Line, removed: number, inserted: number): EditList {
    return new EditList([first, 0, first + removed, 0, first + inserted, 0]);
  }

  get length(): number {
    return this.numbers.length / FIELDS;
  }

  /** Set when there is one edit, which neither removes nor adds a line break. */
  get span(): Span | undefined {
    const { numbers } = this;
    if (numbers.length !== FIELDS || numbers[TO] !== numbers[FROM] || numbers[NEW_END] !== numbers[FROM])
      return undefined;
    const col = numbers[FROM + 1];
    return { col, removed: numbers[TO + 1] - col, inserted: numbers[NEW_END + 1] - col };
  }

  /** Adds an edit after the others. */
  add(from: Position, to: Position, text: Bytes): void {
    const start = this.carry(this.length - 1, from);
    const newEnd = endOfText(start, text);
    this.numbers.push(from.line, from.col, to.line, to.col, newEnd.line, newEnd.col);
  }

  at(index: number): RangeEdit {
    return { from: this.place(index, FROM), to: this.place(index, TO), newEnd: this.place(index, NEW_END) };
  }

  *[Symbol.iterator](): Generator<RangeEdit, void> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  /** Where the new text of an edit starts. */
  newStart(index: number): Position {
    return this.carry(index - 1, this.place(index, FROM));
  }

  /** The index of the last edit that starts before a position; -1 without one. */
  lastBefore({ line, col }: Position): number {
    const { numbers } = this;
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((numbers[middle * FIELDS] - line || numbers[middle * FIELDS + 1] - col) < 0) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The new place of a position; undefined when the char on its `side` is gone. */
  map(at: Position, side: Side): Position | undefined {
    const reach = side === 'after' ? 1 : 0;
    const index = this.lastBefore({ line: at.line, col: at.col + reach });
    if (index < 0) return at;
    const to = this.place(index, TO);
    return (to.line - at.line || to.col - at.col - reach) < 0 ? this.carry(index, at) : undefined;
  }

  /** Moves a position as the end of an edit moved. */
  carry(index: number, at: Position): Position {
    if (index < 0) return at;
    const [to, newEnd] = [this.place(index, TO), this.place(index, NEW_END)];
    return { line: at.line - to.line + newEnd.line, col: at.line === to.line ? at.col - to.col + newEnd.col : at.col };
  }

  /** The edits that turn the new text into the old. */
  invert(): EditList {
    const numbers: number[] = [];
    for (let index = 0; index < this.length; index++) {
      const [start, { to, newEnd }] = [this.newStart(index), this.at(index)];
      numbers.push(start.line, start.col, newEnd.line, newEnd.col, to.line, to.col);
    }
    return new EditList(numbers);
  }

  private place(index: number, field: number): Position {
    return { line: this.numbers[index * FIELDS + field], col: this.numbers[index * FIELDS + field + 1] };
  }
}

/** Where a text that starts at `start` ends. */
export function endOfText(start: Position, text: Bytes): Position {
  let { line } = start;
  let lineStart = -start.col;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', lineStart), line++) lineStart = at + 1;
  return { line, col: text.length - lineStart };
}

/** The smallest replacement that turns one text into the other. */
export function differenceOf(before: Bytes, after: Bytes): Span {
  const shortest = Math.min(before.length, after.length);
  let [col, tail] = [0, 0];
  while (col < shortest && before[col] === after[col]) col++;
  while (col + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { col, removed: before.length - col - tail, inserted: after.length - col - tail };
}
