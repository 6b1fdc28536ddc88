import { evaluateOption } from '../../editor/option-expression.ts';
import type { Window } from '../../editor/window.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import { isNumber } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';

/** Evaluates 'foldexpr' or 'foldtext' in its window, with the text locked. An error gives undefined; 'debug' shows it. */
export function evaluateForFold(window: Window, name: 'foldexpr' | 'foldtext'): Bytes | undefined {
  const { editor, cursor, wantedVcol, wantsCursorColumn } = window;
  let result: Bytes | undefined;
  const evaluate = (): void => {
    const value = inWindow(window, () => evaluateOption(editor, name));
    if (typeof value === 'string' || isNumber(value)) result = String(value);
  };
  editor.textLockDepth++;
  try {
    if (editor.options.debug.includes('msg')) editor.errors.attempt(evaluate);
    else editor.errors.mute(evaluate);
  } finally {
    editor.textLockDepth--;
    Object.assign(window, { cursor, wantedVcol, wantsCursorColumn });
  }
  return result;
}
