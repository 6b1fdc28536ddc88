// 'undofile', `:wundo` and `:rundo`: undo history that outlives the editor.
import type { TextBuffer } from '../../editor/buffer.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { succeeds } from '../../platform/file-system.ts';
import { FileEvents } from '../../editor/files/disk-state.ts';
import type { ByteSink } from '../../files/encode.ts';
import { RecordCipher, writeMaybeSealed } from '../../files/encryption/record-cipher.ts';
import { expandEnv, folderOf, fullPath, isFolder, joinPath, splitPathList, tailOf } from '../../editor/files/paths.ts';
import { isOursToReplace, readRecords, writeRecord } from '../../files/records.ts';
import { aText, fields, maybe } from '../../files/schema.ts';
import { flatName, isInSecretPlace, statePath } from '../../files/state-folder.ts';
import { storeRecords } from '../../files/store-records.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { recordsOf, treeOf, UNDO_FILE } from './format.ts';

/** The first record. With a `salt`, the others are sealed. */
const aCover = fields({ salt: maybe(aText) });

const realPathOf = (editor: Editor, file: Bytes): Bytes => editor.host.files.realPath(file) ?? fullPath(editor, file);
const keepsHistory = ({ editor, options, path }: TextBuffer): boolean =>
  options.undofile && path !== '' && !isInSecretPlace(realPathOf(editor, path));

/** Where a file's undo file may lie, by 'undodir'. One of Vim's keeps its name, and ours goes beside it. */
function undoPaths(editor: Editor, file: Bytes): Bytes[] {
  const real = realPathOf(editor, file);
  const paths = splitPathList(editor.options.undodir).flatMap((item) => {
    if (item === '.') return joinPath(folderOf(real), `.${tailOf(real)}.un~`);
    const folder = expandEnv(editor, item).replace(/\/\/$/, '/');
    return isFolder(editor, folder) || folder === statePath(editor, 'undo') ? joinPath(folder, flatName(real)) : [];
  });
  return paths.map((path) => (isOursToReplace(editor, path, UNDO_FILE) ? path : `${path}.tvim`));
}

function writeUndoFile(buffer: TextBuffer, path: Bytes): void {
  const { editor, options } = buffer;
  const seal = options.key ? new RecordCipher(editor, options.key) : undefined;
  const produce = (sink: ByteSink): void => {
    writeRecord(editor, sink, { salt: seal?.salt });
    for (const [head, body] of recordsOf(buffer)) writeMaybeSealed(editor, seal, sink, head, body);
  };
  if (buffer === editor.buffer) closeUndoStep(editor);
  if (editor.options.verbose > 0) editor.messages.trace(`Writing undo file: ${path}`);
  if (buffer.undo.steps.size === 0) succeeds(() => editor.host.files.remove(path));
  else if (!storeRecords(editor, path, UNDO_FILE, produce, { syncs: false, method: 'break' }))
    fail(E.cannotWriteUndoFile(path));
}

/** False when the file is about another text. */
function readUndoFile(buffer: TextBuffer, path: Bytes): boolean {
  const { editor, options } = buffer;
  const damaged = (): never => fail(E.corruptedUndoFile(path));
  const stored = readRecords(editor, path, UNDO_FILE);
  if (stored === 'missing') fail(E.cannotReadUndoFile(path));
  if (stored === 'foreign') fail(E.notUndoFile(path));
  const [cover, ...rest] = stored.records;
  const { salt } = !stored.isDamaged && aCover(cover?.head) ? cover.head : damaged();
  if (salt && !options.key) fail(E.undoFileEncrypted(path));
  const records = salt ? new RecordCipher(editor, options.key, salt).openAll(rest) : rest;
  const tree = treeOf(buffer, records ?? fail(E.undoFileDecryptionFailed(path)));
  if (tree === 'stale') return false;
  buffer.undo = tree === 'damaged' ? damaged() : tree;
  return true;
}

/** A failure here must not make the write or the opening fail, so it is only a warning. */
function warnOnFailure(editor: Editor, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    if (!(thrown instanceof VimError)) throw thrown;
    editor.messages.warn(thrown.message);
  }
}

function restoreHistory(buffer: TextBuffer): void {
  const { editor } = buffer;
  if (!keepsHistory(buffer)) return;
  const { files } = editor.host;
  // In a shared folder, anyone could have put the file there.
  const owners = (): (number | undefined)[] => [files.info(buffer.path)?.uid, files.identity().uid];
  const path = undoPaths(editor, buffer.path).find(
    (each) => files.info(each) && owners().includes(files.info(each)?.uid),
  );
  if (path) warnOnFailure(editor, () => readUndoFile(buffer, path));
}

function keepHistory(buffer: TextBuffer): void {
  const { editor } = buffer;
  const [path] = keepsHistory(buffer) ? undoPaths(editor, buffer.path) : [];
  if (path && isOursToReplace(editor, path, UNDO_FILE)) warnOnFailure(editor, () => writeUndoFile(buffer, path));
}

const WITH_FILE = { arg: 'required', files: 'one', complete: 'file' } as const;

const COMMANDS: readonly Command[] = [
  {
    name: 'wu[ndo]',
    help: 'write the undo history to a file',
    ...WITH_FILE,
    bang: true,
    run({ arg, bang }, editor) {
      if (bang || isOursToReplace(editor, arg, UNDO_FILE)) writeUndoFile(editor.buffer, fullPath(editor, arg));
      else editor.messages.show(`Will not overwrite, this is not an undo file: ${arg}`);
    },
  },
  {
    name: 'rund[o]',
    help: 'read the undo history from a file',
    ...WITH_FILE,
    run({ arg }, { buffer, messages }) {
      if (readUndoFile(buffer, arg)) messages.show(`Finished reading undo file ${arg}`);
      else messages.warn('File contents changed, cannot use undo info');
    },
  },
];

export function installUndoFile(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addFeatures(editor, 'persistent_undo');
  addFunctions(editor, [
    {
      name: 'undofile',
      signature: '(name: string): string',
      help: 'the path of the undo file of a file',
      onError: '',
      run: ([name]) => (toText(name) && undoPaths(editor, toText(name))[0]) ?? '',
    },
  ]);
  editor.state.get(FileEvents).onOpened.listen((buffer) => buffer.undo.steps.size === 0 && restoreHistory(buffer));
  watchOptions(editor, ['undofile'], ({ buffer, old }) => {
    if (!old && buffer.isLoaded && !buffer.options.modified) restoreHistory(buffer);
  });
  editor.state.get(FileEvents).onWritten.listen(keepHistory);
}
