// Finding the window beside another.
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { Window } from '../../editor/window.ts';
import { crossAxis } from './measure.ts';

export type Direction = 'h' | 'j' | 'k' | 'l';

/** Goes `count` windows, or as far as there are any. Of several side by side, it takes the one in line with `cell`. */
export function neighbourOf(
  start: Window,
  direction: Direction,
  count: number,
  cell: { row: number; column: number },
): Window {
  const axis: Axis = direction === 'j' || direction === 'k' ? 'height' : 'width';
  const step = direction === 'j' || direction === 'l' ? 1 : -1;
  let window = start;
  for (let left = count; left > 0; left--) {
    const next = window.pane && paneBeside(window.pane, axis, step);
    if (!next) break;
    window = nearestIn(next, axis, step, axis === 'height' ? cell.column : cell.row);
  }
  return window;
}

function paneBeside(pane: LayoutNode, axis: Axis, step: number): LayoutNode | undefined {
  const { parent, siblings } = pane;
  if (!parent) return undefined;
  return (parent.axis === axis ? siblings[siblings.indexOf(pane) + step] : undefined) ?? paneBeside(parent, axis, step);
}

function nearestIn(pane: LayoutNode, axis: Axis, step: number, across: number): Window {
  if (pane.window) return pane.window;
  const endOf = (child: LayoutNode): number =>
    child.windows[0][axis === 'height' ? 'column' : 'row'] + child[crossAxis(axis)];
  const inLine = pane.axis === axis ? undefined : pane.children.find((child) => endOf(child) > across);
  const first = pane.axis === axis && step > 0;
  return nearestIn(inLine ?? pane.children[first ? 0 : pane.children.length - 1], axis, step, across);
}
