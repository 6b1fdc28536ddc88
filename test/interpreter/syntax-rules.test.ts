import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

const thrice = (vim, line) => [1, 2, 3].forEach(() => vim.ex(line));

test('a line is parsed again when its user command takes a bar in another way', () => {
  const vim = open();
  vim.ex('command -bar -nargs=* Keep let kept = <q-args>');
  thrice(vim, 'Keep a| let other = 1');
  vim.ex('command! -nargs=* Keep let kept = <q-args>');
  vim.ex('Keep a| let other = 1');
  expect(vim.echo('kept')).toBe('a| let other = 1');
});

test("a line is parsed again when 'cpoptions' has changed", () => {
  const vim = open();
  thrice(vim, String.raw`nmap x y\| let ran = 1`);
  vim.ex('set cpoptions+=b');
  vim.ex(String.raw`nmap x y\| let ran = 1`);
  expect(vim.echo('ran')).toBe('1');
});

test('one tree serves the variables of each function that runs its line', () => {
  const vim = open();
  vim.ex("function A(a)\nlet x = a:a\nexecute 'return x'\nendfunction");
  vim.ex("function B()\nlet [w, x] = [0, 'b']\nexecute 'return x'\nendfunction");
  expect(vim.echo('[A(1), B(), A(2), B(), A(3)]')).toBe("[1, 'b', 2, 'b', 3]");
});
