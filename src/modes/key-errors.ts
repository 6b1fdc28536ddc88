// What becomes of an error in the middle of some keys.
import type { Editor } from '../editor/editor.ts';
import { Exit, Interrupt } from '../base/errors.ts';
import { asVimError } from '../vimscript/failure.ts';

/** Inside `:try`, the keys of `:normal` still run to their end; only then is their first exception thrown. */
export class HeldException {
  first: unknown = undefined;
}

export function reportKeyError(editor: Editor, thrown: unknown): void {
  try {
    editor.errors.reportCaught(asVimError(thrown));
  } catch (exception) {
    const endsKeys = exception instanceof Interrupt || exception instanceof Exit || !editor.context.inTry;
    if (endsKeys || !editor.context.inNormal) throw exception;
    editor.state.get(HeldException).first ??= exception;
  }
}
