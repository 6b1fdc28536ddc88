import fs from 'node:fs';
import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';

function editing() {
  const disk = diskWith({ a: 'text\n', taken: 'other\n' });
  return { disk, vim: disk.start(['-n', '--cmd', 'let g:tvim_files = 1', 'a']) };
}

test('the buffer moves with its file, unsaved changes and all', () => {
  const { disk, vim } = editing();
  vim.ex('s/$/!/\nMove x/y/\nRename b\nwrite');
  expect([disk.exists('a'), disk.read('x/y/b'), vim.value("[@%, bufnr('$')]")]).toEqual([
    false,
    'text!\n',
    "['x/y/b', 1]",
  ]);
});

test('replacing or deleting text needs a bang', () => {
  const { disk, vim } = editing();
  vim.ex('Move taken');
  vim.ex('Delete');
  expect([disk.read('a'), disk.read('taken')]).toEqual(['text\n', 'other\n']);
  vim.ex('Move! taken\nDelete!');
  expect([disk.exists('a'), disk.exists('taken'), vim.value('@%')]).toEqual([false, false, "''"]);
});

test(':Chmod takes octal and letters', () => {
  const { disk, vim } = editing();
  const modes = ['640', '+x', 'go-rx,u=r'].map(
    (mode) => (vim.ex(`Chmod ${mode}`), fs.statSync(disk.at('a')).mode & 0o777),
  );
  expect([modes, vim.value('&readonly')]).toEqual([[0o640, 0o751, 0o400], '1']);
});

test(':Mkdir creates parents only with a bang', () => {
  const { disk, vim } = editing();
  vim.ex('Mkdir p/q');
  expect(vim.messages()).toContain(':Mkdir failed');
  vim.ex('Mkdir! p/q');
  expect(disk.exists('p/q')).toBe(true);
});
