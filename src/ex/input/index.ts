import type { Editor } from '../../editor/editor.ts';

export function installInput(_editor: Editor): void {}
