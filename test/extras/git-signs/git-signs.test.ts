import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { open } from '../../support/editor.ts';
import { hasPrograms, inTerminal } from '../../support/terminal.ts';

const COMMIT = 'git init -q . && git add . && git -c user.name=T -c user.email=t@example.com commit -qm first';

const VEIL = 'git config SCOPE filter.v.clean "tr a-z n-za-m" && git config SCOPE filter.v.smudge "tr a-z n-za-m"';
const attributes = (line) => `echo '${line}' >sub/.gitattributes`;

function repository(text, name = 'sub/a b.txt', setUp = 'true') {
  const vim = open('', { files: { [name]: text }, plain: false });
  const sh = (command) =>
    execSync(command, { cwd: vim.folder, env: { PATH: process.env.PATH, HOME: vim.folder } }).toString();
  sh(`git init -q . && ${setUp} && ${COMMIT}`);
  vim.ex(`let $HOME = '${vim.folder}'`);
  vim.ex(`edit ${name.replace(' ', '\\ ')}`);
  return { ...vim, sh, staged: () => sh(`git show ':${name}'`) };
}

describe.skipIf(!hasPrograms('git'))('in a repository', () => {
  test(']h and [h go from hunk to hunk', () => {
    const { keys, cursor } = repository('a\nb\nc\nd\ne\nf\n');
    keys('2GA!<Esc>5Gddgg]h');
    expect(cursor()[0]).toBe(2);
    keys('9]h');
    expect(cursor()[0]).toBe(4);
    keys('[h');
    expect(cursor()[0]).toBe(2);
  });

  test('one hunk is staged, with the line ends that git has, and another undone', () => {
    const { keys, ex, staged, text } = repository('a\r\nb\r\nc\r\nd');
    keys('A1<Esc>onew<Esc>GA2<Esc>gg');
    ex('HunkStage');
    expect(staged()).toBe('a1\r\nnew\r\nb\r\nc\r\nd');
    expect(ex('HunkUndo')).toContain('No changed lines');
    ex('$\nHunkUndo');
    expect(text()).toBe('a1\nnew\nb\nc\nd');
  });

  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  test.each([
    [
      'a filter',
      'a\nb\nc\n',
      `${attributes('*.txt filter=v')} && ${VEIL.replaceAll('SCOPE', '--local')}`,
      'nk\no\np\n',
    ],
    ['eol', 'a\r\nb\r\nc\r\n', attributes('*.txt text eol=crlf'), 'ax\nb\nc\n'],
    ['mixed line ends', 'a\nb\r\nc\n', `git config core.safecrlf false && ${attributes('*.txt text')}`, 'ax\nb\nc\n'],
    ['CRLF in the index', 'a\r\nb\r\nc\r\n', `${COMMIT} && ${attributes('*.txt text=auto')}`, 'ax\r\nb\r\nc\r\n'],
    [
      'an encoding',
      utf16('a\r\né\r\nc\r\n'),
      attributes('*.txt text eol=crlf working-tree-encoding=UTF-16'),
      'ax\né\nc\n',
    ],
    ['ident', 'a\n$Id: 1 $\nc\n', attributes('*.txt ident'), 'ax\n$Id$\nc\n'],
    ['a byte order mark', '\ufeffa\nb\nc\n', 'true', '\ufeffax\nb\nc\n'],
  ])('with %s, hunks are staged and undone as git would', (_, content, setUp, expected) => {
    const { keys, ex, staged, text } = repository(content, undefined, setUp);
    keys('Ax<Esc>');
    const wanted = text();
    keys('GAy<Esc>gg');
    ex('HunkStage');
    expect(staged()).toBe(expected);
    expect(ex('2\nHunkUndo')).toContain('No changed lines');
    ex('$\nHunkUndo');
    expect(text()).toBe(wanted);
  });

  test.each([
    ['--global', 2],
    ['--local', 1],
  ])("a filter of git's %s config, before any command on a hunk", (scope, line) => {
    const setUp = `${attributes('*.txt filter=v')} && ${VEIL.replaceAll('SCOPE', scope)}`;
    const { keys, cursor } = repository('a\nb\nc\n', undefined, setUp);
    keys('jAx<Esc>gg]h');
    expect(cursor()[0]).toBe(line);
  });

  test('a filter whose name reads like no filter is not run', () => {
    const { keys, sh } = repository(
      utf16('a\n'),
      undefined,
      attributes('*.txt filter=unset working-tree-encoding=UTF-16'),
    );
    sh("git config filter.unset.smudge 'touch sprung'");
    keys('Ax<Esc>]h');
    expect(sh('find . -name sprung')).toBe('');
  });

  test('nothing is staged when the clean filter fails', () => {
    const { keys, ex, sh, staged } = repository('a\n', undefined, attributes('*.txt filter=v'));
    sh('git config filter.v.clean false');
    keys('Asecret<Esc>');
    expect([ex('HunkStage'), staged()]).toEqual([expect.stringContaining('nothing was staged'), 'a\n']);
  });

  test('the variables that git gives its editor do not lead to another repository', () => {
    const { keys, ex, staged } = repository('a\n');
    ex("let [$GIT_DIR, $GIT_INDEX_FILE, $GIT_WORK_TREE, $GIT_ICASE_PATHSPECS] = ['.git', 'other', '/', '1']");
    keys('Ax<Esc>');
    ex('HunkStage');
    expect(staged()).toBe('ax\n');
  });

  test('the preview shows the old and the new lines', () => {
    const { keys, ex, echo } = repository('a\nb\n');
    keys('A!<Esc>');
    ex('HunkPreview');
    expect(echo("getbufline(winbufnr(popup_list()[0]), 1, '$')")).toBe("['-a', '+a!']");
  });

  test("nothing that the repository's config names is run", () => {
    const { keys, sh, folder, cursor } = repository('a\nb\n', 'a.txt');
    const trap = path.join(folder, 'trap.sh');
    fs.writeFileSync(trap, `#!/bin/sh\ntouch ${folder}/sprung\n`, { mode: 0o755 });
    fs.writeFileSync(path.join(folder, '.gitattributes'), '* filter=x diff=x\n');
    const settings = [
      'core.fsmonitor',
      'core.pager',
      'core.sshCommand',
      'diff.external',
      'diff.x.textconv',
      'filter.x.clean',
      'filter.x.smudge',
    ];
    const object = sh('git rev-parse :a.txt').trim();
    sh(settings.map((name) => `git config ${name} ${trap}`).join(' && '));
    keys('jA!<Esc>gg]h');
    expect(cursor()[0]).toBe(2);
    // A missing object makes git fetch it from a "promisor", through a program of the repository's choice.
    sh(`git config remote.o.url . && git config remote.o.promisor true && git config remote.o.uploadpack ${trap}`);
    fs.rmSync(path.join(folder, '.git/objects', object.slice(0, 2), object.slice(2)));
    expect(keys(':HunkPreview<CR>')).toContain('Git has no text');
    expect(fs.existsSync(path.join(folder, 'sprung'))).toBe(false);
  });

  test.skipIf(!hasPrograms('tmux'))('the signs follow the typing in a terminal', () =>
    inTerminal(`${COMMIT} && $TVIM a.txt`, { 'a.txt': 'one\ntwo\nthree\nfour\n' }, async ({ type, sees }) => {
      await sees(/^four/m);
      await type('A!<CR>more');
      await sees(/^~ one!\n\+ more/m);
      await type('<Esc>Gdd');
      await sees(/^_ three/m);
      await type('gg\\hs');
      await sees(/^ {2}one!\n {2}more/m);
    }),
  );
});

test.skipIf(!hasPrograms('git', 'tmux'))('the signs go when a job has staged the file', () =>
  inTerminal(`${COMMIT} && echo two >> a.txt && $TVIM a.txt`, { 'a.txt': 'one\n' }, async ({ type, sees }) => {
    await sees(/^\+ two/m);
    await type(":call job_start('git add a.txt')<CR>");
    await sees(/^two/m);
  }),
);

test.skipIf(!hasPrograms('git', 'tmux'))('a hunk is previewed and undone in a terminal', () =>
  inTerminal(`${COMMIT} && $TVIM a.txt`, { 'a.txt': 'one\ntwo\nthree\n' }, async ({ type, sees }) => {
    await sees(/^three/m);
    await type('Gcwlast<Esc>gg]h\\hp');
    await sees(/-three[^]*\+last/);
    await type('\\hu');
    await sees(/^one\ntwo\nthree/);
  }),
);
