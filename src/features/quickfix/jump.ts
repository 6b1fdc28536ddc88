// Going to an entry, in a suitable window.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor, moveToColumn, moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { openFoldAfter } from '../../editor/fold-opening.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { ignoresCase, patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { checkCanLeave } from '../../workspace/abandon.ts';
import { isHelp, isQuickfix } from '../../editor/buffer-kinds.ts';
import { goToFile } from '../../workspace/edit-file.ts';
import { enterWindow, goToWindow } from '../../workspace/enter.ts';
import { newTab, splitWindow, unbind } from '../../workspace/split.ts';
import { openWindowFor } from '../../workspace/show-buffer.ts';
import { fillNewWindow } from '../../builtins/workspace/edit-commands.ts';
import { nearestMatchingLine } from '../../pattern/scan.ts';
import { E, fail } from '../../base/errors.ts';
import { enterHelpWindow, showHelpPage } from '../help/index.ts';
import { jumpMessage } from './describe.ts';
import {
  bufferOf,
  type QuickfixEntry,
  failAsChanged,
  HELP_TYPE,
  type List,
  localStackOf,
  type QuickfixStack,
  WindowStack,
} from './lists.ts';
import { listWindow, moveInList, stackShownIn } from './window.ts';

const isOrdinary = ({ buffer }: Window): boolean => buffer.options.buftype === '';

/** The other windows of the tab page, going up from the current one and round from the last. */
function windowsBefore({ tab: { windows, window } }: Editor): Window[] {
  const index = windows.indexOf(window);
  return [...windows.slice(index + 1), ...windows.slice(0, index)].reverse();
}

/** The window for a file when the jump starts in a list's window; undefined when one must be opened. */
function windowForFile(editor: Editor, buffer: TextBuffer): Window | undefined {
  const stack = stackShownIn(editor.window);
  const others = windowsBefore(editor);
  const showing = (windows: readonly Window[]): Window | undefined =>
    windows.find((window) => window.buffer === buffer);
  const owner = editor.tab.windows.find(
    (window) => stack?.isLocal && localStackOf(window) === stack && !isQuickfix(window.buffer),
  );
  if (owner) return owner;
  if (!others.some(isOrdinary))
    return editor.options.switchbuf.includes('usetab') ? showing(editor.allWindows) : undefined;
  if (stack?.isLocal) return showing(editor.tab.windows) ?? others.find(isOrdinary);
  // The search ends at any other window on the list.
  const stop = others.findIndex((window) => stackShownIn(window)?.isLocal === false);
  const near = stop < 0 ? others : others.slice(0, stop);
  const last = editor.options.switchbuf.includes('uselast') ? editor.tab.previousWindow : undefined;
  const { windows, window: current } = editor.tab;
  const neighbour = windows[windows.indexOf(current) - 1] ?? windows[1];
  return (
    showing(near) ?? last ?? near.find((window) => isOrdinary(window) && !window.options.previewwindow) ?? neighbour
  );
}

/** Says whether that took a new window. */
function leaveListWindow(editor: Editor, buffer: TextBuffer, splits: boolean): boolean {
  const stack = stackShownIn(editor.window);
  const window = splits ? undefined : windowForFile(editor, buffer);
  if (window) goToWindow(window);
  else unbind(splitWindow(editor, { side: 'aboveleft' }));
  const holder = editor.window.state.get(WindowStack);
  if (stack?.isLocal && !splits && (!window || !holder.stack)) holder.stack = stack;
  return !window;
}

/** Says whether that took a new window. */
function goToHelpWindow(stack: QuickfixStack, splits: boolean): boolean {
  const { editor } = stack;
  const { lastWindowId } = editor;
  if (splits) splitWindow(editor);
  else enterHelpWindow(editor);
  const isNew = editor.window.id > lastWindowId;
  if (isNew && stack.isLocal && !splits) editor.window.state.get(WindowStack).stack = stack;
  return isNew;
}

