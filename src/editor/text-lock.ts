import type { Editor } from './editor.ts';

/** Runs script code in the middle of a command, where it may change neither the text nor the current window. */
export function withTextLocked<Result>(editor: Editor, work: () => Result): Result {
  editor.textLockDepth++;
  try {
    return work();
  } finally {
    editor.textLockDepth--;
  }
}

/** Like `withTextLocked`, and the cursor comes back to where it was. */
export function withCursorKept<Result>(editor: Editor, work: () => Result): Result {
  const { window } = editor;
  const { cursor, wantedVcol, wantsCursorColumn } = window;
  try {
    return withTextLocked(editor, work);
  } finally {
    Object.assign(window, { cursor, wantedVcol, wantsCursorColumn });
  }
}
