import type { Editor } from '../../editor/editor.ts';

export function installWorkspace(_editor: Editor): void {}
