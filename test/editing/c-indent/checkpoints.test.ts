import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const LINES = ['{', '  if (a) {', '  }', '  else', '    x;', '  f(a,', '  b);', '/*', '*/', '  case 1:', ''];
const line = fc.constantFrom(...LINES);
const ALL_INDENTS = `map(range(1, line('$')), 'cindent(v:val)')`;

test('after edits and undo, the kept states give what a fresh reading gives', () => {
  const edit = fc.tuple(
    fc.integer({ min: 1, max: 180 }),
    fc.oneof(
      line.map((text) => `o${text}<Esc>`),
      fc.constantFrom('dd', 'J', '>>', 'u'),
    ),
  );
  const property = fc.property(
    fc.array(line, { minLength: 200, maxLength: 200 }),
    fc.array(edit, { maxLength: 5 }),
    (lines, edits) => {
      const vim = open(lines.join('\n'));
      for (const [at, keys] of edits) {
        vim.echo(ALL_INDENTS);
        vim.keys(`${at}G${keys}`);
        expect(vim.echo(`cindent('$')`)).toBe(open(vim.text()).echo(`cindent('$')`));
      }
      expect(vim.echo(ALL_INDENTS)).toBe(open(vim.text()).echo(ALL_INDENTS));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5 });
});

test('a change of an option counts at once', () => {
  const vim = open('f()\n{\nx;');
  expect(vim.echo('cindent(3)')).toBe('8');
  vim.ex('set shiftwidth=2');
  expect(vim.echo('cindent(3)')).toBe('2');
  vim.ex('set cinoptions=>5');
  expect(vim.echo('cindent(3)')).toBe('5');
});

test('far down in a file, reading starts at the end of a function', () => {
  const vim = open(`${'f()\n{\n\tx;\n}\n'.repeat(1000)}g()\n{\n\tif (a)\ny;`);
  expect(vim.echo(`cindent('$')`)).toBe('16');
});
