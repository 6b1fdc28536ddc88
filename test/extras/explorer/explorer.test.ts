import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const FILES = { 'top/sub/inner.txt': 'inner\n', 'top/.hidden': '', 'top/b.txt': 'b\n' };

function explore(files = FILES) {
  const vim = open('', { files, args: ['--cmd', 'let g:tvim_explorer = 1', 'top'] });
  return { ...vim, entries: () => vim.text().split('\n').slice(2), onDisk: () => fs.readdirSync(`${vim.folder}/top`) };
}

test('it enters a folder, opens a file and comes back to it', () => {
  const vim = explore();
  expect(vim.entries()).toEqual(['../', 'sub/', '.hidden', 'b.txt']);
  vim.keys('j<CR>j<CR>');
  expect(vim.text()).toBe('inner');
  vim.keys(':Explore<CR>');
  expect(vim.echo("getline('.')")).toBe('inner.txt');
  vim.keys('-gh');
  expect([vim.echo("getline('.')"), vim.entries()]).toEqual(['sub/', ['../', 'sub/', 'b.txt']]);
  vim.keys(':Rexplore<CR>');
  expect(vim.text()).toBe('inner');
});

test('the side panel stays while its files open beside it, and the same command closes it', () => {
  const vim = open('', { files: FILES, plain: false });
  vim.keys(':30Lexplore top<CR>j<CR>j<CR>');
  expect(vim.echo("[winnr(), winnr('$'), winwidth(1), @%]")).toBe("[2, 2, 24, 'top/sub/inner.txt']");
  expect(vim.echo("[getwinvar(1, '&wrap'), &wrap]")).toBe('[0, 1]');
  vim.keys(':Lexplore<CR>');
  expect(vim.echo("[winnr('$'), @%]")).toBe("[1, 'top/sub/inner.txt']");
});

test('it opens windows and tab pages', () => {
  const vim = explore();
  vim.keys('Go<C-w>pv<C-w>pt');
  expect(vim.echo("[tabpagenr('$'), tabpagewinnr(1, '$'), @%]")).toBe("[2, 3, 'top/b.txt']");
});

test('it creates, renames and deletes, and asks first', () => {
  const vim = explore();
  vim.keys('dnew<CR>GR<C-u>c.txt<CR>Dn<CR>');
  expect(vim.onDisk()).toEqual(['.hidden', 'c.txt', 'new', 'sub']);
  expect(vim.keys('R<C-u>.hidden<CR>')).toContain('E13');
  vim.keys('VkDa<CR>%made<CR>:w<CR>');
  expect(vim.onDisk()).toEqual(['made', 'new', 'sub']);
});

test.each(['`touch ran`', 'a|b %#*', 'line\nbreak', '-rf', ' blank '])('the name %j is safe', (name) => {
  const vim = explore({ [`top/${name}`]: 'text\n' });
  vim.keys('G<CR>');
  expect(vim.text()).toBe('text');
  vim.keys(':Explore<CR>Dy<CR>');
  expect([vim.onDisk(), fs.readdirSync(vim.folder)]).toEqual([[], ['top']]);
});

test('it is off without the defaults', () => {
  expect(open('', { files: FILES }).ex('edit top')).toBe('"top" is a directory');
});
