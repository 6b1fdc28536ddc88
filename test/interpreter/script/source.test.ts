import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('an error names its file and line, and the rest of the script still runs', () => {
  const vim = open('', { files: { 'a.vim': 'let a = 1\nnonsense\nlet b = 2\n' } });
  expect(vim.ex('source a.vim')).toMatch(/processing .*a\.vim:\nline {4}2:\nE492/);
  expect(vim.echo('[a, b]')).toBe('[1, 2]');
});

test('a syntax error counts only when its line runs', () => {
  const vim = open('', { files: { 'a.vim': 'if 0\n  echo [1 2\nendif\necho "fine"\n' } });
  expect(vim.ex('source a.vim')).toBe('fine');
});

test('a script with a BOM and DOS line ends reads like a clean one', () => {
  const vim = open('', { files: { 'a.vim': '\ufefflet a = [1,\r\n  \\ 2]\r\necho a\r\n' } });
  expect(vim.ex('source a.vim')).toBe('[1, 2]');
});

test('an autoload script is sourced once, for a function or a variable', () => {
  const files = { 'autoload/x/y.vim': 'let runs += 1\nlet x#y#v = 4\nfunction x#y#f()\nreturn 5\nendfunction\n' };
  const vim = open('', { files });
  vim.ex('set runtimepath=.\nlet runs = 0');
  expect(vim.echo('[x#y#v, x#y#f(), runs]')).toBe('[4, 5, 1]');
});

test('a :def block is skipped, and a Vim9 script stops with one message', () => {
  const files = { 'a.vim': 'def F()\n  var x = 1\nenddef\necho "after"\n', 'b.vim': 'vim9script\nvar x = 1\nvar y\n' };
  const vim = open('', { files });
  expect(vim.ex('source a.vim')).toBe('after');
  expect(vim.ex('source b.vim').match(/E\d+.*/g)).toEqual(['E319: Sorry, Vim9 script is not supported']);
});

test('what is left out says why, and is not claimed to exist', () => {
  const vim = open();
  expect(vim.ex('python3 print(1)')).toMatch(/^E319.*another language/);
  expect(vim.ex('call browse()')).toMatch(/^E117.*a GUI/);
  expect(vim.echo("[exists(':python3'), exists('*browse'), has('python3'), has('python3', 1)]")).toBe('[0, 0, 0, 1]');
});
