import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyQueue, TYPED_KEYS } from '../../src/modes/key-queue.ts';
import { SteppedLoop } from '../../src/modes/main-loop.ts';
import { parseKeys } from '../../src/base/keys.ts';
import { afterKeys, open } from '../support/editor.ts';

const COMMANDS = [
  'x',
  'dw',
  'w',
  'j',
  'A,<Esc>',
  'ia<BS>b<C-w><Esc>',
  'ciwé<CR><Esc>',
  'Rxy<Esc>',
  ':s/o/0/e<CR>',
  '.',
];

test('keys that could become a longer mapping wait, until they time out', () => {
  const { editor, ex } = open();
  const queue = keyQueue(editor);
  ex('nnoremap a x\nnnoremap ab y');
  queue.append('a', TYPED_KEYS);
  expect(queue.next('n')).toBeUndefined();
  expect(queue.next('n', true)).toBe('x');
});

test('replayed keys come first, and are neither mapped nor recorded', () => {
  const { editor, ex } = open();
  const queue = keyQueue(editor);
  ex('nnoremap a x');
  queue.startRecording();
  queue.append('aq', TYPED_KEYS);
  queue.replay('a');
  expect([queue.next('n'), queue.next('n'), queue.next('n')]).toEqual(['a', 'x', 'q']);
  expect(queue.stopRecording()).toBe('a');
});

test('the main loop rests in any mode between keys', () => {
  const { editor, text } = open('one');
  const loop = new SteppedLoop(editor);
  loop.type('A tw');
  expect([editor.mode, text()]).toEqual(['insert', 'one tw']);
  loop.type('o\x1b:s/one');
  expect(editor.mode).toBe('cmdline');
  loop.type('/1\r');
  expect([editor.mode, text()]).toEqual(['normal', '1 two']);
});

test('keys do the same whether they come at once or one by one', () => {
  const before = 'one two\nthree four\nfive six';
  const property = fc.property(fc.array(fc.constantFrom(...COMMANDS), { maxLength: 6 }), (commands) => {
    const { editor, text } = open(before);
    const loop = new SteppedLoop(editor);
    for (const key of commands.join('').match(/<[\w-]+>|./g) ?? []) {
      loop.type(parseKeys(Buffer.from(key).toString('latin1')));
    }
    expect(text()).toBe(afterKeys(before, commands.join('')));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each(['i', ':'])('CTRL-C stops a register that types itself after %s', (key) => {
  const vim = open();
  let polls = 0;
  vim.editor.host.takeInterrupt = () => ++polls === 5;
  vim.ex('let @a = "\\<C-r>a"');
  new SteppedLoop(vim.editor).type(parseKeys(`${key}<C-r>a`));
  expect([polls >= 5, vim.editor.mode]).toEqual([true, 'normal']);
});
