import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

test("edges that overlap all count, whatever 'cpoptions' says", () => {
  const vim = open('<p>inner <b>word</b> here</p>');
  const pair = String.raw`'<\|<\@<=[^/][^>]*>', '', '>\|<\@<=/[^>]*>'`;
  vim.ex('set cpoptions+=c | call cursor(1, 13)');
  expect(vim.echo(`[searchpairpos(${pair}, 'nW'), searchpairpos(${pair}, 'nbW')]`)).toBe('[[1, 20], [1, 10]]');
});
