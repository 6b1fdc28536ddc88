// Writing one of tvim's own files whole.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { succeeds } from '../platform/file-system.ts';
import { folderOf, pathBelow } from '../editor/files/paths.ts';
import { type RecordFormat, signatureOf } from './records.ts';
import { type Producer, type Replacement, replaceFile } from './replace-file.ts';
import { PRIVATE_FILE, PRIVATE_FOLDER, statePath } from './state-folder.ts';
import { makeFolders } from './whole-file.ts';

/** Says whether it worked. A missing folder is made only within the state folder. */
export function storeRecords(
  editor: Editor,
  path: Bytes,
  format: RecordFormat,
  writeRecords: Producer,
  how: Replacement = {},
): boolean {
  const produce: Producer = (sink) => {
    sink(signatureOf(format));
    writeRecords(sink);
  };
  return succeeds(() => {
    if (pathBelow(statePath(editor, ''), path)) makeFolders(editor, folderOf(path), PRIVATE_FOLDER);
    replaceFile(editor, path, produce, { mode: PRIVATE_FILE, ...how });
  });
}
