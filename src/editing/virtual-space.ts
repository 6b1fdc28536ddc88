// With 'virtualedit' the cursor can be where there is no char. An edit there first makes that place real.
import { charAtColumn, charColumns } from '../layout/columns.ts';
import { replaceBytes } from '../editor/edit.ts';
import type { Window } from '../editor/window.ts';
import type { Position } from '../text/position.ts';

/** The screen column of a position, with its offset. */
export const exactColumn = (window: Window, position: Position): number =>
  charColumns(window, position).start + (position.offset ?? 0);

/** Pads a short line, or breaks a tab into spaces, so that a char starts at `vcol`; gives its position. */
export function makeColumnReal(window: Window, line: number, vcol: number): Position {
  const { buffer } = window;
  const text = buffer.line(line);
  const { col, start, end } = charAtColumn(window, line, vcol);
  if (col < text.length && text[col] !== '\t') return { line, col };
  if (col < text.length) replaceBytes(buffer, { line, col }, 1, ' '.repeat(end - start + 1));
  else if (vcol > start) replaceBytes(buffer, { line, col }, 0, ' '.repeat(vcol - start));
  return { line, col: col + Math.max(0, vcol - start) };
}
