// Finding the other end of a nested pair such as `if` … `endif`. The matches of the start and the end are a stream of
// steps in and out, and the answers are those steps out that are made at depth 0.
import type { Bytes } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { ignoresCase, patternFor } from '../editor/patterns.ts';
import type { Groups, Pattern } from '../pattern/pattern.ts';
import { type Position, samePosition } from '../text/position.ts';
import { findMatch, type FindOptions, type SearchHit } from './find.ts';
import { Walker } from './walker.ts';

interface PairPatterns {
  readonly start: Bytes;
  /** '' for none. */
  readonly middle: Bytes;
  readonly end: Bytes;
}

/** The number of the first group that took part in a match; 0 for none. */
export const firstGroup = (groups: Groups): number =>
  Math.max(
    0,
    groups.findIndex((group, number) => number > 0 && group !== undefined),
  );

/** A pattern for any of `choices`, each in a group of its own. */
function anyOf({ editor }: TextBuffer, choices: readonly Bytes[]): Pattern {
  const source = choices.map((choice) => `\\m\\(${choice}\\m\\)`).join('\\|');
  return patternFor(editor, source, { magic: true, ignoreCase: ignoresCase(editor, source) });
}

/** The matches from `from` on, each once, of whichever pattern `patternNow` gives at the time. */
function* matches(
  buffer: TextBuffer,
  from: Position,
  options: FindOptions,
  patternNow: () => Pattern,
): Generator<SearchHit, void> {
  // One edge may lie within another, as the `>` of `</b>` does.
  const overlapping = { ...options, skipsWholeMatches: false };
  const later = { ...overlapping, acceptsStart: false };
  const first = findMatch(buffer, patternNow(), from, overlapping);
  for (let hit = first; hit;) {
    yield hit;
    const { position } = hit;
    hit = findMatch(buffer, patternNow(), position, later);
    if (hit && first && samePosition(hit.position, first.position)) return;
    // A pattern that ends in `\zs` can be found at the same place again.
    if (hit && samePosition(hit.position, position)) {
      const walker = new Walker(buffer, position);
      if ((options.backward ? walker.previousChar() : walker.nextChar()) === 'stuck') return;
      hit = findMatch(buffer, patternNow(), walker.position, later);
    }
    buffer.editor.checkInterrupt();
  }
}

/** Gives the end, or a middle, of the pair around `from`, and then that of each pair further out. */
export function* pairEnds(
  buffer: TextBuffer,
  { start, middle, end }: PairPatterns,
  from: Position,
  options: FindOptions,
  skips?: (position: Position) => boolean,
): Generator<Position, void> {
  const edges = anyOf(buffer, [start, end]);
  const edgesAndMiddle = middle === '' ? edges : anyOf(buffer, [start, end, middle]);
  const groupThatNests = options.backward ? 2 : 1;
  let depth = 0;
  for (const { position, groups } of matches(buffer, from, { ...options, skipsWholeMatches: false }, () =>
    depth > 0 ? edges : edgesAndMiddle,
  )) {
    if (skips?.(position)) continue;
    if (firstGroup(groups) === groupThatNests) depth++;
    else if (depth > 0) depth--;
    else yield position;
  }
}
