import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { open } from '../../support/editor.ts';
import { hasPrograms, inTerminal } from '../../support/terminal.ts';

const COMMIT = 'git init -q . && git add . && git -c user.name=T -c user.email=t@example.com commit -qm first';

function repository(text, name = 'sub/a b.txt') {
  const vim = open('', { files: { [name]: text }, plain: false });
  const sh = (command) =>
    execSync(command, { cwd: vim.folder, env: { PATH: process.env.PATH, HOME: vim.folder } }).toString();
  sh(COMMIT);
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
