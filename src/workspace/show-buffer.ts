// `:buffer` and its kin: going to a buffer that exists.
import { skipBlanks } from '../base/bytes.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToFirstNonBlank } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { pushJump } from '../editor/marks/jumps.ts';
import type { Window } from '../editor/window.ts';
import { checkCanLeave } from './abandon.ts';
import { hidesWhenLeft, isChanged } from '../editor/buffer-kinds.ts';
import { replaceBuffer } from './edit-file.ts';
import { enterWindow } from './enter.ts';
import { endSelection } from '../layout/selection.ts';
import { openBuffer, repairWindow } from './open.ts';
import type { Fate } from './release.ts';
import { splitWindow, unbind } from './split.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { lastCursorIn, saveStay, stayIn } from '../editor/workspace/saved-window-state.ts';

/** Shows a buffer in the current window. Throws E37 rather than lose changes; with `force` they are kept hidden. */
export function showBuffer(buffer: TextBuffer, force = false): void {
  if (buffer === buffer.editor.buffer) return;
  checkCanLeave(buffer.editor.buffer, force);
  switchBuffer(buffer);
}

/** Like `showBuffer`, with no check. By default the old buffer is unloaded only if nothing is lost by that. */
export function switchBuffer(buffer: TextBuffer, fate?: Fate): void {
  const { editor } = buffer;
  pushJump(editor.window);
  if (!editor.modifiers.keepalt) editor.window.alternate = editor.buffer;
  saveStay(editor.window);
  const old = editor.buffer;
  fire(editor, 'BufLeave');
  if (buffer.isWiped || buffer === editor.buffer) return;
  const { window } = editor;
  const isKept = window.buffer !== old || hidesWhenLeft(old) || isChanged(old);
  endSelection(editor);
  try {
    replaceBuffer(window, buffer, (window.buffer === old && fate) || (isKept ? 'hide' : 'unload'));
    enter(editor);
  } finally {
    if (!window.isClosed) repairWindow(window);
  }
}

function enter(editor: Editor): void {
  const { buffer } = editor;
  if (buffer.isLoaded && !editor.context.silent && !editor.options.shortmess.includes('F')) {
    editor.state.get(Workspace).owesFileInfo = true;
  }
  const startsAtEnd = !buffer.isLoaded && inputState(editor).exMode !== undefined;
  openBuffer(buffer);
  const { window } = editor;
  if (startsAtEnd && window.cursor.line === 1) moveToFirstNonBlank(window, window.buffer.lineCount);
  if (window.cursor.line === 1 && window.cursor.col <= skipBlanks(window.cursorLine)) {
    const { line, col } = lastCursorIn(window.buffer);
    window.moveTo({ line: line || 1, col: editor.options.startofline ? 0 : col });
  }
  clampCursor(window);
  stayIn(window.buffer, window).cursor = window.cursor;
  editor.state.get(Workspace).onArrive.emit(window, window.topLine === 1);
}

/** The window that 'switchbuf' prefers to a new one for a buffer. */
export function openWindowFor(buffer: TextBuffer): Window | undefined {
  const { options, tab, window: current, allWindows } = buffer.editor;
  const here = /useopen|usetab/.test(options.switchbuf) ? [current, ...tab.windows] : [];
  const elsewhere = options.switchbuf.includes('usetab') ? allWindows : [];
  return [...here, ...elsewhere].find((window) => window.buffer === buffer);
}

/** `:sbuffer`. */
export function splitOnBuffer(buffer: TextBuffer): void {
  const { editor } = buffer;
  const open = editor.modifiers.tab === undefined ? openWindowFor(buffer) : undefined;
  if (open) return enterWindow(open);
  splitWindow(editor);
  if (buffer === editor.buffer || buffer.isWiped) return;
  switchBuffer(buffer, 'hide');
  unbind(editor.window);
}
