import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('Enter hands over the text after the prompt, and starts a new prompt', () => {
  const vim = open();
  vim.ex("set buftype=prompt | let got = [] | call prompt_setprompt('%', 'go> ')");
  vim.ex("call prompt_setcallback('%', {text -> add(g:got, text)})");
  vim.keys('ione<CR>two<CR><Esc>');
  expect(vim.echo('got')).toBe("['one', 'two']");
  expect(vim.echo("getline(1, '$')")).toBe("['go> one', 'go> two', 'go> ']");
});

test('a callback can answer above the new prompt', () => {
  const vim = open();
  vim.ex("set buftype=prompt | call prompt_setcallback('%', {text -> append(line('$') - 1, toupper(text))})");
  vim.keys('ihi<CR><Esc>');
  expect(vim.echo("getline(1, '$')")).toBe("['% hi', 'HI', '% ']");
});

test('the prompt itself cannot be erased', () => {
  const vim = open();
  vim.ex('set buftype=prompt backspace=indent,eol,start');
  vim.keys('iab<BS><BS><BS><BS>c<Esc>');
  expect(vim.echo("getline(1, '$')")).toBe("['% c']");
});

test('earlier lines cannot be deleted', () => {
  const vim = open();
  vim.ex("set buftype=prompt | call prompt_setcallback('%', {_ -> 0})");
  vim.keys('ione<CR><Esc>');
  vim.keys('ggdd');
  expect(vim.echo("getline(1, '$')")).toBe("['% one', '% ']");
});

test('only a prompt buffer has a prompt', () => {
  const vim = open();
  expect(vim.echo("[prompt_getprompt('%')]")).toBe("['']");
  vim.ex('set buftype=prompt');
  expect(vim.echo("[prompt_getprompt('%')]")).toBe("['% ']");
});
