import type { Editor } from '../../editor/editor.ts';
import { followLayoutChanges } from '../../editor/layout/viewport.ts';
import { revealCursor } from '../../screen/scroll.ts';

export function installDisplay(editor: Editor): void {
  followLayoutChanges(editor);
  editor.entry.redraw = () => void revealCursor(editor.window);
}
