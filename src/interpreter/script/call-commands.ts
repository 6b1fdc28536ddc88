// `:call`, `:defer`, `:eval` and `:return`.
import { parseArguments, parseLastExpression, parseSuffixes } from '../../vimscript/parse-expression.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import type { Arguments, Assignable } from '../../vimscript/syntax.ts';
import { Funcref, type Value } from '../../vimscript/values.ts';
import { fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import type { LanguageCommand } from '../command.ts';
import { rangeFor } from '../invoke.ts';
import { type Action, RETURN } from '../flow.ts';
import type { Parsing } from '../statement.ts';
import { calleeOf, callFuncref, checkDeferrable } from './calls.ts';
import { compile, compileArguments, compileName, compileNamedCall, compileOperand, compileSuffix } from './compile.ts';
import { UserFunction } from './function-table.ts';
import type { CallFrame, Scope } from './interpreter.ts';
import { readVariable } from './variables.ts';

function parseCall({ reader }: Parsing): { place: Assignable; args: Arguments } {
  const start = reader.at;
  const place = parseAssignable(reader) ?? fail('E129: Function name required');
  if (reader.skipBlanks().peek() !== '(') fail(`E107: Missing parentheses: ${reader.text.slice(start)}`);
  return { place, args: { ...parseArguments(reader, start), source: place.source } };
}

function compileFuncref(scope: Scope, { name, path }: Assignable): (frame: CallFrame) => Funcref {
  if (path.length > 0) {
    const valueIn = compileOperand(scope, { prefixes: '', base: { kind: 'variable', name }, suffixes: path });
    return (frame) => {
      const value = valueIn(frame);
      return value instanceof Funcref ? value : fail('E718: Funcref required');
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
function compileCallInLines(parsing: Parsing, place: Assignable, call: RangedCall): Action {
  const { editor, scope } = parsing;
  const funcrefIn = compileFuncref(scope, place);
  return (frame) => {
    const range = rangeFor(editor, CALL, parsing);
    const callee = calleeOf(scope.interpreter, funcrefIn(frame));
    const last = callee instanceof UserFunction && callee.definition.attributes.range ? range.first : range.last;
    for (let line = range.first; line <= last; line++) {
      if (line > editor.buffer.lineCount) fail('E16: Invalid range');
      editor.window.cursor = { line, col: 0 };
      call(frame, range);
      editor.checkInterrupt();
    }
  };
}

function compileCallCommand(parsing: Parsing): Action {
  const { scope, reader } = parsing;
  const { place, args } = parseCall(parsing);
  const call = parseSuffixes(reader, false).reduce(
    (inner: RangedCall, suffix) => {
      const apply = compileSuffix(scope, suffix);
      return (frame, range) => apply(inner(frame, range), frame);
    },
    compileFirstCall(scope, place, args),
  );
  if (parsing.range) return compileCallInLines(parsing, place, call);
  return (frame) => {
    call(frame);
    return frame.hasReturned ? RETURN : undefined;
  };
}

function compileDefer(parsing: Parsing): Action {
  const { interpreter } = parsing.scope;
  const { place, args } = parseCall(parsing);
  const funcrefIn = compileFuncref(parsing.scope, place);
  const argsIn = compileArguments(parsing.scope, args);
  return (frame) => {
    const funcref = funcrefIn(frame);
    const values = argsIn(frame);
    if (funcref.self) fail('E1300: Cannot use a partial with dictionary for :defer');
    checkDeferrable(interpreter, funcref, values.length);
    if (!interpreter.editor.services.script.defer(() => callFuncref(interpreter, funcref, values)))
      fail('E193: defer not inside a function');
  };
}

function compileReturn({ reader, scope }: Parsing): Action {
  const valueIn = reader.isAtSeparator ? undefined : compile(scope, parseLastExpression(reader));
  return (frame) => {
    if (frame.kind !== 'function') fail('E133: :return not inside a function');
    frame.result = valueIn ? valueIn(frame) : 0;
    frame.hasReturned = true;
    return RETURN;
  };
}

function compileEval({ reader, scope }: Parsing): Action {
  const valueIn = compile(scope, parseLastExpression(reader));
  return (frame) => void valueIn(frame);
}

const CALL: LanguageCommand = {
  name: 'cal[l]',
  help: 'Call a function, once for each line of a range',
  range: 'line',
  arg: 'required',
  complete: 'expression',
  compile: compileCallCommand,
};

export const CALL_COMMANDS: readonly LanguageCommand[] = [
  CALL,
  {
    name: 'defe[r]',
    help: 'Call a function when the running one ends',
    arg: 'required',
    complete: 'expression',
    compile: compileDefer,
  },
  { name: 'ev[al]', help: 'Evaluate an expression and drop its value', complete: 'expression', compile: compileEval },
  { name: 'retu[rn]', help: 'End a function, with a value', complete: 'expression', compile: compileReturn },
];
