// The options that name a function, such as 'operatorfunc'.
import { Funcref, type Value } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from './editor.ts';
import { getOption } from './options/set.ts';
import { watchOptions } from './options/watch.ts';

export const FUNCTION_OPTIONS = [
  'operatorfunc',
  'completefunc',
  'omnifunc',
  'thesaurusfunc',
  'tagfunc',
  'quickfixtextfunc',
] as const;

/** What each value meant when it was set; a buffer has its own, since two scripts may set the same text. */
class Callees {
  readonly byText = new Map<Bytes, Value>();
}

function calleeOf(editor: Editor, text: Bytes): Value {
  if (!/^(\{|func(tion|ref)\()/.test(text)) return text.replace(/^(s:|<SID>)/i, `<SNR>${editor.origin.scriptId}_`);
  const callee = editor.evaluate(text);
  return callee instanceof Funcref ? callee : fail(E.invalidArgument);
}

export function watchFunctionOptions(editor: Editor): void {
  watchOptions(editor, FUNCTION_OPTIONS, ({ name, value, buffer }) => {
    const text = String(value);
    const callee = calleeOf(editor, text);
    editor.state.get(Callees).byText.set(text, callee);
    if (name !== 'operatorfunc' && name !== 'quickfixtextfunc') buffer.state.get(Callees).byText.set(text, callee);
  });
}

/** The function that the option names in the current buffer, for `editor.call`; undefined when it is empty. */
export function optionCallee(editor: Editor, name: (typeof FUNCTION_OPTIONS)[number]): Value | undefined {
  const text = String(getOption(editor, name));
  if (!text) return undefined;
  return editor.buffer.state.peek(Callees)?.byText.get(text) ?? editor.state.get(Callees).byText.get(text) ?? text;
}

/** Undefined when the option is empty. */
export function callOption(editor: Editor, name: (typeof FUNCTION_OPTIONS)[number], args: Value[]): Value | undefined {
  const callee = optionCallee(editor, name);
  return callee === undefined ? undefined : editor.call(callee, args);
}
