import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('gf finds a file by path and suffix, and gF goes to its line', () => {
  const vim = open('util:2', { files: { 'lib/util.js': 'a\nb\nc\n' } });
  vim.ex('set path+=lib suffixesadd=.js');
  vim.keys('gF');
  expect(vim.echo("[expand('%:t'), line('.')]")).toBe("['util.js', 2]");
});

test('gf on a missing file stays in the buffer', () => {
  const vim = open('nowhere.txt');
  expect(vim.ex('normal gf')).toMatch(/^E447:/);
  expect(vim.echo('getline(1)')).toBe('nowhere.txt');
});

test("'includeexpr' is tried when the name itself is not found", () => {
  const vim = open('pkg.mod', { files: { 'pkg/mod': 'found\n' } });
  vim.ex("set includeexpr=tr(v:fname,'.','/')");
  vim.keys('gf');
  expect(vim.echo('getline(1)')).toBe('found');
});

test('gd finds the local declaration and gD the global one, past comments', () => {
  const vim = open('// size\nint size;\n\nint f()\n{\n  int size;\n  return size;\n}');
  vim.keys('7G$bgd');
  expect(vim.echo("line('.')")).toBe('6');
  vim.keys('7G$bgD');
  expect(vim.echo("line('.')")).toBe('2');
});

test(':ijump and :djump search included files', () => {
  const vim = open('#include "a.h"\nLIMIT depth', { files: { 'a.h': 'int depth;\n#define LIMIT 9\n' } });
  vim.ex('set hidden | let start = bufnr() | djump LIMIT');
  expect(vim.echo("[expand('%:t'), line('.')]")).toBe("['a.h', 2]");
  vim.ex('execute "buffer" start | 2 | ijump depth');
  expect(vim.echo("[expand('%:t'), line('.')]")).toBe("['a.h', 1]");
  expect(vim.ex('djump nothing')).toMatch(/^E388:/);
});
