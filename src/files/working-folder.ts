// The working folder: the global one, and those of tab pages and windows.
import type { Bytes } from '../base/bytes.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import type { TabPage } from '../editor/tab-page.ts';
import type { Window } from '../editor/window.ts';
import { namesNoFile } from '../editor/files/disk-state.ts';
import { folderOf, isFolder, isUrl, shortName } from '../editor/files/paths.ts';

/** The names are the patterns of DirChanged. */
export type FolderScope = 'global' | 'tabpage' | 'window';

/** Kept on the editor, on each tab page and on each window. */
export class OwnFolder {
  /** The editor has one only while the host is in a local one. */
  path: Bytes | undefined = undefined;
  /** Where `:cd -` goes. */
  previous: Bytes | undefined = undefined;
}

export class FolderHistory {
  /** What last changed the working folder when that was no command, for `:verbose pwd`. */
  reason: 'autochdir' | undefined = undefined;
  /** 'autochdir' waits until start-up is over, unless a test asks otherwise. */
  followsAtStart = false;
}

export const ownFolder = (holder: Editor | TabPage | Window): OwnFolder => holder.state.get(OwnFolder);

export const folderHolderOf = (editor: Editor, scope: FolderScope): Editor | TabPage | Window =>
  scope === 'window' ? editor.window : scope === 'tabpage' ? editor.tab : editor;

export const globalFolder = (editor: Editor): Bytes => ownFolder(editor).path ?? editor.host.cwd;

export const currentScope = (editor: Editor): FolderScope =>
  ownFolder(editor.window).path ? 'window' : ownFolder(editor.tab).path ? 'tabpage' : 'global';

/** Each buffer's name is worked out anew from its path. Without `all`, only those that show as a full path. */
export function shortenBufferNames(editor: Editor, all = true): void {
  for (const buffer of editor.buffers.values()) {
    const isFile = buffer.path !== '' && !namesNoFile(buffer) && !isUrl(buffer.name);
    if (isFile && (all || buffer.name[0] === '/')) buffer.name = shortName(editor, buffer.path);
  }
}

/** The real path of a folder that can be entered. */
export function enterableFolder(editor: Editor, name: Bytes): Bytes | undefined {
  const { files } = editor.host;
  return isFolder(editor, name) && files.allows(name, 'execute') ? files.realPath(name) : undefined;
}

/** The names get shorter even when the folder stays the same. */
function moveHost(editor: Editor, path: Bytes): void {
  editor.host.cwd = path;
  shortenBufferNames(editor);
}

/** `:cd`, `:tcd` and `:lcd`, to a real path. */
export function setWorkingFolder(editor: Editor, path: Bytes, scope: FolderScope): void {
  const { cwd } = editor.host;
  const global = globalFolder(editor);
  ownFolder(editor.window).path = undefined;
  if (scope !== 'window') ownFolder(editor.tab).path = undefined;
  ownFolder(editor).path = scope === 'global' ? undefined : global;
  const own = ownFolder(folderHolderOf(editor, scope));
  if (scope !== 'global') own.path = path;
  own.previous = cwd;
  editor.state.get(FolderHistory).reason = undefined;
  editor.host.cwd = path;
  shortenBufferNames(editor);
}

/** After another window became the current one. */
export function followWindow(editor: Editor): void {
  const local = ownFolder(editor.window).path ?? ownFolder(editor.tab).path;
  const global = ownFolder(editor);
  const path = local ?? global.path;
  global.path = local === undefined ? undefined : globalFolder(editor);
  if (path === undefined) return;
  editor.state.get(FolderHistory).reason = undefined;
  if (isFolder(editor, path)) moveHost(editor, path);
}

/** 'autochdir'. */
export function followFile(editor: Editor): void {
  const { path } = editor.buffer;
  const isOn = editor.options.autochdir && (!editor.isStarting || editor.state.get(FolderHistory).followsAtStart);
  const folder = isOn && path[0] === '/' ? enterableFolder(editor, folderOf(path)) : undefined;
  if (folder === undefined) return;
  editor.state.get(FolderHistory).reason = 'autochdir';
  if (folder === editor.host.cwd) return;
  announceChange(editor, 'auto', folder);
  moveHost(editor, folder);
  fire(editor, 'DirChanged', { match: 'auto', file: folder });
}

export const announceChange = (editor: Editor, scope: FolderScope | 'auto', directory: Bytes): boolean =>
  fire(editor, 'DirChangedPre', { match: scope, file: directory, details: { directory } });
