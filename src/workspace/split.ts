// Making windows and tab pages.
import { E, fail } from '../base/errors.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { copyJumps } from '../editor/marks/jumps.ts';
import { TabPage } from '../editor/tab-page.ts';
import { Window } from '../editor/window.ts';
import { checkMayLeave, enterWindow, leaveTab, switchTab } from './enter.ts';
import { attach, checkRoom, type Placement, type SplitSide } from './splits/attach.ts';
import { SIZE_OPTIONS } from './splits/measure.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { takeOptions } from '../editor/workspace/saved-window-state.ts';
import { useUpTabModifier } from '../editor/modifiers.ts';

/** The running command's `:vertical`, `:topleft`, `:tab` and the like count too. */
interface Splitting {
  /** The lines or columns of the new window; by default half. */
  readonly size?: number | undefined;
  readonly vertical?: boolean | undefined;
  readonly side?: SplitSide | undefined;
  /** Fails unless the new window can have 'winheight' lines. */
  readonly roomy?: boolean;
}

function copyOf(source: Window): Window {
  const window = new Window(source.editor, source.buffer);
  const { cursor, wantedVcol, wantsCursorColumn, topLine, topFill, leftColumn, alternate, row, height, width } = source;
  Object.assign(window, { cursor, wantedVcol, wantsCursorColumn, topLine, topFill, leftColumn, alternate });
  Object.assign(window, { row: row + source.toolbarHeight, height, width });
  takeOptions(window, source.options, source.overrides);
  window.options.scroll = source.options.scroll;
  window.globalOptions = { ...source.globalOptions };
  copyJumps(source, window);
  source.editor.state.get(Workspace).onSplit.emit(window, source);
  return window;
}

/** Makes a copy of the current window and enters it. Gives that window, which an autocommand may have closed. */
export function splitWindow(editor: Editor, how: Splitting = {}): Window {
  const { modifiers, tab } = editor;
  if (editor.window.kind === 'popup') checkMayLeave(editor);
  if (modifiers.tab !== undefined) return newTab(editor).window;
  if (editor.context.layoutLock) fail(E.splitWhileClosing);
  if (editor.buffer.isClosing) fail(E.splitWhileClosingBuffer);
  const axis = how.vertical || modifiers.vertical ? 'width' : 'height';
  const placement: Placement = { axis, side: sideOf(how.side, modifiers.split), size: Math.max(how.size ?? 0, 0) };
  checkRoom(tab, placement, how.roomy);
  const window = copyOf(editor.window);
  // Its view is found for its height first, with the lines wrapped as on the whole screen.
  if (axis === 'width' && editor.options.splitkeep === 'cursor')
    Object.assign(window, { height: 0, width: editor.options.columns });
  attach(tab, window, placement);
  enterPlaced(window, placement, true);
  return window;
}

function sideOf(asked: SplitSide | undefined, modifier: SplitSide | undefined): SplitSide | undefined {
  const [first, second] = [asked, modifier].filter((side) => side === 'topleft' || side === 'botright');
  if (second && first !== second) fail(E.topleftAndBotright);
  return first ?? asked ?? modifier;
}

/** A size that was asked for wins over 'winheight' and 'winwidth'. */
export function enterPlaced(window: Window, { axis, size }: Placement, isNew: boolean): void {
  const { options } = window.editor;
  const name = SIZE_OPTIONS[axis].wanted;
  const wanted = options[name];
  if (size > 0) options[name] = size;
  try {
    enterWindow(window, isNew);
  } finally {
    if (size > 0) options[name] = wanted;
  }
}

/** Opens a tab page on the current buffer, after the one with the number `after`; 0 puts it first. */
export function newTab(editor: Editor, after = editor.modifiers.tab): TabPage {
  if (inputState(editor).commandWindow) checkMayLeave(editor);
  if (editor.context.layoutLock) fail(E.splitWhileClosingBuffer);
  // `:tab` is used up: any further window of the same command is an ordinary split.
  useUpTabModifier(editor.modifiers);
  leaveTab(editor, editor.buffer);
  const tab = new TabPage(editor, copyOf(editor.window));
  editor.tabs.splice(after ?? editor.tabs.indexOf(editor.tab) + 1, 0, tab);
  editor.state.get(Workspace).onNewTab.emit(tab, editor.tab);
  switchTab(tab);
  editor.state.get(Workspace).onEnter.emit(tab.window);
  for (const event of ['WinNew', 'WinEnter', 'TabNew', 'TabEnter'] as const) fire(editor, event);
  return tab;
}

/** Takes a window out of 'scrollbind' and 'cursorbind', as one that is opened on other text should be. */
export function unbind({ options }: Window): void {
  options.scrollbind = options.cursorbind = false;
}
