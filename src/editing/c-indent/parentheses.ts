// The indent of a line inside parentheses. It copies an earlier line inside the same pair; the first such line is either
// aligned with the opening parenthesis, or stands some steps further in than the line which holds that.
import { skipBlanks } from '../../base/bytes.ts';
import type { CodeLine } from './code-line.ts';
import type { Bracket, ScanState } from './scanner.ts';
import type { CStyle } from './style.ts';

/** The parentheses of the same line that are open at this one, outermost first, and itself. */
function openInLine(bracket: Bracket): Bracket[] {
  const all: Bracket[] = [];
  for (let open: Bracket | undefined = bracket; open?.line === bracket.line; open = open.outer) all.push(open);
  return all.reverse();
}

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0;

/** Under what follows the parenthesis; with the flag `W` and nothing after it, one step for each open bracket. */
function alignedIndent({ line, col }: Bracket, style: CStyle): number {
  if (style.wrappedParenthesis && line.lastChar === '(') {
    let depth = 1;
    for (const char of line.masked.slice(0, col))
      depth = Math.max(1, depth + +'({'.includes(char) - +')}'.includes(char));
    return line.bodyIndent + depth * style.wrappedParenthesis;
  }
  const text = skipBlanks(line.text, col + 1);
  return line.columnOf(style.alignsWithBlank || text === line.text.length ? col + 1 : text);
}

/** The flag `(` counts for the outermost parenthesis, and `u` for each further one. */
function steppedIndent(
  bracket: Bracket,
  outermost: Bracket,
  first: number,
  { braces }: ScanState,
  style: CStyle,
): number {
  const { line, col } = bracket;
  const before = line.bracketed.slice(0, col);
  const depth = countOf(/\(/g, before) - countOf(/\)/g, before);
  const { outer } = outermost;
  const isInner = outer && !/^[^(]*\)/.test(before) && !(braces && follows(braces, outer));
  return line.bodyIndent + depth * style.innerParenthesis + (isInner ? style.innerParenthesis : first);
}

/** Whether a brace was opened after a parenthesis. */
export const follows = ({ line, col }: NonNullable<ScanState['braces']>, parenthesis: Bracket): boolean =>
  (line - parenthesis.line.line || col - parenthesis.col) > 0;

export function parenthesisIndent(line: CodeLine, bracket: Bracket, state: ScanState, style: CStyle): number {
  const closes = line.text[skipBlanks(line.text)] === ')';
  if (!closes && bracket.lastIndent !== undefined) return bracket.lastIndent;
  const opener = bracket.line;
  if (closes && style.closesAtLineStart) return opener.bodyIndent;
  const [outermost] = openInLine(bracket);
  const isCondition = style.condition !== 0 && /\b(?:if|for|while)[ \t]*$/.test(opener.masked.slice(0, outermost.col));
  const startsLine = opener.body[0] === '(' && outermost.col === opener.masked.length - opener.body.length;
  const aligns = (style.parenthesis === 0 && !isCondition) || (startsLine && !style.ignoresLeadingParenthesis);
  const limit = closes
    ? Math.min(bracket.lastIndent ?? Infinity, bracket.col > 0 ? opener.columnOf(bracket.col) : Infinity)
    : Infinity;
  if (aligns) return !closes ? alignedIndent(bracket, style) : limit < Infinity ? limit : opener.bodyIndent;
  return Math.min(
    limit,
    steppedIndent(bracket, outermost, isCondition ? style.condition : style.parenthesis, state, style),
  );
}
