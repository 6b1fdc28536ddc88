import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Journals } from '../../../src/features/journal/journal.ts';
import { FileError } from '../../../src/platform/file-system.ts';
import { diskWith } from '../../support/disk.ts';

const LARGE = Array.from({ length: 40_000 }, (_, index) => `line ${index + 1}\n`).join('');

/** An editor that made `commands` and then vanished. */
function crashed(content, commands, flags = []) {
  const disk = diskWith({ a: content });
  const vim = disk.start([...flags, 'a']);
  vim.ex(commands);
  const reopen = (args, input = '') => {
    const next = disk.start([], input);
    next.editor.host.files.isRunning = () => false;
    next.ex(args);
    return next;
  };
  return { disk, vim, reopen, journal: () => disk.kept()[0] };
}

test('the journal is private, and goes when the editor quits', () => {
  const { disk, journal } = crashed('one\n', 's/one/two/');
  expect(fs.statSync(journal()).mode & 0o777).toBe(0o600);
  fs.rmSync(journal());
  disk.run(['a'], 'x:q!\r');
  expect(disk.kept()).toEqual([]);
});

test('it stays when the input ends in the middle of an insert', () => {
  const disk = diskWith({ a: 'one\n' });
  disk.run(['a'], 'otwo');
  expect(disk.start(['-r', 'a']).text()).toBe('one\ntwo');
});

test('it costs in proportion to the edit', () => {
  const { journal } = crashed(LARGE + 'x'.repeat(100_000), '5delete | normal! G$rYA!');
  expect(fs.statSync(journal()).size).toBeLessThan(1000);
});

test('recovery is one undoable change, and the old journal goes with the next write', () => {
  const { disk, vim, reopen } = crashed(LARGE, "2,3delete | $put ='end' | set fileformat=dos | normal! ggx");
  const next = reopen('recover a');
  expect([next.text() === vim.text(), next.value('[&modified, &ff]')]).toEqual([true, "[1, 'dos']"]);
  next.ex('undo');
  expect(`${next.text()}\n` === LARGE).toBe(true);
  next.ex('redo | write | bwipeout');
  expect(disk.kept()).toEqual([]);
});

test('a small file is recovered whole after it has changed, with a warning', () => {
  const { disk, reopen } = crashed('one\ntwo\n', '2s/two/mine/');
  disk.write('a', 'theirs\n');
  const next = reopen('recover a');
  expect(next.text()).toBe('one\nmine');
  expect(next.messages()).toContain('E308');
});

test('edits are never made to a large file that has changed', () => {
  const { disk, reopen } = crashed(LARGE, '7s/line/mine/');
  disk.write('a', LARGE.replace('line 1', 'LINE 1'));
  const next = reopen('recover a');
  expect(next.text()).toBe('???\nmine 7\n???');
  expect(next.value("[getbufline('a', 7), getbufvar('a', '&modified')]")).toBe("[['line 7'], 0]");
});

test(':preserve makes recovery independent of the file', () => {
  const { disk, vim, reopen } = crashed(LARGE, '7delete | preserve');
  fs.rmSync(disk.at('a'));
  expect(reopen('recover a').text() === vim.text()).toBe(true);
});

/** What a write would make of the buffer. */
function written(disk, vim) {
  vim.ex('noautocmd write! out');
  return disk.read('out', 'latin1');
}

const bytes = (text) => Buffer.from(text, 'latin1');
const ON_READING = ['--cmd', 'autocmd BufReadPost a 9s/line/LINE/ | set nomodified'];

