// Finding the bracket that matches another, or the one that is still open.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { charLength, splitChars } from '../base/utf8.ts';
import { lineCommentStart } from './c-syntax.ts';
import { Walker } from './walker.ts';

interface BracketSearch {
  /** The bracket to find. */
  readonly wanted: Bytes;
  /** Its partner: each one on the way uses up a `wanted`. */
  readonly partner: Bytes;
  readonly forward: boolean;
  /** Only brackets after a backslash count, instead of only those without. */
  readonly isEscaped?: boolean;
  /** Brackets in quotes count too, as with "%" in 'cpoptions'. */
  readonly ignoresQuotes?: boolean;
  readonly maxLines?: number;
  /** Gives up at a brace in the first column. */
  readonly stopsAtBlock?: boolean;
}

/** The search for the match of `bracket`, when 'matchpairs' has it. */
export function searchForMatchOf(buffer: TextBuffer, bracket: Bytes): BracketSearch | undefined {
  const chars = splitChars(buffer.options.matchpairs);
  for (let at = 0; at + 2 < chars.length; at += 4) {
    if (chars[at] === bracket) return { wanted: chars[at + 2], partner: bracket, forward: true };
    if (chars[at + 2] === bracket) return { wanted: chars[at], partner: bracket, forward: false };
  }
  return undefined;
}

function isEscapedAt(text: Bytes, col: number): boolean {
  let start = col;
  while (text[start - 1] === '\\') start--;
  return (col - start) % 2 === 1;
}

/** Whether an even number of string quotes lies before `end`; `\"` and `'"'` are none. */
function hasEvenQuotes(text: Bytes, end = text.length): boolean {
  let isEven = true;
  for (let at = 0; at < end; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '"' && (text[at - 1] !== "'" || text[at + 1] !== "'")) isEven = !isEven;
  }
  return isEven;
}

/** Follows whether a scan is in a string. Quotes count only in a line where they pair up or a backslash continues. */
class Strings {
  private countsQuotes = false;
  private isInside = false;
  /** The scan began in the string that it is in, so its brackets count. Undefined before the first line. */
  private beganInside: boolean | undefined = undefined;

  get hidesBrackets(): boolean {
    return this.isInside && !this.beganInside;
  }

  enterLine({ buffer, line, text, col }: Walker, forward: boolean): void {
    this.countsQuotes = hasEvenQuotes(text);
    if (!this.countsQuotes) {
      const goesOn = text.endsWith('\\');
      const wasBegun = buffer.line(line - 1).endsWith('\\');
      this.countsQuotes = goesOn || wasBegun;
      if (this.beganInside !== undefined) this.isInside = forward ? wasBegun : goesOn;
      else this.isInside = this.beganInside = goesOn || (wasBegun && hasEvenQuotes(text, forward ? col : col + 1));
    }
    this.beganInside ??= false;
  }

  pass({ text, col, char }: Walker): void {
    if (char === '' && !text.endsWith('\\')) this.isInside = this.beganInside = false;
    else if (char === '"' && this.countsQuotes && !isEscapedAt(text, col)) {
      this.isInside = !this.isInside;
      this.beganInside = false;
    }
  }
}

/** The distance to the other quote of a char constant like `'('` or `'\''`; 0 when there is none. */
function charConstantSpan({ text, col }: Walker, forward: boolean): number {
  if (forward) return text[col + 1] === '\\' && text[col + 3] === "'" ? 3 : text[col + 2] === "'" ? 2 : 0;
  return text[col - 2] === "'" ? -2 : text[col - 2] === '\\' && text[col - 3] === "'" ? -3 : 0;
}

/** Gives a function that takes one step. In Lisp it passes over comments, or stays in the one where it began. */
function stepper(walker: Walker, forward: boolean): () => boolean {
  const step = (): boolean => (forward ? walker.forward() : walker.backward()) !== 'stuck';
  if (!walker.buffer.options.lisp) return step;
  let comment = lineCommentStart(walker.text, true);
  const { line: firstLine } = walker;
  if (walker.col > comment) return () => step() && walker.line === firstLine && walker.col >= comment - 1;
  return () => {
    const { line } = walker;
    if (forward && walker.col === comment) walker.col = walker.text.length;
    if (!step()) return false;
    if (walker.line === line) return true;
    comment = lineCommentStart(walker.text, true);
    walker.col = Math.min(walker.col, comment);
    return true;
  };
}

/** The first `wanted` after or before `from` that no partner on the way accounts for. */
export function findUnmatched(buffer: TextBuffer, from: Position, search: BracketSearch): Position | undefined {
  const { wanted, partner, forward, maxLines = Infinity } = search;
  const { cpoptions } = buffer.editor.options;
  const strings = search.ignoresQuotes || cpoptions.includes('%') ? undefined : new Strings();
  const walker = new Walker(buffer, from);
  const step = stepper(walker, forward);
  const counts = (): boolean =>
    !strings?.hidesBrackets &&
    !(buffer.options.lisp && walker.col > 1 && walker.text.startsWith('#\\', walker.col - 2)) &&
    (cpoptions.includes('M') || isEscapedAt(walker.text, walker.col) === (search.isEscaped ?? false));
  for (let depth = 0, line = 0; step() && Math.abs(walker.line - from.line) <= maxLines;) {
    const { text, col, char } = walker;
    if (search.stopsAtBlock && col === 0 && (char === '{' || char === '}')) {
      return char === wanted && depth === 0 ? walker.position : undefined;
    }
    if (walker.line !== line) strings?.enterLine(walker, forward);
    line = walker.line;
    strings?.pass(walker);
    if (char === partner[0] && text.startsWith(partner, col)) depth += counts() ? 1 : 0;
    else if (char === wanted[0] && text.startsWith(wanted, col)) {
      if (counts() && depth-- === 0) return walker.position;
    } else if (char === "'" && strings) walker.col += charConstantSpan(walker, forward);
  }
  return undefined;
}

/** The match of the bracket at `at`; undefined when 'matchpairs' has no such bracket or it has no match. */
export function matchBracket(buffer: TextBuffer, at: Position, maxLines?: number): Position | undefined {
  const text = buffer.line(at.line);
  const search = searchForMatchOf(buffer, text.substr(at.col, charLength(text, at.col)));
  return search && findUnmatched(buffer, at, { ...search, maxLines, isEscaped: isEscapedAt(text, at.col) });
}
