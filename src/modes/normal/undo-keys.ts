import { redo, undo, undoInTime } from '../../editing/undo.ts';
import { undoLine } from '../../editing/undo-line.ts';
import type { NormalKey } from './table.ts';

export const UNDO_KEYS: readonly NormalKey[] = [
  { keys: 'u <Undo>', modes: 'n', help: 'undo', run: ({ editor, count1 }) => undo(editor, count1) },
  { keys: '<C-r>', modes: 'n', help: 'redo', run: ({ editor, count1 }) => redo(editor, count1) },
  { keys: 'U', modes: 'n', help: 'undo all the latest changes of one line', run: ({ editor }) => undoLine(editor) },
  {
    keys: 'g-',
    modes: 'n',
    help: 'go to an older state of the text',
    run: ({ editor, count1 }) => undoInTime(editor, -count1, 'steps'),
  },
  {
    keys: 'g+',
    modes: 'n',
    help: 'go to a newer state of the text',
    run: ({ editor, count1 }) => undoInTime(editor, count1, 'steps'),
  },
];
