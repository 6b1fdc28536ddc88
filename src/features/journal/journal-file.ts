// One journal on the disk. It only ever ends with a whole record: what fails to be added is cut off again.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { FileError, type OpenFile, succeeds, unlessFileError } from '../../platform/file-system.ts';
import type { ByteSink } from '../../files/encode.ts';
import { RecordCipher, writeMaybeSealed } from '../../files/encryption/record-cipher.ts';
import { folderOf } from '../../editor/files/paths.ts';
import { formatLineOf, writeRecord } from '../../files/records.ts';
import { PRIVATE_FILE, PRIVATE_FOLDER } from '../../files/state-folder.ts';
import { makeFolders } from '../../files/whole-file.ts';
import type { Bytes } from '../../base/bytes.ts';
import { JOURNAL, type JournalEntry } from './format.ts';
import { DefaultFolder, journalPaths, journalStems } from './places.ts';

/** No journal could be opened, as opposed to written. */
export class NoJournalFolder extends FileError {}

/** Where a journal's successor grows, unseen by recovery until it is whole. */
export const successorPath = (path: Bytes): Bytes => `${path}.new`;

function openFirstFree(editor: Editor, subject: Bytes): [path: Bytes, file: OpenFile] {
  const { files } = editor.host;
  for (const stem of journalStems(editor, subject)) {
    if (folderOf(stem) === editor.state.get(DefaultFolder).path)
      succeeds(() => makeFolders(editor, folderOf(stem), PRIVATE_FOLDER));
    for (const path of journalPaths(stem)) {
      const file = unlessFileError(() => files.open(path, 'create', PRIVATE_FILE));
      if (file) return [path, file];
      if (!files.linkInfo(path)) break;
    }
  }
  throw new NoJournalFolder('EACCES', "no folder of 'directory' can be written");
}

function openSuccessor({ host }: Editor, old: Bytes): [path: Bytes, file: OpenFile] | undefined {
  const path = successorPath(old);
  succeeds(() => host.files.remove(path));
  return unlessFileError(() => [path, host.files.open(path, 'create', PRIVATE_FILE)]);
}

export class JournalFile {
  path: Bytes;
  size = 0;
  /** The value of 'key' that its records are sealed with. */
  readonly key: Bytes;
  private readonly editor: Editor;
  private readonly file: OpenFile;
  private readonly seal: RecordCipher | undefined;

  /** Takes the place of `old` once it holds `entries`. Throws a `FileError`, and then leaves `old` as it is. */
  constructor(
    { editor, options }: TextBuffer,
    private readonly subject: Bytes,
    entries: readonly JournalEntry<object>[],
    old: JournalFile | undefined,
  ) {
    const { files } = editor.host;
    this.editor = editor;
    this.key = options.key;
    this.seal = options.key ? new RecordCipher(editor, options.key) : undefined;
    const successor = old?.subject === subject ? openSuccessor(editor, old.path) : undefined;
    [this.path, this.file] = successor ?? openFirstFree(editor, subject);
    const { pid, user, machine } = files.identity();
    const owner = { path: subject, pid, user, machine, salt: this.seal?.salt };
    try {
      this.add((sink) => writeRecord(editor, (record) => sink(`${formatLineOf(JOURNAL)}${record}`), owner));
      this.append(entries);
      if (old && entries.length > 0) this.sync();
      if (old && successor) files.rename(this.path, old.path);
    } catch (thrown) {
      this.remove();
      throw thrown;
    }
    if (old && successor) {
      this.path = old.path;
      old.close();
    } else old?.remove();
  }

  /** All or none. Throws a `FileError`. */
  append(entries: readonly JournalEntry<object>[]): void {
    this.add((sink) => entries.forEach(([head, body]) => writeMaybeSealed(this.editor, this.seal, sink, head, body)));
  }

  sync(): void {
    succeeds(this.file.sync);
  }

  remove(): void {
    this.close();
    succeeds(() => this.editor.host.files.remove(this.path));
  }

  private close(): void {
    succeeds(this.file.close);
  }

  private add(produce: (sink: ByteSink) => void): void {
    let end = this.size;
    try {
      produce((data) => {
        this.file.write(data, end);
        end += data.length;
      });
    } catch (thrown) {
      succeeds(() => this.file.truncate(this.size));
      throw thrown;
    }
    this.size = end;
  }
}
