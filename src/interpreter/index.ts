import { watchFunctionOptions } from '../editor/callback.ts';
import { addFeatures, type Editor } from '../editor/editor.ts';
import type { Value } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { addCommands } from './command.ts';
import { MODIFIER_COMMANDS } from './modifiers.ts';
import { runEx, runExLines } from './run.ts';
import { installUserCommands } from './user-commands/index.ts';
import { sourceOnce } from './script/runtime.ts';
import { callValue } from './script/calls.ts';
import { compileText } from './script/compile.ts';
import { type CallFrame, Interpreter } from './script/interpreter.ts';
import { REDIR, watchVerboseFile } from './script/redirect.ts';
import { addScriptWords, SOURCE_COMMANDS } from './script/source-commands.ts';
import { UNSUPPORTED_COMMANDS } from './script/unsupported.ts';
import { addVimVariables } from './script/vim-variables.ts';
import type { ScriptRunner } from '../editor/services.ts';
import { substituteString } from '../editing/substitute-text.ts';
import { VARIABLE_COMMANDS } from '../vimscript/statements/parse-variables.ts';
import { FLOW_COMMANDS } from '../vimscript/statements/parse-flow.ts';
import { VALUE_COMMANDS } from '../vimscript/statements/parse-values.ts';
import { ECHO_HIGHLIGHT } from './script/echo.ts';
import { DEFINING_COMMANDS } from '../vimscript/statements/function-text.ts';

function defer(frame: CallFrame, work: () => void): boolean {
  if (frame.kind === 'function') (frame.deferred ??= []).push(work);
  return frame.kind === 'function';
}

/** For an option or a `\=`, in which a bar or a comment may follow the expression. */
function evaluate({ frame }: Interpreter, text: Bytes): Value {
  const { value, rest } = compileText(frame.scope, text);
  return rest === '' || '|\n"'.includes(rest[0]) ? value(frame) : fail(E.trailingText(rest));
}

export function scriptRunner(editor: Editor): ScriptRunner {
  const interpreter = editor.state.get(Interpreter);
  return {
    runEx: (text, origin) => runEx(editor, text, origin),
    runTyped: (nextLine) => runExLines(editor, nextLine),
    evaluate: (text, origin) =>
      origin ? interpreter.apart(origin, () => evaluate(interpreter, text)) : evaluate(interpreter, text),
    call: (callee, args, self) => callValue(interpreter, callee, [...args], self),
    substitute: (...args) => substituteString(editor, ...args),
    sourceOnce: (name) => sourceOnce(editor, name),
    defer: (work) => defer(interpreter.frame, work),
    running: () => interpreter.frame,
    isInFunction: () => interpreter.functionDepth > 0,
  };
}

export function installScript(editor: Editor): void {
  editor.state.get(Interpreter).followOptions();
  editor.variables.isSearchedForCalls = true;
  addVimVariables(editor);
  addScriptWords(editor);
  watchFunctionOptions(editor);
  watchVerboseFile(editor);
  installUserCommands(editor);
  addCommands(editor, [
    ...MODIFIER_COMMANDS,
    ...VARIABLE_COMMANDS,
    ...FLOW_COMMANDS,
    ...DEFINING_COMMANDS,
    ...VALUE_COMMANDS,
    ECHO_HIGHLIGHT,
    ...SOURCE_COMMANDS,
    ...UNSUPPORTED_COMMANDS,
    REDIR,
  ]);
  addFeatures(editor, 'eval', 'lambda', 'packages', 'vimscript-1', 'vimscript-2', 'vimscript-3', 'vimscript-4');
}
