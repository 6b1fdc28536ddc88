import { addedLines, type Change } from './change.ts';
import { countBelow } from '../base/sorted.ts';
import type { Line } from './position.ts';

const NONE: readonly never[] = [];
const MAX_BLOCK = 256;

type Row<Item> = [line: Line, list: readonly Item[]];

/** Some neighbouring rows, never none. Their lines count from `base`, so that all can move at once. */
interface Block<Item> {
  base: number;
  readonly lines: number[];
  readonly lists: (readonly Item[])[];
}

/** Lists of things that are attached to lines. They lie in blocks, so that an edit need not touch each of them. */
export class LineTable<Item> {
  private readonly blocks: Block<Item>[] = [];

  get(line: Line): readonly Item[] {
    const block = this.blocks.at(this.blockFrom(line));
    if (!block) return NONE;
    const index = countBelow(block.lines, line - block.base);
    return block.lines[index] === line - block.base ? block.lists[index] : NONE;
  }

  /** The list is kept, and must not be changed afterwards. */
  set(line: Line, list: readonly Item[]): void {
    const { blocks } = this;
    if (blocks.length === 0) blocks.push({ base: 0, lines: [], lists: [] });
    const at = Math.min(this.blockFrom(line), blocks.length - 1);
    const { base, lines, lists } = blocks[at];
    const index = countBelow(lines, line - base);
    const count = Number(lines[index] === line - base);
    lines.splice(index, count, ...(list.length > 0 ? [line - base] : []));
    lists.splice(index, count, ...(list.length > 0 ? [list] : []));
    if (lines.length === 0) blocks.splice(at, 1);
    else if (lines.length > MAX_BLOCK)
      blocks.splice(at + 1, 0, { base, lines: lines.splice(MAX_BLOCK / 2), lists: lists.splice(MAX_BLOCK / 2) });
  }

  /** In order; the table must stay as it is meanwhile. */
  *between(first = 1, last = Infinity): Generator<Row<Item>> {
    for (let at = this.blockFrom(first); at < this.blocks.length; at++) {
      const { base, lines, lists } = this.blocks[at];
      for (let index = countBelow(lines, first - base); index < lines.length; index++) {
        if (base + lines[index] > last) return;
        yield [base + lines[index], lists[index]];
      }
    }
  }

  /** Moves the lists after a change, and takes out and gives those of the lines that it replaced. */
  follow(change: Change): Row<Item>[] {
    const replaced = [...this.between(change.first, change.first + change.removed.lineCount - 1)];
    for (const [line] of replaced) this.set(line, NONE);
    if (addedLines(change) !== 0) this.shiftFrom(change.first, addedLines(change));
    return replaced;
  }

  private shiftFrom(line: Line, distance: number): void {
    const { blocks } = this;
    const first = this.blockFrom(line);
    if (first === blocks.length) return;
    const { base, lines } = blocks[first];
    for (let index = countBelow(lines, line - base); index < lines.length; index++) lines[index] += distance;
    for (let at = first + 1; at < blocks.length; at++) blocks[at].base += distance;
  }

  /** The index of the first block that ends at or after `line`. */
  private blockFrom(line: Line): number {
    let low = 0;
    for (let high = this.blocks.length; low < high;) {
      const middle = (low + high) >> 1;
      const { base, lines } = this.blocks[middle];
      if (base + lines[lines.length - 1] < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
