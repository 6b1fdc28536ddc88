// The differences between two texts.
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { histogram, patience } from './algorithms/anchored.ts';
import { myers } from './algorithms/myers.ts';
import type { Side } from './algorithms/sides.ts';
import { slideChanges } from './algorithms/slide.ts';
import type { Settings } from './settings.ts';

/** The lines from `start` up to `end`, counted from 1. When there are none, `start` is the line below the gap. */
export interface HunkSpan {
  readonly start: number;
  readonly end: number;
}

export type Hunk = readonly [old: HunkSpan, fresh: HunkSpan];

export const sizeOf = ({ start, end }: HunkSpan): number => end - start;

function sidesOf(texts: readonly (readonly Bytes[])[], simplify: (line: Bytes) => Bytes): Side[] {
  const known = new Map<Bytes, number>();
  const idOf = (line: Bytes): number => known.get(line) ?? known.set(line, known.size).size - 1;
  return texts.map((lines) => ({
    ids: Int32Array.from(lines, (line) => idOf(simplify(line))),
    changed: new Uint8Array(lines.length),
  }));
}

function collect({ changed: first }: Side, { changed: second }: Side): Hunk[] {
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

const isAllBlank = (lines: readonly Bytes[], { start, end }: HunkSpan): boolean =>
  lines.slice(start - 1, end - 1).every((line) => skipBlanks(line) === line.length);

export function findHunks(
  old: readonly Bytes[],
  fresh: readonly Bytes[],
  settings: Settings,
  checkInterrupt: () => void,
): Hunk[] {
  const [first, second] = sidesOf([old, fresh], settings.simplifier);
  const name = settings.valueOf('algorithm');
  const algorithm = name === 'patience' ? patience : name === 'histogram' ? histogram : myers;
  algorithm(
    { first, second, isMinimal: name === 'minimal', checkInterrupt },
    { a: 0, aEnd: old.length, b: 0, bEnd: fresh.length },
  );
  const usesIndents = settings.has('indent-heuristic');
  slideChanges(first, second, usesIndents ? old : undefined);
  slideChanges(second, first, usesIndents ? fresh : undefined);
  const hunks = collect(first, second);
  return settings.has('iblank') ? hunks.filter(([a, b]) => !isAllBlank(old, a) || !isAllBlank(fresh, b)) : hunks;
}
