// Drawing the text area of a window.
import type { Viewport } from '../../layout/viewport.ts';
import { clamp, type LineRange } from '../../text/position.ts';
import type { WindowContent } from '../decorations.ts';
import type { Cell, Grid } from '../grid.ts';
import { Canvas } from './canvas.ts';
import { drawGutter } from './gutter.ts';
import { drawLine } from './line.ts';
import { ConcealShifts } from './pen.ts';

/** Gives the screen cell of the window's cursor. */
export function drawWindow(grid: Grid, view: Viewport): Cell {
  const canvas = new Canvas(grid, view);
  view.window.state.peek(ConcealShifts)?.byCell.clear();
  const content = canvas.decorations.contents.ask((provide) => provide(view.window));
  if (content) drawContent(canvas, content);
  else drawLines(canvas);
  return cellOf(canvas, content?.cursor ?? view.cursorPlace());
}

/** Like `drawWindow`, when nothing but the text of the cursor's line has changed. */
export function drawCursorLine(grid: Grid, view: Viewport): Cell {
  const canvas = new Canvas(grid, view);
  const { line } = view.window.cursor;
  drawLineOrFold(canvas, line, Math.max(view.rowOfLine(line), 0));
  return cellOf(canvas, view.cursorPlace());
}

function cellOf({ window, top, concealedBeforeCursor }: Canvas, { row, column }: Cell): Cell {
  return {
    row: top + clamp(row, 0, window.height - 1),
    column: window.column + clamp(column - concealedBeforeCursor, 0, window.width - 1),
  };
}

function drawContent(canvas: Canvas, content: WindowContent): void {
  const { window, palette } = canvas;
  const { blank } = palette;
  for (let row = 0; row < window.height; row++) canvas.fill(row, 0, window.width, ' ', blank);
  content.draw((row, column, char, style) => canvas.write(row, column, char, palette.combine(blank, style)));
}

function drawLines(canvas: Canvas): void {
  const { view, window } = canvas;
  let row = 0;
  for (let line = window.topLine; row < window.height; line = view.endOf(line) + 1) {
    const filler = view.fillerOf(line);
    const fits = line === window.topLine || row + view.shownRowsOf(line) <= window.height;
    const isCutOff = !fits && line <= view.lineCount && row + filler < window.height;
    if (isCutOff && !/lastline|truncate/.test(window.editor.options.display) && window.kind !== 'popup') {
      return drawEmptyRows(canvas, row, canvas.fillChars.lastline, 'NonText');
    }
    for (let index = 0; index < filler; index++) drawFiller(canvas, line, row++);
    if (line > view.lineCount) return drawEmptyRows(canvas, row, canvas.fillChars.eob, 'EndOfBuffer');
    if (row < window.height) row += drawLineOrFold(canvas, line, row);
    if (isCutOff && window.kind !== 'popup') markCutLine(canvas);
  }
}

/** Gives the rows that it took. */
function drawLineOrFold(canvas: Canvas, line: number, row: number): number {
  const { view, window } = canvas;
  const fold = view.foldAt(line);
  const rows = Math.min(view.shownRowsOf(line) - view.fillerOf(line), window.height - row);
  if (fold) drawFold(canvas, fold, row);
  else drawLine(canvas, line, row, rows, line === window.topLine ? view.skippedRows : 0);
  return Math.max(rows, 1);
}

function drawFiller(canvas: Canvas, line: number, row: number): void {
  canvas.fill(row, 0, canvas.window.width, canvas.fillChars.diff, canvas.style('DiffDelete'));
  drawGutter(canvas, row, line, line > canvas.view.lineCount ? 'none' : 'filler');
}

function drawEmptyRows(canvas: Canvas, first: number, char: string, group: 'NonText' | 'EndOfBuffer'): void {
  const { window, view } = canvas;
  const style = canvas.style(group);
  const margin = group === 'NonText' ? view.geometry.gutter : 0;
  for (let row = first; row < window.height; row++) {
    canvas.fill(row, 0, window.width, ' ', style);
    if (margin > 0) drawGutter(canvas, row, 0, 'none');
    if (window.kind !== 'popup') canvas.fill(row, margin, margin + 1, char, style);
  }
}

/** As 'display' says: at the start of the last row, or at its end. */
function markCutLine(canvas: Canvas): void {
  const { height, width, editor } = canvas.window;
  const style = canvas.style('NonText');
  const start = editor.options.display.includes('truncate') ? 0 : Math.max(0, width - 3);
  canvas.fill(height - 1, start, width, ' ', style);
  canvas.fill(height - 1, start, start + 3, canvas.fillChars.lastline, style);
}

function drawFold(canvas: Canvas, fold: LineRange, row: number): void {
  const { window, view, palette } = canvas;
  const { gutter } = view.geometry;
  const style = canvas.style('Folded');
  const text = view.folds?.textOf(window, fold) ?? '';
  canvas.fill(row, 0, window.width, canvas.fillChars.fold, style);
  drawGutter(canvas, row, fold.first, 'fold');
  canvas.write(row, gutter, text.replaceAll('\t', ' '), style);
  const [from, to] = selectedPartOf(canvas, fold);
  for (let column = gutter + from; column < Math.min(gutter + to, window.width); column++) {
    canvas.tint(row, column, palette.named('Visual'));
  }
  const tint = (vcol: number, name: string): void => {
    if (vcol >= window.leftColumn) canvas.tint(row, gutter + vcol - window.leftColumn, palette.named(name));
  };
  for (const vcol of canvas.colorColumns.keys()) tint(vcol, 'ColorColumn');
  tint(canvas.cursorColumn, 'CursorColumn');
}

/** A closed fold shows as selected only when all its lines are. */
function selectedPartOf({ selection, window }: Canvas, { first, last }: LineRange): [from: number, to: number] {
  if (!selection?.holdsLine(first) || !selection.holdsLine(last)) return [0, 0];
  const { shape, start, end } = selection;
  if (shape === 'block') return selection.blockColumns(window);
  const reach = end.col - (window.editor.options.selection === 'exclusive' ? 1 : 0);
  const isPartial =
    (start.line === first && start.col > 0) || (end.line === last && reach < window.buffer.line(last).length);
  return [0, shape === 'char' && isPartial ? 0 : Infinity];
}
