// Where the cursor's line goes in the window. Each placing grows a block of text around that line until it has the
// context that is wanted, and shows the block. When the block outgrows the window, the line goes in the middle.
import { fillerAbove } from '../../layout/providers.ts';
import type { Bottom, ScrollUnit, Viewport } from '../../layout/viewport.ts';
import { fullRows, scrollRows, scrollsByRows, scrollUnits, setTop, topWithin } from './top.ts';

class Block {
  first: ScrollUnit;
  last: ScrollUnit;
  /** The rows of the cursor's line, and those on each side of it. */
  readonly own: number;
  above = 0;
  below = 0;

  constructor(private readonly view: Viewport) {
    this.first = this.last = { line: view.startOf(view.window.cursor.line), fill: 0 };
    this.own = this.heightOf(this.first);
  }

  get rows(): number {
    return this.above + this.own + this.below;
  }

  get fits(): boolean {
    return this.rows <= this.view.window.height;
  }

  get startsText(): boolean {
    return this.first.line <= 1;
  }

  get endsText(): boolean {
    return this.last.fill === 0 && this.view.endOf(this.last.line) >= this.view.lineCount;
  }

  private heightOf(unit: ScrollUnit): number {
    return unit.fill === 0 && scrollsByRows(this.view) ? fullRows(this.view, unit.line) : this.view.heightOf(unit);
  }

  /** Both give the rows that were added. */
  growUp(): number {
    this.first = this.view.above(this.first);
    const rows = this.heightOf(this.first);
    this.above += rows;
    return rows;
  }

  growDown(): number {
    this.last = this.view.below(this.last);
    const rows = this.view.heightOf(this.last);
    this.below += rows;
    return rows;
  }
}

/** With 'smoothscroll': puts exactly `rows` rows above the cursor's line. */
function showRowsAbove(view: Viewport, rows: number): void {
  setTop(view, { line: view.startOf(view.window.cursor.line), fill: 0 });
  scrollRows(view, -rows);
}

/** With 'smoothscroll' both sides get equally many lines, and the highest shows as far as there is room. */
function smoothRowsAbove({ window }: Viewport, block: Block): number {
  let whole = 0;
  while (block.fits && !block.startsText) {
    whole = block.above;
    block.growUp();
    if (!block.endsText) block.growDown();
  }
  return block.fits ? block.above : Math.max(whole, window.height - block.own - block.below);
}

interface Centring {
  /** The rows after the last line count as context, so that the window need not be full. */
  readonly pastEnd?: boolean;
  /** The side that gets an odd row. */
  readonly favours?: 'above' | 'below';
}

export function alignMiddle(view: Viewport, { pastEnd = false, favours = 'below' }: Centring = {}): void {
  const { height } = view.window;
  const block = new Block(view);
  if (scrollsByRows(view))
    return showRowsAbove(view, pastEnd ? Math.max(0, height - block.own) >> 1 : smoothRowsAbove(view, block));
  let top = block.first;
  let blankRows = 0;
  while (!block.startsText && block.rows + (pastEnd ? blankRows : 0) <= height) {
    top = block.first;
    const lead = block.above - block.below - blankRows;
    if (lead < 0 || (lead === 0 && favours === 'above')) block.growUp();
    else if (block.endsText) blankRows++;
    else block.growDown();
  }
  setTop(view, block.rows + (pastEnd ? blankRows : 0) <= height ? block.first : top);
}

/**
 * The top that gives the cursor's line 'scrolloff' rows of context, or more until `leastRows` have come into view.
 * Undefined when that and as much context below are too much for the window.
 */
function topWithContext(view: Viewport, leastRows: number): ScrollUnit | undefined {
  const { window, lineCount } = view;
  const { scrolloff } = window.options;
  let first = view.startOf(window.cursor.line);
  let next = view.endOf(first) + 1;
  let context = fillerAbove(window, first);
  let rows = view.rowsOf(first) + context;
  let gained = first < window.topLine ? rows : 0;
  while (first > 1) {
    const line = view.startOf(first - 1);
    if (line < window.topLine) gained += view.rowsOf(line);
    if (context >= scrolloff && (line >= window.topLine || gained > leastRows)) break;
    context += view.rowsOf(line);
    rows += view.rowsOf(line) + (context <= scrolloff && next < lineCount ? view.shownRowsOf(next) : 0);
    if (rows > window.height) return undefined;
    [first, next] = [line, view.endOf(next) + 1];
  }
  return { line: first, fill: Math.max(0, fillerAbove(window, first) - Math.max(0, context - scrolloff)) };
}

