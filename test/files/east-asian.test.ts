import { expect, test } from 'vitest';
import { diskWith } from '../support/disk.ts';

/** The characters and the saved codes are those of Vim 9.2 with glibc. */
test.each([
  ['cp932', '8790 ed40 fa5b', '≒纊∵', '81e0 fa5c 81e6'],
  ['cp932', 'f040 f9fc 8160', '\ue000\ue757～'],
  ['euc-jp', 'a1c1 8fa2b7', '〜～'],
  ['euc-kr', 'a2e8', '㉾'],
  ['gb18030', 'a3a0 a1a1 8431a437', '\ue5e5\u3000\ufffd'],
  ['cp950', 'a451 a4ca c6a1 c8fe', '十卅\uf6b1\uf848'],
  ['cp950', 'a2cc f9f9', '十═', 'a451 a2a4'],
  ['big5', 'a2a4 c969 c6de c8a5', '═仝\uf6ee\uf7ef'],
  ['big5-hkscs', '90c4 c969 f9fa fec1', '隶仝╭癶'],
])('%s %s is read, and saved after an edit elsewhere', (encoding, codes, characters, saved = codes) => {
  const content = (hex, word) =>
    Buffer.concat([Buffer.from(hex.replaceAll(' ', ''), 'hex'), Buffer.from(`\n${word}\n`)]);
  const disk = diskWith({ a: content(codes, 'old') });
  const vim = disk.start(['-n', '-c', `edit ++enc=${encoding} a`, '-c', '2s/old/new/ | write']);
  expect([vim.text(), disk.read('a', 'hex')]).toEqual([`${characters}\nnew`, content(saved, 'new').toString('hex')]);
});

test.each(['sjis', 'cp932'])('the wave dash and the minus sign can be written in %s', (encoding) => {
  const disk = diskWith({ a: '〜−\n' });
  disk.start(['-n', 'a', '-c', `write ++enc=${encoding}`]);
  expect(disk.read('a', 'hex')).toBe('8160817c0a');
});

test.each([
  ['cp932', '81'],
  ['gb18030', '8431a530'],
])('bytes that %s does not have still make the buffer read-only', (encoding, hex) => {
  const disk = diskWith({ a: Buffer.from(`${hex}0a`, 'hex') });
  expect(disk.start(['-n', '-c', `edit ++enc=${encoding} a`]).value('&readonly')).toBe('1');
});
