import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../support/disk.ts';

/** The samples were written by Vim 9.0, with the key "acorn". */
const sample = (method) => fs.readFileSync(new URL(`samples/${method}.encrypted`, import.meta.url));
const PLAIN = `${'a secret that is longer than one block of the cipher, '.repeat(2)}\nsecond é`;

test.each(['zip', 'blowfish', 'blowfish2'])('a file encrypted with %s is read, and written the same way', (method) => {
  const disk = diskWith({ a: sample(method) });
  const vim = disk.start(['-n', 'a', '-c', 'write b'], 'acorn\r');
  expect([vim.text(), vim.value('&cryptmethod')]).toEqual([PLAIN, `'${method}'`]);
  expect(disk.read('b', 'latin1').slice(0, 12)).toBe(disk.read('a', 'latin1').slice(0, 12));
  expect(disk.start(['-n', 'b'], 'acorn\r').text()).toBe(PLAIN);
});

test(':X asks until both keys agree', () => {
  const disk = diskWith({ a: 'secret\n' });
  disk.run(['-n', 'a'], ':X\rone\rtwo\rkey\rkey\r:wq\r');
  expect(disk.read('a', 'latin1')).not.toContain('secret');
  expect(disk.start(['-n', 'a'], 'key\r').text()).toBe('secret');
});

test('nothing of an encrypted file is kept in the clear', () => {
  const disk = diskWith({ a: sample('blowfish2') });
  const options = `set undofile undodir=${disk.state('undo')} viminfofile=`;
  disk.run(['--cmd', options, 'a'], 'acorn\ryyp/secret\r:w\r:set key=acorn\rosecret again\x1b');
  expect(disk.kept()).toHaveLength(3);
  for (const file of disk.kept()) expect(fs.readFileSync(file, 'latin1')).not.toMatch(/secret|acorn/);
  const vim = disk.start(['--cmd', options, '-r', 'a'], 'acorn\r');
  expect(vim.text()).toContain('secret again');
  vim.ex('undo 0');
  expect(vim.text()).toBe(PLAIN);
});
