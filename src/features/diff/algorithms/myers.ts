// Myers' algorithm in linear space. Ties are broken as in git and Vim, so that the same lines come out as changed.
import { type Box, type Comparison, isFlat, placesOf, type Side, trimmed } from './sides.ts';

/** A power of two near the square root. */
const roughRoot = (count: number): number => 2 ** Math.ceil((32 - Math.clz32(count)) / 2);

const UNMATCHED = 0;
const USEFUL = 1;
const COMMON = 2;
const NEIGHBOURHOOD = 100;

/** A line like `}` in the middle of lines that match nothing would only cut one change into several. */
function isLostAmongUnmatched(kinds: Uint8Array, at: number): boolean {
  let [unmatched, common] = [0, 2];
  for (const step of [-1, 1]) {
    const before = unmatched;
    for (let i = at + step; Math.abs(i - at) <= NEIGHBOURHOOD && (kinds[i] ?? USEFUL) !== USEFUL; i += step) {
      if (kinds[i] === UNMATCHED) unmatched++;
      else common++;
    }
    if (unmatched === before) return false;
  }
  return common * 3 < unmatched;
}

/** Marks the lines that cannot be worth matching, and gives the numbers of the others. */
function candidates(side: Side, start: number, end: number, total: number, inOther: Map<number, number[]>): number[] {
  const many = Math.min(roughRoot(total), 1024);
  const kinds = Uint8Array.from(side.ids.subarray(start, end), (id) => {
    const count = inOther.get(id)?.length ?? 0;
    return count === 0 ? UNMATCHED : count >= many ? COMMON : USEFUL;
  });
  const kept: number[] = [];
  kinds.forEach((kind, i) => {
    if (kind === USEFUL || (kind === COMMON && !isLostAmongUnmatched(kinds, i))) kept.push(start + i);
    else side.changed[start + i] = 1;
  });
  return kept;
}

/** The diagonals that a search from one corner has reached; a diagonal is `a - b`. */
interface Front {
  low: number;
  high: number;
}

const FAR = 2 ** 30;

/** Searches from two corners of a box at once, until the paths meet. */
class Search {
  /** How far along the first text each diagonal has come. */
  private readonly ahead: Int32Array;
  private readonly behind: Int32Array;
  private readonly zero: number;
  private readonly patience: number;

  constructor(
    private readonly first: readonly number[],
    private readonly second: readonly number[],
    private readonly comparison: Comparison,
  ) {
    const diagonals = first.length + second.length + 3;
    this.ahead = new Int32Array(diagonals);
    this.behind = new Int32Array(diagonals);
    this.zero = second.length + 1;
    this.patience = comparison.isMinimal ? Infinity : Math.max(256, roughRoot(diagonals));
  }

  /** A point on a shortest path through the box, or after too long a search the farthest point reached. */
  middleOf(box: Box): [a: number, b: number] {
    const forward = { low: box.a - box.b, high: box.a - box.b };
    const backward = { low: box.aEnd - box.bEnd, high: box.aEnd - box.bEnd };
    const isOdd = (forward.low - backward.low) % 2 !== 0;
    this.ahead[this.zero + forward.low] = box.a;
    this.behind[this.zero + backward.low] = box.aEnd;
    for (let cost = 1; ; cost++) {
      const met = this.advance(box, forward, isOdd && backward) ?? this.retreat(box, backward, !isOdd && forward);
      if (met) return met;
      if (cost >= this.patience) return this.farthest(box, forward);
      this.comparison.checkInterrupt();
    }
  }

  private widen({ a, aEnd, b, bEnd }: Box, front: Front, reach: Int32Array, wall: number): void {
    if (front.low > a - bEnd) reach[this.zero + --front.low - 1] = wall;
    else front.low++;
    if (front.high < aEnd - b) reach[this.zero + ++front.high + 1] = wall;
    else front.high--;
  }

  private advance(box: Box, front: Front, other: Front | false): [number, number] | undefined {
    const { ahead, behind, zero, first, second } = this;
    this.widen(box, front, ahead, -1);
    for (let d = front.high; d >= front.low; d -= 2) {
      let a = Math.max(ahead[zero + d - 1] + 1, ahead[zero + d + 1]);
      while (a < box.aEnd && a - d < box.bEnd && first[a] === second[a - d]) a++;
      ahead[zero + d] = a;
      if (other && d >= other.low && d <= other.high && behind[zero + d] <= a) return [a, a - d];
    }
    return undefined;
  }

  private retreat(box: Box, front: Front, other: Front | false): [number, number] | undefined {
    const { ahead, behind, zero, first, second } = this;
    this.widen(box, front, behind, FAR);
    for (let d = front.high; d >= front.low; d -= 2) {
      let a = Math.min(behind[zero + d - 1], behind[zero + d + 1] - 1);
      while (a > box.a && a - d > box.b && first[a - 1] === second[a - d - 1]) a--;
      behind[zero + d] = a;
      if (other && d >= other.low && d <= other.high && a <= ahead[zero + d]) return [a, a - d];
    }
    return undefined;
  }

  private farthest(box: Box, front: Front): [number, number] {
    let best: [number, number] = [box.a + 1, box.b];
    for (let d = front.high; d >= front.low; d -= 2) {
      const a = Math.min(this.ahead[this.zero + d], box.aEnd, box.bEnd + d);
      if (2 * a - d > best[0] + best[1] && 2 * a - d < box.aEnd + box.bEnd) best = [a, a - d];
    }
    return best;
  }
}

export function myers(comparison: Comparison, whole: Box): void {
  const { first, second } = comparison;
  const { a, aEnd, b, bEnd } = trimmed(first.ids, second.ids, whole);
  const firstLines = candidates(first, a, aEnd, whole.aEnd - whole.a, placesOf(second.ids, whole.b, whole.bEnd));
  const secondLines = candidates(second, b, bEnd, whole.bEnd - whole.b, placesOf(first.ids, whole.a, whole.aEnd));
  const [firstIds, secondIds] = [
    firstLines.map((line) => first.ids[line]),
    secondLines.map((line) => second.ids[line]),
  ];
  const search = new Search(firstIds, secondIds, comparison);
  const boxes = [{ a: 0, aEnd: firstIds.length, b: 0, bEnd: secondIds.length }];
  for (let next; (next = boxes.pop());) {
    const box = trimmed(firstIds, secondIds, next);
    if (isFlat(box)) {
      for (let i = box.a; i < box.aEnd; i++) first.changed[firstLines[i]] = 1;
      for (let i = box.b; i < box.bEnd; i++) second.changed[secondLines[i]] = 1;
    } else {
      const [middleA, middleB] = search.middleOf(box);
      boxes.push({ ...box, aEnd: middleA, bEnd: middleB }, { ...box, a: middleA, b: middleB });
    }
  }
}
