// Arithmetic, concatenation and the signs before a value.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { toNumber, toText } from './convert.ts';
import { checkListSize, checkTextSize } from '../base/limits.ts';
import type { Arithmetic } from './syntax.ts';
import { Blob, fromBigInt, isNumber, MAX_NUMBER, MIN_NUMBER, NONE, type Value, VimFloat, VimList } from './values.ts';

export type Operation = (a: Value, b: Value) => Value;

const floatOperand = (value: Value): number => (value instanceof VimFloat ? value.value : Number(toNumber(value)));

interface Rule {
  /** For whole numbers, `onFloats` is exact while its result is a safe integer. */
  readonly keepsWhole?: boolean;
  onFloats(x: number, y: number): number;
  onNumbers(x: bigint, y: bigint): bigint;
}

const SUM: Rule = { keepsWhole: true, onFloats: (x, y) => x + y, onNumbers: (x, y) => x + y };
const DIFFERENCE: Rule = { keepsWhole: true, onFloats: (x, y) => x - y, onNumbers: (x, y) => x - y };
const PRODUCT: Rule = { keepsWhole: true, onFloats: (x, y) => x * y, onNumbers: (x, y) => x * y };
const QUOTIENT: Rule = { onFloats: (x, y) => x / y, onNumbers: divideNumbers };
const REMAINDER: Rule = {
  onFloats: () => fail(E.moduloOfFloat),
  onNumbers: (x, y) => (y === 0n ? 0n : x % y),
};

/** The way for all but two safe integers with a safe result. */
function compute(rule: Rule, a: Value, b: Value): Value {
  if (a instanceof VimFloat || b instanceof VimFloat)
    return new VimFloat(rule.onFloats(floatOperand(a), floatOperand(b)));
  const x = toNumber(a);
  const y = toNumber(b);
  // A String of digits comes here too. Adding 0 turns -0 into 0.
  const quick = rule.keepsWhole && typeof x === 'number' && typeof y === 'number' ? rule.onFloats(x, y) + 0 : NaN;
  return Number.isSafeInteger(quick) ? quick : fromBigInt(rule.onNumbers(BigInt(x), BigInt(y)));
}

function join(a: Bytes, b: Bytes): Bytes {
  checkTextSize(a.length + b.length);
  return a + b;
}

function addOthers(a: Value, b: Value): Value {
  if (a instanceof VimList && b instanceof VimList) {
    checkListSize(a.length + b.length);
    return new VimList(a.items.concat(b.items));
  }
  if (a instanceof Blob && b instanceof Blob) return new Blob(join(a.bytes, b.bytes));
  return compute(SUM, a, b);
}

export function add(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b) ? a + b : addOthers(a, b);
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return compute(DIFFERENCE, a, b);
}

/** Here and below, adding 0 turns JavaScript's -0 into 0. */
export function multiply(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return compute(PRODUCT, a, b);
}

function divideNumbers(x: bigint, y: bigint): bigint {
  if (y === 0n) return x === 0n ? MIN_NUMBER : x < 0n ? -MAX_NUMBER : MAX_NUMBER;
  return x === MIN_NUMBER && y === -1n ? MAX_NUMBER : x / y;
}

function divide(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return (a - (a % b)) / b + 0;
  return compute(QUOTIENT, a, b);
}

export function remainder(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return (a % b) + 0;
  return compute(REMAINDER, a, b);
}

export const concatenate = (a: Value, b: Value): Value =>
  join(typeof a === 'string' ? a : toText(a), typeof b === 'string' ? b : toText(b));

/** `direction` is 1 for left and -1 for right. */
function shift(a: Value, b: Value, direction: number): Value {
  if (!isNumber(a) || !isNumber(b)) fail(E.shiftNeedsNumbers);
  if (b < 0) fail(E.negativeShift);
  if (b > 63) return 0;
  const places = direction * Number(b);
  const scaled = typeof a === 'number' && a >= 0 ? Math.floor(a * 2 ** places) : NaN;
  return Number.isSafeInteger(scaled) ? scaled : fromBigInt(BigInt.asUintN(64, BigInt(a)) << BigInt(places));
}

export const OPERATIONS: Readonly<Record<Arithmetic, Operation>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '.': concatenate,
  '<<': (a, b) => shift(a, b, 1),
  '>>': (a, b) => shift(a, b, -1),
};

export const isTrue = (value: Value): boolean => (typeof value === 'number' ? value : toNumber(value)) !== 0;

export function not(value: Value): Value {
  return (value instanceof VimFloat ? value.value !== 0 : isTrue(value)) ? 0 : 1;
}

function applyPrefix(prefix: string, value: Value): Value {
  if (prefix === '!') return not(value);
  if (value instanceof VimFloat) return prefix === '-' ? new VimFloat(-value.value) : value;
  return prefix === '-' ? subtract(0, value) : toNumber(value);
}

/** `prefixes` holds `!`, `-` and `+` as they were written. */
export function applyPrefixes(prefixes: string, operand: Value): Value {
  let value = operand;
  for (let i = prefixes.length - 1; i >= 0; i--) value = applyPrefix(prefixes[i], value);
  return value;
}

const suits = (operator: Arithmetic, value: Value): boolean =>
  typeof value === 'string' || isNumber(value) || (value instanceof VimFloat && operator !== '.' && operator !== '%');

function canUpdate(operator: Arithmetic, old: Value, operand: Value): boolean {
  const isSpecial = typeof operand === 'boolean' || operand === null || operand === NONE;
  return suits(operator, old) && (suits(operator, operand) || (isSpecial && operator === '.'));
}

/** The value after `+=` or one of its kin. A List or Blob grows in place. */
export function update(operator: Arithmetic, old: Value, operand: Value): Value {
  if (operator === '+' && typeof old === 'number' && typeof operand === 'number') return add(old, operand);
  if (operator === '+' && old instanceof VimList && operand instanceof VimList) {
    checkListSize(old.length + operand.length);
    const added = operand.items;
    for (let i = 0, count = added.length; i < count; i++) old.push(added[i]);
    return old;
  }
  if (operator === '+' && old instanceof Blob && operand instanceof Blob) {
    old.bytes = join(old.bytes, operand.bytes);
    return old;
  }
  if (!canUpdate(operator, old, operand)) fail(E.wrongVariableType(operator));
  return OPERATIONS[operator](old, operand);
}
