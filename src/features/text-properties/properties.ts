// The text properties of a buffer, and how they follow its text.
import type { VirtualText } from '../../editor/layout/providers.ts';
import { addedLines, type Change, mapLine, movesLines, type Span } from '../../text/change.ts';
import { LineTable } from '../../text/line-table.ts';
import { Passage } from '../../text/passage.ts';
import { MAX_COL } from '../../text/position.ts';
import type { PropertyType } from './types.ts';

/** Larger changes keep or drop the properties of whole lines, without looking at what changed in them. */
const MAX_COMPARED_LINES = 100;

/** The part of a property that lies in one line. */
export interface Property {
  readonly type: PropertyType;
  readonly id: number;
  readonly col: number;
  /** One more than the rest of the line when it goes on in the next. */
  readonly length: number;
  readonly starts: boolean;
  readonly ends: boolean;
  readonly virtual?: Omit<VirtualText, 'col' | 'group'>;
}

/** Virtual text above, after or below a line has no column. */
const isAttached = ({ virtual }: Property): boolean => !virtual || virtual.place === 'inline';

export const columnOf = (property: Property): number => (isAttached(property) ? property.col : MAX_COL - 1);

export class Properties {
  /** Each list is sorted by column, and is replaced rather than changed. */
  private readonly byLine = new LineTable<Property>();
  /** What undo brings back with the text, by the line's index in it. */
  private readonly lost = new WeakMap<Passage, Map<number, readonly Property[]>>();
  /** The last change, which may turn out to be the first half of splitting a line. */
  private previous: Change | undefined = undefined;
  lastTextId = 0;

  inLine(line: number): readonly Property[] {
    return this.byLine.get(line);
  }

  /** Those from `first` to `last` that have any, in order. */
  linesBetween(first: number, last: number): number[] {
    return Array.from(this.byLine.between(first, last), ([line]) => line);
  }

  set(line: number, properties: readonly Property[]): void {
    this.byLine.set(line, properties);
  }

  add(line: number, property: Property): void {
    const list = this.inLine(line);
    const index = list.findIndex((other) => isAttached(property) && columnOf(other) >= property.col);
    this.set(line, list.toSpliced(index < 0 ? list.length : index, 0, property));
  }

  follow(change: Change): void {
    const { first, removed, inserted } = change;
    const old = new Map(this.byLine.follow(change).map(([line, list]) => [line - first, list]));
    if (old.size > 0) this.lost.set(removed, old);
    const restored = this.lost.get(inserted);
    if (restored) for (const [index, list] of restored) this.set(first + index, list);
    else if (old.size > 0) this.carryOver(old, this.asSplit(change) ?? change);
    this.previous = change;
    if (movesLines(change) && !restored) this.mendSeams(change);
  }

  /** A line is split by adding its end as a new line, and then cutting that off. Gives both steps as one change. */
  private asSplit({ first, removed, inserted, span }: Change): Change | undefined {
    const { previous } = this;
    const isOpened =
      previous?.first === first + 1 && previous.removed.lineCount === 0 && previous.inserted.lineCount === 1;
    if (!isOpened || span?.inserted !== 0 || span.col + 1 !== inserted.byteCount) return undefined;
    this.set(first + 1, []);
    const both = new Passage([...inserted.pieces, ...previous.inserted.pieces]);
    return { first, removed, inserted: both, span: undefined, lineMap: undefined };
  }

  private carryOver(old: ReadonlyMap<number, readonly Property[]>, change: Change): void {
    const { first, removed, inserted, span } = change;
    // What `setline()` puts in place of a whole line has nothing to do with the old text.
    if (span && span.removed + 1 === removed.byteCount && span.inserted > 0 && span.removed > 1) return;
    if (span)
      return this.set(
        first,
        (old.get(0) ?? []).flatMap((property) => shift(property, span) ?? []),
      );
    const isSmall = Math.max(removed.lineCount, inserted.lineCount) <= MAX_COMPARED_LINES;
    if (isSmall && inserted.lineCount > 0 && addedLines(change) !== 0) return this.carryOverLineBreaks(old, change);
    const [before, after] = isSmall ? [removed.lines(), inserted.lines()] : [];
    for (const [index, list] of old) {
      const line = mapLine(change, first + index);
      const edit =
        line && before && after?.[line - first] !== undefined && differenceOf(before[index], after[line - first]);
      if (line) this.set(line, edit ? list.flatMap((property) => shift(property, edit) ?? []) : list);
    }
  }

