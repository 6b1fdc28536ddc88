import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

const ON = ['-n', '--cmd', 'let [g:tvim_compressed, g:tvim_archives] = [1, 1] | filetype on'];
const has = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

function setUp(files, line = 'true') {
  const disk = diskWith(files);
  const sh = (command) => execSync(command, { cwd: disk.folder, encoding: 'utf8', maxBuffer: 1 << 26 });
  sh(line);
  return { disk, sh, start: (...args) => disk.start([...ON, ...args]) };
}

describe.each([
  ['gz', 'gzip'],
  ['bz2', 'bzip2'],
  ['xz', 'xz'],
  ['zst', 'zstd'],
])('.%s', (ending, program) => {
  const name = `a.c.${ending}`;

  test.runIf(has(program))('is read, written and added to as its text', () => {
    const { sh, start } = setUp({}, `printf 'one\\r\\ntwo\\r\\n' | ${program} >${name}`);
    const vim = start(name);
    expect([vim.text(), vim.value('[&filetype, &fileformat, &modified]')]).toEqual(['one\ntwo', "['c', 'dos', 0]"]);
    vim.ex(`read ${name} | write | 1write >> | 2write new.${ending} | 1write >> new.${ending}`);
    vim.ex(`saveas plain | saveas again.${ending}`);
    const all = 'one\r\none\r\ntwo\r\ntwo\r\n';
    const unpacked = [name, `new.${ending}`, `again.${ending}`].map((each) => sh(`${program} -d <${each}`));
    expect([...unpacked, sh('cat plain')]).toEqual([`${all}one\r\n`, 'one\r\none\r\n', all, all]);
  });

  test.runIf(has(program)).each([
    ['cut short', `seq 99999 | ${program} | head -c 9000`, /cut short|damaged/],
    ['too large', `head -c 3000000 /dev/zero | ${program}`, /more than 1 MB/],
  ])('is spared when it is %s', (_, line, error) => {
    const { disk, start } = setUp({}, `${line} >${name}`);
    const before = disk.read(name, 'hex');
    const vim = start('--cmd', 'let g:tvim_unpack_limit = 1', name);
    vim.ex('write!');
    expect(vim.messages()).toMatch(error);
    expect(vim.messages()).toContain('E212');
    expect(disk.read(name, 'hex')).toBe(before);
  });
});

test('a long text is one gzip stream, and an empty one is valid', () => {
  const text = Array.from({ length: 200_000 }, (_, index) => `line ${index}\n`).join('');
  const { disk, start } = setUp({ a: text });
  start('a', '-c', 'write a.gz | edit empty.gz | write');
  const [long, empty] = ['a.gz', 'empty.gz'].map((name) => zlib.gunzipSync(fs.readFileSync(disk.at(name))).toString());
  expect([long === text, empty]).toEqual([true, '']);
});

test('what follows the compressed text is not dropped unsaid', () => {
  const { start } = setUp({ 'a.gz': Buffer.concat([zlib.gzipSync('one\n'), Buffer.from('\0more')]) });
  const vim = start('a.gz');
  expect([vim.text(), vim.value('&readonly'), vim.messages()]).toEqual([
    'one',
    '1',
    expect.stringContaining('other data'),
  ]);
});

test('a missing program is named, and no file is harmed', () => {
  const { disk, start } = setUp({ 'a.xz': Buffer.from('\xfd7zXZ\0rest', 'latin1'), 'b.xz': 'old' });
  const vim = start('--cmd', 'let $PATH = "/absent"', 'a.xz');
  vim.ex('write! b.xz');
  expect(vim.messages()).toMatch(/needs the program xz[^]*E514.*xz is not installed/);
  expect(disk.read('b.xz')).toBe('old');
});

