import type { Editor } from '../../editor/editor.ts';

export function installFunctions(_editor: Editor): void {}
