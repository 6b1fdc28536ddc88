import type { Editor } from '../../editor/editor.ts';

export function installFiles(_editor: Editor): void {}
