import { describe, expect, test } from 'vitest';
import { open } from '../support/editor.ts';

/** Each sample with its file type, its indent step (0 for tabs), and whether that indent follows from the code alone. */
const SAMPLES = [
  ['sample.c', 'c', 0, true],
  ['sample.cpp', 'cpp', 0, true],
  ['sample.cs', 'cs', 4, true],
  ['Sample.java', 'java', 4],
  ['sample.js', 'javascript', 2],
  ['sample.jsx', 'javascriptreact', 2, true],
  ['sample.ts', 'typescript', 2],
  ['sample.tsx', 'typescriptreact', 2, true],
  ['sample.py', 'python', 4],
  ['sample.go', 'go', 0, true],
  ['sample.rs', 'rust', 4],
  ['sample.rb', 'ruby', 2, true],
  ['sample.php', 'php', 4, true],
  ['sample.lua', 'lua', 2, true],
  ['sample.sh', 'sh', 2],
  ['sample.sql', 'sql', 2],
  ['sample.html', 'html', 2, true],
  ['sample.xml', 'xml', 2, true],
  ['sample.css', 'css', 2, true],
  ['sample.json', 'json', 2, true],
  ['sample.yaml', 'yaml', 2],
  ['sample.toml', 'toml', 2, true],
  ['sample.ini', 'dosini', 2],
  ['sample.md', 'markdown', 2],
  ['sample.tex', 'tex', 2, true],
  ['Makefile', 'make', 0],
  ['Dockerfile', 'dockerfile', 4, true],
  ['sample.diff', 'diff', 0],
  ['sample.vim', 'vim', 2],
  ['sample.txt', 'help', 0],
  ['COMMIT_EDITMSG', 'gitcommit', 0],
  ['git-rebase-todo', 'gitrebase', 0],
  ['.gitconfig', 'gitconfig', 0],
];

const openSample = (name) => open('', { args: [new URL(`samples/${name}`, import.meta.url).pathname], plain: false });

const colorAt = (vim, pattern) =>
  vim.echo(`synIDattr(synIDtrans(call('synID', searchpos('${pattern}', 'cnw') + [1])), 'name')`);

describe.each(SAMPLES)('%s', (name, type, step, isImplied) => {
  test('is detected and coloured', () => {
    const vim = openSample(name);
    const groups = vim.echo(
      "range(1, line('$'))->map({_, l -> range(1, col([l, '$']))->map({_, c -> synIDtrans(synID(l, c, 1))})})->flatten()->sort()->uniq()->len()",
    );
    expect(vim.echo("[&filetype, v:errmsg, &commentstring =~ '%s']")).toBe(`['${type}', '', 1]`);
    expect(Number(groups)).toBeGreaterThan(2);
  });

  test('keeps its indents under gg=G', () => {
    const vim = openSample(name);
    const before = vim.text();
    vim.ex(`setlocal modifiable shiftwidth=${step} ${step ? '' : 'no'}expandtab`);
    if (isImplied) vim.ex('%left');
    vim.keys('gg=G');
    expect(vim.text()).toBe(before);
  });
});

test.each([
  ['a.py', 'if a:<CR>return 1<CR>b', 'if a:\n    return 1\nb'],
  ['a.py', 'if a:<CR>b<CR>else:<CR>c', 'if a:\n    b\nelse:\n    c'],
  ['a.js', 'if (a) {<CR>b(<CR>c,<CR>);<CR>}', 'if (a) {\n\tb(\n\t\tc,\n\t);\n}'],
  ['a.sh', 'if a; then<CR>b<CR>else<CR>c<CR>fi', 'if a; then\n\tb\nelse\n\tc\nfi'],
  ['a.yml', 'a:<CR>- b: 1<CR>c: 2', 'a:\n  - b: 1\n    c: 2'],
])('typing in %s indents: %s', (name, keys, text) => {
  const vim = open('', { args: [name], plain: false });
  vim.keys(`i${keys}<Esc>`);
  expect(vim.text()).toBe(text);
});

test('a commit message wraps at 72, and marks a long summary and the diff', () => {
  const vim = openSample('COMMIT_EDITMSG');
  expect([vim.echo('&textwidth'), colorAt(vim, 'to fit'), colorAt(vim, '^+new'), colorAt(vim, '^#')]).toEqual([
    '72',
    'Error',
    'Added',
    'Comment',
  ]);
});

test('a script with no extension is known by its first line', () => {
  expect(open('', { files: { run: '#!/usr/bin/env python3\n' }, args: ['run'], plain: false }).echo('&filetype')).toBe(
    'python',
  );
});

test.each(['slate', 'ember', 'paper', 'contrast', 'default'])('the colour scheme %s loads', (name) => {
  const vim = openSample('sample.c');
  expect(vim.ex(`colorscheme ${name}`)).toBe('');
  expect(vim.echo("[g:colors_name, synIDattr(hlID('Comment'), 'fg', 'cterm') != '']")).toBe(`['${name}', 1]`);
});

test.each([
  ['a.hs', 'haskell', '-- x'],
  ['CMakeLists.txt', 'cmake', '# x'],
  ['a.ml', 'ocaml', '(* x *)'],
])('%s has no files of its own, but gets its type and its comments', (name, type, comment) => {
  const vim = open('', { files: { [name]: 'x\n' }, plain: false });
  vim.keys(`:edit ${name}<CR>gcc`);
  expect([vim.echo('&filetype'), vim.text()]).toEqual([type, comment]);
});

test('the output of git is coloured', () => {
  const vim = open('Author: T\n+added', { plain: false });
  vim.ex('set filetype=git');
  expect(vim.echo("[1, 2]->map({_, line -> synID(line, 1, 1)->synIDattr('name')})")).toBe(
    "['gitKeyword', 'diffAdded']",
  );
});
