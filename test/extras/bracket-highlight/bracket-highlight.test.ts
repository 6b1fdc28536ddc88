import { expect, test } from 'vitest';
import { shown } from '../../support/shown.ts';

const rowsAfter = (text, keys, settings = {}) => shown({ text, plain: false, ...settings }, keys).at(-1);

test('the bracket at the cursor and its partner show, in another line too', () => {
  expect(rowsAfter('f(a[1]) x\n', 'l')[0]).toBe('f«(»a[1]«)» x');
  expect(rowsAfter('{\n  a\n}\n', 'G').slice(0, 3)).toEqual(['«{»', '  a', '«}»']);
});

test('nothing shows once the cursor has left, or for a bracket without a partner', () => {
  expect(rowsAfter('f(a) x\n', 'll')[0]).toBe('f(a) x');
  expect(rowsAfter('f(a x\n', 'l')[0]).toBe('f(a x');
});

test('while typing, the bracket before the cursor counts', () => {
  expect(rowsAfter('(a\n', 'A)')[0]).toBe('«(»a«)»');
});

test("'matchpairs' names the brackets, which may have several bytes", () => {
  expect(rowsAfter('<a>\n', '0')[0]).toBe('<a>');
  expect(rowsAfter('⟨a⟩\n', '0', { setup: 'set matchpairs+=⟨:⟩' })[0]).toBe('«⟨»a«⟩»');
});

test('it is off under -u NONE, by a variable, and between its two commands', () => {
  expect(rowsAfter('(a)\n', '0', { plain: true })[0]).toBe('(a)');
  expect(rowsAfter('(a)\n', '0', { setup: 'let loaded_matchparen = 1' })[0]).toBe('(a)');
  expect(rowsAfter('(a)\n', ':NoMatchParen<CR>')[0]).toBe('(a)');
  expect(rowsAfter('(a)\n', ':NoMatchParen<CR>:DoMatchParen<CR>')[0]).toBe('«(»a«)»');
});
