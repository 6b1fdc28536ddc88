import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const NUMBERS = ['-3', '0', '7', '10', '9007199254740993', '9007199254740992'];
const STRINGS = ["''", "'a'", "'A'", "'ab'", "'B'", "'é'", "'12'"];

test.each([
  ["''", STRINGS, 'a ># b'],
  ["'i'", STRINGS, 'tolower(a) ># tolower(b)'],
  ["''", [...NUMBERS, '[1]'], 'string(a) ># string(b)'],
  ["'N'", [...NUMBERS, ...STRINGS], 'a + 0 > b + 0'],
  ["'f'", ['1', '1.0', '-0.5', '2'], 'a > b'],
])('sort() with %s orders a long List as comparing its items does', (how, items, isAfter) => {
  const vim = open('');
  vim.ex(`let After = {a, b -> ${isAfter}}`);
  const property = fc.property(fc.array(fc.constantFrom(...items), { minLength: 150 }), (list) => {
    expect(vim.echo(`sort([${list}], ${how})`)).toBe(
      vim.echo(`sort([${list}], {a, b -> g:After(a, b) - g:After(b, a)})`),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 5 });
});
