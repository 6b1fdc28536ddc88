// Keeping the journal of each buffer: every change is in it before the editor next waits or polls.
import type { TextBuffer } from '../../editor/buffer.ts';
import { FileError, type OpenFile, succeeds, unlessFileError } from '../../platform/file-system.ts';
import { isNeverWritten } from '../../editor/files/disk-state.ts';
import { RecordCipher, writeMaybeSealed } from '../../files/encryption/record-cipher.ts';
import { folderOf } from '../../editor/files/paths.ts';
import { signatureOf, writeRecord } from '../../files/records.ts';
import { followLinks } from '../../files/replace-file.ts';
import { isInSecretPlace, PRIVATE_FILE, PRIVATE_FOLDER } from '../../files/state-folder.ts';
import { makeFolders } from '../../files/whole-file.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type Change, invert } from '../../text/change.ts';
import type { Lines } from '../../text/lines.ts';
import { PieceTable } from '../../text/piece-table.ts';
import { baseEntry, batchEntry, type JournalEntry, JOURNAL, supersedes } from './format.ts';
import { DefaultFolder, journalPaths, journalStems } from './places.ts';

/** A journal that outgrows both this and a few times its text starts over from that text. */
const RESTART_BYTES = 1 << 24;

export class Journals {
  /** Those that have something to write. */
  readonly due = new Set<Journal>();
  /** Those that have written something that may not be on the disk yet. */
  readonly unsynced = new Set<Journal>();
  lastWriteAt = 0;

  flush(): void {
    for (const journal of this.due) journal.flush();
  }
}

/** The file that a buffer's journal is about: one file has one journal, whatever link it was opened by. */
export function subjectOf({ editor, path }: TextBuffer): Bytes {
  return (path && (editor.host.files.realPath(path) ?? unlessFileError(() => followLinks(editor, path)))) ?? path;
}

export function wantsJournal(buffer: TextBuffer): boolean {
  const { editor, options } = buffer;
  const isText = !isNeverWritten(buffer) && options.buftype !== 'quickfix';
  return options.swapfile && editor.options.updatecount > 0 && !editor.isBatch && isText;
}

export class Journal {
  /** Undefined while there is no file. */
  path: Bytes | undefined = undefined;
  /** The journal or copy that the text was recovered from, which goes when the text is saved. */
  recoveredFrom: Bytes | undefined = undefined;
  /** `:preserve` was used. */
  isPreserved = false;
  private file: OpenFile | undefined = undefined;
  private seal: RecordCipher | undefined = undefined;
  private pending: Change[] = [];
  private hasBase = false;
  /** Without the pending changes, the text is what reading its file gives. */
  private isOnDisk = false;
  /** The whole text is to be written, though no change is pending. */
  private owesText = false;
  private hasFailed = false;
  private size = 0;
  private readonly journals: Journals;

  constructor(private readonly buffer: TextBuffer) {
    this.journals = buffer.editor.state.get(Journals);
  }

  note(change: Change): void {
    const { pending } = this;
    const last = pending.at(-1);
    if (last && supersedes(change, last))
      pending[pending.length - 1] = { ...change, removed: last.removed, span: undefined };
    else if (pending.push(change) === 1) this.journals.due.add(this);
  }

  /** The buffer holds what its file does, so the journal need only show that it is being edited. */
  startClean(): void {
    this.remove();
    this.isOnDisk = true;
    this.journals.due.add(this);
  }

  /** Starts a new file from the present text, and only then lets go of the old one. */
  restart(keepsText = this.buffer.options.modified): void {
    const { path, file } = this;
    this.forget();
    this.isOnDisk = !keepsText;
    this.owesText = keepsText;
    this.flush();
    if (this.path && !this.isOnDisk) this.sync();
    if (this.hasFailed) succeeds(() => file?.close());
    else this.discard(path, file);
  }

  flush(): void {
    const { buffer } = this;
    this.journals.due.delete(this);
    if (this.hasFailed || !buffer.isLoaded || !wantsJournal(buffer)) return this.skip();
    try {
      this.file ??= this.create();
      if (this.file) this.writePending();
      else this.skip();
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      this.reportFailure(thrown);
    }
    if (!this.hasFailed && this.size > Math.max(RESTART_BYTES, 4 * buffer.text.byteCount)) this.restart();
  }

