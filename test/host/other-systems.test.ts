// Systems that are not at hand, played by stand-ins.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { whyNoPty } from '../../src/host/pty.ts';
import { folderWith, open } from '../support/editor.ts';
import { TVIM } from '../support/sandbox.js';

afterEach(() => vi.restoreAllMocks());

function withFile(path, content) {
  const read = fs.readFileSync;
  vi.spyOn(fs, 'readFileSync').mockImplementation((name, ...rest) => (name === path ? content : read(name, ...rest)));
}

test('a folder is listed where the file system gives no kinds', () => {
  const vim = open('', { files: { 'é.txt': '', 'sub/a': '' } });
  const list = fs.readdirSync;
  // Node then looks up each name, and takes its Latin-1 for UTF-8.
  vi.spyOn(fs, 'readdirSync').mockImplementation((folder, options) => {
    if (options.withFileTypes) for (const name of list(folder, options.encoding)) fs.lstatSync(`${folder}/${name}`);
    return list(folder, options);
  });
  expect(vim.echo('glob("**", 0, 1)')).toBe("['sub', 'sub/a', 'é.txt']");
});

test('musl is named as the reason for having no terminal', () => {
  withFile('/proc/self/maps', '7f00-7f10 r-xp 00000000 00:01 1 /lib/ld-musl-x86_64.so.1\n');
  expect(whyNoPty()).toMatch(/needs glibc.*musl/);
});

test('~user is found where /etc/passwd lists nobody', () => {
  const home = childProcess.execSync('printf %s ~root', { encoding: 'utf8' });
  withFile('/etc/passwd', '# See the directory service.\n');
  expect(open().echo('[expand("~root/a"), expand("~no-such-user/a")]')).toBe(`['${home}/a', '~no-such-user/a']`);
});

test('Windows gets one line', () => {
  const folder = folderWith({ 'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });" });
  const { status, stderr } = childProcess.spawnSync(TVIM[0], ['-r', `${folder}/windows.cjs`, TVIM[1]]);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^tvim .*WSL.*\n$/)]);
});

test.each(['plain', 'é漢'])("WSL's clipboard takes and gives %s lines", (word) => {
  const files = {
    // The real one reads its input in the console's code page.
    'clip.exe': String.raw`LC_ALL=C tr '\200-\377' '?' >"$HOME/held"`,
    'powershell.exe':
      'case $4 in Set-Clipboard*UTF8*) cat >"$HOME/held";; *UTF8*Get-Clipboard*) cat "$HOME/held";; esac',
  };
  const bin = folderWith(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])),
  );
  for (const name of Object.keys(files)) fs.chmodSync(`${bin}/${name}`, 0o755);
  const vim = open(`${word}\ntwo`, { env: { WSL_DISTRO_NAME: 'Debian', PATH: `${bin}:${process.env.PATH}` } });
  vim.ex('%yank + | call system("true")');
  expect(fs.readFileSync(`${vim.folder}/held`, 'utf8')).toBe(`${word}\r\ntwo\r\n`);
  fs.writeFileSync(`${vim.folder}/held`, `new\r\n${word}\r\n`);
  vim.ex('$put +');
  expect(vim.text()).toBe(`${word}\ntwo\nnew\n${word}`);
});
