// The text properties of a buffer, and how they follow its text.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { AnchorHolder, Mover } from '../../text/anchors.ts';
import { addedLines, type Change, movesLines } from '../../text/change.ts';
import { LineTable } from '../../text/line-table.ts';
import type { Lines } from '../../text/lines.ts';
import type { Line } from '../../text/position.ts';
import { Carrier } from './carrier.ts';
import { columnOf, isSameProperty, type Property } from './property.ts';

type Side = 'starts' | 'ends';

export class Properties implements AnchorHolder {
  readonly followsColumns = true;
  lastTextId = 0;
  hasNegativeId = false;
  /** Set from the first property on: until then, edits cost nothing more. */
  release: (() => void) | undefined = undefined;
  /** Each list is sorted by column, and is replaced rather than changed. */
  private readonly byLine = new LineTable<Property>();
  /** What undo brings back with the text, by the line's index in it. */
  private readonly lost = new WeakMap<Lines, Map<number, readonly Property[]>>();
  /** Undo and redo replace lines that they have just read, so those go by the text that was recorded for them. */
  private readonly otherSide = new WeakMap<Lines, Lines>();

  constructor(private readonly buffer: TextBuffer) {}

  inLine(line: Line): readonly Property[] {
    return this.byLine.get(line);
  }

  /** Those from `first` to `last` that have any, in order. */
  linesBetween(first: Line, last: Line): Line[] {
    return Array.from(this.byLine.between(first, last), ([line]) => line);
  }

  set(line: Line, properties: readonly Property[]): void {
    this.byLine.set(line, properties);
  }

  add(line: Line, property: Property): void {
    const list = this.inLine(line);
    const index = list.findIndex((other) => columnOf(other) >= columnOf(property));
    this.release ??= this.buffer.anchors.hold(this);
    this.set(line, list.toSpliced(index < 0 ? list.length : index, 0, property));
  }

  follow(mover: Mover): void {
    const { change } = mover;
    const { first, inserted } = change;
    const rows = this.byLine.follow(change);
    const restored = this.lost.get(inserted);
    const lost = new Map<number, readonly Property[]>();
    if (rows.length > 0) {
      const carrier = new Carrier(this.buffer, mover);
      for (const [line, list] of rows) {
        if (carrier.keepIfUntouched(line, list)) continue;
        lost.set(line - first, list);
        if (!restored) carrier.carry(line, list);
      }
      for (const [line, list] of carrier.finish()) this.set(line, list);
    }
    if (lost.size > 0 || restored) this.remember(change, lost);
    for (const [index, list] of restored ?? []) this.set(first + index, list);
    if (restored || movesLines(change)) this.mendSeams(change, restored !== undefined);
  }

  private remember({ removed, inserted }: Change, lost: Map<number, readonly Property[]>): void {
    const recorded = (inserted.lineCount > 0 && this.otherSide.get(inserted)) || removed;
    if (recorded.lineCount === 0) return;
    recorded.hasAnchors = true;
    this.lost.set(recorded, lost);
    this.otherSide.set(recorded, inserted).set(inserted, recorded);
  }

  /** Whether a line holds a part of the property that does not start, or end, there. */
  private isOpenIn(line: Line, property: Property, side: Side): boolean {
    return this.inLine(line).some((other) => !other[side] && isSameProperty(other, property));
  }

  /**
   * New lines within a property join it, and one that has lost its first or last line starts or ends sooner. When undo
   * brings such a line back, the property runs on into it again.
   */
  private mendSeams(change: Change, isRestored: boolean): void {
    const [top, bottom] = [change.first - 1, change.first + change.inserted.lineCount];
    const lines = this.linesBetween(top, bottom);
    if (addedLines(change) > 0 && !isRestored) lines.slice(1).forEach((next, index) => this.bridge(lines[index], next));
    for (const line of lines) {
      if (line > top) this.mend(line, 'starts', line - 1, isRestored);
      if (line < bottom) this.mend(line, 'ends', line + 1, isRestored);
    }
  }

  private bridge(above: Line, below: Line): void {
    const open = this.inLine(above).filter((each) => !each.ends && this.isOpenIn(below, each, 'starts'));
    for (let line = above + 1; line < below && open.length > 0; line++) {
      const length = this.buffer.line(line).length + 1;
      this.set(
        line,
        open.map((property) => ({ ...property, col: 0, length, starts: false })),
      );
    }
  }

  private mend(line: Line, side: Side, neighbour: Line, opens: boolean): void {
    const list = this.inLine(line);
    const isWrong = (each: Property): boolean =>
      each[side] === opens && opens === this.isOpenIn(neighbour, each, side === 'ends' ? 'starts' : 'ends');
    if (list.some(isWrong))
      this.set(
        line,
        list.map((each) => (isWrong(each) ? { ...each, [side]: !each[side] } : each)),
      );
  }
}

export function propertiesOf(buffer: TextBuffer): Properties {
  buffer.pending?.flush();
  return buffer.state.get(Properties);
}
