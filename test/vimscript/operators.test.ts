import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPERATIONS } from '../../src/vimscript/operators.ts';
import { fromBigInt } from '../../src/vimscript/values.ts';

const SETTINGS = { seed: 5, numRuns: 400 };
/** Small ones, ones near the end of the safe integers, and any of 64 bits. */
const numbers = fc.oneof(
  fc.bigInt(-9n, 9n),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n),
);

test.each([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
])('%s is exact to 64 bits, and never gives -0', (operator, exact) => {
  const agrees = (a, b) => {
    fc.pre(b !== 0n);
    expect(OPERATIONS[operator](fromBigInt(a), fromBigInt(b))).toBe(fromBigInt(exact(a, b)));
  };
  fc.assert(fc.property(numbers, numbers, agrees), SETTINGS);
});

test('shifts move the 64 bits without a sign', () => {
  const agrees = (a, places) => {
    const bits = BigInt.asUintN(64, a);
    expect(OPERATIONS['<<'](fromBigInt(a), places)).toBe(fromBigInt(bits << BigInt(places)));
    expect(OPERATIONS['>>'](fromBigInt(a), places)).toBe(fromBigInt(bits >> BigInt(places)));
  };
  fc.assert(fc.property(numbers, fc.nat(70), agrees), SETTINGS);
});

test('a String of digits computes like the Number that it spells', () => {
  const exact = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };
  const property = fc.property(numbers, numbers, fc.constantFrom('+', '-', '*'), (a, b, sign) => {
    expect(OPERATIONS[sign](String(a), String(b))).toBe(fromBigInt(exact[sign](a, b)));
  });
  fc.assert(property, SETTINGS);
});
