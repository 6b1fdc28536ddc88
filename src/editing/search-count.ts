// Which match the cursor is on, and how many there are: the "[2/5]" after a search, and `searchcount()`.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Pattern } from '../pattern/pattern.ts';
import { isBefore, type Position } from '../text/position.ts';
import { findMatch } from './find.ts';

export const SHOWN_COUNT_LIMIT = 99;

export interface SearchCount {
  /** How many matches start at or before the position. */
  current: number;
  total: number;
  isOnMatch: boolean;
  /** Why counting stopped early. */
  stop: 'timeout' | 'limit' | undefined;
  readonly limit: number;
}

export class SearchCounts {
  last: SearchCount | undefined = undefined;
}

/** Counts at most one more than `limit`. A `limit` or `timeoutMs` of 0 means none. */
export function countMatches(
  buffer: TextBuffer,
  pattern: Pattern,
  at: Position,
  limit: number,
  timeoutMs: number,
): SearchCount {
  const count: SearchCount = { current: 0, total: 0, isOnMatch: false, stop: undefined, limit };
  const deadline = timeoutMs > 0 ? performance.now() + timeoutMs : undefined;
  for (let from: Position = { line: 0, col: 0 }; !count.stop;) {
    const found = findMatch(buffer, pattern, from, { deadline });
    if (deadline !== undefined && performance.now() > deadline) count.stop = 'timeout';
    if (!found || count.stop) break;
    count.total++;
    if (!isBefore(at, found.start)) {
      count.current = count.total;
      count.isOnMatch ||= isBefore(at, found.end);
    }
    if (limit > 0 && count.total > limit) count.stop = 'limit';
    from = found.position;
  }
  return (buffer.editor.state.get(SearchCounts).last = count);
}

export function describeCount({ current, total, stop, limit }: SearchCount): string {
  const shown = (number: number): string => (number > limit ? `>${limit}` : `${number}`);
  return stop === 'timeout' ? '[?/??]' : `[${shown(current)}/${shown(total)}]`;
}
