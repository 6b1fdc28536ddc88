import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

test('a buffer that :bufdo leaves hidden gets its Syntax event when it shows', () => {
  const vim = diskWith({ 'a.x': '', 'b.x': '' }).start(['-n', '--cmd', 'set hidden', 'a.x', 'b.x']);
  vim.ex('let g:seen = [] | autocmd Syntax * call add(g:seen, @%)');
  vim.ex('bufdo setlocal syntax=x');
  expect(vim.value('g:seen')).toBe("['b.x']");
  vim.ex('buffer a.x | buffer b.x | buffer a.x');
  expect(vim.value('g:seen')).toBe("['b.x', 'a.x']");
});
