// A journal's records: its owner, then the text that editing started from, then the edits since.
import type { TextBuffer } from '../../editor/buffer.ts';
import { DiskState, formatOf } from '../../editor/files/disk-state.ts';
import { bodyOf, checksumOf, passageOf, type RecordFormat } from '../../files/records.ts';
import {
  aCount,
  aFlag,
  aNumber,
  aPosition,
  aText,
  fields,
  listOfShape,
  maybe,
  literalOf,
  type Shaped,
} from '../../files/schema.ts';
import { type Bytes, fromBuffer } from '../../base/bytes.ts';
import type { Change } from '../../text/change.ts';
import type { Lines } from '../../text/lines.ts';
import type { Position } from '../../text/position.ts';

export const JOURNAL: RecordFormat = { kind: 'journal', version: 1 };

/** Up to this size the starting text is kept whole, so that recovery does not depend on the file. */
const KEPT_WHOLE_BYTES = 1 << 18;
/** Up to this size it is known by a checksum, and above it by the file's size and time. */
const SUMMED_BYTES = 1 << 25;
/** In a longer line, only the changed bytes are kept. */
const LONG_LINE = 256;

/** With a `salt`, the records after this one are sealed. */
export const anOwner = fields({ path: aText, pid: aCount, user: aText, machine: aText, salt: maybe(aText) });
export type Owner = Shaped<typeof anOwner>;

/** With `hasText`, the body is that text. */
export const aBase = fields({
  hasText: aFlag,
  lineCount: aCount,
  byteCount: aCount,
  checksum: maybe(aCount),
  fileSize: maybe(aCount),
  fileTime: maybe(aNumber),
});
export type Base = Shaped<typeof aBase>;

/**
 * Each edit takes its `size` bytes from the body. `[first, count, size]` replaces lines, and
 * `[line, count, size, col]` bytes within one.
 */
export const aBatch = fields({
  edits: listOfShape(listOfShape(aCount)),
  cursor: aPosition,
  isEmpty: aFlag,
  format: fields({
    fileformat: literalOf<Bytes>('unix', 'dos', 'mac'),
    fileencoding: aText,
    bomb: aFlag,
    endofline: aFlag,
    endoffile: aFlag,
  }),
});
export type Batch = Shaped<typeof aBatch>;

export type JournalEntry<Head> = readonly [head: Head, body: readonly Bytes[]];

/** `isOnDisk` says that reading the buffer's file would give `text`. */
export function baseEntry(buffer: TextBuffer, text: Lines, isOnDisk: boolean): JournalEntry<Base> {
  const { info } = buffer.state.get(DiskState);
  const { lineCount, byteCount } = text;
  const hasText = !isOnDisk || !info || byteCount <= KEPT_WHOLE_BYTES;
  const checksum = byteCount <= SUMMED_BYTES ? checksumOf(buffer.editor, bodyOf(text)) : undefined;
  const head = { hasText, lineCount, byteCount, checksum, fileSize: info?.size, fileTime: info?.modifiedMs };
  return [head, hasText ? bodyOf(text) : []];
}

export function isBaseOf(base: Base, buffer: TextBuffer): boolean {
  const { editor, text } = buffer;
  if (base.lineCount !== text.lineCount || base.byteCount !== text.byteCount) return false;
  if (base.checksum !== undefined) return base.checksum === checksumOf(editor, bodyOf(text.passage()));
  return !buffer.options.modified && isFileAsItWas(base, buffer);
}

export function isFileAsItWas({ fileSize, fileTime }: Base, buffer: TextBuffer): boolean {
  const { info } = buffer.state.get(DiskState);
  return fileSize === info?.size && fileTime === info?.modifiedMs;
}

/** Of several changes to one short line, as in typing, only the last need be written. */
export const supersedes = ({ first, removed, inserted }: Change, earlier: Change): boolean =>
  first === earlier.first &&
  earlier.inserted.lineCount === 1 &&
  removed.lineCount === 1 &&
  inserted.lineCount === 1 &&
  inserted.byteCount <= LONG_LINE;

export function batchEntry(buffer: TextBuffer, changes: readonly Change[], cursor: Position): JournalEntry<Batch> {
  const edits: number[][] = [];
  const body: Bytes[] = [];
  for (const { first, removed, inserted, span } of changes) {
    const { byteCount } = inserted;
    if (span && byteCount > LONG_LINE && inserted.lineCount === 1 && removed.lineCount === 1) {
      edits.push([first, span.removed, span.inserted, span.col]);
      body.push(inserted.pieces[0].text.slice(span.col, span.col + span.inserted));
    } else {
      edits.push([first, removed.lineCount, byteCount]);
      for (const piece of inserted.pieces) body.push(piece.text, '\n');
    }
  }
  return [
    { edits, cursor: { line: cursor.line, col: cursor.col }, isEmpty: buffer.isEmpty, format: formatOf(buffer) },
    body,
  ];
}

export type Edit =
  | { readonly first: number; readonly count: number; readonly lines: Lines }
  | { readonly line: number; readonly col: number; readonly count: number; readonly bytes: Bytes };

export function* editsOf({ edits }: Batch, body: Buffer): Generator<Edit> {
  let at = 0;
  for (const [line = 0, count = 0, size = 0, col] of edits) {
    const bytes = body.subarray(at, (at += size));
    yield col === undefined
      ? { first: line, count, lines: passageOf(bytes) }
      : { line, col, count, bytes: fromBuffer(bytes) };
  }
}
