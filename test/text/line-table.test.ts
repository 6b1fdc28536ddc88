import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineTable } from '../../src/text/line-table.ts';

test('a table holds what a plain array of lines holds', () => {
  const step = fc.tuple(
    fc.constantFrom('set', 'clear', 'edit'),
    fc.integer({ min: 250, max: 262 }),
    fc.nat(3),
    fc.nat(3),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      const table = new LineTable();
      const plain = Array.from({ length: 900 }, (_, line) => (line % 2 ? [-line] : []));
      plain.forEach((list, line) => table.set(line, list));
      for (const [index, [kind, line, removed, inserted]] of steps.entries()) {
        if (kind === 'edit') {
          const taken = table.follow({
            first: line,
            removed: { lineCount: removed },
            inserted: { lineCount: inserted },
          });
          expect(taken.flatMap(([, list]) => list)).toEqual(
            plain.splice(line, removed, ...new Array(inserted).fill([])).flat(),
          );
        } else table.set(line, (plain[line] = kind === 'set' ? [index] : []));
      }
      expect(plain.map((_, line) => table.get(line))).toEqual(plain);
      expect([...table.between()]).toEqual([...plain.entries()].filter(([, list]) => list.length > 0));
    }),
    { seed: 1, numRuns: 60 },
  );
});
