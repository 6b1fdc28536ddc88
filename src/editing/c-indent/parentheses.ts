// The indent of a line inside parentheses.
import { skipBlanks } from '../../base/bytes.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import type { Source } from './source.ts';

/** The indent of the nearest line above that starts inside the same parentheses. */
function siblingIndent(source: Source, from: number, open: Position): number | undefined {
  if (from - 1 > open.line && source.at(from - 1).isContinued && source.directiveOf(from - 1))
    return source.indent(from - 1);
  for (let line = source.codeAbove(from); line > open.line; line = source.codeAbove(line)) {
    const own = source.opener({ line, col: 0 }, '()');
    if (own && samePosition(own, open)) return source.indent(line);
  }
  return undefined;
}

function isCondition(source: Source, open: Position): boolean {
  let outer = open;
  for (let next; (next = source.opener(outer, '()', 0));) outer = next;
  return /\b(if|for|while)[ \t]*$/.test(source.at(open.line).masked.slice(0, outer.col));
}

/** Under the first argument; or, with `W` and a line that ends in the parenthesis, some levels in from `base`. */
function alignedIndent(source: Source, { line, col }: Position, base: number): number {
  const { wrappedArguments, alignsAfterParenthesis } = source.style;
  const { text, code } = source.at(line);
  if (wrappedArguments && code.endsWith('(')) {
    let levels = 1;
    for (const char of text.slice(0, col))
      levels = Math.max(1, levels + Number('({'.includes(char)) - Number(')}'.includes(char)));
    return base + levels * wrappedArguments;
  }
  const argument = skipBlanks(text, col + 1);
  return source.columnOf({ line, col: alignsAfterParenthesis || argument === text.length ? col + 1 : argument });
}

/** What the parentheses add that are open in the line from column `from` on, and around it. */
function nestedIndent(source: Source, open: Position, from: number, outerStep: number): number {
  const { parenthesis, innerParenthesis } = source.style;
  const before = source.at(open.line).text.slice(from, open.col);
  const inner = (before.split('(').length - before.split(')').length) * innerParenthesis;
  const first = before.search(/[()]|$/);
  if (before[first] === ')') return inner + parenthesis;
  const place = { line: open.line, col: from + first };
  const [around, brace] = [source.opener(place, '()'), source.opener(place, '{}')];
  return inner + (around && !(brace && isBefore(around, brace)) ? innerParenthesis : outerStep);
}

export function parenthesisIndent(source: Source, line: number, open: Position): number {
  const { style } = source;
  const closes = /^[ \t]*\)/.test(source.at(line).text);
  if (closes && style.closerUnderPrevious) return source.indent(line - 1);
  const sibling = siblingIndent(source, line, open);
  if (sibling !== undefined && !closes) return sibling;
  const { indent: base, code } = source.statementIn(open.line);
  if (closes && style.closerUnderLine) return base;
  const { masked } = source.at(open.line);
  // A cast such as `(void)` at the start of the line does not count.
  const castEnd = code[0] === '(' ? leadingGroupEnd(masked.slice(0, open.col)) : 0;
  const inCondition = style.condition !== 0 && isCondition(source, open);
  const aligns =
    (style.parenthesis === 0 && !inCondition) || (!style.countsLeadingParenthesis && code[0] === '(' && castEnd === 0);
  const limit = closes ? Math.min(sibling ?? Infinity, open.col > 0 ? source.columnOf(open) : Infinity) : Infinity;
  if (aligns) return closes ? (limit < Infinity ? limit : base) : alignedIndent(source, open, base);
  return Math.min(limit, base + nestedIndent(source, open, castEnd, inCondition ? style.condition : style.parenthesis));
}

/** Just after the parenthesis that closes the first one; 0 when none does. */
function leadingGroupEnd(code: string): number {
  for (let at = code.indexOf('('), depth = 0; at >= 0 && at < code.length; at++) {
    if (code[at] === '(') depth++;
    else if (code[at] === ')' && --depth === 0) return at + 1;
  }
  return 0;
}
