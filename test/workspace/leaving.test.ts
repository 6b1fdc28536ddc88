import { expect, test } from 'vitest';
import { Exit } from '../../src/base/errors.ts';
import { open } from '../support/editor.ts';

test('only the Ex command right after E173 may quit', () => {
  const { ex } = open('', { args: ['a', 'b'] });
  ex('autocmd QuitPre * let g:seen = 1');
  expect(ex('quit')).toContain('E173');
  ex('let x = 1');
  expect(ex('quit')).toContain('E173');
  expect(() => ex('quit')).toThrow(Exit);
});

test(':qall closes the command-line window first', () => {
  const { ex, keys, echo } = open('text');
  ex("set modified | autocmd QuitPre * let g:seen = [getcmdwintype(), winnr('$')]");
  expect(keys('q::qall<CR>')).toContain('E37');
  expect(echo('g:seen')).toBe("['', 1]");
});

test(':argdelete goes on after a wildcard that matches nothing', () => {
  const { ex, echo } = open('', { args: ['a', 'b'] });
  ex('try | argdelete x b | catch /E480/ | endtry');
  expect(echo('argv()')).toBe("['a']");
});

test(':argedit edits the first file in place of a blank buffer, also a modified one', () => {
  const { ex, echo } = open();
  ex('set hidden modified | argedit a b');
  expect(echo('[@%, argidx()]')).toBe("['a', 0]");
});
