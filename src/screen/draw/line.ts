// Drawing one line: its gutter, its highlights, its text, and the marks at the window's edges.
import { PLAIN } from '../../platform/frame.ts';
import { Highlights } from '../../editor/highlights.ts';
import { CHECKPOINT_GAP } from '../../layout/checkpoints.ts';
import { type VirtualTextPlacement, placeVirtualText } from '../../layout/virtual-text.ts';
import { LineWalker } from '../../layout/walker.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { toCells } from '../grid.ts';
import { SKIP_MARK } from '../scrolling/within-line.ts';
import type { Canvas } from './canvas.ts';
import { drawGutter } from './gutter.ts';
import { LineStyles } from './line-styles.ts';
import { LineText } from './line-text.ts';
import { Pen } from './pen.ts';

/** Without 'wrap', concealed text lets this many more cells come into view. */
const CONCEAL_REACH = 2000;
const ELLIPSIS = '\xe2\x80\xa6';

/** Draws `rows` rows from the window row `row` on, leaving out the line's first `skipped` rows. */
export function drawLine(canvas: Canvas, line: number, row: number, rows: number, skipped: number): void {
  const { window } = canvas;
  const { geometry } = canvas.view;
  const walker = new LineWalker(geometry, line);
  const placement = placementOf(walker);
  const above = placement?.rowsAbove ?? 0;
  const conceals = concealsIn(canvas, line);
  const [firstVcol, endVcol] = geometry.wraps
    ? [geometry.rowStart(skipped - above), geometry.rowStart(skipped + rows - above)]
    : [window.leftColumn, window.leftColumn + geometry.firstWidth + (conceals ? CONCEAL_REACH : 0)];
  const { length } = walker.text;
  const isShort = length <= CHECKPOINT_GAP && (geometry.wraps || length <= window.width);
  const to = isShort ? length : walker.seek(length, endVcol).col + walker.length;
  // Starting one cell early lets the pen draw what a row starts with.
  walker.seek(length, Math.max(0, firstVcol - 1));
  const styles = paintLine(canvas, walker, to, conceals);
  const background = canvas.palette.combine(canvas.blank, styles.line);
  for (let index = 0; index < rows; index++) {
    canvas.fill(row + index, 0, window.width, ' ', background);
    drawGutter(canvas, row + index, line, index + skipped === above ? 'first' : 'later');
  }
  if (geometry.firstWidth <= 0) return;
  const pen = new Pen(canvas, row - skipped + above, row);
  const isWhole = new LineText(canvas, walker, pen, styles).draw();
  if (placement) drawVirtualText(canvas, placement, row - skipped);
  if (line === window.cursor.line && canvas.marksCursorLine('screenline')) markCursorRow(canvas);
  const overflows = !isWhole || walker.vcol + geometry.endWidth - pen.hidden > window.leftColumn + geometry.firstWidth;
  drawEdgeMarks(canvas, row, skipped, !isWhole || walker.vcol > firstVcol, overflows);
}

function placementOf(walker: LineWalker): VirtualTextPlacement | undefined {
  if (!walker.virtualText) return undefined;
  const { geometry } = walker.seek(walker.text.length);
  return placeVirtualText(geometry, walker.virtualText, walker.vcol + walker.cells + geometry.endWidth);
}

function paintLine(canvas: Canvas, { line, text, col }: LineWalker, to: number, conceals: boolean): LineStyles {
  const { window, palette } = canvas;
  const styles = new LineStyles(palette, col, to, conceals);
  for (const highlighter of canvas.decorations.highlighters.all) highlighter.paint(window, line, styles);
  canvas.matches.paint(line, text, styles);
  if (line === window.cursor.line && canvas.marksCursorLine('line')) {
    const style = palette.named(cursorLineGroup(window));
    styles.line = styles.line === PLAIN ? style : palette.combine(style, styles.line);
  }
  return styles;
}

function cursorLineGroup({ kind, editor }: Window): string {
  if (kind !== 'popup') return 'CursorLine';
  return editor.state.get(Highlights).find('PopupSelected') ? 'PopupSelected' : 'PmenuSel';
}

/** The cursor's line and the selected lines show all their text, unless 'concealcursor' names the mode. */
function concealsIn({ window, selection }: Canvas, line: number): boolean {
  const { editor, options } = window;
  if (options.conceallevel === 0) return false;
  if (selection?.holdsLine(line)) return options.concealcursor.includes('v');
  if (window !== editor.window || line !== window.cursor.line) return true;
  return options.concealcursor.includes(isInserting(editor.mode) ? 'i' : editor.mode === 'cmdline' ? 'c' : 'n');
}

function drawVirtualText(canvas: Canvas, { placed }: VirtualTextPlacement, firstRow: number): void {
  const { gutter, firstWidth, rules, wraps } = canvas.view.geometry;
  for (const { source, row, column, room } of placed) {
    const all = toCells(source.text, rules);
    const cells = all.length > room && wraps ? [...all.slice(0, Math.max(room - 1, 0)), ELLIPSIS] : all.slice(0, room);
    const style = canvas.palette.combine(canvas.blank, canvas.palette.of(source.group));
    for (const [index, cell] of cells.entries()) {
      const at = column + index;
      if (at >= 0) canvas.write(firstRow + row + Math.floor(at / firstWidth), gutter + (at % firstWidth), cell, style);
    }
  }
}

function markCursorRow(canvas: Canvas): void {
  const { view, window, palette } = canvas;
  const { row } = view.cursorPlace();
  for (let column = view.geometry.gutter; column < window.width; column++) {
    canvas.tint(row, column, palette.named('CursorLine'));
  }
}

/** Shows that there is more text beyond an edge. */
function drawEdgeMarks(canvas: Canvas, row: number, skipped: number, hasText: boolean, overflows: boolean): void {
  const { window, listChars } = canvas;
  const { gutter, wraps, showBreak } = canvas.view.geometry;
  const isScrolled = wraps ? skipped > 0 : window.leftColumn > 0;
  if (isScrolled && listChars.precedes) {
    if (hasText || listChars.eol) canvas.write(row, gutter, listChars.precedes[0], canvas.style('NonText'));
  } else if (skipped > 0 && showBreak === '') {
    canvas.write(row, 0, SKIP_MARK, canvas.style('NonText'));
  }
  if (!wraps && overflows && listChars.extends) {
    canvas.write(row, window.width - 1, listChars.extends[0], canvas.style('NonText'));
  }
}
