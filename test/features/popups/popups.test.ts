import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('border and padding lie around the text', () => {
  const vim = open();
  vim.ex("let id = popup_create(['one', 'three'], #{line: 3, col: 5, border: [], padding: [0, 1, 0, 1]})");
  vim.ex('let at = popup_getpos(id)');
  expect(vim.echo('[at.line, at.col, at.width, at.height]')).toBe('[3, 5, 9, 4]');
  expect(vim.echo('[at.core_line, at.core_col, at.core_width, at.core_height]')).toBe('[4, 7, 5, 2]');
});

test('at the right edge a popup moves left, unless it is fixed', () => {
  const vim = open();
  vim.ex("let Place = {fixed -> popup_getpos(popup_create(repeat('x', 30), #{line: 2, col: 71, fixed: fixed}))}");
  expect(vim.echo('[Place(0).col, Place(0).height]')).toBe('[51, 1]');
  expect(vim.echo('[Place(1).col, Place(1).height]')).toBe('[71, 3]');
});

test('new text resizes a popup, and a hidden one is still listed', () => {
  const vim = open();
  vim.ex("let id = popup_create('a', {})");
  vim.ex("call popup_settext(id, ['longer', 'text']) | redraw");
  expect(vim.echo('[popup_getpos(id).width, popup_getpos(id).height]')).toBe('[6, 2]');
  vim.ex('call popup_hide(id)');
  expect(vim.echo('[popup_getpos(id).visible, popup_list() == [id]]')).toBe('[0, 1]');
});

test('closing calls back with the result, and wipes the buffer', () => {
  const vim = open();
  vim.ex("let got = [] | let id = popup_create('a', #{callback: {_, result -> add(g:got, result)}})");
  vim.ex("let buffer = winbufnr(id) | call popup_close(id, 'bye')");
  expect(vim.echo('[got, bufexists(buffer), popup_list()]')).toBe("[['bye'], 0, []]");
});

test('a menu takes the keys, and wraps round at both ends', () => {
  const vim = open('text');
  vim.ex("let got = [] | let Menu = {-> popup_menu(['a', 'b', 'c'], #{callback: {_, result -> add(g:got, result)}})}");
  vim.ex('call Menu()');
  vim.keys('k<CR>');
  vim.ex('call Menu()');
  vim.keys('jjjj<CR>');
  vim.ex('call Menu()');
  vim.keys('x');
  expect(vim.echo('[got, getline(1)]')).toBe("[[3, 2, -1], 'text']");
});

test('a popup needs text, and cannot be left for another buffer', () => {
  const vim = open();
  expect(vim.ex('call popup_create({}, {})')).toMatch(/^E450:/);
  expect(vim.ex("call win_execute(popup_create('a', {}), 'enew')")).toMatch(/^E994:/);
});
