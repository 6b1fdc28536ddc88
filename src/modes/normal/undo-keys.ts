// The keys that undo and redo.
import { redo, undo, undoInTime } from '../../editing/undo.ts';
import { undoLine } from '../../editing/undo-line.ts';
import { checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import type { NormalKey } from './table.ts';

function row(keys: string, help: string, go: (editor: Editor, count: number) => void): NormalKey {
  return {
    keys,
    help,
    modes: 'n',
    run({ editor, window, count1 }) {
      checkEditable(window.buffer);
      go(editor, count1);
      if (keys[0] !== 'g') window.wantsCursorColumn = true;
    },
  };
}

export const UNDO_KEYS: readonly NormalKey[] = [
  row('u <Undo>', 'undo', undo),
  row('<C-r>', 'redo', redo),
  row('U', 'undo all the latest changes of one line', undoLine),
  row('g-', 'go to an older state of the text', (editor, count) => undoInTime(editor, -count, 'steps')),
  row('g+', 'go to a newer state of the text', (editor, count) => undoInTime(editor, count, 'steps')),
];
