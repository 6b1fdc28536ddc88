// The window that shows a quickfix or location list.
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
import { releaseBuffer, whileLocked } from '../../workspace/release.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { inBuffer, windowsShowing } from '../../editor/workspace/switch-window.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { VimList } from '../../vimscript/values.ts';
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';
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

function linesOf(stack: QuickfixStack, list: List, from: number): Bytes[] {
  const { editor } = stack;
  const entries = list.entries.slice(from);
  const callee = list.textFunction ?? optionCallee(editor, 'quickfixtextfunc');
  const custom: Bytes[] = [];
  if (callee !== undefined && entries.length > 0) {
    const owner = editor.allWindows.find((window) => localStackOf(window) === stack && !stackShownIn(window));
    const info = dictOf({
      quickfix: Number(!stack.isLocal),
      winid: owner?.id ?? 0,
      id: list.id,
      start_idx: from + 1,
      end_idx: list.entries.length,
    });
    editor.errors.attempt(() => {
      const result = editor.call(callee, [info]);
      if (result instanceof VimList) for (const item of result.items) custom.push(toText(item));
    });
  }
  return entries.map((entry, i) => (entry.shownAs = stringToLine(custom[i] || windowLine(entry))));
}

/** Writes the lines of the entries after the first `kept`. That is no edit, and cannot be undone. */
function fill(stack: QuickfixStack, buffer: TextBuffer, kept: number): void {
  const { editor, list } = stack;
  const lines = whileLocked(buffer, () => (list ? linesOf(stack, list, kept) : []));
  const passage = Lines.ofLines(kept === 0 && lines.length === 0 ? [''] : lines);
  buffer.isEmpty = kept + lines.length === 0;
  changeText(buffer, kept + 1, buffer.lineCount - kept, passage);
  buffer.undo.clear();
  buffer.options.modified = false;
  for (const window of windowsShowing(buffer)) {
    clampCursor(window);
    if (list) window.variables.set('quickfix_title', list.title);
  }
  if (kept === 0) inBuffer(buffer, () => withBufferPinned(editor, () => setUpBuffer(stack)));
}

function setUpBuffer(stack: QuickfixStack): void {
  const { editor } = stack;
  const { buffer } = editor;
  setOption(editor, 'filetype', 'qf', 'local');
  buffer.options.modifiable = isExtraOn(editor, 'quickfix_edit');
  buffer.ownWriter = buffer.options.modifiable ? () => writeBack(buffer, stack.list?.entries ?? []) : undefined;
  fire(editor, 'BufReadPost', { buffer, match: 'quickfix' });
  fire(editor, 'BufWinEnter', { buffer, match: 'quickfix' });
}

export function moveInList(window: Window, line: number): void {
  window.moveTo({ line: Math.max(1, Math.min(line, window.buffer.lineCount)), col: 0 });
  scrollToCursor(window);
}

/** Brings the stack's buffer up to date. The lines of the first `kept` entries are right as they are. */
export function refresh(stack: QuickfixStack, kept = 0): void {
  const buffer = listBuffer(stack);
  if (!buffer?.isLoaded) return;
  fill(stack, buffer, kept === buffer.lineCount && !buffer.isEmpty ? kept : 0);
  const window = listWindow(stack);
  if (window && kept === 0) moveInList(window, stack.list?.index ?? 1);
}

function prepareBuffer(stack: QuickfixStack, buffer: TextBuffer): void {
  const { editor } = stack;
  stack.buffer = buffer;
  buffer.state.get(ShownStack).stack = stack;
  buffer.title = stack.isLocal ? LOCATION_TITLE : undefined;
  buffer.options.buflisted = true;
  if (buffer.options.buftype === 'quickfix') return;
  Object.assign(buffer.options, { swapfile: false, buftype: 'quickfix', bufhidden: 'hide' });
  unbind(editor.window);
  Object.assign(editor.window.options, { diff: false, foldmethod: 'manual' });
}

function openNewWindow(stack: QuickfixStack, height: number): boolean {
  const { editor } = stack;
  const { window: home, tab, modifiers } = editor;
  const isPlaced = modifiers.split !== undefined || modifiers.vertical === true;
  if (!isPlaced && !stack.isLocal) goToWindow(tab.windows[tab.windows.length - 1]);
  const window = splitWindow(editor, { size: height, side: isPlaced ? undefined : 'belowright' });
  unbind(window);
  window.state.get(WindowStack).stack = stack.isLocal ? stack : undefined;
  const known = listBuffer(stack);
  const open = (): boolean =>
    editFile(editor, known, {
      line: 1,
      hide: true,
      isNewWindow: true,
      prepare: (buffer) => prepareBuffer(stack, buffer),
    });
  if (!withoutEvents(editor, ['BufWinEnter'], open) || editor.window !== window) return false;
  if (editor.tab === tab && window.width === editor.options.columns) resizeWindow(window, 'height', height);
  window.options.winfixheight = true;
  if (!home.isClosed && editor.tab === tab) tab.previousWindow = home;
  return true;
}

export function openWindow(stack: QuickfixStack, size: number | undefined): void {
  const { editor } = stack;
  const known = editor.modifiers.tab === undefined ? listWindow(stack) : undefined;
  endSelection(editor);
  if (known) {
    goToWindow(known);
    const axis = editor.modifiers.vertical ? 'width' : 'height';
    const hasNeighbour = known.pane?.[axis] !== editor.tab.layout[axis];
    if (size !== undefined && hasNeighbour) resizeWindow(known, axis, size);
  } else if (!openNewWindow(stack, size ?? DEFAULT_HEIGHT)) return;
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
