// The text that an operator works on.
import type { Shape } from '../editor/mode.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { ByteColumn, CellColumn, Line, Position } from '../text/position.ts';
import { Walker } from './walker.ts';

/** The screen columns of a block, both included. */
export interface BlockColumns {
  readonly left: CellColumn;
  readonly right: CellColumn;
  /** After `$`: each line is taken to its end. */
  readonly toLineEnd: boolean;
}

export interface Region {
  readonly shape: Shape;
  /** For whole lines the columns still say where the motion began and ended. A block has its corners here. */
  readonly start: Position;
  /** When it is included, this is the last byte of its char. */
  readonly end: Position;
  readonly inclusive: boolean;
  /** Set for a block. */
  readonly block?: BlockColumns;
  /** It was a selection. */
  readonly isVisual?: boolean;
  /** A motion that went nowhere. */
  readonly isEmpty?: boolean;
  /** `v`, `V` or CTRL-V came before the motion. */
  readonly isForced?: boolean;
  /** The motion ended in the first column of the line after `end`. */
  readonly wasEndPulledBack?: boolean;
  /** What is deleted goes to register 1 even from within a line. */
  readonly numbered?: boolean;
  /** Where the cursor was when the operator was typed. */
  readonly origin: Position;
  /** The column that it wanted then. */
  readonly originVcol?: CellColumn;
  /** By 'virtualedit', the offsets of `start` and `end` count. */
  readonly isVirtual?: boolean;
}

export const lineCountOf = ({ start, end }: Region): number => end.line - start.line + 1;

/** Whole lines, as an Ex command takes them. */
export function linesRegion(window: Window, first: Line, last: Line): Region {
  const [start, end] = [first, last].map((line) => ({ line, col: 0 }));
  return { shape: 'line', start, end, inclusive: false, origin: window.cursor };
}

/** Only blanks lie before `col`. */
export const isWithinIndent = (text: Bytes, col: ByteColumn): boolean => skipBlanks(text) >= col;

/** The byte after the region's last one, in its last line. */
export const endOffset = ({ end, inclusive }: Region): number => end.col + (inclusive ? 1 : 0);

/** The first and the last position that an operator on single chars takes. */
export function charExtent({ buffer }: Window, { shape, start, end, inclusive }: Region): [Position, Position] {
  if (shape === 'line') {
    const last = { line: end.line, col: Math.max(0, buffer.line(end.line).length - 1) };
    return [{ line: start.line, col: 0 }, last];
  }
  if (inclusive || shape === 'block') return [start, end];
  const last = new Walker(buffer, end);
  last.backward();
  return [start, last.position];
}
