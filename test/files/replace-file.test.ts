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

/** Writes no byte at or after `limit`, as with `ulimit -f`. */
function limitSize({ editor }, limit) {
  const { open } = editor.host.files;
  editor.host.files.open = (path, how, mode) => {
    const file = open(path, how, mode);
    const write = (data, position = file.info().size) => {
      file.write(data.slice(0, Math.max(0, limit - position)), position);
      if (position + data.length > limit) fullDisk();
    };
    return { ...file, write };
  };
}

test.each(['1delete', 's/1/one/', '%s/0/_/'])('a write in place that fails after %s is taken back', (command) => {
  const old = '1000\n2000\n3000\n4000\n';
  const disk = diskWith({ a: old });
  const vim = disk.start(['-n', 'a', '-c', 'set nowritebackup', '-c', command]);
  limitSize(vim, 8);
  vim.ex('write');
  vim.ex("call writefile(getline(1, '$'), 'a')");
  vim.ex('checktime');
  expect(vim.messages()).toMatch(/E514[^]*E80/);
  expect(vim.messages()).not.toMatch(/W1\d/);
  expect([disk.read('a'), fs.readdirSync(disk.folder).filter((name) => name !== '.local')]).toEqual([old, ['a']]);
});

test('a write in place that was cut short is offered at the next opening', () => {
  const disk = diskWith({ a: 'old\n' });
  const first = disk.start(['-n', 'a', '-c', 'set backupcopy=yes', '-c', 's/.*/the new text/']);
  let count = 0;
  sabotage(first, ['update'], () => ++count > 1 && (disk.write('a', 'torn'), fullDisk()));
  first.ex('write');
  expect(disk.read('a')).toBe('torn');
  const second = disk.start(['-n', 'a'], 'l');
  expect(second.text()).toBe('the new text');
  second.ex('write');
  expect([disk.read('a'), fs.readdirSync(disk.folder).filter((name) => name !== '.local')]).toEqual([
    'the new text\n',
    ['a'],
  ]);
});

test('a rescue copy in the state folder is offered too', () => {
  const disk = diskWith({ a: 'torn' });
  disk.write(`.local/state/tvim/rescue/${disk.at('a').replaceAll('/', '%')}`, 'whole\n');
  expect(disk.start(['-n', 'a'], 'l').text()).toBe('whole');
});

/** As Vim 9.2 does it. */
test.each([
  ['file', '', 'new file'],
  ['file', 'nowritebackup', 'in place'],
  ['file', 'backupskip=*', 'in place'],
  ['file', 'backupcopy=no nowritebackup', 'in place'],
  ['file', 'nowritebackup patchmode=.orig', 'new file'],
  ['file', 'backupcopy=yes,breaksymlink', 'in place'],
  ['file', 'backupcopy=yes,breakhardlink', 'in place'],
  ['symlinkSync', '', 'in place'],
  ['symlinkSync', 'backupcopy=no', 'new file'],
  ['symlinkSync', 'backupcopy=yes,breaksymlink', 'new file'],
  ['symlinkSync', 'backupcopy=yes,breaksymlink nowritebackup', 'in place'],
  ['symlinkSync', 'backupcopy=yes,breakhardlink', 'in place'],
  ['linkSync', 'backupcopy=no', 'new file'],
  ['linkSync', 'backupcopy=auto,breaksymlink', 'in place'],
  ['linkSync', 'backupcopy=yes,breakhardlink', 'new file'],
  ['linkSync', 'backupcopy=no nowritebackup', 'in place'],
])('%s with "%s": %s', (kind, settings, method) => {
  const disk = diskWith({ [kind === 'file' ? 'a' : 'target']: 'old\n' });
  if (kind !== 'file') fs[kind](disk.at('target'), disk.at('a'));
  const held = fs.openSync(disk.at('a'), 'r');
  disk.run(['-n', 'a', '-c', `set backupskip= ${settings}`, '-c', 's/old/new/', '-c', 'wq']);
  expect([disk.read('a'), fs.readFileSync(held, 'utf8')]).toEqual(['new\n', method === 'in place' ? 'new\n' : 'old\n']);
  fs.closeSync(held);
});

test.runIf(process.platform === 'linux')('a large file is written in place only for a caller that has it open', () => {
  const text = `${'x'.repeat(99)}\n`.repeat(30_000);
  const disk = diskWith({ a: text });
  const saveGivesSameFile = () => {
    const { ino } = fs.statSync(disk.at('a'));
    disk.run(['-n', 'a', '-c', 'set nowritebackup', '-c', 's/^/é/', '-c', 'wq']);
    return fs.statSync(disk.at('a')).ino === ino;
  };
  expect(saveGivesSameFile()).toBe(false);
  const held = fs.openSync(disk.at('a'), 'r');
  expect(saveGivesSameFile()).toBe(true);
  expect(fs.readFileSync(held, 'utf8') === `éé${text}`).toBe(true);
  fs.closeSync(held);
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
  disk.run(['-n', 'hard', '-c', 'set backupskip= backupcopy=auto,breakhardlink', '-c', 's/a/b/', '-c', 'wq']);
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
