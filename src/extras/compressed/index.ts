// Compressed files are edited as their text, and archives show their members.
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Editor } from '../../editor/editor.ts';
import type { EventName } from '../../editor/events/autocommand-events.ts';
import { autocommandsFor } from '../../editor/events/autocommands.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { FileEvents } from '../../editor/files/disk-state.ts';
import { type ByteSource, firstBytes, readerAt, readRest } from '../../files/byte-source.ts';
import { Packers, type Packing, type Unpacked } from '../../files/packing.ts';
import { readBytes } from '../../files/whole-file.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { ARCHIVE_KEYS, loadFromArchive, refuseMember } from './archives.ts';
import { compress, type Compression, compressionOf, COMPRESSIONS, expand, MAGIC_BYTES } from './formats.ts';

const PLUGIN_EVENTS: readonly EventName[] = [
  'BufReadPre',
  'BufReadPost',
  'FileReadPre',
  'BufWritePost',
  'FileWritePost',
];

/** An autocommand that only does this neither packs nor unpacks. */
const ONLY_SETS = /^(?!.*(\bbin|\|))(se|let\b|ec)/;

/** A plugin for compressed files says so in this variable, or shows by its autocommands for their ending. */
function isLeftToUser(editor: Editor, name: Bytes, { ending }: Compression): boolean {
  const isHandled = (event: EventName): boolean =>
    autocommandsFor(editor, event, { match: name }).some(
      ({ group, pattern, command }) =>
        group !== 'filetypedetect' && pattern.split(/\W/).includes(ending) && !ONLY_SETS.test(command),
    );
  return editor.variables.has('loaded_gzip') || PLUGIN_EVENTS.some(isHandled);
}

/** As in Vim, `:noautocmd` gives the bytes as they are. */
function compressionByName(editor: Editor, name: Bytes): Compression | undefined {
  const named = COMPRESSIONS.find(({ ending }) => name.endsWith(`.${ending}`));
  const isOn = named && isExtraOn(editor, 'compressed') && !editor.modifiers.noautocmd;
  return isOn && !isLeftToUser(editor, name, named) ? named : undefined;
}

const packingWith = (editor: Editor, compression: Compression): Packing => ({
  name: compression.name,
  pack(produce, sink, appends) {
    if (appends && !compression.joins) fail(E.cannotAppend(compression.name));
    compress(editor, compression, produce, sink);
  },
});

function unpack(editor: Editor, name: Bytes, source: ByteSource): Unpacked | undefined {
  const named = compressionByName(editor, name);
  const compression = named && compressionOf(firstBytes(source, MAGIC_BYTES), named);
  if (!compression) return undefined;
  const expanded = expand(editor, compression, readRest(editor, readerAt(source, 0)));
  return { ...expanded, packing: packingWith(editor, compression) };
}

/** What is added to a file must be like what is there. */
function packingFor(editor: Editor, path: Bytes, appends: boolean): Packing | undefined {
  const named = compressionByName(editor, path);
  const start =
    named && appends && editor.host.files.info(path)?.kind === 'file' && readBytes(editor, path, MAGIC_BYTES);
  const compression = start ? compressionOf(start, named) : named;
  return compression && packingWith(editor, compression);
}

export function installCompressed(editor: Editor): void {
  const { ofFiles, ofArchives } = editor.state.get(Packers);
  ofFiles.add({
    unpack: (name, source) => unpack(editor, name, source),
    packingFor: (path, appends) => packingFor(editor, path, appends),
  });
  ofArchives.add(loadFromArchive);
  editor.state.get(FileEvents).onRenamed.listen((buffer) => {
    if (buffer.ownWriter === refuseMember) buffer.ownWriter = undefined;
  });
  addNormalKeys(editor, ARCHIVE_KEYS);
}
