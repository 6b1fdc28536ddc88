import { evaluateOption } from '../../editor/option-expression.ts';
import type { Window } from '../../editor/window.ts';
import { inWindow } from '../../editor/workspace/visit.ts';
import { isNumber } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';

/** Evaluates 'foldexpr' or 'foldtext' in its window, with the text locked. An error is not shown, and gives undefined. */
export function evaluateForFold(window: Window, name: 'foldexpr' | 'foldtext'): Bytes | undefined {
  const { editor, cursor, wantedVcol, wantsCursorColumn } = window;
  let result: Bytes | undefined;
  editor.textLockDepth++;
  try {
    editor.errors.mute(() => {
      const value = inWindow(window, () => evaluateOption(editor, name));
      if (typeof value === 'string' || isNumber(value)) result = String(value);
    });
  } finally {
    editor.textLockDepth--;
    Object.assign(window, { cursor, wantedVcol, wantsCursorColumn });
  }
  return result;
}
