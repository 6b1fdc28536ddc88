// `i(`, `a{` and their kin. The blocks around the cursor are tried from the inside out, and the first one is taken
// that the count asks for and that makes the selection grow.
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { findUnmatched } from '../brackets.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

/** The first and the last char of an object; the last lies before the first when it is empty. */
interface Span {
  readonly first: Position;
  readonly last: Position;
  /** The closing bracket is the first thing in its line, so the line break after `last` is inside too. */
  readonly takesLineBreak?: boolean;
}

/** What lies between two brackets, less a line break after the first and the indent of the second. */
function inside(window: Window, open: Position, close: Position): Span {
  const first = stepped(window, open, 'nextChar');
  const isInIndent = ({ line, col }: Position): boolean => col < skipBlanks(window.buffer.line(line));
  const takesLineBreak = close.col <= skipBlanks(window.buffer.line(close.line));
  const last = stepped(window, takesLineBreak ? { line: close.line, col: 0 } : close, 'previousChar');
  // A last line of blanks goes too when the bracket is in the first column.
  const dropsBlanks = close.col === 0 && isInIndent(last);
  return { first, last: dropsBlanks ? stepped(window, { ...last, col: 0 }, 'previousChar') : last, takesLineBreak };
}

/** On an opening bracket the cursor is in its block, and for a brace so it is in the indent before that. */
function placeInBlock({ cursor, cursorLine }: Window, open: Bytes): Position {
  const col = open === '{' ? Math.max(cursor.col, skipBlanks(cursorLine)) : cursor.col;
  return { line: cursor.line, col: cursorLine[col] === open ? col + 1 : col };
}

/** The `count`th opening bracket outward; outside any block, the `count`th ahead. Quotes hide none of them. */
function openingBracket(
  { buffer }: Window,
  from: Position,
  [wanted, partner]: Bytes,
  count: number,
): Position | undefined {
  const find = (at: Position, forward: boolean): Position | undefined =>
    findUnmatched(buffer, at, { wanted, partner, forward, ignoresQuotes: true });
  const enclosing = find(from, false);
  let open = enclosing ?? find(from, true);
  while (open && --count > 0) open = find(open, !enclosing);
  return open;
}

function forOperator(window: Window, { first, last, takesLineBreak }: Span): TextObject {
  if (takesLineBreak) return { from: first, to: stepped(window, last, 'nextChar'), inclusive: false };
  return isBefore(last, first)
    ? { from: first, to: first, inclusive: false }
    : { from: first, to: last, inclusive: true };
}

function forSelection({ window, isExclusive }: ObjectRequest, { first, last, takesLineBreak }: Span): TextObject {
  let to = isExclusive ? stepped(window, last, 'forward') : last;
  if (takesLineBreak && to.col < window.buffer.line(to.line).length) to = stepped(window, to, 'forward');
  return { from: first, to, shape: 'char' };
}

/** `pair` holds the opening and the closing bracket. */
export function bracketedObject(request: ObjectRequest, pair: Bytes): TextObject | undefined {
  const { window, count, isAround, anchor } = request;
  const { buffer, cursor } = window;
  const [low, high] = anchor && isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor ?? cursor];
  const isFresh = samePosition(low, high);
  if (isFresh) pushJump(window);
  let open = openingBracket(window, isFresh ? placeInBlock(window, pair[0]) : low, pair, count);
  for (let isFirst = true; open; isFirst = false) {
    const close = findUnmatched(buffer, open, { wanted: pair[1], partner: pair[0], forward: true });
    if (!close) return undefined;
    const span = isAround ? { first: open, last: close } : inside(window, open, close);
    if (!anchor) return forOperator(window, span);
    if (samePosition(span.first, close)) return undefined;
    const grows = isBefore(span.first, low) || isBefore(high, span.last) || samePosition(span.first, span.last);
    if (isAround || grows) return forSelection(request, span);
    const from: Position = isFirst ? stepped(window, low, 'previousChar') : open;
    open = findUnmatched(buffer, from, { wanted: pair[0], partner: pair[1], forward: false });
  }
  return undefined;
}
