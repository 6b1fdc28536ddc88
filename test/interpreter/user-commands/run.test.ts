import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('a compiled function runs the command that its name stands for at that moment', () => {
  const vim = open();
  vim.ex('command Say echo 1');
  vim.ex('function Use()\nSay\nendfunction');
  expect(vim.ex('call Use()')).toBe('1');
  vim.ex('command -buffer Say echo 2');
  expect(vim.ex('call Use()')).toBe('2');
});

test('a bar ends a command that was defined after its line was parsed', () => {
  const vim = open();
  vim.ex('function Use(runs)\nif a:runs\nLate | echo 2\nendif\nendfunction\ncall Use(0)');
  vim.ex('command -bar Late echo 1');
  expect(vim.ex('call Use(1)')).toBe('1\n2');
});

test('the attributes of :command are completed', () => {
  const vim = open();
  expect(vim.echo("getcompletion('command -b', 'cmdline')")).toBe("['bang', 'bar', 'buffer']");
  expect(vim.echo("getcompletion('command -bar -addr=l', 'cmdline')")).toBe("['lines', 'loaded_buffers']");
});
