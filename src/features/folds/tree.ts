// A window's folds as a tree, and how it follows the text.
import type { LineSwap } from '../../editor/closed-folds.ts';
import { addedLines } from '../../text/change.ts';
import { Mover } from '../../text/anchors.ts';

/** With 'level', 'foldlevel' decides for this fold and all those inside it. */
export type FoldState = 'open' | 'closed' | 'level';

export interface Fold {
  first: number;
  last: number;
  state: FoldState;
  /** In order, and never overlapping. */
  children: Fold[];
}

/** The index of the first fold that ends at or after `line`. */
export function indexFrom(folds: readonly Fold[], line: number): number {
  let [low, high] = [0, folds.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (folds[middle].last < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function foldAt(folds: readonly Fold[], line: number): Fold | undefined {
  const fold: Fold | undefined = folds[indexFrom(folds, line)];
  return fold && fold.first <= line ? fold : undefined;
}

/** The folds that hold a line, the outermost first. */
export function pathTo(folds: readonly Fold[], line: number): Fold[] {
  const path: Fold[] = [];
  for (let fold = foldAt(folds, line); fold; fold = foldAt(fold.children, line)) path.push(fold);
  return path;
}

export const depthOf = (folds: readonly Fold[]): number =>
  folds.reduce((deepest, fold) => Math.max(deepest, 1 + depthOf(fold.children)), 0);

export const copyOf = (folds: readonly Fold[]): Fold[] =>
  folds.map((fold) => ({ ...fold, children: copyOf(fold.children) }));

/** The new ends of a fold that the change cuts into; undefined when none of its lines is left. */
function mappedEnds({ first, last }: Fold, mover: Mover): [number, number] | undefined {
  let [top, bottom] = [first, last];
  while (top <= bottom && mover.line(top, 'drop') === undefined) top++;
  while (top <= bottom && mover.line(bottom, 'drop') === undefined) bottom--;
  if (top > bottom) return undefined;
  const ends = [top, bottom].map((line) => mover.line(line, 'stay'));
  return [ends[0], Math.max(...ends, mover.line(last, 'above'))];
}

/** Lines that were joined may have brought their folds into one another. */
function inOrder(folds: Fold[]): Fold[] {
  const ordered: Fold[] = [];
  for (const fold of folds.sort((a, b) => a.first - b.first)) {
    const before = ordered.at(-1);
    if (before && fold.last <= before.last) before.children = inOrder([...before.children, fold]);
    else ordered.push(Object.assign(fold, { first: Math.max(fold.first, (before?.last ?? 0) + 1) }));
  }
  return ordered;
}

function shift(fold: Fold, lines: number): void {
  fold.first += lines;
  fold.last += lines;
  for (const child of fold.children) shift(child, lines);
}

/** A fold goes where its first line goes, and keeps those of its lines that still follow that without a gap. */
function swappedEnds(fold: Fold, { first, middle, end }: LineSwap): [number, number] {
  const [up, down] = [middle - first, end - middle];
  if (fold.last < first || fold.first >= end) return [fold.first, fold.last];
  if (fold.first >= middle) return [fold.first - up, Math.min(fold.last, end - 1) - up];
  if (fold.last >= end) return [fold.first + (fold.first < first ? 0 : down), fold.last];
  if (fold.first >= first) return [fold.first + down, Math.min(fold.last, middle - 1) + down];
  return [fold.first, fold.last >= middle ? fold.last - up : first - 1];
}

/** Takes from the top of a fold the lines that the swap puts outside `parent`. Says whether any are left. */
function trimTo(parent: Fold, fold: Fold, swap: LineSwap): boolean {
  for (const start of [fold.first, swap.first, swap.middle, swap.end]) {
    if (start < fold.first || start > fold.last) continue;
    fold.first = start;
    const [first] = swappedEnds(fold, swap);
    if (first >= parent.first && first <= parent.last) return true;
  }
  return false;
}

export function followSwap(folds: Fold[], swap: LineSwap): Fold[] {
  for (const fold of folds) {
    [fold.first, fold.last] = swappedEnds(fold, swap);
    fold.children = followSwap(
      fold.children.filter((child) => trimTo(fold, child, swap)),
      swap,
    );
  }
  return folds.sort((a, b) => a.first - b.first);
}

/** With `grows`, as in Insert mode, a line that is added right after a fold becomes part of it. */
export function followChange(folds: Fold[], mover: Mover, grows: boolean): Fold[] {
  const { change } = mover;
  const end = change.first + change.removed.lineCount;
  const added = addedLines(change);
  let kept = indexFrom(folds, change.first - 1);
  for (let at = kept; at < folds.length; at++) {
    const fold = folds[at];
    if (fold.first >= end) shift(fold, added);
    else {
      const ends = mappedEnds(fold, mover);
      if (!ends) continue;
      fold.children = followChange(fold.children, mover, grows);
      [fold.first, fold.last] = [ends[0], ends[1] + (grows && fold.last === end - 1 ? added : 0)];
    }
    folds[kept++] = fold;
  }
  folds.length = kept;
  return change.moves ? inOrder(folds) : folds;
}
