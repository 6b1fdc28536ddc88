import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const LARGE = Array.from({ length: 40_000 }, (_, index) => `line ${index + 1}\n`).join('');

/** An editor that made `commands` and then vanished. */
function crashed(content, commands) {
  const disk = diskWith({ a: content });
  const vim = disk.start(['a']);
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
