// `:syntax sync`: finding a place above a line from which a scan can start, and the state there.
import { findCommentStart } from '../../editing/c-syntax.ts';
import type { Engine } from './engine.ts';
import { LINE } from './line-text.ts';
import { type State, stateIn, TOP_LEVEL } from './nest.ts';
import type { Rule, SyncSettings } from './rules.ts';
import type { LineState } from './states.ts';

/** It is more than "minlines", as it is in Vim, so that scrolling up need not start anew for each line. */
function marginOf({ minLines, maxLines }: SyncSettings): number {
  const factor = minLines < 2 ? 1 : minLines < 10 ? 2 : 1.5;
  return Math.min(Math.floor(minLines * factor), maxLines || Infinity);
}

const inRegion = (engine: Engine, region: Rule | undefined): State =>
  stateIn(region && engine.scanner.scopes.body(undefined, region));

/** The first line of those that `continues` chains to `line`. */
function chainStart(line: number, continues: (line: number) => boolean): number {
  let first = line;
  while (first > 1 && continues(first - 1)) first--;
  return first;
}

function byComment(engine: Engine, from: number): LineState {
  const { buffer, syntax } = engine;
  const line = chainStart(from, (above) => buffer.line(above).endsWith('\\'));
  const opener = findCommentStart(buffer, { line, col: 0 }, false, syntax.sync.maxLines || Infinity);
  return { line, state: inRegion(engine, opener && syntax.lastRegion(syntax.sync.comment)) };
}

/** What a `grouphere` or `groupthere` match tells, and where the match ends. */
type Clue = NonNullable<Rule['syncPoint']> & { readonly line: number; readonly col: number };

/** The last clue in some lines that ends above `limit`. */
function lastClue(
  { syncScanner: scanner, text }: Engine,
  first: number,
  last: number,
  limit: number,
): Clue | undefined {
  let clue: Clue | undefined;
  for (let line = first, state = TOP_LEVEL; line <= last; line++, { state } = scanner.nest) {
    scanner.begin(line, state, false);
    for (; scanner.col < (text.text.length || 1); scanner.advance()) {
      scanner.open();
      const { scope, end = 0, start } = scanner.nest.innermost ?? {};
      const place = { line: line + Math.floor(end / LINE), col: end % LINE };
      if (scope?.rule.syncPoint && start === scanner.col && place.line <= limit)
        clue = { ...scope.rule.syncPoint, ...place };
    }
  }
  return clue;
}

/** Reads upwards, a chain of continued lines at a time, until it has a clue or meets the state that is `known`. */
function byPatterns(engine: Engine, from: number, known: LineState | undefined): LineState {
  const { buffer, syntax } = engine;
  const { maxLines, continuation } = syntax.sync;
  const highest = maxLines > 0 ? Math.max(1, from - maxLines + 1) : 1;
  const continues = (line: number): boolean => continuation?.matchLine(buffer.text, line) !== undefined;
  for (let last = from - 1; last >= highest;) {
    const first = chainStart(last, continues);
    if (known && known.line >= Math.max(first, highest) && known.line <= last) return known;
    const clue = first >= highest && lastClue(engine, first, last, from);
    last = first - 1;
    if (!clue) continue;
    const state = inRegion(engine, clue.region);
    if (!clue.isHere || clue.line === from) return { line: from, state };
    return { line: clue.line + 1, state: engine.stateAfter(clue.line, state, clue.col) };
  }
  return { line: highest, state: TOP_LEVEL };
}

/** `known` is the nearest state above `line` that is known already. */
export function findStart(engine: Engine, line: number, known: LineState | undefined): LineState {
  const { sync, rules } = engine.syntax;
  const from = sync.minLines > line ? 1 : Math.max(1, line - marginOf(sync));
  if (sync.comment) return byComment(engine, from);
  return rules.some(({ isForSync }) => isForSync) ? byPatterns(engine, from, known) : { line: from, state: TOP_LEVEL };
}
