// The message of CTRL-G.
import type { Bytes } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { cursorColumn } from '../layout/columns.ts';
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';
import { argumentsOf, isEditingArgument } from './arglist.ts';
import { specialName } from '../editor/buffer-kinds.ts';
import { DiskState, isNeverWritten } from '../editor/files/disk-state.ts';
import { tailOf, withTilde } from '../editor/files/paths.ts';
import { newFileTag, readOnlyTag, shortens } from '../files/report.ts';

function describeState(buffer: TextBuffer): Bytes {
  const { editor, options } = buffer;
  const { isNew, isNotEdited, isPartial } = buffer.state.get(DiskState);
  const isWritable = !isNeverWritten(buffer);
  const tags = [
    options.modified && isWritable && (shortens(editor, 'm') ? '[+]' : '[Modified]'),
    isNotEdited && isWritable && '[Not edited]',
    isNew && isWritable && newFileTag(editor),
    isPartial && '[Read errors]',
    options.readonly && readOnlyTag(editor),
  ].filter(Boolean);
  return tags.length > 0 || isNew || isNotEdited ? `${tags.join('')} ` : '';
}

function describePlace(window: Window): Bytes {
  const { buffer, cursor, editor } = window;
  const { lineCount } = buffer;
  const percent = `--${Math.floor((cursor.line * 100) / lineCount)}%--`;
  if (buffer.isEmpty) return '--No lines in buffer--';
  if (editor.options.ruler) return `${lineCount} line${lineCount === 1 ? '' : 's'} ${percent}`;
  const vcol = cursorColumn(window);
  return `line ${cursor.line} of ${lineCount} ${percent} col ${cursor.col + 1}${vcol === cursor.col ? '' : `-${vcol + 1}`}`;
}

/** Like " (2 of 3)"; '' with fewer than two arguments. */
export function describeArgument(window: Window): Bytes {
  const { list, index } = argumentsOf(window);
  if (list.entries.length <= 1) return '';
  const number = isEditingArgument(window) ? index + 1 : `(${index + 1})`;
  return ` (${shortens(window.editor, 'f') ? '' : 'file '}${number} of ${list.entries.length})`;
}

/** With a `detail` of 1 the name is the full path, and from 2 on the buffer's number comes first. */
export function describeFile({ buffer, window }: Editor, detail = 0): Bytes {
  const plain = detail > 0 ? buffer.path : buffer.options.buftype === 'help' ? tailOf(buffer.name) : buffer.name;
  const name = specialName(buffer) ?? withTilde(buffer.editor, plain);
  const number = detail > 1 ? `buf ${buffer.number}: ` : '';
  return `${number}"${name}" ${describeState(buffer)}${describePlace(window)}${describeArgument(window)}`;
}

export const showFileInfo = (editor: Editor): void => editor.messages.showFileInfo(describeFile(editor));
