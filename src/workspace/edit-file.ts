// `:edit`, and everything else that puts a file in the current window by its name.
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { clamp, type Position, samePosition } from '../text/position.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { showFileInfo } from './file-info.ts';
import { inputState } from '../editor/input/input-state.ts';
import { Jumps, pushJump } from '../editor/marks/jumps.ts';
import { closeUndoStep } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { checkCanLeave, mayAbandon } from './abandon.ts';
import { adoptOptions } from '../editor/workspace/adopt.ts';
import { hidesWhenLeft, isHelp } from '../editor/buffer-kinds.ts';
import { addBuffer, findBuffer, setAlternateFile, setListed } from './buffers.ts';
import { checkMayLeave } from './enter.ts';
import { endSelection } from '../layout/selection.ts';
import { openBuffer, type Opening, repairWindow } from './open.ts';
import { type Fate, releaseBuffer, sayGoodbye, whileLocked } from './release.ts';
import { reload } from './reload.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { lastCursorIn, putInWindow, resetView, saveStay } from '../editor/workspace/saved-window-state.ts';
import { makeCurrent } from '../editor/workspace/switch-window.ts';

export interface Editing extends Opening {
  /** 'last' is where the cursor last was in the buffer. By default that counts only for one that is loaded. */
  readonly line?: number | 'last' | undefined;
  /** An Ex command that places the cursor instead. */
  readonly command?: Bytes | undefined;
  /** The old buffer stays loaded. By default 'hidden', 'bufhidden' and `:hide` decide. */
  readonly hide?: boolean;
  /** The file of the current buffer is not read again. */
  readonly keepsLoaded?: boolean;
  /** The window was split off for this, so the old buffer is to remember nothing of it. */
  readonly isNewWindow?: boolean;
  /** Sets the buffer up before it is read, and keeps it out of the buffer list: help, and the like. */
  readonly prepare?: (buffer: TextBuffer) => void;
}

/**
 * Edits a file or a buffer in the current window: '' is the current file again, and undefined a new empty buffer.
 * Throws E37 rather than lose changes. False when the user or an autocommand called it off.
 */
export function editFile(editor: Editor, target: Bytes | TextBuffer | undefined, how: Editing = {}): boolean {
  if (target === editor.buffer) return true;
  const isSame = target === '' || (typeof target === 'string' && findBuffer(editor, target) === editor.buffer);
  if (!isSame) checkMayLeave(editor);
  if (!(isSame ? mayReload(editor, how) : mayLeave(editor, target, how))) return false;
  endSelection(editor);
  const { window } = editor;
  try {
    return isSame ? editAgain(editor, how) : editOther(editor, target, how);
  } finally {
    if (!window.isClosed) repairWindow(window);
  }
}

const mayReload = ({ buffer }: Editor, { keepsLoaded, force }: Editing): boolean =>
  keepsLoaded === true || mayAbandon(buffer, { force, evenIfShown: true });

function mayLeave(editor: Editor, target: Bytes | TextBuffer | undefined, how: Editing): boolean {
  let isAllowed = false;
  try {
    isAllowed = (how.hide ?? hidesWhenLeft(editor.buffer)) || mayAbandon(editor.buffer, { force: how.force });
    return isAllowed;
  } finally {
    // After a refusal, `:e! #` goes where the user wanted.
    if (!isAllowed && typeof target === 'string') setAlternateFile(editor, target);
  }
}

function editAgain(editor: Editor, how: Editing): boolean {
  const { buffer, window } = editor;
  if (buffer.path === '') fail(E.noFileName);
  if (!prepare(buffer, how)) return false;
  if (how.keepsLoaded || !buffer.isLoaded) return enter(editor, how, undefined);
  const { cursor } = window;
  buffer.marks.set('"', cursor);
  sayGoodbye(buffer, 'unload');
  return buffer === editor.buffer && reload(buffer, () => enter(editor, how, cursor));
}

