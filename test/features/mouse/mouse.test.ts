import { expect, test } from 'vitest';
import { parseKeys } from '../../../src/base/keys.ts';
import { shown } from '../../support/shown.ts';

const text = `one two three\nfour (five) six\n${'more\n'.repeat(60)}`;
const mouse = (name, row, column) => ({ kind: 'mouse', key: parseKeys(`<${name}>`), row, column });
const click = (row, column, button = 'Left') => [
  mouse(`${button}Mouse`, row, column),
  mouse(`${button}Release`, row, column),
];
const after = (setup, ...input) =>
  shown({ text, setup: `set mouse=a mousetime=60000 | ${setup}` }, ...input.flat()).at(-1);

test('a click moves the cursor, in Insert mode and after an operator too', () => {
  expect(after('', click(1, 3)).at(-1)).toBe('cursor 1:3');
  expect(after('', 'i', click(0, 40), '!')[0]).toBe('one two three!');
  expect(after('', 'd', click(0, 4))[0]).toBe('two three');
});

test('dragging selects, and more clicks take a word, brackets or a line', () => {
  expect(after('', mouse('LeftMouse', 0, 4), mouse('LeftDrag', 1, 3), mouse('LeftRelease', 1, 3), 'd')[0]).toBe(
    'one  (five) six',
  );
  expect(after('', click(0, 5), click(0, 5), 'd')[0]).toBe('one  three');
  expect(after('', click(1, 5), click(1, 5), 'd')[1]).toBe('four  six');
  expect(after('', click(0, 5), click(0, 5), click(0, 5), 'd')[0]).toBe('four (five) six');
});

test('a drag from Insert mode selects, and typing goes on afterwards', () => {
  const picture = after('', 'i', mouse('LeftMouse', 0, 4), mouse('LeftDrag', 0, 7), mouse('LeftRelease', 0, 7), 'dx');
  expect(picture[0]).toBe('one xthree');
});

test('the wheel scrolls the window under the pointer', () => {
  const picture = after('split', mouse('ScrollWheelDown', 15, 1));
  expect([picture[0], picture[12], picture.at(-1)]).toEqual(['one two three', 'more', 'cursor 0:0']);
});

test('status lines and separators can be dragged', () => {
  const drag = (from, to) => [mouse('LeftMouse', ...from), mouse('LeftDrag', ...to), mouse('LeftRelease', ...to)];
  expect(after('split', drag([11, 5], [4, 5]), ':echo winheight(1)<CR>')[23]).toBe('4');
  expect(after('vsplit', drag([3, 40], [3, 25]), ':echo winwidth(1)<CR>')[23]).toBe('25');
});

test('the tab line selects and closes tab pages, and the fold column opens folds', () => {
  expect(after('tabnew', click(0, 2))[1]).toBe('one two three');
  expect(after('tabnew', click(0, 79))[0]).toBe('one two three');
  expect(after('set foldcolumn=1 | 1,2fold', click(0, 0))[1]).toBe('«|»four (five) six');
});

test('the right button opens the PopUp menu, and a toolbar button runs its keys', () => {
  expect(after('set mousemodel=popup | nmenu PopUp.Cut dd', click(3, 3, 'Right'), click(4, 4))[0]).toBe(
    'four (five) six',
  );
  expect(after('nmenu WinBar.Cut dd', click(0, 2))[1]).toBe('four (five) six');
});

test('a popup can be dragged by its border and closed by its button', () => {
  const setup = "call popup_create('hi', {'line': 5, 'col': 5, 'border': [], 'drag': 1, 'close': 'button'})";
  const dragged = [mouse('LeftMouse', 4, 5), mouse('LeftDrag', 8, 21), mouse('LeftRelease', 8, 21)];
  expect(after(setup, dragged)[9]).toBe(`more${' '.repeat(16)}«║hi║»`);
  expect(after(setup, dragged, click(8, 23))[9]).toBe('more');
});
