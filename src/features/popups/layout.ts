// The size and the place of a popup.
import { lineWidth } from '../../editor/columns.ts';
import { clampCursor } from '../../editor/cursor.ts';
import { gutterWidth } from '../../editor/layout/gutter.ts';
import { Viewport } from '../../editor/layout/viewport.ts';
import { screenPosition } from '../../ex/display/view-functions.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { keepCursorInView } from '../../screen/scrolling/by-lines.ts';
import { clamp } from '../../text/position.ts';
import { textWidth } from '../../text/width.ts';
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

function chooseRows(popup: Popup, wanted: number, textRows: number): { row: number; height: number } {
  const { lines } = popup.window.editor.options;
  const [top, , bottom] = popup.margins;
  const fitting = popup.pos.startsWith('top') && wanted > 0 ? Math.min(textRows, lines - wanted + 1) : textRows;
  const whole = fitting + top + bottom;
  const inverts = popup.numbers.posinvert !== 0;
  let [row, end] = [wanted - 1, lines];
  if (wanted === 0) row = Math.max(0, (lines - whole) >> 1);
  else if (popup.pos.startsWith('bot')) {
    if (whole > wanted && wanted * 2 < lines && inverts) row = Math.max(wanted, 0) + 1;
    else [row, end] = [Math.max(0, wanted - whole), Math.min(wanted, lines)];
  } else if (wanted + whole - 1 > lines && wanted * 2 > lines && inverts) {
    [row, end] = [Math.max(0, wanted - 2 - whole), Math.min(wanted - 2, lines)];
  }
  row = clamp(row, 0, lines - 1);
  return { row, height: Math.max(0, Math.min(textRows, end - row - top - bottom)) };
}

function chooseFirstLine(popup: Popup): void {
  const { window, numbers } = popup;
  const { lineCount, changedTick } = window.buffer;
  const wanted = popup.scrolledAtTick === changedTick ? 0 : numbers.firstline;
  const fromEnd = lineCount + wanted + 2 - (numbers.maxheight || lineCount);
  window.topLine = clamp(wanted > 0 ? wanted : wanted < 0 ? fromEnd : window.topLine, 1, lineCount);
  if (popup.box === undefined && window.cursor.line < window.topLine) window.moveTo({ line: window.topLine, col: 0 });
  popup.scrolledAtTick = changedTick;
}

/** A highlighted line stays in sight. Otherwise the cursor follows, so that `win_execute()` does not scroll back. */
function joinCursorAndView({ window, numbers }: Popup): void {
  if (numbers.cursorline !== 0) return scrollToCursor(window);
  keepCursorInView(new Viewport(window));
  clampCursor(window);
}

/** Sets the popup's `box`, and the place and size of its window. */
export function layOut(popup: Popup): void {
  const { window, numbers, pos } = popup;
  const { options, widthRules } = window.editor;
  const wanted = wantedPlace(popup);
  if (!wanted) return void (popup.box = undefined);
  const [top, right, bottom, left] = popup.margins;
  const startsLeft = wanted.col !== 0 && pos.endsWith('left');
  const start = startsLeft ? clamp(wanted.col - 1, 0, Math.max(0, options.columns - 1 - left - right)) : 0;
  const mayShift = !window.options.wrap && numbers.fixed === 0;
  const space = options.columns - left - (mayShift ? 0 : start);
  const room = Math.min(space, numbers.maxwidth || Infinity);
  chooseFirstLine(popup);
  const text = measureText(popup, room, Math.min(numbers.maxheight || Infinity, options.lines));
  const textRows = Math.min(Math.max(text.rows, numbers.minheight), numbers.maxheight || Infinity);
  const { row, height } = chooseRows(popup, wanted.line, textRows);
  const isPartial =
    window.topLine > 1 || text.isCut || (height < text.rows && row + top + height + bottom < options.lines);
  const hasScrollbar = numbers.scrollbar !== 0 && isPartial && window.buffer.options.buftype !== 'terminal';
  const around = left + right + Number(hasScrollbar);
  const titleWidth = popup.title === '' ? 0 : textWidth(popup.title, widthRules) + 2 - around;
  const isTight = hasScrollbar && text.width >= space;
  const width = Math.min(Math.max(Math.min(text.width, room) - Number(isTight), numbers.minwidth, titleWidth), space);
  const whole = width + around;
  const atRight = wanted.col >= whole ? wanted.col - whole : 0;
  const column = wanted.col === 0 ? (options.columns - whole) >> 1 : startsLeft ? start : atRight;
  const staysPut = !window.options.wrap && !mayShift;
  const box = { row, column: Math.max(0, staysPut ? column : Math.min(column, options.columns - whole)) };
  popup.box = { ...box, height: height + top + bottom, width: whole, hasScrollbar };
  if (height !== window.height) window.options.scroll = Math.max(1, height >> 1);
  Object.assign(window, { row: row + top, column: box.column + left, height, width });
  joinCursorAndView(popup);
}
