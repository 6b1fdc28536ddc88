// Places that stay with the text. Whoever keeps one says by a rule how it follows, and the moving is done here alone.
import { type Change, mapLine, movesLines } from './change.ts';
import type { EditList, Side } from './edit-list.ts';
import type { OnDelete } from './line-moves.ts';
import type { Line, Position } from './position.ts';

export interface AnchorRule {
  /** With 'splits', as for a mark, it stays with its char when lines are joined or split, but not when they are typed in. */
  readonly follows: 'lines' | 'splits' | 'columns';
  /** For 'columns'; 'after' if not given. */
  readonly side?: Side;
  readonly onDelete: OnDelete;
}

/** The rule of most marks. */
export const LIKE_A_MARK: AnchorRule = { follows: 'splits', onDelete: 'clamp' };

/** Gives the places after one change. */
export class Mover {
  constructor(readonly change: Change) {}

  line(line: Line, onDelete: 'drop'): Line | undefined;
  line(line: Line, onDelete: Exclude<OnDelete, 'drop'>): Line;
  line(line: Line, onDelete: OnDelete): Line | undefined {
    return mapLine(this.change, line, onDelete);
  }

  /** The same object when it stays. A moved one keeps its other fields. */
  position(at: Position, { follows, side = 'after', onDelete }: AnchorRule): Position | undefined {
    const { change } = this;
    if (at.line < change.first) return at;
    const { edits } = change;
    if (edits && follows !== 'lines' && at.line < change.first + change.removed.lineCount) {
      const moved = follows === 'columns' ? byColumns(edits, at, side, onDelete) : this.bySplits(edits, at);
      if (moved) return { ...at, ...moved };
      if (follows === 'columns') return undefined;
    }
    const line = mapLine(change, at.line, onDelete);
    if (line === undefined) return undefined;
    if (line === at.line) return at;
    // Spreading is slow, and few positions hold more than a line and a column.
    return at.offset || 'shape' in at ? { ...at, line } : { line, col: at.col };
  }

  /** For a rule that drops nothing. */
  keep(at: Position, rule: AnchorRule = LIKE_A_MARK): Position {
    // Most of a change list lies above a bulk command's next change, so this test saves most calls.
    return at.line < this.change.first ? at : (this.position(at, rule) ?? at);
  }

  /** Undefined unless a line break came or went before the position, in its line. */
  private bySplits(edits: EditList, at: Position): Position | undefined {
    if ((this.change.moves?.style ?? 'splits') !== 'splits') return undefined;
    for (let index = edits.lastBefore({ line: at.line, col: at.col + 1 }); index >= 0; index--) {
      const [start, { from, to, newEnd }] = [edits.newStart(index), edits.at(index)];
      if (to.line > at.line) continue;
      if (to.line < at.line) break;
      if (from.line === at.line && (newEnd.line === start.line || at.col < to.col)) continue;
      // One in a comment leader that formatting writes anew goes to the text after it.
      if (newEnd.line > start.line && at.col < to.col) return newEnd;
      // One in the blanks that a join drops keeps its distance from the text, as far as there is room.
      const { line, col } = edits.carry(index, at);
      return { line, col: col <= 0 && col < at.col ? 0 : Math.max(col, line === start.line ? start.col : 0) };
    }
    return undefined;
  }
}

function byColumns(edits: EditList, at: Position, side: Side, onDelete: OnDelete): Position | undefined {
  const moved = edits.map(at, side);
  if (moved || onDelete === 'drop') return moved;
  return edits.newStart(edits.lastBefore({ line: at.line, col: at.col + (side === 'after' ? 1 : 0) }));
}

export interface Anchor {
  /** Undefined once it is dropped. */
  readonly position: Position | undefined;
  /** Ends the following. */
  release(): void;
}

/** Keeps many anchors in a form of its own, such as a `LineTable`. */
export interface AnchorHolder {
  /** It is told of changes within a line too, and makes their edits exact. */
  readonly followsColumns: boolean;
  follow(mover: Mover): void;
}

/** The anchors of one text. They move before any listener hears of a change. */
export class Anchors {
  private holders: readonly AnchorHolder[] = [];
  followsColumns = false;

  /** `onMove` is for places that belong to the editor or a window, and so may lie in any text. */
  constructor(private readonly onMove: (mover: Mover) => void) {}

  add(at: Position, rule: AnchorRule): Anchor {
    const anchor: { position: Position | undefined; release: () => void } = {
      position: at,
      release: this.hold({
        followsColumns: rule.follows === 'columns',
        follow: (mover) => (anchor.position &&= mover.position(anchor.position, rule)),
      }),
    };
    return anchor;
  }

  /** Gives a function that ends the following. */
  hold(holder: AnchorHolder): () => void {
    this.setHolders([...this.holders, holder]);
    return () => this.setHolders(this.holders.filter((other) => other !== holder));
  }

  follow(change: Change): void {
    const isAcrossLines = movesLines(change) || (change.edits !== undefined && change.removed.lineCount > 1);
    if (!isAcrossLines && !this.followsColumns) return;
    const mover = new Mover(change);
    for (const holder of this.holders) if (isAcrossLines || holder.followsColumns) holder.follow(mover);
    if (isAcrossLines) this.onMove(mover);
  }

  private setHolders(holders: readonly AnchorHolder[]): void {
    this.holders = holders;
    this.followsColumns = holders.some((holder) => holder.followsColumns);
  }
}
