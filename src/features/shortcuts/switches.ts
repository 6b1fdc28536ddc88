import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import type { NormalKey } from '../../modes/normal/table.ts';

/** The part of a row that makes it count only while the extra of that name is on. */
export const partOf = (name: string): Pick<NormalKey, 'when'> => ({ when: (editor) => isExtraOn(editor, name) });

/** The same for a key that follows an operator in place of a motion, like the `s` of `ds`. */
export const afterOperator = (name: string, operator: string): Pick<NormalKey, 'when' | 'modes'> => ({
  modes: 'o',
  when: (editor: Editor) => editor.vimVariables.get('operator') === operator && isExtraOn(editor, name),
});
