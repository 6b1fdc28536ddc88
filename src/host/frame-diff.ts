// Works out the least that must be sent to turn the last frame into the next.
import { DEFAULT_COLOR, type Frame, moveCells, PLAIN, type Style } from '../platform/frame.ts';
import type { ScreenSize } from '../platform/host.ts';
import type { Bytes } from '../base/bytes.ts';
import { looksSame, PLAIN_STYLE, sgrOf } from './sgr.ts';

/** Cells in a row, with the codes for their styles. */
interface Stroke {
  readonly row: number;
  readonly column: number;
  readonly text: Bytes;
  /** The rest of the row is blank. */
  readonly clearsRest: boolean;
}

/** Rows `top` to `bottom` move up by `count`, or down if that is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly count: number;
}

/** In the order in which it is done. The style is plain before and after. */
export interface ScreenUpdate {
  readonly clears: boolean;
  readonly scroll: Scroll | undefined;
  readonly strokes: readonly Stroke[];
  readonly cursorRow: number;
  readonly cursorColumn: number;
}

/** Sending this many unchanged cells is no dearer than moving the cursor past them. */
const MAX_GAP = 8;
/** A scroll must save more rows than this. */
const MIN_GAIN = 2;

const isErased = (char: Bytes, style: Style): boolean =>
  char === ' ' && style.background === DEFAULT_COLOR && style.attributes === 0;

/** The part of a frame that fits: 'lines' and 'columns' may be more than the terminal has. */
export function cropped(frame: Frame, size: ScreenSize): Frame {
  const [rows, columns] = [Math.min(frame.rows, size.rows), Math.min(frame.columns, size.columns)];
  if (rows === frame.rows && columns === frame.columns) return frame;
  const cells = Array.from(
    { length: rows * columns },
    (_, index) => Math.floor(index / columns) * frame.columns + (index % columns),
  );
  const isCut = (cell: number): boolean => cell % frame.columns === columns - 1 && frame.chars[cell + 1] === '';
  return {
    rows,
    columns,
    chars: cells.map((cell) => (isCut(cell) ? ' ' : frame.chars[cell])),
    styles: cells.map((cell) => frame.styles[cell]),
    cursorRow: Math.min(frame.cursorRow, rows - 1),
    cursorColumn: Math.min(frame.cursorColumn, columns - 1),
  };
}

const cursorTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`;

/** A typed char and the ruler. */
export const FEW_STROKES = 2;

/** For a painting of few strokes and nothing else, which takes only codes that all terminals share. */
export function plainCodesOf({ clears, scroll, strokes, cursorRow, cursorColumn }: ScreenUpdate): Bytes | undefined {
  if (clears || scroll || strokes.length > FEW_STROKES) return undefined;
  let codes = '';
  for (const { row, column, text, clearsRest } of strokes)
    codes += cursorTo(row, column) + text + (clearsRest ? '\x1b[K' : '');
  return (codes && codes + PLAIN_STYLE) + cursorTo(cursorRow, cursorColumn);
}

/** Knows what the terminal shows. */
export class FrameDiff {
  private chars: Bytes[] = [];
  private styles: Style[] = [];
  private columns = 0;
  private cursor = -1;
  private pen = PLAIN;
  private readonly codes = new WeakMap<Style, string>();

  constructor(private readonly fancyUnderlines: boolean) {}

  forget(): void {
    this.columns = 0;
  }

  /** Undefined when nothing has changed. */
  update(frame: Frame): ScreenUpdate | undefined {
    const { rows, columns, cursorRow, cursorColumn } = frame;
    const clears = columns !== this.columns || rows * columns !== this.chars.length;
    if (clears) this.reset(frame);
    let changed = this.changedRows(frame);
    const scroll = clears ? undefined : this.findScroll(frame, changed);
    if (scroll) changed = this.scroll(scroll).changedRows(frame);
    const cursor = cursorRow * columns + cursorColumn;
    if (!clears && !scroll && changed.length === 0 && cursor === this.cursor) return undefined;
    this.cursor = cursor;
    this.pen = PLAIN;
    return { clears, scroll, strokes: changed.flatMap((row) => this.paintRow(frame, row)), cursorRow, cursorColumn };
  }

  private reset({ rows, columns }: Frame): void {
    this.columns = columns;
    this.chars = new Array<Bytes>(rows * columns).fill(' ');
    this.styles = new Array<Style>(rows * columns).fill(PLAIN);
  }

  private isShown(frame: Frame, cell: number, shownCell = cell): boolean {
    const char = frame.chars[cell];
    if (char !== this.chars[shownCell]) return false;
    const [style, shown] = [frame.styles[cell], this.styles[shownCell]];
    return looksSame(style, shown) || (isErased(char, style) && isErased(char, shown));
  }

  private isRowShown(frame: Frame, row: number, shownRow: number): boolean {
    const { columns, chars, styles } = this;
    const shift = (shownRow - row) * columns;
    for (let cell = row * columns, end = cell + columns; cell < end; cell++) {
      if (frame.chars[cell] !== chars[cell + shift]) return false;
      if (frame.styles[cell] !== styles[cell + shift] && !this.isShown(frame, cell, cell + shift)) return false;
    }
    return true;
  }

  private changedRows(frame: Frame): number[] {
    const rows: number[] = [];
    for (let row = 0; row < frame.rows; row++) if (!this.isRowShown(frame, row, row)) rows.push(row);
    return rows;
  }

  /** The shortest scroll that puts most of the changed rows right. */
  private findScroll(frame: Frame, changed: readonly number[]): Scroll | undefined {
    const [first, last] = [changed[0], changed[changed.length - 1]];
    for (let distance = 1; distance < changed.length - MIN_GAIN; distance++) {
      for (const count of [distance, -distance]) {
        const moved = changed.filter(
          (row) => row + count >= first && row + count <= last && this.isRowShown(frame, row, row + count),
        );
        if (moved.length <= Math.max(MIN_GAIN, changed.length / 3)) continue;
        return { top: moved[0] + Math.min(count, 0), bottom: moved[moved.length - 1] + Math.max(count, 0), count };
      }
    }
    return undefined;
  }

  private scroll({ top, bottom, count }: Scroll): this {
    const [start, end, shift] = [top * this.columns, (bottom + 1) * this.columns, count * this.columns];
    const move = <Cell>(cells: Cell[], blank: Cell): void => {
      moveCells(cells, start + Math.max(shift, 0), start - Math.min(shift, 0), end - start - Math.abs(shift));
      if (shift > 0) cells.fill(blank, end - shift, end);
      else cells.fill(blank, start, start - shift);
    };
    move(this.chars, ' ');
    move(this.styles, PLAIN);
    return this;
  }

  private paintRow(frame: Frame, row: number): Stroke[] {
    const [start, end] = [row * this.columns, (row + 1) * this.columns];
    let inkEnd = end;
    while (inkEnd > start && isErased(frame.chars[inkEnd - 1], frame.styles[inkEnd - 1])) inkEnd--;
    const strokes: Stroke[] = [];
    for (let cell = start; cell < end;) {
      if (this.isShown(frame, cell)) {
        cell++;
        continue;
      }
      const from = cell > start && frame.chars[cell] === '' ? cell - 1 : cell;
      const to = Math.max(from, Math.min(this.endOfStroke(frame, cell, end), inkEnd));
      const clearsRest = to >= inkEnd && this.endOfChanges(frame, to, end) > to;
      strokes.push({ row, column: from - start, text: this.spell(frame, from, to, clearsRest), clearsRest });
      cell = clearsRest ? end : to;
    }
    for (let cell = start; cell < end; cell++) this.chars[cell] = frame.chars[cell];
    for (let cell = start; cell < end; cell++) this.styles[cell] = frame.styles[cell];
    return strokes;
  }

  /** Terminals disagree on the width of emoji and of composed chars, so a stroke ends after one. */
  private endOfStroke(frame: Frame, from: number, end: number): number {
    let last = from;
    for (let cell = from; cell < end && cell - last <= MAX_GAP; cell++) {
      if (!this.isShown(frame, cell)) last = cell;
      if (frame.chars[cell].length > 3) break;
    }
    return last + (last + 1 < end && frame.chars[last + 1] === '' ? 2 : 1);
  }

  private endOfChanges(frame: Frame, from: number, end: number): number {
    let cell = end;
    while (cell > from && this.isShown(frame, cell - 1)) cell--;
    return cell;
  }

  private spell({ chars, styles }: Frame, from: number, to: number, endsPlain: boolean): Bytes {
    let text = '';
    for (let cell = from; cell < to; cell++) text += chars[cell] && this.switchTo(styles[cell]) + chars[cell];
    return endsPlain ? text + this.switchTo(PLAIN) : text;
  }

  private switchTo(style: Style): string {
    if (looksSame(style, this.pen)) return '';
    this.pen = style;
    let code = this.codes.get(style);
    if (code === undefined) this.codes.set(style, (code = sgrOf(style, this.fancyUnderlines)));
    return code;
  }
}
