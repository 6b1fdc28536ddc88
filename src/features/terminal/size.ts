// A terminal's size, from its windows and 'termwinsize'.
import type { ScreenSize } from '../../platform/host.ts';
import type { Window } from '../../editor/window.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { TerminalBuffer } from './terminal.ts';

const SMALLEST: ScreenSize = { rows: 1, columns: 2 };

/** "24x80" is a fixed size and "24*80" a least one; 0 leaves that side to the window. */
export function sizeWanted(window: Window, room: ScreenSize): ScreenSize {
  const [, rows, kind, columns] = /^(\d+)([x*])(\d+)$/i.exec(window.options.termwinsize) ?? ['', 0, '*', 0];
  const side = (asked: number, available: number, least: number): number =>
    Math.max(least, kind === '*' ? Math.max(asked, available) : asked || available);
  return {
    rows: side(Number(rows), room.rows, SMALLEST.rows),
    columns: side(Number(columns), room.columns, SMALLEST.columns),
  };
}

/** The smallest of its windows in this tab page counts. */
export function fitToWindows(terminal: TerminalBuffer, drawn: Window): void {
  const windows = windowsShowing(terminal.buffer).filter(
    (window) => window === drawn || window.tab === terminal.editor.tab,
  );
  const least = (side: 'height' | 'width'): number => Math.min(...windows.map((window) => window[side]));
  const { rows, columns } = sizeWanted(drawn, { rows: least('height'), columns: least('width') });
  terminal.resize(rows, columns);
}
