// Loading a buffer for a window, with the events that go with that.
import type { Bytes } from '../base/bytes.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { loadBuffer } from '../files/read.ts';
import type { Window } from '../editor/window.ts';
import { adoptOptions } from '../editor/workspace/adopt.ts';
import { noteArgumentVisit } from './arglist.ts';
import { addBuffer, noteIdentity } from './buffers.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { putInWindow } from '../editor/workspace/saved-window-state.ts';
import { inBuffer, inWindow } from '../editor/workspace/switch-window.ts';

export interface Opening {
  /** Each without its `++`. */
  readonly fileOptions?: readonly Bytes[] | undefined;
  readonly force?: boolean | undefined;
}

/** Loads the current buffer if need be, and fires the events for its coming into the window. `:edit` gives `how`. */
export function openBuffer(buffer: TextBuffer, how?: Opening): void {
  const { editor, isLoaded } = buffer;
  const workspace = editor.state.get(Workspace);
  noteArgumentVisit(editor.window);
  buffer.lastUsed = editor.now();
  if (isLoaded) {
    workspace.onReopen.emit(buffer);
    if (how) workspace.onEditAgain.emit(buffer);
  } else {
    if (workspace.opensReadOnly && buffer.path !== '' && !buffer.wasLoaded) buffer.options.readonly = true;
    buffer.wasLoaded = true;
    loadBuffer(buffer, { fileOptions: how?.fileOptions ?? [], bang: how?.force ?? false });
    noteIdentity(buffer);
  }
  fire(editor, 'BufEnter');
  if (isLoaded) fire(editor, 'BufWinEnter');
  else if (buffer.isLoaded) inBuffer(buffer, () => fire(editor, 'BufWinEnter'));
}

/** `bufload()`: loads a buffer without showing it. */
export function ensureLoaded(buffer: TextBuffer): void {
  if (!buffer.isLoaded) inBuffer(buffer, () => openBuffer(buffer));
}

/** Autocommands can strand a window on a buffer that is gone; this gives it text to show again. */
export function repairWindow(window: Window): void {
  if (window.buffer.isWiped) putInWindow(window, addBuffer(window.editor, '', { listed: true }));
  const { buffer } = window;
  if (buffer.isLoaded) return;
  adoptOptions(buffer);
  inWindow(window, () => openBuffer(buffer));
}
