import { confirm } from '../../editor/messages/ask.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';

export const CONFIRM_FUNCTION: Builtin<Editor> = {
  name: 'confirm',
  signature: '(question: string, choices?: string, default?: number, type?: string): number',
  help: 'ask a question, and give the number of the choice or 0',
  run([question, choices = '', preferred = 1, icon = ''], editor) {
    // Only a GUI shows the icon, but it must be a String all the same.
    toText(icon);
    return confirm(editor, toText(question), (toText(choices) || '&Ok').split('\n'), toInt(preferred));
  },
};
