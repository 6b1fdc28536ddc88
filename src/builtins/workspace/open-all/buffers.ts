// `:ball` and `:unhide`: a window for each buffer.
import { withoutEvents } from '../../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../../editor/buffer.ts';
import type { Editor } from '../../../editor/editor.ts';
import { autowrite } from '../../../workspace/save.ts';
import { pushJump } from '../../../editor/marks/jumps.ts';
import type { Window } from '../../../editor/window.ts';
import { hidesWhenLeft, isChanged } from '../../../editor/buffer-kinds.ts';
import { listedBuffers } from '../../../workspace/buffers.ts';
import { closeWindow, isLastWindow } from '../../../workspace/close.ts';
import { enterWindow } from '../../../workspace/enter.ts';
import { screenSize } from '../../../workspace/splits/measure.ts';
import { moveAfter } from '../../../workspace/rearrange.ts';
import { switchBuffer } from '../../../workspace/show-buffer.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { CommandArguments } from '../../../interpreter/command.ts';
import { closeAndKeepChanges, ENTERING, lastWindow, LEAVING, limitOf, Opener, PASSING } from './opener.ts';

/** Whether it lies as the windows that are about to be opened will. */
function spansScreen({ editor, pane }: Window): boolean {
  const axis = editor.modifiers.vertical ? 'height' : 'width';
  return pane !== undefined && pane[axis] >= screenSize(editor, axis);
}

function openBuffer(editor: Editor, buffer: TextBuffer, opener: Opener): boolean {
  const shown = opener.allWindows.find((window) => window.buffer === buffer);
  if (shown && !opener.usesTabs) moveAfter(shown, editor.window);
  if (shown || !opener.open()) return false;
  if (!buffer.isWiped) switchBuffer(buffer);
  return true;
}

export function openBuffers(call: CommandArguments, editor: Editor): void {
  const limit = limitOf(call);
  const opener = new Opener(editor);
  pushJump(editor.window);
  for (const window of opener.windows()) {
    const others = window.tab?.windows ?? [];
    const isNeedless =
      windowsShowing(window.buffer).length > 1 || !spansScreen(window) || (opener.usesTabs && window !== others[0]);
    if (isNeedless && others.length > 1) closeWindow(window, false);
  }
  let count = opener.allWindows.length;
  withoutEvents(editor, ENTERING, () => enterWindow(lastWindow(editor)));
  withoutEvents(editor, PASSING, () => {
    for (const buffer of listedBuffers(editor)) {
      editor.poll();
      if (count < limit && (buffer.isLoaded || call.name.endsWith('ball')))
        count += Number(openBuffer(editor, buffer, opener));
      if (buffer.isWiped) break;
    }
  });
  withoutEvents(editor, LEAVING, () => enterWindow(editor.tab.windows[0]));
  for (const window of editor.tab.windows.toReversed()) {
    const { buffer } = window;
    const mayGo =
      count > limit && !isLastWindow(editor) && (hidesWhenLeft(buffer) || !isChanged(buffer) || autowrite(buffer));
    if (mayGo && closeAndKeepChanges(window)) count--;
  }
}
