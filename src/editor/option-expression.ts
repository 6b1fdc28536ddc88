import type { Value } from '../script/values.ts';
import type { Editor } from './editor.ts';
import { OptionOrigins } from './options/store.ts';

/** Evaluates a buffer's option in the script that set it, so that it can call that script's own functions. */
export function evaluateOption(editor: Editor, name: 'indentexpr' | 'formatexpr'): Value {
  const { options, state } = editor.buffer;
  return editor.evaluate(options[name], state.peek(OptionOrigins)?.byName.get(name));
}
