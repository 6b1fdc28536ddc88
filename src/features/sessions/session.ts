// The commands that bring back all buffers, windows and tab pages.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { namesNoFile } from '../../editor/files/disk-state.ts';
import { escapeFileName, withTilde } from '../../editor/files/paths.ts';
import { globalFolder } from '../../files/working-folder.ts';
import { lastSearch } from '../../editor/last-search.ts';
import type { LayoutNode } from '../../editor/layout-node.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { listedBuffers } from '../../workspace/buffers.ts';
import { lastCursorIn } from '../../editor/workspace/saved-window-state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { restoringCommand } from '../terminal/index.ts';
import { compatibilitySetting, globalSettings, mappingSettings, variableSettings } from './settings.ts';
import { argumentCommands, fileArgument, folderCommand, type Plan, viewCommands, when } from './view.ts';

function isKept(window: Window, { parts }: Plan): boolean {
  const { buffer } = window;
  if (buffer.options.buftype === 'terminal') return parts.has('terminal') && restoringCommand(window) !== undefined;
  if (buffer.path === '' || namesNoFile(buffer)) return parts.has('blank');
  return !isHelp(buffer) || parts.has('help');
}

/** Splits the current window as the pane is split, and ends in its last window. */
function splitCommands(pane: LayoutNode, kept: readonly Window[]): Bytes[] {
  const children = pane.children.filter((child) => kept.some((window) => child.holds(window)));
  const split = `wincmd _ | wincmd | | belowright ${pane.axis === 'width' ? 'vsplit' : 'split'}`;
  return [
    ...children.slice(1).map(() => split),
    ...when(children.length > 1, `execute (winnr() - ${children.length - 1}) .. 'wincmd w'`),
    ...children.flatMap((child, i) => [...when(i > 0, 'wincmd w'), ...splitCommands(child, kept)]),
  ];
}

/** Each window keeps its share of the screen. */
function sizeCommands({ editor, windows, layout }: TabPage, kept: readonly Window[], { parts }: Plan): Bytes[] {
  const { lines, columns } = editor.options;
  if (kept.length < windows.length || !parts.has('winsize')) return ['wincmd ='];
  return kept.flatMap(({ pane, height, width }, i) => [
    ...when(pane?.height !== layout.height, `execute '${i + 1}resize' (&lines * ${height} + ${lines >> 1}) / ${lines}`),
    ...when(width < columns, `execute 'vertical ${i + 1}resize' (&columns * ${width} + ${columns >> 1}) / ${columns}`),
  ]);
}

function tabCommands(tab: TabPage, plan: Plan): Bytes[] {
  const kept = tab.windows.filter((window) => isKept(window, plan));
  const sizes = kept.length > 1 ? sizeCommands(tab, kept, plan) : [];
  return [
    ...splitCommands(tab.layout, kept),
    'wincmd t',
    ...sizes,
    ...folderCommand('tcd', tab, plan),
    ...kept.flatMap((window, i) => [...when(i > 0, 'wincmd w'), ...viewCommands(window, plan, true)]),
    `${Math.max(1, kept.indexOf(tab.window) + 1)}wincmd w`,
    ...sizes,
  ];
}

function bufferCommands(editor: Editor, plan: Plan): Bytes[] {
  const isSaved = (buffer: TextBuffer): boolean =>
    buffer.path !== '' && !namesNoFile(buffer) && (plan.parts.has('buffers') || windowsShowing(buffer).length > 0);
  return listedBuffers(editor)
    .filter(isSaved)
    .map((buffer) => `badd +${lastCursorIn(buffer).line || 1} ${fileArgument(buffer, plan)}`);
}

function startFolderCommands(editor: Editor, { parts }: Plan): Bytes[] {
  if (parts.has('sesdir')) return ["execute 'cd' fnameescape(expand('<sfile>:p:h'))"];
  return when(parts.has('curdir'), `cd ${escapeFileName(withTilde(editor, globalFolder(editor)))}`);
}

/** These would get in the way while the windows are made. */
const SET_ASIDE = {
  winminheight: 0,
  winheight: 1,
  winminwidth: 0,
  winwidth: 1,
  shortmess: "'aoO' .. matchstr(&shortmess, 'A')",
};

function settingAside(commands: readonly Bytes[]): Bytes[] {
  const names = Object.keys(SET_ASIDE);
  const asOptionList = (items: readonly string[]): Bytes => `[${items.map((name) => `&${name}`).join(', ')}]`;
  return [
    `let s:saved = ${asOptionList(names)}`,
    `let ${asOptionList(names)} = [${Object.values(SET_ASIDE).join(', ')}]`,
    ...commands,
    `let ${asOptionList(names.toReversed())} = reverse(s:saved)`,
  ];
}

/** The buffer that the editor started with is of no use once the session has taken its window. */
const NOTE_BLANK = "let s:blank = @% == '' && !&modified && getline(1, 2) == [''] ? bufnr() : -1";
const WIPE_BLANK =
  "if bufexists(s:blank) && bufname(s:blank) == '' && empty(win_findbuf(s:blank)) | silent execute 'bwipeout' s:blank | endif";

function workspaceCommands(editor: Editor, plan: Plan): Bytes[] {
  const tabs = plan.parts.has('tabpages') ? editor.tabs : [editor.tab];
  return [
    NOTE_BLANK,
    ...bufferCommands(editor, plan),
    ...argumentCommands(editor.window, true, plan),
    ...when(plan.parts.has('resize'), `set lines=${editor.options.lines} columns=${editor.options.columns}`),
    // All tab pages are there first, so that none inherits another's local options or folder.
    ...tabs.slice(1).map(() => 'tabnew +setlocal\\ bufhidden=wipe'),
    ...tabs.flatMap((tab, i) => [`tabnext ${i + 1}`, ...tabCommands(tab, plan)]),
    `tabnext ${tabs.indexOf(editor.tab) + 1}`,
    WIPE_BLANK,
  ];
}

export function sessionCommands(editor: Editor, plan: Plan): Bytes[] {
  const { parts } = plan;
  return [
    'let SessionLoad = 1',
    compatibilitySetting(editor),
    ...(parts.has('options') ? [...mappingSettings(editor), ...globalSettings(editor, parts.has('skiprtp'))] : []),
    "let v:this_session = expand('<sfile>:p')",
    ...(parts.has('globals') ? variableSettings(editor) : []),
    'silent only',
    ...when(parts.has('tabpages'), 'silent tabonly'),
    ...startFolderCommands(editor, plan),
    ...settingAside(workspaceCommands(editor, plan)),
    "let s:extra = expand('<sfile>:p:r') .. 'x.vim'",
    "if filereadable(s:extra) | execute 'source' fnameescape(s:extra) | endif",
    ...when(!lastSearch(editor).isHighlighted, 'nohlsearch'),
    'doautoall SessionLoadPost',
    'unlet SessionLoad',
  ];
}
