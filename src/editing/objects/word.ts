// `iw`, `aw`, `iW` and `aW`. The object is a row of pieces, one for each of the count. A piece of `iw` is a word or a
// run of blanks; a piece of `aw` is both, in the order in which they come.
import { charColumns, isVirtualEditing } from '../../layout/columns.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { TEXT_START, textEnd } from '../walker.ts';
import { Words } from '../words.ts';
import { type ObjectRequest, shapeForChars, stepped, type TextObject } from './object.ts';

/** The char before `at`; with 'virtualedit' the last cell of a tab. */
function cellBefore(window: Window, at: Position): Position {
  const before = stepped(window, at, 'previousChar');
  if (!isVirtualEditing(window) || at.col === 0 || window.buffer.line(at.line)[before.col] !== '\t') return before;
  const { start, end } = charColumns(window, before);
  return { ...before, offset: end - start };
}

class Pieces {
  readonly words: Words;

  constructor(
    private readonly window: Window,
    private readonly isAround: boolean,
    isBig: boolean,
  ) {
    this.words = new Words(window, isBig);
  }

  /** Whether the far side of the piece that has `near` on its near side is a word, and not blanks. */
  endsInWord(near: Position): boolean {
    return this.words.isBlankAt(near) === this.isAround;
  }

  /** Where the piece ends that starts at `first`. That of an empty line is all that lies before the next line. */
  endFrom(first: Position): TextObject {
    const { window, words } = this;
    if (this.endsInWord(first)) {
      const to = words.endAfter(first, true, true);
      return { to: to ?? textEnd(window.buffer), inclusive: true, failed: !to };
    }
    const next = words.startAfter(first, true) ?? textEnd(window.buffer);
    return next.col === 0 ? { to: next, inclusive: false } : { to: cellBefore(window, next), inclusive: true };
  }

  /** Adds `count` pieces after `object`. */
  extend(object: TextObject, count: number): TextObject {
    const { window } = this;
    for (; count > 0 && !object.failed; count--) {
      const first = stepped(window, object.to, 'nextChar');
      if (samePosition(first, textEnd(window.buffer)) && first.line === object.to.line)
        return { to: first, failed: true };
      object = this.endFrom(first);
    }
    return object;
  }

  /** Adds `count` pieces before `to`. */
  extendBack(to: Position, count: number): TextObject {
    for (; count > 0; count--) {
      const last = stepped(this.window, to, 'previousChar');
      if (last.line === 1 && last.col === 0) return { to: last, failed: true };
      to = this.startFrom(last);
    }
    return { to };
  }

  /** Where the piece starts that ends at `last`. Blanks go back no further than the start of their line. */
  private startFrom(last: Position): Position {
    const { window, words } = this;
    if (this.endsInWord(last)) {
      const isAtStart = !words.isBlankAt(last) && words.startOfRun(last).col === last.col;
      return isAtStart ? last : (words.startBefore(last) ?? TEXT_START);
    }
    const before = words.endBefore(last);
    if (before?.line === last.line) return stepped(window, before, 'nextChar');
    return last.line === 1 ? stepped(window, TEXT_START, 'nextChar') : { line: last.line, col: 0 };
  }
}

/** `aw` with no blanks after it takes those before it, unless they are the indent. */
function withBlanksBefore(window: Window, words: Words, from: Position): Position {
  if (from.col === 0) return from;
  const blanks = words.startOfRun(stepped(window, from, 'backward'));
  return blanks.col > 0 && words.isBlankAt(blanks) ? blanks : from;
}

function objectAt({ window, count, isAround, anchor }: ObjectRequest, pieces: Pieces, cursor: Position): TextObject {
  const { words } = pieces;
  const from = words.startOfRun(cursor);
  const first = pieces.endFrom(from);
  if (first.failed) return first;
  const whole = first.inclusive ? first : { to: cellBefore(window, first.to), inclusive: true };
  // On an empty last line the first piece ends before it starts, and a selection goes on that way.
  const object =
    anchor && isBefore(whole.to, from)
      ? { ...whole, ...pieces.extendBack(whole.to, count - 1) }
      : pieces.extend(whole, count - 1);
  const lacksBlanks = isAround && !words.isBlankAt(from) && !(object.inclusive && words.isBlankAt(object.to));
  return { ...object, from: lacksBlanks && !object.failed ? withBlanksBefore(window, words, from) : from };
}

export function wordObject(request: ObjectRequest, isBig: boolean): TextObject {
  const { window, count, isAround, anchor, isExclusive } = request;
  const pieces = new Pieces(window, isAround, isBig);
  const isPastEnd = isExclusive && anchor && isBefore(anchor, window.cursor);
  const cursor = isPastEnd ? stepped(window, window.cursor, 'backward') : window.cursor;
  let object: TextObject;
  if (!anchor || samePosition(anchor, cursor)) object = objectAt(request, pieces, cursor);
  else object = isBefore(cursor, anchor) ? pieces.extendBack(cursor, count) : pieces.extend({ to: cursor }, count);
  if (!anchor || object.failed) return object;
  const goesPastEnd = isExclusive && object.inclusive && !isBefore(object.to, object.from ?? anchor);
  return {
    ...object,
    to: goesPastEnd ? stepped(window, object.to, 'forward') : object.to,
    shape: shapeForChars(window),
  };
}
