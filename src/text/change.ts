import type { Lines } from './lines.ts';

/** Where in a line a change happened, when it only replaced some bytes of one line. */
export interface Span {
  readonly col: number;
  readonly removed: number;
  readonly inserted: number;
}

/** Says where a line of the replaced range went, or undefined when it was deleted. */
export type LineMap = (line: number) => number | undefined;

/** One edit: the lines `removed`, from `first` on, gave way to `inserted`. Undo, marks and redraw all follow from it. */
export interface Change {
  readonly first: number;
  readonly removed: Lines;
  readonly inserted: Lines;
  readonly span: Span | undefined;
  /** Without one, replaced lines keep their numbers as far as `inserted` reaches, and the rest count as deleted. */
  readonly lineMap: LineMap | undefined;
}

export const addedLines = (change: Change): number => change.inserted.lineCount - change.removed.lineCount;

/** False when every line keeps its number, so that nothing attached to a line needs to move. */
export const movesLines = (change: Change): boolean => addedLines(change) !== 0 || change.lineMap !== undefined;

/** The number that `line` has after the change, or undefined when it was deleted. */
export function mapLine(change: Change, line: number): number | undefined {
  const index = line - change.first;
  if (index < 0) return line;
  if (index >= change.removed.lineCount) return line + addedLines(change);
  if (change.lineMap) return change.lineMap(line);
  return index < change.inserted.lineCount ? line : undefined;
}

export function invert({ first, removed, inserted, span }: Change): Change {
  const back = span && { col: span.col, removed: span.inserted, inserted: span.removed };
  return { first, removed: inserted, inserted: removed, span: back, lineMap: undefined };
}
