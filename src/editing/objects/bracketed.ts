// `i(`, `a{` and their kin.
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { findUnmatched } from '../brackets.ts';
import { Walker } from '../walker.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

interface Extent {
  readonly first: Position;
  readonly last: Position;
  /** The closing bracket starts its line, so the text ends with a line break. */
  readonly endsLine: boolean;
}

/** The `count`th open bracket around `from`; when there is none at all, the `count`th one after it. */
function findOpening({ buffer }: Window, from: Position, [open, close]: Bytes, count: number): Position | undefined {
  const next = (at: Position, forward: boolean): Position | undefined =>
    findUnmatched(buffer, at, { wanted: open, partner: close, forward, ignoresQuotes: true });
  let found = next(from, false);
  const forward = found === undefined;
  found ??= next(from, true);
  for (let left = count - 1; found && left > 0; left--) found = next(found, forward);
  return found;
}

function extentFrom(window: Window, opening: Position, [open, close]: Bytes, isAround: boolean): Extent | undefined {
  const closing = findUnmatched(window.buffer, opening, { wanted: close, partner: open, forward: true });
  if (!closing) return undefined;
  if (isAround) return { first: opening, last: closing, endsLine: false };
  const last = new Walker(window.buffer, closing);
  let endsLine = closing.col === 0;
  last.previousChar();
  while (last.col < skipBlanks(last.text)) {
    endsLine = true;
    if (last.previousChar() !== 'char') break;
  }
  return { first: stepped(window, opening, 'nextChar'), last: last.position, endsLine };
}

/** On an opening bracket, or in the indent before a brace, the search starts inside that pair. */
function searchStart({ buffer, cursor, cursorLine: text }: Window, open: Bytes): Position {
  const col = open === '{' ? Math.max(cursor.col, skipBlanks(text)) : cursor.col;
  return { line: cursor.line, col: buffer.line(cursor.line)[col] === open ? col + 1 : col };
}

function selected({ window, isExclusive }: ObjectRequest, { first, last, endsLine }: Extent): TextObject {
  const end = new Walker(window.buffer, last);
  if (isExclusive) end.forward();
  if (endsLine && !end.isAtLineEnd) end.forward();
  return { from: first, to: end.position, shape: 'char' };
}

/** `pair` holds the opening and the closing bracket. */
export function bracketedObject(request: ObjectRequest, pair: Bytes): TextObject | undefined {
  const { window, count, isAround, anchor } = request;
  const { buffer, cursor } = window;
  const isFresh = !anchor || samePosition(anchor, cursor);
  const [low, high] = anchor && isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor ?? cursor];
  if (isFresh) pushJump(window);
  let opening = findOpening(window, isFresh ? searchStart(window, pair[0]) : low, pair, count);
  let extent = opening && extentFrom(window, opening, pair, isAround);
  const addsNothing = ({ first, last }: Extent): boolean =>
    !isBefore(first, low) && !isBefore(high, last) && !samePosition(first, last);
  if (extent && anchor && !isAround && addsNothing(extent)) {
    const outward = { wanted: pair[0], partner: pair[1], forward: false };
    opening = findUnmatched(buffer, stepped(window, low, 'previousChar'), outward);
    extent = opening && extentFrom(window, opening, pair, isAround);
  }
  if (!extent) return undefined;
  if (anchor) return selected(request, extent);
  const { first: from, last } = extent;
  if (extent.endsLine) return { from, to: stepped(window, last, 'nextChar') };
  return isBefore(last, from) ? { from, to: from } : { from, to: last, inclusive: true };
}
