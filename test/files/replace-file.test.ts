import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FileError } from '../../src/platform/file-system.ts';
import { diskWith } from '../support/disk.ts';

/** Lets `fault` throw in place of a write to a file that was opened in one of `modes`. */
function sabotage({ editor }, modes, fault) {
  const { open } = editor.host.files;
  editor.host.files.open = (path, how, mode) => {
    const file = open(path, how, mode);
    const write = (data, position) => (fault(data, position), file.write(data, position));
    return modes.includes(how) ? { ...file, write } : file;
  };
}

function fullDisk() {
  throw new FileError('ENOSPC', 'no space left on device');
}

test.each(['auto', 'yes'])("a full disk spares the file with 'backupcopy' %s", (style) => {
  const disk = diskWith({ a: 'old\n' });
  const vim = disk.start(['-n', 'a', '-c', `set backupcopy=${style}`, '-c', 's/old/much longer/']);
  sabotage(vim, ['create', 'update'], fullDisk);
  vim.ex('write');
  expect(vim.messages()).toMatch(/E514.*no space left/);
  expect([disk.read('a'), vim.value('&modified'), disk.kept()]).toEqual(['old\n', '1', []]);
  expect(fs.readdirSync(disk.folder).filter((name) => name !== '.local')).toEqual(['a']);
});

test('an append that fails half-way is taken back', () => {
  const disk = diskWith({ a: 'new\n', log: 'old\n' });
  const vim = disk.start(['-n', 'a']);
  sabotage(vim, ['append'], (data) => data === '\n' && fullDisk());
  vim.ex('write >> log');
  expect(disk.read('log')).toBe('old\n');
});

test('a write in place that was cut short is offered at the next opening', () => {
  const disk = diskWith({ a: 'the old text\n' });
  const first = disk.start(['-n', 'a', '-c', 'set backupcopy=yes', '-c', 's/.*/new/']);
  sabotage(first, ['update'], (data) => data === '\n' && fullDisk());
  first.ex('write');
  expect(disk.read('a')).toBe('new old text\n');
  const second = disk.start(['-n', 'a'], 'l');
  expect(second.text()).toBe('new');
  second.ex('write');
  expect([disk.read('a'), disk.kept()]).toEqual(['new\n', []]);
});

test('links and the mode survive', () => {
  const disk = diskWith({ target: 'a\n', twin: 'a\n' });
  fs.chmodSync(disk.at('target'), 0o751);
  fs.symlinkSync('target', disk.at('soft'));
  fs.symlinkSync('absent', disk.at('dead'));
  fs.linkSync(disk.at('twin'), disk.at('hard'));
  for (const name of ['soft', 'hard', 'dead']) disk.run(['-n', name, '-c', 'call setline(1, "b")', '-c', 'wq']);
  expect(['target', 'twin', 'absent'].map((name) => disk.read(name))).toEqual(['b\n', 'b\n', 'b\n']);
  expect(fs.statSync(disk.at('target')).mode & 0o777).toBe(0o751);
  expect(fs.lstatSync(disk.at('soft')).isSymbolicLink()).toBe(true);
});

test("'backupcopy' can break a hard link", () => {
  const disk = diskWith({ twin: 'a\n' });
  fs.linkSync(disk.at('twin'), disk.at('hard'));
  disk.run(['-n', 'hard', '-c', 'set backupcopy=auto,breakhardlink', '-c', 's/a/b/', '-c', 'wq']);
  expect([disk.read('twin'), disk.read('hard')]).toEqual(['a\n', 'b\n']);
});

test('a character that the encoding lacks stops the write and names its line', () => {
  const disk = diskWith({ a: Buffer.from('caf\xe9\n', 'latin1') });
  const vim = disk.start(['-n', 'a', '-c', 'call append(1, ["ok", "漢"])', '-c', 'write!']);
  expect(vim.messages()).toMatch(/E513.*line 3/);
  expect(disk.read('a', 'latin1')).toBe('caf\xe9\n');
});

test('a device is written, not replaced, and ++p creates folders', () => {
  const disk = diskWith({ a: 'x\n' });
  const vim = disk.start(['-n', 'a', '-c', 'write! /dev/null', '-c', 'write ++p new/deep/b']);
  expect(vim.messages()).toContain('[Device] 1L, 2B written');
  expect(disk.read('new/deep/b')).toBe('x\n');
});

test('the name of an open descriptor is written through', () => {
  const disk = diskWith({ a: 'x\n', held: 'old and longer\n' });
  const descriptor = fs.openSync(disk.at('held'), 'r+');
  disk.start(['-n', 'a', '-c', `write! /dev/fd/${descriptor}`]);
  expect(fs.readFileSync(descriptor, 'utf8')).toBe('x\n');
  fs.closeSync(descriptor);
});
