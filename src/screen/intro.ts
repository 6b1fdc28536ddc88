// The greeting on an empty screen.
import type { Editor } from '../editor/editor.ts';
import type { Grid } from './grid.ts';
import { Palette } from './palette.ts';

const LINES = [
  'tvim',
  '',
  "Vim's keys, commands and scripts",
  '',
  ':q<Enter>        to leave               ',
  ':help<Enter>     for help               ',
  ':Tutor<Enter>    to learn in 20 minutes ',
];

/** Whether there is nothing else to look at. */
export const hasRoomForIntro = ({ buffer, tabs, tab, mode, options }: Editor): boolean =>
  buffer.isEmpty &&
  buffer.name === '' &&
  tabs.length === 1 &&
  tab.windows.length === 1 &&
  /normal|cmdline/.test(mode) &&
  !options.shortmess.includes('I');

export function drawIntro(grid: Grid, editor: Editor): void {
  const palette = editor.state.get(Palette);
  if (grid.rows < LINES.length + 4 || LINES.some(({ length }) => length + 2 > grid.columns)) return;
  for (const [index, line] of LINES.entries()) {
    const row = ((grid.rows - LINES.length) >> 1) + index - 1;
    grid.put(row, (grid.columns - line.length) >> 1, [...line], palette.solid(index === 0 ? 'Title' : undefined));
  }
}
