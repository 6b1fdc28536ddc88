// Changing the size of a window at the cost of its neighbours.
import type { Editor } from '../../editor/editor.ts';
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { AXES, borderOf, crossAxis, isFixed, leastSize, placeWindows } from './measure.ts';
import { screenSize, SIZE_OPTIONS, sum } from './measure.ts';

interface Stretching {
  /** The first child takes up the difference, not the last. */
  readonly atStart?: boolean;
  /** Children of a fixed size are left alone. */
  readonly sparesFixed?: boolean;
}

/** Sets the size of a pane and of those inside it, but not of its neighbours. It may end larger than asked. */
export function stretch(pane: LayoutNode, axis: Axis, size: number, how: Stretching = {}): void {
  if (pane.window) pane[axis] = size;
  else if (pane.axis === axis) stretchAlong(pane, axis, size, how);
  else {
    for (const child of pane.children) stretch(child, axis, size, how);
    pane[axis] = Math.max(size, ...pane.children.map((child) => child[axis]));
    if (pane[axis] > size) for (const child of pane.children) stretch(child, axis, pane[axis], how);
  }
}

function stretchAlong(pane: LayoutNode, axis: Axis, size: number, how: Stretching): void {
  const inOrder = how.atStart ? pane.children : pane.children.toReversed();
  let change = size - pane[axis];
  for (const child of inOrder) {
    if (change === 0 || (how.sparesFixed && isFixed(child, axis))) continue;
    const share = change > 0 ? change : Math.max(change, leastSize(child, axis, 'current') - child[axis]);
    stretch(child, axis, child[axis] + share, how);
    change -= share;
  }
  pane[axis] = size - change;
}

/** Makes the layout fill the screen again, after the screen, the tab line or the command line changed size. */
export function fitToScreen(tab: TabPage): void {
  const { layout, editor } = tab;
  for (const axis of AXES) {
    const size = Math.max(screenSize(editor, axis), leastSize(layout, axis, 'current'));
    stretch(layout, axis, size, { sparesFixed: true });
    if (!fits(layout, axis, size)) stretch(layout, axis, size);
  }
  placeWindows(tab);
}

const fits = (pane: LayoutNode, axis: Axis, size: number): boolean =>
  pane[axis] === size && (pane.axis === axis || pane.children.every((child) => child[axis] === size));

/** Comes as near to `size` lines or columns of text as the other windows allow. */
export function resizeWindow(window: Window, axis: Axis, size: number): void {
  const { editor, pane, tab } = window;
  if (!pane || !tab) return;
  const least = editor.options[SIZE_OPTIONS[axis].least];
  const toolbar = axis === 'height' ? window.toolbarHeight : 0;
  const text = window === editor.window ? Math.max(size, least, 1) : Math.max(size, 0);
  resizePane(editor, pane, axis, text + toolbar + borderOf(window, axis));
  placeWindows(tab);
}

function resizePane(editor: Editor, pane: LayoutNode, axis: Axis, size: number): void {
  const { parent } = pane;
  if (pane[axis] === size) return;
  if (!parent) {
    if (axis === 'height' && size > 0) stretch(pane, axis, Math.min(size, screenSize(editor, axis)));
  } else if (parent.axis !== axis) {
    resizePane(editor, parent, axis, Math.max(size, leastSize(parent, axis, 'current')));
  } else {
    const across = crossAxis(axis);
    const spansScreen = pane[across] >= screenSize(editor, across);
    if (!spansScreen && size > roomFor(pane, axis)) {
      const forOthers = leastSize(parent, axis) - editor.options[SIZE_OPTIONS[axis].least] - 1;
      resizePane(editor, parent, axis, size + forOthers);
    }
    const spare = spansScreen ? Math.max(0, screenSize(editor, axis) - pane.root[axis]) : 0;
    resizeAmongSiblings(pane, axis, Math.min(size, roomFor(pane, axis) + spare), spare);
  }
}

