import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { countBreaks } from './piece.ts';

/** Below this, a loop is quicker than a call that copies. */
const SHORT = 160;
/** The loop copies words, and so may write this far past the end. */
const SLACK = 8;
const NO_BYTES = Buffer.allocUnsafe(0);
const NO_VIEW: DataView = new DataView(NO_BYTES.buffer, 0, 0);

/** Builds a text from parts of another and from new bits, without making a string of each part. */
export class Splicer {
  /** The source with a line break after it, and then the result so far. */
  private bytes = NO_BYTES;
  private view = NO_VIEW;
  private sourceLength = 0;
  private end = 0;
  private capacity = 0;

  start(source: Bytes): void {
    this.end = this.sourceLength = 0;
    this.reserve(source.length + 1);
    this.bytes[this.bytes.write(source, 0, 'latin1')] = 10;
    this.end = this.sourceLength = source.length + 1;
  }

  /** Adds the source's bytes `from` up to `to`. */
  keep(from: number, to: number): void {
    this.reserve(to - from);
    const { view, end } = this;
    if (to - from > SHORT) this.bytes.copyWithin(end, from, to);
    else {
      for (let i = from, at = end; i < to; i += 8, at += 8) {
        view.setInt32(at, view.getInt32(i, true), true);
        view.setInt32(at + 4, view.getInt32(i + 4, true), true);
      }
    }
    this.end = end + to - from;
  }

  /** Gives how many line breaks the text has. */
  add(text: Bytes): number {
    const { length } = text;
    this.reserve(length);
    const { bytes, end } = this;
    this.end = end + length;
    if (length > SHORT / 4) return this.addLong(text, end);
    let breaks = 0;
    for (let i = 0; i < length; i++) if ((bytes[end + i] = text.charCodeAt(i)) === 10) breaks++;
    return breaks;
  }

  /** Gives the result, and starts another. */
  take(): Bytes {
    const { sourceLength, end } = this;
    this.end = sourceLength;
    return end === sourceLength ? '' : this.bytes.toString('latin1', sourceLength, end);
  }

  private addLong(text: Bytes, at: number): number {
    this.bytes.write(text, at, 'latin1');
    return countBreaks(text);
  }

  private reserve(count: number): void {
    if (this.end + count > this.capacity) this.grow(count);
  }

  private grow(count: number): void {
    if (this.end + count - this.sourceLength > MAX_STRING_BYTES + 1) fail(E.resultingTextTooLong);
    const larger = Buffer.allocUnsafe((this.capacity = Math.ceil(2.25 * (this.end + count))) + SLACK);
    if (this.end > 0) this.bytes.copy(larger, 0, 0, this.end);
    this.bytes = larger;
    this.view = new DataView(larger.buffer, larger.byteOffset, larger.length);
  }
}
