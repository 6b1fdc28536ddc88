import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

/** The texts that each page shows. */
const pagesOf = (postScript) =>
  postScript
    .split('%%Page: ')
    .slice(1)
    .map((page) => [...page.matchAll(/^\((.*)\) \S+ \S+ T$/gm)].map(([, text]) => text));

function printed(text, options) {
  const disk = diskWith({ a: text });
  disk.start(['-n', 'a', '-c', `set printheader=%f:%N printoptions=${options}`, '-c', 'hardcopy > a.ps']);
  return pagesOf(disk.read('a.ps'));
}

test('text is escaped, and tabs and Latin-1 are kept', () => {
  expect(printed('(é)\t\\\n', '')).toEqual([['a:1', '\\050\\351\\051     \\134']]);
});

test('lines are numbered, wrapped and spread over pages', () => {
  const pages = printed(`${'x'.repeat(100)}\n${'y\n'.repeat(80)}`, 'number:y');
  expect(pages.map((page) => page.length)).toEqual([74, 10]);
  expect(pages[0].slice(1, 3)).toEqual([`     1  ${'x'.repeat(76)}`, `        ${'x'.repeat(24)}`]);
  expect(pages[1][0]).toBe('a:2');
});

test('a form feed can start a page', () => {
  expect(printed('a\fb\n', 'formfeed:y,header:0')).toEqual([['a'], ['b']]);
});

test("without a file it goes through 'printexpr'", () => {
  const disk = diskWith({ a: 'text\n' });
  const vim = disk.start(['-n', 'a', '-c', 'set printexpr=rename(v:fname_in,v:cmdarg)', '-c', 'hardcopy job']);
  expect(disk.read('job')).toMatch(/^%!PS/);
  vim.editor.onExit.emit();
});
