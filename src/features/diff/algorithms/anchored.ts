// Two algorithms that first pair up rare lines, and then work on what lies between those.
import { myers } from './myers.ts';
import { type Box, type Comparison, isFlat, markAll, placesOf, trimmed } from './sides.ts';

/** Cuts a box into the boxes between its anchors; undefined when it has none. */
type Divider = (comparison: Comparison, box: Box) => Box[] | undefined;

const dividing =
  (divide: Divider) =>
  (comparison: Comparison, whole: Box): void => {
    const boxes = [whole];
    for (let box; (box = boxes.pop());) {
      comparison.checkInterrupt();
      if (isFlat(box)) {
        markAll(comparison, box);
        continue;
      }
      const parts = divide(comparison, box);
      if (parts) for (const part of parts) boxes.push(part);
      else myers(comparison, box);
    }
  };

interface Anchor {
  readonly a: number;
  readonly b: number;
  before?: Anchor;
}

/** The longest run of anchors that is in order in the second text too. */
function longestChain(anchors: readonly Anchor[]): Anchor[] {
  const ends: Anchor[] = [];
  for (const anchor of anchors) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].b > anchor.b) high = middle;
      else low = middle + 1;
    }
    anchor.before = ends[low - 1];
    ends[low] = anchor;
  }
  const chain = [];
  for (let anchor = ends.at(-1); anchor; anchor = anchor.before) chain.push(anchor);
  return chain.reverse();
}

/** Anchors on the lines that occur once in each text. */
export const patience = dividing(({ first, second }, box) => {
  const inSecond = placesOf(second.ids, box.b, box.bEnd);
  const unique = [...placesOf(first.ids, box.a, box.aEnd)].filter(
    ([id, places]) => places.length === 1 && inSecond.get(id)?.length === 1,
  );
  const chain = longestChain(unique.map(([id, [a]]) => ({ a, b: inSecond.get(id)?.[0] ?? 0 })));
  if (chain.length === 0) return undefined;
  return [...chain, { a: box.aEnd, b: box.bEnd }].map((anchor, i) => {
    const gap = {
      a: i === 0 ? box.a : chain[i - 1].a + 1,
      aEnd: anchor.a,
      b: i === 0 ? box.b : chain[i - 1].b + 1,
      bEnd: anchor.b,
    };
    return trimmed(first.ids, second.ids, gap);
  });
});

const MOST_REPEATS = 64;

/** The run of matching lines around one pair. */
function runAround({ first, second }: Comparison, box: Box, a: number, b: number): Box {
  const run = { a, aEnd: a + 1, b, bEnd: b + 1 };
  for (; run.a > box.a && run.b > box.b && first.ids[run.a - 1] === second.ids[run.b - 1]; run.b--) run.a--;
  for (; run.aEnd < box.aEnd && run.bEnd < box.bEnd && first.ids[run.aEnd] === second.ids[run.bEnd]; run.bEnd++)
    run.aEnd++;
  return run;
}

/** Anchors on the longest run of matching lines among those that hold the rarest line. */
export const histogram = dividing((comparison, box) => {
  const { first, second } = comparison;
  const inFirst = placesOf(first.ids, box.a, box.aEnd);
  let best: Box | undefined;
  let rarity = MOST_REPEATS;
  for (let b = box.b, next = b + 1; b < box.bEnd; b = next++) {
    const places = inFirst.get(second.ids[b]) ?? [];
    for (const a of places.length <= rarity ? places : []) {
      const run = runAround(comparison, box, a, b);
      const repeats = first.ids
        .subarray(run.a, run.aEnd)
        .reduce((least, id) => Math.min(least, inFirst.get(id)?.length ?? 0), rarity + 1);
      if (!best || repeats < rarity || run.aEnd - run.a > best.aEnd - best.a) [best, rarity] = [run, repeats];
      next = Math.max(next, run.bEnd);
    }
  }
  return (
    best && [
      { ...box, aEnd: best.a, bEnd: best.b },
      { ...box, a: best.aEnd, b: best.bEnd },
    ]
  );
});
