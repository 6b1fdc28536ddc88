// `:syntax sync`: finding a place above a line from which parsing can start, and the state there.
import { findCommentStart } from '../../editing/c-syntax.ts';
import type { Engine } from './engine.ts';
import { type State, TOP_LEVEL } from './item.ts';
import { LINE } from './line-text.ts';
import type { Rule, SyncSettings } from './rules.ts';
import type { LineState } from './states.ts';

/** Without "maxlines", the search for a comment or a sync point still ends here. */
const SEARCH_LINES = 20_000;

/** Where a `grouphere` or `groupthere` pattern matched. */
interface SyncPoint {
  readonly line: number;
  readonly end: number;
  readonly isHere: boolean;
  readonly region: Rule | undefined;
}

/** Goes further back than "minlines", so that scrolling up need not sync for every line. */
function linesBack({ minLines, maxLines }: SyncSettings, line: number): number {
  if (minLines > line) return line;
  const lines = minLines === 1 ? 1 : Math.floor(minLines * (minLines < 10 ? 2 : 1.5));
  return Math.min(lines, maxLines || lines);
}

/** The state within a region that started on some line above. */
function inside({ parser }: Engine, line: number, region: Rule | undefined): State {
  parser.begin(line, TOP_LEVEL);
  if (region) parser.stack.push(region, 0);
  return parser.stack.save();
}

function syncOnComment(engine: Engine, start: number): LineState {
  const { buffer, syntax } = engine;
  let line = start;
  while (line > 1 && buffer.line(line - 1).endsWith('\\')) line--;
  const isInComment =
    findCommentStart(buffer, { line, col: 0 }, false, syntax.sync.maxLines || SEARCH_LINES) !== undefined;
  return { line, state: inside(engine, line, isInComment ? syntax.lastRegion(syntax.sync.comment) : undefined) };
}

/** The last sync point in lines `first` up to `end` that ends by the line `start`. */
function lastSyncPoint(
  { syncParser: parser, text }: Engine,
  first: number,
  end: number,
  start: number,
): SyncPoint | undefined {
  let found: SyncPoint | undefined;
  for (let line = first, state = TOP_LEVEL; line < end; line++, state = parser.stack.save()) {
    parser.begin(line, state);
    for (let col = 0; col < text.text.length || col === 0; col = parser.close(col)) {
      parser.open(col);
      const { top } = parser.stack;
      if (!top?.rule.syncPoint || top.start !== col) continue;
      const endLine = line + Math.floor(top.end / LINE);
      if (endLine > start) return found;
      found = { ...top.rule.syncPoint, line: endLine, end: top.end % LINE };
    }
  }
  return found;
}

function startAfter(engine: Engine, { line, end, region }: SyncPoint): LineState {
  const { stack } = engine.parser;
  engine.parser.begin(line, TOP_LEVEL);
  if (region) stack.findEnd(stack.push(region, -1), end);
  return { line: line + 1, state: engine.finishLine(end) };
}

function syncOnPatterns(engine: Engine, start: number, known: LineState | undefined): LineState {
  const { buffer, syntax } = engine;
  const { maxLines, continuation } = syntax.sync;
  const lowest = Math.max(start - (maxLines || SEARCH_LINES) + 1, 1);
  for (let line = start - 1, end = start; line >= lowest; line--) {
    buffer.editor.checkInterrupt();
    if (line === known?.line) return known;
    if (line > 1 && continuation?.matchLine(buffer, line - 1)) continue;
    const point = lastSyncPoint(engine, line, end, start);
    if (point)
      return point.isHere && point.line < start
        ? startAfter(engine, point)
        : { line: start, state: inside(engine, start, point.region) };
    end = line;
  }
  return { line: Math.min(lowest, start), state: TOP_LEVEL };
}

/** `known` is the nearest state above `line` that is known already. */
export function findStart(engine: Engine, line: number, known: LineState | undefined): LineState {
  const { sync, rules } = engine.syntax;
  const start = Math.max(1, line - linesBack(sync, line));
  if (known && known.line >= start && sync.minLines > 0) return known;
  if (sync.comment) return syncOnComment(engine, start);
  return rules.some((rule) => rule.syncPoint)
    ? syncOnPatterns(engine, start, known)
    : { line: start, state: TOP_LEVEL };
}
