// The functions that refer to functions, or run expressions and commands.
import type { Editor } from '../../editor/editor.ts';
import { type Builtin, isBuiltinName, MAX_ARGUMENTS } from '../../vimscript/builtin.ts';
import { needDict, needList, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { followedByError } from '../../vimscript/failure.ts';
import { Funcref, namesNothing, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail, Interrupt, VimError } from '../../base/errors.ts';
import { compileText } from '../../interpreter/script/compile.ts';
import { isLambdaName } from '../../interpreter/script/function-table.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { readVariable } from '../../interpreter/script/variables.ts';
import { executeCommands } from '../../interpreter/script/redirect.ts';

/** With `isFixed`, the result keeps to this very function even if its name is given to another. */
function referTo(editor: Editor, given: Value, isFixed: boolean): Funcref {
  const { functions, frame } = editor.state.get(Interpreter);
  if (given instanceof Funcref && (given.target || !isFixed)) return given;
  const written = given instanceof Funcref ? given.name : toText(given);
  if (/^\d|^$/.test(written)) fail(E.functionNameRequired);
  if (!/^(?:<\w+>|\x80\xfdR|[a-zA-Z_])[\w:#]*$/.test(written)) fail(E.badArgument(written));
  const held = readVariable(frame, written, false);
  if (held instanceof Funcref && held.name !== written && !written.startsWith('s:'))
    return referTo(editor, held, isFixed);
  const fullName = functions.fullName(written);
  const target = functions.find(fullName);
  const isKnown =
    target || (!isFixed && (isBuiltinName(written) ? editor.functions.has(written) : written.includes('#')));
  if (!isKnown) fail(E.unknownFuncref(written));
  const name = written.startsWith('g:') || (isFixed && /^[A-Z]/.test(fullName)) ? `g:${fullName}` : fullName;
  const { args, self } = given instanceof Funcref ? given : new Funcref(name);
  return new Funcref(name, isFixed || isLambdaName(name) ? target : undefined, args, self);
}

function partialOf(editor: Editor, [given, second, third]: Value[], isFixed: boolean): Funcref {
  const base = referTo(editor, given, isFixed);
  const isSelfSecond = second instanceof VimDict && third === undefined;
  const self = isSelfSecond ? second : third === undefined ? undefined : needDict(third, 3);
  if (!isSelfSecond && second !== undefined && !(second instanceof VimList)) {
    fail(E.badPartialArgument);
  }
  const args = second instanceof VimList ? second.items : [];
  if (args.length > MAX_ARGUMENTS) fail(E.tooManyFunctionArguments(base.name));
  return new Funcref(base.name, base.target, [...base.args, ...args], self ?? base.self, !self && base.boundByLookup);
}

function call([callee, list, self]: Value[], editor: Editor): Value {
  const { items } = needList(list, 2);
  if (namesNothing(callee)) return 0;
  if (items.length > MAX_ARGUMENTS) fail(E.tooManyArguments);
  return editor.call(callee, items, self === undefined ? undefined : needDict(self, 3));
}

function evaluate([expression]: Value[], editor: Editor): Value {
  const { frame } = editor.state.get(Interpreter);
  const text = toText(expression);
  try {
    const { value, rest } = compileText(frame.scope, text);
    const result = value(frame);
    if (rest) editor.error(E.trailingText(rest));
    return result;
  } catch (thrown) {
    const isLast = editor.errors.isAborting || (thrown instanceof VimError && /^E(?:15|488):/.test(thrown.message));
    throw isLast ? thrown : followedByError(thrown, E.invalidExpression(text));
  }
}

function interrupt(): never {
  throw new Interrupt();
}

export const RUNNING_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'function',
    signature: '(name: any, args?: list, dict?: dict): func',
    help: 'a Funcref to whatever function has a name',
    run: (args, editor) => partialOf(editor, args, false),
  },
  {
    name: 'funcref',
    signature: '(name: any, args?: list, dict?: dict): func',
    help: 'a Funcref to the function that has a name now',
    run: (args, editor) => partialOf(editor, args, true),
  },
  {
    name: 'call',
    signature: '(func: any, args: list, dict?: dict): any',
    help: 'calls a function with the items of a List',
    run: call,
  },
  { name: 'eval', signature: '(string: string): any', help: 'the value of an expression', run: evaluate },
  {
    name: 'execute',
    signature: '(commands: string|list<string>, silent?: string): string',
    help: 'runs commands and gives their messages',
    onError: '',
    run: executeCommands,
  },
  {
    name: 'garbagecollect',
    signature: '(atexit?: bool): void',
    help: 'does nothing, as unused values are freed anyway',
    method: 0,
    run: () => 0,
  },
  {
    name: 'eventhandler',
    signature: '(): number',
    help: 'whether a callback has interrupted a wait',
    run: (_, editor) => Number(editor.context.inCallback),
  },
  { name: 'interrupt', signature: '(): void', help: 'acts as if CTRL-C were pressed', run: interrupt },
];
