import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

test.each(['', '\\c'])('a pattern too long for a RegExp still matches, after %j', (flag) => {
  const vim = open(`other\n${'ab'.repeat(20_000)}`);
  expect(vim.echo(`search('${flag}' . getline(2))`)).toBe('2');
});
