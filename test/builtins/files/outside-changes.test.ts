import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const CHANGE = 'echo theirs > a';

test.each([
  ['y', 'ld\n'],
  ['n', 'theirs\n'],
])('a write over a changed file asks, and the answer is %s', (answer, expected) => {
  const disk = diskWith({ a: 'old\n' });
  disk.run(['-n', 'a'], `x:call system('${CHANGE}')\r:w\r${answer}:q!\r`);
  expect(disk.read('a')).toBe(expected);
});

test("a change is noticed after a shell command, and 'autoread' takes it", () => {
  const disk = diskWith({ a: 'old\n' });
  disk.run(['-n', '-c', 'set autoread', 'a'], `:silent !${CHANGE}\r:w b\ru:w c\r:q!\r`);
  expect([disk.read('b'), disk.read('c')]).toEqual(['theirs\n', 'old\n']);
});

test("'autoread' does not ask again about the journal of the other editor", () => {
  const disk = diskWith({ a: 'one\n' });
  const first = disk.start(['a']);
  first.ex('echo');
  const second = disk.start([
    '--cmd',
    'let g:asked = 0 | autocmd SwapExists * let [g:asked, v:swapchoice] = [g:asked + 1, "e"]',
    'a',
  ]);
  first.ex('substitute/one/three/ | write');
  second.ex('set autoread | checktime');
  expect([second.text(), second.value('g:asked')]).toEqual(['three', '1']);
});
