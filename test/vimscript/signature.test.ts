import { expect, test } from 'vitest';
import { argumentsInHelp, signatureOf } from '../../src/vimscript/signature.ts';
import { open } from '../support/editor.ts';

const parse = (signature) => signatureOf({ signature });

test('the signature of every built-in function parses', () => {
  const rows = [...open('').editor.functions.values()];
  expect(rows.length).toBeGreaterThan(500);
  for (const row of rows) {
    const { params, returns } = signatureOf(row);
    if (returns.kind === 'first' || returns.kind === 'item') expect(params[0].optional, row.name).toBe(false);
  }
});

test('a signature gives names and types as data', () => {
  expect(parse('(object: blob|list, idx?: number): list<dict<string>>')).toEqual({
    params: [
      {
        name: 'object',
        type: { kind: 'union', members: [{ kind: 'blob' }, { kind: 'list', item: { kind: 'any' } }] },
        optional: false,
        isPaired: false,
      },
      { name: 'idx', type: { kind: 'number' }, optional: true, isPaired: false },
    ],
    isVariadic: false,
    returns: { kind: 'list', item: { kind: 'dict', item: { kind: 'string' } } },
    min: 1,
    max: 2,
  });
});

test.each(['first', 'item'])('a result may be `%s`, which follows the first argument', (kind) => {
  expect(parse(`(a: list): ${kind}`).returns).toEqual({ kind });
});

test.each([
  ['(): void', '', 0, 0],
  ['(a: any, b: any): any', '{a}, {b}', 2, 2],
  ['(a?: any, b?: any): any', '[{a} [, {b}]]', 0, 2],
  ['(a: any, b?: any, c?: any): any', '{a} [, {b} [, {c}]]', 1, 3],
  ['(a: any, b?: any, c: any): any', '{a} [, {b}, {c}]', 1, 3],
  ['(a: any, ...b: any): any', '{a} [, {b}...]', 1, 20],
])('%s is "%s" in the help, and takes %i to %i arguments', (text, shown, min, max) => {
  expect(argumentsInHelp(parse(text))).toBe(shown);
  expect(parse(text)).toMatchObject({ min, max });
});

test.each([
  '{a}, {b}',
  '(a: any)',
  '(a): any',
  '(a: text): any',
  '(a: first): any',
  '(a: list<number): any',
  '(a: list<number|string>): any',
  '(...a: any, b: any): any',
])('%s is refused', (text) => {
  expect(() => parse(text)).toThrow('Malformed in a signature');
});