test('a file keeps its form, whatever it is called', () => {
  const { disk, start } = setUp({ 'plain.gz': 'one\n', 'gzip.xz': zlib.gzipSync('one\n') });
  for (const name of ['plain.gz', 'gzip.xz'])
    start(name, '-c', `s/one/two/ | write | enew | bwipeout ${name} | call setline(1, 3) | write >> ${name}`);
  expect([disk.read('plain.gz'), String(zlib.gunzipSync(fs.readFileSync(disk.at('gzip.xz'))))]).toEqual([
    'two\n3\n',
    'two\n3\n',
  ]);
});

test.each([
  ['let g:tvim_compressed = 0', false],
  ['let g:loaded_gzip = 1', false],
  ['autocmd BufReadPre *.gz setlocal binary', false],
  ['autocmd BufWritePost *.{bz2,gz} !true', false],
  ['autocmd BufReadPost *.gz setlocal nowrap', true],
])('with "%s", unpacking is %s', (setting, unpacks) => {
  const { start } = setUp({ 'a.gz': zlib.gzipSync('one\n') });
  expect(start('--cmd', setting, 'a.gz').text() === 'one').toBe(unpacks);
});

test('a long compressed text is recovered', () => {
  const { disk } = setUp({ 'a.gz': zlib.gzipSync('line\n'.repeat(99_999)) });
  const vim = disk.start([...ON.slice(1), 'a.gz']);
  vim.ex('7s/line/mine/');
  expect(disk.start([...ON.slice(1), '-r', 'a.gz']).text() === vim.text()).toBe(true);
});

const LONG_NAME = `src/${'long/'.repeat(30)}é [1]|::x.py`;
const MEMBERS = { 'src/Makefile': 'all:\n', [LONG_NAME]: 'pass\n'.repeat(50) };

test.for([
  ['a.zip', 'zip -qr a.zip src'],
  ['a.jar', 'zip -qr -fz b.zip src; cat b.zip >a.jar'],
  ['a.whl', 'zip -qr b.zip src; (echo program; cat b.zip) >a.whl'],
  ['a.tar', 'tar -cf a.tar src'],
  ['a.tgz', 'tar --format=pax -czf a.tgz src'],
  ['a.tar.gz', 'tar --format=ustar -czf a.tar.gz src'],
])('the members of %s are listed and opened', ([name, line], { skip }) => {
  skip(!has(line.split(' ')[0]));
  const { disk, start } = setUp(MEMBERS, line);
  const before = disk.read(name, 'hex');
  const vim = start(name);
  expect(vim.text().split('\n')).toEqual(expect.arrayContaining(['src/', ...Object.keys(MEMBERS)]));
  vim.ex('silent! write!');
  vim.ex('call search("Makefile") | execute "normal o"');
  expect([vim.text(), vim.value('&filetype')]).toEqual(['all:', "'make'"]);
  vim.ex('close | call search("x.py") | execute "normal \\<CR>"');
  vim.ex('write!');
  vim.ex('saveas out | 2,$delete | write');
  expect(vim.messages()).toContain('E212: A member');
  expect([disk.read('out'), disk.read(name, 'hex')]).toEqual(['pass\n', before]);
});

test.runIf(has('zip')).each(['zip -q a.zip a', 'tar -cf a.tar a'])(
  'no damage to the result of %s is a fault',
  (line) => {
    const { disk, start } = setUp({ a: 'text\n'.repeat(20) }, line);
    const name = line.split(' ')[2];
    const bytes = fs.readFileSync(disk.at(name)).subarray(0, 1536);
    const vim = start();
    for (let at = 0; at < Math.min(bytes.length, 260); at += 2) {
      disk.write(name, Buffer.from(bytes).fill(0xff, at, Math.min(at + 4, bytes.length)));
      vim.ex(`edit! ${name.slice(2)}file://${disk.at(name)}::a`);
    }
    expect(vim.messages()).toContain('is in no archive');
    expect(vim.messages()).not.toContain('E685');
  },
);

test('a file that is no archive opens as text', () => {
  expect(setUp({ 'a.zip': 'text\n' }).start('a.zip').text()).toBe('text');
});
