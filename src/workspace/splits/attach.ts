// Putting a window into the layout, and taking one out. A new window's cells come from the pane that it is put beside,
// and a closed one's go to a neighbour. The tree stays flat: no pane divides the same axis as its parent.
import { E, fail } from '../../base/errors.ts';
import { type Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { equalize, evenedAxis } from './equalize.ts';
import { borderOf, crossAxis, isFixed, leastSize, placeWindows, SIZE_OPTIONS, sum } from './measure.ts';
import { resizeWindow, stretch } from './resize.ts';

export type SplitSide = 'aboveleft' | 'belowright' | 'topleft' | 'botright';

/** Where a window goes, seen from the tab page's current window. */
export interface Placement {
  readonly axis: Axis;
  /** By default 'splitbelow' or 'splitright' decides. */
  readonly side?: SplitSide | undefined;
  /** 0 for half of the window that is split. */
  readonly size: number;
}

const isAtEdge = ({ side }: Placement): boolean => side === 'topleft' || side === 'botright';

const paneOf = ({ pane }: Window): LayoutNode => pane ?? fail(E.notEnoughRoom);

/** The window whose size decides that of the new one. */
function modelOf({ windows, window }: TabPage, { side }: Placement): Window {
  return side === 'topleft' ? windows[0] : side === 'botright' ? windows[windows.length - 1] : window;
}

/** 1 when the split brings the first status line. */
const firstStatusLine = ({ windows, editor }: TabPage, axis: Axis): number =>
  Number(axis === 'height' && windows.length === 1 && editor.options.laststatus === 1);

/** The most text that the new window can have, when all that may shrink for it does. */
function roomFor(tab: TabPage, placement: Placement): number {
  const { axis } = placement;
  const pane = isAtEdge(placement) ? tab.layout : paneOf(tab.window);
  let [whole, needed] = [pane, leastSize(pane, axis)];
  for (; tab.editor.options.equalalways && whole.parent; whole = whole.parent) {
    const others = whole.parent.axis === axis ? whole.siblings.filter((each) => each !== whole) : [];
    needed += sum(others.map((each) => leastSize(each, axis)));
  }
  return whole[axis] - needed - firstStatusLine(tab, axis) - 1;
}

const leastText = ({ editor }: TabPage, axis: Axis): number => Math.max(1, editor.options[SIZE_OPTIONS[axis].least]);

/** `roomy` asks for enough to give the new window 'winheight' or 'winwidth'. */
export function checkRoom(tab: TabPage, placement: Placement, roomy = false): void {
  const { axis } = placement;
  const needed = roomy ? tab.editor.options[SIZE_OPTIONS[axis].wanted] : leastText(tab, axis);
  const lacksStatusRow = firstStatusLine(tab, 'height') > 0 && tab.window.height <= tab.editor.options.winminheight;
  if (lacksStatusRow || roomFor(tab, placement) < needed) fail(E.notEnoughRoom);
}

/** Puts a new pane beside another, which for that may first have to become the only child of a pane. */
function insertBeside(host: LayoutNode, pane: LayoutNode, axis: Axis, isAfter: boolean): LayoutNode {
  let neighbour = host;
  if (host.parent?.axis !== axis) {
    neighbour = new LayoutNode(undefined, host.height, host.width);
    neighbour.takeContent(host);
    host.takeContent({ window: undefined, children: [neighbour], axis });
  }
  pane.parent = neighbour.parent;
  neighbour.siblings.splice(neighbour.siblings.indexOf(neighbour) + Number(isAfter), 0, pane);
  return neighbour;
}

function hostOf({ layout, window }: TabPage, placement: Placement): LayoutNode {
  if (!isAtEdge(placement)) return paneOf(window);
  if (layout.axis !== placement.axis) return layout;
  return layout.children[placement.side === 'topleft' ? 0 : layout.children.length - 1];
}

/** With 'equalalways', halving a window evens all out if that leaves a half smaller than a window beside it. */
function leavesUneven(model: Window, axis: Axis, half: number): boolean {
  const { equalalways } = model.editor.options;
  if (!equalalways || evenedAxis(model) === crossAxis(axis)) return false;
  return paneOf(model).siblings.some(({ window }) => window && window !== model && window[axis] > half);
}

/** `freedAxis` is the one along which the window gave up its room, when it is being moved. */
export function attach(tab: TabPage, window: Window, placement: Placement, freedAxis?: Axis): void {
  const { axis, side } = placement;
  const { options } = tab.editor;
  const names = SIZE_OPTIONS[axis];
  const model = modelOf(tab, placement);
  const had = model[axis] - firstStatusLine(tab, axis);
  const size = Math.max(leastText(tab, axis), Math.min(placement.size || had >> 1, roomFor(tab, placement)));
  const isCramped = had - size - 1 < options[names.least];
  if (model.options[names.fixed]) resizeWindow(model, axis, model[axis] + size + 1);
  const rest = model[axis] - firstStatusLine(tab, axis) - size - 1;
  const isUneven = placement.size === 0 && leavesUneven(model, axis, Math.min(size, rest));

  const isAfter = side ? side === 'belowright' || side === 'botright' : options[names.after];
  const host = hostOf(tab, placement);
  const total = host[axis];
  const pane = new LayoutNode(window, host.height, host.width);
  window.tab = tab;
  const neighbour = insertBeside(host, pane, axis, isAfter);
  pane[axis] = size + borderOf(window, axis);
  stretch(neighbour, axis, total - pane[axis], { atStart: side === 'topleft' });

  const isOverfull = neighbour[axis] + pane[axis] > total;
  placeWindows(tab);
  if (!isCramped && !isUneven && !isOverfull && !freedAxis) return;
  equalize(window, freedAxis && freedAxis !== axis ? undefined : axis, true);
}

/** The pane that the cursor goes to when this one closes: the one that it would have been split from. */
export function successorOf(window: Window): LayoutNode {
  const pane = paneOf(window);
  const { siblings, parent } = pane;
  const axis = parent?.axis ?? 'height';
  const index = siblings.indexOf(pane);
  const beside = [siblings[index + 1], siblings[index - 1]].filter((each) => each !== undefined);
  if (window.editor.options[SIZE_OPTIONS[axis].after]) beside.reverse();
  return beside.find((each) => !each.window || !isFixed(each, axis)) ?? beside[0] ?? pane;
}

/** The successor, or when that has a fixed size the nearest pane that has not. */
function heirOf(window: Window, axis: Axis): LayoutNode {
  const successor = successorOf(window);
  if (!successor.window || !isFixed(successor, axis)) return successor;
  const { siblings } = paneOf(window);
  const distance = (pane: LayoutNode): number => Math.abs(siblings.indexOf(pane) - siblings.indexOf(paneOf(window)));
  const free = siblings.filter((pane) => pane !== window.pane && !isFixed(pane, axis));
  return free.sort((a, b) => distance(a) - distance(b))[0] ?? successor;
}

/** A pane that is left with one child gives way to it. */
function dissolve(pane: LayoutNode): void {
  pane.takeContent(pane.children[0]);
  const { parent } = pane;
  if (!parent || parent.axis !== pane.axis) return;
  parent.takeContent({
    ...parent,
    children: parent.children.flatMap((each) => (each === pane ? pane.children : each)),
  });
}

/** Takes out a window that is not the only one. Gives the first window of the pane that got its room. */
export function detach(window: Window): { heir: Window; axis: Axis; parent: LayoutNode } {
  const pane = paneOf(window);
  const parent = pane.parent ?? fail(E.cannotCloseLastWindow);
  const axis = parent.axis ?? 'height';
  const heir = heirOf(window, axis);
  const [first] = heir.windows;
  const index = parent.children.indexOf(pane);
  parent.children.splice(index, 1);
  stretch(heir, axis, heir[axis] + pane[axis], { atStart: heir === parent.children[index] });
  if (parent.children.length === 1) dissolve(parent);
  window.pane = undefined;
  if (window.tab) placeWindows(window.tab);
  return { heir: first, axis, parent };
}
