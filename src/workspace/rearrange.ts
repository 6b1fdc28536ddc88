// Moving windows within a tab page.
import { E, fail } from '../base/errors.ts';
import type { LayoutNode } from '../editor/layout-node.ts';
import type { Window } from '../editor/window.ts';
import { enterWindow, goToWindow } from './enter.ts';
import { endSelection } from '../layout/selection.ts';
import { attach, detach, type Placement } from './splits/attach.ts';
import { equalize } from './splits/equalize.ts';
import { placeWindows } from './splits/measure.ts';
import { resizeWindow, stretch } from './splits/resize.ts';
import { enterPlaced } from './split.ts';

/** A window takes its lines or columns of text along, so the one that ends up last gives up its border. */
function reorder(parent: LayoutNode, children: LayoutNode[]): void {
  const { axis } = parent;
  const [oldLast, newLast] = [parent.children[children.length - 1], children[children.length - 1]];
  const window = oldLast.windows.at(-1);
  if (!axis || !window?.tab) return;
  const lacksBorder = (axis === 'height' ? window.statusHeight : window.separatorWidth) === 0;
  parent.children = children;
  stretch(oldLast, axis, oldLast[axis] + Number(lacksBorder));
  stretch(newLast, axis, newLast[axis] - Number(lacksBorder));
  placeWindows(window.tab);
}

/** CTRL-W r moves each window of the row or column one place on; a negative count goes the other way. */
export function rotateWindows({ pane, editor }: Window, count: number): void {
  if (!pane?.parent) return editor.errors.beep();
  const { siblings } = pane;
  if (siblings.some((each) => !each.window)) fail(E.cannotRotate);
  const cut = -(count % siblings.length);
  reorder(pane.parent, [...siblings.slice(cut), ...siblings.slice(0, cut)]);
}

/** Puts a window just after another of the same row or column, and enters it. */
export function moveAfter(window: Window, other: Window): void {
  const { pane } = window;
  if (window === other) return;
  if (pane?.parent && pane.parent === other.pane?.parent) {
    const rest = pane.siblings.filter((each) => each !== pane);
    reorder(pane.parent, rest.toSpliced(rest.indexOf(other.pane) + 1, 0, pane));
  }
  enterWindow(window);
}

/** CTRL-W x swaps with the next window of the row or column, or with the one at place `count`. */
export function exchangeWindows(window: Window, count: number): void {
  const { pane, editor } = window;
  if (!pane?.parent) return editor.errors.beep();
  const { siblings } = pane;
  const index = siblings.indexOf(pane);
  const otherPane: LayoutNode | undefined =
    count > 0 ? siblings[count - 1] : (siblings[index + 1] ?? siblings[index - 1]);
  const other = otherPane?.window;
  if (!other || other === window) return;
  reorder(
    pane.parent,
    siblings.map((each) => (each === pane ? otherPane : each === otherPane ? pane : each)),
  );
  if (other.buffer !== window.buffer) endSelection(editor);
  else if (editor.selection) other.cursor = window.cursor;
  enterWindow(other);
}

/** Puts a window beside the current one, or at an edge, and enters it. */
function replant(window: Window, placement: Placement, keepsHeight: boolean): void {
  const { tab, height, editor } = window;
  if (!tab) return;
  const { axis, heir } = detach(window);
  const current = tab.window;
  if (current === window) tab.window = heir;
  attach(tab, window, placement, axis);
  tab.window = current;
  enterPlaced(window, placement, false);
  if (!keepsHeight || window.isClosed) return;
  resizeWindow(window, 'height', height);
  if (editor.options.equalalways) equalize(window, 'height', true);
}

/** CTRL-W H, J, K and L. */
export function moveToEdge(window: Window, placement: Placement): void {
  if (window.pane?.parent) replant(window, placement, placement.axis === 'height');
  else window.editor.errors.beep();
}

/** `win_splitmove()`. */
export function moveBeside(window: Window, target: Window, placement: Placement): void {
  const home = window.editor.window;
  goToWindow(target);
  if (window.isClosed || window.editor.window !== target) return;
  replant(window, placement, placement.axis === 'height' && placement.size === 0);
  if (!home.isClosed) goToWindow(home);
}
