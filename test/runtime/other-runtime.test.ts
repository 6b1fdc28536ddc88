// With an installed Vim's runtime added to 'runtimepath'. This one is a small stand-in of the same shape.
import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

const VIM9 = 'vim9script\n';
const files = {
  'vim90/synmenu.vim': VIM9,
  'vim90/ftplugin.vim': VIM9,
  'vim90/autoload/dist/ft.vim': VIM9,
  'vim90/autoload/dist/script.vim': VIM9,
  'vim90/defaults.vim': '',
  'vim90/scripts.vim': 'call dist#script#DetectFiletype()\n',
  'vim90/filetype.vim': [
    "if exists('did_load_filetypes') | finish | endif",
    'let did_load_filetypes = 1',
    'autocmd filetypedetect BufNewFile,BufRead *.hs setfiletype haskell',
    'autocmd filetypedetect BufNewFile,BufRead *.pl call dist#ft#FTpl()',
    'autocmd filetypedetect BufNewFile,BufRead *.h call dist#ft#FTheader()\n',
  ].join('\n'),
  'vim90/syntax/perl.vim': '',
  script: '#!/usr/bin/env perl\n',
  notes: 'plain words\n',
};

test('its types are detected, and none of its Vim9 script is met', () => {
  const vim = open('', { files });
  vim.ex('set runtimepath+=vim90\nfiletype plugin indent on');
  const typeOf = (name) => (vim.ex(`edit ${name}`), vim.echo('&filetype'));
  expect(['a.pl', 'a.hs', 'a.h', 'script', 'notes'].map(typeOf)).toEqual(['perl', 'haskell', 'cpp', 'perl', '']);
  expect(vim.echo('v:errmsg')).toBe('');
});
