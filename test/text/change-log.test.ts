import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChangeLog } from '../../src/text/change-log.ts';
import { Lines } from '../../src/text/lines.ts';

const lines = fc.array(fc.constantFrom('', 'a', 'bb'), { maxLength: 6 });
const edits = fc.array(fc.tuple(fc.nat(99), lines, lines), { minLength: 600, maxLength: 800 });

const plain = ({ first, removed, inserted }) => [first, removed.lines(), inserted.lines()];

test('packed changes read as they were added, also after a cut', () => {
  const place = fc.oneof(fc.nat(600), fc.constantFrom(256, 512));
  const property = fc.property(edits, place, (all, length) => {
    const log = new ChangeLog();
    const add = ([first, removed, inserted]) =>
      log.add({ first, removed: Lines.ofLines(removed), inserted: Lines.ofLines(inserted) });
    all.forEach(add);
    expect(log.list(length).map(plain)).toEqual(all.slice(length));
    log.cut(length);
    expect(log.length).toBe(length);
    all.slice(length).forEach(add);
    expect(log.list().map(plain)).toEqual(all);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});
