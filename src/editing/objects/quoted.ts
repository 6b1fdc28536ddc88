// `i"`, `a'` and their kin, which stay within one line.
import { type Bytes, isBlank, skipBlanks } from '../../base/bytes.ts';
import { previousCluster } from '../../base/utf8.ts';
import { type ObjectRequest, shapeForChars, type TextObject } from './object.ts';

type Pair = readonly [open: number, close: number];

/** The quotes of one kind in a line. */
class Quotes {
  constructor(
    private readonly text: Bytes,
    private readonly quote: Bytes,
    private readonly escapes: Bytes,
  ) {}

  isAt(col: number): boolean {
    return this.text[col] === this.quote;
  }

  /** At or after `col`; -1 for none. */
  private next(col: number): number {
    return this.text.indexOf(this.quote, col);
  }

  /** Before `col`; -1 for none. */
  private previous(col: number): number {
    return col > 0 ? this.text.lastIndexOf(this.quote, col - 1) : -1;
  }

  private closing(open: number): number {
    for (let col = open + 1; col < this.text.length; col++) {
      if (this.escapes.includes(this.text[col])) col++;
      else if (this.isAt(col)) return col;
    }
    return -1;
  }

  private opening(before: number): number {
    for (let col = this.previous(before); col >= 0; col = this.previous(col)) {
      let start = col;
      while (start > 0 && this.escapes.includes(this.text[start - 1])) start--;
      if ((col - start) % 2 === 0) return col;
    }
    return -1;
  }

  /** The string from the quote before `col`, or else the first one after it. */
  near(col: number): Pair {
    const open = this.opening(col) >= 0 ? this.opening(col) : this.next(0);
    return [open, this.closing(open)];
  }

  /** The string that holds `col`, with the quotes paired from the start of the line. */
  holding(col: number): Pair {
    let [open, close] = [-1, -1];
    do {
      open = this.next(close + 1);
      close = open < 0 || open > col ? -1 : this.closing(open);
    } while (close >= 0 && close < col);
    return [open, close];
  }

  /** The string that a selection takes next when its cursor is at `col`. */
  beyond(col: number, forward: boolean): Pair {
    if (!this.isAt(col)) return this.holding(forward ? this.next(col) : Math.max(0, this.previous(col)));
    const first = forward ? this.next(col + 1) : this.previous(col);
    const second = forward ? this.closing(first) : this.opening(first);
    const other = second < 0 ? col : second;
    return [Math.min(first, other), Math.max(first, other)];
  }
}

/** With the blanks after the string, or else with those before it. */
function withBlanks(text: Bytes, [open, close]: Pair): Pair {
  if (isBlank(text.charCodeAt(close + 1))) return [open, skipBlanks(text, close + 1) - 1];
  let start = open;
  while (isBlank(text.charCodeAt(start - 1))) start--;
  return [start, close];
}

export function quotedObject(request: ObjectRequest, quote: Bytes): TextObject | undefined {
  const { window, count, isAround, anchor, isExclusive } = request;
  const { cursor, cursorLine: text } = window;
  if (anchor && anchor.line !== cursor.line) return undefined;
  const at = (col: number): { line: number; col: number } => ({ line: cursor.line, col });
  const quotes = new Quotes(text, quote, window.buffer.options.quoteescape);
  const low = Math.min(cursor.col, anchor?.col ?? Infinity);
  const end = Math.max(cursor.col, anchor?.col ?? 0);
  const high = isExclusive && end > low ? previousCluster(text, end) : end;
  const isFresh = low === high;
  const forward = isExclusive || cursor.col === end;
  const fresh = (): Pair => (quotes.isAt(cursor.col) ? quotes.holding(cursor.col) : quotes.near(cursor.col));
  const pair = isFresh ? fresh() : quotes.beyond(cursor.col, forward);
  if (pair[0] < 0 || pair[1] < 0) return undefined;

  const fillsString = !isFresh && quotes.isAt(low - 1) && quotes.isAt(high + 1);
  const [open, close] = isAround ? withBlanks(text, pair) : pair;
  const [first, after] = isAround || count > 1 || fillsString ? [open, close + 1] : [open + 1, close];
  if (!anchor) return { from: at(first), to: at(Math.min(after, text.length - 1)), inclusive: after >= text.length };
  const last = isExclusive ? after : previousCluster(text, after);
  const shape = shapeForChars(window);
  // A selection that has to do with no quote yet is replaced, and any other grows.
  const hasQuote = text.slice(low, high + 1).includes(quote);
  if (!forward) {
    const isReplaced = fillsString || (!hasQuote && !quotes.isAt(high + 1));
    return { from: isReplaced ? at(last) : anchor, to: at(first), shape };
  }
  const start = isFresh || (!hasQuote && (fillsString || !quotes.isAt(low - 1))) ? first : low;
  return { from: at(start), to: at(last), shape };
}