test.each([
  ['++enc', bytes(`${LARGE}\x93\xfa\n`), 'edit ++enc=sjis'],
  ['++ff', LARGE.replaceAll('\n', '\r\n'), 'edit ++ff=unix'],
  ['++bin', bytes(`\xef\xbb\xbf${LARGE}\xff`), 'edit ++bin'],
  ['++bad', bytes(`${LARGE}\xff\n`), 'edit ++enc=utf-8 ++bad=X | set noreadonly'],
  ['a write with ++enc', `${LARGE}é\n`, 'write ++enc=utf-16le ++ff=mac'],
  ['an autocommand', LARGE, 'echo', ON_READING],
])('after %s a long text is recovered, and was not copied', (_, content, commands, flags = []) => {
  const { disk, vim, reopen, journal } = crashed(content, commands, flags);
  vim.ex('7s/line/mine/');
  expect(fs.statSync(journal()).size).toBeLessThan(1000);
  expect(written(disk, reopen('recover a')) === written(disk, vim)).toBe(true);
});

test.each([
  ['a partial write', '7delete | 1,3write!'],
  ['a partial write of an unchanged text', '1,3write!'],
  ['an append', "7delete | execute '1write >>' | 9delete"],
  ['a deletion', "7delete | call system('rm a')"],
  ['a change by another program', "7delete | call system('echo other >a')"],
  ['a change before the first edit', "call writefile(['other'], 'a') | 7delete"],
])('after %s a long text is recovered without its file', (_, commands) => {
  const { vim, reopen } = crashed(LARGE, commands);
  vim.editor.state.get(Journals).check();
  expect(reopen('recover a').text() === vim.text()).toBe(true);
});

test('a pause in the typing makes the journal independent of the file, under the same name', () => {
  const { disk, vim, reopen, journal } = crashed(LARGE, '7delete');
  const path = journal();
  vim.ex('set updatetime=1 | sleep 20m');
  fs.rmSync(disk.at('a'));
  expect(disk.kept()).toEqual([path]);
  expect(reopen('recover a').text() === vim.text()).toBe(true);
});

test('a renamed buffer is recovered under its new name', () => {
  const { vim, reopen } = crashed(LARGE, '7delete | file b | 9delete');
  expect(reopen('recover b').text() === vim.text()).toBe(true);
});

test('a file that moves with its buffer is not copied', () => {
  const { vim, reopen, journal } = crashed(LARGE, '7delete | Move b', ['--cmd', 'let g:tvim_files = 1']);
  expect(fs.statSync(journal()).size).toBeLessThan(1000);
  expect(reopen('recover b').text() === vim.text()).toBe(true);
});

test('standard input is recovered before any edit', () => {
  const disk = diskWith();
  disk.run(['-'], 'piped\n');
  expect(disk.start(['-c', 'recover']).text()).toBe('piped');
});

test.each(['fileformat=dos', 'fileencoding=latin1', 'bomb', 'noendofline nofixendofline', 'binary noendofline'])(
  'setting %s is recovered, with or without an edit',
  (setting) => {
    for (const edit of ['echo', 's/one/two/']) {
      const { disk, vim, reopen } = crashed('one é\n', edit);
      vim.ex(`set ${setting}`);
      if (vim.value('&modified') === '1') expect(written(disk, reopen('recover a'))).toBe(written(disk, vim));
    }
  },
);

test.each(['echo', 's/0/1/'])('the journal goes on when the disk has room again, after %s', (before) => {
  const disk = diskWith({ a: '0\n' });
  const vim = disk.start([]);
  const { files } = vim.editor.host;
  const { open } = files;
  let isFull = false;
  files.open = (...args) => {
    const file = open(...args);
    const write = (data, position) => {
      file.write(isFull ? data.slice(0, 5) : data, position);
      if (isFull) throw new FileError('ENOSPC', 'no space left on device');
    };
    return { ...file, write };
  };
  vim.ex(`edit a | ${before}`);
  isFull = true;
  for (const line of ['x', 'y']) vim.ex(`call append('$', '${line}')`);
  expect(vim.messages().match(/E297/g)).toHaveLength(1);
  isFull = false;
  vim.editor.state.get(Journals).check();
  vim.ex("call append('$', 'z')");
  const next = disk.start(['-r', 'a']);
  expect([next.text(), next.messages()]).toEqual([vim.text(), expect.not.stringContaining('damaged')]);
});

