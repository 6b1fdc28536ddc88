// A journal's records: its owner, then the text that editing started from, then the edits since.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { DiskState, type FileReading, formatOf, isSameTime } from '../../editor/files/disk-state.ts';
import type { FileInfo } from '../../platform/file-system.ts';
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

/** Version 1 had no `reading`, `binary` and `fixendofline`. */
export const JOURNAL: RecordFormat = { kind: 'journal', version: 2 };

/** Up to this size a starting text is known by a checksum, and above it by the file's size and time. */
export const SUMMED_BYTES = 1 << 25;
/** In a longer line, only the changed bytes are kept. */
const LONG_LINE = 256;

/** With a `salt`, the records after this one are sealed. */
export const anOwner = fields({ path: aText, pid: aCount, user: aText, machine: aText, salt: maybe(aText) });
export type Owner = Shaped<typeof anOwner>;

const aFileFormat = literalOf('unix', 'dos', 'mac');

/** With `hasText`, the body is that text; else the file gives it when it is read as `reading` says. */
export const aBase = fields({
  hasText: aFlag,
  lineCount: aCount,
  byteCount: aCount,
  checksum: maybe(aCount),
  fileSize: maybe(aCount),
  fileTime: maybe(aNumber),
  reading: maybe(fields({ encoding: aText, format: aFileFormat, binary: aFlag, bad: aText })),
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
    binary: maybe(aFlag),
    fixendofline: maybe(aFlag),
  }),
});
export type JournalBatch = Shaped<typeof aBatch>;

export type JournalEntry<Head> = readonly [head: Head, body: readonly Bytes[]];

export type LineEdit = Pick<Change, 'first' | 'removed' | 'inserted' | 'edits'>;

/** Without a `file` that gives `text`, the entry holds that text. */
export function baseEntry(
  buffer: TextBuffer,
  text: Lines,
  file: { readonly info: FileInfo; readonly reading: FileReading } | undefined,
): JournalEntry<Base> {
  const { info } = file ?? buffer.state.get(DiskState);
  const { lineCount, byteCount } = text;
  const checksum = byteCount <= SUMMED_BYTES ? checksumOf(buffer.editor, bodyOf(text)) : undefined;
  const about = { fileSize: info?.size, fileTime: info?.modifiedMs, reading: file?.reading };
  return [{ hasText: !file, lineCount, byteCount, checksum, ...about }, file ? [] : bodyOf(text)];
}

/** Whether `text` can be the starting text; for one with no checksum, only its size is known. */
export function fitsBase(editor: Editor, base: Base, text: Lines): boolean {
  if (base.lineCount !== text.lineCount || base.byteCount !== text.byteCount) return false;
  return base.checksum === undefined || base.checksum === checksumOf(editor, bodyOf(text));
}

export function isFileAsItWas({ fileSize, fileTime }: Base, { editor, path }: TextBuffer): boolean {
  const info = editor.host.files.info(path);
  return fileSize === info?.size && isSameTime(fileTime ?? 0, info?.modifiedMs ?? 0);
}

/** Of several changes to one short line, as in typing, only the last need be written. */
export const supersedes = ({ first, removed, inserted }: LineEdit, earlier: LineEdit): boolean =>
  first === earlier.first &&
  earlier.inserted.lineCount === 1 &&
  removed.lineCount === 1 &&
  inserted.lineCount === 1 &&
  inserted.byteCount <= LONG_LINE;

export function batchEntry(buffer: TextBuffer, changes: readonly LineEdit[]): JournalEntry<JournalBatch> {
  const edits: number[][] = [];
  const body: Bytes[] = [];
  for (const { first, removed, inserted, edits: exact } of changes) {
    const span = exact?.span;
    const { byteCount } = inserted;
    if (span && byteCount > LONG_LINE && inserted.lineCount === 1 && removed.lineCount === 1) {
      edits.push([first, span.removed, span.inserted, span.col]);
      body.push(inserted.pieces[0].text.slice(span.col, span.col + span.inserted));
    } else {
      edits.push([first, removed.lineCount, byteCount]);
      for (const piece of inserted.pieces) body.push(piece.text, '\n');
    }
  }
  const { window } = buffer.editor;
  const { line, col } = window.buffer === buffer ? window.cursor : { line: changes.at(-1)?.first ?? 1, col: 0 };
  const { binary, fixendofline } = buffer.options;
  const format = { ...formatOf(buffer), binary, fixendofline };
  return [{ edits, cursor: { line, col }, isEmpty: buffer.isEmpty, format }, body];
}

export type Edit =
  | { readonly first: number; readonly count: number; readonly lines: Lines }
  | { readonly line: number; readonly col: number; readonly count: number; readonly bytes: Bytes };

export function* journalEditsOf({ edits }: JournalBatch, body: Buffer): Generator<Edit> {
  let at = 0;
  for (const [line = 0, count = 0, size = 0, col] of edits) {
    const bytes = body.subarray(at, (at += size));
    yield col === undefined
      ? { first: line, count, lines: passageOf(bytes) }
      : { line, col, count, bytes: fromBuffer(bytes) };
  }
}
