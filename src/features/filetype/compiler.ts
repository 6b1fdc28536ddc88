import type { Editor } from '../../editor/editor.ts';
import { sourceRuntime } from '../../interpreter/script/runtime.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** A compiler file sets its options with `:CompilerSet`, and its name in `g:current_compiler`. */
export function useCompiler(editor: Editor, name: Bytes, isGlobal: boolean): void {
  const { variables, buffer } = editor;
  const before = variables.get('current_compiler');
  variables.delete('current_compiler');
  buffer.variables.delete('current_compiler');
  editor.runEx(`command! -nargs=* CompilerSet ${isGlobal ? 'set' : 'setlocal'} <args>`);
  try {
    if (!sourceRuntime(editor, `compiler/${name}.vim`, true)) fail(E.compilerNotSupported(name));
  } finally {
    editor.runEx('delcommand CompilerSet');
    const chosen = variables.get('current_compiler');
    if (chosen !== undefined) buffer.variables.set('current_compiler', chosen);
    if (!isGlobal) variables.delete('current_compiler');
    if (!isGlobal && before !== undefined) variables.set('current_compiler', before);
  }
}
