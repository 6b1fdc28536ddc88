import { toInt } from '../vimscript/convert.ts';
import type { Value } from '../vimscript/values.ts';
import type { Editor } from './editor.ts';
import { OptionOrigins } from './options/store.ts';

/** Evaluates a local option in the script that set it, so that it can call that script's own functions. */
export function evaluateOption(editor: Editor, name: 'indentexpr' | 'formatexpr' | 'foldexpr' | 'foldtext'): Value {
  const { buffer, window } = editor;
  const isOfWindow = name === 'foldexpr' || name === 'foldtext';
  const origins = isOfWindow ? window.state.peek(OptionOrigins) : buffer.state.peek(OptionOrigins);
  return editor.evaluate(isOfWindow ? window.options[name] : buffer.options[name], origins?.byName.get(name));
}

/** For the expressions that run while the user types: -1 after an error, which shows only by 'debug'. */
export function numberOfOption(editor: Editor, name: 'indentexpr' | 'formatexpr'): number {
  const { errors, options } = editor;
  let number = -1;
  const evaluate = (): void => void (number = toInt(evaluateOption(editor, name)));
  if (/msg|throw/.test(options.debug)) errors.attempt(evaluate);
  else errors.mute(evaluate);
  return number;
}
