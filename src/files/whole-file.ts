// Small files in one go, and whole folders.
import { type Bytes, fromBuffer } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { type OpenMode, succeeds, unlessFileError, using } from '../platform/file-system.ts';
import { readRest } from './byte-source.ts';
import { folderOf, isFolder, joinPath, withoutEndSlash } from '../editor/files/paths.ts';

/** At most `limit` bytes; undefined when the file cannot be read. */
export const readBuffer = (editor: Editor, path: Bytes, limit?: number): Buffer | undefined =>
  unlessFileError(() => using(editor.host.files.open(path, 'read'), (file) => readRest(editor, file.read, limit)));

export function readBytes(editor: Editor, path: Bytes, limit?: number): Bytes | undefined {
  const bytes = readBuffer(editor, path, limit);
  return bytes && fromBuffer(bytes);
}

/** Throws a `FileError`. For a file whose old bytes matter, use `replaceFile`. */
export function writeBytes(editor: Editor, path: Bytes, data: Bytes, how: OpenMode = 'replace', mode?: number): void {
  using(editor.host.files.open(path, how, mode), (file) => file.write(data));
}

/** Creates a folder and those above it, where they are missing. Throws a `FileError`. */
export function makeFolders(editor: Editor, path: Bytes, mode?: number): void {
  const folder = withoutEndSlash(path);
  if (isFolder(editor, folder)) return;
  if (folderOf(folder) !== folder) makeFolders(editor, folderOf(folder), mode);
  const make = (): void => editor.host.files.makeFolder(folder, mode);
  // Another editor may have made it meanwhile.
  if (!succeeds(make) && !isFolder(editor, folder)) make();
}

/** Removes a file, or a folder with all that is in it; a link is not followed. Says whether it is gone. */
export function removeTree(editor: Editor, path: Bytes): boolean {
  const { files } = editor.host;
  if (files.linkInfo(path)?.kind !== 'dir') return succeeds(() => files.remove(path));
  for (const { name } of files.list(path) ?? []) removeTree(editor, joinPath(path, name));
  return succeeds(() => files.removeFolder(path));
}
