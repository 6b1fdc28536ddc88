import type { Editor } from '../../editor/editor.ts';

export function installTextCommands(_editor: Editor): void {}
