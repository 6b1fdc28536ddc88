// Screen columns ("vcols", from 0) of a window's text and back, with all that its options add to a line.
import type { ByteColumn, CellColumn, Line, Position } from '../text/position.ts';
import { codeAt } from '../base/utf8.ts';
import { isPrintable, plainEnd } from '../base/width.ts';
import { closedFoldAt } from '../editor/closed-folds.ts';
import { Geometry } from './geometry.ts';
import { LayoutProviders } from './providers.ts';
import { LineWalker } from './walker.ts';
import { isInserting } from '../editor/mode.ts';
import type { Window } from '../editor/window.ts';

/** The first and the last cell of a char, and the one that the cursor shows in. */
interface CharColumns {
  readonly start: CellColumn;
  readonly cursor: number;
  readonly end: CellColumn;
}

const QUICK_LOOK_BYTES = 200;

/** Whether 'virtualedit' lets the cursor be where there is no char, in the present mode. */
export function isVirtualEditing({ options, editor }: Window): boolean {
  const { virtualedit } = options;
  if (virtualedit === '') return false;
  if (virtualedit.includes('all')) return true;
  if (virtualedit.includes('block') && editor.selection?.shape === 'block') return true;
  return virtualedit.includes('insert') && isInserting(editor.mode);
}

/** True for the usual case in which bytes and cells are the same up to and including `col`. */
function isPlainUpTo(window: Window, line: Line, col: ByteColumn): boolean {
  const { options } = window;
  if (col > QUICK_LOOK_BYTES || options.linebreak || options.breakindent || options.showbreak !== '') return false;
  const text = window.buffer.text.line(line);
  const end = Math.min(col + 2, text.length);
  return plainEnd(text, 0, end) === end && !window.editor.state.get(LayoutProviders).hasVirtualText;
}

const walkerOf = (window: Window, line: Line): LineWalker => new LineWalker(new Geometry(window), line);

/** In Normal mode the cursor sits on the last cell of a tab. */
function sitsAtEndOfTab(window: Window, { line, col }: Position): boolean {
  const { mode, selection, options } = window.editor;
  if ((mode !== 'normal' && mode !== 'operator') || window.options.list || isVirtualEditing(window)) return false;
  if (!selection) return true;
  const { anchor } = selection;
  return options.selection !== 'exclusive' && (line - anchor.line || col - anchor.col) > 0;
}

/** The cells of the char at a position, whatever its `offset`. The end of the line counts as one cell. */
export function charColumns(window: Window, position: Position): CharColumns {
  const { line, col } = position;
  if (isPlainUpTo(window, line, col)) {
    const start = Math.min(col, window.buffer.text.line(line).length);
    return { start, cursor: start, end: start };
  }
  const walker = walkerOf(window, line).seek(col);
  const start = walker.vcol + walker.head;
  const end = Math.max(start, walker.vcol + walker.cells - 1);
  if (walker.text[walker.col] === '\t' && sitsAtEndOfTab(window, position)) return { start, cursor: end, end };
  // What is typed goes before virtual text.
  return { start, cursor: isInserting(window.editor.mode) ? start - walker.inset : start, end };
}

/** Like `charColumns`, but with 'virtualedit' it is the one cell that `offset` names, or a whole wide char. */
export function positionColumns(window: Window, position: Position, isVirtual = isVirtualEditing(window)): CharColumns {
  const columns = charColumns(window, position);
  if (!isVirtual) return columns;
  const text = window.buffer.line(position.line);
  const offset = position.offset ?? 0;
  const isWhole = position.col < text.length && isPrintable(codeAt(text, position.col), window.editor.widthRules);
  const width = isWhole ? walkerOf(window, position.line).seek(position.col).width : 1;
  if (width > 1 && offset < width)
    return { start: columns.start, cursor: columns.start, end: columns.start + width - 1 };
  const start = columns.start + offset;
  return { start, cursor: start, end: start };
}

/** The vcol that the window's cursor shows in. */
export const cursorColumn = (window: Window): CellColumn => positionColumns(window, window.cursor).cursor;

/** Like `cursorColumn`, but in a closed fold the cursor shows at the window's left edge. */
export const shownCursorColumn = (window: Window): CellColumn =>
  closedFoldAt(window, window.cursor.line) ? window.leftColumn : cursorColumn(window);

/** The cells of a whole line. */
export function lineWidth(window: Window, line: Line): number {
  const { length } = window.buffer.text.line(line);
  return isPlainUpTo(window, line, length) ? length : walkerOf(window, line).seek(length).vcol;
}

/** The char that covers `vcol`, with its first and last cell; `col` is the line's length when that is too short. */
export function charAtColumn(
  window: Window,
  line: Line,
  vcol: CellColumn,
): { col: ByteColumn; start: CellColumn; end: CellColumn } {
  const { length } = window.buffer.text.line(line);
  if (isPlainUpTo(window, line, Math.min(vcol, length))) {
    const col = Math.min(vcol, length);
    return { col, start: col, end: col };
  }
  const walker = walkerOf(window, line).seek(length, vcol);
  const start = walker.vcol + walker.head;
  return { col: walker.col, start, end: Math.max(start, walker.vcol + walker.cells - 1) };
}
