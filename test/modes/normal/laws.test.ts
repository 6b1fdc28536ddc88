// What holds for any keys: undo restores, redo reapplies, and a macro does what its typed keys do.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

const TEXT = 'if (one, "two") {\n\tthree 漢字 4. Five\n\n  six e\u0301 seven\n}';
const MOTIONS = ['w', 'b', 'e', '$', '0', 'G', 'gg', '}', '('];
const CHANGES = [
  'x',
  'dd',
  'dw',
  'J',
  'yyp',
  'ciwnew<Esc>',
  'oa<CR>b<Esc>',
  '>>',
  'gUiw',
  '<C-v>GI#<Esc>',
  'vipd',
  'dis',
];
const commands = fc.array(fc.constantFrom(...MOTIONS, ...CHANGES), { minLength: 1, maxLength: 8 });
const RUNS = { seed: 3, numRuns: 40 };

test('undo restores the text and the marks, and redo brings the changes back', () => {
  const property = fc.property(commands, (keys) => {
    const vim = open(TEXT);
    vim.keys('2Gwma4G$mb');
    const marks = () => vim.echo(`[getpos("'a"), getpos("'b")]`);
    const before = marks();
    vim.keys(keys.join(''));
    const changed = vim.text();
    vim.keys('99u');
    expect([vim.text(), marks(), vim.echo('&modified')]).toEqual([TEXT, before, '0']);
    vim.keys('99<C-r>');
    expect(vim.text()).toBe(changed);
  });
  fc.assert(property, RUNS);
});

test('a macro does what its keys did when they were typed', () => {
  const property = fc.property(commands, (keys) => {
    const [typed, replayed] = [open(TEXT), open(TEXT)];
    let hasFailed = false;
    typed.editor.errors.onFailure.listen(() => (hasFailed = true));
    typed.keys(`qq${keys.join('')}q`);
    // A failure ends a macro, but not typing.
    fc.pre(!hasFailed);
    replayed.editor.call('setreg', ['q', typed.editor.call('getreg', ['q'])]);
    replayed.keys('@q');
    expect([replayed.text(), replayed.cursor()]).toEqual([typed.text(), typed.cursor()]);
  });
  fc.assert(property, RUNS);
});

test('a put that could not be held is refused, and the text stays', () => {
  const vim = open('some text');
  expect(vim.keys('yy999999999p')).toContain('E1240');
  expect(vim.keys('yw999999999p')).toContain('E1240');
  expect(vim.keys('<C-v>ey999999999p')).toContain('E1240');
  expect(vim.text()).toBe('some text');
});
