// The codes of keys that options name, and those that only the Linux console sends.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { watchAllOptions, watchOptions } from '../../editor/options/watch.ts';
import { parseKeys } from '../../base/keys.ts';

/** The options that name keys, such as `<F13>` and `t_k1`, as against those that hold output codes. */
const KEY_OPTION = /^(<.+>|t_(k[^es]|[KF#%*&@].|P[SE]))$/;

/** Only the Linux console sends these. Elsewhere they are someone who types Esc, `[[` and a letter quickly. */
function followConsoleKeys({ options, state }: Editor): void {
  const { keyCodes } = state.get(Events);
  for (const [index, letter] of [...'ABCDE'].entries()) {
    if (options.term.includes('linux')) keyCodes.set(`\x1b[[${letter}`, parseKeys(`<F${index + 1}>`));
    else keyCodes.delete(`\x1b[[${letter}`);
  }
}

export function watchKeyCodes(editor: Editor): void {
  followConsoleKeys(editor);
  watchOptions(editor, ['term'], () => followConsoleKeys(editor));
  watchAllOptions(editor, ({ name, old, value }) => {
    if (!KEY_OPTION.test(name)) return;
    const { keyCodes } = editor.state.get(Events);
    keyCodes.delete(String(old));
    if (value !== '' && !name.startsWith('t_P'))
      keyCodes.set(String(value), parseKeys(name[0] === '<' ? name : `<${name}>`));
  });
}
