// A line that is rare in both texts most likely is the same line. Two ways to find matches by that.
import { type Box, type DiffJob, type EqualRun, placesOf } from './sides.ts';

/** The longest series in which `b` rises, found by laying out a game of patience. */
function longestRising(matches: readonly EqualRun[]): EqualRun[] {
  const tops: number[] = [];
  const before = matches.map(({ b }, index) => {
    let [low, high] = [0, tops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (matches[tops[middle]].b < b) low = middle + 1;
      else high = middle;
    }
    tops[low] = index;
    return low > 0 ? tops[low - 1] : -1;
  });
  const series: EqualRun[] = [];
  for (let index = tops.at(-1) ?? -1; index >= 0; index = before[index]) series.push(matches[index]);
  return series.reverse();
}

/** Bram Cohen's patience diff: as many as keep their order of the lines that each text has once. */
export function uniqueChain({ first, second }: DiffJob, box: Box): EqualRun[] {
  const inSecond = placesOf(second.ids, box.b, box.bEnd);
  const pairs: EqualRun[] = [];
  for (const [id, places] of placesOf(first.ids, box.a, box.aEnd)) {
    const partners = inSecond.get(id);
    if (places.length === 1 && partners?.length === 1) pairs.push({ a: places[0], b: partners[0], size: 1 });
  }
  return longestRising(pairs);
}

/** A line that is repeated more often tells nothing, and trying all its places would be slow. */
const TOO_COMMON = 50;

/** Histogram diff: one run of equal lines, which holds as rare a line as can be and is long. */
export function rarestRun({ first, second }: DiffJob, box: Box): EqualRun[] {
  const places = placesOf(first.ids, box.a, box.aEnd);
  const repeats = first.ids.subarray(box.a, box.aEnd).map((id) => places.get(id)?.length ?? 0);
  const runThrough = (a: number, b: number): EqualRun => {
    let size = 1;
    for (; a > box.a && b > box.b && first.ids[a - 1] === second.ids[b - 1]; size++) [a, b] = [a - 1, b - 1];
    while (a + size < box.aEnd && b + size < box.bEnd && first.ids[a + size] === second.ids[b + size]) size++;
    return { a, b, size };
  };
  let best: EqualRun | undefined;
  let fewest = TOO_COMMON;
  for (let b = box.b; b < box.bEnd;) {
    const partners = places.get(second.ids[b]) ?? [];
    const runs = partners.length > fewest ? [] : partners.map((a) => runThrough(a, b));
    b++;
    for (const run of runs) {
      const rarity = repeats.subarray(run.a - box.a, run.a - box.a + run.size).reduce((x, y) => Math.min(x, y));
      if (!best || rarity < fewest || run.size > best.size) [best, fewest] = [run, rarity];
      b = Math.max(b, run.b + run.size);
    }
  }
  return best ? [best] : [];
}
