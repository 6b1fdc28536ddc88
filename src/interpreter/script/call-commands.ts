// `:call`, `:defer`, `:eval`, `:return` and `:finish`.
import type { Arguments, Assignable } from '../../vimscript/syntax.ts';
import { Funcref, type Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { rangeFor } from '../invoke.ts';
import { type Action, RETURN } from '../flow.ts';
import { calleeOf, callFuncref, checkDeferrable } from './calls.ts';
import { compile, compileArguments, compileName, compileNamedCall, compileOperand, compileSuffix } from './compile.ts';
import { UserFunction } from './function-table.ts';
import type { CallFrame, Scope } from './interpreter.ts';
import { readVariable } from './variables.ts';
import type { CommandHead, NodeOf, Statement } from '../../vimscript/statements/tree.ts';
import { Program } from '../program.ts';
import { checkInScript } from '../execute.ts';

function compileFuncref(scope: Scope, { name, path }: Assignable): (frame: CallFrame) => Funcref {
  if (path.length > 0) {
    const valueIn = compileOperand(scope, { prefixes: '', base: { kind: 'variable', name }, suffixes: path });
    return (frame) => {
      const value = valueIn(frame);
      return value instanceof Funcref ? value : fail(E.funcrefRequired);
    };
  }
  const nameIn = compileName(scope, name);
  return (frame) => {
    const written = nameIn(frame);
    const held = readVariable(frame, written, false);
    return held instanceof Funcref ? held : new Funcref(scope.interpreter.functions.fullName(written));
  };
}

type RangedCall = (frame: CallFrame, range?: LineRange) => Value;

function compileFirstCall(scope: Scope, place: Assignable, args: Arguments): RangedCall {
  const argsIn = compileArguments(scope, args);
  if (place.path.length === 0) {
    const call = compileNamedCall(scope, place.name, argsIn);
    return (frame, range) => call(frame, range && { range });
  }
  const funcrefIn = compileFuncref(scope, place);
  return (frame, range) => callFuncref(scope.interpreter, funcrefIn(frame), argsIn(frame), range && { range });
}

/** A function without `range` is called once in each line. */
function compileCallInLines(scope: Scope, head: CommandHead, place: Assignable, call: RangedCall): Action {
  const { editor } = scope.interpreter;
  const funcrefIn = compileFuncref(scope, place);
  return (frame) => {
    const range = rangeFor(editor, { range: 'line' }, head);
    const callee = calleeOf(scope.interpreter, funcrefIn(frame));
    const last = callee instanceof UserFunction && callee.definition.attributes.range ? range.first : range.last;
    for (let line = range.first; line <= last; line++) {
      if (line > editor.buffer.lineCount) fail(E.invalidRange);
      editor.window.cursor = { line, col: 0 };
      call(frame, range);
      editor.checkInterrupt();
    }
  };
}

export function compileCall(
  { callee: place, args, suffixes }: NodeOf<'call'>,
  { scope }: Program,
  head: Statement,
): Action {
  const call = suffixes.reduce(
    (inner: RangedCall, suffix) => {
      const apply = compileSuffix(scope, suffix);
      return (frame, range) => apply(inner(frame, range), frame);
    },
    compileFirstCall(scope, place, args),
  );
  if (head.range) return compileCallInLines(scope, head, place, call);
  return (frame) => {
    call(frame);
    return frame.hasReturned ? RETURN : undefined;
  };
}

export function compileDefer({ callee: place, args }: NodeOf<'defer'>, { scope }: Program): Action {
  const { interpreter } = scope;
  const funcrefIn = compileFuncref(scope, place);
  const argsIn = compileArguments(scope, args);
  return (frame) => {
    const funcref = funcrefIn(frame);
    const values = argsIn(frame);
    if (funcref.self) fail(E.deferWithDictionary);
    checkDeferrable(interpreter, funcref, values.length);
    if (!interpreter.editor.services.script.defer(() => callFuncref(interpreter, funcref, values)))
      fail(E.deferNotInsideFunction);
  };
}

export function compileReturn({ value }: NodeOf<'return'>, { scope }: Program): Action {
  const valueIn = value && compile(scope, value);
  return (frame) => {
    if (frame.kind !== 'function') fail(E.returnNotInsideFunction);
    frame.result = valueIn ? valueIn(frame) : 0;
    frame.hasReturned = true;
    return RETURN;
  };
}

export function compileEval({ value }: NodeOf<'eval'>, { scope }: Program): Action {
  const valueIn = compile(scope, value);
  return (frame) => void valueIn(frame);
}

export const compileFinish = (): Action => (frame) => {
  checkInScript(frame, E.finishOutsideScript);
  frame.hasReturned = true;
  return RETURN;
};
