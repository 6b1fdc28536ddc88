// The file of `ch_logfile()` and `--log`.
import type { Editor } from '../../editor/editor.ts';
import { type OpenFile, succeeds, unlessFileError } from '../../platform/file-system.ts';
import { PRIVATE_FILE } from '../../files/state-folder.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

class Log {
  file: OpenFile | undefined = undefined;
  startedAt = 0;
}

/** '' only stops the logging. */
export function openLog(editor: Editor, name: Bytes, appends: boolean): void {
  const state = editor.state.get(Log);
  state.file?.close();
  state.file = undefined;
  if (name === '') return;
  const file = unlessFileError(() => editor.host.files.open(name, appends ? 'append' : 'replace', PRIVATE_FILE));
  state.file = file ?? fail(E.cannotOpenFile(name));
  state.startedAt = performance.now();
  succeeds(() => state.file?.write(`==== start log session ${new Date().toISOString()} ====\n`));
}

export function log(editor: Editor, subject: Bytes, text: Bytes): void {
  const { file, startedAt } = editor.state.get(Log);
  if (!file) return;
  const seconds = ((performance.now() - startedAt) / 1000).toFixed(6).padStart(10);
  succeeds(() => file.write(`${seconds} ${subject}: ${text}\n`));
}
