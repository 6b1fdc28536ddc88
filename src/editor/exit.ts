import { Exit } from '../text/errors.ts';
import type { Editor } from './editor.ts';

/** Leaves the editor, whatever is unsaved. */
export function exitEditor(editor: Editor, status: number): never {
  editor.vimVariables.set('exiting', status);
  editor.onExit.emit();
  throw new Exit(status);
}

/** What `:quit` and its kin exit with: an error in Ex mode makes that 1. */
export const normalExitStatus = (editor: Editor): number => (editor.isBatch && editor.errors.count > 0 ? 1 : 0);

/** There are no more keys to read. */
export function exitAtEndOfInput(editor: Editor): never {
  if (!editor.isBatch) editor.host.writeError('tvim: Error reading input, exiting...\n');
  return exitEditor(editor, editor.isBatch ? normalExitStatus(editor) : 1);
}
