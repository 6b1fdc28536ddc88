// `i"`, `a'` and their kin, which stay within one line. The work is in two halves: choosing a pair of the line's
// quotes, and trimming or widening the span between them.
import { type Bytes, isBlank, skipBlanks } from '../../base/bytes.ts';
import { previousCluster } from '../../base/utf8.ts';
import type { Position } from '../../text/position.ts';
import { type ObjectRequest, shapeForChars, type TextObject } from './object.ts';

/** The offsets of an opening and a closing quote. */
type Pair = readonly [open: number, close: number];

const pairOf = (open: number | undefined, close: number | undefined): Pair | undefined =>
  open === undefined || close === undefined ? undefined : [open, close];

/** The quotes of a line. One that is escaped cannot close a string. */
class Quotes {
  private readonly all: number[] = [];

  constructor(
    private readonly text: Bytes,
    quote: Bytes,
    private readonly escapes: Bytes,
  ) {
    for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, at + 1)) this.all.push(at);
  }

  after(col: number): number | undefined {
    return this.all.find((at) => at > col);
  }

  /** A quote in the first column is also before itself. */
  before(col: number): number | undefined {
    return this.all.findLast((at) => at < col || at === 0);
  }

  /** The string that starts at `open`. */
  from(open: number | undefined): Pair | undefined {
    return pairOf(
      open,
      this.all.find((at) => open !== undefined && at > open && !this.isEscaped(at)),
    );
  }

  openerBefore(col: number): number | undefined {
    return this.all.findLast((at) => (at < col || at === 0) && !this.isEscaped(at));
  }

  /** The string that holds `col`, when the quotes are paired from the start of the line. */
  around(col: number): Pair | undefined {
    let open: number | undefined;
    for (const at of this.all) {
      if (open === undefined) open = at;
      else if (this.isEscaped(at)) continue;
      else if (at >= col) return open <= col ? [open, at] : undefined;
      else open = undefined;
    }
    return undefined;
  }

  private isEscaped(at: number): boolean {
    let start = at;
    while (start > 0 && this.escapes.includes(this.text[start - 1])) start--;
    return (at - start) % 2 === 1;
  }
}

/** `direction` is the way in which a selection grows, or 0 when it is one char or there is none. */
function choosePair(quotes: Quotes, col: number, isOnQuote: boolean, direction: number): Pair | undefined {
  if (direction === 0)
    return isOnQuote ? quotes.around(col) : quotes.from(quotes.openerBefore(col) ?? quotes.after(-1));
  const near = direction > 0 ? quotes.after(col) : quotes.before(col);
  if (!isOnQuote) return quotes.around(near ?? (direction > 0 ? -1 : 0));
  if (near === undefined) return undefined;
  // The quote at the cursor ends a string, and the next one is added; without a whole one, it starts a string.
  return direction > 0 ? (quotes.from(near) ?? [col, near]) : (pairOf(quotes.openerBefore(near), near) ?? [near, col]);
}

/** The first byte of the object and the one after it. `a"` adds the blanks after it, or else those before. */
function spanOf(text: Bytes, [open, close]: Pair, isAround: boolean, takesQuotes: boolean): [number, number] {
  if (!isAround) return takesQuotes ? [open, close + 1] : [open + 1, close];
  const end = skipBlanks(text, close + 1);
  let start = open;
  while (end === close + 1 && isBlank(text.charCodeAt(start - 1))) start--;
  return [start, end];
}

function selectQuoted(request: ObjectRequest, quotes: Quotes, quote: Bytes, anchor: number): TextObject | undefined {
  const { window, count, isAround, isExclusive } = request;
  const { cursor, cursorLine: text } = window;
  const low = Math.min(anchor, cursor.col);
  const end = Math.max(anchor, cursor.col);
  const high = isExclusive && end > low ? previousCluster(text, end) : end;
  // An exclusive selection grows forward, whichever end the cursor is at.
  const direction = low === high ? 0 : isExclusive ? 1 : Math.sign(cursor.col - anchor);
  const pair = choosePair(quotes, cursor.col, text[cursor.col] === quote, direction);
  if (!pair) return undefined;
  const fillsString = direction !== 0 && text[low - 1] === quote && text[high + 1] === quote;
  const [start, after] = spanOf(text, pair, isAround, count > 1 || fillsString);
  // The anchor stays where the selection has part of a string already.
  const outside = direction > 0 ? text[low - 1] : text[high + 1];
  const keepsAnchor =
    direction !== 0 &&
    (text.slice(low, high + 1).includes(quote) ? direction > 0 || !fillsString : outside === quote && !fillsString);
  const at = (col: number): Position => ({ line: cursor.line, col });
  const last = at(isExclusive ? after : previousCluster(text, after));
  const first = keepsAnchor && direction > 0 ? at(low) : at(start);
  const shape = shapeForChars(window);
  if (direction === 0 || cursor.col > anchor) return { from: first, to: last, shape };
  return { from: keepsAnchor && direction < 0 ? undefined : last, to: first, shape };
}

export function quotedObject(request: ObjectRequest, quote: Bytes): TextObject | undefined {
  const { window, count, isAround, anchor } = request;
  const { cursor, cursorLine: text, buffer } = window;
  const { line } = cursor;
  const quotes = new Quotes(text, quote, buffer.options.quoteescape);
  if (anchor) return anchor.line === line ? selectQuoted(request, quotes, quote, anchor.col) : undefined;
  const pair = choosePair(quotes, cursor.col, text[cursor.col] === quote, 0);
  if (!pair) return undefined;
  const [start, end] = spanOf(text, pair, isAround, count > 1);
  return { from: { line, col: start }, to: { line, col: end }, inclusive: end === text.length };
}
