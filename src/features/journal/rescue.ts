// Offering the copy that a write in place left behind when it was cut short.
import { confirm } from '../../editor/messages/ask.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { applyEdit } from '../../editor/edit.ts';
import { type FileInfo, succeeds, unlessFileError } from '../../platform/file-system.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { readFile } from '../../files/read-file.ts';
import { adoptFormat } from '../../files/read.ts';
import { rescuePaths } from '../../files/replace-file.ts';
import { Journal } from './journal.ts';

/** Says whether the user loaded the copy. */
export function offerRescue(buffer: TextBuffer): boolean {
  const { editor } = buffer;
  const { files } = editor.host;
  // In a shared folder, anyone can make a file of that name.
  const isOurs = (info?: FileInfo): boolean => info?.kind === 'file' && info.uid === files.identity().uid;
  const path = rescuePaths(editor, buffer.path).find((each) => isOurs(files.linkInfo(each)));
  if (!path) return false;
  const warning = `The last write of "${buffer.name}" was cut short. What was to be written is in\n${withTilde(editor, path)}`;
  if (editor.isBatch) editor.host.writeError(`${warning}\n`);
  const choice = editor.isBatch ? 2 : confirm(editor, warning, ['&Load that text', '&Not now', '&Delete it']);
  if (choice === 3) succeeds(() => files.remove(path));
  const text =
    choice === 1 && unlessFileError(() => readFile(editor, path, { keepsKey: true, packedName: buffer.path }));
  if (!text) return false;
  applyEdit(buffer, 1, buffer.lineCount, text.passage);
  adoptFormat(buffer, text, {});
  buffer.state.get(Journal).recoveredFrom = path;
  return true;
}
