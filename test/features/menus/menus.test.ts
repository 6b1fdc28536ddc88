import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test(':emenu runs an item, and a disabled one is told apart', () => {
  const vim = open('one\ntwo');
  vim.ex('nnoremenu Edit.Drop dd');
  vim.keys(':emenu Edit.Drop<CR>');
  expect(vim.echo("getline(1, '$')")).toBe("['two']");
  vim.ex('nmenu disable Edit.Drop');
  expect(vim.echo("menu_info('Edit.Drop', 'n').enabled")).toBe('v:false');
});

test('priorities order the items', () => {
  const vim = open();
  vim.ex('nnoremenu 10.30 Tools.Last x');
  vim.ex('nnoremenu 10.10 Tools.First x');
  vim.ex('nnoremenu 10.20 Tools.Middle x');
  expect(vim.echo("menu_info('Tools').submenus")).toBe("['First', 'Middle', 'Last']");
});

test('a name holds a shortcut and an accelerator', () => {
  const vim = open();
  vim.ex('nnoremenu <silent> &File.Sa&ve\\ all<Tab>:wa :wall<CR>');
  vim.ex("let item = menu_info('File.Save all', 'n')");
  expect(vim.echo('[item.display, item.shortcut, item.accel, item.rhs, item.silent]')).toBe(
    "['Save all', 'v', ':wa', ':wall<CR>', v:true]",
  );
});

test(':amenu wraps the keys for each mode, and :iunmenu takes one mode away', () => {
  const vim = open();
  vim.ex('amenu Go.Top gg');
  expect(vim.echo("map(['n', 'v', 'i', 'c'], {_, mode -> menu_info('Go.Top', mode).rhs})")).toBe(
    "['gg', '<C-C>gg<C-\\><C-G>', '<C-\\><C-O>gg', '<C-C>gg<C-\\><C-G>']",
  );
  vim.ex('iunmenu Go.Top');
  expect(vim.echo("[has_key(menu_info('Go.Top', 'i'), 'rhs'), menu_info('Go.Top', 'n').rhs]")).toBe("[0, 'gg']");
});

test('a path must lead to an item', () => {
  const vim = open();
  vim.ex('nnoremenu A.B.C x');
  expect(vim.ex('emenu A.B')).toMatch(/^E333:/);
  expect(vim.ex('emenu A.Z')).toMatch(/^E334:/);
  expect(vim.ex('nnoremenu A.B x')).toMatch(/^E330:/);
  expect(vim.ex('nnoremenu A.B.C.D x')).toMatch(/^E327:/);
  expect(vim.ex('nunmenu Z')).toMatch(/^E329:/);
});
