import { type Change, changeOfLines } from './change.ts';
import { type Lines, PassageBuilder } from './lines.ts';
import { PieceTable } from './piece-table.ts';

const PACK_SIZE = 256;

/** Many changes in a few objects. They lose their edits, which undo has no use for. */
class Pack {
  /** For each change: its first line, and how many lines it removed and inserted. */
  private readonly numbers = new Int32Array(3 * PACK_SIZE);
  /** By index: the few that stand for several, or that anchors are saved under. */
  private readonly whole = new Map<number, Change>();
  private readonly removed: Lines;
  private readonly inserted: Lines;

  constructor(changes: readonly Change[]) {
    const { numbers } = this;
    const allRemoved = new PassageBuilder();
    const allInserted = new PassageBuilder();
    let at = 0;
    for (const change of changes) {
      const { first, removed, inserted, moves } = change;
      if (removed.hasAnchors || (moves && (moves.untouched > 0 || moves.length > 1))) {
        this.whole.set(at / 3, change);
        at += 3;
        continue;
      }
      numbers[at++] = first;
      numbers[at++] = removed.lineCount;
      numbers[at++] = inserted.lineCount;
      allRemoved.addPassage(removed);
      allInserted.addPassage(inserted);
    }
    this.removed = allRemoved.finish();
    this.inserted = allInserted.finish();
  }

  unpack(): Change[] {
    const { numbers } = this;
    const takeRemoved = readerOf(this.removed);
    const takeInserted = readerOf(this.inserted);
    return Array.from(
      { length: PACK_SIZE },
      (_, index) =>
        this.whole.get(index) ??
        changeOfLines(numbers[3 * index], takeRemoved(numbers[3 * index + 1]), takeInserted(numbers[3 * index + 2])),
    );
  }
}

/** Gives a function that takes the next `count` lines. */
function readerOf(passage: Lines): (count: number) => Lines {
  const text = new PieceTable(passage);
  let taken = 0;
  return (count) => text.passage(taken + 1, (taken += count));
}

const keepsOneLine = (change: Change): boolean => change.removed.lineCount === 1 && change.inserted.lineCount === 1;

/**
 * The changes of one undo step. A macro or `:global` can make a million; kept as they come, at ten objects each, they
 * would cost the garbage collector more than the edits did. So all but the latest are packed.
 */
export class ChangeLog {
  private readonly packs: Pack[] = [];
  private latest: Change[] = [];

  get length(): number {
    return this.packs.length * PACK_SIZE + this.latest.length;
  }

  add(change: Change): void {
    if (this.latest.length === PACK_SIZE) {
      this.packs.push(new Pack(this.latest));
      this.latest = [];
    }
    this.latest.push(change);
  }

  /** Like `add`, but repeated changes of one line, as in typing, become one. */
  merge(change: Change): void {
    const { latest } = this;
    const last = latest.length > 0 ? latest[latest.length - 1] : undefined;
    if (last?.first !== change.first || last.inserted.lineCount !== 1 || !keepsOneLine(change)) return this.add(change);
    // After a line that was only saved, it is the real change whose old text may get anchors.
    const { removed } = last.removed === last.inserted ? change : last;
    latest[latest.length - 1] = changeOfLines(last.first, removed, change.inserted, last.moves);
  }

  /** Those from index `start` on. */
  list(start = 0): Change[] {
    const skipped = Math.min(Math.floor(start / PACK_SIZE), this.packs.length);
    const older = this.packs.slice(skipped).flatMap((pack) => pack.unpack());
    return older.concat(this.latest).slice(start - skipped * PACK_SIZE);
  }

  /** Keeps only the first `length`. */
  cut(length: number): void {
    const whole = Math.floor(length / PACK_SIZE);
    if (whole < this.packs.length) this.latest = this.packs.splice(whole)[0].unpack();
    this.latest.length = length - this.packs.length * PACK_SIZE;
  }
}
