// Running statements, and what follows an error in one.
import { callStack, type StackLevel } from '../editor/scripts.ts';
import { asVimError, ErrorSeries, messagesOf } from '../vimscript/failure.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail, Interrupt, Unwinding, VimError } from '../base/errors.ts';
import { FAILED, type Flow, LineError, RETURN, SKIP_AHEAD } from './flow.ts';
import { CompiledClause, type CompiledStatement, type Program } from './program.ts';
import { isUserCommandName } from '../vimscript/statements/quirks.ts';
import type { CallFrame, Interpreter } from './script/interpreter.ts';
import type { Invalid, Statement } from '../vimscript/statements/tree.ts';
import { compileModifier, withModifiers } from './modifiers.ts';

/** What `:throw` throws, and what an error becomes inside `:try`. */
export class ScriptException extends Unwinding {
  /** `complaints` are the errors that are shown if nothing catches it. */
  constructor(
    readonly value: Bytes,
    readonly complaints: readonly Bytes[],
    readonly stack: readonly StackLevel[],
  ) {
    super();
  }
}

/** CTRL-C, once it is known which command it has stopped. */
export class Interruption extends Interrupt {
  readonly value = 'Vim:Interrupt';

  constructor(readonly stack: readonly StackLevel[]) {
    super();
  }
}

export const placed = (interrupt: Interrupt, { editor }: Interpreter): Interruption =>
  interrupt instanceof Interruption ? interrupt : new Interruption(callStack(editor));

export function raise(interpreter: Interpreter, value: Bytes, complaints: readonly Bytes[]): never {
  interpreter.announceException('thrown', value);
  throw new ScriptException(value, complaints, callStack(interpreter.editor));
}

/** An error about a file starts with its name, which an exception has at its end. */
const numberFirst = (message: Bytes): Bytes => message.replace(/^"(.*?)" (E\d+:.*)/s, '$2 ($1)');

/** Deals with what the command `name` has thrown. Only what a `:try` may catch, CTRL-C and exiting go further. */
export function recoverFromError(thrown: unknown, name: string, frame: CallFrame): Flow {
  const { interpreter } = frame.scope;
  const { errors } = interpreter.editor;
  if (thrown instanceof Interrupt) throw placed(thrown, interpreter);
  if (thrown instanceof ScriptException) {
    if (interpreter.editor.context.inTry) throw thrown;
    for (const complaint of thrown.complaints) errors.report(complaint, thrown.stack);
    errors.isAborting = true;
    return FAILED;
  }
  const error = asVimError(thrown);
  if (error.message && errors.areThrown) {
    const prefix = name && !isUserCommandName(name) ? `Vim(${name})` : 'Vim';
    raise(interpreter, `${prefix}:${numberFirst(error.message)}`, messagesOf(error));
  }
  errors.reportCaught(error);
  // A `:call` that fails never finds out where it ends, so the rest of its line is lost.
  if ((name === 'call' && !interpreter.editor.context.inTry) || error instanceof LineError) return SKIP_AHEAD;
  return name === 'return' && frame.kind === 'function' ? RETURN : undefined;
}

/** Whether an error has ended the blocks that are running. A function without `abort` just goes on. */
export function hasStopped(frame: CallFrame): boolean {
  const { errors } = frame.scope.interpreter.editor;
  if (frame.reads === 'function' && !frame.aborts && !errors.isAborting) errors.hasFailed = false;
  return errors.hasFailed;
}

/** How a command ended that may have run other commands or read further lines. */
export const afterCommand = (program: Program, frame: CallFrame): Flow =>
  frame.hasReturned ? RETURN : program.linesTaken > 0 ? SKIP_AHEAD : undefined;

export const failing =
  ({ messages }: Invalid) =>
  (): never => {
    throw messages.length > 0 ? new ErrorSeries(messages) : new VimError('');
  };

/** An error in compiling counts only if the code is reached, so it becomes a function that throws. */
export function orFailing<Work>(compile: () => Work): Work | (() => never) {
  try {
    return compile();
  } catch (thrown) {
    return failing({ kind: 'invalid', messages: messagesOf(asVimError(thrown)) });
  }
}

const isInvalid = (node: { readonly kind: string }): node is Invalid => node.kind === 'invalid';

export function compileValid<Node extends { readonly kind: string }, Work>(
  node: Node | Invalid,
  compile: (node: Node) => Work,
): Work | (() => never) {
  return isInvalid(node) ? failing(node) : orFailing(() => compile(node));
}

/** Makes `work` run under a statement's modifiers. Its errors are dealt with there, and `failed` gives the result. */
export function underModifiers<Result>(
  { scope }: Program,
  { modifiers, name }: Statement,
  work: (frame: CallFrame) => Result,
  failed: (flow: Flow) => Result,
): (frame: CallFrame) => Result {
  if (modifiers.length === 0) return work;
  const { editor } = scope.interpreter;
  const modifications = modifiers.map((modifier) => compileModifier(editor, modifier));
  return (frame) =>
    withModifiers(editor, modifications, () => {
      try {
        return work(frame);
      } catch (thrown) {
        return failed(recoverFromError(thrown, name, frame));
      }
    });
}

/** The index of the last statement that is lost along with the one at `index`. */
function skipAhead(clause: CompiledClause, index: number): number {
  const { program, syntax } = clause;
  const { body } = syntax;
  const { line } = body[index];
  const taken = program.linesTaken;
  program.linesTaken = 0;
  const isLost = (next: Statement): boolean => (taken > 0 ? next.line > line && next.line < taken : !next.startsLine);
  let last = index;
  while ((last + 1 < body.length || (taken === 0 && program.tree.grow(syntax, false))) && isLost(body[last + 1]))
    last++;
  while (clause.body.length <= last) clause.grow();
  return last;
}

function perform(interpreter: Interpreter, { statement, run }: CompiledStatement, frame: CallFrame): Flow {
  if (statement.origin) interpreter.editor.origin = statement.origin;
  frame.commandCount++;
  try {
    if (interpreter.observing) interpreter.announce(statement.source);
    return run(frame);
  } catch (thrown) {
    return recoverFromError(thrown, statement.name, frame);
  }
}

export function runClause(clause: CompiledClause, frame: CallFrame): Flow {
  const { body } = clause;
  const { interpreter } = frame.scope;
  const { errors } = interpreter.editor;
  for (let i = 0; i < body.length || (!clause.isComplete && clause.grow()); i++) {
    const flow = perform(interpreter, body[i], frame);
    if (flow === SKIP_AHEAD) i = skipAhead(clause, i);
    if (errors.hasFailed && hasStopped(frame) && flow !== RETURN) return FAILED;
    if (flow !== undefined && flow !== SKIP_AHEAD) return flow;
  }
}

/** Runs a whole script. An error costs the rest of its line, or of its outermost block, and no more. */
export function runScript({ top, tree }: Program, frame: CallFrame): void {
  const { interpreter } = frame.scope;
  const { errors } = interpreter.editor;
  for (let i = 0; i < top.body.length || top.grow(); i++) {
    if (errors.hasFailed && !top.body[i].statement.startsLine) continue;
    errors.hasFailed = false;
    const flow = perform(interpreter, top.body[i], frame);
    if (flow === SKIP_AHEAD) i = skipAhead(top, i);
    if (flow === RETURN || (errors.isAborting && (errors.hasFailed || flow === FAILED))) return;
  }
  errors.hasFailed &&= tree.isCutOff;
}

export function checkInScript({ reads }: CallFrame, error: Bytes): void {
  if (reads !== 'script') fail(error);
}
