// Running statements, and what follows an error in one.
import { asVimError } from '../editor/messages/errors.ts';
import { callStack, type StackLevel } from '../editor/scripts.ts';
import { messagesOf } from '../vimscript/failure.ts';
import type { Bytes } from '../base/bytes.ts';
import { Interrupt, Unwinding } from '../base/errors.ts';
import { FAILED, type Flow, LineError, RETURN, SKIP_AHEAD } from './flow.ts';
import type { Clause, Program, Statement } from './program.ts';
import { isUserCommandName } from './quirks.ts';
import type { CallFrame, Interpreter } from './script/interpreter.ts';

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

/** The index of the last statement that is lost along with the one at `index`. */
function skipAhead(program: Program, clause: Clause, index: number): number {
  const { body } = clause;
  const { line } = body[index];
  const taken = program.linesTaken;
  program.linesTaken = 0;
  const isLost = (next: Statement): boolean => (taken > 0 ? next.line > line && next.line < taken : !next.startsLine);
  let last = index;
  while ((last + 1 < body.length || (taken === 0 && program.growWithinLine(clause))) && isLost(body[last + 1])) last++;
  return last;
}

function perform(interpreter: Interpreter, statement: Statement, frame: CallFrame): Flow {
  if (statement.origin) interpreter.editor.origin = statement.origin;
  frame.commandCount++;
  try {
    if (interpreter.observing) interpreter.announce(statement.source);
    return statement.run(frame);
  } catch (thrown) {
    return recoverFromError(thrown, statement.name, frame);
  }
}

export function runClause(program: Program, clause: Clause, frame: CallFrame): Flow {
  const { body } = clause;
  const { interpreter } = frame.scope;
  const { errors } = interpreter.editor;
  for (let i = 0; i < body.length || (clause.isOpen && program.grow(clause)); i++) {
    const flow = perform(interpreter, body[i], frame);
    if (flow === SKIP_AHEAD) i = skipAhead(program, clause, i);
    if (errors.hasFailed && hasStopped(frame) && flow !== RETURN) return FAILED;
    if (flow !== undefined && flow !== SKIP_AHEAD) return flow;
  }
}

/** Runs a whole script. An error costs the rest of its line, or of its outermost block, and no more. */
export function runScript(program: Program, frame: CallFrame): void {
  const { top } = program;
  const { interpreter } = frame.scope;
  const { errors } = interpreter.editor;
  for (let i = 0; i < top.body.length || program.grow(top); i++) {
    if (errors.hasFailed && !top.body[i].startsLine) continue;
    errors.hasFailed = false;
    const flow = perform(interpreter, top.body[i], frame);
    if (flow === SKIP_AHEAD) i = skipAhead(program, top, i);
    if (flow === RETURN || (errors.isAborting && (errors.hasFailed || flow === FAILED))) return;
  }
  errors.hasFailed &&= program.isCutOff;
}
