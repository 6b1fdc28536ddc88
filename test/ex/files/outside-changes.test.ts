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
