import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const SHAPE = "map(range(1, line('$')), '[diff_hlID(v:val, 1), diff_filler(v:val), foldlevel(v:val)]')";

const edit = fc.record({
  window: fc.nat(1),
  place: fc.nat(100),
  removed: fc.nat(3),
  added: fc.nat(3),
  isSeen: fc.boolean(),
});

test.each([200, 2400])('after edits among %i lines, the differences are those of a full comparison', (size) => {
  const vim = open();
  vim.ex('diffthis | vnew | diffthis');
  let fresh = 0;
  const property = fc.property(fc.array(edit, { minLength: 6, maxLength: 12 }), (edits) => {
    vim.ex(`windo call deletebufline('%', 1, '$') | call setline(1, range(${size}))`);
    vim.ex(`call setline(${size / 4}, range(-${size / 2}, -1)) | diffupdate | call foldlevel(1)`);
    for (const { window, place, removed, added, isSeen } of edits) {
      const line = Math.floor((place * size) / 100);
      vim.ex(`${window + 1}wincmd w | silent! call deletebufline('%', ${line + 1}, ${line + removed})`);
      vim.ex(`silent! call append(${line}, ${JSON.stringify(Array.from({ length: added }, () => `new ${fresh++}`))})`);
      if (isSeen) vim.ex('call foldlevel(1)');
    }
    const followed = vim.echo(SHAPE);
    vim.ex('diffupdate');
    expect(followed).toBe(vim.echo(SHAPE));
  });
  fc.assert(property, { seed: 2, numRuns: size < 1000 ? 20 : 6 });
});