test('a journal cut at any byte gives an earlier text', () => {
  const { vim, reopen, journal } = crashed('0\n', 's/0/1/');
  vim.ex('s/1/2/');
  const [path, bytes] = [journal(), fs.readFileSync(journal())];
  const next = reopen('set updatecount=0');
  const seen = new Set();
  for (let length = 0; length <= bytes.length; length += length < bytes.length - 7 ? 7 : 1) {
    fs.writeFileSync(path, bytes.subarray(0, length));
    next.ex('silent! recover! a');
    seen.add(next.text());
  }
  expect([...seen]).toEqual(['0', '1', '2']);
});

test.each([
  ['o', "['one', 1]"],
  ['e', "['one', 0]"],
  ['r', "['two', 0]"],
  ['cr', "['two', 0]"],
  ['q', "['', 0]"],
])('the answer %s to E325', (keys, expected) => {
  const { reopen } = crashed('one\n', 's/one/two/');
  expect(reopen('edit a', keys).value('[getline(1), &readonly]')).toBe(expected);
});

test('SwapExists can answer, and a second editor is warned even of no change', () => {
  const { disk } = crashed('one\n', 'echo');
  const second = disk.start([
    '--cmd',
    "autocmd SwapExists * let v:swapchoice = 'o' | let g:info = swapinfo(v:swapname)",
    'a',
  ]);
  expect(second.value('[&readonly, g:info.dirty, g:info.pid]')).toBe(`[1, 0, ${process.pid}]`);
});

test('a stale journal with no change goes silently', () => {
  const { disk, reopen } = crashed('one\n', 's/one/two/ | write');
  reopen('edit a | bwipeout');
  expect(disk.kept()).toEqual([]);
});

test('a buffer without a name is recovered', () => {
  const disk = diskWith();
  disk.run([], 'inameless');
  expect(disk.run(['-r']).stdout.toString()).toMatch(/\[No Name\][^]*modified: YES/);
  expect(disk.start(['-c', 'recover']).text()).toBe('nameless');
});

test("nothing is kept about a password manager's file", () => {
  const disk = diskWith({ 'pass.AbCdEf123/site.txt': 'hunter2\n' });
  disk.run(['--cmd', 'set undofile viminfofile=', 'pass.AbCdEf123/site.txt'], 'yyp:w\rx');
  for (const file of disk.kept()) expect(fs.readFileSync(file, 'latin1')).not.toMatch(/unter2|site/);
  expect(fs.readdirSync(disk.at('pass.AbCdEf123'))).toEqual(['site.txt']);
});

test('version 1 of the format still opens', () => {
  const disk = diskWith({ 'old.1.journal': fs.readFileSync(new URL('samples/version-1.journal', import.meta.url)) });
  expect(disk.start(['-n', '-c', 'recover old.1.journal']).text()).toBe(`first é\n${'x'.repeat(300)}!`);
});

test('version 2 of the format opens', () => {
  const disk = diskWith({ 'old.swp': fs.readFileSync(new URL('samples/version-2.journal', import.meta.url)) });
  const vim = disk.start(['-n', '-c', 'recover old.swp']);
  expect([vim.text(), vim.value('[&binary, &endofline]')]).toEqual(['first é\nsecond', '[1, 0]']);
});

test("in a folder of the user's choice it has the name of a swap file", () => {
  const disk = diskWith({ a: 'one\n' });
  const vim = disk.start(['--cmd', 'set directory=.', 'a']);
  vim.ex('s/one/two/ | call setline(1, fnamemodify(swapname(""), ":t"))');
  expect(vim.text()).toBe('.a.swp');
});

test('a file that another editor has open is not overwritten unasked', () => {
  const { disk } = crashed('one\n', 's/one/two/');
  const other = disk.start([]);
  other.ex('try | write! a | catch | call setline(1, v:exception) | endtry');
  expect(other.text()).toContain('E768');
});
