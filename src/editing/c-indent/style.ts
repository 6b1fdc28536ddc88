// 'cinoptions'.
import type { TextBuffer } from '../../editor/buffer.ts';
import { shiftWidth } from '../indent.ts';

/** Each item with its letter and its default. */
const ITEMS = {
  level: ['>', 's'],
  braceAtEnd: ['e', '0'],
  bodyWithoutBraces: ['n', '0'],
  outerBrace: ['f', '0'],
  openingBrace: ['{', '0'],
  closingBrace: ['}', '0'],
  braceAtMargin: ['^', '0'],
  jumpLabel: ['L', '-1'],
  caseLabel: [':', 's'],
  caseBody: ['=', 's'],
  alignsWithCase: ['l', '0'],
  alignsBreak: ['b', '0'],
  scopeLabel: ['g', 's'],
  scopeBody: ['h', 's'],
  namespace: ['N', '0'],
  externBlock: ['E', '0'],
  parameters: ['p', 's'],
  returnType: ['t', 's'],
  baseClass: ['i', 's'],
  continuation: ['+', 's'],
  commentText: ['c', '3'],
  alwaysCommentText: ['C', '0'],
  comment: ['/', '0'],
  parenthesis: ['(', '2s'],
  innerParenthesis: ['u', 's'],
  countsLeadingParenthesis: ['U', '0'],
  alignsAfterParenthesis: ['w', '0'],
  wrappedArguments: ['W', '0'],
  condition: ['k', '0'],
  closerUnderLine: ['m', '0'],
  closerUnderPrevious: ['M', '0'],
  java: ['j', '0'],
  javaScript: ['J', '0'],
  parenthesisReach: [')', '20'],
  commentReach: ['*', '70'],
  hashLine: ['#', '0'],
  indentsPragma: ['P', '0'],
} as const;

export type CinOptions = Readonly<Record<keyof typeof ITEMS, number>>;

/** `2` is cells, and `1.5s` is times 'shiftwidth'. */
function cellsOf(value: string, step: number): number {
  const [, sign, whole, fraction = '', unit] = /^(-?)(\d*)(?:\.(\d*))?(s?)/.exec(value) ?? [];
  const steps = whole === '' && fraction === '' ? 1 : Number(`0${whole}.${fraction}0`);
  const cells = unit ? Math.round(steps * step) : Number(whole);
  return sign ? -cells : cells;
}

/** The comma between two items may be left out. */
const ITEM = /(.)(-?\d*(?:\.\d*)?s?),?/g;

class ParsedStyle {
  source = '';
  style: CinOptions | undefined = undefined;
}

export function styleOf(buffer: TextBuffer): CinOptions {
  const parsed = buffer.state.get(ParsedStyle);
  const step = shiftWidth(buffer);
  const source = `${step},${buffer.options.cinoptions}`;
  if (parsed.style && parsed.source === source) return parsed.style;
  const given = new Map(Array.from(buffer.options.cinoptions.matchAll(ITEM), ([, letter, value]) => [letter, value]));
  const entries = Object.entries(ITEMS).map(([name, [letter, usual]]) => [
    name,
    cellsOf(given.get(letter) ?? usual, step),
  ]);
  parsed.source = source;
  return (parsed.style = Object.fromEntries(entries) as CinOptions);
}
