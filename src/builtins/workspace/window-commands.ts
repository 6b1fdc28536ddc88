// Closing and resizing windows by command.
import { Autocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Window } from '../../editor/window.ts';
import { asksToSave, askToSave, canLeave, refuseChanged } from '../../workspace/abandon.ts';
import { hidesWhenLeft, isChanged } from '../../editor/buffer-kinds.ts';
import { closeWindow } from '../../workspace/close.ts';
import { checkMayLeave, goToWindow } from '../../workspace/enter.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { closeAndKeepChanges } from './open-all/opener.ts';
import { windowOfCall } from './window-moves.ts';

export const LARGEST = 9999;

/** `:close`: with `force`, a buffer with changes becomes hidden. */
export function closeSafely(window: Window, force: boolean): boolean {
  const { buffer, editor } = window;
  const wouldLose = (): boolean => isChanged(buffer) && windowsShowing(buffer).length <= 1;
  if (wouldLose() && !force && !hidesWhenLeft(buffer)) {
    if (!asksToSave(editor)) refuseChanged(buffer);
    askToSave(buffer);
    if (wouldLose()) return false;
  }
  return closeWindow(window, !wouldLose() && !hidesWhenLeft(buffer));
}

export function sayOnlyWindow(editor: Editor): void {
  if (editor.state.get(Autocommands).depth === 0) editor.messages.show('Already only one window');
}

/** `:only`. */
export function closeOthers(editor: Editor, force: boolean): void {
  const { window: kept, tab } = editor;
  if (tab.windows.length === 1) return sayOnlyWindow(editor);
  for (const window of tab.windows) {
    if (window === kept || window.isClosed) continue;
    const mayGo = canLeave(window.buffer, force);
    if (!mayGo && asksToSave(editor)) askToSave(window.buffer);
    if (mayGo || !isChanged(window.buffer)) closeAndKeepChanges(window);
  }
  if (editor.tab.windows.length > 1) fail(E.otherWindowContainsChanges);
}

/** In the command-line window, any command that closes something closes only that. Says whether it did. */
export function closeCommandWindow(editor: Editor): boolean {
  const { commandWindow } = inputState(editor);
  if (commandWindow) commandWindow.isQuit = true;
  else checkMayLeave(editor);
  return commandWindow !== undefined;
}

function close(call: CommandArguments, editor: Editor): void {
  if (!closeCommandWindow(editor)) closeSafely(windowOfCall(call, editor), call.bang);
}

function only(call: CommandArguments, editor: Editor): void {
  if (call.addresses > 0) goToWindow(windowOfCall(call, editor));
  closeOthers(editor, call.bang);
}

function resize(call: CommandArguments, editor: Editor): void {
  const window = windowOfCall(call, editor);
  const axis = editor.modifiers.vertical ? 'width' : 'height';
  const number = call.arg === '' ? LARGEST : parseInt(call.arg, 10) || 0;
  resizeWindow(window, axis, /^[+-]/.test(call.arg) ? window[axis] + number : number);
}

export function closePreview(editor: Editor, force: boolean): void {
  const preview = editor.tab.windows.find((window) => window.options.previewwindow);
  if (preview) closeSafely(preview, force);
  else editor.services.popups.closePreview();
}

const OF_WINDOW = { range: 'windows', count: true, bang: true } as const;

export const WINDOW_COMMANDS: readonly Command[] = [
  {
    name: 'clo[se]',
    help: 'Closes a window, but never the last one; ! hides a buffer with changes.',
    ...OF_WINDOW,
    run: close,
  },
  {
    name: 'hid[e]',
    help: 'Closes a window and keeps its buffer loaded.',
    ...OF_WINDOW,
    leaves: true,
    run: (call, editor) => void closeWindow(windowOfCall(call, editor), false),
  },
  { name: 'on[ly]', help: 'Closes all other windows of the tab page.', ...OF_WINDOW, leaves: true, run: only },
  {
    name: 'pc[lose]',
    help: 'Closes the preview window.',
    bang: true,
    leaves: true,
    run: ({ bang }, editor) => closePreview(editor, bang),
  },
  {
    name: 'res[ize]',
    help: "Sets or changes a window's height, or after :vertical its width.",
    range: 'number',
    arg: 'optional',
    run: resize,
  },
];
