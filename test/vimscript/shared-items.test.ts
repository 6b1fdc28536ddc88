// Forty Lists that each hold the last twice have 2^40 paths, so no function may follow every one.
import { expect, test } from 'vitest';
import { Interrupt } from '../../src/base/errors.ts';
import { open } from '../support/editor.ts';

function withTowers(height) {
  const vim = open();
  vim.ex(
    `let [a, b, c] = [['x'], ['x'], ['y']] | for i in range(${height}) | let [a, b, c] = [[a, a], [b, b], [b, c]] | endfor`,
  );
  return vim;
}

test('they are compared and locked at once', () => {
  const vim = withTowers(40);
  expect(vim.echo('[a == b, a == c, index([c, b], a)]')).toBe('[1, 0, 1]');
  vim.ex('lockvar! a');
  expect(vim.ex(`call add(a${'[1]'.repeat(40)}, 1)`)).toContain('E741');
});

test.each(['string', 'json_encode'])('%s() refuses a text that would pass the limit', (name) => {
  expect(withTowers(40).ex(`call ${name}(a)`)).toContain('E342');
});

test('a shared item is spelled in full each time, and by :echo only once', () => {
  const vim = withTowers(8);
  const spelled = (height) => (height === 0 ? "['x']" : `[${spelled(height - 1)}, ${spelled(height - 1)}]`);
  expect(vim.echo('string(a)')).toBe(spelled(8));
  expect(vim.echo('a[0][0][0][0][0][0]')).toBe("[[['x'], [...]], [...]]");
});

test.each(['flatten(a)', 'flattennew(a)', 'deepcopy(a, 1)'])('CTRL-C stops %s', (call) => {
  const vim = withTowers(40);
  vim.editor.host.takeInterrupt = () => true;
  expect(() => vim.echo(call)).toThrow(Interrupt);
});
