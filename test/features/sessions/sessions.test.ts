import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const FILES = { 'a.txt': 'one\ntwo\nthree\nfour\n', 'odd |%"\' name': 'x\n', 'sub/b.txt': 'bee\n' };

const SET_UP = `set sessionoptions=sesdir,buffers,folds,tabpages,winsize,blank,globals
  let g:Kept = "a\\n\\"b"
  args a.txt sub/b.txt
  2,3fold
  call cursor(4, 4)
  execute '30vsplit' fnameescape(glob('odd*'))
  belowright 5split sub/b.txt
  tabedit a.txt
  tabfirst`;

const STATE = `[tabpagenr(), winnr(), winrestcmd(), argv(), g:Kept, getcurpos(3)[1:2],
  map(getwininfo(), 'bufname(v:val.bufnr)'), win_execute(win_getid(3), 'echon foldclosed(3)')]`.replace('\n', '');

function stateAfter(files, commands) {
  const vim = open('', { files: { ...FILES, ...files } });
  expect(vim.ex(commands)).not.toMatch(/E\d+/);
  return { ...vim, state: vim.echo(STATE) };
}

test('a new editor comes to the same state from a session', () => {
  const { state, folder } = stateAfter({}, `${SET_UP}\nmksession`);
  const session = fs.readFileSync(path.join(folder, 'Session.vim'));
  expect(stateAfter({ 'Session.vim': session }, 'source Session.vim').state).toBe(state);
});

test('a session of format 1 still opens', () => {
  const session = fs.readFileSync(new URL('samples/version-1.session', import.meta.url));
  expect(stateAfter({ 'Session.vim': session }, 'source Session.vim').state).toBe(stateAfter({}, SET_UP).state);
});

test('a view of format 1 still opens', () => {
  const view = fs.readFileSync(new URL('samples/version-1.view', import.meta.url));
  const { ex, echo } = open('', { files: { ...FILES, 'views/~=+a.txt=.vim': view }, args: ['a.txt'] });
  ex('set viewdir=views\nloadview');
  expect(echo("[foldclosed(3), line('.'), col('.')]")).toBe('[2, 4, 4]');
});

test('the encryption key is never saved', () => {
  const { ex, folder } = open('', { files: FILES, args: ['a.txt'] });
  ex('set key=hush\nmksession\nmkvimrc');
  for (const name of ['Session.vim', '.vimrc'])
    expect(fs.readFileSync(path.join(folder, name), 'utf8')).not.toContain('hush');
});
