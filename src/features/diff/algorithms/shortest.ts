// The fewest insertions and deletions, after E. Myers, "An O(ND) Difference Algorithm and Its Variations" (1986).
// Two waves spread from opposite corners of a box, one edit at a time. Where they meet, the box splits in two.
import { uniqueChain } from './rare-lines.ts';
import {
  between,
  type Box,
  type DiffJob,
  divide,
  isFlat,
  markAll,
  type EqualRun,
  type DiffSide,
  trimmed,
} from './sides.ts';

/** The edits that each wave may spend on one box before a good split has to do for the best. */
const EFFORT = 250;

/** How far a number of edits gets from one corner of a box. It counts lines from that corner. */
class Wave {
  /** For each diagonal, which is lines of the first text less lines of the second: the most lines of the first. */
  private readonly reach: Int32Array;
  private readonly zero: number;
  private low = 0;
  private high = 0;
  private width = 0;
  private height = 0;
  private a = 0;
  private b = 0;

  constructor(
    private readonly first: Int32Array,
    private readonly second: Int32Array,
    private readonly step: 1 | -1,
  ) {
    this.reach = new Int32Array(first.length + second.length + 1);
    this.zero = second.length;
  }

  /** The lines in the box's corners must differ. */
  start({ a, aEnd, b, bEnd }: Box): void {
    [this.width, this.height] = [aEnd - a, bEnd - b];
    [this.a, this.b] = this.step > 0 ? [a, b] : [aEnd - 1, bEnd - 1];
    this.low = this.high = this.reach[this.zero] = 0;
  }

  /** Spends one more edit. */
  spread(): void {
    const { reach, zero, low, high, width, height, first, second, a, b, step } = this;
    this.low += low > -height ? -1 : 1;
    this.high += high < width ? 1 : -1;
    for (let diagonal = this.low; diagonal <= this.high; diagonal += 2) {
      const byDeleting = diagonal > low ? reach[zero + diagonal - 1] + 1 : 0;
      const byInserting = diagonal < high ? reach[zero + diagonal + 1] : 0;
      const limit = Math.min(width, height + diagonal);
      let x = Math.min(limit, Math.max(byDeleting, byInserting));
      while (x < limit && first[a + step * x] === second[b + step * (x - diagonal)]) x++;
      reach[zero + diagonal] = x;
    }
  }

  /** The point at which this wave has run into the other; of several, the one with the most deletions above it. */
  meeting(other: Wave): EqualRun | undefined {
    const { reach, zero, width, step } = this;
    const skew = width - this.height;
    if ((skew - this.low - other.low) % 2 !== 0) return undefined;
    const [low, high] = [Math.max(this.low, skew - other.high), Math.min(this.high, skew - other.low)];
    for (let diagonal = step > 0 ? high : low; diagonal >= low && diagonal <= high; diagonal -= 2 * step) {
      if (reach[zero + diagonal] + other.reach[zero + skew - diagonal] >= width) return this.pointOn(diagonal);
    }
    return undefined;
  }

  /** The point with the most lines behind it. */
  tip(): EqualRun {
    const passed = (diagonal: number): number => 2 * this.reach[this.zero + diagonal] - diagonal;
    let best = this.low;
    for (let diagonal = best; diagonal <= this.high; diagonal += 2)
      if (passed(diagonal) > passed(best)) best = diagonal;
    return this.pointOn(best);
  }

  private pointOn(diagonal: number): EqualRun {
    const x = this.reach[this.zero + diagonal];
    const y = x - diagonal;
    return this.step > 0
      ? { a: this.a + x, b: this.b + y, size: 0 }
      : { a: this.a + 1 - x, b: this.b + 1 - y, size: 0 };
  }
}

function search(comparison: DiffJob): void {
  const { first, second, isMinimal, checkInterrupt } = comparison;
  const [down, up] = [new Wave(first.ids, second.ids, 1), new Wave(first.ids, second.ids, -1)];
  let barren: Box | undefined;
  const split = (box: Box): EqualRun[] => {
    down.start(box);
    up.start(box);
    for (let edits = 0; edits < 2 * EFFORT || isMinimal; edits++) {
      const [wave, other] = edits % 2 === 0 ? [down, up] : [up, down];
      wave.spread();
      const point = wave.meeting(other);
      if (point) return [point];
      checkInterrupt();
    }
    const chain = barren && box.a >= barren.a && box.aEnd <= barren.aEnd ? undefined : uniqueChain(comparison, box);
    if (chain?.length === 0) barren = box;
    return chain?.length ? chain : [down.tip()];
  };
  divide(comparison, { a: 0, aEnd: first.ids.length, b: 0, bEnd: second.ids.length }, (box) =>
    between(box, split(box)),
  );
}

/** The places of the lines from `start` up to `end` that have an equal among `others`. */
function placesWithPartner({ ids }: DiffSide, start: number, end: number, others: Int32Array): number[] {
  const present = new Set(others);
  const places: number[] = [];
  for (let at = start; at < end; at++) if (present.has(ids[at])) places.push(at);
  return places;
}

/** Lines that only one text has are changed in any case, so the search does not see them. */
export function shortestEdit(comparison: DiffJob, whole: Box): void {
  const { first, second } = comparison;
  const box = trimmed(first.ids, second.ids, whole);
  markAll(comparison, box);
  if (isFlat(box)) return;
  const places = [
    placesWithPartner(first, box.a, box.aEnd, second.ids.subarray(whole.b, whole.bEnd)),
    placesWithPartner(second, box.b, box.bEnd, first.ids.subarray(whole.a, whole.aEnd)),
  ];
  const sides = [first, second];
  const thinned = sides.map(({ ids }, i) => ({
    ids: Int32Array.from(places[i], (at) => ids[at]),
    changed: new Uint8Array(places[i].length),
  }));
  search({ ...comparison, first: thinned[0], second: thinned[1] });
  sides.forEach(({ changed }, i) => places[i].forEach((at, index) => (changed[at] = thinned[i].changed[index])));
}
