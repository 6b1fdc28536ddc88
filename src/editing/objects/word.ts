// `iw`, `aw`, `iW` and `aW`.
import { charColumns, isVirtualEditing } from '../../layout/columns.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { WordWalker } from '../words.ts';
import { type ObjectRequest, shapeForChars, type TextObject } from './object.ts';

/** From the start of a word or of blanks to the end of the first object. */
function passFirst(walker: WordWalker, isAround: boolean): boolean {
  if (walker.isOnBlank === isAround) return walker.toNextEnd(true, true);
  walker.toNextStart(true);
  walker.previousChar();
  return true;
}

function extendBackward(walker: WordWalker, isAround: boolean): boolean {
  if (walker.previousChar() === 'stuck') return false;
  if (walker.isOnBlank === isAround) return walker.toPreviousStart(true);
  if (!walker.toPreviousEnd(true)) return false;
  walker.nextChar();
  return true;
}

/** 'exclusive' when it has stopped in the first column of a line that is no part of the object. */
function extendForward(walker: WordWalker, isAround: boolean, isLast: boolean): boolean | 'exclusive' {
  if (walker.nextChar() === 'stuck') return false;
  if (walker.isOnBlank === isAround) return walker.toNextEnd(true, true);
  if (!walker.toNextStart(true) && !isLast) return false;
  if (walker.col === 0) return 'exclusive';
  walker.backward();
  return true;
}

/** The start of the blanks before a word, unless they are the indent. */
function withBlanksBefore(walker: WordWalker, start: Position): Position {
  if (start.col === 0) return start;
  walker.moveTo(start);
  walker.backward();
  walker.toRunStart();
  return walker.isOnBlank && walker.col > 0 ? walker.position : start;
}

/** With 'virtualedit' an object that ends on a tab takes all of it. */
function toLastCell(window: Window, at: Position): Position {
  if (!isVirtualEditing(window) || window.buffer.line(at.line)[at.col] !== '\t') return at;
  const { start, end } = charColumns(window, at);
  return { ...at, offset: end - start };
}

export function wordObject(
  { window, count, isAround, anchor, isExclusive }: ObjectRequest,
  isBig: boolean,
): TextObject {
  const walker = new WordWalker(window, isBig);
  if (anchor && isExclusive && isBefore(anchor, window.cursor)) walker.backward();
  const isFresh = !anchor || samePosition(anchor, walker.position);
  if (isFresh) walker.toRunStart();
  let from = isFresh ? (window.cursor.col === 0 ? window.cursor : walker.position) : anchor;
  const wantsBlanks = isFresh && isAround && !walker.isOnBlank;
  if (isFresh && !passFirst(walker, isAround)) return { to: walker.position, failed: true };
  let reach: boolean | 'exclusive' = true;
  for (let left = isFresh ? count - 1 : count; left > 0; left--) {
    const goesBack = anchor && isBefore(walker.position, from);
    reach = goesBack ? extendBackward(walker, isAround) : extendForward(walker, isAround, left === 1);
    if (!reach) return { from, to: walker.position, failed: true };
  }
  const inclusive = reach === true;
  const lacksBlanks = wantsBlanks && (!walker.isOnBlank || !inclusive);
  if (isExclusive && inclusive && !isBefore(walker.position, from)) walker.forward();
  const to = toLastCell(window, walker.position);
  if (lacksBlanks) from = withBlanksBefore(walker, from);
  return { from, to, inclusive, shape: shapeForChars(window) };
}
