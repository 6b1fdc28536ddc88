// The size and the place of a popup.
import { lineWidth } from '../../layout/columns.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { gutterWidth } from '../../layout/gutter.ts';
import { Viewport } from '../../layout/viewport.ts';
import { screenPosition } from '../../builtins/display/view-functions.ts';

import { keepCursorInView } from '../../screen/scrolling/margins.ts';
import { clamp } from '../../text/position.ts';
import { textWidth } from '../../base/width.ts';
import { locateProperty } from '../text-properties/index.ts';
import type { Popup } from './popup.ts';

/** Counts from 1, and 0 centres. */
interface Wanted {
  readonly line: number;
  readonly col: number;
}

/** A popup sits at the corner of its text property that is opposite to its own. Undefined when that does not show. */
function wantedPlace({ anchor, numbers, pos }: Popup): Wanted | undefined {
  if (!anchor) return pos === 'center' ? { line: 0, col: 0 } : numbers;
  const { window, type, id } = anchor;
  const found = locateProperty(window.buffer, type, id, window.topLine, new Viewport(window).bottom().line);
  const isLeft = pos.endsWith('left');
  const place =
    found &&
    screenPosition(window, { line: found.line, col: found.col + (isLeft ? Math.max(found.length - 1, 0) : 0) });
  if (!place || place.row === 0) return undefined;
  const line = place.row + numbers.line + (pos.startsWith('top') ? 1 : -1);
  return { line: line || -1, col: (isLeft ? place.endcol + 1 : place.col - 1) + numbers.col || -1 };
}

/** The width and the rows that the text needs, given `room` columns, as far as `maxRows` rows reach. */
function measureText(
  { window }: Popup,
  room: number,
  maxRows: number,
): { width: number; rows: number; isCut: boolean } {
  const gutter = gutterWidth(window);
  const { wrap } = window.options;
  let [width, rows, line] = [1, 0, window.topLine];
  window.width = Math.max(room, 1);
  const view = new Viewport(window);
  for (; line <= view.lineCount && rows < maxRows; line = view.endOf(line) + 1) {
    const needed = view.rowsOf(line, maxRows + 1);
    width = Math.max(width, wrap && needed > 1 ? room : gutter + lineWidth(window, line));
    rows += needed;
  }
  return { width, rows, isCut: line <= view.lineCount };
}

interface Rows {
  readonly row: number;
  /** Of the text alone. */
  readonly height: number;
  /** The screen's end leaves no room for all the text within the border and padding. */
  readonly isSqueezed?: boolean;
}

/** For a popup whose last row is to be the screen line `last`. */
function rowsEndingAt(last: number, textRows: number, margins: number): Rows {
  const row = Math.max(0, last - textRows - margins);
  return { row, height: Math.max(0, last - row - margins) };
}

/** One that does not fit goes to the other side of `wanted` if there is more room, unless "posinvert" forbids it. */
function chooseRows(popup: Popup, wanted: number, textRows: number): Rows {
  const { lines } = popup.window.editor.options;
  const margins = popup.margins[0] + popup.margins[2];
  const inverts = popup.numbers.posinvert !== 0;
  const startingAt = (row: number): Rows => {
    const height = Math.min(textRows, lines - row);
    const room = Math.max(0, lines - row - margins);
    return { row, height: Math.min(height, room), isSqueezed: height > room };
  };
  if (wanted === 0) return { row: Math.max(0, (lines - textRows - margins) >> 1), height: Math.min(textRows, lines) };
  if (popup.pos.startsWith('bot')) {
    const goesBelow = textRows + margins > wanted && wanted * 2 < lines && inverts;
    return goesBelow ? startingAt(Math.max(wanted, 0) + 1) : rowsEndingAt(Math.min(wanted, lines), textRows, margins);
  }
  const below = startingAt(clamp(wanted - 1, 0, lines - 1));
  const goesAbove = (below.isSqueezed || below.height < textRows) && wanted * 2 > lines && inverts;
  return goesAbove ? rowsEndingAt(Math.min(wanted - 2, lines), textRows, margins) : below;
}

