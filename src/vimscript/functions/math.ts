import { E, fail } from '../../base/errors.ts';
import type { Builtin } from '../builtin.ts';
import { toFloat, toNumber } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { fromBigInt, MAX_NUMBER, MIN_NUMBER, type Value, VimFloat, VimList, type VimNumber } from '../values.ts';
import { COMPARISONS } from '../compare.ts';

const zero = (): VimFloat => new VimFloat(0);

function ofOne(name: string, help: string, compute: (x: number) => number): Builtin {
  return {
    name,
    signature: '(expr: number|float): float',
    help,
    onError: zero,
    run: ([x]) => new VimFloat(compute(toFloat(x))),
  };
}

function ofTwo(name: string, help: string, compute: (x: number, y: number) => number): Builtin {
  return {
    name,
    signature: '(x: number|float, y: number|float): float',
    help,
    onError: zero,
    run: ([x, y]) => new VimFloat(compute(toFloat(x), toFloat(y))),
  };
}

const is32Bit = (value: VimNumber): value is number => typeof value === 'number' && (value | 0) === value;

function bitwise(
  name: string,
  small: (a: number, b: number) => number,
  big: (a: bigint, b: bigint) => bigint,
): Builtin {
  const run = (args: Value[]): VimNumber => {
    const a = toNumber(args[0]);
    const b = toNumber(args[1]);
    return is32Bit(a) && is32Bit(b) ? small(a, b) : fromBigInt(big(BigInt(a), BigInt(b)));
  };
  return {
    name,
    signature: '(a: number, b: number): number',
    help: `the bitwise ${name.toUpperCase()} of two Numbers`,
    run,
  };
}

function absolute([value]: Value[]): Value {
  if (value instanceof VimFloat) return new VimFloat(Math.abs(value.value));
  const number = toNumber(value);
  return typeof number === 'number' ? Math.abs(number) : fromBigInt(number < 0 ? -number : number);
}

function floatToNumber([value]: Value[]): VimNumber {
  const float = toFloat(value);
  if (Number.isNaN(float)) return MIN_NUMBER;
  if (Math.abs(float) >= 2 ** 63) return float > 0 ? MAX_NUMBER : -MAX_NUMBER;
  return fromBigInt(BigInt(Math.trunc(float)));
}

function extreme(name: 'min' | 'max', container: Value): Value {
  let items: Value[];
  if (container instanceof VimList) items = container.items;
  else if (container instanceof VimDict) items = Array.from(container.unordered(), ([, item]) => item);
  else fail(E.needsListOrDictionary(name));
  const beats = COMPARISONS[name === 'max' ? '>' : '<'];
  let best: Value = items.length > 0 ? items[0] : 0;
  for (let i = 1; i < items.length; i++) if (beats(items[i], best, false)) best = items[i];
  return best;
}

export const MATH_FUNCTIONS: readonly Builtin[] = [
  { name: 'abs', signature: '(expr: number|float): first', help: 'the absolute value', onError: -1, run: absolute },
  ofOne('acos', 'the arc cosine', Math.acos),
  ofOne('asin', 'the arc sine', Math.asin),
  ofOne('atan', 'the arc tangent', Math.atan),
  ofTwo('atan2', 'the arc tangent of {x} / {y}, in the right quadrant', Math.atan2),
  ofOne('ceil', 'round up to a whole Float', Math.ceil),
  ofOne('cos', 'the cosine', Math.cos),
  ofOne('cosh', 'the hyperbolic cosine', Math.cosh),
  ofOne('exp', 'e to the power of {expr}', Math.exp),
  ofOne('floor', 'round down to a whole Float', Math.floor),
  ofTwo('fmod', 'the remainder of {x} / {y}', (x, y) => x % y),
  ofOne('log', 'the natural logarithm', Math.log),
  ofOne('log10', 'the logarithm to base 10', Math.log10),
  ofTwo('pow', '{x} to the power of {y}', (x, y) => (x === 1 ? 1 : x ** y)),
  ofOne('round', 'round to the nearest whole Float, halves away from zero', (x) =>
    x > 0 ? Math.floor(x + 0.5) : Math.ceil(x - 0.5),
  ),
  ofOne('sin', 'the sine', Math.sin),
  ofOne('sinh', 'the hyperbolic sine', Math.sinh),
  ofOne('sqrt', 'the square root', Math.sqrt),
  ofOne('tan', 'the tangent', Math.tan),
  ofOne('tanh', 'the hyperbolic tangent', Math.tanh),
  ofOne('trunc', 'round towards zero to a whole Float', Math.trunc),
  {
    name: 'float2nr',
    signature: '(expr: number|float): number',
    help: 'a Float as a Number, without its fraction',
    run: floatToNumber,
  },
  {
    name: 'isinf',
    signature: '(expr: number|float): number',
    help: '1 for infinity, -1 for minus infinity, else 0',
    run: ([x]) => (x instanceof VimFloat && Math.abs(x.value) === Infinity ? Math.sign(x.value) : 0),
  },
  {
    name: 'isnan',
    signature: '(expr: number|float): number',
    help: 'whether a Float is not a number',
    run: ([x]) => Number(x instanceof VimFloat && Number.isNaN(x.value)),
  },
  bitwise(
    'and',
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  bitwise(
    'or',
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  bitwise(
    'xor',
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  {
    name: 'invert',
    signature: '(expr: number): number',
    help: 'a Number with every bit flipped',
    run: ([x]) => fromBigInt(~BigInt(toNumber(x))),
  },
  {
    name: 'max',
    signature: '(expr: list|dict): item',
    help: 'the largest Number in a List or Dictionary',
    run: ([items]) => extreme('max', items),
  },
  {
    name: 'min',
    signature: '(expr: list|dict): item',
    help: 'the smallest Number in a List or Dictionary',
    run: ([items]) => extreme('min', items),
  },
];
