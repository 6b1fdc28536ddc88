import type { Editor } from './editor.ts';
import { UndoSteps } from './undo.ts';

/** Runs `work` so that the keys that it reads do not end the undo step. */
export function asOneUndoStep<Result>(editor: Editor, work: () => Result): Result {
  const steps = editor.state.get(UndoSteps);
  steps.holdDepth++;
  try {
    return work();
  } finally {
    steps.holdDepth--;
  }
}
