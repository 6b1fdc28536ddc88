// The expression or function that `map()` and its kin apply to each item.
import type { Editor } from '../../editor/editor.ts';
import { toText } from '../../vimscript/convert.ts';
import { Funcref, type Lock, LOCKED, UNLOCKED, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { caller } from '../../interpreter/script/calls.ts';
import { compileText } from '../../interpreter/script/compile.ts';
import { type Evaluate, Interpreter, type Scope } from '../../interpreter/script/interpreter.ts';

/** Gives undefined after an error, which ends the work. */
export type Visit = (key: Value, value: Value) => Value | undefined;

function compileWhole(scope: Scope, text: Bytes): Evaluate {
  const { value, rest } = compileText(scope, text);
  return rest ? fail(E.invalidExpression(rest)) : value;
}

function visitorOf(editor: Editor, how: Value): Visit {
  const interpreter = editor.state.get(Interpreter);
  const { frame } = interpreter;
  const { vimVariables, errors } = editor;
  const call = how instanceof Funcref ? caller(interpreter, how) : undefined;
  let compiled: Evaluate | undefined;
  return (key, value) => {
    editor.checkInterrupt();
    vimVariables.set('key', key);
    vimVariables.set('val', value);
    const result = call ? call(key, value) : (compiled ??= compileWhole(frame.scope, toText(how)))(frame);
    return errors.hasFailed ? undefined : result;
  };
}

/** Runs `work`, whose error is reported but leaves the calling function its result. */
export function surviving({ errors }: Editor, work: () => void): void {
  const { hasFailed } = errors;
  errors.hasFailed = false;
  try {
    work();
  } catch (thrown) {
    if (!(thrown instanceof VimError) || errors.isAborting) throw thrown;
    errors.reportCaught(thrown);
  } finally {
    errors.hasFailed ||= hasFailed;
  }
}

/** Nothing may be added to a container or taken from it while it is gone through. */
export function whileValueLocked<Result>(container: { lock: Lock }, work: () => Result): Result {
  const { lock } = container;
  if (lock === UNLOCKED) container.lock = LOCKED;
  try {
    return work();
  } finally {
    container.lock = lock;
  }
}

/** `v:key` and `v:val` exist only while `work` runs. */
export function visiting(editor: Editor, how: Value, work: (visit: Visit) => void): void {
  const { vimVariables } = editor;
  const outerKey = vimVariables.get('key');
  const outerValue = vimVariables.get('val');
  const restore = (name: Bytes, value: Value | undefined): unknown =>
    value === undefined ? vimVariables.delete(name) : vimVariables.set(name, value);
  try {
    surviving(editor, () => work(visitorOf(editor, how)));
  } finally {
    restore('key', outerKey);
    restore('val', outerValue);
  }
}
