// Working out folds from the levels of lines. After a change, the scan runs from a line above it to the first line below
// it that is as deep as before. What it finds is grafted into the old tree at those two lines, however deep they lie.
import type { Window } from '../../editor/window.ts';
import type { LineRange } from '../../text/position.ts';
import { type LevelSource, type LineLevel, MAX_FOLD_LEVEL } from './levels.ts';
import { type Drift, Fold, foldAt, type FoldState, indexFrom, pathTo, replaceFolds } from './tree.ts';

/** Reads lines in order, and gives a line without a level of its own the lower of those around it. */
class LevelReader {
  /** The first line with a level after a run without one. */
  private ahead = { line: 0, level: 0 };

  constructor(
    private readonly source: LevelSource,
    private readonly lineCount: number,
    private above: LineLevel,
  ) {}

  read(line: number): LineLevel {
    const own = this.source(line, this.above.next);
    if (own.level >= 0) return (this.above = own);
    const level = line === 1 || line === this.lineCount ? 0 : Math.min(this.above.level, this.levelAfter(line));
    return (this.above = { ...own, level, next: own.next < 0 ? level : own.next });
  }

  private levelAfter(from: number): number {
    for (let line = from + 1; this.ahead.line <= from; line++) {
      const { level, starts } = this.source(line, this.above.next);
      if (level >= 0 || line >= this.lineCount)
        this.ahead = { line, level: Math.max(0, level > 1 ? level - starts : level) };
    }
    return this.ahead.level;
  }
}

/** New folds keep the state of the old ones that they overlap; the others follow the fold above or around them. */
function adoptStates(folds: readonly Fold[], old: readonly Fold[], around: FoldState, above?: Fold): void {
  let previous = above;
  for (const fold of folds) {
    const candidate: Fold | undefined = old[indexFrom(old, fold.first)];
    const same = candidate && candidate.first <= fold.last ? candidate : undefined;
    fold.state = same?.state ?? (around === 'open' ? around : (previous?.state ?? around));
    adoptStates(fold.children, same?.children ?? [], fold.state);
    previous = fold;
  }
}

const OUTSIDE: LineLevel = { level: 0, starts: 0, next: 0, survivors: Infinity };

/** What a line says, if its depth in the tree is enough to tell that. */
function deduce(folds: readonly Fold[], source: LevelSource, line: number): LineLevel | undefined {
  const [low, high] = [source(line, 0), source(line, MAX_FOLD_LEVEL)];
  if (low.level < 0 || (low.level === high.level && low.next !== high.next)) return undefined;
  const depth = pathTo(folds, line).length;
  const own = source(line, Math.max(0, depth - low.level));
  return own.level === depth ? own : undefined;
}

/** The folds that hold `line` go on as the old ones did, above it for the edge 'first' and below it for 'last'. */
function extend(fold: Fold | undefined, old: Fold | undefined, line: number, edge: 'first' | 'last'): void {
  if (!fold || !old) return;
  extend(foldAt(fold.children, line), foldAt(old.children, line), line, edge);
  fold[edge] = old[edge];
  const index = indexFrom(old.children, line);
  if (edge === 'first') fold.children = old.children.slice(0, index).concat(fold.children);
  else fold.children = fold.children.concat(old.children.slice(foldAt(old.children, line) ? index + 1 : index));
}

/** Puts `found` in the place of what `old` has from line `top` to line `bottom`, where both are equally deep. */
function graft(old: Fold[], found: Fold[], top: number, bottom: number): Fold[] {
  const [head, tail] = [foldAt(old, top), foldAt(old, bottom)];
  if (head && head === tail && found.length === 1) {
    head.children = graft(head.children, found[0].children, top, bottom);
    return old;
  }
  extend(found.at(-1), tail, bottom, 'last');
  extend(found[0], head, top, 'first');
  const [from, to] = [indexFrom(old, top), indexFrom(old, bottom) + (tail ? 1 : 0)];
  return replaceFolds(old, from, to, found);
}

/** Grows a tree of folds, line by line. */
class TreeBuilder {
  readonly found: Fold[] = [];
  private readonly open: Fold[] = [];
  private survivors = 0;

  constructor(private readonly drift: Drift) {}

  add(line: number, { level, starts, survivors }: LineLevel): void {
    const { open } = this;
    open.length = Math.max(0, Math.min(open.length, this.survivors, level - starts));
    while (open.length < level) {
      const fold = new Fold(this.drift, line, line, 'level');
      (open.at(-1)?.children ?? this.found).push(fold);
      open.push(fold);
    }
    for (const fold of open) fold.last = line;
    this.survivors = survivors;
  }
}

/** Gives the tree with the folds around `changed` made anew. `onLevel` follows the scan. */
export function rescan(
  { buffer: { lineCount }, editor }: Window,
  { tree: old, drift }: { tree: Fold[]; drift: Drift },
  source: LevelSource,
  changed: LineRange,
  onLevel: (line: number, level: number) => void,
): Fold[] {
  let top = Math.max(0, Math.min(changed.first, lineCount) - 2);
  while (top > 0 && !deduce(old, source, top)) top--;
  const above = (top > 0 && deduce(old, source, top)) || OUTSIDE;
  const [reader, builder] = [new LevelReader(source, lineCount, above), new TreeBuilder(drift)];
  let bottom = Infinity;
  for (let line = top; line <= Math.min(lineCount, bottom); line++) {
    const own = line === top ? above : reader.read(line);
    builder.add(line, own);
    onLevel(line, own.level);
    if (line > changed.last + 1 && line < lineCount && deduce(old, source, line)?.level === own.level) bottom = line;
    editor.checkInterrupt();
  }
  adoptStates(builder.found, old, 'level', old[indexFrom(old, top) - 1]);
  return graft(old, builder.found, top, bottom);
}
