// Writing a buffer's lines to a file, with the events and the message. `save.ts` has the checks of `:write`.
import type { Bytes } from '../base/bytes.ts';
import { E, fail, VimError } from '../base/errors.ts';
import type { LineRange } from '../text/position.ts';
import { askYesNo } from '../editor/messages/ask.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { FileError, type FileInfo } from '../platform/file-system.ts';
import { checkNotSecure } from './shell.ts';
import { markWritten } from '../editor/undo.ts';
import { inBuffer } from '../editor/workspace/switch-window.ts';
import { withBackup } from './backup.ts';
import {
  DiskState,
  FileEvents,
  type FileReading,
  formatOf,
  hasSameContent,
  namesNoFile,
} from '../editor/files/disk-state.ts';
import { encode, type Encoded } from './encode.ts';
import { canonicalEncoding, codecFor, UTF8 } from './encodings.ts';
import { cipherTag, encrypting } from './encryption/keys.ts';
import { type FileOptions, parseFileOptions, spellCommand } from './file-options.ts';
import { folderOf, fullPath } from '../editor/files/paths.ts';
import { OwnPacking, type Packing, packingOf } from './packing.ts';
import { isWriteProtected } from './read.ts';
import { appendToFile, CannotOpen, type Producer, replaceFile, type WriteMethod } from './replace-file.ts';
import { describeWrite, newFileTag, quotedName } from './report.ts';
import { makeFolders } from './whole-file.ts';

export interface WriteRequest {
  /** By default the buffer's own file. */
  readonly name?: Bytes;
  /** By default all lines. */
  readonly range?: LineRange;
  readonly appends?: boolean;
  /** The command had a `!`. */
  readonly force?: boolean;
  /** Each without its `++`. */
  readonly fileOptions?: readonly Bytes[];
}

/** False when the user or an autocommand called it off; a failure throws a `VimError`, and spares the file. */
export function writeBuffer(buffer: TextBuffer, request: WriteRequest = {}): boolean {
  if (buffer.editor.context.sandbox) fail(E.notAllowedInSandbox);
  checkNotSecure(buffer.editor);
  if (!buffer.isLoaded) fail(E.emptyBuffer);
  return withMarksOfRange(buffer, () => new Writing(buffer, request).run());
}

/** Autocommands see the range in `'[` and `']` even under `:lockmarks`, which only puts the marks back afterwards. */
export function withMarksOfRange<Result>({ editor, marks }: TextBuffer, work: () => Result): Result {
  const kept = editor.modifiers.lockmarks ? [...marks].filter(([name]) => name === '[' || name === ']') : [];
  try {
    return work();
  } finally {
    for (const [name, position] of kept) marks.set(name, position);
  }
}

export function markRange({ marks }: TextBuffer, { first, last }: LineRange): void {
  marks.set('[', { line: first, col: 0 });
  marks.set(']', { line: last, col: 0 });
}

