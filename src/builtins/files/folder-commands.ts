// `:cd` and its kin, and the functions on the working folder.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { findFile } from '../../files/find-file.ts';
import { homeFolder, isFolder, withoutEndSlash } from '../../editor/files/paths.ts';
import {
  announceChange,
  currentScope,
  enterableFolder,
  FolderHistory,
  type FolderScope,
  globalFolder,
  folderHolderOf,
  ownFolder,
  setWorkingFolder,
} from '../../files/working-folder.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Command } from '../../interpreter/command.ts';

function targetOf(editor: Editor, name: Bytes, scope: FolderScope): Bytes {
  if (name === '-') return ownFolder(folderHolderOf(editor, scope)).previous || fail(E.noPreviousDirectory);
  return name || homeFolder(editor);
}

function changeFolder(editor: Editor, name: Bytes, scope: FolderScope): void {
  const target = targetOf(editor, name, scope);
  const differs = withoutEndSlash(target) !== editor.host.cwd;
  if (differs) announceChange(editor, scope, target);
  const found = findFile(editor, target, editor.options.cdpath, { kind: 'dir', near: editor.buffer.path });
  if (!found) editor.error(E.cannotFindDirectoryInCdpath(target));
  setWorkingFolder(editor, (found && enterableFolder(editor, found)) || fail(E.commandFailed), scope);
  if (differs) fire(editor, 'DirChanged', { match: scope, file: target });
}

function showFolder(editor: Editor): void {
  if (!isFolder(editor, editor.host.cwd)) fail(E.directoryUnknown);
  const reason = editor.state.get(FolderHistory).reason ?? currentScope(editor);
  editor.messages.show(editor.options.verbose > 0 ? `[${reason}] ${editor.host.cwd}` : editor.host.cwd);
}

const changeRow = (name: string, scope: FolderScope, help: string): Command => ({
  name,
  help,
  bang: true,
  arg: 'optional',
  files: 'one',
  complete: 'dir',
  run({ arg, bang }, editor) {
    const { options, buffer } = editor;
    if (options.cpoptions.includes('.') && buffer.options.modified && !bang) {
      fail(E.cannotChangeDirectory);
    }
    changeFolder(editor, arg, scope);
    const isTyped = editor.origin.scriptId === 0 && editor.services.keys.wasTyped();
    if (isTyped || options.verbose >= 5) showFolder(editor);
  },
});

export const FOLDER_COMMANDS: readonly Command[] = [
  changeRow('cd', 'global', 'change the working folder'),
  changeRow('chd[ir]', 'global', 'the same as :cd'),
  changeRow('tc[d]', 'tabpage', 'change the working folder of this tab page'),
  changeRow('tch[dir]', 'tabpage', 'the same as :tcd'),
  changeRow('lc[d]', 'window', 'change the working folder of this window'),
  changeRow('lch[dir]', 'window', 'the same as :lcd'),
  { name: 'pw[d]', help: 'show the working folder', run: (_, editor) => showFolder(editor) },
];

/** The window and the tab page that the arguments of `getcwd()` name. Window -1 is none. */
function placeOf(editor: Editor, [windowArg = 0, tabArg = 0]: readonly Value[]): { window?: Window; tab?: TabPage } {
  const number = toInt(windowArg);
  const tab = toInt(tabArg) === 0 ? editor.tab : editor.tabs[toInt(tabArg) - 1];
  if (!tab || number === -1) return { tab };
  const window =
    number === 0 ? tab.window : (tab.windows[number - 1] ?? editor.allWindows.find(({ id }) => id === number));
  return window ? { window, tab: window.tab ?? tab } : {};
}

export const FOLDER_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getcwd',
    signature: '(winnr?: number, tabnr?: number): string',
    help: 'the working folder, or that of a window or a tab page',
    run(args, editor) {
      if (args.length === 0) return isFolder(editor, editor.host.cwd) ? editor.host.cwd : '';
      if (args.length === 1 && args[0] === -1) return globalFolder(editor);
      const { window, tab } = placeOf(editor, args);
      return tab ? ((window && ownFolder(window).path) ?? ownFolder(tab).path ?? globalFolder(editor)) : '';
    },
  },
  {
    name: 'haslocaldir',
    signature: '(winnr?: number, tabnr?: number): number',
    help: '1 when a window has a working folder of its own, 2 when its tab page has',
    run(args, editor) {
      const { window, tab } = placeOf(editor, args);
      return window && ownFolder(window).path ? 1 : tab && ownFolder(tab).path ? 2 : 0;
    },
  },
  {
    name: 'test_autochdir',
    signature: '(): void',
    help: "let 'autochdir' work before start-up is over",
    method: 0,
    run(_, editor) {
      editor.state.get(FolderHistory).followsAtStart = true;
    },
  },
  {
    name: 'chdir',
    signature: '(dir: string): string',
    help: 'change the working folder that is in effect, and give the old one',
    onError: '',
    unsafe: true,
    run([name], editor) {
      if (typeof name !== 'string') return '';
      const { cwd } = editor.host;
      changeFolder(editor, name, currentScope(editor));
      return cwd;
    },
  },
];
