import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeSort } from '../../src/vimscript/merge-sort.ts';

test('it sorts, keeps equal items as they were, and always passes the earlier item first', () => {
  const property = fc.property(fc.array(fc.nat(5)), (keys) => {
    const order = mergeSort(keys.length, (earlier, later) => {
      expect(earlier).toBeLessThan(later);
      return keys[earlier] - keys[later];
    });
    expect([...order]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
  });
  fc.assert(property, { seed: 1 });
});
