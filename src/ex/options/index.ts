import type { Editor } from '../../editor/editor.ts';

export function installOptions(_editor: Editor): void {}