const slack = (pane: LayoutNode, axis: Axis): number => pane[axis] - leastSize(pane, axis, 'current');

/** The size of a pane when its siblings are as small as they can be. */
const roomFor = (pane: LayoutNode, axis: Axis): number =>
  sum(pane.siblings.map((each) => (each === pane ? each[axis] : slack(each, axis))));

/** `spare` rows lie unused above the command line. They go first, then the later siblings, then the earlier. */
function resizeAmongSiblings(pane: LayoutNode, axis: Axis, size: number, spare: number): void {
  const index = pane.siblings.indexOf(pane);
  const others = [...pane.siblings.slice(index + 1), ...pane.siblings.slice(0, index).reverse()];
  const isPinned = (other: LayoutNode): boolean => other.window !== undefined && isFixed(other, axis);
  const room = roomFor(pane, axis);
  let wanted = size - pane[axis];
  // Fixed windows give only what the others cannot, and grow only when no other can.
  let pinned = Math.min(sum(others.filter(isPinned).map((other) => other[axis])), room + spare - size);
  if (wanted < 0 && room - pane[axis] < pinned) pinned = 0;
  const fromSpare = Math.max(0, Math.min(wanted, spare));
  wanted -= fromSpare;
  pane.root[axis] += fromSpare;
  stretch(pane, axis, size);
  for (const other of others) {
    if (wanted === 0) break;
    let given = Math.min(wanted, slack(other, axis));
    if (pinned > 0 && isPinned(other)) {
      given = pinned >= other[axis] ? 0 : Math.min(wanted, other[axis] - pinned);
      pinned = Math.max(0, pinned - other[axis]);
    }
    stretch(other, axis, other[axis] - given);
    wanted -= given;
  }
  if (wanted < 0) stretch(others[0], axis, others[0][axis] - wanted);
}

/** Moves the status line or the separator of a window by `offset` cells, as dragging it does. */
export function dragBorder(window: Window, axis: Axis, offset: number): void {
  const { tab } = window;
  let pane = window.pane;
  while (pane?.parent && (pane.parent.axis !== axis || pane.siblings.at(-1) === pane)) pane = pane.parent;
  if (!pane || !tab) return;
  if (pane.parent) dragBetween(pane, axis, offset);
  else if (axis === 'height') dragBottom(tab, offset);
  placeWindows(tab);
}

/** The command line takes the rows that the windows give up, and gives them back. */
function dragBottom({ editor, layout }: TabPage, offset: number): void {
  const { options } = editor;
  const rows = screenSize(editor, 'height') + options.cmdheight;
  stretch(
    layout,
    'height',
    Math.max(leastSize(layout, 'height', 'current'), Math.min(layout.height + offset, rows - 1)),
  );
  options.cmdheight = Math.max(rows - layout.height, 1);
}

function dragBetween(pane: LayoutNode, axis: Axis, offset: number): void {
  const index = pane.siblings.indexOf(pane);
  const before = pane.siblings.slice(0, index + 1).reverse();
  const after = pane.siblings.slice(index + 1);
  const [shrinking, growing] = offset < 0 ? [before, after[0]] : [after, pane];
  let rest = Math.min(Math.abs(offset), sum(shrinking.map((each) => slack(each, axis))));
  if (rest <= 0) return;
  stretch(growing, axis, growing[axis] + rest, { atStart: offset < 0 });
  for (const each of shrinking) {
    const given = Math.min(rest, slack(each, axis));
    stretch(each, axis, each[axis] - given, { atStart: offset > 0 });
    rest -= given;
  }
}

/** Gives the current window at least 'winheight' and 'winwidth'. */
export function makeRoomForCurrent({ window, options }: Editor): void {
  if (window.height < options.winheight && !window.options.winfixheight) {
    resizeWindow(window, 'height', options.winheight);
  } else if (window.height === 0) resizeWindow(window, 'height', 1);
  if (window.width < options.winwidth && !window.options.winfixwidth) resizeWindow(window, 'width', options.winwidth);
}
