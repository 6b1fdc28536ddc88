// Bringing back the text that a journal describes.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { applyEdit, replaceBytes } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { succeeds, unlessFileError } from '../../platform/file-system.ts';
import { DiskState, type FileReading, formatOf } from '../../editor/files/disk-state.ts';
import { setBinary } from '../../files/binary.ts';
import { canonicalEncoding } from '../../files/encodings.ts';
import { isFileFormat } from '../../files/file-options.ts';
import { readFile } from '../../files/read-file.ts';
import { askPassword } from '../../files/encryption/keys.ts';
import { RecordCipher } from '../../files/encryption/record-cipher.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { bodyOf, checksumOf, passageOf, readRecords, type StoredRecord } from '../../files/records.ts';
import { setOption } from '../../editor/options/set.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import { E, fail } from '../../base/errors.ts';
import { Lines, PassageBuilder } from '../../text/lines.ts';
import { PieceTable } from '../../text/piece-table.ts';
import type { Piece } from '../../text/piece.ts';
import {
  aBase,
  aBatch,
  type Base,
  type JournalBatch,
  type Edit,
  journalEditsOf,
  fitsBase,
  isFileAsItWas,
  JOURNAL,
} from './format.ts';
import { Journal } from './journal.ts';
import { successorPath } from './journal-file.ts';
import { editsBetween } from './origin.ts';
import type { FoundJournal } from './places.ts';
import { offerRescue } from './rescue.ts';

const UNKNOWN_LINE = '???';

interface Contents {
  readonly base: Base;
  readonly baseText: Buffer;
  readonly edits: readonly Edit[];
  readonly last: JournalBatch | undefined;
  readonly isDamaged: boolean;
}

function unseal(buffer: TextBuffer, salt: string, records: readonly StoredRecord[]): StoredRecord[] {
  const { editor, options } = buffer;
  const opened = options.key ? new RecordCipher(editor, options.key, salt).openAll(records) : undefined;
  if (opened) return opened;
  editor.messages.show('The swap file is encrypted.');
  const key = askPassword(editor);
  const plain = new RecordCipher(editor, key, salt).openAll(records) ?? fail(E.swapFileHasAnotherKey);
  if (options.key === '') setOption(editor, 'key', key, 'local');
  return plain;
}

/** Takes the edits up to the first that does not fit the text it would be made to. */
function readContents(buffer: TextBuffer, { path, owner }: FoundJournal): Contents | undefined {
  const stored = readRecords(buffer.editor, path, JOURNAL);
  if (typeof stored === 'string') fail(E.cannotOpenJournal(path));
  const [first, ...rest] = owner.salt ? unseal(buffer, owner.salt, stored.records.slice(1)) : stored.records.slice(1);
  if (!aBase(first?.head)) return undefined;
  const start = { base: first.head, baseText: first.body, edits: [] as Edit[] };
  let { lineCount } = first.head;
  let last: JournalBatch | undefined;
  for (const { head, body } of rest) {
    if (!aBatch(head)) return { ...start, last, isDamaged: true };
    for (const edit of journalEditsOf(head, body)) {
      const [line, count, added] = 'lines' in edit ? [edit.first, edit.count, edit.lines.lineCount] : [edit.line, 1, 1];
      if (line < 1 || line + count - 1 > lineCount || lineCount + added === count)
        return { ...start, last, isDamaged: true };
      lineCount += added - count;
      start.edits.push(edit);
    }
    last = head;
  }
  return { ...start, last, isDamaged: stored.isDamaged };
}

function applyToText(text: PieceTable, edit: Edit): void {
  if ('lines' in edit) return void text.splice(edit.first, edit.count, edit.lines);
  const old = text.line(edit.line);
  text.splice(edit.line, 1, Lines.ofLine(old.slice(0, edit.col) + edit.bytes + old.slice(edit.col + edit.count)));
}

/** The edits, made to a text whose lines are not known. */
function editUnknownText({ base, edits }: Contents): PieceTable {
  const unknown = new PassageBuilder();
  for (let left = base.lineCount, count = 0; left > 0; left -= count) {
    count = Math.min(left, 1 << 18);
    unknown.addLines(`${UNKNOWN_LINE}\n`.repeat(count).slice(0, -1), count);
  }
  const text = new PieceTable(unknown.finish());
  for (const edit of edits) applyToText(text, edit);
  return text;
}

/** A kill between a write and the reset of the journal leaves edits that the file already has. */
function isAlreadySaved({ text }: TextBuffer, contents: Contents): boolean {
  const edited = editUnknownText(contents);
  let line = 1;
  const agrees = (piece: Piece): boolean => {
    const first = line;
    line += piece.lineCount;
    return piece.text.split('\n').every((known, index) => known === UNKNOWN_LINE || known === text.line(first + index));
  };
  return edited.lineCount === text.lineCount && edited.passage().pieces.every(agrees);
}

/** Where the starting text is lost, one line stands for each stretch of it. */
function textWithGaps(contents: Contents): Lines {
  const lines = editUnknownText(contents)
    .chunks()
    .flatMap((piece) => piece.text.replace(/^\?\?\?(\n\?\?\?$)+/gm, UNKNOWN_LINE).split('\n'));
  return Lines.ofLines(lines.filter((line, index) => line !== UNKNOWN_LINE || lines[index - 1] !== UNKNOWN_LINE));
}

