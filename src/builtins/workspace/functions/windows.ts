// The functions that find and describe windows and tab pages.
import type { Editor } from '../../../editor/editor.ts';
import { gutterWidth } from '../../../layout/gutter.ts';
import type { LayoutNode } from '../../../editor/layout-node.ts';
import type { TabPage } from '../../../editor/tab-page.ts';
import type { Window } from '../../../editor/window.ts';
import { isQuickfix, LOCATION_TITLE } from '../../../editor/buffer-kinds.ts';
import type { Direction } from '../../../workspace/splits/neighbours.ts';
import { Workspace } from '../../../editor/workspace/state.ts';
import { bottomLine } from '../../../screen/scroll.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { toInt, toText } from '../../../vimscript/convert.ts';
import { dictOf, type VimDict } from '../../../vimscript/dict.ts';
import { listOf, type Value } from '../../../vimscript/values.ts';
import { E, fail } from '../../../base/errors.ts';
import { tabArg, windowArg, windowById } from '../arguments.ts';
import { windowToward } from '../window-moves.ts';
import { sizeCommands } from '../../../workspace/splits/snapshot.ts';

const tabOf = (window: Window | undefined): TabPage | undefined =>
  window?.tab ?? window?.editor.tabs.find((tab) => tab.unseenWindows.includes(window));

/** 0 for none, and for a popup. */
const numberOf = (window: Window | undefined): number =>
  ((window && tabOf(window)?.numberedWindows.indexOf(window)) ?? -1) + 1;

const tabNumberOf = (tab: TabPage | undefined): number => (tab ? tab.editor.tabs.indexOf(tab) + 1 : 0);

function windowNumber(tab: TabPage, which: Value | undefined): number {
  const { window } = tab.editor;
  if (which === undefined) return numberOf(tab === tab.editor.tab ? window : tab.window);
  const name = toText(which);
  if (name === '$') return tab.numberedWindows.length;
  if (name === '#') return numberOf(tab.previousWindow);
  const [, count, direction] = /^(-?\d+)?([hjkl])$/.exec(name) ?? fail(E.invalidExpression(name));
  return numberOf(windowToward(tab.window, direction as Direction, Math.max(Number(count ?? 1), 1)));
}

function tabNumber(editor: Editor, which: Value | undefined): number {
  if (which === undefined) return tabNumberOf(editor.tab);
  const name = toText(which);
  if (name === '$') return editor.tabs.length;
  return name === '#' ? tabNumberOf(editor.state.get(Workspace).previousTab) : fail(E.invalidExpression(name));
}

function describeWindow(window: Window): VimDict {
  return dictOf({
    tabnr: tabNumberOf(tabOf(window)),
    winnr: numberOf(window),
    winid: window.id,
    height: window.height,
    status_height: window.statusHeight,
    winrow: window.row + 1,
    topline: window.topLine,
    botline: bottomLine(window),
    leftcol: window.leftColumn,
    winbar: window.toolbarHeight,
    width: window.width,
    wincol: window.column + 1,
    textoff: gutterWidth(window),
    bufnr: window.buffer.number,
    terminal: Number(window.buffer.options.buftype === 'terminal'),
    quickfix: Number(isQuickfix(window.buffer)),
    loclist: Number(window.buffer.title === LOCATION_TITLE),
    variables: window.variables,
  });
}

function typeOf(window: Window | undefined): string {
  if (!window) return 'unknown';
  if (window.kind) return window.kind;
  if (window.options.previewwindow) return 'preview';
  if (!isQuickfix(window.buffer)) return '';
  return window.buffer.title === LOCATION_TITLE ? 'loclist' : 'quickfix';
}

const describeTab = (tab: TabPage): VimDict =>
  dictOf({ tabnr: tabNumberOf(tab), windows: listOf(tab.windows.map(({ id }) => id)), variables: tab.variables });

function describePane({ window, axis, children }: LayoutNode): Value {
  return listOf(window ? ['leaf', window.id] : [axis === 'width' ? 'row' : 'col', listOf(children.map(describePane))]);
}

const present = <T>(item: T | undefined): T[] => (item === undefined ? [] : [item]);

