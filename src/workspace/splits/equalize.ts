// Making windows about the same size. Every pane has a least size, and the cells beyond those are dealt out: first to
// panes of a fixed size, then to the favoured window, and the rest by the number of windows that each pane has in line.
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { Window } from '../../editor/window.ts';
import { AXES, isFixed, leastSize, placeWindows, SIZE_OPTIONS, sum } from './measure.ts';

/** The axis that 'eadirection' names; undefined for both. */
export function evenedAxis({ editor }: Window): Axis | undefined {
  const { eadirection } = editor.options;
  return eadirection === 'both' ? undefined : eadirection === 'ver' ? 'height' : 'width';
}

function windowsInLine({ window, axis: own, children }: LayoutNode, axis: Axis): number {
  const counts = children.map((child) => windowsInLine(child, axis));
  return window ? 1 : own === axis ? sum(counts) : Math.max(...counts);
}

/** A pane's part in a deal. */
interface Claim {
  readonly pane: LayoutNode;
  /** What it has been promised so far. */
  size: number;
  /** The windows for which it shares in the rest. */
  weight: number;
}

/** What the favoured window gets beyond 'winheight': an even share, rounded up. */
function favouredExtra({ editor }: Window, axis: Axis, spare: number, others: number): number {
  const [wanted, least] = [editor.options[SIZE_OPTIONS[axis].wanted], editor.options[SIZE_OPTIONS[axis].least]];
  if (others === 0 || Math.ceil(spare / others) <= wanted) return 0;
  return Math.floor((spare + wanted + others * (least + 1)) / (others + 1)) - wanted;
}

/** The sizes of the children of a pane that divides `axis`. */
function deal(parent: LayoutNode, axis: Axis, favoured: Window): number[] {
  const { options } = favoured.editor;
  const claims = parent.children.map((pane): Claim => ({
    pane,
    size: leastSize(pane, axis, favoured),
    weight: windowsInLine(pane, axis),
  }));
  const own = claims.find(({ pane }) => pane.holds(favoured));
  let spare = parent[axis] - sum(claims.map(({ size }) => size));
  const grant = (claim: Claim, cells: number): void => {
    claim.size += cells;
    spare -= cells;
  };
  if (own) own.weight--;
  if (own && spare < 0) grant(own, Math.max(spare, leastSize(own.pane, axis) - own.size));
  const fixed = claims.filter(({ pane }) => isFixed(pane, axis));
  for (const claim of fixed) {
    const size = claim === own ? Math.max(claim.pane[axis], options[SIZE_OPTIONS[axis].wanted]) : claim.pane[axis];
    grant(claim, Math.min(Math.max(size, leastSize(claim.pane, axis)) - claim.size, Math.max(spare, 0)));
    // The favoured pane's other windows still count, and their share goes to the last pane.
    if (claim !== own) claim.weight = 0;
  }
  let weight = sum(claims.map((claim) => claim.weight));
  if (own && spare > 0 && !fixed.includes(own)) grant(own, favouredExtra(favoured, axis, spare, weight));
  for (const claim of claims.filter((each) => !fixed.includes(each))) {
    grant(
      claim,
      weight === 0 ? Math.max(spare, 0) : Math.floor((claim.weight * Math.max(spare, 0) + (weight >> 1)) / weight),
    );
    weight -= claim.weight;
  }
  grant(claims[claims.length - 1], Math.max(spare, 0));
  return claims.map(({ size }) => size);
}

/** Gives a pane its size, and evens out its inside. */
function even(pane: LayoutNode, axis: Axis, size: number, favoured: Window): void {
  pane[axis] = Math.max(size, pane.window ? 0 : leastSize(pane, axis));
  const sizes = pane.axis === axis ? deal(pane, axis, favoured) : pane.children.map(() => pane[axis]);
  pane.children.forEach((child, i) => even(child, axis, sizes[i], favoured));
}

/** Along both axes, or `only` one. With `isLocal`, of full columns or rows only the window's own is evened out. */
export function equalize(favoured: Window, only?: Axis, isLocal = false): void {
  const { tab } = favoured;
  if (!tab) return;
  const { layout } = tab;
  const own =
    isLocal && only && layout.axis !== only ? layout.children.find((pane) => pane.holds(favoured)) : undefined;
  for (const axis of only ? [only] : AXES) even(own ?? layout, axis, layout[axis], favoured);
  placeWindows(tab);
}
