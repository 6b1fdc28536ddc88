import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskWith } from '../support/disk.ts';

const PARTS = [
  'a',
  '\n',
  '\r',
  '\r\n',
  '\0',
  '\x1a',
  '\xff',
  '\xfe',
  '\xc3\xa9',
  '\xc3',
  '\xef\xbb\xbf',
  '\xff\xfe',
  '\xd8',
];

test('opening and saving changes no byte', () => {
  const disk = diskWith();
  const vim = disk.start(['-n', '--cmd', 'set nofixendofline']);
  const anyFile = fc.array(fc.constantFrom(...PARTS), { maxLength: 12 }).map((parts) => parts.join(''));
  const lists = fc.constantFrom('ucs-bom,utf-8,latin1', 'ucs-bom,utf-8,sjis,cp1252,latin1');
  const property = fc.property(
    anyFile,
    lists,
    fc.constantFrom('unix,dos', 'unix,dos,mac'),
    (bytes, encodings, formats) => {
      disk.write('a', Buffer.from(bytes, 'latin1'));
      vim.ex(`set nofsync fencs=${encodings} ffs=${formats} | edit! a | write! b`);
      expect(disk.read('b', 'latin1')).toBe(bytes);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 600 });
});

const LINE = `${'é'.repeat(40)}x`;

test.each([
  ['UTF-8', Buffer.from(`${LINE}\n`.repeat(30_000)), "['utf-8', 'unix', 30000]"],
  ['DOS', Buffer.from(`${LINE}\r\n`.repeat(30_000)), "['utf-8', 'dos', 30000]"],
  ['DOS until its last line', Buffer.from(`${`${LINE}\r\n`.repeat(30_000)}\n`), "['utf-8', 'unix', 30001]"],
  [
    'UTF-8 until its last line',
    Buffer.from([...Buffer.from(`${LINE}\n`.repeat(30_000)), 0xff, 10]),
    "['latin1', 'unix', 30001]",
  ],
  ['UTF-16', Buffer.from(`\ufeff${'\u0a00\u0100😀\n'.repeat(300_000)}`, 'utf16le'), "['utf-16le', 'unix', 300000]"],
  ['one long line', Buffer.from(`${LINE.repeat(40_000)}\n`), "['utf-8', 'unix', 1]"],
])('a file of several chunks: %s', (_, bytes, expected) => {
  const disk = diskWith({ a: bytes });
  const vim = disk.start(['-n', 'a', '-c', 'write b']);
  expect(vim.value("[&fenc, &ff, line('$')]")).toBe(expected);
  expect(disk.read('b', null).equals(bytes)).toBe(true);
});

test('a file whose reading was interrupted is never written over', () => {
  const whole = 'line\n'.repeat(1_000_000);
  const disk = diskWith({ a: whole });
  const vim = disk.start(['-n']);
  vim.editor.host.takeInterrupt = () => vim.editor.buffer.lineCount > 1 && !vim.editor.buffer.options.readonly;
  vim.ex('edit a');
  vim.ex('write!');
  expect(vim.messages()).toMatch(/Interrupted[^]*not read to its end/);
  expect(disk.read('a') === whole).toBe(true);
});

test.each([
  ['a byte order mark', Buffer.from('\ufefflet g:x = "é"\n')],
  ['DOS line ends', Buffer.from('let g:x =\r\n  \\ "é"\r\n')],
  ['UTF-16', Buffer.from('\ufefflet g:x = "é"\r\n', 'utf16le')],
])('a script saved with %s reads like a clean one', (_, bytes) => {
  expect(diskWith({ 'a.vim': bytes }).start(['-S', 'a.vim']).value('g:x == "é"')).toBe('1');
});

test('a file whose reading an autocommand aborted is never written over', () => {
  const disk = diskWith({ a: 'text\n' });
  const vim = disk.start(['-n', '-c', 'autocmd BufReadPre * throw "no"']);
  vim.ex('try\nedit a\ncatch\nendtry');
  vim.ex('write!');
  expect(disk.read('a')).toBe('text\n');
});
