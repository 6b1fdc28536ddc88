// Running menu items: `:emenu`, the PopUp menu and the window toolbar.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { inputState, type PopupMenu } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import { startSelection } from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import type { CommandArguments } from '../../interpreter/command.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { Decorations } from '../../screen/decorations.ts';
import { type Cell, type Grid, toCells } from '../../screen/grid.ts';
import { PopupMenuDrawer } from '../../screen/menus/popup-menu.ts';
import { Palette } from '../../screen/palette.ts';
import { Screen } from '../../screen/screen.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { keyName } from '../../base/keys.ts';
import { displayName, type Menu, rootFor, splitPath, toolbarOf } from './menu.ts';

const MODE_NAMES: Readonly<Record<string, string>> = {
  n: 'Normal',
  v: 'Visual',
  s: 'Select',
  o: 'Op-pending',
  i: 'Insert',
  c: 'Cmdline',
  t: 'Terminal',
};

export function presentMode(editor: Editor): string {
  const { mode, selection } = editor;
  if (selection) return selection.isSelect ? 's' : 'v';
  if (isInserting(mode) || (inputState(editor).resumeMode && editor.origin.scriptId === 0)) return 'i';
  return mode === 'terminal' ? 't' : 'n';
}

/** From a script the keys run at once; otherwise they are typed next. */
function runItem(editor: Editor, item: Menu, mode: string, atOnce = editor.origin.scriptId !== 0): void {
  const { keys, remap, silent, isEnabled } = item.actions.get(mode) ?? fail(E.menuNotDefinedForMode(MODE_NAMES[mode]));
  if (!isEnabled) fail(E.menuNotDefinedForMode(MODE_NAMES[mode]));
  if (atOnce) editor.runKeys(keys, remap !== 'none');
  else keyQueue(editor).prepend(keys, { remap, silent });
}

export function executeMenu({ arg, addresses, first, last }: CommandArguments, editor: Editor): void {
  const [, letter, name = ''] = /^(?:(\S)[ \t]+)?([^]*)$/.exec(arg) ?? [];
  if (letter && !MODE_NAMES[letter]) fail(E.badArgument(arg));
  const path = splitPath(name);
  const root = rootFor(editor, path);
  if (root.find(path.slice(0, -1))?.isItem) editor.error(E.menuPathNotSubmenu);
  const item = root.find(path) ?? fail(E.menuNotFound(name));
  if (item.children.length > 0) fail(E.menuPathNeedsItem);
  if (addresses > 0 && !letter) {
    const { window, buffer } = editor;
    const isLastSelection = buffer.marks.get('<')?.line === first && buffer.marks.get('>')?.line === last;
    if (isLastSelection) editor.runKeys('gv');
    else {
      startSelection(editor, 'line', false, { line: first, col: 0 });
      window.moveTo({ line: last, col: 0 });
    }
  }
  runItem(editor, item, letter ?? presentMode(editor));
}

/** Gives the index of the item that the user picks, or -1. */
function pick(editor: Editor, menu: PopupMenu, isUsable: (index: number) => boolean): number {
  for (;;) {
    editor.state.get(Screen).redraw();
    const name = keyName(editor.services.keys.read());
    const step = name === 'j' || name === '<Down>' ? 1 : name === 'k' || name === '<Up>' ? -1 : 0;
    const usable = [...menu.items.keys()].filter(isUsable);
    const next =
      step > 0 ? usable.find((index) => index > menu.selected) : usable.findLast((index) => index < menu.selected);
    if (step !== 0) menu.selected = next ?? menu.selected;
    if (/Mouse|Drag|Release/.test(name)) {
      const index = editor.state.get(Events).mouse.row - (menu.place?.row ?? 0);
      menu.selected = usable.includes(index) ? index : -1;
    }
    if (name === '<Esc>' || name === '<C-C>') return -1;
    if (['<CR>', '<NL>', '<LeftMouse>'].includes(name) || (name === '<RightRelease>' && menu.selected >= 0))
      return menu.selected;
  }
}

/** Shows a menu by a screen cell, and runs the item that the user picks. */
export function showMenu(editor: Editor, parent: Menu, { row, column }: Cell): void {
  const mode = presentMode(editor);
  const items = parent.children.filter((item) => item.actions.get(mode)?.isEnabled);
  if (items.length === 0) fail(E.menuInAnotherMode);
  const texts = items.map((item) => ({ text: item.isSeparator ? '' : displayName(item.name), kind: '', extra: '' }));
  const menu: PopupMenu = { items: texts, selected: -1, col: 0 };
  const drawer = new PopupMenuDrawer(editor, true);
  const { overlays } = editor.state.get(Decorations);
  const draw = (grid: Grid): undefined => void drawer.draw(grid, menu, { row, column, rowsAbove: 0, rowsBelow: 1 });
  const hide = overlays.add({ draw });
  try {
    const index = pick(editor, menu, (each) => !items[each].isSeparator);
    if (index >= 0) runItem(editor, items[index], mode, false);
  } finally {
    hide();
  }
}

/** Each item is a button with a space on both sides, and the buttons are two cells apart. */
function buttonsOf(window: Window): { item: Menu; cells: Bytes[]; column: number }[] {
  let column = 1;
  return toolbarOf(window).map((item) => {
    const cells = toCells(` ${displayName(item.name)} `, window.editor.widthRules);
    column += cells.length + 2;
    return { item, cells, column: column - cells.length - 2 };
  });
}

export function drawToolbar(grid: Grid, window: Window): void {
  const { editor, row, column, width } = window;
  const palette = editor.state.get(Palette);
  grid.fill(row, column, column + width, ' ', palette.solid('ToolbarLine'));
  for (const button of buttonsOf(window)) {
    grid.put(row, column + button.column, button.cells, palette.solid('ToolbarButton'), column + width);
  }
}

/** `column` counts from the window's edge. The item runs in that window, which does not become the current one. */
export function clickToolbar(window: Window, column: number): void {
  const button = buttonsOf(window).find((each) => column >= each.column && column < each.column + each.cells.length);
  if (!button) return;
  const { editor } = window;
  const { selection } = editor;
  editor.selection = undefined;
  try {
    inWindow(window, () => runItem(editor, button.item, 'n', true));
  } finally {
    editor.selection = selection;
  }
}
