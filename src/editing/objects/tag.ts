// `it` and `at`. The text is read as a stream of start and end tags. Going back, each start tag that no end tag
// accounts for is a candidate; it makes an element if the stream ahead has an end tag of its name that is far enough.
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { Walker } from '../walker.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

interface Tag {
  /** In lower case. */
  readonly name: Bytes;
  readonly isEnd: boolean;
  /** Where its `<` is. */
  readonly start: Position;
}

const TAG_NAME = /<(?:\/([^>]*)>|([^ \t>/!]+)(?![^ \t>]))/y;

/** Each `char` after or before `from`, nearest first. */
function* occurrences(
  buffer: TextBuffer,
  from: Position,
  char: Bytes,
  forward: boolean,
): Generator<Position, undefined> {
  for (let { line } = from; line >= 1 && line <= buffer.lineCount; line += forward ? 1 : -1) {
    const text = buffer.line(line);
    let col = line === from.line ? from.col : forward ? -1 : text.length;
    while ((col = forward ? text.indexOf(char, col + 1) : col > 0 ? text.lastIndexOf(char, col - 1) : -1) >= 0) {
      yield { line, col };
    }
    buffer.editor.checkInterrupt();
  }
}

class Tags {
  /** From `from` on, the next `>` is at `angle`. Many a `<` may ask for the same one. */
  private known: { from: Position; angle: Position | undefined } | undefined = undefined;
  /** Once a start tag has no end, neither has one of its name further out. */
  private readonly unclosed = new Set<Bytes>();

  constructor(private readonly buffer: TextBuffer) {}

  angleAfter(from: Position): Position | undefined {
    const { known, buffer } = this;
    if (known && !isBefore(from, known.from) && (!known.angle || isBefore(from, known.angle))) return known.angle;
    this.known = { from, angle: occurrences(buffer, from, '>', true).next().value };
    return this.known.angle;
  }

  /** Comments and tags like `<br/>` are none. */
  at(start: Position): Tag | undefined {
    TAG_NAME.lastIndex = start.col;
    const [, endName, name] = TAG_NAME.exec(this.buffer.line(start.line)) ?? [];
    if (name === undefined) return endName === undefined ? undefined : { name: lowerCase(endName), isEnd: true, start };
    const angle = this.angleAfter(start);
    const isElement = angle && this.buffer.line(angle.line)[angle.col - 1] !== '/';
    return isElement ? { name: lowerCase(name), isEnd: false, start } : undefined;
  }

  /** The next end tag, or the previous start tag, that no tag on the way pairs with. With `name`, only such tags count. */
  unpaired(from: Position, forward: boolean, name?: Bytes): Tag | undefined {
    let depth = 0;
    for (const start of occurrences(this.buffer, from, '<', forward)) {
      const tag = this.at(start);
      if (!tag || (name !== undefined && tag.name !== name)) continue;
      depth += tag.isEnd === forward ? -1 : 1;
      if (depth < 0) return tag;
    }
    return undefined;
  }

  /** The `<` of both tags of the `count`th element around `from`, or of the next one out that reaches `reach`. */
  element(from: Position, count: number, reach: Position): [Position, Position] | undefined {
    for (let open = this.unpaired(from, false); open; open = this.unpaired(open.start, false)) {
      if (--count > 0 || this.unclosed.has(open.name)) continue;
      const close = this.unpaired(open.start, true, open.name);
      if (!close) this.unclosed.add(open.name);
      else if (!isBefore(close.start, reach)) return [open.start, close.start];
    }
    return undefined;
  }
}

const lowerCase = (name: Bytes): Bytes => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** On a tag, or in the indent before it, the cursor is in its element: gives a place between the two tags. */
function placeInElement(window: Window, tags: Tags): Position {
  const { cursor, cursorLine: text } = window;
  const at = { line: cursor.line, col: Math.max(cursor.col, skipBlanks(text)) };
  const start = text.lastIndexOf('<', at.col);
  if (start < 0 || text.slice(start, at.col).includes('>')) return at;
  const tag = { line: at.line, col: start };
  if (text[start + 1] === '/') return stepped(window, tag, 'backward');
  const angle = tags.angleAfter(tag);
  return angle && window.buffer.line(angle.line)[angle.col - 1] !== '/' ? angle : at;
}

/** The char after the start tag at `open`, whose quoted values may hold a `>`. */
function contentStart({ buffer }: Window, open: Position): Position {
  const walker = new Walker(buffer, open);
  for (let quote = ''; walker.forward() !== 'stuck' && (quote || walker.char !== '>');) {
    if (walker.char === quote) quote = '';
    else if (!quote && (walker.char === '"' || walker.char === "'")) quote = walker.char;
  }
  return walker.forward() === 'stuck' ? open : walker.position;
}

export function tagObject(request: ObjectRequest): TextObject | undefined {
  const { window, count, isAround, anchor, isExclusive } = request;
  const { cursor, buffer } = window;
  const tags = new Tags(buffer);
  const isFresh = !anchor || samePosition(anchor, cursor);
  if (isFresh) pushJump(window);
  const [low, end] = anchor && isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor ?? cursor];
  const inner = isFresh ? placeInElement(window, tags) : low;
  const high = isFresh ? inner : isExclusive && end === cursor ? stepped(window, end, 'previousChar') : end;
  const [open, close] = tags.element(inner, count, high) ?? [];
  if (!open || !close) return undefined;
  let [from, to] = [contentStart(window, open), stepped(window, close, 'backward')];
  // `it` on a selection that it would not change takes the tags too.
  const takesTags = isAround || (anchor && samePosition(from, low) && samePosition(to, high));
  if (takesTags) [from, to] = [open, tags.angleAfter(close) ?? close];
  if (isBefore(to, from)) return { from, to: from, inclusive: false, shape: 'char' };
  if (anchor) return { from, to: isExclusive ? stepped(window, to, 'forward') : to, shape: 'char' };
  return takesTags || close.col > 0
    ? { from, to, inclusive: true }
    : { from, to: close, inclusive: false, keepsEnd: true };
}