export const WINDOW_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'winnr',
    signature: '(arg?: string): number',
    help: "The number of the current window; '$' is the last, '#' the previous, and '2j' the second below.",
    run: ([which], editor) => windowNumber(editor.tab, which),
  },
  {
    name: 'tabpagenr',
    signature: '(arg?: string): number',
    help: "The number of the current tab page; '$' is the last and '#' the previous.",
    run: ([which], editor) => tabNumber(editor, which),
  },
  {
    name: 'tabpagewinnr',
    signature: '(tabarg: number, arg?: string): number',
    help: 'Like winnr(), in any tab page.',
    run([number, which], editor) {
      const tab = tabArg(editor, number);
      return tab ? windowNumber(tab, which) : 0;
    },
  },
  {
    name: 'tabpagebuflist',
    signature: '(arg?: number): list<number>',
    help: 'The buffer number of each window of a tab page.',
    run([number], editor) {
      const tab = tabArg(editor, number);
      return tab ? listOf(tab.numberedWindows.map(({ buffer }) => buffer.number)) : 0;
    },
  },
  {
    name: 'win_getid',
    signature: '(win?: number, tab?: number): number',
    help: 'The ID of the current window, or of one given by its number; 0 for none.',
    run([number, tabNumber], editor) {
      if (number === undefined) return editor.window.id;
      const tab = tabNumber === undefined ? editor.tab : editor.tabs[toInt(tabNumber) - 1];
      if (toInt(number) <= 0) return 0;
      return tab ? (tab.numberedWindows[toInt(number) - 1]?.id ?? 0) : -1;
    },
  },
  {
    name: 'win_id2win',
    signature: '(expr: number): number',
    help: 'The number of the window with an ID; 0 when it is not in this tab page.',
    run: ([id], editor) => editor.tab.numberedWindows.findIndex((window) => window.id === toInt(id)) + 1,
  },
  {
    name: 'win_id2tabwin',
    signature: '(expr: number): list<number>',
    help: 'The tab page and window numbers of the window with an ID; [0, 0] for none.',
    run([id], editor) {
      const window = windowById(editor, toInt(id));
      return listOf([tabNumberOf(tabOf(window)), numberOf(window)]);
    },
  },
  {
    name: 'win_findbuf',
    signature: '(bufnr: number): list<number>',
    help: 'The IDs of all windows that show a buffer.',
    run: ([number], editor) =>
      listOf(
        editor.tabs
          .flatMap((tab) => tab.numberedWindows)
          .filter(({ buffer }) => buffer.number === toInt(number))
          .map(({ id }) => id),
      ),
  },
  {
    name: 'win_gettype',
    signature: '(nr?: number): string',
    help: "What kind of window it is, such as 'quickfix' or 'popup'; '' for an ordinary one.",
    run: ([which], editor) => typeOf(windowArg(editor, which)),
  },
  {
    name: 'winbufnr',
    signature: '(nr: number): number',
    help: "The number of a window's buffer, or -1.",
    run: ([which], editor) => windowArg(editor, which)?.buffer.number ?? -1,
  },
  {
    name: 'winheight',
    signature: '(nr: number): number',
    help: 'The lines of text in a window, or -1.',
    run: ([which], editor) => windowArg(editor, which)?.height ?? -1,
  },
  {
    name: 'winwidth',
    signature: '(nr: number): number',
    help: 'The columns of a window, or -1.',
    run: ([which], editor) => windowArg(editor, which)?.width ?? -1,
  },
  {
    name: 'win_screenpos',
    signature: '(nr: number): list<number>',
    help: "The screen row and column of a window's top left cell, from 1.",
    run([which], editor) {
      const window = windowArg(editor, which);
      return listOf(window ? [window.row + 1, window.column + 1] : [0, 0]);
    },
  },
  {
    name: 'winlayout',
    signature: '(tabnr?: number): list',
    help: 'How the windows of a tab page are arranged, as nested Lists.',
    run([number], editor) {
      const tab = tabArg(editor, number);
      return tab ? describePane(tab.layout) : listOf([]);
    },
  },
  {
    name: 'winrestcmd',
    signature: '(): string',
    help: 'Commands that give the windows their present sizes again.',
    run: (_, { tab }) => sizeCommands(tab),
  },
  {
    name: 'getwininfo',
    signature: '(winid?: number): list<dict>',
    help: 'A List of Dictionaries that describe one window, or all.',
    run: ([id], editor) =>
      listOf((id === undefined ? editor.allWindows : present(windowById(editor, toInt(id)))).map(describeWindow)),
  },
  {
    name: 'gettabinfo',
    signature: '(tabnr?: number): list<dict>',
    help: 'A List of Dictionaries that describe one tab page, or all.',
    run: ([number], editor) =>
      listOf((number === undefined ? editor.tabs : present(tabArg(editor, number))).map(describeTab)),
  },
];
