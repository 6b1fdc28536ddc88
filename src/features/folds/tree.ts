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

/** With `grows`, as in Insert mode, a line that is added right after a fold becomes part of it. */
export function followChange(folds: Fold[], change: Change, grows: boolean): Fold[] {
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
