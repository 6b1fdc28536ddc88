import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../support/disk.ts';

test('braces expand without a shell', () => {
  const vim = diskWith({ 'a.c': '', 'b.x': '', 'c.h': '' }).start(['-n', '-c', 'set shell=']);
  expect(vim.value("glob('{b,a,x}.{c,x}', 0, 1)")).toBe("['b.x', 'a.c']");
});

test('** does not go round a link to a folder above', () => {
  const disk = diskWith({ 'd/a': '' });
  fs.symlinkSync('..', disk.at('d/up'));
  expect(disk.start(['-n']).value("glob('**', 0, 1)")).toBe("['d', 'd/a', 'd/up']");
});

test.each(['`touch ran`', '$HOME', 'a*', '{a,b}', 'a|!touch ran', '`=mkdir("ran")`'])(
  'the name %s stands for itself',
  (name) => {
    const disk = diskWith({ [name]: 'text\n', ab: '' });
    const vim = disk.start(['-n', name, '-c', 'args %', '-c', 'enew', '-c', 'edit #']);
    expect([vim.text(), vim.value('argc()'), disk.exists('ran')]).toEqual(['text', '1', false]);
  },
);

test('backticks inside a longer name run nothing', () => {
  const vim = diskWith({}).start([]);
  vim.ex("call setline(1, expand('a`echo b`c'))");
  expect(vim.text()).toBe('a`echo b`c');
});
