// A window's folds as a tree, and how it follows the text.
import { addedLines, type Change, mapLine } from '../../text/change.ts';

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
function mappedEnds({ first, last }: Fold, change: Change): [number, number] | undefined {
  let [top, bottom] = [first, last];
  while (top <= bottom && mapLine(change, top) === undefined) top++;
  while (top <= bottom && mapLine(change, bottom) === undefined) bottom--;
  if (top > bottom) return undefined;
  const ends = [top, bottom].map((line) => mapLine(change, line) ?? line);
  return [ends[0], Math.max(...ends)];
}

/** Lines that were moved may have taken their folds past others, or into one. */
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

/** What `:move` does: the lines from `first` change places with those from `middle`, up to `end`. */
interface Swap {
  readonly first: number;
  readonly middle: number;
  readonly end: number;
}

function asSwap(change: Change): Swap | undefined {
  const { first } = change;
  const end = first + change.removed.lineCount;
  const middle = end - ((mapLine(change, first) ?? first) - first);
  return addedLines(change) === 0 && middle < end && mapLine(change, middle) === first
    ? { first, middle, end }
    : undefined;
}

/** A fold goes where its first line goes, and keeps those of its lines that still follow that without a gap. */
function swappedEnds(fold: Fold, { first, middle, end }: Swap): [number, number] {
  const [up, down] = [middle - first, end - middle];
  if (fold.last < first || fold.first >= end) return [fold.first, fold.last];
  if (fold.first >= middle) return [fold.first - up, Math.min(fold.last, end - 1) - up];
  if (fold.last >= end) return [fold.first + (fold.first < first ? 0 : down), fold.last];
  if (fold.first >= first) return [fold.first + down, Math.min(fold.last, middle - 1) + down];
  return [fold.first, fold.last >= middle ? fold.last - up : first - 1];
}

function followSwap(folds: Fold[], swap: Swap): Fold[] {
  for (const fold of folds) {
    [fold.first, fold.last] = swappedEnds(fold, swap);
    fold.children = followSwap(fold.children, swap).filter(
      ({ first, last }) => first >= fold.first && last <= fold.last,
    );
  }
  return folds.sort((a, b) => a.first - b.first);
}

/** With `grows`, as in Insert mode, a line that is added right after a fold becomes part of it. */
export function followChange(folds: Fold[], change: Change, grows: boolean): Fold[] {
  const swap = change.lineMap && asSwap(change);
  if (swap) return followSwap(folds, swap);
  const end = change.first + change.removed.lineCount;
  const added = addedLines(change);
  const strays: Fold[] = [];
  let kept = indexFrom(folds, change.first - 1);
  for (let at = kept; at < folds.length; at++) {
    const fold = folds[at];
    if (fold.first >= end) shift(fold, added);
    else {
      const ends = mappedEnds(fold, change);
      if (!ends) continue;
      fold.children = followChange(fold.children, change, grows);
      [fold.first, fold.last] = [ends[0], ends[1] + (grows && fold.last === end - 1 ? added : 0)];
      const isInside = (child: Fold): boolean => child.first >= fold.first && child.last <= fold.last;
      if (change.lineMap) strays.push(...fold.children.filter((child) => !isInside(child)));
      if (change.lineMap) fold.children = fold.children.filter(isInside);
    }
    folds[kept++] = fold;
  }
  folds.length = kept;
  return change.lineMap ? inOrder([...folds, ...strays]) : folds;
}
