import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';

/** Below this, a loop is quicker than a call that copies. */
const SHORT = 24;
const NO_BYTES = Buffer.allocUnsafe(0);

/** Builds a text from parts of another and from new bits, without making a string of each part. */
export class Splicer {
  /** The source with a line break after it, and then the result so far. */
  private bytes = NO_BYTES;
  private sourceLength = 0;
  private end = 0;

  start(source: Bytes): void {
    this.end = this.sourceLength = 0;
    this.reserve(source.length + 1);
    this.bytes[this.bytes.write(source, 0, 'latin1')] = 10;
    this.end = this.sourceLength = source.length + 1;
  }

  /** Adds the source's bytes `from` up to `to`. */
  keep(from: number, to: number): void {
    this.reserve(to - from);
    const { bytes, end } = this;
    if (to - from > SHORT) bytes.copyWithin(end, from, to);
    else for (let i = from, at = end; i < to; i++) bytes[at++] = bytes[i];
    this.end = end + to - from;
  }

  add(text: Bytes): void {
    this.reserve(text.length);
    const { bytes, end } = this;
    if (text.length > 4 * SHORT) bytes.write(text, end, 'latin1');
    else for (let i = 0; i < text.length; i++) bytes[end + i] = text.charCodeAt(i);
    this.end = end + text.length;
  }

  /** Gives the result, and starts another. */
  take(): Bytes {
    const { sourceLength, end } = this;
    this.end = sourceLength;
    return end === sourceLength ? '' : this.bytes.toString('latin1', sourceLength, end);
  }

  private reserve(count: number): void {
    if (this.end + count <= this.bytes.length) return;
    if (this.end + count - this.sourceLength > MAX_STRING_BYTES + 1) fail('E1240: Resulting text too long');
    const larger = Buffer.allocUnsafe(Math.ceil(2.25 * (this.end + count)));
    if (this.end > 0) this.bytes.copy(larger, 0, 0, this.end);
    this.bytes = larger;
  }
}
