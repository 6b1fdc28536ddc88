// `:try` and `:throw`.
import { ifValid, patternFor } from '../../editor/patterns.ts';
import { describeStack } from '../../editor/scripts.ts';
import { toText } from '../../vimscript/convert.ts';
import { toEcho } from '../../vimscript/show.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, Interrupt } from '../../base/errors.ts';
import { failing, type Interruption, placed, raise, runClause, ScriptException } from '../execute.ts';
import { type Action, BREAK, CONTINUE, type Flow, RETURN, type Test } from '../flow.ts';
import { CompiledClause, type Program } from '../program.ts';
import { reachEnd, reachHead, testLater } from './blocks.ts';
import { compile } from './compile.ts';
import type { CallFrame, WaitingStage } from './interpreter.ts';
import { withContext } from '../../editor/context.ts';
import type { NodeOf } from '../../vimscript/statements/tree.ts';

type Thrown = ScriptException | Interruption;
/** How a clause ended. */
type Outcome = Flow | Thrown;

function outcomeOf({ scope }: CallFrame, work: () => Outcome): Outcome {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ScriptException) return thrown;
    if (thrown instanceof Interrupt) return placed(thrown, scope.interpreter);
    throw thrown;
  }
}

function throwpointOf({ stack }: Thrown): Bytes {
  const line = stack.at(-1)?.line;
  return describeStack(stack) + (line ? `, line ${line}` : '');
}

/** Gives the exception back when no `:catch` wants it. */
function handle(first: CompiledClause, thrown: Thrown, frame: CallFrame): Outcome {
  const { interpreter } = frame.scope;
  const { editor } = interpreter;
  const { value } = thrown;
  const { vimVariables } = editor;
  const [exception, throwpoint] = ['exception', 'throwpoint'].map((name) => toText(vimVariables.get(name) ?? ''));
  vimVariables.set('exception', value);
  vimVariables.set('throwpoint', throwpointOf(thrown));
  editor.errors.hasFailed = false;
  try {
    for (let clause = first.next; clause?.syntax.kind === 'catch'; clause = clause.next) {
      if (!testLater(clause, frame, compileCatchTest)) continue;
      interpreter.announceException('caught', value);
      const flow = runClause(clause, frame);
      interpreter.announceException('finished', value);
      return flow;
    }
    return thrown;
  } finally {
    vimVariables.set('exception', exception);
    vimVariables.set('throwpoint', throwpoint);
  }
}

/** The last clause ends the block in its own way, or leaves what a `:return` before it has set. */
function runFinally(clause: CompiledClause, frame: CallFrame): Flow {
  const { hasReturned, result } = frame;
  frame.hasReturned = false;
  frame.result = 0;
  const flow = runClause(clause, frame);
  if (flow === undefined) Object.assign(frame, { hasReturned, result });
  return flow;
}

/** The command that ended a clause early. */
function jumpOf(flow: Flow, { kind, result }: CallFrame): Bytes | undefined {
  if (flow === RETURN) return kind === 'function' ? `:return ${toEcho(result)}` : ':finish';
  return flow === BREAK ? ':break' : flow === CONTINUE ? ':continue' : undefined;
}

/** Tells the observers what becomes of the outcome that waits for the clause. */
function runObservedFinally(clause: CompiledClause, frame: CallFrame, waiting: Outcome): Flow {
  const { interpreter } = frame.scope;
  const jump = typeof waiting === 'object' ? undefined : jumpOf(waiting, frame);
  const announce = (stage: WaitingStage): void => {
    if (typeof waiting === 'object') interpreter.announceException(stage, waiting.value);
    else if (jump) for (const observer of interpreter.observing ?? []) observer.jump?.(stage, jump);
  };
  let isResumed = false;
  announce('made pending');
  try {
    const flow = runFinally(clause, frame);
    isResumed = flow === undefined;
    return flow;
  } finally {
    announce(isResumed ? 'resumed' : 'discarded');
  }
}

function runTry(first: CompiledClause, frame: CallFrame): Flow {
  const { interpreter } = frame.scope;
  const tried = outcomeOf(frame, () => runClause(first, frame));
  let outcome = typeof tried === 'object' ? outcomeOf(frame, () => handle(first, tried, frame)) : tried;
  let last = first.next;
  while (last?.syntax.kind === 'catch') last = last.next;
  if (last) {
    const clause = last;
    if (interpreter.observing) outcome = outcomeOf(frame, () => reachHead(clause)) ?? outcome;
    const flow = interpreter.observing ? runObservedFinally(last, frame, outcome) : runFinally(last, frame);
    outcome = flow ?? outcome;
  }
  if (interpreter.observing) reachEnd(first);
  if (typeof outcome === 'object') throw outcome;
  return outcome;
}

export function compileTry(first: CompiledClause): Action {
  const { editor } = first.program.scope.interpreter;
  // Errors become exceptions here even if the caller is under `:silent!`.
  return (frame) => withContext(editor, { inTry: true, silentErrors: false }, () => runTry(first, frame));
}

function compileCatchTest({ program, syntax: { head } }: CompiledClause): Test {
  const { editor } = program.scope.interpreter;
  const source = head?.node.kind === 'catch' ? head.node.pattern : undefined;
  if (typeof source !== 'string') return source ? failing(source) : () => true;
  return () => {
    const pattern = ifValid(() => patternFor(editor, source)) ?? fail(E.badArgument(source));
    return pattern.test(toText(editor.vimVariables.get('exception') ?? ''));
  };
}

export function compileThrow(node: NodeOf<'throw'>, { scope }: Program): Action {
  const valueIn = compile(scope, node.value);
  return (frame) => {
    const value = toText(valueIn(frame));
    if (/^Vim(?:$|[:(])/.test(value)) fail(E.throwWithVimPrefix);
    raise(scope.interpreter, value, [E.exceptionNotCaught(value)]);
  };
}
