// The functions that read, write and convert the bytes of files.
import type { Editor } from '../../editor/editor.ts';
import { type OpenFile, succeeds, unlessFileError, using } from '../../platform/file-system.ts';
import { type ByteSource, lineChunks, readerAt, readRest, sourceOfFile } from '../../files/byte-source.ts';
import { convertText } from '../../files/encodings.ts';
import { isFolder } from '../../editor/files/paths.ts';
import { extendFile, rewriteFile } from '../../files/in-place.ts';
import { isSystemName } from '../../files/replace-file.ts';
import { checkNotSecure } from '../../files/shell.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { Blob, listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, fromBuffer, lineToString, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Lines } from '../../text/lines.ts';
import { deferRemoval } from './disk-functions.ts';

function reading<Result>(editor: Editor, path: Bytes, read: (file: OpenFile) => Result): Result {
  if (isFolder(editor, path)) fail(E.isDirectory(path));
  const result = unlessFileError(() => using(editor.host.files.open(path, 'read'), read));
  return result ?? fail(E.cannotOpenFile(path || '<empty>'));
}

/** A negative `limit` asks for the last lines. */
function linesOf(editor: Editor, source: ByteSource, isBinary: boolean, limit: number): Bytes[] {
  const lines: Bytes[] = [''];
  for (const chunk of lineChunks(source, 0, '\n')) {
    const raw = fromBuffer(chunk);
    const text = isBinary ? raw : raw.replace(/\r+\n/g, '\n').replace(/\xef\xbb\xbf/g, '');
    lines.pop();
    for (const line of text.split('\n')) lines.push(lineToString(line));
    if (limit >= 0 && lines.length > limit) break;
    editor.checkInterrupt();
  }
  if (!isBinary && lines.at(-1) === '') lines.pop();
  return limit < 0 ? lines.slice(limit) : lines.slice(0, limit);
}

function blobOf(editor: Editor, file: OpenFile, offset: number, size: number): Blob {
  const info = file.info();
  const start = offset < 0 ? Math.max(info.size + offset, 0) : offset;
  const read = info.kind === 'file' ? readerAt(file.read, start) : file.read;
  return new Blob(fromBuffer(readRest(editor, read, size === -1 ? Infinity : Math.max(size, 0))));
}

function partsOf(content: Value, isBinary: boolean): Bytes[] {
  if (content instanceof Blob) return [content.bytes];
  if (!(content instanceof VimList)) fail(E.badArgument('writefile() first argument must be a List or a Blob'));
  const { pieces } = Lines.ofLines(content.items.map((item) => stringToLine(toText(item))));
  return pieces.map(({ text }, index) => (isBinary && index === pieces.length - 1 ? text : `${text}\n`));
}

/** Writes in place as Vim does, since scripts write to pipes and to files that another program holds open. */
function writeFile(editor: Editor, content: Value, path: Bytes, flags: Bytes): number {
  checkNotSecure(editor);
  const parts = partsOf(content, flags.includes('b'));
  if (flags.includes('D')) deferRemoval(editor, path, '');
  const { files } = editor.host;
  const isRewritten =
    !flags.includes('a') &&
    files.info(path)?.kind === 'file' &&
    !isSystemName(files.realPath(path) ?? path) &&
    !isSystemName(path);
  const opened = unlessFileError(() =>
    files.open(path, flags.includes('a') ? 'append' : isRewritten ? 'update' : 'replace'),
  );
  using(opened ?? fail(E.cannotCreateFile(path || '<empty>')), (file) => {
    const append = (): void => extendFile(file, () => parts.forEach((part) => file.write(part)));
    if (!succeeds(isRewritten ? () => rewriteFile(editor, path, file, parts) : append)) fail(E.errorWhileWriting);
    if (flags.includes('s') || (editor.options.fsync && !flags.includes('S'))) succeeds(file.sync);
  });
  return 0;
}

export const CONTENT_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'readfile',
    signature: '(fname: string, type?: string, max?: number): list<string>',
    help: 'the lines of a file',
    onError: () => listOf([]),
    run: ([path, type = '', limit], editor) =>
      reading(editor, toText(path), (file) => {
        if (type === 'B') return blobOf(editor, file, 0, -1);
        return listOf(
          linesOf(editor, sourceOfFile(editor, file), type === 'b', limit === undefined ? Infinity : toInt(limit)),
        );
      }),
  },
  {
    name: 'readblob',
    signature: '(fname: string, offset?: number, size?: number): blob',
    help: 'the bytes of a file',
    onError: () => new Blob(),
    run: ([path, offset = 0, size = -1], editor) =>
      reading(editor, toText(path), (file) => blobOf(editor, file, toInt(offset), toInt(size))),
  },
  {
    name: 'writefile',
    signature: '(object: blob|list, fname: string, flags?: string): number',
    help: 'write a List of lines or a Blob to a file',
    onError: -1,
    unsafe: true,
    run: ([content, path, flags = ''], editor) => writeFile(editor, content, toText(path), toText(flags)),
  },
  {
    name: 'iconv',
    signature: '(string: string, from: string, to: string): string',
    help: 'a text converted from one encoding to another',
    onError: '',
    run: ([text, from, to], editor) => convertText(editor, toText(text), toText(from), toText(to)) ?? toText(text),
  },
];
