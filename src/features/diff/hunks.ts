// The differences between two texts.
import type { Bytes } from '../../base/bytes.ts';
import { placeRuns } from './algorithms/placement.ts';
import { rarestRun, uniqueChain } from './algorithms/rare-lines.ts';
import { shortestEdit } from './algorithms/shortest.ts';
import { between, type Box, type DiffJob, divide, type EqualRun, type DiffSide } from './algorithms/sides.ts';
import type { Settings } from './settings.ts';

/** The lines from `start` up to `end`, counted from 1. When there are none, `start` is the line below the gap. */
export interface HunkSpan {
  readonly start: number;
  readonly end: number;
}

export type Hunk = readonly [old: HunkSpan, fresh: HunkSpan];

export const sizeOf = ({ start, end }: HunkSpan): number => end - start;

function sidesOf(texts: readonly (readonly Bytes[])[], simplify: (line: Bytes) => Bytes): DiffSide[] {
  const known = new Map<Bytes, number>();
  const idOf = (line: Bytes): number => known.get(line) ?? known.set(line, known.size).size - 1;
  return texts.map((lines) => ({
    ids: Int32Array.from(lines, (line) => idOf(simplify(line))),
    changed: new Uint8Array(lines.length),
  }));
}

function collect({ changed: first }: DiffSide, { changed: second }: DiffSide): Hunk[] {
  const hunks: Hunk[] = [];
  for (let a = 0, b = 0; a < first.length || b < second.length; a++, b++) {
    const [startA, startB] = [a, b];
    while (first[a]) a++;
    while (second[b]) b++;
    if (a > startA || b > startB)
      hunks.push([
        { start: startA + 1, end: a + 1 },
        { start: startB + 1, end: b + 1 },
      ]);
  }
  return hunks;
}

type MatchFinder = (comparison: DiffJob, box: Box) => EqualRun[];

/** Lopsided splits read the same lines again and again; this many times is enough. */
const MOST_READINGS = 40;

/** Takes the matches of `find` for granted, and looks for more between them. What has none gets the shortest edit. */
function anchorOn(find: MatchFinder, comparison: DiffJob, whole: Box): void {
  let allowance = MOST_READINGS * (whole.aEnd + whole.bEnd + 1000);
  const split = (box: Box): Box[] => {
    allowance -= box.aEnd - box.a + box.bEnd - box.b;
    const matches = allowance > 0 ? find(comparison, box) : [];
    if (matches.length > 0) return between(box, matches);
    shortestEdit(comparison, box);
    return [];
  };
  divide(comparison, whole, split, false);
}

/** Leaves "iblank" to the caller. */
export function findHunks(
  old: readonly Bytes[],
  fresh: readonly Bytes[],
  settings: Settings,
  checkInterrupt: () => void,
): Hunk[] {
  const [first, second] = sidesOf([old, fresh], settings.simplifier);
  const name = settings.valueOf('algorithm');
  const comparison = { first, second, isMinimal: name === 'minimal', checkInterrupt };
  const whole = { a: 0, aEnd: old.length, b: 0, bEnd: fresh.length };
  if (name === 'patience') anchorOn(uniqueChain, comparison, whole);
  else if (name === 'histogram') anchorOn(rarestRun, comparison, whole);
  else shortestEdit(comparison, whole);
  const usesIndents = settings.has('indent-heuristic');
  placeRuns(first, second, usesIndents ? old : undefined);
  placeRuns(second, first, usesIndents ? fresh : undefined);
  return collect(first, second);
}
