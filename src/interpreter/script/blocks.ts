// `:if`, `:while` and `:for`.
import { compileValid, hasStopped, recoverFromError, runClause, underModifiers } from '../execute.ts';
import { type Action, BREAK, CONTINUE, FAILED, type Flow, type Test } from '../flow.ts';
import { type Assign, compileTarget, compileTargets } from './assign.ts';
import { compileCondition } from './compile.ts';
import type { CallFrame, Interpreter } from './interpreter.ts';
import { compileWalk, type Walk } from './walk.ts';
import { CompiledClause } from '../program.ts';
import type { Invalid, LoopHead, SourceLine, Statement } from '../../vimscript/statements/tree.ts';

/** The condition of an `:if`, `:elseif` or `:while`, under the modifiers of that command. */
function compileTest({ program, syntax: { head } }: CompiledClause): Test {
  if (!head || !('test' in head.node)) return () => true;
  const test = compileValid(head.node.test, (node) => compileCondition(program.scope, node));
  return underModifiers<boolean | undefined>(program, head, test, () => undefined);
}

/** Makes the line of a block command the running one. */
function reach(interpreter: Interpreter, { text, origin }: SourceLine): void {
  if (origin) interpreter.editor.origin = origin;
  if (interpreter.observing) interpreter.announce(text);
}

export function reachHead({ program, syntax: { head } }: CompiledClause): void {
  if (head) reach(program.scope.interpreter, program.tree.lines[head.line]);
}

/** Lets the debugger and the profiler see the line that ends a block. */
export function reachEnd(first: CompiledClause): void {
  let last = first;
  while (last.next) last = last.next;
  const { tail, isCutOff } = last.syntax;
  if (tail && !isCutOff) reach(first.program.scope.interpreter, tail);
}

/** Tries the test of a clause that is not the first of its block, so that an error names the right line and command. */
export function testLater(clause: CompiledClause, frame: CallFrame, compileOwn = compileTest): boolean | undefined {
  reachHead(clause);
  try {
    return (clause.test ??= compileOwn(clause))(frame);
  } catch (thrown) {
    return void recoverFromError(thrown, clause.syntax.kind, frame);
  }
}

function runBranch(first: CompiledClause, test: Test, frame: CallFrame): Flow {
  const { errors } = frame.scope.interpreter.editor;
  let clause: CompiledClause | undefined = first;
  for (let holds = test(frame); ; holds = testLater(clause, frame)) {
    if (errors.hasFailed && hasStopped(frame)) return FAILED;
    if (holds !== false) return holds ? runClause(clause, frame) : undefined;
    clause = clause.next;
    if (!clause) return;
  }
}

export function compileIf(first: CompiledClause): Action {
  const { interpreter } = first.program.scope;
  const test = compileTest(first);
  return (frame) => {
    const flow = runBranch(first, test, frame);
    if (interpreter.observing && flow === undefined) reachEnd(first);
    return flow;
  };
}

/** `advance` says whether there is another round. */
function runLoop(clause: CompiledClause, frame: CallFrame, advance: Test): Flow {
  const { interpreter } = frame.scope;
  const { editor } = interpreter;
  for (;;) {
    const goesOn = advance(frame);
    if (editor.errors.hasFailed && hasStopped(frame)) return FAILED;
    const flow = goesOn ? runClause(clause, frame) : BREAK;
    if (interpreter.observing && (flow === undefined || flow === BREAK)) reachEnd(clause);
    if (flow !== undefined && flow !== CONTINUE) return flow === BREAK ? undefined : flow;
    if (clause.syntax.isCutOff) return;
    reachHead(clause);
    editor.checkInterrupt();
  }
}

export function compileWhile(clause: CompiledClause): Action {
  const test = compileTest(clause);
  return (frame) => runLoop(clause, frame, test);
}

export function compileFor(clause: CompiledClause, statement: Statement, loop: LoopHead | Invalid): Action {
  const { program } = clause;
  const { scope } = program;
  let assign: Assign;
  const start = compileValid(loop, ({ targets, list }) => {
    assign = compileTargets(targets, (target) => compileTarget(scope, target));
    return compileWalk(scope, list);
  });
  const walkIn = underModifiers<Walk | undefined>(program, statement, start, () => undefined);
  return (frame) => {
    const walk = walkIn(frame);
    const advance = (): boolean => {
      const value = walk?.next();
      if (value !== undefined) assign(frame, value);
      return value !== undefined;
    };
    try {
      return runLoop(clause, frame, advance);
    } finally {
      walk?.stop?.();
    }
  };
}
