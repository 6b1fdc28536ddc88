// Matching brackets. Each line is read as a few kinds of token, which leaves the brackets that count: those outside
// strings, char constants and Lisp comments. The search itself only keeps a depth.
import type { Bytes } from '../base/bytes.ts';
import { charLength, splitChars } from '../base/utf8.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Position } from '../text/position.ts';
import { lineCommentStart } from './c-syntax.ts';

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
  const { matchpairs } = buffer.options;
  if (!matchpairs.includes(bracket)) return undefined;
  // A pair is four chars: "(:),".
  const chars = splitChars(matchpairs);
  const at = chars.findIndex((char, index) => char === bracket && index % 2 === 0);
  return at < 0 ? undefined : { wanted: chars[at ^ 2], partner: bracket, forward: at % 4 === 0 };
}

function followsBackslash(text: Bytes, col: number): boolean {
  let start = col;
  while (text[start - 1] === '\\') start--;
  return (col - start) % 2 === 1;
}

/** Whether the double quotes of a line do not pair up. */
function hasOddQuotes(text: Bytes): boolean {
  let isOdd = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (!followsBackslash(text, at) && !(text[at - 1] === "'" && text[at + 1] === "'")) isOdd = !isOdd;
  }
  return isOdd;
}

/** How far the other quote of a constant like 'x' or '\x' is from the one at `col`, going by `step`; 0 for none. */
function charConstantReach(text: Bytes, col: number, step: number): number {
  if (text[col + 3 * step] === "'" && text[step > 0 ? col + 1 : col - 2] === '\\') return 3;
  return text[col + 2 * step] === "'" ? 2 : 0;
}

/** The brackets that count, in the order of one search. */
class BracketReader {
  private readonly step: number;
  private readonly knowsQuotes: boolean;
  private readonly knowsEscapes: boolean;
  /** In Lisp, a search that starts in a comment stays in it, and any other sees no comments. */
  readonly isInLispComment: boolean;
  private depth = 0;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly from: Position,
    private readonly search: BracketSearch,
  ) {
    const { cpoptions } = buffer.editor.options;
    this.step = search.forward ? 1 : -1;
    this.knowsQuotes = !search.ignoresQuotes && !cpoptions.includes('%');
    this.knowsEscapes = !cpoptions.includes('M');
    this.isInLispComment = buffer.options.lisp && from.col > lineCommentStart(buffer.line(from.line), true);
  }

  /** The offset of the bracket that ends the search, if `line` has it. */
  read(line: number): number | undefined {
    const { step, from, knowsQuotes } = this;
    const { wanted, partner } = this.search;
    const text = this.buffer.line(line);
    if (!text.includes(wanted) && !text.includes(partner)) return undefined;
    const comment = this.buffer.options.lisp ? Math.min(lineCommentStart(text, true), text.length) : text.length;
    const [low, high] = this.isInLispComment ? [comment, text.length] : [0, comment];
    let col = step > 0 ? 0 : high - 1;
    if (line === from.line) col = step > 0 ? from.col + 1 : Math.min(from.col, high) - 1;
    let isInString = knowsQuotes ? this.startsInString(line, text) : undefined;
    for (; col >= low && col < high; col += step) {
      const char = text[col];
      if (char === '"' && isInString !== undefined && !followsBackslash(text, col)) isInString = !isInString;
      else if (char === "'" && knowsQuotes && wanted !== "'") col += step * charConstantReach(text, col, step);
      else if (isInString || (char !== wanted[0] && char !== partner[0]) || this.isHidden(text, col)) continue;
      else if (text.startsWith(partner, col)) this.depth++;
      else if (text.startsWith(wanted, col) && this.depth-- === 0) return col;
    }
    return undefined;
  }

  /**
   * Whether reading a line begins in a string, which only a backslash at the end of a line carries over. Undefined
   * when its quotes make no sense, so that they hide nothing.
   */
  private startsInString(line: number, text: Bytes): boolean | undefined {
    const goesOn = text.endsWith('\\');
    const isCarriedOver = line > 1 && this.buffer.line(line - 1).endsWith('\\');
    if (!hasOddQuotes(text)) return false;
    if (line === this.from.line || !(goesOn || isCarriedOver)) return undefined;
    return this.step > 0 ? isCarriedOver : goesOn;
  }

  private isHidden(text: Bytes, col: number): boolean {
    if (this.buffer.options.lisp && col > 1 && text.startsWith('#\\', col - 2)) return true;
    return this.knowsEscapes && followsBackslash(text, col) !== (this.search.isEscaped ?? false);
  }
}

/** The first `wanted` after or before `from` that no partner on the way accounts for. */
export function findUnmatched(buffer: TextBuffer, from: Position, search: BracketSearch): Position | undefined {
  const { forward, wanted, stopsAtBlock } = search;
  const reader = new BracketReader(buffer, from, search);
  const reach = reader.isInLispComment ? 0 : search.maxLines || Infinity;
  for (let { line } = from; line >= 1 && line <= buffer.lineCount; line += forward ? 1 : -1) {
    if (Math.abs(line - from.line) > reach) break;
    const first = stopsAtBlock && (line !== from.line || (!forward && from.col > 0)) ? buffer.line(line)[0] : '';
    const isBlockEdge = first === '{' || first === '}';
    if (isBlockEdge && forward && first !== wanted) break;
    const col = reader.read(line);
    if (col !== undefined) return { line, col };
    if (isBlockEdge) break;
    buffer.editor.checkInterrupt();
  }
  return undefined;
}

/** The match of the bracket at `at`; undefined when 'matchpairs' has no such bracket or it has no match. */
export function matchBracket(buffer: TextBuffer, at: Position, maxLines?: number): Position | undefined {
  const text = buffer.line(at.line);
  const search = searchForMatchOf(buffer, text.substr(at.col, charLength(text, at.col)));
  return search && findUnmatched(buffer, at, { ...search, maxLines, isEscaped: followsBackslash(text, at.col) });
}
