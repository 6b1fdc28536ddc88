// Working out folds from the levels of lines, for only as much of the text as a change has touched.
import type { Window } from '../../editor/window.ts';
import type { LineRange } from '../../text/position.ts';
import type { LevelSource, LineLevel } from './levels.ts';
import { type Fold, foldAt, type FoldState, indexFrom } from './tree.ts';

/** Reads lines in order, and gives a line without a level of its own the lower of those around it. */
class LevelReader {
  private above: LineLevel = { level: 0, starts: 0, next: 0, survivors: Infinity };
  /** The first line with a level after a run without one. */
  private ahead = { line: 0, level: 0 };

  constructor(
    private readonly source: LevelSource,
    private readonly lineCount: number,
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
      if (level >= 0 || line >= this.lineCount) this.ahead = { line, level: Math.max(0, level - starts) };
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

/** A line from which a scan can start with no fold open. */
function scanStart(folds: readonly Fold[], source: LevelSource, changed: number): number {
  let line = Math.max(1, changed - 1);
  for (;;) {
    line = foldAt(folds, line)?.first ?? line;
    const touchesAbove = foldAt(folds, line - 1) !== undefined && source(line, 0).starts === 0;
    if (line === 1 || !(touchesAbove || source(line, 0).level < 0)) return line;
    line--;
  }
}

/** Gives the tree with the folds around `changed` made anew. `onLevel` follows the scan. */
export function rescan(
  { buffer, editor }: Window,
  old: readonly Fold[],
  source: LevelSource,
  changed: LineRange,
  onLevel: (line: number, level: number) => void,
): Fold[] {
  const start = scanStart(old, source, Math.min(changed.first, buffer.lineCount));
  const reader = new LevelReader(source, buffer.lineCount);
  const found: Fold[] = [];
  const open: Fold[] = [];
  let line = start;
  for (let survivors = 0; line <= buffer.lineCount; line++) {
    const own = reader.read(line);
    open.length = Math.max(0, Math.min(open.length, survivors, own.level - own.starts));
    // Past the change, the old tree still holds from the first line that is between folds in both trees.
    if (open.length === 0 && line > changed.last + 1 && isBetweenFolds(old, line, own)) break;
    while (open.length < own.level) {
      const fold: Fold = { first: line, last: line, state: 'level', children: [] };
      (open.at(-1)?.children ?? found).push(fold);
      open.push(fold);
    }
    for (const fold of open) fold.last = line;
    survivors = own.survivors;
    onLevel(line, own.level);
    editor.checkInterrupt();
  }
  const from = indexFrom(old, start);
  const to = line > buffer.lineCount ? old.length : indexFrom(old, line);
  adoptStates(found, old, 'level', old[from - 1]);
  return old.slice(0, from).concat(found, old.slice(to));
}

function isBetweenFolds(old: readonly Fold[], line: number, { level }: LineLevel): boolean {
  const fold = foldAt(old, line);
  if (!fold) return level === 0;
  let depth = 0;
  for (let inner: Fold | undefined = fold; inner?.first === line; inner = inner.children[0]) depth++;
  return depth > 0 && depth === level;
}
