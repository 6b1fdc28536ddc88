import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findHunks, Settings } from '../../../src/features/diff/index.ts';

const text = fc.array(fc.constantFrom('a', 'b', 'c', '', '  d', '}'), { maxLength: 30, size: 'max' });
const hunksOf = (old, fresh, option) => findHunks(old, fresh, new Settings(option), () => undefined);

function patched(old, fresh, hunks) {
  const lines = [...old];
  for (const [from, to] of hunks.toReversed()) {
    lines.splice(from.start - 1, from.end - from.start, ...fresh.slice(to.start - 1, to.end - 1));
  }
  return lines;
}

test.each(['algorithm:myers', 'algorithm:minimal', 'algorithm:patience', 'algorithm:histogram', 'indent-heuristic'])(
  'with %s, the hunks turn one text into the other',
  (option) => {
    const law = (old, fresh) => void expect(patched(old, fresh, hunksOf(old, fresh, option))).toEqual(fresh);
    fc.assert(fc.property(text, text, law), { seed: 1, numRuns: 150 });
  },
);

test('texts that differ all over still get valid hunks', () => {
  const [old, fresh] = [7, 11].map((step) => Array.from({ length: 3000 }, (_, i) => String((i * i * step) % 1009)));
  expect(patched(old, fresh, hunksOf(old, fresh, ''))).toEqual(fresh);
});

test('the indent heuristic takes a whole added function', () => {
  const old = ['/**', ' * b', ' */', 'b()'];
  const fresh = ['/**', ' * a', ' */', 'a()', '', ...old];
  expect(hunksOf(old, fresh, 'indent-heuristic')[0][1]).toEqual({ start: 1, end: 6 });
});
