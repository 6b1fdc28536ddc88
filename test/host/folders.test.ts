// Programs and relative names use the real working folder, or none.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { jobLines, runScript } from '../support/command.ts';
import { open } from '../support/editor.ts';

const onLinux = test.runIf(process.platform === 'linux');

/** Each way to run a program adds a line. */
const WHERE = [
  'let result += systemlist("pwd -P")',
  'new | setlocal binary | silent %!pwd -P',
  'let result += getline(1, "$") | bwipe!',
  ...jobLines("['pwd', '-P']"),
  ...jobLines("['pwd', '-P']", "'hidden': 1", 'term_start'),
];
const RENAME = ['call rename($TOP . "/old", $TOP . "/new")', 'call mkdir($TOP . "/old")'];
const FILES = { 'old/a.txt': 'one\n', 'other/b.txt': '' };

describe.each([
  ['the start', 'cd old', ''],
  [':cd', 'true', 'cd old'],
  [':lcd', 'true', 'lcd old'],
])('in the folder of %s', (_, before, enter) => {
  test('programs and names follow a rename', async () => {
    const lines = [enter, 'edit a.txt', ...RENAME, ...WHERE, 's/one/two/ | write | write b.txt'];
    const { result, read } = await runScript([...lines, 'let result += [getcwd(), getcwd(0), expand("%:p")]'], {
      before,
      files: FILES,
    });
    expect(result).toEqual([...Array(6).fill('TOP/new'), 'TOP/new/a.txt']);
    expect(['new/a.txt', 'new/b.txt', 'old/a.txt'].map(read)).toEqual(['two\n', 'two\n', undefined]);
  });

  onLinux('a new folder does not stand in for a deleted one', async () => {
    const lines = [enter, 'call delete($TOP . "/old", "rf") | call mkdir($TOP . "/old")', 'silent! write b.txt'];
    const asks = [
      'let result = [getcwd()] + systemlist("readlink /proc/self/cwd")[-1:]',
      'cd .. | let result += [getcwd()]',
    ];
    const { result, read } = await runScript([...lines, ...asks], { before, files: FILES });
    expect([result, read('old/b.txt')]).toEqual([['', 'TOP/old (deleted)', 'TOP'], undefined]);
  });
});

onLinux('jobs and terminals start in a folder that was deleted', async () => {
  const ask = "['readlink', '/proc/self/cwd']";
  const lines = [...jobLines(ask), ...jobLines(ask, "'hidden': 1", 'term_start')];
  const { result } = await runScript(lines, { before: 'mkdir gone; cd gone; rmdir ../gone' });
  expect(result).toEqual(['TOP/gone (deleted)', 'TOP/gone (deleted)']);
});

test('a buffer follows a rename by another program', async () => {
  const lines = ['edit a.txt', 'silent !mv "$TOP/old" "$TOP/new"', 's/one/two/ | write'];
  expect((await runScript(lines, { before: 'cd old', files: FILES })).read('new/a.txt')).toBe('two\n');
});

test("nothing runs in another window's folder when this one's is gone", async () => {
  const lines = ['lcd old | split | lcd ../other', 'call delete($TOP . "/old", "rf") | wincmd p'];
  const tries = ['silent! call system("pwd")', 'let result = [v:errmsg[:3], filereadable("b.txt")]'];
  const { result } = await runScript([...lines, ...tries, 'wincmd p | let result += systemlist("pwd -P")'], {
    files: FILES,
  });
  expect(result).toEqual(['E187', '0', 'TOP/other']);
});

describe('bytes that are not UTF-8', () => {
  const MAKE = String.raw`export NAME="$(printf 'caf\351')"; mkdir "$NAME"`;

  onLinux.each([
    [`${MAKE}; cd "$NAME"`, ''],
    [MAKE, 'cd $NAME'],
  ])('name the working folder after %s %s', async (before, enter) => {
    const { result } = await runScript([enter, ...WHERE, 'let result += [getcwd()]'], { before });
    expect(result).toEqual(Array(5).fill('TOP/caf\xe9'));
  });

  onLinux("reach a job's folder, arguments and environment", async () => {
    const command = String.raw`['sh', '-c', 'pwd -P; printf "%s\n" "$0" "$NAME"', "it's \xff $x"]`;
    const { result } = await runScript(jobLines(command, "'cwd': $NAME"), { before: MAKE });
    expect(result).toEqual(['TOP/caf\xe9', "it's \xff $x", 'caf\xe9']);
  });
});

test('an editor that shares its process runs nothing once its folder is gone', () => {
  const vim = open('', { files: FILES });
  vim.ex('cd old');
  fs.rmSync(`${vim.folder}/old`, { recursive: true });
  expect(vim.echo('[system("pwd"), v:shell_error]')).toBe("['', 127]");
});
