import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const DOC = new URL('../../../runtime/doc/', import.meta.url);

test.each([
  ['dd', 'dd'],
  [':s', ':s'],
  ["'ts'", "'ts'"],
  ['i_CTRL-W', 'i_CTRL-W'],
  ['^g', 'CTRL-G'],
  ['^wv', 'CTRL-W_v'],
  ['getline(', 'getline()'],
  ['v_o', 'v_o'],
  ['c_ctrl-r', 'c_CTRL-R'],
  ['/\\zs', '/\\zs'],
  ['*', 'star'],
  ['BufWritePre', 'BufWritePre'],
  ['v:count', 'v:count'],
  ['', 'help.txt'],
])(':help %s goes to *%s*', (topic, tag) => {
  const vim = open();
  vim.ex(`help ${topic}`);
  expect(vim.echo(`&buftype .. getline('.')[col('.') - 1 :][: ${tag.length + 1}]`)).toBe(`help*${tag}*`);
});

test('every link in the help leads somewhere', () => {
  const read = (name) => fs.readFileSync(new URL(name, DOC), 'utf8');
  const tags = new Set(
    read('tags')
      .split('\n')
      .map((row) => row.split('\t')[0]),
  );
  const guides = fs
    .readdirSync(DOC)
    .filter((name) => name.endsWith('.txt'))
    .map(read);
  const links = guides.flatMap((text) => [...text.matchAll(/(?<=^|[ (])\|([^\s|]+)\|/gm)].map(([, link]) => link));
  expect(links.length).toBeGreaterThan(80);
  expect(links.filter((link) => !tags.has(link))).toEqual([]);
});

test('g== runs the example under the cursor', () => {
  const vim = open();
  vim.ex('help scripting.txt | call search("let total = 0")');
  expect(vim.keys('g==')).toBe('1 5');
});

test('Enter on a line of :options sets the option in the earlier window', () => {
  const vim = open();
  vim.keys(':options<CR>/^set nonumber$<CR>w2x<CR>:quit<CR>');
  expect(vim.echo('&number')).toBe('1');
});

test(':Tutor opens a copy of the lessons', () => {
  const vim = open('', { plain: false });
  vim.keys(':Tutor<CR>dw');
  expect(vim.echo('[getline(1), &buftype, bufname()]')).toBe("['tvim in twenty minutes', 'nofile', '']");
});

test('gx refuses a selection that spans lines', () => {
  expect(open('one\ntwo').keys('vjgx')).toContain('E446');
});

test('CTRL-T and CTRL-O go back from a topic that :help went to', () => {
  const vim = open();
  vim.ex('help dd');
  const first = vim.echo("[@%, line('.')]");
  for (const back of ['<C-t>', '<C-o>']) {
    vim.keys(`:help 'tabstop'<CR>${back}`);
    expect(vim.echo("[@%, line('.')]")).toBe(first);
  }
});
