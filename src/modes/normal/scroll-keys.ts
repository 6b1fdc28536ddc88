// The keys that scroll or redraw.
import { positionColumns } from '../../layout/columns.ts';
import { clampCursor, moveToFirstNonBlank } from '../../layout/cursor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { MessageArea } from '../../screen/messages/area.ts';
import { Screen } from '../../screen/screen.ts';
import { scrollToCursor, settleView, unsettleView } from '../../screen/scroll.ts';
import { alignBottom, alignMiddle, alignTop } from '../../screen/scrolling/align.ts';
import { scrollHalfPage, scrollPages, scrollSideways, scrollWindow } from '../../screen/scrolling/commands.ts';
import { keepCursorInShownRows } from '../../screen/scrolling/margins.ts';
import { CR, keyName } from '../../base/keys.ts';
import { clamp } from '../../text/position.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import type { KeyCall, NormalKey } from './table.ts';

type Alignment = 'top' | 'middle' | 'bottom';

function page({ editor, window, count1 }: KeyCall, direction: 1 | -1): void {
  if (!scrollPages(window, count1 * direction)) editor.errors.beep();
}

function halfPage({ editor, window, count }: KeyCall, direction: 1 | -1): void {
  if (count > 0) window.options.scroll = Math.min(count, window.height);
  if (!scrollHalfPage(window, direction)) editor.errors.beep();
}

function goToLine(window: Window, line: number): void {
  window.cursor = { ...window.cursor, line: clamp(line, 1, window.buffer.lineCount) };
  clampCursor(window);
}

function align(window: Window, alignment: Alignment): void {
  const view = new Viewport(window);
  if (alignment === 'top') alignTop(view);
  else if (alignment === 'middle') alignMiddle(view, { pastEnd: true });
  else alignBottom(view);
  if (alignment === 'bottom' && window.options.smoothscroll) keepCursorInShownRows(view);
  if (alignment === 'middle' && window.options.smoothscroll) unsettleView(window);
  else settleView(view);
}

/** A count names the line; without one, `pickLine` does. */
function aligning(alignment: Alignment, toText: boolean, pickLine?: (call: KeyCall) => number): NormalKey['run'] {
  return (call) => {
    const { window, count } = call;
    scrollToCursor(window);
    if (count > 0 && count !== window.cursor.line) {
      pushJump(window);
      goToLine(window, count);
    }
    if (pickLine) goToLine(window, pickLine(call));
    if (toText) moveToFirstNonBlank(window);
    align(window, alignment);
  };
}

const lineBelowWindow = ({ window, count }: KeyCall): number => count || new Viewport(window).bottom().line;

function lineAboveWindow({ window, count }: KeyCall): number {
  if (count === 0) return window.topLine - 1;
  align(window, 'bottom');
  return window.topLine;
}

const sideways = (window: Window, columns: number): void => scrollSideways(window, window.leftColumn + columns);

function alignColumn(window: Window, side: 'start' | 'end'): void {
  if (window.options.wrap) return;
  const view = new Viewport(window);
  const { sidescrolloff } = window.options;
  const vcol = view.foldAt(window.cursor.line) ? 0 : positionColumns(window, window.cursor)[side];
  const left = side === 'start' ? vcol - sidescrolloff : vcol + sidescrolloff - view.geometry.firstWidth + 1;
  window.leftColumn = Math.max(0, left);
}

/** After `z` and a digit come more digits, and then Enter for a height or `h` or `l` for a distance. */
function* readSize({ editor, window, keys, count1 }: KeyCall): KeyConsumer {
  let digits = keys.slice(1);
  let key = yield 'raw';
  for (; /^\d$/.test(key) || keyName(key) === '<Del>'; key = yield 'raw') {
    digits = key.length === 1 ? digits + key : digits.slice(0, -1);
  }
  const distance = (Number(digits) || 1) * count1;
  if (key === CR) resizeWindow(window, 'height', Number(digits));
  else if (['l', '<Right>'].includes(keyName(key))) sideways(window, distance);
  else if (['h', '<Left>'].includes(keyName(key))) sideways(window, -distance);
  else editor.errors.beep();
}

export const SCROLL_KEYS: readonly NormalKey[] = [
  { keys: '<C-e>', help: 'scroll N lines on', run: ({ window, count1 }) => scrollWindow(window, count1) },
  { keys: '<C-y>', help: 'scroll N lines back', run: ({ window, count1 }) => scrollWindow(window, -count1) },
  { keys: '<C-d>', help: "scroll on by 'scroll' rows, which a count sets", run: (call) => halfPage(call, 1) },
  { keys: '<C-u>', help: "scroll back by 'scroll' rows, which a count sets", run: (call) => halfPage(call, -1) },
  {
    keys: '<C-f> <PageDown> <kPageDown> <S-Down> <S-CR> <S-+>',
    help: 'scroll N pages on',
    run: (call) => page(call, 1),
  },
  { keys: '<C-b> <PageUp> <kPageUp> <S-Up> <S-->', help: 'scroll N pages back', run: (call) => page(call, -1) },
  { keys: 'zt', help: 'put line N, or this one, at the top', run: aligning('top', false) },
  { keys: 'zz', help: 'put line N, or this one, in the middle', run: aligning('middle', false) },
  { keys: 'zb', help: 'put line N, or this one, at the bottom', run: aligning('bottom', false) },
  { keys: 'z<CR> z<NL>', help: 'like zt, and go to the first non-blank', run: aligning('top', true) },
  { keys: 'z.', help: 'like zz, and go to the first non-blank', run: aligning('middle', true) },
  { keys: 'z-', help: 'like zb, and go to the first non-blank', run: aligning('bottom', true) },
  { keys: 'z+', help: 'put the line below the window at the top', run: aligning('top', true, lineBelowWindow) },
  { keys: 'z^', help: 'put the line above the window at the bottom', run: aligning('bottom', true, lineAboveWindow) },
  { keys: 'zl z<Right>', help: 'scroll N columns to the right', run: ({ window, count1 }) => sideways(window, count1) },
  { keys: 'zh z<Left>', help: 'scroll N columns to the left', run: ({ window, count1 }) => sideways(window, -count1) },
  {
    keys: 'zL',
    help: 'scroll half a window to the right',
    run: ({ window, count1 }) => sideways(window, count1 * (window.width >> 1)),
  },
  {
    keys: 'zH',
    help: 'scroll half a window to the left',
    run: ({ window, count1 }) => sideways(window, -count1 * (window.width >> 1)),
  },
  { keys: 'zs', help: 'put the cursor at the left edge', run: ({ window }) => alignColumn(window, 'start') },
  { keys: 'ze', help: 'put the cursor at the right edge', run: ({ window }) => alignColumn(window, 'end') },
  { keys: 'z0 z1 z2 z3 z4 z5 z6 z7 z8 z9', help: 'z{height}<CR> sets the height of the window', run: readSize },
  { keys: '<C-l>', help: 'clear the screen and draw it anew', run: ({ editor }) => editor.state.get(Screen).clear() },
  {
    keys: 'g<lt>',
    help: "show the last command's output again",
    run: ({ editor }) => editor.state.get(MessageArea).showLastPage(),
  },
];
