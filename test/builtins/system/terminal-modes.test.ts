import { expect, test } from 'vitest';
import { shown } from '../../support/shown.ts';

test.each([
  ['', '<Esc>', true],
  ['esc', '<Esc>', false],
  ['esc', 'J', true],
  ['error', '<Esc>', true],
  ['error', 'J', false],
  ['all', '<Esc>', false],
])('with belloff=%s, %s rings the bell: %s', (belloff, keys, rings) => {
  const codes = [];
  shown({ text: 'one\n', setup: `set belloff=${belloff}`, send: (code) => codes.push(code) }, keys);
  expect(codes.includes('\x07')).toBe(rings);
});
