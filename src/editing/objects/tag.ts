// `it` and `at`.
import type { TextBuffer } from '../../editor/buffer.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import { Walker } from '../walker.ts';
import { type ObjectRequest, stepped, type TextObject } from './object.ts';

const MAX_TAG_LINES = 1000;
const ANY_START_TAG = /^<[^ \t\n>/!]+(?:[ \t][^>]*[^/>]>|\n|$|[ \t]?>)/;
const ANY_END_TAG = /^<\/[^>\n]*>/;

/** The text from `at` up to the next `>`, with its line breaks. */
function tagText(buffer: TextBuffer, at: Position): Bytes {
  let text = buffer.line(at.line).slice(at.col);
  const last = Math.min(buffer.lineCount, at.line + MAX_TAG_LINES);
  let end = text.indexOf('>');
  for (let line = at.line + 1; end < 0 && line <= last; line++) {
    const { length } = text;
    text += `\n${buffer.line(line)}`;
    end = text.indexOf('>', length);
  }
  return end < 0 ? text : text.slice(0, end + 1);
}

/** The `<` of the first tag after or before `from` that is `wanted` and has no partner on the way. */
function findUnpaired(
  buffer: TextBuffer,
  from: Position,
  forward: boolean,
  wanted: RegExp,
  partner: RegExp,
): Position | undefined {
  const walker = new Walker(buffer, from);
  for (let depth = 0; (forward ? walker.forward() : walker.backward()) !== 'stuck';) {
    if (walker.char !== '<') continue;
    const tag = tagText(buffer, walker.position);
    if (partner.test(tag)) depth++;
    else if (wanted.test(tag) && depth-- === 0) return walker.position;
  }
  return undefined;
}

function findEndTag(buffer: TextBuffer, start: Position): Position | undefined {
  const name = /^[^ \t>]*/.exec(buffer.line(start.line).slice(start.col + 1))?.[0].replace(/[^\w\x80-\xff]/g, '\\$&');
  const nested = new RegExp(`^<${name}(?:[ \\t\\n][^>]*[^/>]>|[ \\t\\n]?>)`, 'i');
  return findUnpaired(buffer, start, true, new RegExp(`^</${name}>`, 'i'), nested);
}

function closingAngle(buffer: TextBuffer, from: Position): Position {
  const walker = new Walker(buffer, from);
  while (walker.char !== '>' && walker.forward() !== 'stuck');
  return walker.position;
}

/** Where the search starts: a cursor on a tag counts as inside its element. */
function insideElement(window: Window): { at: Position; isOnEndTag: boolean } {
  const { buffer, cursor, cursorLine: text } = window;
  const { line } = cursor;
  const at = { line, col: Math.max(cursor.col, skipBlanks(text)) };
  const col = text.lastIndexOf('<', at.col);
  if (col < 0 || text.slice(col, at.col).includes('>')) return { at, isOnEndTag: false };
  if (text[col + 1] === '/') return { at: stepped(window, { line, col }, 'backward'), isOnEndTag: true };
  const isStartTag = /[^/]>$/.test(tagText(buffer, { line, col }));
  return { at: isStartTag ? closingAngle(buffer, at) : at, isOnEndTag: false };
}

/** The `<` of both tags of the `count`th element around `from` that reaches `reach`. Unclosed tags are passed over. */
function findElement(buffer: TextBuffer, from: Position, reach: Position, count: number): Position[] | undefined {
  let start: Position | undefined = from;
  for (let left = count; (start = findUnpaired(buffer, start, false, ANY_START_TAG, ANY_END_TAG)); left--) {
    const end = left <= 1 ? findEndTag(buffer, start) : undefined;
    if (end && !isBefore(end, reach)) return [start, end];
  }
  return undefined;
}

export function tagObject({ window, count, isAround, anchor, isExclusive }: ObjectRequest): TextObject | undefined {
  const { buffer, cursor } = window;
  let [low, high] = [cursor, !anchor || isExclusive ? stepped(window, cursor, 'previousChar') : cursor];
  let inside = cursor;
  if (!anchor || samePosition(anchor, cursor)) {
    pushJump(window);
    const { at, isOnEndTag } = insideElement(window);
    inside = at;
    if (isOnEndTag) high = at;
  } else if (isBefore(anchor, cursor)) inside = low = anchor;
  else high = anchor;

  const result = (from: Position, last: Position, inclusive = true): TextObject => {
    if (isBefore(last, from)) return { from, to: from, shape: 'char' };
    return {
      from,
      to: isExclusive ? stepped(window, last, 'forward') : last,
      inclusive,
      shape: 'char',
      keepsEnd: true,
    };
  };
  let tags = findElement(buffer, inside, high, count);
  if (tags && !isAround) {
    const from = stepped(window, closingAngle(buffer, tags[0]), 'forward');
    if (!anchor && tags[1].col === 0) return result(from, tags[1], false);
    const last = stepped(window, tags[1], 'backward');
    if (!anchor || !samePosition(from, low) || !samePosition(last, high)) return result(from, last);
    // The inside was selected already, so now the tags are taken too.
    tags = findElement(buffer, low, high, count);
  }
  return tags && result(tags[0], closingAngle(buffer, tags[1]));
}
