// Putting a window into the layout, and taking one out.
import { fail } from '../../base/errors.ts';
import { type Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { equalize, evenedAxis } from './equalize.ts';
import { borderOf, crossAxis, isFixed, leastSize, placeWindows, SIZE_OPTIONS, sum } from './measure.ts';
import { resizeWindow, stretch } from './resize.ts';

export type Side = 'aboveleft' | 'belowright' | 'topleft' | 'botright';

/** Where a window goes, seen from the tab page's current window. */
export interface Placement {
  readonly axis: Axis;
  /** By default 'splitbelow' or 'splitright' decides. */
  readonly side?: Side | undefined;
  /** 0 for half of the window that is split. */
  readonly size: number;
}

const isAtEdge = ({ side }: Placement): boolean => side === 'topleft' || side === 'botright';

function paneOf(window: Window): LayoutNode {
  if (!window.pane) throw new Error('The window is outside the layout');
  return window.pane;
}

function windowToSplit({ windows, window }: TabPage, { side }: Placement): Window {
  return side === 'topleft' ? windows[0] : side === 'botright' ? windows[windows.length - 1] : window;
}

/** 1 when the split gives a lone window its status line. */
const newStatusLine = ({ layout, editor }: TabPage, axis: Axis): number =>
  Number(axis === 'height' && layout.window !== undefined && editor.options.laststatus === 1);

/** The most text that a new window can have. */
function largestSize(tab: TabPage, placement: Placement): number {
  const { axis } = placement;
  const start = isAtEdge(placement) ? tab.layout : paneOf(tab.window);
  const free = -newStatusLine(tab, axis) - 1;
  if (!tab.editor.options.equalalways) return start[axis] - leastSize(start, axis) + free;
  const inLine = [start];
  for (let pane = start; pane.parent; pane = pane.parent) {
    if (pane.parent.axis === axis) inLine.push(...pane.siblings.filter((sibling) => sibling !== pane));
  }
  return tab.layout[axis] - sum(inLine.map((pane) => leastSize(pane, axis))) + free;
}

const smallestSize = ({ editor }: TabPage, axis: Axis): number => Math.max(editor.options[SIZE_OPTIONS[axis].least], 1);

/** `roomy` asks for enough to give the new window 'winheight' or 'winwidth'. */
export function checkRoom(tab: TabPage, placement: Placement, roomy = false): void {
  const { options } = tab.editor;
  const needed = roomy ? options[SIZE_OPTIONS[placement.axis].wanted] : smallestSize(tab, placement.axis);
  const lacksStatusRow = newStatusLine(tab, 'height') > 0 && tab.window.height <= options.winminheight;
  if (lacksStatusRow || largestSize(tab, placement) < needed) fail('E36: Not enough room');
}

/** `freedAxis` is the one along which the window gave up its room, when it is being moved. */
export function attach(tab: TabPage, window: Window, placement: Placement, freedAxis?: Axis): void {
  const { axis, side } = placement;
  const { options } = tab.editor;
  const old = windowToSplit(tab, placement);
  const oldSize = (): number => old[axis] - newStatusLine(tab, axis);
  const asked = placement.size || oldSize() >> 1;
  const size = Math.max(Math.min(asked, largestSize(tab, placement)), smallestSize(tab, axis));
  const isTight = oldSize() - size - 1 < options[SIZE_OPTIONS[axis].least];
  if (old.options[SIZE_OPTIONS[axis].fixed]) resizeWindow(old, axis, old[axis] + size + 1);
  const isUneven = placement.size === 0 && hasLargerSibling(old, axis, Math.min(size, oldSize() - size - 1));
  const isAfter = side ? side === 'belowright' || side === 'botright' : options[SIZE_OPTIONS[axis].after];
  const donor = isAtEdge(placement) ? edgePane(tab.layout, axis, isAfter) : paneOf(old);
  window.tab = tab;
  const isSound = insertPane(window, donor, { axis, size, side }, isAfter);
  placeWindows(tab);
  if (isTight || isUneven || freedAxis || !isSound) {
    equalize(window, freedAxis === crossAxis(axis) ? undefined : axis, true);
  }
}

function hasLargerSibling(window: Window, axis: Axis, size: number): boolean {
  if (!window.editor.options.equalalways || evenedAxis(window) === crossAxis(axis)) return false;
  return paneOf(window).siblings.some((pane) => pane.window && pane.window !== window && pane.window[axis] > size);
}

const edgePane = (root: LayoutNode, axis: Axis, isAfter: boolean): LayoutNode =>
  root.axis === axis ? root.children[isAfter ? root.children.length - 1 : 0] : root;

/** Says whether the donor could give all the room. */
function insertPane(window: Window, beside: LayoutNode, { axis, size, side }: Placement, isAfter: boolean): boolean {
  const donor = beside.parent?.axis === axis ? beside : pushDown(beside, axis);
  const pane = new LayoutNode(window, donor.height, donor.width);
  pane.parent = donor.parent;
  donor.siblings.splice(donor.siblings.indexOf(donor) + Number(isAfter), 0, pane);
  pane[axis] = size + borderOf(window, axis);
  const rest = donor[axis] - pane[axis];
  stretch(donor, axis, rest, { atStart: side === 'topleft' });
  return donor[axis] === rest;
}

/** Moves the content of a pane into a new only child, and gives that. */
function pushDown(pane: LayoutNode, axis: Axis): LayoutNode {
  const child = new LayoutNode(undefined, pane.height, pane.width);
  child.takeContent(pane);
  pane.takeContent({ window: undefined, children: [child], axis });
  return child;
}

/** The pane that the cursor goes to when this one closes. */
export function successorOf(window: Window): LayoutNode {
  const pane = paneOf(window);
  const axis = pane.parent?.axis ?? 'height';
  const index = pane.siblings.indexOf(pane);
  const neighbours = [pane.siblings[index + 1], pane.siblings[index - 1]].filter((each) => each !== undefined);
  if (window.editor.options[SIZE_OPTIONS[axis].after]) neighbours.reverse();
  return neighbours.find((each) => !isFixed(each, axis)) ?? neighbours[0];
}

/** The nearest pane that is not of a fixed size takes the room, if there is one. */
function heirOf(window: Window, axis: Axis): LayoutNode {
  const { siblings } = paneOf(window);
  const successor = successorOf(window);
  if (!successor.window || !isFixed(successor, axis)) return successor;
  const index = siblings.indexOf(paneOf(window));
  const distance = (pane: LayoutNode): number => Math.abs(siblings.indexOf(pane) - index);
  const flexible = siblings.filter((pane, i) => i !== index && (i < index || pane.window) && !isFixed(pane, axis));
  return flexible.sort((a, b) => distance(a) - distance(b))[0] ?? successor;
}

/** Takes out a window that is not the only one. Gives the first window of the pane that got its room. */
export function detach(window: Window): { heir: Window; axis: Axis; parent: LayoutNode } {
  const pane = paneOf(window);
  const { parent } = pane;
  if (!parent?.axis || !window.tab) throw new Error('The only window cannot leave the layout');
  const { axis, children } = parent;
  const heirPane = heirOf(window, axis);
  const [heir] = heirPane.windows;
  const index = children.indexOf(pane);
  children.splice(index, 1);
  stretch(heirPane, axis, heirPane[axis] + pane[axis], { atStart: children[index] === heirPane });
  if (children.length === 1) pullUp(parent);
  window.pane = undefined;
  placeWindows(window.tab);
  return { heir, axis, parent };
}

/** Does away with a pane's only child, and with the pane itself when it then divides what its parent divides. */
function pullUp(pane: LayoutNode): void {
  pane.takeContent(pane.children[0]);
  const { parent } = pane;
  if (!parent || parent.axis !== pane.axis) return;
  const children = parent.children.flatMap((child) => (child === pane ? pane.children : child));
  parent.takeContent({ ...parent, children });
}
