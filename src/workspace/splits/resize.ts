// Changing sizes. The cells along an axis are a fixed sum: what one pane gains, others give up, in an order that the
// command chooses and each down to its least size. What one pane gives up goes whole to the first in that order.
import type { Editor } from '../../editor/editor.ts';
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import {
  AXES,
  borderOf,
  crossAxis,
  isFixed,
  leastSize,
  placeWindows,
  screenSize,
  SIZE_OPTIONS,
  sum,
} from './measure.ts';

interface Stretching {
  /** The change is at the top or the left of the pane, so its first windows take it. */
  readonly atStart?: boolean;
  /** Windows with 'winfixheight' or 'winfixwidth' come last. */
  readonly sparesFixed?: boolean;
}

/** The 'cmdheight' that the user set. Making the windows lower raises the option, but nothing takes it below this. */
export class WantedCommandHeight {
  rows = 1;
}

const slackOf = (pane: LayoutNode, axis: Axis): number => pane[axis] - leastSize(pane, axis);

const totalSlack = (panes: readonly LayoutNode[], axis: Axis): number =>
  Math.max(0, sum(panes.map((pane) => slackOf(pane, axis))));

const fixedLast = (panes: readonly LayoutNode[], isKept: (pane: LayoutNode) => boolean): LayoutNode[] => [
  ...panes.filter((pane) => !isKept(pane)),
  ...panes.filter(isKept).reverse(),
];

/** Takes cells from the panes in turn, or gives them to the first when `cells` is negative. */
function takeFrom(panes: readonly LayoutNode[], axis: Axis, cells: number, how: Stretching = {}): void {
  let left = cells;
  for (const pane of panes) {
    if (left === 0) return;
    const taken = Math.min(left, slackOf(pane, axis));
    if (taken !== 0) stretch(pane, axis, pane[axis] - taken, how);
    left -= taken;
  }
}

/** Sets the size of a pane and of those inside it, but not of its neighbours. It may end larger than asked. */
export function stretch(pane: LayoutNode, axis: Axis, size: number, how: Stretching = {}): void {
  const { children } = pane;
  if (pane.axis === axis) {
    const inTurn = how.atStart ? children : children.toReversed();
    takeFrom(
      how.sparesFixed ? fixedLast(inTurn, (child) => isFixed(child, axis)) : inTurn,
      axis,
      pane[axis] - size,
      how,
    );
    pane[axis] = sum(children.map((child) => child[axis]));
    return;
  }
  const floors = children.map((child) => (child.window ? 0 : Math.min(child[axis], leastSize(child, axis))));
  pane[axis] = Math.max(0, size, ...floors);
  for (const child of children) stretch(child, axis, pane[axis], how);
}

/** Makes the layout fill the screen again, after the screen, the tab line or the command line changed size. */
export function fitToScreen(tab: TabPage): void {
  for (const axis of AXES) {
    const size = Math.max(screenSize(tab.editor, axis), leastSize(tab.layout, axis));
    stretch(tab.layout, axis, size, { sparesFixed: true });
  }
  placeWindows(tab);
}

/** The rows that the command line can give to the windows. */
const spareCommandRows = ({ options, state }: Editor): number =>
  Math.max(0, options.cmdheight - state.get(WantedCommandHeight).rows);

/** The whole layout trades rows with the command line. */
function resizeLayout({ layout, editor }: TabPage, height: number): void {
  const before = layout.height;
  stretch(layout, 'height', Math.min(height, before + spareCommandRows(editor)));
  if (editor.tab.layout === layout) editor.options.cmdheight += before - layout.height;
}

function resizePane(tab: TabPage, pane: LayoutNode, axis: Axis, size: number): void {
  const { parent, siblings } = pane;
  if (size === pane[axis]) return;
  if (!parent) return axis === 'height' && size > 0 ? resizeLayout(tab, size) : undefined;
  if (parent.axis !== axis) return resizePane(tab, parent, axis, Math.max(size, leastSize(parent, axis)));
  const index = siblings.indexOf(pane);
  const others = [...siblings.slice(index + 1), ...siblings.slice(0, index).reverse()];
  const spansScreen = pane[crossAxis(axis)] === tab.layout[crossAxis(axis)];
  if (size - pane[axis] > totalSlack(others, axis) && !spansScreen) {
    // Vim takes the pane for one window with a border, so that at the edge of the screen it ends a cell short.
    resizePane(tab, parent, axis, size + leastSize(parent, axis) - tab.editor.options[SIZE_OPTIONS[axis].least] - 1);
  }
  const gain = Math.min(size - pane[axis], totalSlack(others, axis));
  const inTurn = fixedLast(others, (other) => other.window !== undefined && isFixed(other, axis));
  const before = pane[axis];
  stretch(pane, axis, before + gain);
  takeFrom(inTurn, axis, pane[axis] - before);
}

/** Comes as near to `size` lines or columns of text as the other windows allow. */
export function resizeWindow(window: Window, axis: Axis, size: number): void {
  const { pane, tab, editor } = window;
  if (!pane || !tab) return;
  const least = window === editor.window ? Math.max(1, editor.options[SIZE_OPTIONS[axis].least]) : 0;
  const extra = borderOf(window, axis) + (axis === 'height' ? window.toolbarHeight : 0);
  resizePane(tab, pane, axis, Math.max(size, least) + extra);
  placeWindows(tab);
}

/** The largest pane that ends at the same border as this one and has a pane after it. */
function paneBeforeBorder(pane: LayoutNode, axis: Axis): LayoutNode | undefined {
  const { parent } = pane;
  if (!parent) return undefined;
  return parent.axis === axis && parent.children.at(-1) !== pane ? pane : paneBeforeBorder(parent, axis);
}

function moveBorderAfter(pane: LayoutNode, axis: Axis, offset: number): void {
  const split = pane.siblings.indexOf(pane) + 1;
  const [before, after] = [pane.siblings.slice(0, split).reverse(), pane.siblings.slice(split)];
  const [givers, taker] = offset > 0 ? [after, pane] : [before, after[0]];
  const cells = Math.min(Math.abs(offset), totalSlack(givers, axis));
  stretch(taker, axis, taker[axis] + cells, { atStart: offset < 0 });
  takeFrom(givers, axis, cells, { atStart: offset > 0 });
}

/** Moves the status line or the separator of a window by `offset` cells, as dragging it does. */
export function dragBorder({ pane, tab }: Window, axis: Axis, offset: number): void {
  if (!pane || !tab) return;
  const inner = paneBeforeBorder(pane, axis);
  if (inner) moveBorderAfter(inner, axis, offset);
  else if (axis === 'height') resizeLayout(tab, Math.max(tab.layout.height + offset, leastSize(tab.layout, axis)));
  placeWindows(tab);
}

/** Gives the current window at least 'winheight' and 'winwidth'. */
export function makeRoomForCurrent({ window, options }: Editor): void {
  for (const axis of AXES) {
    const { wanted, fixed } = SIZE_OPTIONS[axis];
    const size = window.options[fixed] ? 1 : options[wanted];
    if (window[axis] < size) resizeWindow(window, axis, size);
  }
}
