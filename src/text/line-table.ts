import { addedLines, type Change } from './change.ts';

const NONE: readonly never[] = [];

/**
 * Lists of things that are attached to lines. When lines come or go, the numbers after them are not rewritten:
 * all from `gap` on are off by `offset`, so a run of edits near one place costs the same however many lists follow.
 */
export class LineTable<Item> {
  private readonly lines: number[] = [];
  private readonly lists: (readonly Item[])[] = [];
  private gap = 0;
  private offset = 0;

  get(line: number): readonly Item[] {
    const index = this.indexOf(line);
    return this.lineAt(index) === line ? this.lists[index] : NONE;
  }

  /** The list is kept, and must not be changed afterwards. */
  set(line: number, list: readonly Item[]): void {
    const index = this.indexOf(line);
    const count = Number(this.lineAt(index) === line);
    if (count === 0 && list.length === 0) return;
    this.moveGap(index);
    this.lines.splice(index, count, ...(list.length > 0 ? [line - this.offset] : []));
    this.lists.splice(index, count, ...(list.length > 0 ? [list] : []));
  }

  /** In order; the table must stay as it is meanwhile. */
  *between(first = 1, last = Infinity): Generator<[line: number, list: readonly Item[]]> {
    for (let index = this.indexOf(first); this.lineAt(index) <= last; index++)
      yield [this.lineAt(index), this.lists[index]];
  }

  /** Moves the lists after a change, and takes out and gives those of the lines that it replaced. */
  follow(change: Change): [line: number, list: readonly Item[]][] {
    const replaced = [...this.between(change.first, change.first + change.removed.lineCount - 1)];
    const index = this.indexOf(change.first);
    this.moveGap(index);
    this.lines.splice(index, replaced.length);
    this.lists.splice(index, replaced.length);
    this.offset += addedLines(change);
    return replaced;
  }

  /** NaN past the end. */
  private lineAt(index: number): number {
    return this.lines[index] + (index >= this.gap ? this.offset : 0);
  }

  private indexOf(line: number): number {
    let low = 0;
    for (let high = this.lines.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.lineAt(middle) < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private moveGap(index: number): void {
    if (this.offset === 0) this.gap = index;
    while (this.gap < index) this.lines[this.gap++] += this.offset;
    while (this.gap > index) this.lines[--this.gap] -= this.offset;
  }
}
