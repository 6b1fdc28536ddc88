import type { Editor } from '../../editor/editor.ts';

export function installUndo(_editor: Editor): void {}
