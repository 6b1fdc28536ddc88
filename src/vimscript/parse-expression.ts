// The grammar of an expression: its operators from the loosest to the tightest, and then what stands between them.
import { type Bytes, isDigit, trimEnd } from '../base/bytes.ts';
import { E, fail, VimError } from '../base/errors.ts';
import { MAX_ARGUMENTS } from './builtin.ts';
import { abandon, followedByError } from './failure.ts';
import { parseNumber, parseString, parseTemplate } from './literals.ts';
import { applyPrefixes } from './operators.ts';
import type { Reader } from './reader.ts';
import {
  type Arguments,
  type Arithmetic,
  type Comparison,
  constant,
  type Expression,
  type Link,
  type Name,
  type Operand,
  type Setting,
  type Subscript,
  type Suffix,
} from './syntax.ts';

const MAX_DEPTH = 1000;
const COMPARISON = /[=!][=~]|[<>]=?|is(?:not)?(?!\w)/y;
const SHIFT = /<<|>>/y;
const ARITHMETIC = /(?:[-+*/%]|\.\.|\.(?!\.))(?!=)/y;
const NAME = /(?:<[sS][iI][dD]>|<[sS][nN][rR]>|\x80\xfdR|[abglstvw]:)?[\w#]*/y;
const NAME_TAIL = /:?[\w#]*/y;
const LAMBDA_HEAD = /\{[ \t]*(?:[a-zA-Z_]\w*[ \t]*,[ \t]*)*(?:[a-zA-Z_]\w*|\.\.\.)?[ \t]*->/y;
/** In `x.a:b`, `x.auto#load` and `x.name{1}` the dot can only be a concatenation. */
const KEY = /\.(?![abglstvw]:[a-zA-Z_{]|a:\d)\w+(?![\w#{])/y;
const OPTION = /(?:[gl]:|(?![gl]:))(?:t_[^]{2}|[a-zA-Z]+)/y;
const ARROW = /[ \t]*->/y;
const NEVER_A_DICTIONARY = new Set(['constant', 'blob', 'template', 'list', 'option', 'register', 'environment']);

/** An expression that a command takes. It is E15 when nothing more precise is wrong with it. */
export function parseExpression(reader: Reader): Expression {
  const start = reader.skipBlanks().at;
  try {
    return parseNested(reader);
  } catch (thrown) {
    if (thrown instanceof RangeError) fail(E.expressionTooRecursive(reader.rest));
    if (thrown instanceof VimError && !thrown.message) fail(E.invalidExpression(reader.text.slice(start)));
    throw thrown;
  }
}

/** An expression after which its command must end. */
export function parseLastExpression(reader: Reader): Expression {
  const expression = parseExpression(reader);
  return reader.isAtCommandEnd ? expression : fail(E.trailingText(reader.rest));
}

/** An expression within another. The blanks around it are skipped. */
function parseNested(reader: Reader): Expression {
  if (++reader.depth > MAX_DEPTH) fail(E.expressionTooRecursive(reader.rest));
  const expression = parseChoice(reader);
  reader.depth--;
  return expression;
}

function parseChoice(reader: Reader): Expression {
  const test = parseOr(reader);
  if (reader.take('??')) return { kind: '??', left: test, right: parseNested(reader) };
  if (!reader.take('?')) return test;
  const yes = parseNested(reader);
  if (!reader.take(':')) fail(E.missingColonAfterQuestion);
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

export const isProduct = (operator: Arithmetic): boolean => '*/%'.includes(operator);

function operandOf({ prefixes, base, suffixes }: Link): Expression {
  return prefixes || suffixes.length > 0 ? { kind: 'operand', prefixes, base, suffixes } : base;
}

/** The tree of a row of operands with `+ - . * / %` between them. */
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

/** Where a dot may be either a key or a concatenation, the row stays as it is until it runs. */
function treeByPrecedence(links: readonly Link[]): Expression {
  if (links.length === 1 && links[0].suffixes.length === 0) return operandOf(links[0]);
  const hasDot = links.some(({ suffixes }) => suffixes.some(({ kind }) => kind === 'dot'));
  return hasDot ? { kind: 'chain', links } : byPrecedence(links);
}

function parseArithmetic(reader: Reader): Expression {
  const links: Link[] = [];
  for (let operator: Arithmetic | undefined = '+'; operator; operator = readOperator(reader)) {
    const { prefixes, base, suffixes } = parseOperand(reader, operator !== '.');
    links.push({ operator, prefixes, base, suffixes });
  }
  return treeByPrecedence(links);
}

function parseOperand(reader: Reader, allowsFloat: boolean): Operand {
  let prefixes = reader.skipLineBreaks().isAt('-+!') ? reader.read(/[-+! \t]*/y).replace(/[ \t]/g, '') : '';
  const isNumber = isDigit(reader.text.charCodeAt(reader.at)) || (reader.version >= 2 && reader.sees(/\.\d/y));
  let base = isNumber ? parseNumber(reader, allowsFloat) : parseBase(reader);
  if (isNumber && prefixes && base.kind === 'constant') {
    // A number's sign binds tighter than `->`.
    const signsStart = prefixes.lastIndexOf('!') + 1;
    base = constant(applyPrefixes(prefixes.slice(signsStart), base.value));
    prefixes = prefixes.slice(0, signsStart);
  }
  return { prefixes, base, suffixes: parseSuffixes(reader, NEVER_A_DICTIONARY.has(base.kind)) };
}

function parseBase(reader: Reader): Expression {
  const char = reader.peek();
  if (char === '"' || char === "'") return parseString(reader);
  if (char === '$' && reader.sees(/\$["']/y)) return parseTemplate(reader, parseExpression);
  if (reader.take('[')) return parseList(reader);
  if (reader.take('#{')) return parseDict(reader, parseLiteralKey);
  if (reader.take('(')) {
    const inner = parseNested(reader);
    return reader.skipLineBreaks().take(')') ? inner : fail(E.missingCloseParen);
  }
  return char === '{' ? parseBraces(reader) : (parseSetting(reader) ?? parseNamed(reader));
}

/** `&option`, `$NAME` or `@r`; undefined when none starts here. */
export function parseSetting(reader: Reader): Setting | undefined {
  if (reader.take('@')) return { kind: 'register', name: reader.read(/[^]/y) };
  if (reader.take('$')) return { kind: 'environment', name: reader.read(/[\w\xc0-\xff]+/y) || abandon() };
  if (!reader.take('&')) return undefined;
  const name = reader.read(OPTION) || fail(E.optionNameMissing(reader.rest));
  if (name[1] !== ':') return { kind: 'option', name, scope: 'both' };
  return { kind: 'option', name: name.slice(2), scope: name[0] === 'g' ? 'global' : 'local' };
}

/** '' when no name starts here. */
export function parseName(reader: Reader): Name {
  const start = reader.read(NAME);
  if (reader.peek() !== '{') return start;
  const parts = [constant(start)];
  while (reader.take('{')) {
    parts.push(parseNested(reader));
    if (!reader.take('}')) abandon();
    parts.push(constant(reader.read(NAME_TAIL)));
  }
  return parts;
}

function parseNamed(reader: Reader): Expression {
  const start = reader.at;
  const name = parseName(reader);
  if (name === '') return reader.rest ? fail(E.invalidExpression(reader.rest)) : abandon();
  if (reader.peek() === '(' || (reader.isAt(' \t') && reader.read(/[ \t]+(?=\()/y))) {
    return { kind: 'call', name, args: parseArguments(reader, start) };
  }
  return { kind: 'variable', name };
}

/** From the `(` on. `start` is where the function's name begins. */
export function parseArguments(reader: Reader, start: number): Arguments {
  const source = reader.text.slice(start);
  const values: Expression[] = [];
  try {
    do {
      reader.at++;
      if (reader.skipLineBreaks().sees(/[),]|$/y) || values.length === MAX_ARGUMENTS) break;
      values.push(parseNested(reader));
    } while (reader.peek() === ',');
    return reader.skipLineBreaks().take(')') ? { values, source } : abandon();
  } catch (thrown) {
    const problem = values.length === MAX_ARGUMENTS ? E.tooManyArgumentsPrefix : E.invalidArgumentsPrefix;
    throw followedByError(thrown, `${problem} arguments for function ${source}`);
  }
}

function parseList(reader: Reader): Expression {
  const items: Expression[] = [];
  while (!reader.skipLineBreaks().take(']')) {
    if (reader.peek() === '') fail(E.missingEndOfList);
    items.push(parseNested(reader));
    if (!reader.take(',') && reader.skipLineBreaks().peek() !== ']') fail(E.missingCommaInList(reader.rest));
  }
  return { kind: 'list', items };
}

const parseLiteralKey = (reader: Reader): Expression => constant(reader.read(/[\w-]+/y) || abandon());

function parseDict(reader: Reader, parseKey: (reader: Reader) => Expression, firstKey?: Expression): Expression {
  const entries: [Expression, Expression][] = [];
  for (let key = firstKey; key || !reader.skipLineBreaks().take('}'); key = undefined) {
    if (!key && reader.peek() === '') fail(E.missingEndOfDictionary);
    key ??= parseKey(reader);
    if (!reader.skipBlanks().take(':')) fail(E.missingColonInDictionary(reader.rest));
    entries.push([key, parseNested(reader)]);
    if (!reader.take(',') && reader.skipLineBreaks().peek() !== '}') fail(E.missingCommaInDictionary(reader.rest));
  }
  return { kind: 'dict', entries };
}

function parseLambda(reader: Reader): Expression {
  const parameters: Bytes[] = reader.read(LAMBDA_HEAD).match(/\w+/g) ?? [];
  const twice = parameters.find((name, index) => parameters.indexOf(name) < index);
  if (twice) fail(E.duplicateArgumentName(twice));
  const start = reader.skipBlanks().at;
  const body = parseNested(reader);
  const source = trimEnd(reader.text.slice(start, reader.at));
  return reader.skipLineBreaks().take('}')
    ? { kind: 'lambda', parameters, body, source }
    : fail(E.expectedCloseBrace(reader.rest));
}

/** A lambda, a Dictionary, or a name that starts with `{expr}`. */
function parseBraces(reader: Reader): Expression {
  if (reader.sees(LAMBDA_HEAD)) return parseLambda(reader);
  const start = reader.at++;
  if (reader.skipLineBreaks().peek() === '}') return parseDict(reader, parseNested);
  const first = parseNested(reader);
  if (reader.peek() !== '}') return parseDict(reader, parseNested, first);
  reader.at = start;
  return parseNamed(reader);
}

/** After the `[`. */
export function parseIndex(reader: Reader): Subscript {
  const first = reader.skipBlanks().peek() === ':' ? undefined : parseNested(reader);
  const isSlice = reader.take(':');
  const last = isSlice && reader.skipLineBreaks().peek() !== ']' ? parseNested(reader) : undefined;
  if (!reader.skipLineBreaks().take(']')) fail(E.missingCloseBracket);
  return first && !isSlice ? { kind: 'index', index: first } : { kind: 'slice', first, last };
}

/** After the `->`. */
function parseMethod(reader: Reader): Suffix {
  if (reader.sees(/[ \t]/y)) fail(E.blankBeforeParen);
  const start = reader.at;
  const isLambda = reader.sees(LAMBDA_HEAD);
  const callee = isLambda ? parseLambda(reader) : parseMethodName(reader);
  if (reader.sees(/[ \t]+\(/y)) fail(E.blankBeforeParen);
  if (reader.peek() !== '(') fail(E.missingParentheses(isLambda ? 'lambda' : reader.text.slice(start)));
  return { kind: 'method', callee, args: parseArguments(reader, start) };
}

function parseMethodName(reader: Reader): Expression {
  if (reader.sees(/\([ \t]*$/y)) fail(E.missingCloseParen);
  if (reader.peek() === '(') return { kind: 'operand', prefixes: '', base: parseBase(reader), suffixes: [] };
  const base: Expression = { kind: 'variable', name: parseName(reader) || fail(E.missingMethodName) };
  const suffixes: Suffix[] = [];
  for (;;) {
    if (reader.take('[')) suffixes.push(parseIndex(reader));
    else if (reader.sees(KEY)) suffixes.push({ kind: 'index', index: constant(reader.read(KEY).slice(1)) });
    else return suffixes.length > 0 ? { kind: 'operand', prefixes: '', base, suffixes } : base;
  }
}

function parseDot(reader: Reader): Suffix {
  const start = reader.at + 1;
  const key = reader.read(KEY).slice(1);
  return { kind: 'dot', key, args: reader.peek() === '(' ? parseArguments(reader, start) : undefined };
}

/** `isPlain` says that the value so far can be neither a Dictionary nor a Funcref. */
export function parseSuffixes(reader: Reader, isPlain: boolean): Suffix[] {
  const suffixes: Suffix[] = [];
  for (let plain = isPlain; ; plain = suffixes.at(-1)?.kind === 'slice') {
    const char = reader.peek();
    if (reader.take('[')) suffixes.push(parseIndex(reader));
    else if (char === '.' && !plain && reader.sees(KEY)) suffixes.push(parseDot(reader));
    else if (char === '(' && !plain) suffixes.push({ kind: 'call', args: parseArguments(reader, reader.at) });
    else if (reader.isAt('- \t') && reader.read(ARROW)) suffixes.push(parseMethod(reader));
    else return suffixes;
  }
}
