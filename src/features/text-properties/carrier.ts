// Takes the properties of the lines that a change replaced to their places in the new lines.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Mover } from '../../text/anchors.ts';
import { addedLines, type Change } from '../../text/change.ts';
import { differenceOf, EditList, endOfText, type Span } from '../../text/edit-list.ts';
import { PieceTable } from '../../text/piece-table.ts';
import type { Line, Position } from '../../text/position.ts';
import { columnOf, isAttached, isSameProperty, partIn, type Property, shift, shiftForSubstitute } from './property.ts';

/** What the edits did to one old line. Its text now runs from `start` to somewhere in `lastLine`. */
interface LineFate {
  readonly start: Position;
  readonly lastLine: Line;
  /** Each counts from `start`, in the text as the earlier ones left it, with a line break as one byte. */
  readonly spans: readonly Span[];
  readonly isJoinedToNext: boolean;
}

/** For a change that splits or joins lines and does not say where: the one edit that would do that. */
function narrowed({ first, removed, inserted }: Change): EditList {
  const [before, after] = [removed.lines().join('\n'), inserted.lines().join('\n')];
  const { col, removed: gone, inserted: added } = differenceOf(before, after);
  const from = endOfText({ line: first, col: 0 }, before.slice(0, col));
  const [to, newEnd] = [before.slice(col, col + gone), after.slice(col, col + added)].map((text) =>
    endOfText(from, text),
  );
  return EditList.of({ from, to, newEnd });
}

export class Carrier {
  private readonly old: PieceTable;
  /** Without them, each line is compared with what it became. */
  private readonly edits: EditList | undefined;
  private readonly arrived = new Map<Line, Property[]>();

  constructor(
    private readonly buffer: TextBuffer,
    private readonly mover: Mover,
  ) {
    const { change } = mover;
    const isReflowed = !change.moves && addedLines(change) !== 0 && change.inserted.lineCount > 0;
    this.old = new PieceTable(change.removed);
    this.edits = change.edits ?? (isReflowed ? narrowed(change) : undefined);
  }

  /** Says whether a line only lies between the edits of a batch. */
  keepIfUntouched(line: Line, list: readonly Property[]): boolean {
    const now = this.mover.change.moves?.untouched ? this.newLine(line) : undefined;
    if (now === undefined || this.buffer.line(now) !== this.oldText(line)) return false;
    for (const property of list) this.put(now, property);
    return true;
  }

  carry(line: Line, list: readonly Property[]): void {
    const fate = this.edits ? this.fateByEdits(line, this.edits) : this.fateByComparing(line);
    if (!fate) return;
    const move = this.mover.change.moves?.isSubstitution ? shiftForSubstitute : shift;
    for (const property of list) {
      const moved = fate.spans.reduce<Property | undefined>((each, span) => each && move(each, span), property);
      if (moved && isAttached(moved)) this.spread(moved, fate);
      // Of joined lines, only the last keeps the virtual text around it.
      else if (moved && !fate.isJoinedToNext)
        this.put(moved.virtual?.place === 'above' ? fate.start.line : fate.lastLine, moved);
    }
  }

  /** The new lists, by line. The parts of a property that have come into one line become one. */
  *finish(): Generator<[Line, Property[]]> {
    for (const [line, parts] of this.arrived) {
      const list: Property[] = [];
      const open: number[] = [];
      for (const part of parts.sort((a, b) => columnOf(a) - columnOf(b))) {
        const at = part.starts ? -1 : open.findLastIndex((index) => isSameProperty(list[index], part));
        const index = at < 0 ? list.length : open.splice(at, 1)[0];
        list[index] =
          at < 0 ? part : { ...list[index], length: part.col + part.length - list[index].col, ends: part.ends };
        if (!part.ends) open.push(index);
      }
      yield [line, list];
    }
  }

  private oldText(line: Line): string {
    return this.old.line(line - this.mover.change.first + 1);
  }

  /** A line that `:move` or a filter takes elsewhere loses its properties. */
  private newLine(line: Line): Line | undefined {
    const { first, inserted } = this.mover.change;
    const now = this.mover.line(line, 'drop');
    return now !== undefined && now >= first && now < first + inserted.lineCount ? now : undefined;
  }

  private fateByComparing(line: Line): LineFate | undefined {
    const now = this.newLine(line);
    if (now === undefined) return undefined;
    const spans = [differenceOf(this.oldText(line), this.buffer.line(now))];
    return { start: { line: now, col: 0 }, lastLine: now, spans, isJoinedToNext: false };
  }

  private fateByEdits(line: Line, edits: EditList): LineFate | undefined {
    let index = edits.lastBefore({ line, col: 0 });
    const cut = index < 0 ? undefined : edits.at(index).to;
    if (cut && cut.line > line) return undefined;
    let growth = cut?.line === line ? -cut.col : 0;
    const start = edits.carry(index, { line, col: -growth });
    const spans: Span[] = growth < 0 ? [{ col: 0, removed: -growth, inserted: 0 }] : [];
    let [lastLine, isJoinedToNext] = [start.line, false];
    for (index++; index < edits.length && edits.at(index).from.line === line; index++) {
      const { from, to, newEnd } = edits.at(index);
      isJoinedToNext = to.line > line;
      if (isJoinedToNext && from.col === 0) return undefined;
      const removed = (isJoinedToNext ? this.oldText(line).length : to.col) - from.col;
      const inserted = this.distance(edits.newStart(index), newEnd);
      spans.push({ col: from.col + growth, removed, inserted });
      growth += inserted - removed;
      lastLine = newEnd.line;
    }
    return { start, lastLine, spans, isJoinedToNext };
  }

  private distance(from: Position, to: Position): number {
    let bytes = to.col - from.col;
    for (let { line } = from; line < to.line; line++) bytes += this.buffer.line(line).length + 1;
    return bytes;
  }

  /** Cuts a property up by the lines that it now lies in. */
  private spread(property: Property, { start, lastLine }: LineFate): void {
    for (let { line } = start, offset = -start.col; line <= lastLine; line++) {
      const { length } = this.buffer.line(line);
      const part = partIn(property, offset, length);
      if (part) this.put(line, part);
      offset += length + 1;
    }
  }

  private put(line: Line, property: Property): void {
    if (!this.arrived.get(line)?.push(property)) this.arrived.set(line, [property]);
  }
}
