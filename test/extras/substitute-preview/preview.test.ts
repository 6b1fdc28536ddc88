import { expect, test } from 'vitest';
import { shown } from '../../support/shown.ts';

const TEXT = 'one cat, two cats\nno dog\ncat\n';
const topRows = (keys, setup = '') => shown({ text: TEXT, plain: false, setup }, keys).map((rows) => rows.slice(0, 3));

test('the lines of the range show the result while it is typed', () => {
  expect(topRows(':%s/cat/owl<Shot>/g<Shot><Home><Del>')).toEqual([
    ['one «owl», two cats', 'no dog', '«owl»'],
    ['one «owl», two «owl»s', 'no dog', '«owl»'],
    ['one «owl», two «owl»s', 'no dog', 'cat'],
  ]);
});

test('groups and case items are expanded', () => {
  expect(topRows(':2s/\\(no\\) \\(dog\\)/\\u\\2 \\1')[0][1]).toBe('«Dog no»');
});

test('giving up leaves no trace in the text or in undo', () => {
  const [rows] = shown({ text: TEXT, plain: false }, ':%s/cat/owl/g<Esc>:echo &modified undotree().seq_last<CR>');
  expect([rows[0], rows[23]]).toEqual(['one cat, two cats', '0 0']);
});

test('an expression is not run half typed', () => {
  const [rows] = shown({ text: TEXT, plain: false }, ":s/cat/\\=execute('let g:ran = 1')<Esc>:echo exists('ran')<CR>");
  expect(rows[23]).toBe('0');
});

test('the switch turns it off', () => {
  expect(topRows(':s/cat/owl', 'let g:tvim_preview = 0')[0][0]).toBe('one «cat», two cats');
});
