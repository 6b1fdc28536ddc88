import { expect, test } from 'vitest';
import { addFunctions } from '../../src/editor/editor.ts';
import { addCommands } from '../../src/interpreter/command.ts';
import { open } from '../support/editor.ts';

const FIVE = 'a\nb\nc\nd\ne';

test('an internal fault is an error like any other, and the text stays editable', () => {
  const vim = open(FIVE);
  const run = () => {
    throw new TypeError('broken');
  };
  addFunctions(vim.editor, [{ name: 'faulty', signature: '(): void', help: '', run }]);
  expect(vim.ex('call faulty()')).toBe('E685: Internal error: broken');
  expect(vim.ex('try\ncall faulty()\ncatch\necho v:exception\nendtry')).toBe('Vim(call):E685: Internal error: broken');
  vim.keys('dd');
  expect(vim.text()).toBe('b\nc\nd\ne');
});

test.each([
  ['2,4', '2 4'],
  ['2;+1', '2 3'],
  ['0;/a/', '1 1'],
  ['/b//d/', '4 4'],
  ['$-2,$', '3 5'],
  ['1,2,3', '2 3'],
  ['%', '1 5'],
  ['4,2', 'E493'],
  ['9', 'E16'],
])('the range %s gives %s', (range, shown) => {
  const vim = open(FIVE);
  vim.ex('command -range Show echo <line1> <line2>');
  expect(vim.ex(`${range}Show`)).toMatch(new RegExp(`^${shown}`));
});

test('a print flag can be part of the name of :delete', () => {
  const vim = open(FIVE);
  expect(vim.ex('1dl')).toBe('b$');
  expect(vim.ex('1d l')).toBe('');
  expect(vim.echo('@l')).toBe('b\n');
});

test('a +cmd may hold a bar', () => {
  const vim = open('', { files: { 'a.txt': 'a\n' } });
  vim.ex('edit +let\\ x=1|let\\ y=2 a.txt');
  expect(vim.echo('[x, y, @%]')).toBe("[1, 2, 'a.txt']");
});

test('a block can be spread over several autocommands', () => {
  const vim = open();
  for (const line of ['if 0', 'echo "no"', 'else', 'echo "yes"', 'endif']) vim.ex(`autocmd User X ${line}`);
  expect(vim.ex('doautocmd User X')).toBe('yes');
});

test(':noautocmd also holds inside a function', () => {
  const vim = open();
  vim.ex('autocmd BufNew * echo "fired"');
  vim.ex('function Add()\nbadd x\nendfunction');
  expect(vim.ex('noautocmd call Add()')).toBe('');
  expect(vim.echo('&eventignore')).toBe('');
});

test("an extra's command exists only while the extra is on, and gives way to a user command", () => {
  const vim = open();
  addCommands(vim.editor, [
    { name: 'Wave', help: '', extra: 'wave', run: (_, { messages }) => messages.echo('extra') },
  ]);
  expect(vim.ex('Wave')).toMatch(/^E492/);
  vim.ex('let g:tvim_wave = 1');
  expect(vim.ex('Wa')).toBe('extra');
  vim.ex('command Wave echo "user"');
  expect(vim.ex('Wave')).toBe('user');
});
