import fs from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const files = {
  '.editorconfig': 'root = true\n[*]\nindent_style = tab\ntab_width = 3\nend_of_line = crlf\n',
  'src/.editorconfig': '[*.py]\nindent_style = space\nindent_size = 2\ntrim_trailing_whitespace = true\n',
  'src/a.py': 'pass  \n',
};

test('the nearest file wins, also over the settings of the file type', () => {
  const vim = open('', { files, args: ['src/a.py'], plain: false });
  expect(vim.echo('[&expandtab, &shiftwidth, &tabstop]')).toBe('[1, 2, 3]');
  vim.ex('write');
  expect(fs.readFileSync(`${vim.folder}/src/a.py`, 'utf8')).toBe('pass\n');
});

test('only a new file takes the line ending', () => {
  expect(open('', { files, args: ['new.txt'], plain: false }).echo('[&fileformat, &expandtab]')).toBe("['dos', 0]");
});
