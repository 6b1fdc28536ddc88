import type { Bytes } from '../base/bytes.ts';

/**
 * One or more whole lines, as a stretch of a source string in which "\n" separates lines.
 * A piece never changes, so the text, undo and registers share pieces instead of copying text.
 */
export class Piece {
  private constructor(
    private readonly source: Bytes,
    readonly lineCount: number,
    /** Counts one line break for each line. */
    readonly byteCount: number,
    /** Where each line of `source` starts, and one entry more. Built on first need, and shared with slices. */
    private starts: Uint32Array | undefined,
    private readonly firstIndex: number,
  ) {}

  /** `text` has no line break after its last line. Pass `lineCount` when it is known. */
  static of(text: Bytes, lineCount = countBreaks(text) + 1): Piece {
    return new Piece(text, lineCount, text.length + 1, undefined, 0);
  }

  /** The lines, with "\n" between them. */
  get text(): Bytes {
    if (!this.starts) return this.source;
    const start = this.starts[this.firstIndex];
    return this.source.slice(start, start + this.byteCount - 1);
  }

  /** `index` counts from 0. */
  line(index: number): Bytes {
    if (this.lineCount === 1) return this.text;
    const starts = this.lineStarts();
    const at = this.firstIndex + index;
    return this.source.slice(starts[at], starts[at + 1] - 1);
  }

  /** The bytes before line `index`. */
  offsetOf(index: number): number {
    if (index === 0) return 0;
    const starts = this.lineStarts();
    return starts[this.firstIndex + index] - starts[this.firstIndex];
  }

  /** The index of the line that holds byte `offset`. */
  indexAt(offset: number): number {
    let low = 0;
    for (let high = this.lineCount - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Lines `from` up to but not including `to`. */
  slice(from: number, to: number): Piece {
    if (to - from === this.lineCount) return this;
    const starts = this.lineStarts();
    const first = this.firstIndex + from;
    return new Piece(this.source, to - from, starts[first + to - from] - starts[first], starts, first);
  }

  private lineStarts(): Uint32Array {
    return (this.starts ??= findStarts(this.source, this.lineCount));
  }
}

function findStarts(text: Bytes, lineCount: number): Uint32Array {
  const starts = new Uint32Array(lineCount + 1);
  starts[lineCount] = text.length + 1;
  for (let i = 1, at = 0; i < lineCount; i++) starts[i] = at = text.indexOf('\n', at) + 1;
  return starts;
}

export function countBreaks(text: Bytes): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
