// Keeping the journal of each buffer: every change is in it before the editor next waits or polls.
// A long text starts by leaning on its file, and is copied as soon as that file is seen to change.
import type { TextBuffer } from '../../editor/buffer.ts';
import { FileError, unlessFileError } from '../../platform/file-system.ts';
import { isNeverWritten } from '../../editor/files/disk-state.ts';
import { followLinks } from '../../files/replace-file.ts';
import { isInSecretPlace } from '../../files/state-folder.ts';
import type { Bytes } from '../../base/bytes.ts';
import { baseEntry, batchEntry, type JournalEntry, type LineEdit, SUMMED_BYTES, supersedes } from './format.ts';
import { JournalFile, NoJournalFolder } from './journal-file.ts';
import { editsBetween, textOriginOf, stillHolds, textBefore, type TextOrigin } from './origin.ts';
import { E } from '../../base/errors.ts';

/** Up to this size the starting text is copied with the first change. */
const COPIED_AT_ONCE_BYTES = 1 << 18;
/** A journal that outgrows both this and a few times its text starts over from that text. */
const RESTART_BYTES = 1 << 24;
/** An attempt that took longer than this to fail is not repeated for many times as long. */
const FELT_MS = 100;
const PATIENCE = 30;

export class Journals {
  /** Those that have something to write. */
  readonly due = new Set<Journal>();
  /** Those that have written something that may not be on the disk yet. */
  readonly unsynced = new Set<Journal>();
  /** Those that lean on a file, or wait for room on the disk. */
  readonly watched = new Set<Journal>();
  lastWriteAt = 0;
  lastCheckAt = 0;

  flush(): void {
    for (const journal of this.due) journal.flush();
  }

