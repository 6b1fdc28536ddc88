// The window that shows a quickfix or location list. Its buffer is a view of the entries: new ones are appended, and any
// other change loads it anew, with the events of a file that is read.
import { fire, withoutAutocommands, withoutEvents } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { optionCallee } from '../../editor/callback.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { changeText } from '../../editor/edit.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { setOption } from '../../editor/options/set.ts';
import type { Window } from '../../editor/window.ts';
import { LOCATION_TITLE } from '../../editor/buffer-kinds.ts';
import { closeWindow } from '../../workspace/close.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { goToWindow, withBufferPinned } from '../../workspace/enter.ts';
import { endSelection } from '../../layout/selection.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { takeSnapshot } from '../../workspace/splits/snapshot.ts';
import { releaseBuffer, whileLocked } from '../../workspace/release.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { inBuffer, windowsShowing } from '../../editor/workspace/switch-window.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { stringToLine } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';
import { UndoTree } from '../../text/undo-tree.ts';
import { withTextLocked } from '../../editor/context.ts';
import { windowLine } from './describe.ts';
import { type List, localStackOf, type QuickfixStack, WindowStack } from './lists.ts';
import { writeBack } from './write-back.ts';

const DEFAULT_HEIGHT = 10;

/** The lists that a quickfix buffer shows. */
export class ShownStack {
  stack: QuickfixStack | undefined = undefined;
}

export const stackShownIn = ({ buffer }: Window): QuickfixStack | undefined => buffer.state.peek(ShownStack)?.stack;

export const listBuffer = ({ buffer }: QuickfixStack): TextBuffer | undefined => (buffer?.isWiped ? undefined : buffer);

/** In the current tab page. */
export const listWindow = (stack: QuickfixStack): Window | undefined =>
  stack.editor.tab.windows.find((window) => stackShownIn(window) === stack);

/** What 'quickfixtextfunc', or the list's own function, makes of the entries after the first `kept`. */
function customLines(stack: QuickfixStack, list: List, kept: number): readonly Value[] {
  const { editor, isLocal } = stack;
  const callee = list.textFunction ?? optionCallee(editor, 'quickfixtextfunc');
  if (callee === undefined || list.entries.length === kept) return [];
  const owner = editor.tab.windows.find((window) => localStackOf(window) === stack && stackShownIn(window) !== stack);
  const asker = kept === 0 && stackShownIn(editor.window) === stack ? editor.window : owner;
  const winid = isLocal ? (asker?.id ?? 0) : 0;
  const request = dictOf({
    quickfix: Number(!isLocal),
    winid,
    id: list.id,
    start_idx: kept + 1,
    end_idx: list.entries.length,
  });
  let result: Value | undefined;
  editor.errors.attempt(() => (result = withTextLocked(editor, () => editor.services.script.call(callee, [request]))));
  return result instanceof VimList ? result.items : [];
}

/** Writes the lines of the entries after the first `kept`. That is no edit, and cannot be undone. */
function writeEntries(stack: QuickfixStack, buffer: TextBuffer, kept: number): void {
  const { list } = stack;
  const custom = list ? customLines(stack, list, kept) : [];
  const lines = (list?.entries.slice(kept) ?? []).map(
    (entry, index) => (entry.shownAs = stringToLine(toText(custom[index] ?? '') || windowLine(entry))),
  );
  buffer.isEmpty = kept + lines.length === 0;
  const first = Math.min(kept, buffer.lineCount) + 1;
  changeText(buffer, first, kept > 0 ? 0 : buffer.lineCount, Lines.ofLines(buffer.isEmpty ? [''] : lines));
  if (kept > 0) return;
  buffer.undo = new UndoTree();
  buffer.options.modified = false;
}

function announceLoading({ editor, list }: QuickfixStack): void {
  const { buffer } = editor;
  withBufferPinned(editor, () => {
    setOption(editor, 'filetype', 'qf', 'local');
    buffer.options.modifiable = isExtraOn(editor, 'quickfix_edit') && list !== undefined;
    for (const event of ['BufReadPost', 'BufWinEnter'] as const) fire(editor, event, { match: 'quickfix', buffer });
  });
}

