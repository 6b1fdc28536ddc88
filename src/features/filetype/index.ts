// Settings by kind of file. The knowledge of each language is Vim script, under runtime/.
import { addCompletion } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { globInFolders } from '../../files/glob.ts';
import { tailOf } from '../../editor/files/paths.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import type { Bytes } from '../../base/bytes.ts';
import { applyEditorConfig } from './editorconfig.ts';
import { switchFileTypes } from './switches.ts';
import { sourceRuntime } from '../../interpreter/script/runtime.ts';
import { E, fail } from '../../base/errors.ts';

/** A compiler file sets its options with `:CompilerSet`, and its name in `g:current_compiler`. */
function useCompiler(editor: Editor, name: Bytes, isGlobal: boolean): void {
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

const namesIn = (editor: Editor, folders: readonly string[]): Bytes[] => {
  const paths = folders.flatMap((folder) => globInFolders(editor, editor.options.runtimepath, `${folder}/*.vim`));
  return [...new Set(paths.map((path) => tailOf(path).slice(0, -'.vim'.length)))];
};

function listCompilers(editor: Editor): void {
  editor.messages.echo(globInFolders(editor, editor.options.runtimepath, 'compiler/*.vim').join('\n'));
}

const COMMANDS: readonly Command[] = [
  {
    name: 'filet[ype]',
    help: 'switch file type detection, plugins and indenting on or off',
    arg: 'optional',
    run: ({ arg }, editor) => switchFileTypes(editor, arg),
  },
  {
    name: 'comp[iler]',
    help: "set 'makeprg' and 'errorformat' for a compiler; with ! for all buffers",
    bang: true,
    arg: 'optional',
    complete: 'compiler',
    run: ({ arg, bang }, editor) => (arg ? useCompiler(editor, arg, bang) : listCompilers(editor)),
  },
  {
    name: 'editorconfig',
    help: "apply the .editorconfig files above the buffer's file",
    run: (_, editor) => applyEditorConfig(editor),
  },
];

export function installFileTypes(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addCompletion(editor, 'filetype', () => namesIn(editor, ['syntax', 'indent', 'ftplugin']));
  addCompletion(editor, 'compiler', () => namesIn(editor, ['compiler']));
}
