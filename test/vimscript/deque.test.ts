import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Deque } from '../../src/vimscript/deque.ts';

test('a deque holds what an array holds', () => {
  const step = fc.tuple(fc.constantFrom('insert', 'remove', 'push', 'read'), fc.nat(1), fc.nat(700));
  const property = fc.property(fc.array(step, { minLength: 20 }), (steps) => {
    const plain = Array.from({ length: 2000 }, (_, index) => -index);
    const deque = new Deque([...plain]);
    for (const [kind, index, times] of steps) {
      for (let item = 0; item < times && plain.length > 2; item++) {
        if (kind === 'insert') deque.insert(index, item);
        if (kind === 'push') deque.push(item);
        if (kind === 'remove') expect(deque.remove(index)).toBe(plain.splice(index, 1)[0]);
        else if (kind !== 'read') plain.splice(kind === 'push' ? plain.length : index, 0, item);
      }
      deque.replace(index, (plain[index] = times));
      const indexes = [0, -1, plain.length, -plain.length, -plain.length - 1];
      expect([deque.length, ...indexes.map((at) => deque.at(at))]).toEqual([
        plain.length,
        ...indexes.map((at) => plain.at(at)),
      ]);
      if (kind === 'read') expect(deque.items).toEqual(plain);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});
