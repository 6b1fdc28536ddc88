import { expect, test } from 'vitest';
import { expandBraces, wildcardTest } from '../../src/files/wildcards.ts';
import { toBytes } from '../../src/base/bytes.ts';

test.each([
  ['*.c', 'a.c', true],
  ['?.c', 'é.c', true],
  ['[^a].c', 'b.c', true],
  ['[!a].c', 'b.c', false],
  ['[[:digit:]]x', '1x', true],
  ['[]]', ']', true],
  ['a\\*', 'ab', false],
  ['[z-a]', 'm', false],
  ['*.{c,h}', 'a.h', true],
])('%s against %s is %s', (wildcard, name, matches) => {
  expect(wildcardTest(wildcard, false)(toBytes(name))).toBe(matches);
});

test.each([
  ['a{b,c{d,e}}', ['ab', 'acd', 'ace']],
  ['{a}{b,}', ['{a}b', '{a}']],
  ['\\{a,b}', ['\\{a,b}']],
])('the braces of %s give %j', (text, names) => {
  expect(expandBraces(text)).toEqual(names);
});

test('many stars are matched without trying every way to place them', () => {
  const matches = wildcardTest(`${'*a'.repeat(30)}*b?`, false);
  expect(
    ['a'.repeat(200), `${'a'.repeat(200)}bé`, `${'a'.repeat(29)}bc`].map((name) => matches(toBytes(name))),
  ).toEqual([false, true, false]);
});

test('braces that make too many names are refused', () => {
  expect(() => wildcardTest('{a,b}'.repeat(30), false)).toThrow('E77');
});
