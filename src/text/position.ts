/** A place in a buffer: `line` counts from 1, `col` counts bytes from 0. */
export interface Position {
  readonly line: number;
  readonly col: number;
  /** Cells past the start of the char at `col`; only 'virtualedit' makes it more than 0. */
  readonly offset?: number;
}

/** Lines `first` to `last`, both included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** A column past the end of any line: Vim's `v:maxcol`. */
export const MAX_COL = 2147483647;

export const comparePositions = (a: Position, b: Position): number =>
  a.line - b.line || a.col - b.col || (a.offset ?? 0) - (b.offset ?? 0);

export const isBefore = (a: Position, b: Position): boolean => comparePositions(a, b) < 0;

export const samePosition = (a: Position, b: Position): boolean => comparePositions(a, b) === 0;

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
