import { evaluateOption } from '../../editor/option-expression.ts';
import type { Window } from '../../editor/window.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import { isNumber } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { withCursorKept } from '../../editor/context.ts';

/** Evaluates 'foldexpr' or 'foldtext' in its window, with the text locked. An error gives undefined; 'debug' shows it. */
export function evaluateForFold(window: Window, name: 'foldexpr' | 'foldtext'): Bytes | undefined {
  const { editor } = window;
  const { errors, options } = editor;
  let result: Bytes | undefined;
  const evaluate = (): void => {
    const value = inWindow(window, () => evaluateOption(editor, name));
    if (typeof value === 'string' || isNumber(value)) result = String(value);
  };
  withCursorKept(
    editor,
    () => (options.debug.includes('msg') ? errors.attempt(evaluate) : errors.mute(evaluate)),
    window,
  );
  return result;
}