/** What 'switchbuf' asks for before a buffer is shown. */
function followSwitchbuf(editor: Editor, buffer: TextBuffer): void {
  const { switchbuf } = editor.options;
  const open = openWindowFor(buffer);
  if (open) enterWindow(open);
  else if (!editor.buffer.isEmpty && /split|newtab/.test(switchbuf)) {
    unbind(
      switchbuf.includes('newtab')
        ? newTab(editor).window
        : splitWindow(editor, { vertical: switchbuf.includes('vsplit') }),
    );
  }
}

function showFile(
  editor: Editor,
  entry: QuickfixEntry,
  buffer: TextBuffer,
  force: boolean,
  isNewWindow: boolean,
): boolean {
  if (entry.type === HELP_TYPE) {
    checkCanLeave(editor.buffer, force);
    return showHelpPage(editor, buffer.path);
  }
  if (buffer !== editor.buffer && !isNewWindow) followSwitchbuf(editor, buffer);
  return buffer === editor.buffer || goToFile(editor, buffer, { line: 1, force, isJump: true });
}

function placeCursor(window: Window, { line, column, isVirtual, pattern: source }: QuickfixEntry): void {
  const { editor, buffer } = window;
  if (source) {
    const pattern = patternFor(editor, source, {
      ignoreCase: ignoresCase(editor, source),
      magic: editor.options.magic,
    });
    const found = nearestMatchingLine(pattern, buffer.text, 1, buffer.lineCount, () => true);
    return window.moveTo((found > 0 && pattern.matchLine(buffer, found)?.start) || window.cursor);
  }
  const at = line > 0 ? Math.min(line, buffer.lineCount) : window.cursor.line;
  if (column <= 0) return moveToFirstNonBlank(window, at);
  window.moveTo({ line: at, col: column - 1 });
  if (isVirtual) moveToColumn(window, column - 1);
  clampCursor(window);
}

interface Jumping {
  readonly force?: boolean;
  /** CTRL-W Enter: always in a new window. */
  readonly splits?: boolean;
}

/** False when the entry's file could not be shown. */
function goToEntry(
  stack: QuickfixStack,
  list: List,
  entry: QuickfixEntry,
  { force = false, splits = false }: Jumping,
): boolean {
  const { editor } = stack;
  const buffer = entry.buffer && (bufferOf(entry) ?? fail(E.bufferNotFound(entry.buffer.number)));
  const wantsHelp = entry.type === HELP_TYPE && (!isHelp(editor.buffer) || editor.modifiers.tab !== undefined);
  const { changedTick } = list;
  let isNewWindow = wantsHelp && goToHelpWindow(stack, splits);
  if (isQuickfix(editor.buffer) && !isNewWindow && buffer) isNewWindow = leaveListWindow(editor, buffer, splits);
  const { window, buffer: old } = editor;
  const show = (): boolean => !buffer || showFile(editor, entry, buffer, force, isNewWindow);
  if (!(isNewWindow ? fillNewWindow(window, show) : show())) return false;
  if (stack.isLocal && window.isClosed) fail(E.currentWindowWasClosed);
  if (stack.list !== list || list.changedTick !== changedTick) failAsChanged(stack);
  if (editor.buffer === old) pushJump(editor.window);
  placeCursor(editor.window, entry);
  openFoldAfter(editor.window, 'quickfix');
  return true;
}

/** Makes entry `index` the current one, and goes there. The list's window, if it is open, stands in for the message. */
export function jumpTo(stack: QuickfixStack, list: List, index: number, how: Jumping = {}): void {
  const { editor } = stack;
  const entry = list.entries[index - 1];
  const window = listWindow(stack);
  const before = list.index;
  list.index = index;
  if (window && index !== before) moveInList(window, index);
  if (!entry.buffer && isQuickfix(editor.buffer)) return;
  let isThere = false;
  try {
    isThere = goToEntry(stack, list, entry, how);
  } finally {
    if (!isThere && list.index === index) list.index = Math.min(before, list.entries.length);
  }
  if (isThere && !window) editor.messages.showFileInfo(jumpMessage(list, entry));
}
