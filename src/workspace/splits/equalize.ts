// Making windows about the same size, with Vim's rounding.
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { Window } from '../../editor/window.ts';
import { crossAxis, isFixed, leastSize, placeWindows, SIZE_OPTIONS, sum } from './measure.ts';

interface Job {
  /** The window that gets at least 'winheight' and 'winwidth'. */
  readonly favoured: Window;
  /** The other axis is left as it is. */
  readonly only: Axis | undefined;
  /** Bands that span the screen keep their inner sizes, unless they hold the favoured window. */
  readonly isLocal: boolean;
}

/** The axis that 'eadirection' names; undefined for both. */
export function evenedAxis({ editor }: Window): Axis | undefined {
  const { eadirection } = editor.options;
  if (eadirection === 'both') return undefined;
  return eadirection === 'ver' ? 'height' : 'width';
}

export function equalize(favoured: Window, only?: Axis, isLocal = false): void {
  const { tab } = favoured;
  if (!tab) return;
  even(tab.layout, { favoured, only, isLocal });
  placeWindows(tab);
}

/** The pane has its own size already. */
function even(pane: LayoutNode, job: Job): void {
  const { axis, children } = pane;
  if (!axis) return;
  const keepsSizes = job.only === crossAxis(axis);
  const sizes = keepsSizes ? children.map((child) => child[axis]) : shareOut(pane, axis, job.favoured);
  let rest = pane[axis];
  for (const [i, child] of children.entries()) {
    const size = i === children.length - 1 ? rest : sizes[i];
    rest -= size;
    if (job.isLocal && keepsSizes && !pane.parent && size === child[axis] && !child.holds(job.favoured)) continue;
    child[axis] = size;
    child[crossAxis(axis)] = pane[crossAxis(axis)];
    even(child, job);
  }
}

/** How many windows the pane has in a line along the axis. */
function windowCount(pane: LayoutNode, axis: Axis): number {
  const counts = pane.children.map((child) => windowCount(child, axis));
  return pane.axis === axis ? sum(counts) : Math.max(1, ...counts);
}

interface Budget {
  /** What is left when every window has its least size and the favoured one its share. */
  room: number;
  /** How many windows are to share `room`. */
  count: number;
  favouredSize: number;
  readonly fixedSizes: Map<LayoutNode, number>;
}

function shareOut(pane: LayoutNode, axis: Axis, favoured: Window): number[] {
  const budget = budgetOf(pane, axis, favoured);
  const wanted = favoured.editor.options[SIZE_OPTIONS[axis].wanted];
  return pane.children.map((child) => {
    if (isFixed(child, axis)) return budget.fixedSizes.get(child) ?? leastSize(child, axis);
    const isFavoured = child.holds(favoured);
    const count = windowCount(child, axis) - Number(isFavoured);
    const share =
      budget.count === 0 ? budget.room : Math.trunc((count * budget.room + (budget.count >> 1)) / budget.count);
    budget.room -= share;
    budget.count -= count;
    return isFavoured
      ? leastSize(child, axis, favoured) + budget.favouredSize - wanted + share
      : leastSize(child, axis) + share;
  });
}

function budgetOf(pane: LayoutNode, axis: Axis, favoured: Window): Budget {
  const { options } = favoured.editor;
  const [wanted, least] = [options[SIZE_OPTIONS[axis].wanted], options[SIZE_OPTIONS[axis].least]];
  const room = pane[axis] - leastSize(pane, axis, favoured);
  const hasFavoured = pane.holds(favoured);
  const count = windowCount(pane, axis) - Number(hasFavoured);
  const budget: Budget = {
    room: Math.max(room, 0),
    count,
    favouredSize: wanted + Math.min(room, 0),
    fixedSizes: new Map(),
  };
  if (room < 0) return budget;
  const fixed = pane.children.filter((child) => isFixed(child, axis));
  for (const child of fixed) {
    const isFavoured = child.holds(favoured);
    if (isFavoured) budget.room += wanted - least;
    else budget.count -= windowCount(child, axis);
    const size = Math.min(Math.max(child[axis], isFavoured ? wanted : 0), leastSize(child, axis) + budget.room);
    budget.room -= size - leastSize(child, axis);
    budget.fixedSizes.set(child, size);
  }
  const others = budget.count;
  const mayGrow = hasFavoured && !fixed.some((child) => child.holds(favoured));
  // The favoured window must not end up smaller than the others.
  if (mayGrow && others > 0 && Math.ceil(budget.room / others) > wanted) {
    budget.favouredSize = Math.floor((budget.room + wanted + others * (least + 1)) / (others + 1));
    budget.room -= budget.favouredSize - wanted;
  }
  return budget;
}
