// Calls in an expression.
import { arity } from '../../script/builtin.ts';
import { followedBy } from '../../script/failure.ts';
import type { Arguments, Name } from '../../script/syntax.ts';
import { Funcref, type Value } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { callBuiltin, callCallee, type Callee, callFuncref, callUser, findCallee, type Manner } from './calls.ts';
import { compile, compileName } from './compile.ts';
import { isBuiltinName, UserFunction } from './function-table.ts';
import type { Evaluate, Frame, Scope } from './interpreter.ts';
import { compileLookup, type Lookup } from './variables.ts';

type ArgumentValues = (frame: Frame) => Value[];
/** Calls what a name stands for at that moment. */
type NamedCall = (frame: Frame, manner?: Manner) => Value;

function compileValues(values: readonly Evaluate[]): ArgumentValues {
  const [first, second, third] = values;
  if (values.length === 1) return (frame) => [first(frame)];
  if (values.length === 2) return (frame) => [first(frame), second(frame)];
  if (values.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => values.map((value) => value(frame));
}

export function compileArguments(scope: Scope, { values, source }: Arguments): ArgumentValues {
  const all = compileValues(values.map((value) => compile(scope, value)));
  const { errors } = scope.interpreter.editor;
  return (frame) => {
    try {
      return all(frame);
    } catch (thrown) {
      throw errors.isAborting ? thrown : followedBy(thrown, `E116: Invalid arguments for function ${source}`);
    }
  };
}

/** Only a lambda's parameter can hold a Funcref under a name that starts with a small letter. */
function isParameter(scope: Scope | undefined, name: Bytes): boolean {
  return scope !== undefined && (scope.slots.has(name) || isParameter(scope.outer, name));
}

/** Finds the function once, and again only when one was replaced or another script is running. */
function rememberedCallee({ interpreter }: Scope, name: Bytes, variable: Lookup): (frame: Frame) => Callee {
  const { functions, editor } = interpreter;
  let callee: Callee;
  let generation = -1;
  let scriptId = 0;
  return (frame) => {
    if (generation !== functions.generation || scriptId !== editor.origin.scriptId) {
      const isFunction = editor.functions.has(name) || functions.find(functions.fullName(name));
      if (!isFunction && variable(frame) !== undefined) fail(`E1085: Not a callable type: ${name}`);
      callee = findCallee(interpreter, name);
      generation = functions.generation;
      scriptId = editor.origin.scriptId;
    }
    return callee;
  };
}

export function compileNamedCall(scope: Scope, name: Name, argsIn: ArgumentValues): NamedCall {
  const { interpreter } = scope;
  if (typeof name !== 'string') {
    const nameIn = compileName(scope, name);
    return (frame, manner) => compileNamedCall(scope, nameIn(frame), argsIn)(frame, manner);
  }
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

export function compileCall(scope: Scope, name: Name, args: Arguments): Evaluate {
  const { editor } = scope.interpreter;
  const values = compileArguments(scope, args);
  const builtin =
    typeof name === 'string' && isBuiltinName(name) && !isParameter(scope, name) && editor.functions.get(name);
  if (builtin) {
    const [min, max] = arity(builtin);
    if (args.values.length >= min && args.values.length <= max)
      return (frame) => callBuiltin(editor, builtin, values(frame));
  }
  return compileNamedCall(scope, name, values);
}
