// Calls of a function by its name.
import { isBuiltinName } from '../../../vimscript/builtin.ts';
import { signatureOf } from '../../../vimscript/signature.ts';
import { followedByError } from '../../../vimscript/failure.ts';
import { Funcref, type Value } from '../../../vimscript/values.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import { callBuiltin, callCallee, type Callee, callFuncref, callUser, findCallee, type Manner } from '../calls.ts';
import { UserFunction } from '../function-table.ts';
import type { Evaluate, CallFrame, Scope } from '../interpreter.ts';
import { compileLookup, type Lookup } from '../variables.ts';

export type ArgumentValues = (frame: CallFrame) => Value[];
/** Calls what a name stands for at that moment. */
export type NamedCall = (frame: CallFrame, manner?: Manner) => Value;

function allOf(values: readonly Evaluate[]): ArgumentValues {
  const [first, second, third] = values;
  if (values.length === 1) return (frame) => [first(frame)];
  if (values.length === 2) return (frame) => [first(frame), second(frame)];
  if (values.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => values.map((value) => value(frame));
}

/** `source` is for the error that follows one in an argument. */
export function argumentList(scope: Scope, values: readonly Evaluate[], source: Bytes): ArgumentValues {
  const all = allOf(values);
  const { errors } = scope.interpreter.editor;
  return (frame) => {
    try {
      return all(frame);
    } catch (thrown) {
      throw errors.isAborting ? thrown : followedByError(thrown, E.invalidArgumentsForFunction(source));
    }
  };
}

/** Only a lambda's parameter can hold a Funcref under a name that starts with a small letter. */
function isParameter(scope: Scope | undefined, name: Bytes): boolean {
  return scope !== undefined && (scope.slots.has(name) || isParameter(scope.outer, name));
}

/** Finds the function once, and again only when one was replaced or another script is running. */
function rememberedCallee({ interpreter }: Scope, name: Bytes, variable: Lookup): (frame: CallFrame) => Callee {
  const { functions, editor } = interpreter;
  let callee: Callee;
  let generation = -1;
  let scriptId = 0;
  return (frame) => {
    if (generation !== functions.generation || scriptId !== editor.origin.scriptId) {
      const isFunction = editor.functions.has(name) || functions.find(functions.fullName(name));
      if (!isFunction && variable(frame) !== undefined) fail(E.notCallableType(name));
      callee = findCallee(interpreter, name);
      generation = functions.generation;
      scriptId = editor.origin.scriptId;
    }
    return callee;
  };
}

export function namedCall(scope: Scope, name: Bytes, argsIn: ArgumentValues): NamedCall {
  const { interpreter } = scope;
  const isPlainBuiltin = interpreter.editor.functions.has(name) && !isParameter(scope, name);
  const variable = isPlainBuiltin ? () => undefined : compileLookup(scope, name, false);
  const calleeIn = rememberedCallee(scope, name, variable);
  return (frame, manner) => {
    const value = variable(frame);
    const args = argsIn(frame);
    if (value instanceof Funcref) return callFuncref(interpreter, value, args, manner);
    const callee = calleeIn(frame);
    if (!manner && callee instanceof UserFunction) return callUser(interpreter, callee, args);
    return callCallee(interpreter, callee, args, manner);
  };
}

/** The quick way for a built-in function that gets `count` arguments; undefined for any other call. */
export function builtinCall(scope: Scope, name: Bytes, argsIn: ArgumentValues, count: number): Evaluate | undefined {
  const { editor } = scope.interpreter;
  const builtin = isBuiltinName(name) && !isParameter(scope, name) && editor.functions.get(name);
  if (!builtin) return undefined;
  const { min, max } = signatureOf(builtin);
  return count >= min && count <= max ? (frame) => callBuiltin(editor, builtin, argsIn(frame)) : undefined;
}
