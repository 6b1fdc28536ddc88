// Loading a buffer from its file.
import type { Bytes } from '../base/bytes.ts';
import { Lines } from '../text/lines.ts';
import { fire, hasAutocommands, type EventSubject } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { type FileInfo, unlessFileError } from '../platform/file-system.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { OptionEvents } from '../editor/options/set.ts';
import { inBuffer } from '../editor/workspace/switch-window.ts';
import { setBinary } from './binary.ts';
import { readRest, sourceOfBuffer } from './byte-source.ts';
import type { Decoded } from './decode.ts';
import { DiskState, FileEvents, formatOf, isNeverRead } from '../editor/files/disk-state.ts';
import { codecFor } from './encodings.ts';
import { type FileCommand, type FileOptions, parseFileOptions, spellCommand } from './file-options.ts';
import { folderOf, isFolder, tailOf } from '../editor/files/paths.ts';
import { OwnPacking, Packers, type Unpacked } from './packing.ts';
import { type FileText, isMissing, readFile, readSource, readUnpacked, whyUnreadable } from './read-file.ts';
import { newFileTag, remarkOn, shortens } from './report.ts';
import { withContext } from '../editor/context.ts';
import { E } from '../base/errors.ts';

const TOP = { line: 1, col: 0 };

export const PLAIN_COMMAND: FileCommand = { fileOptions: [], bang: false };

/**
 * Gives a buffer the text of its file, with the message, the events from BufReadCmd to BufReadPost or BufNewFile, and
 * the modelines. The caller places the cursor, and then fires BufEnter and BufWinEnter.
 */
export function loadBuffer(buffer: TextBuffer, command = PLAIN_COMMAND): void {
  const { editor } = buffer;
  const options = parseFileOptions(command.fileOptions);
  buffer.state.drop(DiskState);
  buffer.state.drop(OwnPacking);
  buffer.isLoaded = true;
  const { changedTick } = buffer;
  setText(buffer, Lines.EMPTY);
  buffer.options.fileformat = editor.options.fileformats.split(',')[0] || buffer.options.fileformat;
  adoptFileOptions(buffer, options);
  if (buffer.path === '') return buffer.state.get(DiskState).settle(buffer);
  // As in Vim, loading counts as one change.
  buffer.changedTick = changedTick;
  inBuffer(buffer, () => {
    withContext(editor, shortens(editor, 'F') ? { silent: true } : {}, () => {
      if (!loadByAutocommand(buffer, command) && !isNeverRead(buffer)) loadFile(buffer, options, command);
    });
    buffer.changedTick = Math.max(buffer.changedTick, changedTick + 1);
    finishOpening(buffer);
  });
}

const subjectOf = (buffer: TextBuffer, command: FileCommand): EventSubject => ({
  buffer,
  file: buffer.name,
  command: spellCommand(command),
});

/** Gives a buffer its first text, which is no change. */
export function setText(buffer: TextBuffer, passage: Lines): void {
  buffer.reset(passage);
  buffer.changedTick++;
}

function loadByAutocommand(buffer: TextBuffer, command: FileCommand): boolean {
  const subject = subjectOf(buffer, command);
  if (hasAutocommands(buffer.editor, 'BufReadCmd', subject)) buffer.marks.set('[', TOP);
  const hasRun = fire(buffer.editor, 'BufReadCmd', subject);
  if (!hasRun) return false;
  buffer.state.get(DiskState).settle(buffer);
  buffer.state.get(DiskState).isNotEdited = false;
  return true;
}

function finishOpening(buffer: TextBuffer): void {
  const { editor } = buffer;
  if (!buffer.isLoaded || editor.buffer !== buffer) return;
  const disk = buffer.state.get(DiskState);
  buffer.options.modified = disk.wasSetModified;
  disk.format = formatOf(buffer);
  editor.state.get(FileEvents).onWantsModelines.emit(buffer);
  editor.state.get(FileEvents).onOpened.emit(buffer);
}

function adoptFileOptions(buffer: TextBuffer, { binary, format, encoding }: FileOptions): void {
  setBinary(buffer, binary);
  buffer.options.fileformat = format ?? (buffer.options.binary ? 'unix' : buffer.options.fileformat);
  if (encoding !== undefined) buffer.options.fileencoding = encoding;
}

function loadFile(buffer: TextBuffer, options: FileOptions, command: FileCommand): void {
  const { editor, path } = buffer;
  if (isFolder(editor, path) && editor.state.get(FileEvents).folderReaders.all.some((read) => read(buffer))) return;
  if (editor.state.get(Packers).ofArchives.all.some((load) => load(buffer, command))) return;
  const problem = whyUnreadable(editor, path);
  if (problem) return remarkOn(editor, buffer.name, problem);
  if (!isMissing(editor, path)) return loadExisting(buffer, options, command);
  remarkOn(editor, buffer.name, isFolder(editor, folderOf(path)) ? newFileTag(editor) : '[New DIRECTORY]');
  buffer.state.get(DiskState).isNew = true;
  buffer.state.get(DiskState).settle(buffer);
  editor.state.get(FileEvents).onRead.emit(buffer);
  fire(editor, 'BufNewFile', subjectOf(buffer, command));
}

export function isWriteProtected({ host }: Editor, path: Bytes): boolean {
  const info = host.files.info(path);
  return info !== undefined && ((info.mode & 0o222) === 0 || !host.files.allows(path, 'write'));
}

