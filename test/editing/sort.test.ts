import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderBy, orderByNumbers } from '../../src/editing/sort.ts';

test('numbers come in the order that comparing them gives, with equal ones as they were', () => {
  const numbers = fc.array(
    fc.oneof(
      fc.integer({ min: -3, max: 3 }),
      fc.double({ noNaN: true }),
      fc.constantFrom(-0, 0.5, -Infinity, Infinity),
    ),
  );
  const property = fc.property(numbers, (few) => {
    const keys = few.flatMap((key) => Array(500).fill(key));
    expect(orderByNumbers(keys, () => {})).toEqual(
      orderBy(
        keys,
        (a, b) => Number(a > b) - Number(a < b),
        () => {},
      ),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
