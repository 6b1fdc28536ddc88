// Searching a sorted tags file by halves, so that only a few of its lines are read.
import { type ByteSource, lineChunks } from '../../files/byte-source.ts';
import { type Bytes, fromBuffer } from '../../base/bytes.ts';

const PROBE_BYTES = 512;

/** Offsets in the file, each at the start of a line. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** The text from `start` to the end of its line. Empty lines after it count as its own. */
function lineFrom(source: ByteSource, start: number): ByteRange & { readonly text: Bytes } {
  const [chunk] = lineChunks(source, start, '\n', PROBE_BYTES);
  const [text] = /^[^\n]*[\r\n]*/.exec(chunk ? fromBuffer(chunk) : '') ?? [''];
  return { start, end: start + text.length, text };
}

/**
 * Narrows the file down to a stretch that holds every line whose key is `wanted`; an empty one when it meets none.
 * It also says whether the keys that it met were in order.
 */
export function bisect(
  source: ByteSource,
  size: number,
  wanted: Bytes,
  keyOf: (line: Bytes) => Bytes,
): ByteRange & { readonly isSorted: boolean } {
  const found = { start: 0, end: size, isSorted: true };
  let [lowest, highest] = ['', '\xff'];
  while (found.start < found.end) {
    const middle = lineFrom(source, Math.floor((found.start + found.end) / 2)).end;
    const { start, end, text } = lineFrom(source, middle < found.end ? middle : found.start);
    const key = keyOf(text);
    found.isSorted &&= key.charAt(0) >= lowest && key.charAt(0) <= highest;
    if (key === wanted || text === '') break;
    if (key < wanted) [found.start, lowest] = [end, key.charAt(0)];
    else [found.end, highest] = [start, key.charAt(0)];
  }
  return found;
}