  check(): void {
    this.lastCheckAt = performance.now();
    for (const journal of [...this.watched]) journal.check();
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
  /** The journal or copy that the text was recovered from, which goes when the text is saved. */
  recoveredFrom: Bytes | undefined = undefined;
  /** `:preserve` was used. */
  isPreserved = false;
  origin: TextOrigin | undefined = undefined;
  private file: JournalFile | undefined = undefined;
  /** Whether the file has a starting text; with the pending changes, it then gives the buffer's. */
  private hasBase = false;
  private leansOn: Pick<TextOrigin, 'path' | 'info'> | undefined = undefined;
  private pending: LineEdit[] = [];
  /** Something other than the text may have changed. */
  private isTouched = false;
  /** The text is to be recorded though the buffer may not count as modified. */
  private owesText = false;
  private wantsNewFile = false;
  private hasFailed = false;
  private readonly retryAt = { append: 0, renew: 0 };
  private readonly journals: Journals;

  constructor(private readonly buffer: TextBuffer) {
    this.journals = buffer.editor.state.get(Journals);
  }

  /** Undefined while there is no file. */
  get path(): Bytes | undefined {
    return this.file?.path;
  }

  /** Whether all is written, and recovery needs no other file. */
  get isComplete(): boolean {
    return this.hasBase && !this.leansOn && !this.hasFailed;
  }

  note(change: LineEdit): void {
    const { pending } = this;
    const last = pending.at(-1);
    if (last && supersedes(change, last))
      pending[pending.length - 1] = { ...change, removed: last.removed, edits: undefined };
    else if (pending.push(change) === 1 && !this.hasFailed) this.journals.due.add(this);
  }

  /** An option has changed that recovery brings back. */
  touch(): void {
    this.isTouched = true;
    this.journals.due.add(this);
  }

  /** The buffer holds what its file does. */
  noteOrigin(): void {
    this.origin = textOriginOf(this.buffer);
  }

  /** The buffer was read or written, so unless it is modified, the journal need only show that it is being edited. */
  startClean(): void {
    this.remove();
    this.touch();
  }

  /** Starts a new file from the present text, and only then lets go of the old one. */
  restart(): void {
    this.wantsNewFile = this.isTouched = true;
    this.retryAt.renew = 0;
    this.flush();
  }

  /** Like `restart`, with a copy of the whole text. */
  preserve(): void {
    this.origin = undefined;
    this.owesText = true;
    this.restart();
  }

  /** The buffer has another name. If its file has moved along, that still gives the text. */
  followName(): void {
    const { editor, path } = this.buffer;
    this.origin &&= { ...this.origin, path };
    if (this.origin && stillHolds(editor, this.origin)) this.restart();
    else this.preserve();
  }

  check(): void {
    if (this.leansOn && !this.wantsNewFile && !stillHolds(this.buffer.editor, this.leansOn)) this.preserve();
    else if (this.hasFailed) this.flush();
  }

  flush(): void {
    const { buffer, journals } = this;
    journals.due.delete(this);
    if (!buffer.isLoaded || !wantsJournal(buffer)) return this.skip();
    const { file } = this;
    const isCurrent = file?.key === buffer.options.key;
    let isWritten = !file || !isCurrent || this.attempt('append', () => this.append(file));
    this.wantsNewFile ||= !file || !isCurrent || file.size > Math.max(RESTART_BYTES, 4 * buffer.text.byteCount);
    if (this.wantsNewFile) isWritten = this.attempt('renew', () => this.renew());
    this.hasFailed = !isWritten;
    // Until there is a starting text, the changes can be told from the text itself.
    if (!this.hasBase && this.pending.length > 0) [this.pending, this.owesText] = [[], true];
    if (this.hasFailed || this.leansOn) journals.watched.add(this);
    else journals.watched.delete(this);
  }

  /** For a pause in the typing, which also has time to copy a text of moderate size. */
  sync(): void {
    if (this.leansOn && !this.hasFailed && this.buffer.text.byteCount <= SUMMED_BYTES) this.preserve();
    this.journals.unsynced.delete(this);
    this.file?.sync();
  }

  remove(): void {
    const { due, unsynced, watched } = this.journals;
    this.file?.remove();
    this.file = this.leansOn = undefined;
    this.pending = [];
    this.hasBase = this.hasFailed = this.isTouched = this.owesText = this.wantsNewFile = false;
    for (const set of [due, unsynced, watched]) set.delete(this);
  }

  /** Without a journal, the text that was read need not be held once it changes. */
  skip(): void {
    if (this.buffer.options.modified) this.origin = undefined;
    this.remove();
  }

  /** Whether a text is worth keeping from now on. */
  private get needsBase(): boolean {
    return this.pending.length > 0 || this.owesText || (this.isTouched && this.buffer.options.modified);
  }

  private append(file: JournalFile): void {
    if (!this.hasBase) {
      if (this.needsBase && !this.wantsNewFile) this.begin((entries) => file.append(entries));
    } else if (this.pending.length > 0 || this.isTouched) {
      file.append([batchEntry(this.buffer, this.pending)]);
      this.noteWritten();
    }
  }

  private renew(): void {
    const { buffer } = this;
    const { options } = buffer;
    const subject = subjectOf(buffer);
    const create = (entries: readonly JournalEntry<object>[]): void => {
      this.file = new JournalFile(buffer, subject, entries, this.file);
    };
    const keepsText = this.needsBase || options.modified;
    const showsEditing = subject !== '' && !options.readonly && options.modifiable;
    if (isInSecretPlace(subject) || !(keepsText || showsEditing)) return this.remove();
    if (keepsText) this.begin(create);
    else {
      create([]);
      [this.hasBase, this.leansOn] = [false, undefined];
    }
    this.wantsNewFile = false;
  }

  /** Hands `write` the starting text, and the edits that lead from it to the buffer's. */
  private begin(write: (entries: readonly JournalEntry<object>[]) => void): void {
    const { buffer, pending } = this;
    if (this.origin && !stillHolds(buffer.editor, this.origin)) this.origin = undefined;
    const { origin } = this;
    const leans = origin !== undefined && origin.text.byteCount > COPIED_AT_ONCE_BYTES;
    const edits = origin ? [...editsBetween(origin.text, textBefore(buffer, pending)), ...pending] : [];
    const base = baseEntry(buffer, origin?.text ?? buffer.text.passage(), leans ? origin : undefined);
    write([base, batchEntry(buffer, edits)]);
    this.leansOn = leans ? { path: origin.path, info: origin.info } : undefined;
    this.hasBase = true;
    this.owesText = false;
    this.noteWritten();
  }

  private noteWritten(): void {
    this.pending = [];
    this.isTouched = false;
    this.journals.unsynced.add(this);
    this.journals.lastWriteAt = performance.now();
  }

  /** A failure is only a warning, as an error would abort whatever happens to be running. */
  private attempt(kind: 'append' | 'renew', work: () => void): boolean {
    const { editor, name } = this.buffer;
    const start = performance.now();
    if (start < this.retryAt[kind]) return false;
    try {
      work();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      const cost = performance.now() - start;
      if (cost > FELT_MS) this.retryAt[kind] = start + cost * PATIENCE;
      if (this.hasFailed) return false;
      this.hasFailed = true;
      const problem = thrown instanceof NoJournalFolder ? E.unableToOpenSwapFile : E.writeErrorInSwapFile;
      editor.messages.show(
        `${problem} for "${name || '[No Name]'}", recovery impossible: ${thrown.message}`,
        'ErrorMsg',
      );
      return false;
    }
  }
}
