// What the keys do in the explorer.
import type { Editor } from '../../editor/editor.ts';
import { FileError } from '../../platform/file-system.ts';
import {
  expandEnv,
  folderOf,
  isFolder,
  joinPath,
  shortName,
  tailOf,
  withoutEndSlash,
} from '../../editor/files/paths.ts';
import { followMove } from '../../workspace/rename.ts';
import { moveFile } from '../../files/replace-file.ts';
import { makeFolders, removeTree } from '../../files/whole-file.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { endSelection } from '../../layout/selection.ts';
import { checkMayRun } from '../../files/shell.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { newTab, splitWindow } from '../../workspace/split.ts';
import { inPreviewWindow } from '../../builtins/workspace/preview.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { Explorer, isExplorer, nameAt, pointAt, refreshListing } from './listing.ts';
import { isSidePanel, leaveSidePanel } from './side-panel.ts';
import { withContext } from '../../editor/context.ts';
import { askLine } from '../../modes/cmdline/index.ts';

/** Edits a file or folder; in a folder, the cursor goes to the entry `pointed`. */
export function visit(editor: Editor, path: Bytes, pointed?: Bytes): void {
  const keepalt = isExplorer(editor.buffer) || editor.modifiers.keepalt;
  const edit = (): boolean => editFile(editor, shortName(editor, path), { keepsLoaded: true, line: 'last' });
  pushJump(editor.window);
  // The alternate file stays the last one that was edited, however many folders lie between.
  if (!withContext(editor, { modifiers: { ...editor.modifiers, keepalt } }, edit)) return;
  if (pointed && isExplorer(editor.buffer)) pointAt(editor, pointed);
}

const goUp = (editor: Editor): void => visit(editor, folderOf(editor.buffer.path), tailOf(editor.buffer.path));

function pathAtCursor({ buffer, window }: Editor): Bytes | undefined {
  const name = nameAt(buffer, window.cursor.line);
  return name === '../' ? folderOf(buffer.path) : name && joinPath(buffer.path, withoutEndSlash(name));
}

/** A file never takes the place of the side panel. */
function openHere(editor: Editor, path: Bytes, pointed?: Bytes): void {
  if (isSidePanel(editor.window) && !isFolder(editor, path)) leaveSidePanel(editor);
  visit(editor, path, pointed);
}

const opening =
  (inWindow: (editor: Editor, open: () => void) => void) =>
  (editor: Editor): void => {
    const path = pathAtCursor(editor);
    const from = editor.buffer.path;
    if (!path) return editor.errors.beep();
    inWindow(editor, () => openHere(editor, path, path === folderOf(from) ? tailOf(from) : undefined));
  };

const ask = (editor: Editor, prompt: Bytes, initial: Bytes = ''): Bytes => askLine(editor, prompt, { initial }) ?? '';

/** A path that was typed starts at the folder shown. */
function askPath(editor: Editor, prompt: Bytes, text?: Bytes): Bytes | undefined {
  const typed = ask(editor, prompt, text);
  const name = typed.startsWith('~/') ? expandEnv(editor, '~') + typed.slice(1) : typed;
  return name === '' ? undefined : name[0] === '/' ? name : joinPath(editor.buffer.path, name);
}

function changeFolder(editor: Editor, what: Bytes, change: () => void, pointed?: Bytes): void {
  checkMayRun(editor);
  try {
    change();
  } catch (thrown) {
    throw thrown instanceof FileError ? new VimError(`Cannot ${what}: ${thrown.message}`) : thrown;
  } finally {
    refreshListing(editor.buffer);
  }
  if (pointed) pointAt(editor, tailOf(withoutEndSlash(pointed)));
}

function createFile(editor: Editor): void {
  const path = askPath(editor, 'New file: ');
  if (path) openHere(editor, path);
}

function createFolder(editor: Editor): void {
  const path = askPath(editor, 'New folder: ');
  if (path) changeFolder(editor, `create ${path}`, () => makeFolders(editor, path), path);
}

/** The entry at the cursor, or those that are selected. */
function chosenNames(editor: Editor): Bytes[] {
  const lines = [editor.window.cursor.line, (editor.selection?.anchor ?? editor.window.cursor).line];
  endSelection(editor);
  const first = Math.min(...lines);
  const names = Array.from({ length: Math.max(...lines) - first + 1 }, (_, index) =>
    nameAt(editor.buffer, first + index),
  );
  return names.flatMap((name) => (name && name !== '../' ? withoutEndSlash(name) : []));
}

function rename(editor: Editor): void {
  for (const name of chosenNames(editor)) {
    const from = joinPath(editor.buffer.path, name);
    const typed = askPath(editor, 'Rename to: ', name);
    if (!typed || typed === from) return;
    const to = isFolder(editor, typed) ? joinPath(typed, name) : typed;
    if (editor.host.files.linkInfo(to)) fail(E.fileExistsNamed(to));
    changeFolder(editor, `rename ${name}`, () => moveFile(editor, from, to), to);
    followMove(editor, from, to);
  }
}

function remove(editor: Editor): void {
  const { files } = editor.host;
  let answer = '';
  for (const name of chosenNames(editor)) {
    const path = joinPath(editor.buffer.path, name);
    const inside = files.linkInfo(path)?.kind === 'dir' ? (files.list(path)?.length ?? 0) : 0;
    const what = `"${editor.messages.printable(name)}"${inside > 0 ? ' and all that is in it' : ''}`;
    if (answer !== 'a' || inside > 0) answer = ask(editor, `Delete ${what}? (y)es, (n)o, (a)ll, (q)uit: `).charAt(0);
    if (answer === 'n') continue;
    if (answer !== 'y' && answer !== 'a') return;
    changeFolder(editor, `delete ${name}`, () => removeTree(editor, path) || fail(`Cannot delete ${name}`));
  }
}

function toggleHidden(editor: Editor): void {
  const explorer = editor.state.get(Explorer);
  const name = nameAt(editor.buffer, editor.window.cursor.line);
  explorer.showsHidden = !explorer.showsHidden;
  refreshListing(editor.buffer);
  if (name) pointAt(editor, name);
}

const row = (keys: string, help: string, run: (editor: Editor) => void, modes = 'n'): NormalKey => ({
  keys,
  modes,
  help: `in the explorer: ${help}`,
  leaves: true,
  when: ({ buffer }) => isExplorer(buffer),
  run: ({ editor }) => run(editor),
});

const after = (makeWindow: (editor: Editor) => unknown): ((editor: Editor) => void) =>
  opening((editor, open) => {
    makeWindow(editor);
    open();
  });

export const EXPLORER_KEYS: readonly NormalKey[] = [
  row(
    '<CR>',
    'open the file or folder',
    opening((_, open) => open()),
  ),
  row('o', 'open it in a new window', after(splitWindow)),
  row(
    'v',
    'open it in a new window to the side',
    after((editor) => splitWindow(editor, { vertical: true })),
  ),
  row('t', 'open it in a new tab page', after(newTab)),
  row('p', 'open it in the preview window', opening(inPreviewWindow)),
  row('-', 'go to the folder above', goUp),
  row('%', 'edit a new file', createFile),
  row('d', 'create a folder', createFolder),
  row('R', 'rename or move', rename, 'nx'),
  row('D <Del>', 'delete, after asking', remove, 'nx'),
  row('gh', 'hide or show the names that start with a dot', toggleHidden),
  row('<C-l>', 'read the folder again', (editor) => refreshListing(editor.buffer)),
];
