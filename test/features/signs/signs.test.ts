import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('a sign follows its line, also through undo', () => {
  const vim = open('a\nb\nc');
  vim.ex('sign define mark text=>>');
  vim.ex("call sign_place(1, '', 'mark', '%', #{lnum: 2})");
  vim.ex("let Line = {-> sign_getplaced('%')[0].signs[0].lnum}");
  vim.keys('Onew<Esc>');
  expect(vim.echo('Line()')).toBe('3');
  vim.keys('u');
  expect(vim.echo('Line()')).toBe('2');
});

test('the signs of a line are listed by priority', () => {
  const vim = open('a');
  vim.ex("call sign_define('mark', #{text: 'x'})");
  vim.ex("call map([5, 30, 10], {i, priority -> sign_place(i + 1, '', 'mark', '%', #{lnum: 1, priority: priority})})");
  expect(vim.echo("map(sign_getplaced('%')[0].signs, 'v:val.id')")).toBe('[2, 3, 1]');
});

test('each group counts its own ids, and is removed alone', () => {
  const vim = open('a\nb');
  vim.ex("call sign_define('mark', #{text: 'x'})");
  expect(vim.echo("map(['one', 'one', 'two'], {_, group -> sign_place(0, group, 'mark', '%', #{lnum: 1})})")).toBe(
    '[1, 2, 1]',
  );
  vim.ex("call sign_unplace('one')");
  expect(vim.echo("map(sign_getplaced('%', #{group: '*'})[0].signs, 'v:val.group')")).toBe("['two']");
});

test('the column comes and goes with the signs, and a jump finds one', () => {
  const vim = open('a\nb');
  vim.ex("call sign_define('mark', #{text: 'x'}) | call sign_place(4, '', 'mark', '%', #{lnum: 2})");
  expect(vim.echo("[sign_jump(4, '', '%'), line('.'), getwininfo()[0].textoff]")).toBe('[2, 2, 2]');
  vim.ex('sign unplace 4');
  expect(vim.echo('getwininfo()[0].textoff')).toBe('0');
});

test('mistakes are refused', () => {
  const vim = open('a');
  expect(vim.ex('sign define wide text=abc')).toMatch(/^E239:/);
  expect(vim.ex('sign place 1 line=1 name=nope')).toMatch(/^E155:/);
  expect(vim.ex('sign jump 9 buffer=1')).toMatch(/^E157:/);
  expect(vim.ex('sign frobnicate')).toMatch(/^E160:/);
});
