import type { Editor } from '../../editor/editor.ts';
import { installScreen } from '../../screen/install.ts';

export function installDisplay(editor: Editor): void {
  installScreen(editor);
}
