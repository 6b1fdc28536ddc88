import type { Editor } from '../editor/editor.ts';
import { isExtraOn } from '../editor/extras.ts';
import { inputState } from '../editor/input/input-state.ts';
import { overlapsMapping } from '../builtins/input/map-functions.ts';

/** Maps `<Leader>` and some keys to an extra's commands: after the vimrc, which may choose the leader or take the keys. */
export function offerLeaderKeys(editor: Editor, extra: string, commands: Readonly<Record<string, string>>): void {
  const stop = inputState(editor).onRest.listen(() => {
    stop();
    for (const [keys, command] of isExtraOn(editor, extra) ? Object.entries(commands) : []) {
      if (!overlapsMapping(editor, `<Leader>${keys}`, 'n'))
        editor.runEx(`nnoremap <Leader>${keys} <Cmd>${command}<CR>`);
    }
  });
}
