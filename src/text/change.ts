import { EditList, type Side } from './edit-list.ts';
import type { LineMoves, OnDelete } from './line-moves.ts';
import type { Lines } from './lines.ts';
import type { ByteColumn, Line, Position } from './position.ts';

/** The lines `removed`, from `first` on, gave way to `inserted`. Undo, anchors and redraw all follow from it. */
export interface Change {
  readonly first: Line;
  readonly removed: Lines;
  readonly inserted: Lines;
  /** Which bytes of those lines changed. Without it, one edit covers them whole: read it with `editsOf`. */
  readonly edits: EditList | undefined;
  /** Without it, replaced lines keep their numbers as far as `inserted` reaches, and the rest count as deleted. */
  readonly moves: LineMoves | undefined;
}

export const changeOfLines = (first: Line, removed: Lines, inserted: Lines, moves?: LineMoves): Change => ({
  first,
  removed,
  inserted,
  edits: undefined,
  moves,
});

export const addedLines = (change: Change): number => change.inserted.lineCount - change.removed.lineCount;

/** False when every line keeps its number, so that nothing attached to a line needs to move. */
export const movesLines = (change: Change): boolean => (change.moves ? change.moves.length : addedLines(change)) !== 0;

export const editsOf = ({ first, removed, inserted, edits }: Change): EditList =>
  edits ?? EditList.ofLines(first, removed.lineCount, inserted.lineCount);

/** The column of a change that only replaced some bytes of one line; otherwise 0. */
export const firstColumn = ({ edits, moves }: Change): ByteColumn => (moves ? 0 : (edits?.span?.col ?? 0));

/** The place that a position has after the change, or undefined when the char on its `side` is gone. */
export const mapPosition = (change: Change, at: Position, side: Side): Position | undefined =>
  editsOf(change).map(at, side);

/** The number that `line` has after the change. Only anchors and caches ask; all else has an anchor. */
export function mapLine(change: Change, line: Line, onDelete: OnDelete = 'drop'): Line | undefined {
  const { first, removed, inserted, moves } = change;
  if (line < first) return line;
  if (moves) return moves.map(line, onDelete);
  if (line >= first + removed.lineCount) return line + addedLines(change);
  const end = first + inserted.lineCount;
  if (line < end || onDelete === 'stay') return line;
  return onDelete === 'drop' ? undefined : onDelete === 'clamp' ? end : Math.max(1, end - 1);
}

export function invert(change: Change): Change {
  const { first, removed, inserted, edits, moves } = change;
  // The line that an emptied buffer shows is in no step.
  const back = moves?.growth === addedLines(change) ? moves.invert() : undefined;
  return { first, removed: inserted, inserted: removed, edits: edits?.invert(), moves: back };
}
