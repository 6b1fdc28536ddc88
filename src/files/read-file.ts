// Reading a file's text, with what the message says about it. No buffer changes here.
import { type Bytes, toBuffer } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { type FileKind, using } from '../platform/file-system.ts';
import { type ByteSource, sourceOfBuffer, sourceOfFile } from './byte-source.ts';
import { decode, type Decoded, type DecodeRequest } from './decode.ts';
import { decrypt } from './encryption/keys.ts';
import { folderOf } from '../editor/files/paths.ts';
import { Packers, type Packing, type Unpacked } from './packing.ts';
import { describeRead, quotedName } from './report.ts';

interface ReadRequest extends DecodeRequest {
  /** What the file is called when its key is asked for. Without it, nothing is decrypted. */
  readonly secretName?: Bytes;
  /** The current buffer takes that key. */
  readonly keepsKey?: boolean;
  /** The name that tells how it may be packed. Without it, nothing is unpacked. */
  readonly packedName?: Bytes;
}

export interface FileText extends Decoded {
  readonly wasEncrypted: boolean;
  readonly packing: Packing | undefined;
  /** Shows the message with its name and size. */
  report(name: Bytes): void;
}

const KIND_TAGS: Partial<Record<FileKind, Bytes>> = { fifo: '[fifo]', socket: '[socket]', cdev: '[character special]' };

export function readSource(editor: Editor, source: ByteSource, request: ReadRequest, kindTag = ''): FileText {
  const { secretName, keepsKey = false, packedName } = request;
  const unpacked = packedName
    ? editor.state.get(Packers).ofFiles.ask((packer) => packer.unpack(packedName, source))
    : undefined;
  if (unpacked) return readUnpacked(editor, unpacked, { ...request, packedName: undefined });
  const [plain, cipherTag] = (secretName && decrypt(editor, source, secretName, keepsKey)) || [source, ''];
  const decoded = decode(editor, plain, request);
  const report = (name: Bytes): void => {
    const about = decoded.isPartial ? 'Interrupted' : describeRead(editor, decoded, kindTag, cipherTag);
    editor.messages.showFileInfo(quotedName(editor, name) + about);
  };
  return { ...decoded, wasEncrypted: cipherTag !== '', packing: undefined, report };
}

export function readUnpacked(editor: Editor, { bytes, packing, problem }: Unpacked, request: ReadRequest): FileText {
  const text = { ...readSource(editor, sourceOfBuffer(bytes), request, packing && `[${packing.name}]`), packing };
  return problem
    ? { ...text, isPartial: true, report: (name) => editor.error(quotedName(editor, name) + problem) }
    : text;
}

/** Throws a `FileError`. */
export const readFile = (editor: Editor, path: Bytes, request: ReadRequest): FileText =>
  using(editor.host.files.open(path, 'read'), (file) =>
    readSource(
      editor,
      sourceOfFile(editor, file),
      { secretName: path, packedName: path, ...request },
      KIND_TAGS[file.info().kind],
    ),
  );

/** The output of a program, taken as the text of a file. */
export const readOutput = (editor: Editor, output: Bytes, request: DecodeRequest = {}): FileText =>
  readSource(editor, sourceOfBuffer(toBuffer(output)), request);

/** False also for a file that may be there, behind a folder that cannot be entered. */
export function isMissing({ host: { files } }: Editor, path: Bytes): boolean {
  if (files.info(path)) return false;
  let folder = folderOf(path);
  while (!files.info(folder) && folderOf(folder) !== folder) folder = folderOf(folder);
  return files.info(folder)?.kind !== 'file' && (files.allows(folder, 'execute') || !files.info(folder));
}

/** Why a name cannot be read as text, in the words of the message; undefined when it can or does not exist. */
export function whyUnreadable(editor: Editor, path: Bytes): Bytes | undefined {
  const kind = editor.host.files.info(path)?.kind;
  if (kind === 'dir' || path.endsWith('/')) return 'is a directory';
  const isDevice = (kind === 'cdev' && !path.startsWith('/dev/fd/')) || kind === 'bdev';
  return isDevice ? 'is not a file' : undefined;
}
