// The effects of 'binary', and of the options that say how a buffer is written.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { followBinary } from '../../files/binary.ts';
import { DiskState, FORMAT_OPTIONS, formatOf } from '../../editor/files/disk-state.ts';
import { canonicalEncoding } from '../../files/encodings.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { E, fail } from '../../base/errors.ts';

/** Whether a write would give other bytes than were read, though the text is the same. */
function isFormatChanged(buffer: TextBuffer): boolean {
  const { options } = buffer;
  const { format, isNew } = buffer.state.get(DiskState);
  if (!format || (isNew && buffer.lineCount === 1 && buffer.line(1) === '')) return false;
  const keepsEnd = options.binary || !options.fixendofline;
  const matters = {
    fileformat: true,
    fileencoding: true,
    bomb: !options.binary,
    endofline: keepsEnd,
    endoffile: keepsEnd,
  };
  return FORMAT_OPTIONS.some((name) => matters[name] && format[name] !== options[name]);
}

/** Such a change makes the buffer modified, and taking it back makes it unmodified again. */
function followFormat(buffer: TextBuffer): void {
  const disk = buffer.state.get(DiskState);
  if (buffer.options.modified && !disk.isTextUnchanged?.()) return;
  buffer.options.modified = isFormatChanged(buffer);
  const { changedTick } = buffer;
  const step = buffer.undo.isOpen ? undefined : buffer.undo.current;
  const isSame = (): boolean =>
    buffer.changedTick === changedTick || (buffer.undo.current === step && !buffer.undo.isOpen);
  disk.isTextUnchanged = buffer.options.modified ? isSame : undefined;
}

export function watchFormatOptions(editor: Editor): void {
  watchOptions(editor, ['fileformat', 'fileencoding'], ({ name, buffer, scope, value }) => {
    if (scope !== 'global' && !buffer.options.modifiable) fail(E.notModifiable);
    if (name !== 'fileencoding') return;
    if (String(value).includes(',')) fail(E.invalidArgument);
    for (const { options } of [buffer, editor]) options.fileencoding = canonicalEncoding(options.fileencoding);
  });
  watchOptions(editor, ['makeencoding'], ({ buffer }) => {
    for (const { options } of [buffer, editor]) options.makeencoding = canonicalEncoding(options.makeencoding);
  });
  watchOptions(editor, ['binary'], ({ buffer, scope, old, value }) => {
    if (scope !== 'global') followBinary(buffer, old === true, value === true);
    if (scope !== 'local') followBinary(editor, old === true, value === true);
  });
  watchOptions(editor, [...FORMAT_OPTIONS, 'fixendofline', 'binary'], ({ buffer }) => followFormat(buffer));
  watchOptions(editor, ['modified'], ({ buffer, value }) => {
    const disk = buffer.state.get(DiskState);
    disk.isTextUnchanged = undefined;
    disk.wasSetModified = value === true;
    if (!value) disk.format = formatOf(buffer);
  });
}
