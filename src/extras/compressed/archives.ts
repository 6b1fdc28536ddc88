// An archive's buffer lists its members, and a member's buffer has a name like `zipfile:///path/a.zip::member`.
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { DiskState } from '../../editor/files/disk-state.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { setOption } from '../../editor/options/set.ts';
import { firstBytes, readerAt, readRest, sourceOfBuffer } from '../../files/byte-source.ts';
import type { FileCommand } from '../../files/file-options.ts';
import { loadBytes, setText } from '../../files/read.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { type OpenFile, unlessFileError, using } from '../../platform/file-system.ts';
import { Lines } from '../../text/lines.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { newTab, splitWindow } from '../../workspace/split.ts';
import { compressionOf, expand, MAGIC_BYTES, unreadable } from './formats.ts';
import { type ArchiveContents, tarContents, zipContents } from './members.ts';

type ArchiveKind = 'zip' | 'tar';

const ENDINGS: Readonly<Record<ArchiveKind, RegExp>> = {
  zip: /\.(zip|[jwea]ar|apk|ipa|xpi|whl|egg|nupkg|vsix|epub|kmz|cbz|(doc|xls|ppt)[xm]|od[tspg])$/i,
  tar: /\.(tar(\.(gz|bz[23]|xz|zst|lz4?|lzma|Z))?|t(gz|az|bz2?|xz|zst|lz)|crate|gem)$/i,
};
/** Setting these turns off Vim's plugins. */
const PLUGIN_MARKS: Readonly<Record<ArchiveKind, Bytes>> = { zip: 'loaded_zipPlugin', tar: 'loaded_tarPlugin' };
const KEYS_LINE = '" <CR> open  o in a new window  v to the side  t in a tab page';
const FIRST_MEMBER_LINE = 3;

/** The keys act on these names, never on the text of a line. */
class MemberListing {
  kind: ArchiveKind = 'zip';
  archive: Bytes = '';
  names: readonly Bytes[] = [];
}

function contentsOf(editor: Editor, kind: ArchiveKind, file: OpenFile): ArchiveContents | undefined {
  if (kind === 'zip') return zipContents(editor, file.read, file.info().size);
  const plain = tarContents(editor, file.read);
  const compression = plain ? undefined : compressionOf(firstBytes(file.read, MAGIC_BYTES));
  if (!compression) return plain;
  const { bytes, problem } = expand(editor, compression, readRest(editor, readerAt(file.read, 0)));
  const contents = tarContents(editor, sourceOfBuffer(bytes));
  return problem ? { members: contents?.members ?? [], problem } : contents;
}

/** Undefined when the file cannot be read as such an archive. */
function withArchive<Result>(
  editor: Editor,
  kind: ArchiveKind,
  path: Bytes,
  use: (contents: ArchiveContents) => Result,
): Result | undefined {
  const { files } = editor.host;
  const read = (file: OpenFile): Result | undefined => {
    const contents = contentsOf(editor, kind, file);
    return contents && use(contents);
  };
  return files.info(path)?.kind === 'file' ? unlessFileError(() => using(files.open(path, 'read'), read)) : undefined;
}

function loadListing(buffer: TextBuffer, kind: ArchiveKind): boolean {
  const { editor, path } = buffer;
  // However the reading ends, the buffer's text must never replace the archive.
  buffer.state.get(DiskState).isPartial = true;
  const contents = withArchive(editor, kind, path, (found) => found);
  if (!contents) return (buffer.state.get(DiskState).isPartial = false);
  const names = contents.members.map(({ name }) => name);
  Object.assign(buffer.state.get(MemberListing), { kind, archive: path, names });
  Object.assign(buffer.options, { buftype: 'nowrite', swapfile: false, modifiable: false, modeline: false });
  setText(buffer, Lines.ofLines([`" ${withTilde(editor, path)}`, KEYS_LINE, ...names].map(stringToLine)));
  setOption(editor, 'filetype', kind, 'local');
  if (contents.problem) editor.error(`"${buffer.name}" ${contents.problem}`);
  return true;
}

export const refuseMember = (): never => fail(E.archiveMemberReadOnly);

/** `place` is `ARCHIVE::MEMBER`, where either may hold two colons itself. */
function loadMember(buffer: TextBuffer, kind: ArchiveKind, place: Bytes, command: FileCommand): void {
  const { editor } = buffer;
  let at = place.indexOf('::');
  while (at >= 0 && editor.host.files.info(place.slice(0, at))?.kind !== 'file') at = place.indexOf('::', at + 1);
  const name = place.slice(at + 2);
  const read = withArchive(editor, kind, place.slice(0, Math.max(at, 0)), ({ members, problem }) => {
    const member = members.findLast((each) => each.name === name);
    return member?.read() ?? unreadable(problem ? `is in an archive that ${problem}` : 'is not in the archive');
  });
  buffer.options.readonly = true;
  buffer.ownWriter = refuseMember;
  loadBytes(buffer, read ?? unreadable('is in no archive that can be read'), command);
}

/** Says whether the buffer's name is that of an archive or of a member. With 'binary', an archive shows its bytes. */
export function loadFromArchive(buffer: TextBuffer, command: FileCommand): boolean {
  const { editor, path, options } = buffer;
  for (const kind of ['zip', 'tar'] as const) {
    const scheme = `${kind}file://`;
    const isMember = path.startsWith(scheme);
    if (!isMember && (options.binary || editor.modifiers.noautocmd || !ENDINGS[kind].test(path))) continue;
    if (!isExtraOn(editor, 'archives') || editor.variables.has(PLUGIN_MARKS[kind])) continue;
    if (!isMember) return loadListing(buffer, kind);
    loadMember(buffer, kind, path.slice(scheme.length), command);
    return true;
  }
  return false;
}

const isListing = ({ state, options }: TextBuffer): boolean => state.peek(MemberListing)?.kind === options.filetype;

function openMember(editor: Editor, makeWindow?: (editor: Editor) => unknown): void {
  const { kind, archive, names } = editor.buffer.state.get(MemberListing);
  const name = names[editor.window.cursor.line - FIRST_MEMBER_LINE];
  if (name === undefined) return;
  if (name.endsWith('/')) fail(E.isDirectory(name));
  makeWindow?.(editor);
  pushJump(editor.window);
  editFile(editor, `${kind}file://${archive}::${name}`, { keepsLoaded: true, line: 'last' });
}

const row = (keys: string, help: string, makeWindow?: (editor: Editor) => unknown): NormalKey => ({
  keys,
  modes: 'n',
  help: `in an archive: ${help}`,
  leaves: true,
  when: ({ buffer }) => isListing(buffer),
  run: ({ editor }) => openMember(editor, makeWindow),
});

export const ARCHIVE_KEYS: readonly NormalKey[] = [
  row('<CR>', 'open the member'),
  row('o', 'open it in a new window', splitWindow),
  row('v', 'open it in a new window to the side', (editor) => splitWindow(editor, { vertical: true })),
  row('t', 'open it in a new tab page', newTab),
];
