import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const REMEMBERING = ['-n', '--cmd', 'set viminfofile= viminfo+=!'];
const FILES = { a: 'one\ntwo\nthree\n', b: 'other\n' };

test('history, registers, patterns, marks and variables come back', () => {
  const disk = diskWith(FILES);
  disk.run([...REMEMBERING, 'a'], '"ayyjmbmB/thr\r:let g:KEPT = [1.5, {}]\r:q\r');
  expect(fs.statSync(disk.state('info')).mode & 0o777).toBe(0o600);
  const vim = disk.start([...REMEMBERING, 'b']);
  expect(vim.value("[@a, @/, histget(':', -2), g:KEPT, v:oldfiles, bufnr('$')]")).toBe(
    "['one\n', 'thr', 'let g:KEPT = [1.5, {}]', [1.5, {}], ['~/a'], 1]",
  );
  vim.ex("normal! 'B");
  expect(vim.value('[@%, line(\'.\'), line("\'b"), line("\'\\""), line("\'0")]')).toBe("['a', 2, 2, 3, 3]");
});

test('CTRL-O goes back into the last run', () => {
  const disk = diskWith(FILES);
  disk.run([...REMEMBERING, 'a'], 'G:q\r');
  expect(disk.start([...REMEMBERING, 'b', '-c', 'execute "normal! \\<C-o>\\<C-o>"']).value('@%')).toBe("'a'");
});

test('two editors merge what each has changed', () => {
  const disk = diskWith(FILES);
  disk.run([...REMEMBERING], ":let [@a, @b] = ['old', 'old']\r:q\r");
  const [first, second] = ['a', 'b'].map((name) => disk.start([...REMEMBERING, name]));
  first.ex("let @a = 'first' | call histadd('/', 'x') | wviminfo");
  second.ex("let @b = 'second' | call histadd('/', 'y') | wviminfo");
  const merged = "[@a, @b, histget('/', 1), histget('/', 2), sort(v:oldfiles)]";
  expect(disk.start(REMEMBERING).value(merged)).toBe("['first', 'second', 'x', 'y', ['~/a', '~/b']]");
});

test("Vim's own file is left alone", () => {
  const disk = diskWith({ '.viminfo': '# written by Vim\n' });
  disk.run(['-n', '-i', '.viminfo'], ":let @a = 'x'\r:q\r");
  expect(disk.read('.viminfo')).toBe('# written by Vim\n');
  expect(disk.start(['-n', '-i', '.viminfo']).value('@a')).toBe("'x'");
});

test("the limits of 'viminfo' hold", () => {
  const disk = diskWith(FILES);
  const limited = [...REMEMBERING, '--cmd', "set viminfo='5,<2,:0,%,r~/b"];
  disk.run([...limited, 'a', 'b'], '"a3yy:next\r:q\r');
  expect(disk.start(limited).value("[@a, histnr(':'), v:oldfiles, buflisted('a')]")).toBe(
    "['one\ntwo\n', -1, ['~/a'], 1]",
  );
});

test('version 1 of the format still opens', () => {
  const disk = diskWith({ old: fs.readFileSync(new URL('samples/version-1.info', import.meta.url)) });
  const vim = disk.start([...REMEMBERING, '-c', 'rviminfo! old']);
  expect(vim.value('[@a, @/, g:KEPT, v:oldfiles, getpos("\'B")[1]]')).toBe(
    "['one\n', 'rig', [1], ['/tmp/notes.txt'], 2]",
  );
});

test('the file is locked from its reading to its writing, and a lock that a kill left is broken', () => {
  const disk = diskWith({ 'info.tvim-lock': '' });
  fs.utimesSync(disk.at('info.tvim-lock'), 0, 0);
  const vim = disk.start([]);
  const { files } = vim.editor.host;
  const { rename } = files;
  const lockTimes = [];
  files.rename = (from, to) => (lockTimes.push(fs.statSync(disk.at('info.tvim-lock')).mtimeMs), rename(from, to));
  vim.ex('set viminfofile= | wviminfo info');
  expect(lockTimes[0]).toBeGreaterThan(0);
  expect(fs.readdirSync(disk.folder)).toEqual(['info']);
});
