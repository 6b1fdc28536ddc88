// `is` and `as`. The text is cut at the start of each sentence and at the start of the gap before it, so sentences and
// gaps take turns, though a gap may be empty. `is` goes one cut further for each of the count, and `as` two.
import { isBlank } from '../../base/bytes.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { afterGap, findSentence, startOfGap } from '../sentences.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

const isOnBlank = ({ buffer }: Window, { line, col }: Position): boolean => isBlank(buffer.line(line).charCodeAt(col));

/** Each sentence that is passed counts as a jump, as with `(` and `)`. */
function jump(window: Window, from: Position, forward: boolean): Position {
  const to = findSentence(window.buffer, from, forward);
  if (to) pushJump(window, from);
  return to ?? from;
}

/** The last char of `parts` sentences and gaps. `from` is in the first of them, or right before it when it is a gap. */
function endOfParts(window: Window, from: Position, parts: number, startsWithGap: boolean): Position {
  for (let part = 0; part < parts; part++) {
    const next = jump(window, from, true);
    const isGap = (part % 2 === 0) === startsWithGap;
    const cut = isGap ? next : startOfGap(window.buffer, next);
    from = isGap && part < parts - 1 ? cut : stepped(window, cut, 'previousChar');
    window.editor.checkInterrupt();
  }
  return from;
}

/** Whether only blanks lie from `from` up to `next`. */
const isGapUpTo = ({ buffer }: Window, from: Position, next: Position): boolean =>
  !isBefore(afterGap(buffer, from), next);

/** A selection grows by the rest of the part that the char after it is in. */
function extendForward(window: Window, cursor: Position, parts: number): Position {
  const next = jump(window, cursor, true);
  const after = stepped(window, cursor, 'nextChar');
  if (samePosition(after, next)) return endOfParts(window, next, parts, false);
  const isGap = isGapUpTo(window, after, next);
  return endOfParts(window, isGap ? cursor : jump(window, next, false), parts, isGap);
}

function extendBackward(window: Window, cursor: Position, parts: number, isAround: boolean): Position {
  let at = jump(window, cursor, true);
  let isGapNext = isGapUpTo(window, stepped(window, cursor, 'previousChar'), at);
  if (!isGapNext) {
    const start = jump(window, at, false);
    isGapNext = samePosition(start, cursor);
    at = isGapNext ? start : jump(window, start, true);
  }
  for (; parts > 0; parts--, isGapNext = !isGapNext) {
    if (isGapNext) at = startOfGap(window.buffer, at);
    // `is` does not count an empty gap.
    if (!isGapNext || !(isAround || isOnBlank(window, at))) at = jump(window, at, false);
    window.editor.checkInterrupt();
  }
  return at;
}

/** `as` takes one gap for each sentence: that which the cursor is in, or the one after, or else the one before. */
function sentencesAt({ window, count, isAround }: ObjectRequest): { from: Position; to: Position } {
  const { buffer, cursor } = window;
  const next = jump(window, cursor, true);
  const isInGap = samePosition(isOnBlank(window, cursor) ? afterGap(buffer, cursor) : { ...cursor, offset: 0 }, next);
  const start = isInGap ? next : jump(window, next, false);
  const parts = isAround ? count * 2 : count - Number(isInGap);
  const to = parts > 0 ? endOfParts(window, start, parts, false) : stepped(window, next, 'previousChar');
  if (!isInGap) return { from: isAround && !isOnBlank(window, to) ? startOfGap(buffer, start) : start, to };
  const gap = isAround ? startOfGap(buffer, to) : undefined;
  const end = gap && isOnBlank(window, gap) ? stepped(window, gap, 'previousChar') : to;
  return { from: startOfGap(buffer, cursor), to: end };
}

export function sentenceObject(request: ObjectRequest): TextObject {
  const { window, count, isAround, anchor, isExclusive } = request;
  const { cursor } = window;
  const parts = isAround ? count * 2 : count;
  const selectedUpTo = (last: Position): Position =>
    isExclusive && last.col < window.buffer.line(last.line).length ? stepped(window, last, 'forward') : last;
  if (anchor && isBefore(cursor, anchor)) return { to: extendBackward(window, cursor, parts, isAround) };
  if (anchor && isBefore(anchor, cursor)) return { to: selectedUpTo(extendForward(window, cursor, parts)) };
  const { from, to } = sentencesAt(request);
  if (!anchor) {
    const after = stepped(window, to, 'nextChar');
    return { from, to: after, inclusive: after.line === to.line && after.col >= window.buffer.line(to.line).length };
  }
  // A selection of one char could never grow otherwise.
  if (samePosition(from, to)) return { to: selectedUpTo(endOfParts(window, to, parts, true)) };
  return { from, to: selectedUpTo(to), shape: 'char' };
}