  sync(): void {
    this.journals.unsynced.delete(this);
    succeeds(() => this.file?.sync());
  }

  remove(): void {
    this.discard(this.path, this.file);
    this.forget();
  }

  /** Changes that go unrecorded leave a text that only a whole copy can stand for. */
  private skip(): void {
    if (this.pending.length > 0) this.isOnDisk = false;
    if (this.pending.length > 0 && !this.hasFailed) this.remove();
    this.pending = [];
  }

  private forget(): void {
    this.path = this.file = this.seal = undefined;
    this.pending = [];
    this.hasBase = this.hasFailed = this.isOnDisk = this.owesText = false;
    this.size = 0;
    this.journals.due.delete(this);
  }

  private discard(path: Bytes | undefined, file: OpenFile | undefined): void {
    succeeds(() => file?.close());
    if (path) succeeds(() => this.buffer.editor.host.files.remove(path));
  }

  private create(): OpenFile | undefined {
    const { editor, options } = this.buffer;
    const subject = subjectOf(this.buffer);
    const isNeeded =
      this.pending.length > 0 || this.owesText || (subject !== '' && !options.readonly && options.modifiable);
    if (!isNeeded || isInSecretPlace(subject)) return undefined;
    const file = this.openFirstFree(subject);
    const { pid, user, machine } = editor.host.files.identity();
    this.seal = options.key ? new RecordCipher(editor, options.key) : undefined;
    const owner = { path: subject, pid, user, machine, salt: this.seal?.salt };
    writeRecord(editor, (record) => file.write(`${signatureOf(JOURNAL)}${record}`), owner);
    return file;
  }

  private openFirstFree(subject: Bytes): OpenFile {
    const { editor } = this.buffer;
    const { files } = editor.host;
    for (const stem of journalStems(editor, subject)) {
      if (folderOf(stem) === editor.state.get(DefaultFolder).path)
        succeeds(() => makeFolders(editor, folderOf(stem), PRIVATE_FOLDER));
      for (const path of journalPaths(stem)) {
        const file = unlessFileError(() => files.open(path, 'create', PRIVATE_FILE));
        if (file) {
          this.path = path;
          return file;
        }
        if (!files.linkInfo(path)) break;
      }
    }
    throw new FileError('EACCES', "no folder of 'directory' can be written");
  }

  private writePending(): void {
    const { buffer, pending } = this;
    if (pending.length === 0 && (this.hasBase || !this.owesText)) return;
    const startsFromFile = !this.hasBase && this.isOnDisk;
    const changes = this.hasBase || startsFromFile ? pending : [];
    if (!this.hasBase) this.write(baseEntry(buffer, textBefore(buffer, changes), startsFromFile));
    const window = buffer.editor.window;
    const cursor = window.buffer === buffer ? window.cursor : { line: pending.at(-1)?.first ?? 1, col: 0 };
    this.write(batchEntry(buffer, changes, cursor));
    this.pending = [];
    this.hasBase = true;
    this.journals.unsynced.add(this);
    this.journals.lastWriteAt = performance.now();
  }

  private write([head, body]: JournalEntry<object>): void {
    const sink = (data: Bytes | Buffer): void => {
      this.file?.write(data);
      this.size += data.length;
    };
    writeMaybeSealed(this.buffer.editor, this.seal, sink, head, body);
  }

  /** Only a warning, as an error would abort whatever happens to be running. */
  private reportFailure({ message }: FileError): void {
    const { editor, name } = this.buffer;
    this.hasFailed = true;
    this.skip();
    const problem = this.file ? 'E297: Write error in swap file' : 'E303: Unable to open swap file';
    editor.messages.show(`${problem} for "${name || '[No Name]'}", recovery impossible: ${message}`, 'ErrorMsg');
  }
}

function textBefore({ text }: TextBuffer, changes: readonly Change[]): Lines {
  const before = new PieceTable(text.passage());
  for (const { first, removed, inserted } of changes.toReversed().map(invert))
    before.splice(first, removed.lineCount, inserted);
  return before.passage();
}
