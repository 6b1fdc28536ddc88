// The bracket keys that walk lists, and the toggles.
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const files = { a: 'a\n', b: 'b\n', c: 'c\n', tags: 'name\ta\t1\nname\tb\t1\nname\tc\t1\n' };
const entries = "map(['a', 'b', 'c'], {_, name -> {'filename': name, 'lnum': 1}})";

test.each([
  ['a', 'args a b c'],
  ['b', 'args a b c'],
  ['q', `call setqflist(${entries}) | cfirst`],
  ['l', `call setloclist(0, ${entries}) | lfirst`],
  ['t', 'tag name'],
])(']%s and its kin walk their list', (letter, setup) => {
  const vim = open('', { files, plain: false });
  vim.ex(setup);
  const capital = letter.toUpperCase();
  const reached = [`]${letter}`, `]${capital}`, `[${letter}`, `[${capital}`].map(
    (keys) => (vim.keys(keys), vim.text()),
  );
  expect(reached).toEqual(['b', 'c', 'b', 'a']);
});

test.each([
  ['h', 'hlsearch'],
  ['b', 'background'],
  ['c', 'cursorline'],
  ['n', 'number'],
  ['r', 'relativenumber'],
  ['s', 'spell'],
  ['w', 'wrap'],
  ['l', 'list'],
])("yo%s switches '%s' and back", (letter, name) => {
  const vim = open('', { plain: false });
  const before = vim.echo(`&${name}`);
  vim.keys(`yo${letter}`);
  expect(vim.echo(`&${name}`)).not.toBe(before);
  vim.keys(`yo${letter}`);
  expect(vim.echo(`&${name}`)).toBe(before);
});
