import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const RULES = String.raw`syntax sync fromstart
syntax region Block start=/{/ end=/}/ contains=Block,Text
syntax region Text start=/"/ end=/"/
syntax keyword Key k nextgroup=Name skipempty
syntax match Name /x/ contained`;
const GROUPS = `map(range(1, line('$')), 'synID(v:val, 1, 1)')`;

const line = fc.constantFrom('x', 'x', 'x{', 'x}', 'x"', 'k', '');
const place = fc.integer({ min: 1, max: 12 });
const command = fc.oneof(
  fc.tuple(place, line).map(([at, text]) => `call setline(${at}, '${text}')`),
  fc.tuple(place, line, line).map(([at, a, b]) => `call append(${at}, ['${a}', '${b}'])`),
  place.map((at) => `silent! ${at}delete 2`),
  place.map((at) => `call synID(${at}, 1, 1)`),
);

test('after edits, the states that were kept give what parsing anew gives', () => {
  const vim = open('');
  const rounds = fc.array(fc.array(command, { maxLength: 4 }), { maxLength: 4 });
  const property = fc.property(fc.array(line, { minLength: 12, maxLength: 16 }), rounds, (lines, edits) => {
    vim.ex(`enew!\nsyntax clear\ncall setline(1, ['${lines.join("', '")}'])\n${RULES}`);
    vim.echo(GROUPS);
    for (const commands of edits) {
      for (const edit of commands) vim.ex(edit);
      const kept = vim.echo(GROUPS);
      // Any :syntax command drops all that was parsed.
      vim.ex('syntax case match');
      expect(kept).toBe(vim.echo(GROUPS));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});

test(':syntime counts the tries of each pattern', () => {
  const vim = open('a1');
  vim.ex(String.raw`syntax match Digit /\d/ | syntime on | call synID(1, 1, 1)`);
  expect(vim.ex('syntime report')).toMatch(/TOTAL[^]* 1 +1 .*Digit +\\d/);
  expect(vim.ex('syntime clear | syntime report')).not.toContain('Digit');
});
