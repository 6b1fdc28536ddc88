import { expect, test } from 'vitest';
import { Interrupt } from '../../src/base/errors.ts';
import { open } from '../support/editor.ts';

test('a long message comes in pieces that split no character, and CTRL-C stops it', () => {
  const vim = open();
  const pieces = [];
  vim.editor.messages.onText.listen((text) => pieces.push(text.length));
  expect(vim.ex("silent echo repeat('漢', 40000)")).toBe('漢'.repeat(40_000));
  expect(pieces).toEqual([1, 49_998, 49_998, 20_004]);
  vim.editor.host.takeInterrupt = () => true;
  expect(() => vim.editor.messages.echo('x'.repeat(60_000))).toThrow(Interrupt);
});

test(":list marks each run of spaces as 'listchars' asks", () => {
  const vim = open('   a b   é\u0301\tc  ');
  vim.ex('set listchars=leadmultispace:12,multispace:xy,space:_,trail:-,tab:>.,eol:$');
  expect(vim.ex('list')).toBe('121a_bxyxé\u0301>.....c--$');
});
