// The atoms that match at a place in the buffer: `\%23l`, `\%<'m`, `\%#`, `\%V`.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { comparePositions, MAX_COL, type Position } from '../text/position.ts';
import type { PatternReader } from './reader.ts';
import type { PlaceAtom } from './tree.ts';

/** What a running pattern asks of the editor. */
export interface MatchContext {
  cursor(): Position;
  /** Undefined unless the mark is set, and in this buffer. */
  mark(name: string): Position | undefined;
  isSelected(position: Position): boolean;
  /** The cells before byte `col` of a line. */
  vcol(line: Bytes, col: number): number;
  cursorVcol(): number;
  /** Throws after CTRL-C. */
  poll(): void;
}

const UNITS = { l: 'line', c: 'column', v: 'vcol' } as const;

/** Reads what follows `\%`. */
export function parsePlace(reader: PatternReader): PlaceAtom {
  if (reader.take(/#=[012]/y)) fail(E.engineAtomNotAtStart(reader.source[reader.at - 1]));
  if (reader.take(/#/y)) return { what: 'cursor' };
  if (reader.take(/V/y)) return { what: 'visual' };
  const [, side, dot, digits] = reader.take(/(?:\\?([<>]))?(\.?)(\d*)/y) ?? [];
  const order = side === '<' ? -1 : side === '>' ? 1 : 0;
  if (dot && digits) fail(E.noNumberAfterDot(digits[0]));
  const unit = reader.takeChar();
  if (unit === "'" && !Number(digits)) return { what: 'mark', order, name: reader.takeChar() };
  if (unit !== 'l' && unit !== 'c' && unit !== 'v') fail(E.unknownPercentOperator(unit));
  if (!dot && !digits) fail(E.nfaRegexpMissingValue(unit));
  if (Number(digits) >= MAX_COL) fail(E.placeTooLarge);
  return { what: UNITS[unit], order, value: dot ? 'cursor' : Number(digits) };
}

/** `text` is the line of `here`. In a String, the line number is 0 and only columns can match. */
export function isAtPlace(place: PlaceAtom, here: Position, text: Bytes, around: MatchContext): boolean {
  if (here.line === 0 && place.what !== 'column' && place.what !== 'vcol') return false;
  switch (place.what) {
    case 'cursor':
      return here.line === around.cursor().line && here.col === around.cursor().col;
    case 'visual':
      return around.isSelected(here);
    case 'mark': {
      const mark = around.mark(place.name);
      const col = mark?.col === MAX_COL ? text.length : (mark?.col ?? 0);
      return mark !== undefined && Math.sign(comparePositions(here, { line: mark.line, col })) === place.order;
    }
    case 'line':
      return Math.sign(here.line - (place.value === 'cursor' ? around.cursor().line : place.value)) === place.order;
    case 'column':
      return Math.sign(here.col - (place.value === 'cursor' ? around.cursor().col : place.value - 1)) === place.order;
    case 'vcol': {
      const wanted = place.value === 'cursor' ? around.cursorVcol() : place.value - 1;
      // So many bytes cannot fit in so few cells, which saves measuring a long line.
      if (place.order <= 0 && here.col > (wanted + 1) * 32) return false;
      return Math.sign(around.vcol(text, here.col) - wanted) === place.order;
    }
  }
}
