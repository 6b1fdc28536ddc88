import type { Editor } from '../../editor/editor.ts';

export function installScript(_editor: Editor): void {}
