// 'insertmode', which makes Insert mode the one that the editor rests in.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import { keyQueue } from '../key-queue.ts';
import { Inserting } from './insertion.ts';

/** Mapped and replayed keys run as if the option were off, so that mappings work either way. */
export function restsInInsertMode(editor: Editor): boolean {
  const queue = keyQueue(editor);
  return editor.options.insertmode && !queue.hasReplay && queue.mappedCount === 0;
}

export function stopInsert(editor: Editor): void {
  const { current } = editor.state.get(Inserting);
  inputState(editor).resumeMode = undefined;
  if (current) current.ending = 'stop';
}

export function followInsertMode(editor: Editor, wasOn: boolean): void {
  const { insertmode } = editor.options;
  editor.state.get(Inserting).isDue = insertmode && !isInserting(editor.mode);
  if (wasOn && !insertmode) stopInsert(editor);
}

/** Esc in Normal mode goes back to Insert mode. */
export function returnToRest(editor: Editor): void {
  const state = inputState(editor);
  if (!editor.context.inNormal && restsInInsertMode(editor)) state.resumeMode ??= 'insert';
}
