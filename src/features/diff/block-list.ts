// The blocks of lines in which buffers differ, kept so that an edit costs nothing for the blocks far from it.
import type { HunkSpan } from './hunks.ts';

/** One span for each buffer. */
export type DiffBlock = readonly HunkSpan[];

export interface BlockEntry {
  readonly spans: DiffBlock;
  /** For "iblank": it is not shown, but still tells which lines belong together. */
  readonly isIgnored: boolean;
}

const shifted = ({ spans, isIgnored }: BlockEntry, by: readonly number[], sign: number): BlockEntry => ({
  spans: spans.map(({ start, end }, side) => ({ start: start + sign * by[side], end: end + sign * by[side] })),
  isIgnored,
});

/** Two stacks that meet at the last edit. The lower one counts lines from the ends of the buffers. */
export class BlockList {
  private readonly above: BlockEntry[] = [];
  private readonly below: BlockEntry[] = [];

  constructor(public lineCounts: readonly number[]) {}

  get length(): number {
    return this.above.length + this.below.length;
  }

  /** Those that are shown. */
  get all(): DiffBlock[] {
    const entries = this.above.concat(this.below.map((entry) => shifted(entry, this.lineCounts, 1)).reverse());
    return entries.filter(({ isIgnored }) => !isIgnored).map(({ spans }) => spans);
  }

  entry(index: number): BlockEntry | undefined {
    if (index < this.above.length) return this.above[index];
    return index < this.length ? shifted(this.below[this.length - 1 - index], this.lineCounts, 1) : undefined;
  }

  /** The index of the first block that holds a line, ends just above it, or lies below it. */
  indexAt(side: number, line: number): number {
    const { above, below, length } = this;
    let [low, high] = [0, length];
    while (low < high) {
      const at = (low + high) >> 1;
      const end =
        at < above.length ? above[at].spans[side].end : below[length - 1 - at].spans[side].end + this.lineCounts[side];
      if (end < line) low = at + 1;
      else high = at;
    }
    return low;
  }

  /** Like `indexAt`, among the blocks that are shown and start no lower than `limit`. */
  near(side: number, line: number, limit = Infinity): DiffBlock | undefined {
    for (let index = this.indexAt(side, line); ; index++) {
      const entry = this.entry(index);
      if (!entry || entry.spans[side].start > limit) return undefined;
      if (!entry.isIgnored) return entry.spans;
    }
  }

  /** Replaces the blocks `from` up to `to`. Those below keep their distance from the ends of the buffers. */
  replace(from: number, to: number, entries: readonly BlockEntry[], lineCounts: readonly number[]): void {
    const { above, below } = this;
    for (const entry of above.splice(to).reverse()) below.push(shifted(entry, this.lineCounts, -1));
    for (const entry of below.splice(this.length - to).reverse()) above.push(shifted(entry, this.lineCounts, 1));
    above.length = from;
    for (const entry of entries) above.push(entry);
    this.lineCounts = lineCounts;
  }
}
