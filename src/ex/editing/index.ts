import type { Editor } from '../../editor/editor.ts';
import { makeMarksFollowChanges } from '../../editor/mark-moves.ts';

export function installEditing(editor: Editor): void {
  makeMarksFollowChanges(editor);
}
