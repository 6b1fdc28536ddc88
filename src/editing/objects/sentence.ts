// `is` and `as`. Sentences and the blanks between them take turns, and `as` takes one of each.
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { findSentence } from '../sentences.ts';
import { Walker } from '../walker.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

class SentenceCursor extends Walker {
  constructor(
    private readonly window: Window,
    from: Position,
  ) {
    super(window.buffer, from);
  }

  /** In Vim each of these steps is a jump, which shows in the `'` mark. */
  toSentence(forward: boolean): void {
    const found = findSentence(this.buffer, this.position, forward);
    if (!found) return;
    pushJump(this.window, this.position);
    this.moveTo(found);
  }

  toStartOfBlanks(): void {
    while (this.previousChar() !== 'stuck') if (!this.isOnBlankByte) return void this.nextChar();
  }

  /** Goes to the last char of the `count`th part, a part being a sentence or the blanks after one. */
  passParts(count: number, isAtSentence: boolean): void {
    for (let left = count, isSentence = isAtSentence; left > 0; left--, isSentence = !isSentence) {
      this.toSentence(true);
      if (isSentence) this.toStartOfBlanks();
      if (isSentence || left === 1) this.previousChar();
    }
  }

  /** Whether only blanks lie from `from` up to here. */
  followsBlanksFrom(from: Position): boolean {
    const walker = new Walker(this.buffer, from);
    while (isBefore(walker.position, this.position))
      if (!walker.isOnBlankByte || walker.nextChar() === 'stuck') return false;
    return true;
  }
}

const partCount = ({ count, isAround }: ObjectRequest): number => (isAround ? count * 2 : count);

/** `cursor` is at the sentence after `start`. */
function extendBackward(request: ObjectRequest, cursor: SentenceCursor, start: Position): Position {
  let isAtSentence = cursor.followsBlanksFrom(stepped(request.window, start, 'previousChar'));
  if (!isAtSentence) {
    cursor.toSentence(false);
    isAtSentence = samePosition(cursor.position, start);
    if (!isAtSentence) cursor.toSentence(true);
  }
  for (let left = partCount(request); left > 0; left--, isAtSentence = !isAtSentence) {
    if (isAtSentence) cursor.toStartOfBlanks();
    if (!isAtSentence || (!request.isAround && !cursor.isOnBlankByte)) cursor.toSentence(false);
  }
  return cursor.position;
}

function extendForward(request: ObjectRequest, cursor: SentenceCursor, start: Position, scanned = start): Position {
  const next = stepped(request.window, scanned, 'nextChar');
  const isRightBefore = samePosition(next, cursor.position);
  const isInGap = !isRightBefore && cursor.followsBlanksFrom(next);
  if (isInGap) cursor.moveTo(start);
  else if (!isRightBefore) cursor.toSentence(false);
  cursor.passParts(partCount(request), !isInGap);
  return { line: cursor.line, col: cursor.col + (request.isExclusive ? 1 : 0) };
}

/** Takes `cursor` to the object's end. `as` has blanks on one side only: after it, or else before `start`. */
function passObject(request: ObjectRequest, start: SentenceCursor, cursor: SentenceCursor, isInGap: boolean): void {
  const { isAround } = request;
  const parts = partCount(request) - (isInGap && !isAround ? 1 : 0);
  if (parts > 0) cursor.passParts(parts, true);
  else cursor.previousChar();
  if (isAround && isInGap) {
    cursor.toStartOfBlanks();
    if (cursor.isOnBlankByte) cursor.previousChar();
  } else if (isAround && !cursor.isOnBlankByte) start.toStartOfBlanks();
}

export function sentenceObject(request: ObjectRequest): TextObject {
  const { window, anchor } = request;
  const cursor = new SentenceCursor(window, window.cursor);
  const extend = (from: Position, scanned?: Position): TextObject => ({
    to:
      anchor && isBefore(from, anchor)
        ? extendBackward(request, cursor, from)
        : extendForward(request, cursor, from, scanned),
  });
  cursor.toSentence(true);
  if (anchor && !samePosition(anchor, window.cursor)) return extend(window.cursor);

  const start = new SentenceCursor(window, window.cursor);
  while (start.isOnBlankByte) start.nextChar();
  const afterBlanks = start.position;
  const isInGap = samePosition(afterBlanks, cursor.position);
  if (!isInGap) cursor.toSentence(false);
  start.moveTo(isInGap ? window.cursor : cursor.position);
  if (isInGap) start.toStartOfBlanks();
  passObject(request, start, cursor, isInGap);

  const from = start.position;
  if (!anchor) return { from, inclusive: cursor.nextChar() === 'stuck', to: cursor.position };
  // A single blank is selected already, so the selection must grow instead.
  if (samePosition(from, cursor.position)) return extend(from, afterBlanks);
  return { from, to: { line: cursor.line, col: cursor.col + (request.isExclusive ? 1 : 0) }, shape: 'char' };
}
