import type { Editor } from '../../editor/editor.ts';

export function installSystem(_editor: Editor): void {}
