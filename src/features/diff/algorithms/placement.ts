// A run of changed lines can roll one line down when its first line equals the one below it, and likewise up.
// All those places give equally short differences; this picks the one that reads best.
import { type Bytes, skipBlanks } from '../../../base/bytes.ts';
import type { DiffSide } from './sides.ts';

/** The changed lines of a text by gap: gap `n` lies below `n` unchanged lines, and so faces gap `n` of the other text. */
function gapSizes({ changed }: DiffSide): number[] {
  const sizes = [0];
  for (const isChanged of changed) {
    if (isChanged) sizes[sizes.length - 1]++;
    else sizes.push(0);
  }
  return sizes;
}

/** How far a run is moved from its lowest place for the sake of indents, and how far a cut looks for text. */
const SIGHT = 60;

const isBlankLine = (line: Bytes | undefined): boolean => line !== undefined && skipBlanks(line) === line.length;

function indentOf(line: Bytes): number {
  let width = 0;
  for (let col = 0, end = skipBlanks(line); col < end; col++) width += line[col] === '\t' ? 8 - (width % 8) : 1;
  return width;
}

/** What speaks against a cut above a line: the depth of the text that follows, and less so, what it parts. */
function flawsOfCut(lines: readonly Bytes[], at: number): [depth: number, roughness: number] {
  let [above, below] = [at - 1, at];
  while (at - above < SIGHT && isBlankLine(lines[above])) above--;
  while (below - at < SIGHT && isBlankLine(lines[below])) below++;
  if (below >= lines.length) return [-1, 2];
  const depth = indentOf(lines[below]);
  if (below > at) return [depth, 1];
  if (above < at - 1) return [depth, 0];
  return [depth, above >= 0 && indentOf(lines[above]) > depth ? 4 : 3];
}

/** By how many lines, up to `room`, a run had best move up. */
function riseByIndent(lines: readonly Bytes[], start: number, size: number, room: number): number {
  let best = { rise: 0, depth: Infinity, roughness: 0 };
  for (let rise = 0; rise <= Math.min(room, size + 1, SIGHT); rise++) {
    const [top, bottom] = [flawsOfCut(lines, start - rise), flawsOfCut(lines, start - rise + size)];
    const [depth, roughness] = [top[0] + bottom[0], top[1] + bottom[1]];
    if ((depth - best.depth || roughness - best.roughness) < 0) best = { rise, depth, roughness };
  }
  return best.rise;
}

/** Runs that can touch become one. Each then faces a change of the other text, or suits the indents of `lines`, or lies low. */
export function placeRuns(side: DiffSide, other: DiffSide, lines: readonly Bytes[] | undefined): void {
  const { ids, changed } = side;
  const [sizes, facing] = [gapSizes(side), gapSizes(other)];
  let [gap, start] = [0, 0];
  const canRoll = (step: 1 | -1): boolean => {
    const top = step > 0 ? start : start - 1;
    return top >= 0 && top + sizes[gap] < ids.length && ids[top] === ids[top + sizes[gap]];
  };
  const roll = (step: 1 | -1): void => {
    start += step > 0 ? 1 : -1 - sizes[gap - 1];
    sizes[gap + step] += sizes[gap];
    sizes[gap] = 0;
    gap += step;
  };
  for (; gap < sizes.length; start += sizes[gap++] + 1) {
    if (sizes[gap] === 0) continue;
    let [size, highest] = [0, gap];
    while (size < sizes[gap]) {
      while (canRoll(-1)) roll(-1);
      [size, highest] = [sizes[gap], gap];
      while (canRoll(1)) roll(1);
    }
    let rise = facing
      .slice(highest, gap + 1)
      .reverse()
      .findIndex(Boolean);
    if (rise < 0) rise = lines ? riseByIndent(lines, start, size, gap - highest) : 0;
    while (rise-- > 0) roll(-1);
  }
  changed.fill(0);
  sizes.reduce((at, size) => (size > 0 && changed.fill(1, at, at + size), at + size + 1), 0);
}
