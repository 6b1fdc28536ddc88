import type { Editor } from '../../editor/editor.ts';

export function installDisplay(_editor: Editor): void {}
