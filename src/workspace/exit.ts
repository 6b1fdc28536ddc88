import { Exit, Unwinding } from '../base/errors.ts';
import { fire } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { NO_MODIFIERS } from '../editor/modifiers.ts';
import { Signal } from '../base/signal.ts';
import { withContext } from '../editor/context.ts';

export class Exiting {
  /** After VimLeavePre and before VimLeave: the moment for 'viminfo'. */
  readonly onLeaving = new Signal();
  /** The user did not ask for it, so unsaved changes must stay recoverable. */
  isAbrupt = false;
  hasBegun = false;
}

function leaveBuffers(editor: Editor): void {
  for (const buffer of new Set(editor.allWindows.map((window) => window.buffer)))
    fire(editor, 'BufWinLeave', { buffer });
  for (const buffer of [...editor.buffers.values()]) if (buffer.isLoaded) fire(editor, 'BufUnload', { buffer });
}

/** Nothing that an autocommand does stops the exit, though it may give it another status. */
function lastRites(editor: Editor, work: () => void): void {
  try {
    editor.errors.isolate(work);
  } catch (thrown) {
    if (thrown instanceof Exit || !(thrown instanceof Unwinding)) throw thrown;
  }
}

/** Leaves the editor, whatever is unsaved. */
export function exitEditor(editor: Editor, status: number): never {
  const exiting = editor.state.get(Exiting);
  const isFirst = !exiting.hasBegun;
  exiting.hasBegun = true;
  editor.vimVariables.set('exiting', status);
  if (isFirst) lastRites(editor, () => leaveBuffers(editor));
  // These two happen even under `:noautocmd`, and when an autocommand quits.
  withContext(editor, { modifiers: NO_MODIFIERS, heldEvents: [] }, () => {
    if (isFirst) lastRites(editor, () => fire(editor, 'VimLeavePre', { force: true }));
    lastRites(editor, () => exiting.onLeaving.emit());
    if (isFirst) lastRites(editor, () => fire(editor, 'VimLeave', { force: true }));
  });
  editor.onExit.emit();
  throw new Exit(status);
}

/** What `:quit` and its kin exit with: in Ex mode, any error before makes that 1. */
export const normalExitStatus = (editor: Editor): number =>
  inputState(editor).exMode && editor.errors.count > 0 ? 1 : 0;

/** There are no more keys to read, which is the normal end of a batch run. */
export function exitAtEndOfInput(editor: Editor): never {
  if (editor.isBatch) exitEditor(editor, normalExitStatus(editor));
  editor.state.get(Exiting).isAbrupt = true;
  editor.host.writeError('tvim: Error reading input, exiting...\n');
  return exitEditor(editor, 1);
}

export function exitOnSignal(editor: Editor, name: string): never {
  editor.state.get(Exiting).isAbrupt = true;
  editor.vimVariables.set('dying', 1);
  editor.host.writeError(`tvim: Caught deadly signal ${name.replace('SIG', '')}\n`);
  return exitEditor(editor, 1);
}
