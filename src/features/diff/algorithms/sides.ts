/** One of two texts under comparison. Equal lines have the same id in both. */
export interface DiffSide {
  readonly ids: Int32Array;
  /** 1 for each line that has no partner in the other text. */
  readonly changed: Uint8Array;
}

/** Lines `a` up to `aEnd` of the first text and `b` up to `bEnd` of the second, counted from 0. */
export interface Box {
  a: number;
  aEnd: number;
  b: number;
  bEnd: number;
}

export interface DiffJob {
  readonly first: DiffSide;
  readonly second: DiffSide;
  /** Find the fewest changes, however long that takes. */
  readonly isMinimal: boolean;
  readonly checkInterrupt: () => void;
}

/** The box without the lines that match at its start and at its end. */
export function trimmed(first: ArrayLike<number>, second: ArrayLike<number>, { a, aEnd, b, bEnd }: Box): Box {
  const box = { a, aEnd, b, bEnd };
  for (; !isFlat(box) && first[box.a] === second[box.b]; box.b++) box.a++;
  for (; !isFlat(box) && first[box.aEnd - 1] === second[box.bEnd - 1]; box.bEnd--) box.aEnd--;
  return box;
}

/** One of the texts has no line in it. */
export const isFlat = ({ a, aEnd, b, bEnd }: Box): boolean => a === aEnd || b === bEnd;

export function markAll({ first, second }: DiffJob, { a, aEnd, b, bEnd }: Box): void {
  first.changed.fill(1, a, aEnd);
  second.changed.fill(1, b, bEnd);
}

/** Where each id occurs among some lines. */
export function placesOf(ids: Int32Array, start: number, end: number): Map<number, number[]> {
  const places = new Map<number, number[]>();
  for (let at = start; at < end; at++) if (!places.get(ids[at])?.push(at)) places.set(ids[at], [at]);
  return places;
}

/** Equal lines, from `a` on in the first text and from `b` on in the second. With a size of 0 it is a bare cut. */
export interface EqualRun {
  readonly a: number;
  readonly b: number;
  readonly size: number;
}

/** What some matches, in rising order, leave of a box. */
export function between(box: Box, matches: readonly EqualRun[]): Box[] {
  let { a, b } = box;
  return [...matches, { a: box.aEnd, b: box.bEnd, size: 0 }].map((match) => {
    const part = { a, aEnd: match.a, b, bEnd: match.b };
    [a, b] = [match.a + match.size, match.b + match.size];
    return part;
  });
}

/** Breaks a box up until nothing is left to decide. `split` gives the parts of a box that it has not settled. */
export function divide(comparison: DiffJob, whole: Box, split: (box: Box) => Box[], trims = true): void {
  const waiting = [whole];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const box = trims ? trimmed(comparison.first.ids, comparison.second.ids, next) : next;
    if (isFlat(box)) markAll(comparison, box);
    else for (const part of split(box)) waiting.push(part);
    comparison.checkInterrupt();
  }
}