function chooseFirstLine(popup: Popup): void {
  const { window, numbers } = popup;
  const { lineCount, changedTick } = window.buffer;
  const wanted = popup.scrolledAtTick === changedTick ? 0 : numbers.firstline;
  const fromEnd = lineCount + wanted + 2 - (numbers.maxheight || window.editor.options.lines);
  window.topLine = clamp(wanted > 0 ? wanted : wanted < 0 ? fromEnd : window.topLine, 1, lineCount);
  if (popup.box === undefined && window.cursor.line < window.topLine) window.moveTo({ line: window.topLine, col: 0 });
  popup.scrolledAtTick = changedTick;
}

/** A highlighted line stays in sight. Otherwise the cursor follows, so that `win_execute()` does not scroll back. */
function joinCursorAndView({ window, numbers }: Popup): void {
  const view = new Viewport(window);
  if (numbers.cursorline === 0) {
    keepCursorInView(view);
    return clampCursor(window);
  }
  const { line } = window.cursor;
  window.topLine = clamp(window.topLine, line - Math.max(window.height - 1, 0), line);
  while (window.topLine < line && view.bottom().line <= line) window.topLine = view.endOf(window.topLine) + 1;
}

/** The column at which a popup that is placed by its left side starts, if nothing shifts it. */
function startColumn({ pos, margins: [, right, , left], window }: Popup, wanted: number): number | undefined {
  if (wanted === 0 || !pos.endsWith('left')) return undefined;
  return clamp(wanted - 1, 0, Math.max(0, window.editor.options.columns - 1 - left - right));
}

/** A popup moves left to show its text, unless it is "fixed". */
const mayShift = ({ numbers }: Popup): boolean => numbers.fixed === 0;

function chooseColumn(popup: Popup, wanted: number, width: number): number {
  const { editor, options } = popup.window;
  const spare = editor.options.columns - width;
  const column = wanted === 0 ? spare >> 1 : (startColumn(popup, wanted) ?? wanted - width);
  const staysPut = !options.wrap && !mayShift(popup);
  return Math.max(0, staysPut ? column : Math.min(column, spare));
}

/** Sets the popup's `box`, and the place and size of its window. */
export function layOut(popup: Popup): void {
  const { window, numbers, title } = popup;
  const { options, widthRules } = window.editor;
  const wanted = wantedPlace(popup);
  if (!wanted) return void (popup.box = undefined);
  const [top, right, bottom, left] = popup.margins;
  const maxHeight = numbers.maxheight || Infinity;
  const space = options.columns - left - (mayShift(popup) ? 0 : (startColumn(popup, wanted.col) ?? 0));
  const room = Math.min(space, numbers.maxwidth || Infinity);
  chooseFirstLine(popup);

  const text = measureText(popup, room, Math.min(maxHeight, options.lines));
  const textRows = Math.min(Math.max(text.rows, numbers.minheight), maxHeight);
  const { row, height, isSqueezed } = chooseRows(popup, wanted.line, textRows);
  const isPartial = window.topLine > 1 || text.isCut || isSqueezed === true;
  const hasScrollbar = numbers.scrollbar !== 0 && isPartial && !popup.hasTerminal;

  const around = left + right + Number(hasScrollbar);
  const titleWidth = title === '' ? 0 : textWidth(title, widthRules) + 2 - around;
  const isTight = hasScrollbar && text.width >= space;
  const needed = Math.max(Math.min(text.width, room) - Number(isTight), Math.min(numbers.minwidth, room), titleWidth);
  const width = Math.min(needed, space);
  const column = chooseColumn(popup, wanted.col, width + around);

  popup.box = { row, column, height: height + top + bottom, width: width + around, hasScrollbar };
  if (height !== window.height) window.options.scroll = Math.max(1, height >> 1);
  Object.assign(window, { row: row + top, column: column + left, height, width });
  joinCursorAndView(popup);
}
