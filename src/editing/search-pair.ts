// Finding the other end of a nested pair such as `if` … `endif`.
import type { TextBuffer } from '../editor/buffer.ts';
import { ignoresCase, patternFor } from '../editor/patterns.ts';
import type { Groups, Pattern } from '../pattern/pattern.ts';
import type { Bytes } from '../base/bytes.ts';
import { type Position, samePosition } from '../text/position.ts';
import { findMatch, type FindOptions } from './find.ts';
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
    groups.findIndex((text, index) => index > 0 && text !== undefined),
  );

/** Gives the end, or a middle, of the pair around `from`, and then that of each pair further out. */
export function* pairEnds(
  buffer: TextBuffer,
  { start, middle, end }: PairPatterns,
  from: Position,
  options: FindOptions,
  skips?: (position: Position) => boolean,
): Generator<Position, void> {
  const compile = (parts: Bytes[]): Pattern => {
    const source = `\\m${parts.map((part) => `\\(${part}\\m\\)`).join('\\|')}`;
    return patternFor(buffer.editor, source, { ignoreCase: ignoresCase(buffer.editor, source) });
  };
  const nested = compile([start, end]);
  const outermost = middle === '' ? nested : compile([start, end, middle]);
  const later = { ...options, skipsWholeMatches: false, acceptsStart: false };
  let first: Position | undefined;
  for (let at = from, depth = 0; ;) {
    const found = findMatch(
      buffer,
      depth > 0 ? nested : outermost,
      at,
      first ? later : { ...later, acceptsStart: options.acceptsStart },
    );
    if (options.deadline !== undefined && performance.now() > options.deadline) return;
    if (!found || (first && samePosition(found.position, first))) return;
    // With `\zs` at the end of a pattern, the same place can be found again.
    at = first && samePosition(found.position, at) ? stepOn(buffer, at, options.backward) : found.position;
    first ??= at;
    if (skips?.(at)) continue;
    if (firstGroup(found.groups) === (options.backward ? 2 : 1)) depth++;
    else if (depth > 0) depth--;
    else yield at;
  }
}

function stepOn(buffer: TextBuffer, from: Position, backward = false): Position {
  const walker = new Walker(buffer, from);
  if (backward) walker.previousChar();
  else walker.nextChar();
  return walker.position;
}