/** `zt` */
export function alignTop(view: Viewport): void {
  const top = topWithContext(view, 0);
  if (top) setTop(view, top);
  else alignMiddle(view);
}

/** Scrolls back until the cursor's line and its context show, by `leastRows` or more. */
export function revealAbove(view: Viewport, leastRows: number): void {
  const top = topWithContext(view, leastRows);
  if (!top) alignMiddle(view);
  else if (top.line <= view.window.topLine) setTop(view, top);
}

/** The cursor's line over 'scrolloff' rows of context, and more until `leastRows` of the block are under the window. */
function blockForBottom(view: Viewport, bottom: Bottom, leastRows: number): { block: Block; hidden: number } {
  const block = new Block(view);
  const { scrolloff } = view.window.options;
  const hiddenPart = ({ line, fill }: ScrollUnit, rows: number): number => {
    if (line !== bottom.line) return line > bottom.line ? rows : 0;
    if (fill === 0) return rows - bottom.emptyRows;
    return fill > fillerAbove(view.window, line) - bottom.fillerRows ? 0 : rows;
  };
  let hidden = hiddenPart(block.first, block.own);
  while (!block.startsText && block.fits) {
    const isEnough = block.endsText || (block.below >= scrolloff && (hidden <= 0 || hidden >= leastRows));
    if (isEnough && block.first.line <= bottom.line && hiddenPart(view.above(block.first), 1) <= 0) break;
    const rowsAbove = block.growUp();
    if (block.fits) hidden += hiddenPart(block.first, rowsAbove);
    if (block.endsText || !block.fits) continue;
    const isWanted = block.below < scrolloff || hidden < leastRows;
    const rowsBelow = block.growDown();
    if (isWanted && block.fits) hidden += hiddenPart(block.last, rowsBelow);
  }
  return { block, hidden };
}

/** How many units must leave at the top to free `rows` rows; Infinity when all that show are too few. */
function unitsToFree(view: Viewport, bottom: Bottom, rows: number): number {
  let units = 0;
  for (let unit = view.top, freed = 0; freed < rows; unit = view.below(unit), units++) {
    if (unit.line > bottom.line) return Infinity;
    freed += view.heightOf(unit);
  }
  return units;
}

/** The rows of the top line that are under the window. */
const overhang = (view: Viewport): number =>
  Math.max(0, fullRows(view, view.window.topLine) - view.skippedRows - view.window.height);

/** An odd row goes above the cursor, if that gives it all its context there. */
function centreFromBelow(view: Viewport): void {
  const { cursor, options } = view.window;
  alignMiddle(view, { favours: 'above' });
  if (view.window.topLine > 1 && view.rowOfLine(cursor.line) < options.scrolloff) alignMiddle(view);
}

/** Scrolls on until the cursor's line and its context show, by `leastRows` or more. */
export function revealBelow(view: Viewport, bottom: Bottom, leastRows: number): void {
  const { block, hidden } = blockForBottom(view, bottom, leastRows);
  if (hidden <= 0) return;
  const units = block.fits ? unitsToFree(view, bottom, hidden) : block.rows;
  if (units >= view.window.height && units > leastRows) centreFromBelow(view);
  else if (scrollsByRows(view)) scrollRows(view, hidden + overhang(view));
  else scrollUnits(view, units);
  if (view.window.topLine > view.window.cursor.line) showRowsAbove(view, 0);
}

/** `zb` */
export function alignBottom(view: Viewport): void {
  const line = view.startOf(view.window.cursor.line);
  const room = view.window.height - fullRows(view, line) - fillerAbove(view.window, view.endOf(line) + 1);
  if (scrollsByRows(view)) showRowsAbove(view, room);
  else setTop(view, topWithin(view, line, room));
  revealBelow(view, view.bottom(), 0);
}
