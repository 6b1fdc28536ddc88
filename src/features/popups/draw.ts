// Drawing popups over the windows.
import type { Editor } from '../../editor/editor.ts';
import { Highlights } from '../../editor/highlights.ts';
import { Viewport } from '../../layout/viewport.ts';
import { drawWindow } from '../../screen/draw/window.ts';
import { type Cell, type Grid, toCells } from '../../screen/grid.ts';
import { Palette } from '../../screen/palette.ts';
import { type Bytes, toBytes } from '../../base/bytes.ts';
import { layOut } from './layout.ts';
import { type PopupBox, type Popup, Popups } from './popup.ts';

const DOUBLE_LINES = [...'═║═║╔╗╝╚'].map((char) => toBytes(char));
const PLAIN_LINES = [...'-|-|++++'];

export const groupIfDefined = (editor: Editor, name: Bytes, fallback: Bytes): Bytes =>
  editor.state.get(Highlights).find(name) ? name : fallback;

/** Whether a cell, counted from the popup's corner, is one that "mask" lets through. */
export function isMasked({ mask }: Popup, { width, height }: PopupBox, row: number, column: number): boolean {
  const covers = (at: number, first: number, last: number, size: number): boolean =>
    at >= (first < 0 ? size + first : first - 1) && at <= (last < 0 ? size + last : last - 1);
  return mask.some(
    ([left, right, top, bottom]) => covers(column, left, right, width) && covers(row, top, bottom, height),
  );
}

function drawFrame(grid: Grid, popup: Popup, { row, column, height, width }: PopupBox): void {
  const { editor, options } = popup.window;
  const palette = editor.state.get(Palette);
  const own = palette.solid(options.wincolor || 'Pmenu');
  const styles = popup.border.map((_, side) =>
    popup.borderGroups[side] ? palette.solid(popup.borderGroups[side]) : own,
  );
  const usual = editor.widthRules.wideAmbiguous ? PLAIN_LINES : DOUBLE_LINES;
  const chars = usual.map((char, index) => popup.borderChars[index] || char);
  if (popup.numbers.resize && !popup.borderChars[6]) chars[6] = toBytes('⇲');
  const [hasTop, hasRight, hasBottom, hasLeft] = popup.border;
  const end = column + width;
  for (let at = row; at < row + height; at++) {
    const side = at === row && hasTop ? 0 : at === row + height - 1 && hasBottom ? 2 : undefined;
    grid.fill(at, column, end, side === undefined ? ' ' : chars[side], side === undefined ? own : styles[side]);
    if (hasLeft) grid.put(at, column, [chars[side === undefined ? 3 : side === 0 ? 4 : 7]], styles[side ?? 3]);
    if (hasRight) grid.put(at, end - 1, [chars[side === undefined ? 1 : side === 0 ? 5 : 6]], styles[side ?? 1]);
  }
  grid.put(row, column + 1, shortened(toCells(popup.title, editor.widthRules), width - 2), hasTop ? styles[0] : own);
}

function shortened(cells: Bytes[], room: number): Bytes[] {
  const half = (room - 3) >> 1;
  if (cells.length <= room || half < 0) return cells.slice(0, Math.max(room, 0));
  return [...cells.slice(0, half), ...'...', ...cells.slice(cells.length - (room - 3 - half))];
}

function drawScrollbar(grid: Grid, popup: Popup, box: PopupBox): void {
  const { editor, height, topLine, buffer, row } = popup.window;
  const palette = editor.state.get(Palette);
  const { lineCount } = buffer;
  const size = Math.max(1, Math.min(Math.round((height * height) / lineCount), topLine > 1 ? height - 1 : height));
  const spare = height - size;
  const share = Math.round(((topLine - 1) * spare) / Math.max(lineCount - height, 1));
  const showsEnd = new Viewport(popup.window).bottom().line > lineCount;
  const first = topLine === 1 ? 0 : showsEnd ? spare : Math.min(Math.max(share, 1), spare);
  const column = box.column + box.width - 1 - popup.border[1];
  for (let at = 0; at < height; at++) {
    const group =
      at >= first && at < first + size ? popup.thumbGroup || 'PmenuThumb' : popup.scrollbarGroup || 'PmenuSbar';
    grid.put(row + at, column, [' '], palette.solid(group));
  }
}

function drawPopup(grid: Grid, popup: Popup, box: PopupBox): Cell {
  const { window } = popup;
  const palette = window.editor.state.get(Palette);
  const under = popup.mask.length > 0 ? grid.copy() : undefined;
  drawFrame(grid, popup, box);
  const cursor = drawWindow(grid, new Viewport(window));
  if (box.hasScrollbar) drawScrollbar(grid, popup, box);
  if (popup.close === 'button') {
    grid.put(
      box.row,
      box.column + box.width - 1,
      ['X'],
      palette.solid(popup.borderGroups[0] || window.options.wincolor || 'Pmenu'),
    );
  }
  for (let row = 0; under && row < box.height; row++) {
    for (let column = 0; column < box.width; column++) {
      if (isMasked(popup, box, row, column)) grid.copyCell(under, box.row + row, box.column + column);
    }
  }
  return cursor;
}

/** Gives the cursor's cell when a popup has the focus. */
export function drawPopups(grid: Grid, editor: Editor): Cell | undefined {
  let cursor: Cell | undefined;
  // Of two with the same zindex, the older one is on top.
  const shown = editor.state.get(Popups).shown.sort((a, b) => a.numbers.zindex - b.numbers.zindex);
  for (const popup of shown) {
    layOut(popup);
    const cell = popup.box && drawPopup(grid, popup, popup.box);
    if (popup.window === editor.window) cursor = cell;
  }
  return cursor;
}
