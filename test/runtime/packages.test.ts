import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

test(':Cfilter keeps the entries that match, and with ! the others', () => {
  const vim = open();
  const texts = () => vim.echo("map(getqflist(), 'v:val.text')");
  vim.ex("packadd cfilter\ncall setqflist([{'text': 'red'}, {'text': 'green'}, {'text': 'blue'}])\nCfilter /re/");
  expect(texts()).toBe("['red', 'green']");
  vim.ex('Cfilter! n$');
  expect(texts()).toBe("['red']");
});

test('matchit tells file type plugins that it is there', () => {
  const vim = open();
  vim.ex('packadd matchit');
  expect(vim.echo('g:loaded_matchit')).toBe('1');
});

test('menu.vim defines menus that :emenu runs, and delmenu.vim removes them', () => {
  const vim = open();
  expect(vim.ex('runtime menu.vim')).toBe('');
  vim.keys(':emenu Window.Split<CR>');
  expect(vim.echo("winnr('$')")).toBe('2');
  vim.ex('runtime delmenu.vim');
  expect(vim.echo("menu_info('')")).toBe("{'submenus': []}");
});

test("the runtime's own scripts load under 'compatible'", () => {
  expect(open().ex('set compatible\nsyntax on\nset background=dark\nedit a.c')).toBe('"a.c" [New File]');
});

test('braces fold by syntax, and a file of comments is a conf file', () => {
  const vim = open('', { files: { 'a.c': 'int f() {\n  g("}");\n}\nint x;\n', settings: '# note\n' }, plain: false });
  vim.ex('edit a.c\nsetlocal foldmethod=syntax');
  expect(vim.echo('foldclosedend(1)')).toBe('3');
  vim.ex('edit settings');
  expect(vim.echo('&filetype')).toBe('conf');
});
