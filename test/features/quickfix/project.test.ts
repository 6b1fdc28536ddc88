import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Interrupt } from '../../../src/base/errors.ts';
import { open } from '../../support/editor.ts';
import { hasPrograms } from '../../support/terminal.ts';

const FILES = {
  '.git/HEAD': '',
  '.gitignore': 'built.txt\n',
  'built.txt': 'old\n',
  'a.txt': 'keep\n\told one\n',
  'sub/b.txt': 'é old two\r\nOLD three\r\n',
  'binary.dat': 'old\0',
};

function project(env = {}) {
  const vim = open('', { files: FILES, plain: false, env });
  return { ...vim, read: (name) => fs.readFileSync(path.join(vim.folder, name), 'utf8') };
}

const PLACES = "map(getqflist(), {_, e -> bufname(e.bufnr) .. ':' .. e.lnum .. ':' .. e.col})";

test.each([
  ['as installed', {}],
  ['without ripgrep', { PATH: '/nowhere' }],
])(':Rg finds the same lines %s', (_, env) => {
  const { ex, echo } = project(env);
  ex('Rg old');
  expect(echo(PLACES)).toBe("['a.txt:2:2', 'sub/b.txt:1:4', 'sub/b.txt:2:1']");
  ex("Rg! 'OLD \\w+' sub");
  expect(echo(PLACES)).toBe("['sub/b.txt:2:1']");
  ex('1\nRg');
  expect(echo(PLACES)).toBe("['a.txt:1:1']");
  expect(ex('Rg walrus')).toContain('E480');
  expect(ex('Rg old nowhere')).toContain('No such file');
});

test.each([
  ['as installed', {}],
  ['without ripgrep', { PATH: '/nowhere' }],
])(':Rg gives whole lines of DOS files, whatever the settings, %s', (_, env) => {
  const files = {
    'a.txt': '\ufeffone\rneedle\r\nneedle not\r\n',
    settings: '--max-columns=3\n--count\n--replace\nx\n',
  };
  const { ex, echo } = open('', { files, plain: false, env: { ...env, RIPGREP_CONFIG_PATH: 'settings' } });
  ex('Rg! needle$ a.txt');
  expect(echo("map(getqflist(), 'v:val.text')")).toBe("['one\rneedle']");
});

test(":Rg keeps the user's choice of files, and no other setting", () => {
  const settings = '# mine\n--hidden\n--glob\n!*.min.js\n-C3\n--type-add=web:*.x\n--json\n--ignore-case\n-tweb\n';
  const { ex, folder } = open('', { files: { settings }, plain: false, env: { RIPGREP_CONFIG_PATH: 'settings' } });
  fs.writeFileSync(`${folder}/rg`, '#!/bin/sh\necho "$@" >given\n', { mode: 0o755 });
  ex(`let $PATH = '${folder}'\nRg word`);
  expect(fs.readFileSync(`${folder}/given`, 'utf8')).toMatch(
    /^--hidden --glob !\*.min.js --type-add=web:\*.x -tweb --no-config /,
  );
});

test('writing the window changes the files, and keeps indents and line ends', () => {
  const { ex, read, echo } = project();
  ex('Rg! old\ncopen\n%s/old /new /\nsort!\nwrite');
  expect([read('a.txt'), read('sub/b.txt')]).toEqual(['keep\n\tnew one\n', 'é new two\r\nOLD three\r\n']);
  ex('%s/new one/newer one/\nwrite');
  expect([read('a.txt'), echo('&modified')]).toEqual(['keep\n\tnewer one\n', '0']);
});

test('a line that has changed since is refused', () => {
  const { ex, read, folder, echo } = project();
  ex('Rg! old\ncopen\n%s/old /new /');
  fs.writeFileSync(path.join(folder, 'a.txt'), 'keep\nanother line\n');
  expect(ex('write')).toContain('a.txt:2');
  expect([read('a.txt'), read('sub/b.txt'), echo('&modified')]).toEqual([
    'keep\nanother line\n',
    'é new two\r\nOLD three\r\n',
    '1',
  ]);
});

test('a changed place writes nothing, and other unsaved changes stay unsaved', () => {
  const { ex, read, echo } = project();
  ex("Rg old\ncall append(0, 'mine')\ncopen\n%s/old /new /\n2s/|1 /|9 /");
  expect(ex('write')).toContain('nothing was written');
  expect(ex('2s/|9 /|1 /\nwrite')).toContain('not yet written: a.txt');
  expect([read('a.txt'), echo("getbufline('a.txt', 3)")]).toEqual([FILES['a.txt'], "['\tnew one']"]);
});

test('with -u NONE the window cannot be edited and there is no :Rg', () => {
  const { ex, echo } = open();
  expect(ex('Rg x')).toContain('E492');
  ex('copen');
  expect(echo('&modifiable')).toBe('0');
});

test.skipIf(!hasPrograms('gcc'))(':make goes to the error of a real compiler', () => {
  const { ex, echo } = open('', { files: { 'a.c': 'int main(void) {\n  return missing;\n}\n' } });
  ex('set makeprg=gcc\\ -fsyntax-only shellpipe=>%s\\ 2>&1\nmake a.c');
  expect(echo("[bufname(), line('.'), col('.')]")).toBe("['a.c', 2, 10]");
});

test('without ripgrep, CTRL-C stops a pattern that would backtrack for ever', () => {
  const { editor } = open('', { files: { 'a.txt': `${'a'.repeat(60)}\n` }, plain: false, env: { PATH: '/nowhere' } });
  const start = performance.now();
  editor.host.takeInterrupt = () => performance.now() > start + 400;
  expect(() => editor.runEx('Rg (a*)*b a.txt')).toThrow(Interrupt);
});
