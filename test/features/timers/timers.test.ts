import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('a timer fires only while the editor waits, and then is gone', () => {
  const vim = open();
  vim.ex('let got = [] | let id = timer_start(0, {fired -> add(g:got, fired == g:id)})');
  expect(vim.echo('got')).toBe('[]');
  vim.ex('sleep 5m');
  expect(vim.echo('[got, timer_info()]')).toBe('[[1], []]');
});

test('a timer does not fire before its time', () => {
  const vim = open();
  vim.ex("let got = [] | call timer_start(60000, {_ -> add(g:got, 'late')})");
  vim.ex("call timer_start(0, {_ -> add(g:got, 'soon')}) | sleep 5m");
  expect(vim.echo('[got, len(timer_info())]')).toBe("[['soon'], 1]");
});

test('a timer repeats as often as it is told', () => {
  const vim = open();
  vim.ex('let got = [] | call timer_start(1, {_ -> add(g:got, 1)}, #{repeat: 3})');
  vim.ex('while timer_info() != [] | sleep 2m | endwhile');
  expect(vim.echo('len(got)')).toBe('3');
});

test('a repeating timer can stop itself', () => {
  const vim = open();
  vim.ex('let got = [] | call timer_start(1, {id -> len(add(g:got, 1)) == 2 ? timer_stop(id) : 0}, #{repeat: -1})');
  vim.ex('while timer_info() != [] | sleep 2m | endwhile');
  expect(vim.echo('len(got)')).toBe('2');
});

test('a paused timer waits, and a stopped one never fires', () => {
  const vim = open();
  vim.ex("let got = [] | let paused = timer_start(0, {_ -> add(g:got, 'paused')}) | call timer_pause(paused, 1)");
  vim.ex("call timer_stop(timer_start(0, {_ -> add(g:got, 'stopped')})) | sleep 5m");
  expect(vim.echo('got')).toBe('[]');
  vim.ex('call timer_pause(paused, 0) | sleep 5m');
  expect(vim.echo('got')).toBe("['paused']");
});
