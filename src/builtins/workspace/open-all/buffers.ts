// `:ball` and `:unhide`: a window for each buffer. Windows that do not belong in one stack of different buffers go, and
// then the stack is built from the top: each buffer's window is moved to its end, or opened there.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { hidesWhenLeft, isChanged } from '../../../editor/buffer-kinds.ts';
import type { Editor } from '../../../editor/editor.ts';
import { withoutEvents } from '../../../editor/events/autocommands.ts';
import { pushJump } from '../../../editor/marks/jumps.ts';
import type { Window } from '../../../editor/window.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { CommandArguments } from '../../../interpreter/command.ts';
import { listedBuffers } from '../../../workspace/buffers.ts';
import { closeWindow, isLastWindow } from '../../../workspace/close.ts';
import { enterWindow } from '../../../workspace/enter.ts';
import { moveAfter } from '../../../workspace/rearrange.ts';
import { autowrite } from '../../../workspace/save.ts';
import { switchBuffer } from '../../../workspace/show-buffer.ts';
import { closeAndKeepChanges, ENTERING, lastWindow, LEAVING, limitOf, Opener, PASSING } from './opener.ts';

function belongs({ editor, tab, pane, buffer }: Window, opener: Opener): boolean {
  const across = editor.modifiers.vertical ? 'height' : 'width';
  if (windowsShowing(buffer).length > 1 || pane?.[across] !== tab?.layout[across]) return false;
  return !opener.usesTabs || tab?.windows[0].pane === pane;
}

/** Gives the buffer its place after the current window. False when there was no room. */
function place(buffer: TextBuffer, opener: Opener): boolean {
  const { editor } = buffer;
  const known = opener.allWindows.find((window) => window.buffer === buffer);
  if (known && !opener.usesTabs) moveAfter(known, editor.window);
  if (known) return true;
  if (!opener.open()) return false;
  if (!buffer.isWiped) editor.errors.attempt(() => switchBuffer(buffer));
  return true;
}

/** Closes windows from the last one up, but none whose changes would be lost. */
function closeSurplus(editor: Editor, surplus: number): void {
  let left = surplus;
  for (const window of editor.tab.windows.toReversed()) {
    const { buffer } = window;
    if (left <= 0 || isLastWindow(editor)) return;
    if ((hidesWhenLeft(buffer) || !isChanged(buffer) || autowrite(buffer)) && closeAndKeepChanges(window)) left--;
  }
}

export function openBuffers(call: CommandArguments, editor: Editor): void {
  const opener = new Opener(editor);
  const limit = limitOf(call);
  const wanted = listedBuffers(editor).filter(({ isLoaded }) => isLoaded || !/^s?un/.test(call.name));
  pushJump(editor.window);
  for (const window of opener.windows())
    if (!belongs(window, opener) && editor.tab.windows.length > 1) closeWindow(window, false);
  let count = opener.allWindows.length;
  withoutEvents(editor, ENTERING, () => enterWindow(lastWindow(editor)));
  withoutEvents(editor, PASSING, () => {
    for (const buffer of wanted) {
      editor.checkInterrupt();
      const isNew = !opener.allWindows.some((window) => window.buffer === buffer);
      if (count < limit && !buffer.isWiped && place(buffer, opener) && isNew) count++;
    }
  });
  withoutEvents(editor, LEAVING, () => enterWindow(editor.tab.windows[0]));
  closeSurplus(editor, count - limit);
}
