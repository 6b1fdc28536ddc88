// Menus lie over a copy of the screen, so nothing needs redrawing when they go.
import { charColumns } from '../../layout/columns.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState, type PopupMenu } from '../../editor/input/input-state.ts';
import { Viewport } from '../../layout/viewport.ts';
import { Decorations } from '../decorations.ts';
import type { Grid } from '../grid.ts';
import { MessageArea } from '../messages/area.ts';
import { CommandLineDrawer } from '../messages/command-line.ts';
import { type MenuAnchor, PopupMenuDrawer } from './popup-menu.ts';
import { WildMenuRow } from './wild-menu.ts';

function anchorOf(editor: Editor, { col }: PopupMenu): MenuAnchor {
  const { commandLine } = inputState(editor);
  if (commandLine) {
    const column = editor.state.get(CommandLineDrawer).columnOf(commandLine, col);
    return { row: editor.state.get(MessageArea).console.homeRow, column, rowsAbove: 0, rowsBelow: 0 };
  }
  const { window } = editor;
  const { line } = window.cursor;
  const view = new Viewport(window);
  const { row, column } = view.placeOf(line, charColumns(window, { line, col }).start);
  const rowsAbove = row - view.rowOfLine(line);
  return {
    row: window.row + window.toolbarHeight + row,
    column: window.column + Math.max(column, 0),
    rowsAbove,
    rowsBelow: view.rowsOf(line) - rowsAbove,
  };
}

/** Sets `menu.place` without waiting for a redraw. */
export function placePopupMenu(editor: Editor, menu: PopupMenu): void {
  editor.state.get(PopupMenuDrawer).place(menu, anchorOf(editor, menu));
}

/** Brings back the cells of the popup windows that lie over the menu. */
function uncover(grid: Grid, editor: Editor, place: NonNullable<PopupMenu['place']>): void {
  const overlays = editor.state.get(Decorations).overlays.all;
  const under = editor.state.get(MessageArea).console.grid;
  for (let row = place.row; row < place.row + place.height; row++) {
    for (let column = place.column - 1; column <= place.column + place.width; column++) {
      if (overlays.some((overlay) => overlay.coversMenu?.(row, column))) grid.copyCell(under, row, column);
    }
  }
}

export function drawMenus(grid: Grid, editor: Editor): void {
  const { popupMenu, commandLine } = inputState(editor);
  if (!popupMenu) editor.state.get(PopupMenuDrawer).rewind();
  if (popupMenu) {
    editor.state.get(PopupMenuDrawer).draw(grid, popupMenu, anchorOf(editor, popupMenu));
    if (popupMenu.place) uncover(grid, editor, popupMenu.place);
  } else if (commandLine?.wildMenu) {
    const { homeRow, scrolled } = editor.state.get(MessageArea).console;
    if (scrolled > 0) grid.copyRows(1, 0, homeRow - 1);
    editor.state.get(WildMenuRow).draw(grid, homeRow - 1, commandLine.wildMenu);
  }
}
