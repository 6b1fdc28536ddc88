import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const LINES = {
  indent: ['a', '\tb', '\t\tc', '', '#d'],
  marker: ['a', '{{{', '}}}', '{{{1', '{{{2', '}}}1', '{{{ }}}', '}}}2'],
  syntax: ['a', 'a', '{', '}', '"'],
  expr: ['0', '1', '2', '>1', '>2', '<1', '=', '-1', 'a1', 's1'],
};
const SHAPE = "map(range(1, line('$')), '[foldlevel(v:val), foldclosed(v:val), foldclosedend(v:val)]')";

test.each(Object.entries(LINES))('after edits, folds by %s are those that a full scan finds', (method, choices) => {
  const lines = fc.array(fc.constantFrom(...choices), { maxLength: 3 });
  const edit = fc.record({ line: fc.nat(12), removed: fc.nat(2), lines });
  const start = fc.array(fc.constantFrom(...choices), { minLength: 8, maxLength: 14 });
  const vim = open();
  vim.ex(`set foldmethod=${method} foldexpr=getline(v:lnum) foldminlines=0`);
  vim.ex('syntax region Block start=/{/ end=/}/ fold transparent\nsyntax region Text start=/"/ end=/"/');
  vim.ex('syntax sync fromstart');
  const property = fc.property(start, fc.array(edit, { maxLength: 4 }), (text, edits) => {
    vim.ex(`set nofoldenable | silent %delete | call setline(1, ${JSON.stringify(text)}) | normal! zX`);
    vim.echo(SHAPE);
    for (const { line, removed, lines } of edits) {
      vim.ex(`silent! call deletebufline('%', ${line + 1}, ${line + removed})`);
      vim.ex(`silent! call append(${line}, ${JSON.stringify(lines)})`);
      const updated = vim.echo(SHAPE);
      vim.ex('normal! zX');
      expect(updated).toBe(vim.echo(SHAPE));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 80 });
});
