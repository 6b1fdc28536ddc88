// Closing a help or quickfix window gives the others back the sizes that they had before it opened.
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

export type SnapshotKind = 'help' | 'quickfix';

class Snapshots {
  readonly byKind = new Map<SnapshotKind, { readonly shape: Shape; readonly window: Window }>();
}

const shapeOf = ({ axis, height, width, children }: LayoutNode): Shape => ({
  axis,
  height,
  width,
  children: children.map(shapeOf),
});

/** Call this just before opening a window of that kind. */
export function takeSnapshot(tab: TabPage, kind: SnapshotKind): void {
  tab.state.get(Snapshots).byKind.set(kind, { shape: shapeOf(tab.layout), window: tab.window });
}

const windowCount = ({ children }: Shape): number => children.reduce((sum, child) => sum + windowCount(child), 0) || 1;

/** The window that was current then. A quickfix window only leads back to it when no other window has been added. */
export function snapshotWindow(tab: TabPage, kind: SnapshotKind): Window | undefined {
  const snapshot = tab.state.get(Snapshots).byKind.get(kind);
  const leadsBack = snapshot && (kind === 'help' || windowCount(snapshot.shape) === tab.windows.length - 1);
  return leadsBack ? snapshot.window : undefined;
}

const isLike = (shape: Shape, pane: LayoutNode): boolean =>
  shape.axis === pane.axis &&
  shape.children.length === pane.children.length &&
  shape.children.every((child, i) => isLike(child, pane.children[i]));

function impose(shape: Shape, pane: LayoutNode): void {
  pane.height = shape.height;
  pane.width = shape.width;
  shape.children.forEach((child, i) => impose(child, pane.children[i]));
}

/** Closing any window uses the snapshots up. That of its `kind` applies, if the layout has the same shape again. */
export function restoreSnapshot(tab: TabPage, kind: SnapshotKind | undefined): void {
  const shape = kind && tab.state.get(Snapshots).byKind.get(kind)?.shape;
  const { layout } = tab;
  tab.state.drop(Snapshots);
  if (shape?.height !== layout.height || shape.width !== layout.width || !isLike(shape, layout)) return;
  impose(shape, layout);
  placeWindows(tab);
}

/** Ex commands that give the windows their present sizes again. Twice, since setting one size can disturb another. */
export const sizeCommands = ({ windows }: TabPage): string =>
  windows
    .map(({ height, width }, i) => `:${i + 1}resize ${height}|vert :${i + 1}resize ${width}|`)
    .join('')
    .repeat(2);
