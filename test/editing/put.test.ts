import { expect, test } from 'vitest';
import { Interrupt } from '../../src/base/errors.ts';
import { open } from '../support/editor.ts';

test('CTRL-C stops a put of very many lines, and the text stays as it was', () => {
  const vim = open('a');
  vim.keys('yy');
  let polls = 0;
  vim.editor.host.takeInterrupt = () => ++polls > 5;
  expect(() => vim.editor.runKeys('150000000p')).toThrow(Interrupt);
  expect(vim.text()).toBe('a');
});

test('a put that would break a line into too many is refused', () => {
  const vim = open('a');
  vim.ex(`call setreg('"', "\\n\\n", 'c')`);
  expect(vim.ex('normal! 150000000p')).toContain('E342');
});
