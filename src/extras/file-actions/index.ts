// `:Move`, `:Delete` and their kin, which act on a file and on its buffer together.
import type { Editor } from '../../editor/editor.ts';
import { FileError } from '../../platform/file-system.ts';
import { DiskState, namesNoFile } from '../../editor/files/disk-state.ts';
import { fileExists, folderOf, fullPath, isFolder, isSameFile, joinPath, tailOf } from '../../editor/files/paths.ts';
import { isWriteProtected } from '../../files/read.ts';
import { followMove } from '../../workspace/rename.ts';
import { moveFile } from '../../files/replace-file.ts';
import { makeFolders } from '../../files/whole-file.ts';
import { checkMayRun } from '../../files/shell.ts';
import { findBuffer } from '../../workspace/buffers.ts';
import { deleteBuffer } from '../../workspace/delete-buffer.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';

const CLASS_BITS: Readonly<Record<string, number>> = { u: 0o700, g: 0o070, o: 0o007, a: 0o777 };
const ACCESS_BITS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111 };

const ownPath = ({ buffer }: Editor): Bytes => (buffer.path && !namesNoFile(buffer) ? buffer.path : fail(E.noFileName));

function move(editor: Editor, name: Bytes, force: boolean): void {
  const from = ownPath(editor);
  const to = fullPath(editor, name.endsWith('/') || isFolder(editor, name) ? joinPath(name, tailOf(from)) : name);
  if (to === from) return;
  const other = findBuffer(editor, to);
  if (other?.isLoaded && other !== editor.buffer) fail(E.fileLoadedInAnotherBuffer);
  if (!force && editor.host.files.linkInfo(to) && !isSameFile(editor, from, to)) fail(E.fileExists);
  makeFolders(editor, folderOf(to));
  if (fileExists(editor, from)) moveFile(editor, from, to);
  followMove(editor, from, to);
}

function remove({ bang }: CommandArguments, editor: Editor): void {
  const { buffer } = editor;
  if (!bang && !buffer.isEmpty) fail('The file is not empty (add ! to delete it)');
  if (editor.host.files.linkInfo(ownPath(editor))) editor.host.files.remove(buffer.path);
  deleteBuffer(buffer, 'wipe', true);
}

/** Octal, or like `+x` and `go-w,u=rw`. */
function changedMode(old: number, text: Bytes): number {
  if (/^[0-7]{1,4}$/.test(text)) return parseInt(text, 8);
  const bitsOf = (letters: Bytes, table: typeof CLASS_BITS): number =>
    [...letters].reduce((bits, letter) => bits | table[letter], 0);
  return text.split(',').reduce((mode, clause) => {
    const [, classes, sign, access] = /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause) ?? fail(E.badArgument(text));
    // Like chmod under the usual umask, a bare `+w` is for the owner alone.
    const affected = classes ? bitsOf(classes, CLASS_BITS) : sign === '+' ? 0o755 : 0o777;
    const bits = affected & bitsOf(access, ACCESS_BITS);
    return sign === '+' ? mode | bits : sign === '-' ? mode & ~bits : (mode & ~affected) | bits;
  }, old);
}

function changeMode({ arg }: CommandArguments, editor: Editor): void {
  const { buffer, host } = editor;
  const { mode } = host.files.info(ownPath(editor)) ?? fail(E.cannotOpenFile(buffer.name));
  host.files.setMode(buffer.path, changedMode(mode, arg));
  const disk = buffer.state.get(DiskState);
  disk.noticed &&= { ...disk.noticed, mode: changedMode(mode, arg) };
  buffer.options.readonly = isWriteProtected(editor, buffer.path);
}

function makeFolder({ arg, bang }: CommandArguments, editor: Editor): void {
  if (bang || arg === '') makeFolders(editor, arg || folderOf(ownPath(editor)));
  else editor.host.files.makeFolder(arg);
}

function row(name: string, help: string, syntax: Partial<Command>, act: Command['run']): Command {
  const run: Command['run'] = (call, editor) => {
    checkMayRun(editor);
    try {
      act(call, editor);
    } catch (thrown) {
      throw thrown instanceof FileError ? new VimError(`:${name} failed: ${thrown.message}`) : thrown;
    }
  };
  return { name, help, extra: 'files', ...syntax, run };
}

const WITH_NAME = { bang: true, arg: 'required', files: 'one', complete: 'file' } as const;

const COMMANDS: readonly Command[] = [
  row('Move', 'move the file, and its buffer with it', WITH_NAME, ({ arg, bang }, editor) => move(editor, arg, bang)),
  row('Rename', "like :Move, with a name that starts at the file's folder", WITH_NAME, ({ arg, bang }, editor) =>
    move(editor, arg[0] === '/' ? arg : joinPath(folderOf(ownPath(editor)), arg), bang),
  ),
  row('Delete', 'delete the file and its buffer; one with text needs !', { bang: true, leaves: true }, remove),
  row('Chmod', 'change the permissions of the file, as in 644 or +x', { arg: 'required' }, changeMode),
  row(
    'Mkdir',
    "create a folder, by default the file's; with !, those above it too",
    { ...WITH_NAME, arg: 'optional', complete: 'dir' },
    makeFolder,
  ),
];

export function installFileActions(editor: Editor): void {
  addCommands(editor, COMMANDS);
}
