// Sizes in the layout. Only panes hold sizes: a window's own follow from its pane and from what lies beside it.
import type { Editor } from '../../editor/editor.ts';
import type { Axis, LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';

export const AXES: readonly Axis[] = ['height', 'width'];

/** The options that govern each axis. */
export const SIZE_OPTIONS = {
  height: { wanted: 'winheight', least: 'winminheight', fixed: 'winfixheight', after: 'splitbelow' },
  width: { wanted: 'winwidth', least: 'winminwidth', fixed: 'winfixwidth', after: 'splitright' },
} as const;

export const crossAxis = (axis: Axis): Axis => (axis === 'height' ? 'width' : 'height');

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

export function tabLineHeight({ options, tabs }: Editor): number {
  return options.showtabline > 1 || (options.showtabline === 1 && tabs.length > 1) ? 1 : 0;
}

/** What the windows may fill. */
export function screenSize(editor: Editor, axis: Axis): number {
  const { columns, lines, cmdheight } = editor.options;
  return axis === 'width' ? columns : lines - cmdheight - tabLineHeight(editor);
}

/** The first row below the windows. */
export const commandRow = (editor: Editor): number => tabLineHeight(editor) + editor.tab.layout.height;

/** 1 when the window has a status line, or for 'width' a separator. */
export function borderOf({ pane, editor }: Window, axis: Axis): number {
  if (!pane) return 0;
  if (!pane.isAtEnd(axis)) return 1;
  const { laststatus } = editor.options;
  return axis === 'height' && (laststatus > 1 || (laststatus === 1 && pane.parent)) ? 1 : 0;
}

/**
 * The size below which a pane cannot go. The `favoured` window counts with 'winheight' or 'winwidth'; with
 * 'current', the current window needs a line for the cursor even when 'winminheight' is 0.
 */
export function leastSize(pane: LayoutNode, axis: Axis, favoured?: Window | 'current'): number {
  const { window, children } = pane;
  if (!window) {
    const sizes = children.map((child) => leastSize(child, axis, favoured));
    return pane.axis === axis ? sum(sizes) : Math.max(...sizes);
  }
  const { options, window: current } = window.editor;
  const text = options[SIZE_OPTIONS[axis][window === favoured ? 'wanted' : 'least']];
  const forCursor = favoured === 'current' && window === current ? 1 : 0;
  return Math.max(text, forCursor) + borderOf(window, axis) + (axis === 'height' ? window.toolbarHeight : 0);
}

/** Whether 'winfixheight' or 'winfixwidth' keeps the pane from changing size. */
export function isFixed(pane: LayoutNode, axis: Axis): boolean {
  if (pane.window) return pane.window.options[SIZE_OPTIONS[axis].fixed];
  return pane.children[pane.axis === axis ? 'every' : 'some']((child) => isFixed(child, axis));
}

/** Gives each window the place and size that its pane has now. */
export function placeWindows(tab: TabPage): void {
  tab.windows = tab.layout.windows;
  place(tab.layout, tabLineHeight(tab.editor), 0);
}

function place(pane: LayoutNode, row: number, column: number): void {
  if (pane.window) return placeWindow(pane.window, pane, row, column);
  let offset = 0;
  for (const child of pane.children) {
    if (pane.axis === 'height') place(child, row + offset, column);
    else place(child, row, column + offset);
    offset += pane.axis === 'height' ? child.height : child.width;
  }
}

function placeWindow(window: Window, pane: LayoutNode, row: number, column: number): void {
  window.statusHeight = borderOf(window, 'height');
  window.separatorWidth = borderOf(window, 'width');
  window.column = column;
  // The view follows the new height while the lines still wrap as they did.
  setPlace(window, row, Math.max(0, pane.height - window.statusHeight - window.toolbarHeight), window.width);
  setPlace(window, row, window.height, Math.max(0, pane.width - window.separatorWidth));
}

function setPlace(window: Window, row: number, height: number, width: number): void {
  const { onBeforeResize, onResize } = window.editor.state.get(Workspace);
  const before = { row: window.row, height: window.height, width: window.width };
  if (row === before.row && height === before.height && width === before.width) return;
  onBeforeResize.emit(window);
  Object.assign(window, { row, height, width });
  onResize.emit(window, before);
}