/** Version 1 does not say how the file was read, but the options of its buffer suggest it. */
function readingOf({ base, last }: Contents): FileReading | undefined {
  if (base.reading || !last || !isFileFormat(last.format.fileformat)) return base.reading;
  return {
    encoding: canonicalEncoding(last.format.fileencoding),
    format: last.format.fileformat,
    binary: false,
    bad: '?',
  };
}

/** What the buffer's file gives, before any autocommand, when it is read in a certain way. */
function textOfFile(buffer: TextBuffer, reading: FileReading): Lines | undefined {
  const { origin } = buffer.state.get(Journal);
  if (origin && JSON.stringify(origin.reading) === JSON.stringify(reading)) return origin.text;
  return unlessFileError(() => readFile(buffer.editor, buffer.path, { ...reading, packedName: undefined }).passage);
}

/** The text that the edits start from; undefined when neither the journal nor the file has it. */
function startingText(buffer: TextBuffer, contents: Contents): Lines | undefined {
  const { base, baseText } = contents;
  if (base.hasText) return passageOf(baseText);
  const fitting = (text: Lines | undefined): Lines | undefined =>
    text && fitsBase(buffer.editor, base, text) ? text : undefined;
  const isSummed = base.checksum !== undefined;
  if (!isSummed && !isFileAsItWas(base, buffer)) return undefined;
  const reading = readingOf(contents);
  const mayBeBuffer = isSummed || (!base.reading && !buffer.options.modified);
  return fitting(mayBeBuffer ? buffer.text.passage() : undefined) ?? fitting(reading && textOfFile(buffer, reading));
}

/** The text that a journal describes, with no change to the buffer; undefined when it has none. */
export function recoveredText(buffer: TextBuffer, found: FoundJournal): Lines | undefined {
  const contents = readContents(buffer, found);
  if (!contents) return undefined;
  const start = startingText(buffer, contents);
  if (!start) return textWithGaps(contents);
  const text = new PieceTable(start);
  for (const edit of contents.edits) applyToText(text, edit);
  return text.passage();
}

function replay(buffer: TextBuffer, start: Lines, { edits, last }: Contents): void {
  const { editor, options } = buffer;
  closeUndoStep(editor);
  for (const { first, removed, inserted } of editsBetween(buffer.text.passage(), start))
    applyEdit(buffer, first, removed.lineCount, inserted);
  for (const edit of edits) {
    if ('lines' in edit) applyEdit(buffer, edit.first, edit.count, edit.lines);
    else replaceBytes(buffer, edit, edit.count, edit.bytes);
  }
  closeUndoStep(editor);
  if (!last) return;
  const {
    fileformat,
    fileencoding,
    bomb,
    endofline,
    endoffile,
    binary,
    fixendofline = options.fixendofline,
  } = last.format;
  Object.assign(options, { fileformat, fileencoding, bomb, endofline, endoffile, fixendofline });
  setBinary(buffer, binary);
  buffer.state.get(DiskState).lineWithoutBreak = 0;
  buffer.isEmpty = last.isEmpty && buffer.text.byteCount === 1;
  editor.window.moveTo(last.cursor);
  clampCursor(editor.window);
}

/** The edits must not go into another text than theirs, so they get a window of their own. */
function showOrphanedEdits(editor: Editor, contents: Contents): void {
  const { window } = editor;
  editor.runEx('noswapfile new');
  if (editor.window === window) return;
  applyEdit(editor.buffer, 1, 1, textWithGaps(contents));
  Object.assign(editor.buffer.options, { buftype: 'nofile', modified: false });
  editor.messages.warn(E.originalHasChanged);
  editor.messages.show(`The new window holds the lines that you changed, with ${UNKNOWN_LINE} for the others.`);
}

/** Into the current buffer, as one change that can be undone. */
export function recover(editor: Editor, found: FoundJournal): void {
  const { buffer, messages } = editor;
  const sum = (): number => checksumOf(editor, [...bodyOf(buffer.text.passage()), JSON.stringify(formatOf(buffer))]);
  const [before, wasModified] = [sum(), buffer.options.modified];
  messages.show(`Using swap file "${withTilde(editor, found.path)}"`);
  const contents = readContents(buffer, found);
  const start = contents && startingText(buffer, contents);
  const isOrphaned = contents !== undefined && !start;
  if (isOrphaned && offerRescue(buffer)) return;
  if (isOrphaned && !isAlreadySaved(buffer, contents)) return showOrphanedEdits(editor, contents);
  const isStale = contents && !fitsBase(editor, contents.base, buffer.text.passage());
  if (contents && start) replay(buffer, start, contents);
  const isSame = !wasModified && sum() === before;
  if (isStale && !isSame && !isFileAsItWas(contents.base, buffer)) messages.warn(E.originalMayHaveChanged);
  if (contents?.isDamaged) messages.warn('The end of the swap file is damaged, so the last change may be missing.');
  buffer.options.modified = !isSame;
  if (!isSame) buffer.state.get(Journal).touch();
  if (!found.isRunning) buffer.state.get(Journal).recoveredFrom = found.path;
  if (isSame && !isOrphaned && !contents?.isDamaged) dropRecovered(buffer);
  messages.show(
    `Recovery completed. ${isSame ? 'Buffer contents equals file contents.' : 'Check the text, and write it to keep it.'}`,
  );
}

export function dropRecovered(buffer: TextBuffer): void {
  const journal = buffer.state.get(Journal);
  const { recoveredFrom } = journal;
  for (const path of recoveredFrom ? [recoveredFrom, successorPath(recoveredFrom)] : [])
    succeeds(() => buffer.editor.host.files.remove(path));
  journal.recoveredFrom = undefined;
}
