// The working folder: the global one, and those of tab pages and windows.
import type { Bytes } from '../base/bytes.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import type { TabPage } from '../editor/tab-page.ts';
import type { Window } from '../editor/window.ts';
import { FileEvents, namesNoFile } from '../editor/files/disk-state.ts';
import { folderOf, fullPath, isFolder, isUrl, joinPath, pathBelow } from '../editor/files/paths.ts';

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
  /** The path that the working folder had at the last look. */
  knownPath: Bytes = '';
}

export const ownFolder = (holder: Editor | TabPage | Window): OwnFolder => holder.state.get(OwnFolder);

export const folderHolderOf = (editor: Editor, scope: FolderScope): Editor | TabPage | Window =>
  scope === 'window' ? editor.window : scope === 'tabpage' ? editor.tab : editor;

export const globalFolder = (editor: Editor): Bytes => ownFolder(editor).path ?? editor.host.cwd;

export const currentScope = (editor: Editor): FolderScope =>
  ownFolder(editor.window).path ? 'window' : ownFolder(editor.tab).path ? 'tabpage' : 'global';

const namesFile = (buffer: TextBuffer): boolean => buffer.path !== '' && !namesNoFile(buffer) && !isUrl(buffer.name);

/** Each buffer's name is worked out anew from its path. Without `all`, only those that show as a full path. */
export function shortenBufferNames(editor: Editor, all = true): void {
  const { cwd } = editor.host;
  for (const buffer of editor.buffers.values()) {
    if (namesFile(buffer) && (all || buffer.name[0] === '/')) buffer.name = pathBelow(cwd, buffer.path) ?? buffer.path;
  }
}

/**
 * When the working folder has been renamed, what was named relative to it moves with it. When it has been deleted,
 * buffers show their full paths, as their names would no longer lead to their files.
 */
export function noticeMovedFolder(editor: Editor): void {
  const history = editor.state.get(FolderHistory);
  const [old, now] = [history.knownPath, editor.host.cwd];
  if (now === old) return;
  history.knownPath = now;
  if (now === '') return shortenBufferNames(editor);
  for (const own of [editor, ...editor.tabs, ...editor.allWindows].map(ownFolder)) {
    const below = own.path && old && pathBelow(old, own.path);
    if (own.path === old || below) own.path = below ? joinPath(now, below) : now;
  }
  for (const buffer of editor.buffers.values()) {
    if (!namesFile(buffer) || buffer.name[0] === '/') continue;
    buffer.path = fullPath(editor, buffer.name);
    editor.state.get(FileEvents).onRenamed.emit(buffer);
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
  editor.state.get(FolderHistory).knownPath = editor.host.cwd;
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
  moveHost(editor, path);
}

/** After another window became the current one. If its folder is gone, the last window's must not stand in for it. */
export function followWindow(editor: Editor): void {
  const local = ownFolder(editor.window).path ?? ownFolder(editor.tab).path;
  const global = ownFolder(editor);
  const path = local ?? global.path;
  global.path = local === undefined ? undefined : globalFolder(editor);
  if (path === undefined) return;
  editor.state.get(FolderHistory).reason = undefined;
  moveHost(editor, isFolder(editor, path) ? path : '');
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
