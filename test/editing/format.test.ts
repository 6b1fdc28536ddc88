import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

const WORDS = ['a', 'word', 'longer', 'end!', '漢字', 'été', 'x,', ' ', '\t', 'averyveryverylongwordindeed'];
const line = fc.array(fc.constantFrom(...WORDS), { maxLength: 14 }).map((words) => words.join(' '));
const wordsOf = (text) => text.split(/[ \t\n]+/).filter(Boolean);

test('gq keeps the words and their marks, fits the lines, and is undone whole', () => {
  const property = fc.property(fc.array(line, { minLength: 40, maxLength: 40 }), fc.boolean(), (lines, indents) => {
    const text = lines.with(20, `${lines[20]} MARK`).join('\n');
    const vim = open(text);
    vim.ex(`set textwidth=20 ${indents ? 'autoindent' : ''}`);
    vim.keys('/MARK<CR>magggqG`a');
    expect(wordsOf(vim.text())).toEqual(wordsOf(text));
    expect(vim.echo('expand("<cword>")')).toBe('MARK');
    const tooLong = `filter(getline(1, '$'), {_, t -> len(split(t)) > 1 && strdisplaywidth(trim(t, " \\t", 2)) > 20})`;
    expect(vim.echo(tooLong)).toBe('[]');
    vim.keys('u');
    expect(vim.text()).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test.each(['', 'smartindent', 'indentexpr=0'])('a very long line is broken like a short one, with "%s"', (option) => {
  const vim = open(`${'abc def, '.repeat(3000)}end`);
  vim.ex(`set textwidth=17 ${option}`);
  vim.keys('$gww');
  expect(vim.text()).toBe(`${'abc def, abc def,\n'.repeat(1500)}end`);
  expect(vim.cursor()).toEqual([1501, 3]);
});