function loadExisting(buffer: TextBuffer, options: FileOptions, command: FileCommand): void {
  const { editor } = buffer;
  const disk = buffer.state.get(DiskState);
  if (buffer.options.buftype === 'help' || isWriteProtected(editor, buffer.path)) buffer.options.readonly = true;
  // However the reading ends early, what the buffer has by then must never replace the file.
  disk.isPartial = true;
  const isReadable = editor.host.files.allows(buffer.path, 'read');
  const hasRun = isReadable && fire(editor, 'BufReadPre', subjectOf(buffer, command));
  if (editor.buffer !== buffer) {
    editor.buffer.options.readonly = true;
    return editor.error(E.readPreChangedBuffer);
  }
  // Taken first, so that a change made while reading counts as a change since.
  const info = editor.host.files.info(buffer.path);
  const text = readShowingStart(buffer, options);
  disk.isPartial = text?.isPartial ?? true;
  if (disk.isPartial) buffer.options.readonly = true;
  if (!text && hasRun) return editor.error(E.readpreAutocommandsMadeFileUnreadable);
  if (!text) return remarkOn(editor, buffer.name, '[Permission Denied]');
  adoptText(buffer, text, options, info);
  if (!text.isPartial) fireAfterReading(buffer, command);
}

/** For a buffer that is being loaded from something other than a file. */
export function loadBytes(buffer: TextBuffer, unpacked: Unpacked, command: FileCommand): void {
  const options = parseFileOptions(command.fileOptions);
  const text = readUnpacked(buffer.editor, unpacked, { ...options, packedName: buffer.path });
  adoptText(buffer, text, options, undefined);
  if (!text.isPartial) fireAfterReading(buffer, command);
}

function adoptText(buffer: TextBuffer, text: FileText, options: FileOptions, info: FileInfo | undefined): void {
  setText(buffer, text.passage);
  text.report(buffer.options.buftype === 'help' ? tailOf(buffer.name) : buffer.name);
  adoptFormat(buffer, text, options);
  setChangeMarks(buffer, TOP, { line: buffer.lineCount, col: 0 });
  // A key from `-x` is meant for the file, but one that is left over from another file is not.
  if (!text.wasEncrypted && !buffer.editor.isStarting) buffer.options.key = '';
  const disk = buffer.state.get(DiskState);
  const { encoding, format, packing } = text;
  if (info?.size) Object.assign(buffer.state.get(OwnPacking), { path: buffer.path, packing });
  const isPlain = !text.isPartial && !text.wasEncrypted && !packing && codecFor(buffer.editor, encoding) !== undefined;
  disk.settle(buffer);
  disk.info = disk.noticed = info;
  disk.reading = isPlain ? { encoding, format, binary: buffer.options.binary, bad: options.bad ?? '?' } : undefined;
  buffer.editor.state.get(FileEvents).onRead.emit(buffer);
}

function readShowingStart(buffer: TextBuffer, options: FileOptions): FileText | undefined {
  const { editor, name, path } = buffer;
  const onFirstChunk = (passage: Lines): void => {
    setText(buffer, passage);
    editor.state.get(FileEvents).onFirstChunk.emit(buffer);
  };
  return unlessFileError(() => readFile(editor, path, { ...options, onFirstChunk, secretName: name, keepsKey: true }));
}

/** Sets the options that let a write give back the bytes that were read. */
export function adoptFormat(buffer: TextBuffer, read: Decoded, { bad }: FileOptions): void {
  const { options } = buffer;
  options.fileformat = read.format;
  options.fileencoding = read.encoding;
  options.bomb = read.hasBom;
  options.endofline = read.endsWithBreak;
  options.endoffile = read.endsWithCtrlZ;
  if (read.badLine > 0 && (bad !== 'keep' || read.conversion === 'done')) options.readonly = true;
  buffer.state.get(DiskState).lineWithoutBreak = read.endsWithBreak ? 0 : read.passage.lineCount;
}

/** A file that is read again gets its FileType event again, even when nothing sets 'filetype' anew. */
function fireAfterReading(buffer: TextBuffer, command: FileCommand): void {
  const { editor } = buffer;
  let wasSet = false;
  const stop = editor.state.get(OptionEvents).onSet.listen(({ name }) => (wasSet ||= name === 'filetype'));
  try {
    fire(editor, 'BufReadPost', subjectOf(buffer, command));
  } finally {
    stop();
  }
  if (!wasSet && editor.buffer.options.filetype) fire(editor, 'FileType', { force: true });
}

/** For `tvim -`. The buffer counts as modified, unless it is read-only or stays empty. */
export function loadStandardInput(editor: Editor): void {
  const { buffer, host } = editor;
  fire(editor, 'StdinReadPre');
  const bytes = readRest(editor, host.readInput);
  const text = readSource(editor, sourceOfBuffer(bytes), { secretName: '-stdin-', keepsKey: true });
  setText(buffer, text.passage);
  adoptFormat(buffer, text, {});
  text.report('-stdin-');
  buffer.state.get(DiskState).settle(buffer);
  buffer.options.modified = !buffer.options.readonly && !buffer.isEmpty;
  fire(editor, 'StdinReadPost');
  editor.state.get(FileEvents).onInputRead.emit(buffer);
  editor.state.get(FileEvents).onWantsModelines.emit(buffer);
}
