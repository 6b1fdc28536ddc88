// The brands are optional, so literals and arithmetic need no cast; they still stop one being passed as another.

/** A line's number, from 1. */
export type Line = number & { readonly unit?: 'line' };

/** The bytes before a place in its line. */
export type ByteColumn = number & { readonly unit?: 'byte' };

/** The screen cells before a place in its line: Vim's virtual column, from 0. */
export type CellColumn = number & { readonly unit?: 'cell' };

/** A place in a buffer. */
export interface Position {
  readonly line: Line;
  readonly col: ByteColumn;
  /** Cells past the start of the char at `col`; only 'virtualedit' makes it more than 0. */
  readonly offset?: number;
}

/** Lines `first` to `last`, both included. */
export interface LineRange {
  readonly first: Line;
  readonly last: Line;
}

/** A column past the end of any line: Vim's `v:maxcol`. */
export const MAX_COL = 2147483647;

export const comparePositions = (a: Position, b: Position): number =>
  a.line - b.line || a.col - b.col || (a.offset ?? 0) - (b.offset ?? 0);

export const isBefore = (a: Position, b: Position): boolean => comparePositions(a, b) < 0;

export const samePosition = (a: Position, b: Position): boolean => comparePositions(a, b) === 0;

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
