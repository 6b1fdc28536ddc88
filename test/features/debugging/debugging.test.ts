import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const SCRIPT = `function Inner(n)
  return a:n * 2
endfunction
function Outer()
  let sum = 0
  for i in range(3)
    let sum += Inner(i)
  endfor
  return sum
endfunction
`;

function opened() {
  const vim = open('', { files: { 'a.vim': SCRIPT } });
  vim.ex('set nomore | debuggreedy | source a.vim');
  return vim;
}

test('a breakpoint stops in the function, where its variables can be read and changed', () => {
  const vim = opened();
  vim.ex('breakadd func 5 Outer');
  const shown = vim.keys(':let r = Outer()<CR>echo sum<CR>let sum = 40<CR>cont<CR>');
  expect(shown).toMatch(/Breakpoint in "Outer" line 5\n[^]*line 5: +return sum\n6$/);
  expect(vim.echo('r')).toBe('40');
});

test('step enters a call and next does not', () => {
  const linesAfter = (orders) => opened().keys(`:debug call Outer()<CR>${orders}cont<CR>`);
  expect(linesAfter('s<CR><CR><CR><CR>')).toContain('return a:n * 2');
  expect(linesAfter('s<CR>n<CR><CR><CR><CR>')).not.toContain('return a:n * 2');
});

test('the lines that end a block are stepped through', () => {
  expect(opened().keys(':debug call Outer()<CR>s<CR>n<CR><CR><CR>cont<CR>')).toMatch(/line 4: +endfor/);
});

test('breakpoints are listed and deleted', () => {
  const vim = opened();
  vim.ex('breakadd func Inner | breakadd expr g:x | breakadd func 3 Outer | breakdel func Inner');
  expect(vim.ex('breaklist')).toBe('  2  expr g:x\n  3  func Outer  line 3');
  expect(vim.ex('breakdel 9')).toMatch(/^E161/);
});

test(':profile counts the calls and lines of the chosen functions', () => {
  const vim = opened();
  expect(vim.ex('profile func *')).toMatch(/^E750/);
  vim.ex('profile start log | profile func Inner | call Outer() | profile stop');
  const report = fs.readFileSync(`${vim.folder}/log`, 'utf8');
  expect(report).toMatch(/FUNCTION {2}Inner\(\)\n {4}Defined: .*a\.vim:1\nCalled 3 times\n/);
  expect(report).toMatch(/^ {4}3 +\d\.\d{6} +return a:n \* 2$/m);
  expect(report).not.toContain('Outer');
});

test("a high 'verbose' traces calls", () => {
  expect(opened().ex('12verbose call Inner(4)')).toBe('calling Inner(4)\nInner returning #8');
});
