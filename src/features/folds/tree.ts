// A window's folds as a tree, and how it follows the text.
import type { LineSwap } from '../../editor/closed-folds.ts';
import { addedLines } from '../../text/change.ts';
import { Mover } from '../../text/anchors.ts';

/** With 'level', 'foldlevel' decides for this fold and all those inside it. */
export type FoldState = 'open' | 'closed' | 'level';

/**
 * The folds below the last edit float: they all move with `shift`, at no cost for each. An edit only has to visit the
 * folds between it and the one before.
 */
export class Drift {
  shift = 0;
  /** The folds that start above `top` are fixed, and those that start below `bottom` float. */
  top = 0;
  bottom = 0;
}

export class Fold {
  isFloating = false;

  /** `children` are in order, and never overlap. */
  constructor(
    private readonly drift: Drift,
    private start: number,
    private end: number,
    public state: FoldState,
    public children: Fold[] = [],
  ) {
    drift.bottom = Math.max(drift.bottom, start);
  }

  get first(): number {
    return this.isFloating ? this.start + this.drift.shift : this.start;
  }

  set first(line: number) {
    this.float(false);
    this.start = line;
    this.drift.bottom = Math.max(this.drift.bottom, line);
  }

  get last(): number {
    return this.isFloating ? this.end + this.drift.shift : this.end;
  }

  set last(line: number) {
    this.end += line - this.last;
  }

  float(isFloating: boolean): void {
    const offset = (Number(this.isFloating) - Number(isFloating)) * this.drift.shift;
    this.start += offset;
    this.end += offset;
    this.isFloating = isFloating;
  }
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

export const copyOf = (folds: readonly Fold[], drift = new Drift()): Fold[] =>
  folds.map(({ first, last, state, children }) => new Fold(drift, first, last, state, copyOf(children, drift)));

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

/** Makes just those folds float that start at or below `line`. */
function floatFrom(folds: readonly Fold[], drift: Drift, line: number): void {
  const bottom = Math.max(drift.bottom, line);
  for (let at = indexFrom(folds, Math.min(drift.top, line)); at < folds.length && folds[at].first <= bottom; at++) {
    folds[at].float(folds[at].first >= line);
    floatFrom(folds[at].children, drift, line);
  }
}

/** Passing more folds than this as arguments could overflow the stack. */
const MOST_ARGUMENTS = 1000;

/** Puts `others` in the place of the folds `from` up to `to`; in the same list, where that can be done. */
export function replaceFolds(folds: Fold[], from: number, to: number, others: readonly Fold[]): Fold[] {
  if (others.length > MOST_ARGUMENTS) return folds.slice(0, from).concat(others, folds.slice(to));
  folds.splice(from, to - from, ...others);
  return folds;
}

function moveFixed(folds: Fold[], mover: Mover, grows: boolean): Fold[] {
  const { change } = mover;
  const lastRemoved = change.first + change.removed.lineCount - 1;
  const from = indexFrom(folds, change.first - 1);
  let to = from;
  while (to < folds.length && !folds[to].isFloating) to++;
  const kept = folds.slice(from, to + 1).filter((fold) => {
    const ends = fold.isFloating || mappedEnds(fold, mover);
    if (typeof ends !== 'object') return ends;
    fold.children = moveFixed(fold.children, mover, grows);
    [fold.first, fold.last] = [ends[0], ends[1] + Number(grows && fold.last === lastRemoved)];
    return true;
  });
  return replaceFolds(folds, from, to + 1, change.moves ? inOrder(kept) : kept);
}

/** With `grows`, as in Insert mode, a line that is added right after a fold becomes part of it. */
export function followChange(folds: Fold[], drift: Drift, mover: Mover, grows: boolean): Fold[] {
  const { change } = mover;
  floatFrom(folds, drift, change.first + change.removed.lineCount);
  drift.shift += addedLines(change);
  drift.top = change.first;
  drift.bottom = change.first + change.inserted.lineCount;
  return moveFixed(folds, mover, grows);
}
