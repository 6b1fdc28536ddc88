// Sourcing an autoload script.
import type { Editor } from '../../editor/editor.ts';
import { glob } from '../../files/glob.ts';
import { fullPath, joinPath } from '../../editor/files/paths.ts';
import { Scripts } from '../../editor/scripts.ts';
import type { Bytes } from '../../base/bytes.ts';
import { runtimeFolders, searchedFolders } from './runtime.ts';
import { sourceFile } from './source.ts';

/** Packages count too, as a vimrc can use their functions before they are in 'runtimepath'. */
export function sourceOnce(editor: Editor, name: Bytes): void {
  for (const folder of [...runtimeFolders(editor), ...searchedFolders(editor, 'START')]) {
    const found = glob(editor, joinPath(folder, name)).at(0);
    if (found === undefined) continue;
    const path = fullPath(editor, found);
    if (!editor.state.get(Scripts).all.some((script) => script.path === path)) sourceFile(editor, found);
    return;
  }
}
