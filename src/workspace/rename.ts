// Giving a buffer another name: `:file`, `:saveas`, and the first write of one that has none.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { addBuffer, findBuffer, noteIdentity, setListed } from './buffers.ts';
import { releaseBuffer } from './release.ts';
import { inBuffer, windowsShowing } from '../editor/workspace/switch-window.ts';
import { DiskState, FileEvents } from '../editor/files/disk-state.ts';
import { fullPath, shortName } from '../editor/files/paths.ts';

/** The bare change, with no event. A buffer that only stands for that name gives way. */
function setBufferName(buffer: TextBuffer, name: Bytes): void {
  const { editor } = buffer;
  const other = findBuffer(editor, name);
  if (other && other !== buffer) {
    if (other.isLoaded || windowsShowing(other).length > 0) fail(E.bufferNameTaken);
    releaseBuffer(other, 'wipe');
  }
  assignName(buffer, name, fullPath(editor, name));
}

function assignName(buffer: TextBuffer, name: Bytes, path: Bytes): void {
  const disk = buffer.state.get(DiskState);
  buffer.name = name;
  buffer.path = path;
  disk.info = disk.noticed = undefined;
  noteIdentity(buffer);
  buffer.editor.state.get(FileEvents).onRenamed.emit(buffer);
}

/** `:file`. The old name becomes the alternate file. */
export function renameBuffer(buffer: TextBuffer, name: Bytes): void {
  const { editor } = buffer;
  fire(editor, 'BufFilePre');
  if (editor.buffer !== buffer) return;
  const { path } = buffer;
  const oldName = buffer.name;
  setBufferName(buffer, name);
  buffer.state.get(DiskState).isNotEdited = true;
  if (path !== '') {
    const old = addBuffer(editor, fullPath(editor, oldName) === path ? oldName : path, {
      line: editor.window.cursor.line,
    });
    if (!editor.modifiers.keepalt) editor.window.alternate = old;
  }
  fire(editor, 'BufFilePost');
}

/** To the autocommands, the nameless buffer goes and a new one comes. */
export function giveFirstName(buffer: TextBuffer, name: Bytes): void {
  const { editor, options } = buffer;
  if (options.buflisted) fire(editor, 'BufDelete');
  fire(editor, 'BufWipeout');
  if (editor.buffer !== buffer) fail(E.autocommandsChangedBuffer);
  setBufferName(buffer, name);
  buffer.state.get(DiskState).isNotEdited = true;
  fire(editor, 'BufNew');
  if (options.buflisted) fire(editor, 'BufAdd');
  detectFileType(buffer);
}

/** For `:saveas`: `other` stood for the new name, and stands for the old one from now on. */
export function swapNames(buffer: TextBuffer, other: TextBuffer): void {
  const { editor } = buffer;
  for (const each of [buffer, other]) fire(editor, 'BufFilePre', { buffer: each });
  if (editor.buffer !== buffer) fail(E.autocommandsChangedBuffer);
  const [old, { name, path }] = [{ name: buffer.name, path: buffer.path }, other];
  other.path = '';
  assignName(buffer, name, path);
  assignName(other, old.name, old.path);
  for (const each of [buffer, other]) fire(editor, 'BufFilePost', { buffer: each });
  setListed(other, true);
  detectFileType(buffer);
}

function detectFileType(buffer: TextBuffer): void {
  const { editor } = buffer;
  if (buffer.options.filetype !== '' || editor.buffer !== buffer) return;
  fire(editor, 'BufReadPost', { group: 'filetypedetect', force: true });
  editor.state.get(FileEvents).onWantsModelines.emit(buffer);
}

/** After a file or folder was moved on the disk, its buffers go with it. */
export function followMove(editor: Editor, from: Bytes, to: Bytes): void {
  for (const buffer of [...editor.buffers.values()]) {
    if (buffer.isWiped || (buffer.path !== from && !buffer.path.startsWith(`${from}/`))) continue;
    const disk = buffer.state.get(DiskState);
    const { info, noticed } = disk;
    fire(editor, 'BufFilePre', { buffer });
    setBufferName(buffer, shortName(editor, fullPath(editor, to + buffer.path.slice(from.length))));
    Object.assign(disk, { info, noticed });
    inBuffer(buffer, () => fire(editor, 'BufFilePost'));
  }
}
