import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MarkedLines } from '../../src/editing/marked-lines.ts';
import { Mover } from '../../src/text/anchors.ts';
import { mapLine } from '../../src/text/change.ts';

test('marked lines follow changes as a plain list does', () => {
  const change = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(3), fc.nat(3));
  const lines = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { maxLength: 25, size: 'max' });
  const property = fc.property(lines, fc.array(fc.array(change, { maxLength: 3 })), (given, rounds) => {
    let plain = given.toSorted((a, b) => a - b);
    const marked = new MarkedLines([...plain]);
    for (const changes of rounds) {
      for (const [first, removed, inserted] of changes) {
        const made = { first, removed: { lineCount: removed }, inserted: { lineCount: inserted } };
        marked.follow(new Mover(made));
        plain = plain.flatMap((line) => mapLine(made, line) ?? []);
      }
      expect(marked.take()).toBe(plain.shift() ?? 0);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