class Writing {
  private readonly name: Bytes;
  private readonly path: Bytes;
  private readonly options: FileOptions;
  private readonly isOwnFile: boolean;
  private readonly isWhole: boolean;
  private range: LineRange;
  private packing: Packing | undefined = undefined;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly request: WriteRequest,
  ) {
    this.name = request.name || buffer.name || fail(E.noFileName);
    this.path = request.name ? fullPath(buffer.editor, request.name) : buffer.path;
    this.options = parseFileOptions(request.fileOptions ?? []);
    this.isOwnFile = this.path === buffer.path;
    this.range = request.range ?? { first: 1, last: buffer.lineCount };
    this.isWhole = this.range.first === 1 && this.range.last === buffer.lineCount;
  }

  /** The first part of the names of this write's events. */
  private get family(): 'FileAppend' | 'BufWrite' | 'FileWrite' {
    return this.request.appends ? 'FileAppend' : this.isWhole ? 'BufWrite' : 'FileWrite';
  }

  /** Whether the buffer counts as saved afterwards. */
  private get saves(): boolean {
    return this.family === 'BufWrite' && (this.isOwnFile || this.buffer.editor.options.cpoptions.includes('+'));
  }

  run(): boolean {
    const { buffer, family } = this;
    const { modified } = buffer.options;
    markRange(buffer, this.range);
    if (this.fire(`${family}Cmd`)) return this.afterOwnCommand(modified);
    if (this.isOwnFile && namesNoFile(buffer)) {
      fail(E.noWriteAutocommand(buffer.options.buftype));
    }
    this.firePre();
    const old = buffer.editor.host.files.info(this.path);
    const written = this.namingFailure(() => (!old || this.mayReplace(old) ? this.store() : undefined));
    if (!written) return false;
    this.report(written, old);
    this.noteWritten(written);
    buffer.state.get(DiskState).lineWithoutBreak = 0;
    this.fire(`${family}Post`);
    return true;
  }

  private fire(event: Parameters<typeof fire>[1]): boolean {
    const { buffer, request } = this;
    const command = spellCommand({ fileOptions: request.fileOptions ?? [], bang: request.force ?? false });

    return inBuffer(buffer, () => fire(buffer.editor, event, { buffer, file: this.name, command }));
  }

  /** Vim shows the name when it starts to write, which stays on the screen only above an error. */
  private namingFailure<Result>(work: () => Result): Result {
    const { editor } = this.buffer;
    try {
      return work();
    } catch (thrown) {
      if (!editor.context.silent) editor.messages.echo(quotedName(editor, this.name));
      throw thrown;
    }
  }

  /** The autocommand did the writing, and resets 'modified' to say that it worked. */
  private afterOwnCommand(wasModified: boolean): boolean {
    const { buffer } = this;
    if (this.family === 'BufWrite' && wasModified && !buffer.options.modified) markWritten(buffer);
    if (this.isOwnFile) this.noteFile();
    return !(this.saves && buffer.options.modified);
  }

  /** The lines that the autocommands add or remove are taken to be within the range. */
  private firePre(): void {
    const { buffer } = this;
    const { lineCount } = buffer;
    this.fire(`${this.family}Pre`);
    if (!buffer.isLoaded) fail(E.bufferGoneBeforeWrite);
    this.range = { first: this.range.first, last: this.range.last + buffer.lineCount - lineCount };
    if (this.range.last < this.range.first) fail(E.autocommandChangedLineCount);
  }

  private mayReplace(old: FileInfo): boolean {
    const { editor, state } = this.buffer;
    const quoted = quotedName(editor, this.name);
    if (old.kind === 'dir') fail(E.writingDirectory(quoted));
    if (old.kind === 'bdev') fail(E.notFileOrWritableDevice(quoted));
    if (old.kind !== 'file') return true;
    if (isWriteProtected(editor, this.path)) {
      if (editor.options.cpoptions.includes('W')) fail(E.readOnlyCannotOverride(quoted));
      if (!this.request.force) fail(E.isReadOnlyWithHint(quoted));
    }
    const { info, isPartial } = state.get(DiskState);
    if (!this.isOwnFile) return true;
    if (isPartial) fail(E.fileNotReadToEnd(quoted));
    if (!info || hasSameContent(info, old)) return true;
    if (!editor.context.silent) editor.messages.echo(quoted);
    editor.messages.show('WARNING: The file has been changed since reading it!!!', 'ErrorMsg');
    return askYesNo(editor, 'Do you really want to write to it');
  }

  private store(): Encoded {
    const { buffer, request, path } = this;
    const { editor } = buffer;
    const results: Encoded[] = [];
    const how = { ...this.options, range: this.range, appends: request.appends, force: request.force };
    const packing = (this.packing = packingOf(buffer, path, request.appends ?? false));
    const plain: Producer = (sink) => results.unshift(encode(buffer, how, encrypting(buffer, sink)));
    const produce: Producer = packing ? (sink) => packing.pack(plain, sink, request.appends ?? false) : plain;
    const syncs = editor.options.fsync;
    if (this.isOwnFile && this.family === 'FileWrite') editor.state.get(FileEvents).onWritingPart.emit(buffer);
    try {
      if (this.options.makesFolders) makeFolders(editor, folderOf(path));
      const replace = (method: WriteMethod): void => replaceFile(editor, path, produce, { method, syncs });
      if (!request.appends) withBackup(buffer, path, request.force ?? false, replace);
      else if (request.force || editor.host.files.info(path)) appendToFile(editor, path, produce, syncs);
      else throw new CannotOpen('ENOENT', 'no such file');
    } catch (thrown) {
      throw thrown instanceof VimError ? this.explain(thrown) : thrown;
    }
    return results[0];
  }

  private explain(error: VimError): VimError {
    const quoted = quotedName(this.buffer.editor, this.name);
    if (error instanceof CannotOpen) return new VimError(quoted + E.cannotOpenFileForWriting);
    return new VimError(quoted + (error instanceof FileError ? E.writeError(error.message) : error.message));
  }

  private report(written: Encoded, old: FileInfo | undefined): void {
    const { editor } = this.buffer;

    const kindTag = !old ? newFileTag(editor) : old.kind === 'file' ? '' : '[Device]';
    const about = describeWrite(
      editor,
      written,
      this.packing ? `${kindTag}[${this.packing.name}]` : kindTag,
      cipherTag(this.buffer),
      this.request.appends ? 'appended' : 'written',
    );
    editor.messages.showFileInfo(quotedName(editor, this.name) + about);
  }

  private noteWritten(written: Encoded): void {
    const { buffer } = this;
    const { editor, options } = buffer;
    if (this.isOwnFile) this.noteFile();
    if (this.isOwnFile) Object.assign(buffer.state.get(OwnPacking), { path: this.path, packing: this.packing });
    if (this.isOwnFile && this.request.force && !editor.options.cpoptions.includes('Z')) options.readonly = false;
    if (!this.saves) return;
    if (options.modified) buffer.changedTick++;
    options.modified = false;
    Object.assign(buffer.state.get(DiskState), { format: formatOf(buffer), isTextUnchanged: undefined });
    markWritten(buffer);
    if (!this.isOwnFile) return;
    buffer.state.get(DiskState).reading = this.readingOf(written);
    editor.state.get(FileEvents).onWritten.emit(buffer);
  }

  private readingOf({ format, endsWithBreak }: Encoded): FileReading | undefined {
    const { buffer } = this;
    const { editor, options } = buffer;
    const { encoding = canonicalEncoding(options.fileencoding), binary = options.binary } = this.options;
    // Reading would take these for a byte order mark, and for no line at all.
    const losesEnds = buffer.line(1).startsWith(UTF8.bom) || (!endsWithBreak && buffer.line(buffer.lineCount) === '');
    const isPlain = !losesEnds && !this.packing && options.key === '' && codecFor(editor, encoding) !== undefined;
    return isPlain ? { encoding, format, binary, bad: 'keep' } : undefined;
  }

  private noteFile(): void {
    const disk = this.buffer.state.get(DiskState);
    disk.info = disk.noticed = this.buffer.editor.host.files.info(this.path);
    disk.isNew = false;
    disk.isNotEdited &&= this.request.appends ?? false;
  }
}
