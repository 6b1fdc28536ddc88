// Grouping changes into undo steps.
import type { Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import type { Editor } from './editor.ts';
import { Signal } from '../base/signal.ts';

/** The state on the other side of a step: undo and redo swap it with the buffer's. */
export interface UndoMemo {
  readonly cursor: Position;
  marks: ReadonlyMap<string, Position>;
  modified: boolean;
  isEmpty: boolean;
}

export class UndoSteps {
  /** Before the first change of a buffer that is not modified: the moment for FileChangedRO and W10. */
  readonly onFirstChange = new Signal<TextBuffer>();
  /** In the expression of CTRL-R = in Insert mode, until `setline()` or its like has started a step of its own. */
  splitsAtLineFunction = false;
  /** True while undo or redo changes the text. */
  isTravelling = false;
}

/** Starts a step unless one is open. Undo returns to where the cursor is now, so call it early to fix that place. */
export function openUndoStep(buffer: TextBuffer): void {
  const { editor, undo, options } = buffer;
  if (!options.modified) editor.state.get(UndoSteps).onFirstChange.emit(buffer);
  if (undo.isOpen) return;
  const { cursor } = editor.window;
  const memo = { cursor, marks: new Map(buffer.marks), modified: options.modified, isEmpty: buffer.isEmpty };
  undo.begin(editor.now(), memo);
  undo.prune(Math.max(options.undolevels, 0) + 1);
}

/** Ends the current buffer's step. A typed key does this in Normal mode; keys from a mapping or a script do not. */
export function closeUndoStep(editor: Editor): void {
  const { buffer } = editor;
  if (buffer.undo.isOpen && !editor.context.holdsUndoStep) forceUndoStepEnd(buffer);
}

/** Call this before a function such as `setline()` changes text. */
export function noteLineFunction(buffer: TextBuffer): void {
  const steps = buffer.editor.state.get(UndoSteps);
  if (!steps.splitsAtLineFunction) return;
  steps.splitsAtLineFunction = false;
  forceUndoStepEnd(buffer);
}

/** Ends the step even while steps are held together. */
export function forceUndoStepEnd({ undo, options }: TextBuffer, levels = options.undolevels): void {
  if (!undo.isOpen) return;
  if (levels >= 0) return undo.close();
  // A step that cannot be undone uses up no number.
  undo.clear();
  undo.lastNumber--;
}

/** After a write of the whole buffer: only the present text counts as not modified. */
export function markWritten({ undo }: TextBuffer): void {
  for (const { memo } of undo.steps.values()) if (memo) memo.modified = true;
  undo.markSaved();
}
