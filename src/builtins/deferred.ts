// Functions that a script hands over to be called later, while the editor waits.
import { Funcref, type Value } from '../vimscript/values.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from '../editor/editor.ts';
import { apartAs } from '../editor/context.ts';

/** Undefined for 0 and '', which stand for no function. A name need not be defined yet. */
export function toCallback(editor: Editor, value: Value): Funcref | undefined {
  if (value instanceof Funcref) return value;
  if (value === 0 || value === '') return undefined;
  if (typeof value !== 'string' || /^\d/.test(value)) fail(E.invalidCallbackArgument);
  return new Funcref(value.replace(/^(s:|<SID>)/i, `<SNR>${editor.origin.scriptId}_`));
}

/**
 * Runs `work` apart from whatever command is waiting: that command's `:try` does not catch its errors, and its
 * modifiers do not apply. Says whether there was no error.
 */
export const runDeferred = (editor: Editor, work: () => void): boolean =>
  apartAs(editor, 'callback', () => editor.errors.isolate(work));

export const runCallback = (editor: Editor, callback: Funcref, args: Value[]): boolean =>
  runDeferred(editor, () => editor.call(callback, args));
