// What is under the mouse pointer.
import { positionAtColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { commandWindowMark } from '../../layout/gutter.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { ConcealShifts } from '../../screen/draw/pen.ts';
import type { Position } from '../../text/position.ts';

export type Part = 'text' | 'foldColumn' | 'toolbar' | 'statusLine' | 'separator';

export interface MouseTarget {
  readonly window: Window;
  readonly part: Part;
}

export const mouseCell = (editor: Editor): { row: number; column: number } => editor.state.get(Events).mouse;

function partAt(window: Window, row: number, column: number): Part | undefined {
  const { toolbarHeight, height, width, statusHeight, separatorWidth, options } = window;
  if (row < 0 || row >= toolbarHeight + height + statusHeight || column < 0 || column >= width + separatorWidth)
    return undefined;
  if (row >= toolbarHeight + height) return 'statusLine';
  if (column >= width) return 'separator';
  if (row < toolbarHeight) return 'toolbar';
  return column < options.foldcolumn + commandWindowMark(window).length ? 'foldColumn' : 'text';
}

/** Undefined in the tab line and the command line. */
export function mouseTarget(editor: Editor): MouseTarget | undefined {
  const { row, column } = mouseCell(editor);
  for (const window of editor.tab.windows) {
    const part = partAt(window, row - window.row, column - window.column);
    if (part) return { window, part };
  }
  return undefined;
}

/** The line and the vcol that the pointer is at, or nearest to, in a window. */
export function textUnderMouse(window: Window): { line: number; vcol: number } {
  const view = new Viewport(window);
  const { geometry } = view;
  const cell = mouseCell(window.editor);
  let row = Math.max(0, Math.min(cell.row - window.row - window.toolbarHeight, window.height - 1));
  let line = window.topLine;
  for (; row >= view.shownRowsOf(line) && view.endOf(line) < view.lineCount; line = view.endOf(line) + 1) {
    row -= view.shownRowsOf(line);
  }
  const down = Math.max(0, row - view.fillerOf(line)) + (line === window.topLine ? view.skippedRows : 0);
  const margin = down > 0 && geometry.wraps ? window.width - geometry.laterWidth : geometry.gutter;
  const column = Math.max(0, Math.min(cell.column - window.column, window.width - 1) - margin);
  const shift =
    window.state.peek(ConcealShifts)?.byCell.get(cell.row * window.editor.options.columns + cell.column) ?? 0;
  return { line, vcol: column + shift + (geometry.wraps ? geometry.rowStart(down) : window.leftColumn) };
}

export function positionUnderMouse(window: Window): Position {
  const { line, vcol } = textUnderMouse(window);
  return positionAtColumn(window, line, vcol);
}
