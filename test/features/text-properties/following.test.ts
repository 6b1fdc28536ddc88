import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const PLACES = `map(prop_list(1, {'end_lnum': -1}), '[v:val.lnum, v:val.col, v:val.length]')`;

function withProperty(lineCount) {
  const vim = open(Array(lineCount).fill('a bc d').join('\n'));
  vim.ex(`call prop_type_add('t', {}) | call prop_add(55, 3, {'length': 2, 'type': 't'}) | let &ul = &ul`);
  return vim;
}

test.each([101, 100_000])('a property follows :%%> on %i lines', (lineCount) => {
  const vim = withProperty(lineCount);
  vim.ex('%>');
  expect(vim.echo(PLACES)).toBe('[[55, 4, 2]]');
});

test.each([
  ['%s/[ad]/xyz/g', '[[55, 5, 2]]'],
  ['%s/ /\\r/', '[[110, 1, 2]]'],
  ['%s/\\n/,/', '[[1, 381, 2]]'],
  ['%join', '[[1, 381, 2]]'],
  ['g/^/t.', '[[109, 3, 2]]'],
  ['55move 0', '[]'],
])('a property follows %s, and undo and redo', (command, places) => {
  const vim = withProperty(1000);
  const seen = [command, 'undo', 'redo'].map((each) => (vim.ex(each), vim.echo(PLACES)));
  expect(seen).toEqual([places, '[[55, 3, 2]]', places]);
});

test('an expression of :substitute sees the properties of the lines that are done', () => {
  const vim = withProperty(56);
  vim.ex(`55,56s/a/\\=prop_list(55)[0].col . '--'/`);
  expect(vim.echo('getline(55, 56)')).toBe("['3-- bc d', '5-- bc d']");
});
