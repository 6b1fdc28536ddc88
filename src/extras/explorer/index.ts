// The file explorer, which shows a folder that is edited.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { FileEvents, namesNoFile } from '../../editor/files/disk-state.ts';
import { folderOf, fullPath, isFolder, tailOf } from '../../editor/files/paths.ts';
import { hidesWhenLeft, isChanged } from '../../editor/buffer-kinds.ts';
import { alternateBuffer } from '../../workspace/buffers.ts';
import { closeWindow } from '../../workspace/close.ts';
import { showBuffer } from '../../workspace/show-buffer.ts';
import { newTab, splitWindow } from '../../workspace/split.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { EXPLORER_KEYS, visit } from './keys.ts';
import { becomeExplorer, FIRST_ENTRY_LINE, isExplorer, refreshListing } from './listing.ts';
import { isSidePanel, openSidePanel } from './side-panel.ts';

/** Kept on a window, for `:Rexplore`. */
class LastFolder {
  path: Bytes | undefined = undefined;
}

/** Other explorers turn netrw off in these ways, and expect to get the folder. */
const isOn = (editor: Editor): boolean =>
  isExtraOn(editor, 'explorer') && !editor.variables.has('loaded_netrw') && !editor.variables.has('loaded_netrwPlugin');

function folderFor({ editor, path }: TextBuffer): Bytes {
  const folder = isExplorer(editor.buffer) ? path : folderOf(path);
  return path !== '' && !namesNoFile(editor.buffer) && isFolder(editor, folder) ? folder : editor.host.cwd;
}

/** A buffer that could not be left keeps its window. */
function splitIfNeeded(editor: Editor): void {
  const { buffer } = editor;
  if (isChanged(buffer) && !hidesWhenLeft(buffer) && windowsShowing(buffer).length <= 1) splitWindow(editor);
}

function explore(editor: Editor, name: Bytes, makeWindow: (editor: Editor) => unknown): void {
  const { buffer } = editor;
  if (name !== '' && !isFolder(editor, name)) fail(E.cannotFindDirectory(name));
  const folder = name === '' ? folderFor(buffer) : fullPath(editor, `${name}/`);
  makeWindow(editor);
  visit(editor, folder, folderOf(buffer.path) === folder ? tailOf(buffer.path) : undefined);
}

function goBack(editor: Editor): void {
  if (isExplorer(editor.buffer)) showBuffer(alternateBuffer(editor) ?? fail(E.noAlternateFile));
  else explore(editor, editor.window.state.get(LastFolder).path ?? '', splitIfNeeded);
}

/** An open panel closes, and opens anew only for a folder that is named. */
function toggleSidePanel({ arg, addresses, last }: CommandArguments, editor: Editor): void {
  const panel = editor.tab.windows.find(isSidePanel);
  if (panel) closeWindow(panel, false);
  if (!panel || arg !== '') explore(editor, arg || '.', () => openSidePanel(editor, addresses > 0 ? last : undefined));
}

const EXPLORING = { extra: 'explorer', arg: 'optional', files: 'one', complete: 'dir', leaves: true } as const;

const row = (name: string, help: string, makeWindow: (editor: Editor) => unknown): Command => ({
  name,
  help,
  ...EXPLORING,
  run: ({ arg }, editor) => explore(editor, arg, makeWindow),
});

const COMMANDS: readonly Command[] = [
  row('E[xplore]', 'browse a folder, by default that of the current file', splitIfNeeded),
  row('Se[xplore]', ':Explore in a new window', splitWindow),
  row('He[xplore]', ':Explore in a new window below', (editor) => splitWindow(editor, { side: 'belowright' })),
  row('Ve[xplore]', ':Explore in a new window to the side', (editor) => splitWindow(editor, { vertical: true })),
  row('Te[xplore]', ':Explore in a new tab page', newTab),
  {
    ...EXPLORING,
    name: 'Lex[plore]',
    help: 'open or close an explorer at the left edge; a count is its share of the width in per cent',
    range: 'count',
    run: toggleSidePanel,
  },
  {
    name: 'Rex[plore]',
    help: 'go back to the explorer, or from it to the file',
    extra: 'explorer',
    leaves: true,
    run: (_, editor) => goBack(editor),
  },
];

export function installExplorer(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  addCommands(editor, COMMANDS);
  addNormalKeys(editor, EXPLORER_KEYS);
  editor.state.get(FileEvents).folderReaders.add((buffer) => {
    if (isOn(editor)) becomeExplorer(buffer);
    return isOn(editor);
  });
  workspace.onReopen.listen((buffer) => isExplorer(buffer) && refreshListing(buffer));
  workspace.onArrive.listen((window) => {
    if (!isExplorer(window.buffer)) return;
    window.state.get(LastFolder).path = window.buffer.path;
    window.buffer.options.buflisted = false;
    if (window.cursor.line < FIRST_ENTRY_LINE) window.moveTo({ line: FIRST_ENTRY_LINE, col: 0 });
  });
}
