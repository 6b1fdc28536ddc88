import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const WITH_UNDO = ['-n', '--cmd', 'set undofile', 'a'];

test('the whole tree comes back, in a private file', () => {
  const disk = diskWith({ a: 'one\n' });
  disk.run(WITH_UNDO, 'oleft\x1buoright\x1bx:wq\r');
  expect(fs.statSync(disk.at('.a.un~')).mode & 0o777).toBe(0o600);
  const vim = disk.start(WITH_UNDO);
  const texts = [0, 1, 2, 3].map((number) => (vim.ex(`undo ${number}`), vim.text()));
  expect([texts, vim.value('&modified')]).toEqual([['one', 'one\nleft', 'one\nright', 'one\nrigh'], '0']);
});

test("Vim's undo file is left alone", () => {
  const disk = diskWith({ a: 'one\n', '.a.un~': 'Vim\x9fUnDo' });
  disk.run(WITH_UNDO, 'x:wq\r');
  expect(disk.read('.a.un~')).toBe('Vim\x9fUnDo');
  expect(disk.start([...WITH_UNDO, '-c', 'undo']).text()).toBe('one');
});

test('a damaged undo file is never used', () => {
  const disk = diskWith({ a: 'one\n' });
  disk.run(WITH_UNDO, 'xx:wq\r');
  const bytes = disk.read('.a.un~', null);
  const vim = disk.start(['-n', 'a']);
  for (let at = 0; at < bytes.length; at += 5) {
    disk.write(
      'flipped',
      bytes.map((byte, index) => (index === at ? byte ^ 0x40 : byte)),
    );
    disk.write('cut', bytes.subarray(0, at));
    vim.ex('silent! rundo flipped\nsilent! rundo cut');
    expect(vim.value('undotree().seq_last')).toBe('0');
  }
});

test('version 1 of the format still opens', () => {
  const disk = diskWith({
    a: 'one\nright\n',
    old: fs.readFileSync(new URL('samples/version-1.undo', import.meta.url)),
  });
  expect(disk.start(['-n', 'a', '-c', 'rundo old', '-c', 'undo 1']).text()).toBe('one\nleft é');
});
