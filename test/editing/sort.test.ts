import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderBy, orderByBytes } from '../../src/editing/sort.ts';

test('the radix sort gives the order that comparing gives, and keeps equal keys as they were', () => {
  const key = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '\xff'), maxLength: 9 });
  const property = fc.property(fc.array(key, { maxLength: 400, size: 'max' }), (keys) => {
    expect(orderByBytes(keys, () => undefined)).toEqual(orderBy(keys, (a, b) => Number(a > b) - Number(a < b)));
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});
