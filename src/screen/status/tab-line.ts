// The row of tab page labels. Without a 'tabline', each label has an equal share of the row, and a name that is too
// long for it loses its start.
import type { Bytes } from '../../base/bytes.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import type { Editor } from '../../editor/editor.ts';
import { shortenFolders } from '../../editor/files/paths.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { type Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { drawStatusCells, formatOption } from './custom.ts';
import { shownName } from './items.ts';
import { pendingCommand, SHOWCMD_WIDTH } from './mode-text.ts';

const LEAST_SHARE = 6;
/** No label starts in the last columns. */
const END_MARGIN = 4;
/** In place of a tab page's number: a click closes the current one. */
export const CLOSE_CURRENT = -999;

interface Label {
  readonly cells: Bytes[];
  /** The number of windows, which follows the first cell; '' for one. */
  readonly count: string;
}

/** The name stays within `share`, and the whole within `room`. */
function labelOf({ windows, window, editor }: TabPage, share: number, room: number): Label {
  const count = windows.length > 1 ? String(windows.length) : '';
  const flags = count + (windows.some(({ buffer }) => isChanged(buffer)) ? '+' : '');
  if (count !== '' && count.length + END_MARGIN >= room) return { cells: [' '], count: '' };
  const head = flags === '' ? ' ' : ` ${flags} `;
  const name = toCells(shortenFolders(shownName(window.buffer), 1), editor.widthRules);
  const tail = name.slice(Math.max(0, name.length - (share - head.length - 1)));
  const shown = (tail[0] === '' ? tail.slice(1) : tail).slice(0, Math.max(0, room - head.length - 1));
  return { cells: [...head, ...shown, ' '], count };
}

function drawLabels(grid: Grid, editor: Editor): number[] {
  const { tabs } = editor;
  const palette = editor.state.get(Palette);
  const share = Math.max(LEAST_SHARE, Math.floor((grid.columns - 1 + (tabs.length >> 1)) / tabs.length));
  const targets: number[] = [];
  for (const [index, tab] of tabs.entries()) {
    const column = targets.length;
    if (column >= grid.columns - END_MARGIN) break;
    const { cells, count } = labelOf(tab, share, grid.columns - column);
    const style = palette.solid(tab === editor.tab ? 'TabLineSel' : 'TabLine');
    grid.put(0, column, cells, style);
    grid.put(0, column + 1, [...count], palette.combine(style, palette.named('Title')));
    targets.push(...cells.map(() => index + 1));
  }
  return targets;
}

function drawBuiltIn(grid: Grid, editor: Editor): number[] {
  const { columns } = grid;
  const palette = editor.state.get(Palette);
  const hasCloser = editor.tabs.length > 1 && /[anvi]/.test(editor.options.mouse);
  grid.fill(0, 0, columns, ' ', palette.solid('TabLineFill'));
  const targets = drawLabels(grid, editor);
  if (editor.options.showcmd && editor.options.showcmdloc === 'tabline') {
    const width = Math.min(SHOWCMD_WIDTH, columns - targets.length - (hasCloser ? 3 : 0));
    const end = columns - (hasCloser ? 2 : 0);
    grid.put(0, end - width, toCells(pendingCommand(editor), editor.widthRules), palette.solid('TabLine'), end);
  }
  if (!hasCloser) return targets;
  grid.put(0, columns - 1, ['X'], palette.solid('TabLine'));
  return Array.from({ length: columns }, (_, column) =>
    column < columns - 1 ? (targets[column] ?? 0) : CLOSE_CURRENT,
  );
}

/** Gives for each column the tab page that a click there selects, or when negative closes; 0 for none. */
export function drawTabLine(grid: Grid, editor: Editor): number[] {
  const { window, options } = editor;
  if (options.tabline === '') return drawBuiltIn(grid, editor);
  const cells = formatOption(window, 'tabline', options.tabline, grid.columns);
  const fill = editor.state.get(Palette).solid('TabLineFill');
  drawStatusCells(grid, window, cells, { row: 0, column: 0, end: grid.columns }, fill, ' ');
  return Array.from({ length: grid.columns }, (_, column) => (cells[column] ?? cells.at(-1))?.tab ?? 0);
}
