// The signs that are placed in a buffer.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addedLines } from '../../text/change.ts';
import { LineTable } from '../../text/line-table.ts';
import type { SignType } from './types.ts';
import { Mover } from '../../text/anchors.ts';
import type { Line } from '../../text/position.ts';

export const DEFAULT_PRIORITY = 10;

export interface Sign {
  readonly id: number;
  /** '' for the global group. */
  readonly group: Bytes;
  readonly type: SignType;
  readonly priority: number;
}

export type LocatedSign = Sign & { readonly line: Line };

export const signName = ({ type }: Sign): Bytes => (type.isDeleted ? '[Deleted]' : type.name);

/** Picks signs. An id or a line of 0 stands for any, and so does the group `*`. */
export interface SignFilter {
  readonly group: Bytes;
  readonly id?: number;
  readonly line?: Line;
}

const isSame = (a: Sign, b: Sign): boolean => a.id === b.id && a.group === b.group;

export class PlacedSigns {
  /** No sign here has ever had a higher id. */
  highestId = 0;
  /** Within a line by falling priority, the newest first. */
  private readonly table = new LineTable<Sign>();

  constructor(private readonly buffer: TextBuffer) {}

  inLine(line: Line): readonly Sign[] {
    return this.table.get(line);
  }

  some(test: (sign: Sign) => boolean = () => true): boolean {
    for (const [, signs] of this.table.between()) if (signs.some(test)) return true;
    return false;
  }

  /** The first `most` that pass a filter. */
  find({ group, id, line: wanted }: SignFilter, most = Infinity): LocatedSign[] {
    const found: LocatedSign[] = [];
    for (const [line, signs] of this.table.between(wanted || 1, wanted || Infinity)) {
      for (const sign of signs) {
        const passes = (group === '*' || sign.group === group) && (!id || sign.id === id);
        if (passes && found.push({ line, ...sign }) === most) return found;
      }
    }
    return found;
  }

  /** It takes the place of one with the same id and group in its line. */
  add(line: Line, sign: Sign): void {
    const others = this.inLine(line).filter((other) => !isSame(other, sign));
    this.highestId = Math.max(this.highestId, sign.id);
    this.table.set(
      line,
      [sign, ...others].sort((a, b) => b.priority - a.priority),
    );
  }

  remove(doomed: readonly LocatedSign[]): void {
    for (const sign of doomed.toReversed()) {
      this.table.set(
        sign.line,
        this.inLine(sign.line).filter((other) => !isSame(other, sign)),
      );
    }
  }

  /** A sign whose line is deleted keeps its number, and so does one that lies past the end of the text. */
  follow(mover: Mover): void {
    const { change } = mover;
    if (this.buffer.editor.modifiers.lockmarks) return;
    const pastEnd = [...this.table.between(this.buffer.lineCount - addedLines(change) + 1)];
    for (const [line] of pastEnd) this.table.set(line, []);
    const replaced = this.table.follow(change).map(([old, signs]) => [mover.line(old, 'stay'), signs] as const);
    for (const [line, signs] of [...replaced, ...pastEnd]) this.table.set(line, [...signs, ...this.inLine(line)]);
  }
}

export function signsOf(buffer: TextBuffer): PlacedSigns {
  buffer.pending?.flush();
  return buffer.state.get(PlacedSigns);
}
