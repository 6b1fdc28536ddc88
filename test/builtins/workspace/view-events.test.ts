import { expect, test } from 'vitest';
import { shown } from '../../support/shown.ts';

const text = Array.from({ length: 99 }, (_, i) => `${i}\n`).join('');

test('WinScrolled says how far each window scrolled', () => {
  const setup = 'autocmd WinScrolled * let g:seen = [expand("<amatch>"), v:event.all.topline, v:event.1000.topline]';
  const [picture] = shown({ text, setup }, '5<C-e>2<C-y>:echo seen<CR>');
  expect(picture[23]).toBe("['1000', 2, -2]");
});

test('WinResized names the windows that changed size', () => {
  const [picture] = shown(
    { text, setup: 'autocmd WinResized * let g:seen = v:event.windows' },
    '<C-w>s<C-w>+:echo seen<CR>',
  );
  expect(picture[23]).toBe('[1001, 1000]');
});

test(':buffer names the file once the command is over', () => {
  const [picture] = shown({ text, setup: 'set hidden | enew' }, ':buffer 1<CR>');
  expect(picture[23]).toMatch(/^"doc.txt" line 1 of 99/);
});
