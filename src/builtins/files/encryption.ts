// `:X`, and what setting 'key' does.
import type { Editor } from '../../editor/editor.ts';
import { KEY_PROMPT, Secrets } from '../../files/encryption/keys.ts';
import { historyOf } from '../../editor/input/history.ts';
import { setOption } from '../../editor/options/set.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { readCommandLine } from '../../modes/cmdline/index.ts';
import { drive } from '../../modes/drive.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addCommands } from '../../interpreter/command.ts';

/** A typed `:set key=…` stays in the history without its value. */
function hideKeyInHistory(editor: Editor): void {
  const { entries } = historyOf(editor, 'cmd');
  const last = entries.at(-1);
  if (last)
    entries[entries.length - 1] = {
      ...last,
      text: last.text.replace(/(\bse[a-z]*\b.*\bkey[=:])(?:\\.|[^ \t|])*/, '$1'),
    };
}

/** Undefined when the user gives up. */
const askSecret = (editor: Editor, prompt: Bytes): Bytes | undefined =>
  drive(editor, readCommandLine(editor, '@', { prompt, secret: true }));

/** `:X` and `-x`: asks until the same key is typed twice. */
function chooseKey(editor: Editor): void {
  const { messages, buffer } = editor;
  if (/^(zip|blowfish)$/.test(buffer.options.cryptmethod))
    messages.show("Warning: Using a weak encryption method; see :help 'cm'");
  for (;;) {
    const key = askSecret(editor, KEY_PROMPT);
    const again = key === undefined ? undefined : askSecret(editor, 'Enter same key again: ');
    messages.dismiss();
    if (again === undefined) return;
    if (key === again) return setOption(editor, 'key', key, 'local');
    messages.show("Keys don't match!");
  }
}

export function installEncryption(editor: Editor): void {
  addCommands(editor, [
    { name: 'X', help: 'ask for the key that the file is to be encrypted with', run: () => chooseKey(editor) },
  ]);
  // The file on the disk still has the old key.
  watchOptions(editor, ['key'], ({ old, value, buffer }) => {
    if (old !== value && !buffer.isEmpty) buffer.options.modified = true;
  });
  watchOptions(editor, ['key'], ({ value }) => {
    if (value === '') return;
    editor.state.get(Secrets).wereSeen = true;
    hideKeyInHistory(editor);
  });
}
