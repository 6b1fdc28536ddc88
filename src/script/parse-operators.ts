// The operators of an expression, from the loosest to the tightest.
import { fail, VimError } from '../text/errors.ts';
import { parseOperand } from './parse-operand.ts';
import type { Reader } from './reader.ts';
import type { Arithmetic, Comparison, Expression, Link } from './syntax.ts';

const MAX_DEPTH = 1000;
const COMPARISON = /[=!][=~]|[<>]=?|is(?:not)?(?!\w)/y;
const SHIFT = /<<|>>/y;
const ARITHMETIC = /(?:[-+*/%]|\.\.|\.(?!\.))(?!=)/y;

/** An expression that a command takes. It is E15 when nothing more precise is wrong with it. */
export function parseExpression(reader: Reader): Expression {
  const start = reader.skipBlanks().at;
  try {
    return parseNested(reader);
  } catch (thrown) {
    if (thrown instanceof RangeError) fail(`E1169: Expression too recursive: ${reader.rest}`);
    if (thrown instanceof VimError && !thrown.message) fail(`E15: Invalid expression: "${reader.text.slice(start)}"`);
    throw thrown;
  }
}

/** An expression after which its command must end. */
export function parseLastExpression(reader: Reader): Expression {
  const expression = parseExpression(reader);
  return reader.isAtCommandEnd ? expression : fail(`E488: Trailing characters: ${reader.rest}`);
}

/** An expression within another. The blanks around it are skipped. */
export function parseNested(reader: Reader): Expression {
  if (++reader.depth > MAX_DEPTH) fail(`E1169: Expression too recursive: ${reader.rest}`);
  const expression = parseChoice(reader);
  reader.depth--;
  return expression;
}

function parseChoice(reader: Reader): Expression {
  const test = parseOr(reader);
  if (reader.take('??')) return { kind: '??', left: test, right: parseNested(reader) };
  if (!reader.take('?')) return test;
  const yes = parseNested(reader);
  if (!reader.take(':')) fail("E109: Missing ':' after '?'");
  return { kind: 'choice', test, yes, no: parseNested(reader) };
}

function parseOr(reader: Reader): Expression {
  let left = parseAnd(reader);
  while (reader.take('||')) left = { kind: '||', left, right: parseAnd(reader) };
  return left;
}

function parseAnd(reader: Reader): Expression {
  let left = parseComparison(reader);
  while (reader.take('&&')) left = { kind: '&&', left, right: parseComparison(reader) };
  return left;
}

function parseComparison(reader: Reader): Expression {
  const left = parseShifts(reader);
  const operator = reader.isAt('=!<>i') && (reader.read(COMPARISON) as Comparison | '');
  if (!operator) return left;
  const ignoreCase = reader.take('?') ? true : reader.take('#') ? false : undefined;
  return { kind: 'compare', operator, ignoreCase, left, right: parseShifts(reader) };
}

function parseShifts(reader: Reader): Expression {
  let left = parseArithmetic(reader);
  while (reader.isAt('<>') && reader.sees(SHIFT)) {
    const operator = reader.read(SHIFT) as Arithmetic;
    left = { kind: 'binary', operator, left, right: parseArithmetic(reader) };
  }
  return left;
}

function readOperator(reader: Reader): Arithmetic | undefined {
  if (!reader.skipBlanks().isAt('+-*/%.')) return undefined;
  if (reader.peek() === '.' && reader.peek(1) !== '.' && reader.version >= 2) return undefined;
  return reader.read(ARITHMETIC)[0] as Arithmetic | undefined;
}

function parseArithmetic(reader: Reader): Expression {
  const links: Link[] = [];
  for (let operator: Arithmetic | undefined = '+'; operator; operator = readOperator(reader)) {
    const { prefixes, base, suffixes } = parseOperand(reader, operator !== '.');
    links.push({ operator, prefixes, base, suffixes });
  }
  if (links.length === 1 && links[0].suffixes.length === 0) return operandOf(links[0]);
  const hasDot = links.some(({ suffixes }) => suffixes.some(({ kind }) => kind === 'dot'));
  return hasDot ? { kind: 'chain', links } : byPrecedence(links);
}

export const isProduct = (operator: Arithmetic): boolean => '*/%'.includes(operator);

function operandOf({ prefixes, base, suffixes }: Link): Expression {
  return prefixes || suffixes.length > 0 ? { kind: 'operand', prefixes, base, suffixes } : base;
}

function byPrecedence(links: readonly Link[]): Expression {
  let next = 0;
  const product = (): Expression => {
    let left = operandOf(links[next++]);
    while (next < links.length && isProduct(links[next].operator)) {
      left = { kind: 'binary', operator: links[next].operator, left, right: operandOf(links[next++]) };
    }
    return left;
  };
  let left = product();
  while (next < links.length) left = { kind: 'binary', operator: links[next].operator, left, right: product() };
  return left;
}
