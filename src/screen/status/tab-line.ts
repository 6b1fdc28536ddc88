// The row of tab page labels.
import type { Editor } from '../../editor/editor.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import { type Grid, toCells } from '../grid.ts';
import { pendingCommand, SHOWCMD_WIDTH } from './mode-text.ts';
import { Palette } from '../palette.ts';
import { drawStatusCells, formatOption } from './custom.ts';
import { shownName } from './items.ts';
import { shortenFolders } from '../../editor/files/paths.ts';

const MIN_LABEL_WIDTH = 6;
/** In place of a tab page's number: a click closes the current one. */
export const CLOSE_CURRENT = -999;

/** Gives for each column the tab page that a click there selects, or when negative closes; 0 for none. */
export function drawTabLine(grid: Grid, editor: Editor): number[] {
  const palette = editor.state.get(Palette);
  const { columns } = grid;
  const { tabs, options, window } = editor;
  const fillStyle = palette.solid('TabLineFill');
  if (options.tabline !== '') {
    const cells = formatOption(window, 'tabline', options.tabline, columns);
    drawStatusCells(grid, window, cells, { row: 0, column: 0, end: columns }, fillStyle, ' ');
    return cells.map(({ tab }) => tab);
  }
  const targets = new Array<number>(columns).fill(0);
  const width = Math.max(MIN_LABEL_WIDTH, Math.floor((columns - 1 + (tabs.length >> 1)) / tabs.length));
  let column = 0;
  grid.fill(0, 0, columns, ' ', fillStyle);
  for (let index = 0; index < tabs.length && column < columns - 4; index++) {
    const start = column;
    column = drawLabel(grid, tabs[index], start, width);
    targets.fill(index + 1, start, column);
  }
  const closeWidth = tabs.length > 1 ? 3 : 0;
  const room = Math.min(SHOWCMD_WIDTH, columns - column - closeWidth);
  if (options.showcmdloc === 'tabline' && room > 0) {
    const cells = toCells(pendingCommand(editor), editor.widthRules).slice(0, room);
    grid.put(0, columns - room - (closeWidth && 2), cells, palette.solid('TabLine'));
  }
  if (tabs.length > 1) {
    grid.fill(0, columns - 1, columns, 'X', palette.solid('TabLine'));
    targets[columns - 1] = CLOSE_CURRENT;
  }
  return targets;
}

/** Gives the column after it. */
function drawLabel(grid: Grid, { editor, windows, window }: TabPage, start: number, width: number): number {
  const palette = editor.state.get(Palette);
  const style = palette.solid(window.tab === editor.tab ? 'TabLineSel' : 'TabLine');
  const count = windows.length > 1 ? String(windows.length) : '';
  const mark = windows.some(({ buffer }) => isChanged(buffer)) ? '+' : '';
  let column = grid.put(0, start, [' '], style);
  column = grid.put(0, column, [...count], palette.combine(style, palette.named('Title')));
  if (count + mark !== '') column = grid.put(0, column, [...mark, ' '], style);
  const name = toCells(shortenFolders(shownName(window.buffer), 1), editor.widthRules);
  const tail = name.slice(Math.max(0, name.length - (start + width - 1 - column)));
  column = grid.put(0, column, tail[0] === '' ? tail.slice(1) : tail, style, grid.columns - 1);
  return grid.put(0, column, [' '], style);
}
