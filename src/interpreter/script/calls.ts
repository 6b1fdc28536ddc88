// Calling a built-in function, a user function or a Funcref.
import { Autocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { NO_MODIFIERS } from '../../editor/modifiers.ts';
import { type Builtin, isBuiltinName, MAX_ARGUMENTS } from '../../vimscript/builtin.ts';
import { signatureOf } from '../../vimscript/signature.ts';
import { toText } from '../../vimscript/convert.ts';
import type { VimDict } from '../../vimscript/dict.ts';
import { abandon } from '../../vimscript/failure.ts';
import { Funcref, NONE, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { hasStopped, runClause } from '../execute.ts';
import { Program } from '../program.ts';
import { type Definition, UserFunction } from './function-table.ts';
import { type Evaluate, CallFrame, type Interpreter } from './interpreter.ts';
import { unknownFunction } from './unsupported.ts';
import { withContext } from '../../editor/context.ts';
import { ScriptTree } from '../../vimscript/statements/script-tree.ts';
import { EditorSyntax } from '../syntax-rules.ts';

export type Callee = Builtin<Editor> | UserFunction;

function checkCount(name: Bytes, count: number, min: number, max: number): void {
  if (count < min) fail(E.notEnoughArgumentsForFunction(name));
  if (count > max) fail(E.tooManyFunctionArguments(name));
}

function checkUserCount({ name, definition: { parameters, defaults, isVariadic } }: UserFunction, count: number): void {
  checkCount(name, count, parameters.length - defaults.length, isVariadic ? Infinity : parameters.length);
}

/** An error in a built-in function or a lambda does not end the expression that called it. */
function reportInCall({ errors }: Editor, thrown: unknown): void {
  if (!(thrown instanceof VimError) || errors.areThrown || (errors.isAborting && errors.hasFailed)) throw thrown;
  errors.reportCaught(thrown);
}

/** The number of arguments has been checked. */
export function callBuiltin(editor: Editor, builtin: Builtin<Editor>, args: Value[]): Value {
  try {
    if (builtin.unsafe && editor.context.sandbox) fail(E.notAllowedInSandbox);
    const result = builtin.run(args, editor);
    return result === undefined ? 0 : result;
  } catch (thrown) {
    reportInCall(editor, thrown);
    return typeof builtin.onError === 'function' ? builtin.onError() : (builtin.onError ?? 0);
  }
}

/** Where it can, the array of the arguments becomes the slots. */
function slotsFor({ parameters, scope }: Definition, args: Value[]): (Value | undefined)[] {
  const count = parameters.length;
  if (args.length === count && scope.room <= count) return args;
  const slots = new Array<Value | undefined>(Math.max(scope.room, count));
  for (let i = 0; i < count; i++) slots[i] = args[i];
  return slots;
}

function newFrame(
  { frame: caller, editor }: Interpreter,
  called: UserFunction,
  args: Value[],
  self?: VimDict,
): CallFrame {
  const { definition, name, lineZero } = called;
  const { parameters, attributes, scope } = definition;
  const count = parameters.length;
  const frame = new CallFrame(scope, 'function', name, lineZero, caller, editor.origin, slotsFor(definition, args));
  if (args.length !== count) {
    checkUserCount(called, args.length);
    frame.extra = args.slice(count);
  }
  if (attributes.dict) frame.slots[count] = self ?? fail(E.callingDictFunctionWithoutDictionary(name));
  frame.aborts = attributes.abort;
  frame.outer = called.outer;
  return frame;
}

function fillDefaults(editor: Editor, { parameters, defaults }: Definition, frame: CallFrame): void {
  const { slots } = frame;
  editor.errors.attempt(() =>
    defaults.forEach(({ value }, index) => {
      const slot = parameters.length - defaults.length + index;
      if (slots[slot] === undefined || slots[slot] === NONE) slots[slot] = value(frame);
    }),
  );
}

function runLambda(editor: Editor, body: Evaluate, frame: CallFrame): Value {
  try {
    return (frame.result = body(frame));
  } catch (thrown) {
    reportInCall(editor, thrown);
    return -1;
  } finally {
    if (frame.deferred) runDeferred(editor, frame.deferred);
  }
}

function runDeferred(editor: Editor, deferred: (() => void)[]): void {
  for (let work; (work = deferred.pop());) editor.errors.attempt(work);
}

function runBody(interpreter: Interpreter, called: UserFunction, body: Program, frame: CallFrame): Value {
  const { editor } = interpreter;
  const { errors } = editor;
  const { hasFailed } = errors;
  // The outermost function leaves the last search pattern as it was.
  const restorers = interpreter.isInFunction ? undefined : editor.state.get(Autocommands).keepers.map((keep) => keep());
  interpreter.isInFunction = true;
  errors.hasFailed = false;
  called.calls++;
  try {
    if (called.definition.defaults.length > 0) fillDefaults(editor, called.definition, frame);
    if (!errors.hasFailed || !hasStopped(frame)) runClause(body.top, frame);
    if (errors.hasFailed && errors.isAborting) abandon();
    return errors.hasFailed && frame.aborts ? -1 : frame.result;
  } finally {
    called.calls--;
    if (frame.deferred) runDeferred(editor, frame.deferred);
    errors.hasFailed ||= hasFailed;
    interpreter.isInFunction = !restorers;
    if (restorers) for (const restore of restorers) restore();
  }
}

function run(interpreter: Interpreter, called: UserFunction, frame: CallFrame): Value {
  const { editor } = interpreter;
  const { body, scope, lines } = called.definition;
  if (typeof body === 'function') return runLambda(editor, body, frame);
  if (!editor.options.cpoptions.includes('*')) return runBody(interpreter, called, body, frame);
  called.starBody ??= new Program(
    scope,
    new ScriptTree('function', editor.state.get(EditorSyntax), [...lines]),
    body.compile,
  );
  return runBody(interpreter, called, called.starBody, frame);
}

/** A function that was defined in the sandbox runs there. A lambda is an expression, so the modifiers stay. */
function runInOwnContext(interpreter: Interpreter, called: UserFunction, frame: CallFrame): Value {
  const { editor } = interpreter;
  const sandbox = called.isSandboxed || editor.context.sandbox;
  const modifiers = typeof called.definition.body === 'function' ? editor.modifiers : NO_MODIFIERS;
  return withContext(editor, { sandbox, modifiers }, () => run(interpreter, called, frame));
}

/** The call keeps `args` and may change it. `range` is that of `:call`. */
export function callUser(
  interpreter: Interpreter,
  called: UserFunction,
  args: Value[],
  self?: VimDict,
  range?: LineRange,
): Value {
  const { editor } = interpreter;
  const frame = newFrame(interpreter, called, args, self);
  if (interpreter.functionDepth >= interpreter.maxFunctionDepth) {
    fail(E.callsTooDeep);
  }
  editor.checkInterrupt();
  frame.firstLine = range ? range.first : editor.window.cursor.line;
  frame.lastLine = range ? range.last : frame.firstLine;
  if (interpreter.depth++ === 0) interpreter.startAfresh();
  interpreter.functionDepth++;
  // The changes that a function makes are not what `.` repeats after it.
  const { repeat } = interpreter;
  const { last, previous } = repeat;
  interpreter.enter(frame, called.origin);
  try {
    return called.isSandboxed || editor.modifiers !== NO_MODIFIERS
      ? runInOwnContext(interpreter, called, frame)
      : run(interpreter, called, frame);
  } finally {
    if (repeat.last !== last) Object.assign(repeat, { last, previous });
    interpreter.functionDepth--;
    interpreter.depth--;
    interpreter.leave(frame);
  }
}

/** Loads the function if it has to. */
export function findCallee({ editor, functions }: Interpreter, name: Bytes): Callee {
  const fullName = functions.fullName(name);
  const callee = isBuiltinName(name) ? editor.functions.get(name) : functions.load(fullName);
  return callee ?? unknownFunction(name.startsWith('g:') ? name : fullName);
}

export function calleeOf(interpreter: Interpreter, { target, name }: Funcref): Callee {
  if (!(target instanceof UserFunction)) return interpreter.functions.byName.get(name) ?? findCallee(interpreter, name);
  return target.isDeleted ? fail(E.functionWasDeleted(target.name)) : target;
}

/** A call that is put off is checked at once, unless its function is yet to be defined. */
export function checkDeferrable(
  { editor, functions }: Interpreter,
  { name, target, args }: Funcref,
  given: number,
): void {
  const count = args.length + given;
  const called = target instanceof UserFunction ? target : functions.find(name);
  if (called) checkUserCount(called, count);
  else if (isBuiltinName(name)) {
    const { min, max } = signatureOf(editor.functions.get(name) ?? unknownFunction(name));
    checkCount(name, count, min, max);
  }
}

/** How a call differs from a plain one. */
export interface Manner {
  /** The Dictionary that the function was taken from. */
  readonly self?: VimDict;
  /** The value before `->`. */
  readonly base?: Value;
  readonly range?: LineRange;
}

export function callCallee(interpreter: Interpreter, callee: Callee, args: Value[], manner?: Manner): Value {
  const base = manner?.base;
  if (callee instanceof UserFunction) {
    return callUser(interpreter, callee, base === undefined ? args : [base, ...args], manner?.self, manner?.range);
  }
  const { name, method = 1 } = callee;
  const { min, max } = signatureOf(callee);
  if (base !== undefined && (method === 0 || max === 0)) fail(E.cannotUseFunctionAsMethod(name));
  const all = base === undefined ? args : args.toSpliced(method - 1, 0, base);
  checkCount(name, all.length, base === undefined ? min : Math.max(min, method), max);
  return callBuiltin(interpreter.editor, callee, all);
}

export function callFuncref(interpreter: Interpreter, funcref: Funcref, args: Value[], manner?: Manner): Value {
  const all = funcref.args.length > 0 ? [...funcref.args, ...args] : args;
  if (all.length > MAX_ARGUMENTS) fail(E.tooManyFunctionArguments(funcref.name));
  const keepsOwnSelf = funcref.self && !(funcref.boundByLookup && manner?.self);
  return callCallee(
    interpreter,
    calleeOf(interpreter, funcref),
    all,
    keepsOwnSelf ? { self: funcref.self, base: manner?.base, range: manner?.range } : manner,
  );
}

/** For `dict.name()`. */
export function callMethod(interpreter: Interpreter, funcref: Funcref, args: Value[], self: VimDict): Value {
  const called = funcref.isPartial ? undefined : interpreter.functions.byName.get(funcref.name);
  return called ? callUser(interpreter, called, args, self) : callFuncref(interpreter, funcref, args, { self });
}

/** Calls a Funcref, or the function that a String names. */
export function callValue(interpreter: Interpreter, callee: Value, args: Value[], self?: VimDict): Value {
  return callFuncref(
    interpreter,
    callee instanceof Funcref ? callee : new Funcref(toText(callee)),
    args,
    self && { self },
  );
}

/** For calling one function many times, as `map()` and `sort()` do. */
export function caller(interpreter: Interpreter, funcref: Funcref, self?: VimDict): (a: Value, b: Value) => Value {
  const { target } = funcref;
  const isPlain = target instanceof UserFunction && !target.isDeleted && !funcref.self && funcref.args.length === 0;
  if (isPlain) return (a, b) => callUser(interpreter, target, [a, b], self);
  return (a, b) => callFuncref(interpreter, funcref, [a, b], self && { self });
}

/** A Funcref that is read from a Dictionary remembers it, if its function wants a `self`. */
export function bound({ functions }: Interpreter, value: Value, dict: VimDict): Value {
  if (!(value instanceof Funcref) || (value.self && !value.boundByLookup)) return value;
  const called = value.target ?? functions.find(functions.fullName(value.name));
  const wantsSelf = called instanceof UserFunction && called.definition.attributes.dict;
  return wantsSelf ? new Funcref(value.name, value.target, value.args, dict, true) : value;
}
