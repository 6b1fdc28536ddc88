// Closing a help window gives the others back the sizes that they had before it opened.
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { placeWindows } from './measure.ts';

interface Shape {
  readonly axis: Axis | undefined;
  readonly height: number;
  readonly width: number;
  readonly children: readonly Shape[];
}

class Snapshot {
  shape: Shape | undefined = undefined;
  window: Window | undefined = undefined;
}

const shapeOf = ({ axis, height, width, children }: LayoutNode): Shape => ({
  axis,
  height,
  width,
  children: children.map(shapeOf),
});

/** Call this just before opening a help window. */
export function takeSnapshot(tab: TabPage): void {
  Object.assign(tab.state.get(Snapshot), { shape: shapeOf(tab.layout), window: tab.window });
}

/** The window that was current then. */
export const snapshotWindow = (tab: TabPage): Window | undefined => tab.state.peek(Snapshot)?.window;

const isLike = (shape: Shape, pane: LayoutNode): boolean =>
  shape.axis === pane.axis &&
  shape.children.length === pane.children.length &&
  shape.children.every((child, i) => isLike(child, pane.children[i]));

function impose(shape: Shape, pane: LayoutNode): void {
  pane.height = shape.height;
  pane.width = shape.width;
  shape.children.forEach((child, i) => impose(child, pane.children[i]));
}

/** Closing any window uses the snapshot up; it only `applies` to a layout of the same shape. */
export function restoreSnapshot(tab: TabPage, applies: boolean): void {
  const shape = tab.state.peek(Snapshot)?.shape;
  const { layout } = tab;
  tab.state.drop(Snapshot);
  if (!applies || shape?.height !== layout.height || shape.width !== layout.width || !isLike(shape, layout)) return;
  impose(shape, layout);
  placeWindows(tab);
}

/** Ex commands that give the windows their present sizes again. Twice, since setting one size can disturb another. */
export const sizeCommands = ({ windows }: TabPage): string =>
  windows
    .map(({ height, width }, i) => `:${i + 1}resize ${height}|vert :${i + 1}resize ${width}|`)
    .join('')
    .repeat(2);