function editOther(editor: Editor, target: Bytes | TextBuffer | undefined, how: Editing): boolean {
  const { alternate } = editor.window;
  if (!editor.modifiers.keepalt) editor.window.alternate = editor.buffer;
  if (!how.isNewWindow) saveStay(editor.window);
  const buffer =
    typeof target === 'object' ? target : addBuffer(editor, target ?? '', { listed: !how.prepare, mayReuse: true });
  if (buffer.isWiped) return false;
  if (editor.window.alternate === buffer && alternate) editor.window.alternate = alternate;
  const remembered = buffer.isLoaded || how.line === 'last' ? lastCursorIn(buffer) : undefined;
  if (buffer !== editor.buffer) fire(editor, 'BufLeave');
  if (buffer.isWiped) fail(E.autocommandsUnexpectedlyDeletedNewBuffer(buffer.name));
  if (buffer !== editor.buffer)
    replaceBuffer(editor.window, buffer, (how.hide ?? hidesWhenLeft(editor.buffer)) ? 'hide' : 'unload');
  Object.assign(editor.window.state.get(Jumps), { context: { line: 1, col: 0 }, previousContext: undefined });
  return prepare(buffer, how) && enter(editor, how, remembered);
}

/** Lets go of the window's buffer for another. The events on the way can neither close the window nor wipe the other. */
export function replaceBuffer(window: Window, buffer: TextBuffer, fate: Fate): void {
  const { isClosing } = window;
  closeUndoStep(window.editor);
  window.isClosing = true;
  try {
    whileLocked(buffer, () => releaseBuffer(window.buffer, fate, window));
  } finally {
    window.isClosing = isClosing;
  }
  adoptOptions(buffer);
  putInWindow(window, buffer);
  makeCurrent(window);
}

function prepare(buffer: TextBuffer, how: Editing): boolean {
  if (how.prepare) how.prepare(buffer);
  else if (!isHelp(buffer)) setListed(buffer, true);
  return buffer === buffer.editor.buffer;
}

function enter(editor: Editor, how: Editing, remembered: Position | undefined): boolean {
  const { buffer } = editor;
  const wasLoaded = buffer.isLoaded;
  resetView(editor.window);
  if (!wasLoaded && !how.prepare && !editor.state.get(Workspace).opensReadOnly) buffer.options.readonly = false;
  openBuffer(buffer, how);
  const { window } = editor;
  const wasScrolled = window.topLine !== 1;
  if (!how.command && !wasMovedByAutocommand(window)) placeCursor(window, how.line, remembered);
  clampCursor(window);
  if (wasLoaded && !editor.options.shortmess.includes('F')) showFileInfo(editor);
  if (how.command) editor.runEx(how.command);
  editor.state.get(Workspace).onArrive.emit(editor.window, !how.command && !wasScrolled);
  return true;
}

/** A move to the first non-blank of the first line is only what reading a file does. */
const wasMovedByAutocommand = ({ cursor, cursorLine }: Window): boolean =>
  !samePosition(cursor, { line: 1, col: 0 }) && !samePosition(cursor, { line: 1, col: skipBlanks(cursorLine) });

function placeCursor(window: Window, line: Editing['line'], remembered: Position | undefined): void {
  const { editor, buffer } = window;
  const wanted = typeof line === 'number' && line > 0 ? { line, col: 0 } : remembered;
  const at = clamp(wanted?.line || (inputState(editor).exMode ? buffer.lineCount : 1), 1, buffer.lineCount);
  window.moveTo({ line: at, col: wanted && !editor.options.startofline ? wanted.col : skipBlanks(buffer.line(at)) });
}

/** Goes to a file for a mark, a tag, an error or CTRL-^: 'autowrite' counts, and the current file is not read again. */
export function goToFile(
  editor: Editor,
  target: Bytes | TextBuffer,
  how: Editing & { readonly isJump?: boolean } = {},
): boolean {
  const buffer = typeof target === 'string' ? findBuffer(editor, target) : target;
  if (buffer !== editor.buffer) {
    checkMayLeave(editor);
    if (!how.force) checkCanLeave(editor.buffer, false);
  }
  if (how.isJump) pushJump(editor.window);
  if (buffer !== editor.buffer) return editFile(editor, buffer ?? target, how);
  placeCursor(editor.window, how.line, editor.window.cursor);
  clampCursor(editor.window);
  return true;
}
