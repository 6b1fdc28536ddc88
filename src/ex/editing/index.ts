import type { Editor } from '../../editor/editor.ts';

export function installEditing(_editor: Editor): void {}
