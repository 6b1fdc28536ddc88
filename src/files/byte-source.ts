// The bytes of a file or of a command's output, which can be gone through more than once.
import { type Bytes, fromBuffer, MAX_STRING_BYTES, toBuffer } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { CHUNK_BYTES } from '../text/lines.ts';
import type { Editor } from '../editor/editor.ts';
import type { OpenFile } from '../platform/file-system.ts';

/** Copies bytes from `position` on, and gives their number: 0 at the end. */
export type ByteSource = (into: Buffer, position: number) => number;

export const sourceOfBuffer =
  (bytes: Buffer): ByteSource =>
  (into, position) =>
    position < bytes.length ? bytes.copy(into, 0, position) : 0;

/** Reads a source in order, from `start` on. */
export function readerAt(source: ByteSource, start: number): (into: Buffer) => number {
  let position = start;
  return (into) => {
    const count = source(into, position);
    position += count;
    return count;
  };
}

/** Reads to the end, or until `limit` bytes have come. */
export function readRest(editor: Editor, read: (into: Buffer) => number, limit = Infinity): Buffer {
  const parts: Buffer[] = [];
  const space = Buffer.allocUnsafe(Math.min(limit, CHUNK_BYTES / 4));
  let total = 0;
  while (total < limit) {
    const count = read(space.subarray(0, Math.min(space.length, limit - total)));
    if (count === 0) break;
    if ((total += count) > MAX_STRING_BYTES) fail(E.fileTooLarge);
    parts.push(Buffer.from(space.subarray(0, count)));
    if (parts.length > 1) editor.poll();
  }
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

/** A pipe or a device gives its bytes only once, so they are held in memory. */
export const sourceOfFile = (editor: Editor, file: OpenFile): ByteSource =>
  file.info().kind === 'file' ? file.read : sourceOfBuffer(readRest(editor, file.read));

/** Fewer than `length` bytes only at the end of the source. */
export function readFully(source: ByteSource, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let done = 0;
  for (let count = 1; done < length && count > 0; done += count) {
    count = source(bytes.subarray(done, done + 64 * CHUNK_BYTES), position + done);
  }
  return bytes.subarray(0, done);
}

export function firstBytes(source: ByteSource, count: number): Bytes {
  const start = Buffer.allocUnsafe(count);
  return fromBuffer(start.subarray(0, source(start, 0)));
}

/** The offset after the last `newline` that lies on a boundary of code units; 0 without one. */
function endOfLastLine(bytes: Buffer, newline: Buffer): number {
  let at = bytes.lastIndexOf(newline);
  while (at > 0 && at % newline.length !== 0) at = bytes.lastIndexOf(newline, at - 1);
  return at < 0 ? 0 : at + newline.length;
}

/**
 * The bytes from `start` on, in chunks that end with a line break, so that no character is ever cut in two.
 * Each chunk is valid only until the next is asked for.
 */
export function* lineChunks(source: ByteSource, start: number, newline: Bytes, size = CHUNK_BYTES): Generator<Buffer> {
  const lineBreak = toBuffer(newline);
  let space: Buffer = Buffer.allocUnsafe(size);
  let filled = 0;
  for (let position = start, count = 1; count > 0; position += count) {
    if (filled === space.length) space = enlarged(space);
    count = source(space.subarray(filled), position);
    filled += count;
    if (count > 0 && filled < space.length) continue;
    const end = count === 0 ? filled : endOfLastLine(space.subarray(0, filled), lineBreak);
    if (end === 0) continue;
    yield space.subarray(0, end);
    space.copyWithin(0, end, filled);
    filled -= end;
  }
}

function enlarged(space: Buffer): Buffer {
  if (space.length >= MAX_STRING_BYTES) fail(E.lineBecomingTooLong);
  const larger = Buffer.allocUnsafe(Math.min(space.length * 2, MAX_STRING_BYTES));
  space.copy(larger);
  return larger;
}
