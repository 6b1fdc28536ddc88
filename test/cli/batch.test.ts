import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runBatch } from '../../src/cli/batch.ts';
import { folderWith } from '../support/editor.ts';

function run(args, files = {}, more = {}) {
  const cwd = folderWith(files);
  const { status, stdout, stderr } = runBatch({
    args,
    cwd,
    input: more.input,
    env: { PATH: process.env.PATH, HOME: cwd, ...more.env },
  });
  return { status, stdout: stdout.toString(), stderr, read: (name) => fs.readFileSync(`${cwd}/${name}`, 'utf8') };
}

const valueAtStart = (expression, args, files, more) =>
  run(['--not-a-term', ...args, '-c', `call writefile([${expression}], 'out')`, '-c', 'qa!'], files, more)
    .read('out')
    .trim();

describe('the command line', () => {
  test.each([
    [['--bogus'], /bogus/],
    [['-J'], /Unknown option argument: "-J"/],
    [['-c'], /Argument missing after: "-c"/],
    [['-uNONE'], /Garbage after option argument/],
    [['a', '-t', 'tag'], /Too many edit arguments/],
    [new Array(11).fill('+1'), /Too many "\+command"/],
  ])('refuses %j', (args, message) =>
    expect(run(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) }),
  );

  test('explains itself', () => {
    expect(run(['-h'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--startuptime') });
    expect(run(['--version']).stdout).toMatch(/^tvim \d+\.\d+/);
  });

  test.each(['wrap', 'nowrap'])("with -es and '%s' the window starts at the cursor's line", (option) => {
    const lines = ['call setline(1, range(1, 200))', `set ${option}`, 'normal 100GH', 'p', 'q!'];
    expect(run(['-es'], {}, { input: `${lines.join('\n')}\n` }).stdout).toBe('100\n');
  });

  test('-es prints to standard output, and its errors go to standard error', () => {
    const result = run(['-es', '-c', 'nosuch', 'a'], { a: 'one\ntwo\n' }, { input: '1p\n' });
    expect(result).toMatchObject({ status: 1, stdout: 'one\n', stderr: expect.stringContaining('E492') });
  });

  test('- edits standard input', () =>
    expect(valueAtStart('getline(1)', ['-'], {}, { input: 'piped\n' })).toBe('piped'));

  test('+startinsert starts in Insert mode', () => {
    expect(run(['--not-a-term', '+startinsert', 'a'], {}, { input: 'hi\x1b:wq\r' }).read('a')).toBe('hi\n');
  });

  test('-s types what -w noted', () => {
    const keys = run(['--not-a-term', '-w', 'keys', 'a'], {}, { input: 'ihi\x1b:wq\r' }).read('keys');
    expect(run(['--not-a-term', '-s', 'keys', 'b'], { keys }).read('b')).toBe('hi\n');
  });

  test('--startuptime names each step', () => {
    expect(run(['--not-a-term', '--startuptime', 'log'], {}, { input: ':q\r' }).read('log')).toMatch(
      /loading plugins[^]*STARTED/,
    );
  });
});

describe('the vimrc', () => {
  const vimrcs = (...names) =>
    Object.fromEntries(names.map((name) => [name, `let g:read = get(g:, 'read', '') . '${name}'\n`]));
  const ORDER = ['.config/tvim/vimrc', '.tvimrc', '.vimrc', '.vim/vimrc', '.exrc'];

  test.each(ORDER)('%s is read before those after it', (name) => {
    expect(valueAtStart('g:read', [], vimrcs(...ORDER.slice(ORDER.indexOf(name))))).toBe(name);
  });

  test.each([['--clean'], ['-u', 'NONE'], ['-u', 'NORC'], ['-es']])('is not read with %s %s', (...args) => {
    expect(valueAtStart("exists('g:read')", args, vimrcs('.vimrc'))).toBe('0');
  });

  test('comes after the defaults', () =>
    expect(valueAtStart('&ruler . &wildmenu', [], { '.vimrc': 'set noruler' })).toBe('01'));

  test('gives way to $VIMINIT', () => {
    expect(valueAtStart('g:read', [], vimrcs('.vimrc'), { env: { VIMINIT: 'let g:read = 7' } })).toBe('7');
  });
});
