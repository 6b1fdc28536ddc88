// The help window.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { keywordsOf } from '../../editor/options/derived.ts';
import { setOption } from '../../editor/options/set.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { closeWindow } from '../../workspace/close.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { enterWindow } from '../../workspace/enter.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { takeSnapshot } from '../../workspace/splits/snapshot.ts';
import { splitWindow } from '../../workspace/split.ts';
import type { Bytes } from '../../base/bytes.ts';
import { changeText } from '../../editor/edit.ts';
import { globInFolders } from '../../files/glob.ts';
import { folderOf, isSameFile, tailOf } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { Lines } from '../../text/lines.ts';

/** The first line of each page, with its tag made a link. A page in the buffer's language wins over the English one. */
function titlesFor({ editor, path }: TextBuffer): string[] {
  const { runtimepath, helpfile } = editor.options;
  const pagesIn = (ending: string): string[] => globInFolders(editor, runtimepath, `doc/*.${ending}`);
  const byStem = new Map([...pagesIn('txt'), ...pagesIn(path.slice(-3))].map((page) => [page.slice(0, -3), page]));
  return [...byStem.values()]
    .filter((page) => !isSameFile(editor, folderOf(page), folderOf(helpfile)))
    .map((page) => readLines(editor, page)?.[0] ?? '')
    .filter((title) => /^\*[^*]+\*/.test(title))
    .map((title) => title.replace(/^\*([^*]+)\*/, '|$1|'));
}

function listLocalAdditions(buffer: TextBuffer): void {
  if (!/^help\.(txt|\w\wx)$/.test(tailOf(buffer.path))) return;
  const below = buffer.text.lines().findIndex((line) => line.includes('*local-additions*')) + 2;
  const titles = below > 1 && !buffer.line(below).startsWith('|') ? titlesFor(buffer) : [];
  if (titles.length > 0) changeText(buffer, below, 0, Lines.ofLines(titles));
}

/** Nearly every char is part of a word, so that CTRL-] takes a whole tag. */
const BUFFER_SETTINGS = {
  buftype: 'help',
  buflisted: false,
  iskeyword: '!-~,^*,^|,^",192-255',
  tabstop: 8,
  binary: false,
};
const WINDOW_SETTINGS = {
  list: false,
  number: false,
  relativenumber: false,
  spell: false,
  diff: false,
  scrollbind: false,
  cursorbind: false,
  foldenable: false,
  foldmethod: 'manual',
};

/** Goes to the help window, after opening one if there is none. */
export function enterHelpWindow(editor: Editor): void {
  const { modifiers, options, window, tab } = editor;
  const open = modifiers.tab === undefined && [window, ...tab.windows].find(({ buffer }) => isHelp(buffer));
  if (open) return enterWindow(open);
  takeSnapshot(tab, 'help');
  // Help is 78 columns wide, so it does not share a narrow window.
  const isNarrow = window.width < 80 && window.width !== options.columns && !modifiers.split && !modifiers.vertical;
  const help = splitWindow(editor, { side: isNarrow ? (options.splitbelow ? 'botright' : 'topleft') : undefined });
  if (!help.isClosed && help.height < options.helpheight) resizeWindow(help, 'height', options.helpheight);
}

function prepare(buffer: TextBuffer): void {
  Object.assign(buffer.options, BUFFER_SETTINGS);
  buffer.keywords = keywordsOf(buffer.options);
  buffer.tabStops = buffer.options.tabstop;
  Object.assign(buffer.editor.window.options, WINDOW_SETTINGS);
}

/** Shows a help page in the current window, and says whether that worked. */
export function showHelpPage(editor: Editor, path: Bytes): boolean {
  if (editor.buffer.path === path && isHelp(editor.buffer)) return true;
  if (!editFile(editor, path, { prepare, hide: !isHelp(editor.buffer) })) return false;
  listLocalAdditions(editor.buffer);
  Object.assign(editor.buffer.options, { readonly: true, modifiable: false });
  if (editor.buffer.options.filetype !== 'help') setOption(editor, 'filetype', 'help', 'local');
  return true;
}

export function closeHelpWindow({ tab }: Editor): void {
  const help = tab.windows.find(({ buffer }) => isHelp(buffer));
  if (help) closeWindow(help, false);
}
