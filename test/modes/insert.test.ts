import fc from 'fast-check';
import { expect, test } from 'vitest';
import { afterKeys, open } from '../support/editor.ts';

const TYPED = ['a', 'é', '漢', ' ', '<Tab>', '<CR>'];

test.each(['R', 'gR'])('after %s, erasing all that was typed brings the text back', (command) => {
  const before = 'a\tb漢字 c\n\nlast line';
  const property = fc.property(fc.array(fc.constantFrom(...TYPED), { maxLength: 12 }), (keys) => {
    const typed = `${command}${keys.join('')}${'<BS>'.repeat(keys.length)}<Esc>`;
    expect(afterKeys(before, typed, 'set backspace=2')).toBe(before);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a paste goes in as it is, and is repeated and undone whole', () => {
  const vim = open('  ab');
  vim.ex('set autoindent textwidth=5\ninoremap x y\niabbrev one 1');
  vim.keys('$i<PasteStart>one x\r two words\r<PasteEnd><Esc>');
  expect(vim.text()).toBe('  aone x\n two words\nb');
  vim.keys('.');
  expect(vim.text()).toBe('  aone x\n two words\none x\n two words\nb');
  vim.keys('uu');
  expect(vim.text()).toBe('  ab');
});

test('a paste in Normal mode runs no commands', () => {
  expect(afterKeys('ab', '$<PasteStart>dd<PasteEnd>')).toBe('abdd');
});

test('an expression whose value ends in CR adds no line break of its own', () => {
  expect(afterKeys('', 'i<C-r>="a\\r"<CR>b<Esc>')).toBe('a\nb');
});

test('a completion function that asks for it is called again after each char', () => {
  const vim = open();
  vim.ex(
    'set completeopt=menuone,noselect\nlet &completefunc = \'{start, base -> start ? 0 : #{words: [base . "!"], refresh: "always"}}\'',
  );
  vim.keys('ia<C-x><C-u>bc<C-n><Esc>');
  expect(vim.text()).toBe('abc!');
});

test('an error in a key leaves Insert mode running', () => {
  const vim = open();
  expect(vim.keys('ia<C-r>=Missing()<CR>b<Esc>')).toContain('E117');
  expect(vim.text()).toBe('ab');
});

test('the name of an unknown key is typed again as plain text', () => {
  const vim = open();
  vim.editor.call('feedkeys', ['i\x802\x01\x1bo\x01\x1b', 'tx']);
  const [first, second] = vim.text().split('\n');
  expect(first).toContain('\x01');
  expect(second).toBe(first);
});

test.each([
  ['linux', 'f1x'],
  ['xterm', 'x'],
])('with TERM=%s, Esc [ [ A x leaves "%s"', (TERM, text) => {
  const vim = open('', { env: { TERM } });
  vim.ex('inoremap <F1> f1');
  vim.keys('i<Esc>[[Ax<Esc>');
  expect(vim.text()).toBe(text);
});

test('a register that is inserted literally keeps the bytes of its special keys', () => {
  const vim = open();
  vim.ex('let @a = "ab\\<BS>\\<Left>😀"');
  vim.keys('i<C-r><C-r>a<Esc>');
  expect(vim.echo('getline(1) ==# @a')).toBe('1');
});
