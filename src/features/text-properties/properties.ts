// The text properties of a buffer, and how they follow its text.
import { Replacements } from '../../editing/substitute/job.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addedLines, type Change, mapLine, movesLines, type Span } from '../../text/change.ts';
import { LineTable } from '../../text/line-table.ts';
import { Lines } from '../../text/lines.ts';
import { columnOf, isAttached, partIn, type Property, shift, shiftForSubstitute } from './property.ts';
import { differenceOf } from '../../text/edit-list.ts';

/** Larger changes keep or drop the properties of whole lines, without looking at what changed in them. */
const MAX_COMPARED_LINES = 100;

/** Whether some replacements within one line are all that a change did. */
const describes = (spans: readonly Span[], { removed, inserted }: Change): boolean =>
  spans.length > 0 &&
  removed.lineCount === 1 &&
  spans.reduce((size, span) => size + span.inserted - span.removed, removed.byteCount) === inserted.byteCount;

export class Properties {
  /** Each list is sorted by column, and is replaced rather than changed. */
  private readonly byLine = new LineTable<Property>();
  /** What undo brings back with the text, by the line's index in it. */
  private readonly lost = new WeakMap<Lines, Map<number, readonly Property[]>>();
  /** The last change, which may turn out to be the first half of splitting a line. */
  private previous: Change | undefined = undefined;

  lastTextId = 0;
  hasNegativeId = false;

  constructor(private readonly buffer: TextBuffer) {}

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
    const index = list.findIndex((other) => columnOf(other) >= columnOf(property));
    this.set(line, list.toSpliced(index < 0 ? list.length : index, 0, property));
  }

  follow(change: Change): void {
    const { first, removed, inserted } = change;
    const old = new Map(this.byLine.follow(change).map(([line, list]) => [line - first, list]));
    if (old.size > 0) this.lost.set(removed, old);
    const restored = this.lost.get(inserted);
    const replaced = this.buffer.state.peek(Replacements)?.spans.splice(0) ?? [];
    if (restored) for (const [index, list] of restored) this.set(first + index, list);
    else if (describes(replaced, change)) this.followSubstitute(old.get(0) ?? [], replaced, change);
    else if (old.size > 0) this.carryOver(old, this.asSplit(change) ?? change);
    this.previous = change;
    if (restored) this.rejoin(first, first + inserted.lineCount);
    else if (movesLines(change)) this.mendSeams(change);
  }

  private followSubstitute(old: readonly Property[], replaced: readonly Span[], { first, inserted }: Change): void {
    for (const property of old.toReversed())
      this.spread(replaced.reduce(shiftForSubstitute, property), first, inserted.lines());
  }

  /** Cuts up a property whose column counts from the start of `lines`, which are those from `first` on. */
  private spread(property: Property, first: number, lines: readonly Bytes[]): void {
    if (!isAttached(property))
      return this.add(property.virtual?.place === 'above' ? first : first + lines.length - 1, property);
    let start = 0;
    for (const [index, { length }] of lines.entries()) {
      const part = partIn(property, start, length);
      if (part) this.addJoined(first + index, part);
      start += length + 1;
    }
  }

  /** Undo has brought back the lines from `first` up to `end`, and with them what ran on into their neighbours. */
  private rejoin(first: number, end: number): void {
    const mend = (line: number, side: 'starts' | 'ends', neighbour: number, other: 'starts' | 'ends'): void =>
      this.set(
        line,
        this.inLine(line).map((each) => (this.isOpenIn(neighbour, each, other) ? { ...each, [side]: false } : each)),
      );
    mend(first - 1, 'ends', first, 'starts');
    mend(end, 'starts', end - 1, 'ends');
  }

  /** Whether a line holds a part of the property that does not start, or end, there. */
  private isOpenIn(line: number, { type, id }: Property, side: 'starts' | 'ends'): boolean {
    return this.inLine(line).some((other) => other.type === type && other.id === id && !other[side]);
  }

  /** A line is split by adding its end as a new line, and then cutting that off. Gives both steps as one change. */
  private asSplit({ first, removed, inserted, edits }: Change): Change | undefined {
    const span = edits?.span;
    const { previous } = this;
    const isOpened =
      previous?.first === first + 1 && previous.removed.lineCount === 0 && previous.inserted.lineCount === 1;
    if (!isOpened || span?.inserted !== 0 || span.col + 1 !== inserted.byteCount) return undefined;
    this.set(first + 1, []);
    const both = new Lines([...inserted.pieces, ...previous.inserted.pieces]);
    return { first, removed, inserted: both, edits: undefined, moves: undefined };
  }

  private carryOver(old: ReadonlyMap<number, readonly Property[]>, change: Change): void {
    const { first, removed, inserted } = change;
    const span = change.edits?.span;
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
    for (const [index, list] of old) {
      const start = before.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
      for (const property of list.toReversed()) {
        // Of joined lines, only the last keeps the virtual text around it.
        if (!isAttached(property) && index < before.length - 1) continue;
        const moved = shift({ ...property, col: property.col + start }, edit);
        if (moved) this.spread(moved, first, after);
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
    const open = removed.lineCount === 0 ? this.inLine(first - 1).filter(({ ends }) => !ends) : [];
    for (const [index, text] of (open.length > 0 ? inserted.lines() : []).entries()) {
      this.set(
        first + index,
        open.map((property) => ({ ...property, col: 0, length: text.length + 1, starts: false })),
      );
    }
    this.set(
      first - 1,
      this.inLine(first - 1).map((each) => (this.isOpenIn(first, each, 'starts') ? each : { ...each, ends: true })),
    );
    this.set(
      next,
      this.inLine(next).map((each) => (this.isOpenIn(next - 1, each, 'ends') ? each : { ...each, starts: true })),
    );
  }
}

export const propertiesOf = (buffer: TextBuffer): Properties => buffer.state.get(Properties);
