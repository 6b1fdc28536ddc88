// `-s`, which types the keys in a file, and `-w` and `-W`, which note the typed keys in one.
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events/events.ts';
import { succeeds, unlessFileError } from '../platform/file-system.ts';
import { PRIVATE_FILE } from '../files/state-folder.ts';
import { readBytes } from '../files/whole-file.ts';
import { keyQueue, TYPED_KEYS } from '../modes/key-queue.ts';
import type { Bytes } from '../base/bytes.ts';
import { Exit } from '../base/errors.ts';
import type { Invocation } from './arguments.ts';

function refuse(editor: Editor, message: Bytes): never {
  editor.host.writeError(`${message}\n`);
  throw new Exit(2);
}

export function openKeyFiles(editor: Editor, { keysIn, keysOut }: Invocation): void {
  const keys =
    keysIn === undefined ? '' : (readBytes(editor, keysIn) ?? refuse(editor, `Cannot open for reading: "${keysIn}"`));
  if (keys !== '') keyQueue(editor).append(keys, TYPED_KEYS);
  if (keysOut) {
    const opened = unlessFileError(() =>
      editor.host.files.open(keysOut.file, keysOut.appends ? 'append' : 'replace', PRIVATE_FILE),
    );
    const file = opened ?? refuse(editor, `Cannot open for script output: "${keysOut.file}"`);
    const note = (typed: Bytes): boolean => succeeds(() => file.write(typed));
    note(keys);
    editor.state.get(Events).onKeys.listen(note);
    editor.onExit.listen(() => file.close());
  }
}
