import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('CTRL-N and CTRL-P step through the words, and back to what was typed', () => {
  const vim = open('apple apricot\napron');
  vim.keys('Goap<C-n> ap<C-n><C-n> ap<C-p> apr<C-n><C-n><C-n><Esc>');
  expect(vim.echo("getline('$')")).toBe('apple apricot apricot apr');
});

test('CTRL-E takes a match back, and CTRL-Y keeps it', () => {
  const vim = open('melon');
  vim.keys('ome<C-n><C-e>!me<C-n><C-y>!<Esc>');
  expect(vim.echo('getline(2)')).toBe('me!melon!');
});

test('a completion is part of the insert that dot repeats and undo takes back', () => {
  const vim = open('melon');
  vim.keys('ome<C-n><Esc>.');
  expect(vim.echo("getline(1, '$')")).toBe("['melon', 'melon', 'melon']");
  vim.keys('u');
  expect(vim.echo("getline(1, '$')")).toBe("['melon', 'melon']");
});

test('"longest" inserts what all matches share', () => {
  const vim = open('apricot apron');
  vim.ex('set completeopt=menu,longest');
  vim.keys('oa<C-n><Esc>');
  expect(vim.echo('getline(2)')).toBe('apr');
});

test("'infercase' fits a match to the typed case", () => {
  const vim = open('melon');
  vim.ex('set ignorecase infercase');
  vim.keys('oME<C-n> Me<C-n><Esc>');
  expect(vim.echo('getline(2)')).toBe('MELON Melon');
});

test('lines, file names and dictionary words have keys of their own', () => {
  const vim = open('one whole line', { files: { 'words.txt': 'zebra zinc\n' } });
  vim.ex('set dictionary=words.txt');
  vim.keys('oone<C-x><C-l><CR>wo<C-x><C-f><CR>zi<C-x><C-k><Esc>');
  expect(vim.echo("getline(2, '$')")).toBe("['one whole line', 'words.txt', 'zinc']");
});

test("'completefunc' is asked for the start and then for matches, and CompleteDone tells the choice", () => {
  const vim = open('ab cd');
  vim.ex('let asked = []');
  vim.ex(
    "let &completefunc = {first, base -> add(g:asked, [first, base])[-1][0] ? 3 : [#{word: 'cdx', user_data: 7}]}",
  );
  vim.ex('autocmd CompleteDone * let g:done = v:completed_item');
  vim.keys('A<C-x><C-u><Esc>');
  expect(vim.echo('getline(1)')).toBe('ab cdx');
  expect(vim.echo('asked')).toBe("[[1, ''], [0, 'cd']]");
  expect(vim.echo('done.user_data')).toBe('7');
});
