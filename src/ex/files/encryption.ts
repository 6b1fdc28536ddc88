// `:X`, and what setting 'key' does.
import type { Editor } from '../../editor/editor.ts';
import { chooseKey, Secrets } from '../../editor/files/encryption/keys.ts';
import { historyOf } from '../../editor/history.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { addCommands } from '../command.ts';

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

export function installEncryption(editor: Editor): void {
  addCommands(editor, [
    { name: 'X', help: 'ask for the key that the file is to be encrypted with', run: () => chooseKey(editor) },
  ]);
  watchOptions(editor, ['key'], ({ value }) => {
    if (value === '') return;
    editor.state.get(Secrets).wereSeen = true;
    hideKeyInHistory(editor);
  });
}