export function moveInList(window: Window, line: number): void {
  window.moveTo({ line: Math.max(1, line), col: 0 });
  clampCursor(window);
  scrollToCursor(window);
}

/** Brings the stack's buffer up to date. The lines of the first `kept` entries are right as they are. */
export function refresh(stack: QuickfixStack, kept = 0): void {
  const buffer = listBuffer(stack);
  if (!buffer?.isLoaded) return;
  const windows = windowsShowing(buffer);
  for (const { variables } of windows) if (stack.list) variables.set('quickfix_title', stack.list.title);
  whileLocked(buffer, () => {
    writeEntries(stack, buffer, kept);
    if (kept > 0) return;
    for (const window of windows) moveInList(window, 1);
    inBuffer(buffer, () => announceLoading(stack));
    for (const window of windowsShowing(buffer)) moveInList(window, stack.list?.index ?? 1);
  });
}

function adoptBuffer(stack: QuickfixStack, buffer: TextBuffer): void {
  stack.buffer = buffer;
  buffer.state.get(ShownStack).stack = stack;
  buffer.title = stack.isLocal ? LOCATION_TITLE : undefined;
  if (isExtraOn(stack.editor, 'quickfix_edit')) buffer.ownWriter = () => writeBack(buffer, stack.list?.entries ?? []);
}

const BUFFER_SETTINGS = { swapfile: false, buftype: 'quickfix', bufhidden: 'hide', foldmethod: 'manual' } as const;

/** The quickfix window goes below all others, and a location list's below its own window. False when that was called off. */
function splitForList(stack: QuickfixStack, height: number): boolean {
  const { editor, isLocal } = stack;
  const { window: origin, tab } = editor;
  const { split, vertical } = editor.modifiers;
  const isPlaced = split !== undefined || vertical === true;
  if (!isLocal && !isPlaced) goToWindow(tab.windows[tab.windows.length - 1]);
  if (!isLocal) takeSnapshot(editor.tab, 'quickfix');
  const window = splitWindow(editor, { size: height, side: isPlaced ? split : 'belowright' });
  unbind(window);
  window.state.get(WindowStack).stack = isLocal ? stack : undefined;
  const edit = (): boolean => editFile(editor, listBuffer(stack), { hide: true, keepsLoaded: true, isNewWindow: true });
  // That event comes once the buffer is filled.
  if (window.isClosed || !withoutEvents(editor, ['BufWinEnter'], edit)) return false;
  adoptBuffer(stack, editor.buffer);
  window.options.diff = false;
  for (const [name, value] of Object.entries(BUFFER_SETTINGS)) setOption(editor, name, value, 'local');
  if (editor.tab === tab && !vertical) resizeWindow(window, 'height', height);
  window.options.winfixheight = true;
  if (editor.tab === tab && !origin.isClosed) tab.previousWindow = origin;
  return true;
}

export function openWindow(stack: QuickfixStack, size: number | undefined): void {
  const { editor } = stack;
  const { tab, vertical } = editor.modifiers;
  const open = tab === undefined ? listWindow(stack) : undefined;
  if (editor.selection) endSelection(editor);
  if (open) goToWindow(open);
  else if (!splitForList(stack, size ?? DEFAULT_HEIGHT)) return;
  const isFullHeight =
    open?.height ===
    editor.tab.windows.reduce((most, { row, height }) => Math.max(most, row + height), 0) - editor.tab.windows[0].row;
  if (open && size !== undefined && (vertical || !isFullHeight))
    resizeWindow(open, vertical ? 'width' : 'height', size);
  refresh(stack);
}

/** Call this when a window has given up its location lists: their buffer goes with the last user. */
export function releaseLists(stack: QuickfixStack | undefined): void {
  const buffer = stack && listBuffer(stack);
  const isUsed = (window: Window): boolean =>
    !window.isClosed && (localStackOf(window) === stack || window.buffer === buffer);
  if (buffer && !buffer.editor.allWindows.some(isUsed))
    withoutAutocommands(buffer.editor, () => releaseBuffer(buffer, 'wipe'));
}

export function closeListWindow(stack: QuickfixStack): void {
  const window = listWindow(stack);
  if (window) closeWindow(window, false);
}