  /** For lines that are split or joined: the properties move within the text as a whole, and are cut up again. */
  private carryOverLineBreaks(
    old: ReadonlyMap<number, readonly Property[]>,
    { first, removed, inserted }: Change,
  ): void {
    const [before, after] = [removed.lines(), inserted.lines()];
    const edit = differenceOf(before.join('\n'), after.join('\n'));
    const startOf = (lines: readonly string[], index: number): number =>
      lines.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
    for (const [index, list] of old) {
      for (const property of list.toReversed()) {
        const moved = shift({ ...property, col: property.col + startOf(before, index) }, edit);
        for (let target = 0; moved && target < after.length; target++) {
          const part = partIn(moved, startOf(after, target), after[target].length);
          if (part) this.addJoined(first + target, part);
        }
      }
    }
  }

  /** The parts of a property that have come into one line become one. */
  private addJoined(line: number, part: Property): void {
    const list = this.inLine(line);
    const head = part.starts
      ? undefined
      : list.find(({ type, id, col, ends }) => type === part.type && id === part.id && !ends && col < part.col);
    if (!head) return this.add(line, part);
    this.set(
      line,
      list.with(list.indexOf(head), { ...head, length: part.col + part.length - head.col, ends: part.ends }),
    );
  }

  /** New lines within a property join it, and one that has lost its first or last line starts or ends sooner. */
  private mendSeams({ first, inserted, removed }: Change): void {
    const next = first + inserted.lineCount;
    const goesOnIn = (line: number, { type, id }: Property, side: 'starts' | 'ends'): boolean =>
      this.inLine(line).some((other) => other.type === type && other.id === id && !other[side]);
    const open = removed.lineCount === 0 ? this.inLine(first - 1).filter(({ ends }) => !ends) : [];
    for (const [index, text] of (open.length > 0 ? inserted.lines() : []).entries()) {
      this.set(
        first + index,
        open.map((property) => ({ ...property, col: 0, length: text.length + 1, starts: false })),
      );
    }
    this.set(
      first - 1,
      this.inLine(first - 1).map((each) => (goesOnIn(first, each, 'starts') ? each : { ...each, ends: true })),
    );
    this.set(
      next,
      this.inLine(next).map((each) => (goesOnIn(next - 1, each, 'ends') ? each : { ...each, starts: true })),
    );
  }
}

/** The smallest replacement that turns one text into the other. */
function differenceOf(before: string, after: string): Span {
  const shortest = Math.min(before.length, after.length);
  let [col, tail] = [0, 0];
  while (col < shortest && before[col] === after[col]) col++;
  while (col + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { col, removed: before.length - col - tail, inserted: after.length - col - tail };
}

/** Undefined when all its text is gone. Bytes that are only overwritten keep their properties. */
function shift(property: Property, span: Span): Property | undefined {
  if (!isAttached(property)) return property;
  const { start_incl, end_incl } = property.type.flags;
  const at = span.col + Math.min(span.removed, span.inserted);
  const added = span.inserted - span.removed;
  const move = (col: number, staysAtEdge: boolean): number =>
    col < at || (col === at && staysAtEdge) ? col : Math.max(at, col + added);
  const isEmpty = property.length === 0 || property.virtual !== undefined;
  const col = move(property.col, !property.starts || start_incl || (isEmpty && end_incl));
  const growsWithText = end_incl || !property.ends || (span.removed > 0 && !isEmpty);
  const end = Math.max(col, move(property.col + property.length, !growsWithText));
  if (property.virtual)
    return added < 0 && property.col > at && col === at && property.col + added < at ? undefined : { ...property, col };
  return end === col && !isEmpty && !start_incl && !end_incl ? undefined : { ...property, col, length: end - col };
}

/** The part of a property that lies in the line at the offset `start`. */
function partIn(property: Property, start: number, length: number): Property | undefined {
  const [from, to] = [property.col - start, property.col + property.length - start];
  if (from > length || to < 0 || (to === 0 && from < 0)) return undefined;
  const col = Math.max(from, 0);
  const [starts, ends] = [property.starts && from >= 0, property.ends && to <= length + 1];
  return { ...property, col, length: Math.min(to, length + Number(!property.ends)) - col, starts, ends };
}
