// `:try` and `:throw`.
import { ifValid, patternFor } from '../../editor/patterns.ts';
import { describeStack } from '../../editor/scripts.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import { toText } from '../../vimscript/convert.ts';
import { parseLastExpression } from '../../vimscript/parse-expression.ts';
import { toEcho } from '../../vimscript/show.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail, Interrupt } from '../../base/errors.ts';
import type { LanguageCommand } from '../command.ts';
import { type Interruption, placed, raise, runClause, ScriptException } from '../execute.ts';
import { type Action, BREAK, CONTINUE, type Flow, RETURN, type Test } from '../flow.ts';
import type { Clause, Program } from '../program.ts';
import type { Parsing } from '../statement.ts';
import { closeUpTo, enclosing, reach, reachEnd, testLater } from './blocks.ts';
import { compile } from './compile.ts';
import type { CallFrame, WaitingStage } from './interpreter.ts';
import { withContext } from '../../editor/context.ts';

type Thrown = ScriptException | Interruption;
/** How a clause ended. */
type Outcome = Flow | Thrown;

const isTry = ({ keyword }: Clause): boolean => keyword === 'try' || keyword === 'catch' || keyword === 'finally';

function outcomeOf({ scope }: Program, work: () => Outcome): Outcome {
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
function handle(program: Program, first: Clause, thrown: Thrown, frame: CallFrame): Outcome {
  const { interpreter } = program.scope;
  const { editor } = interpreter;
  const { value } = thrown;
  const { vimVariables } = editor;
  const [exception, throwpoint] = ['exception', 'throwpoint'].map((name) => toText(vimVariables.get(name) ?? ''));
  vimVariables.set('exception', value);
  vimVariables.set('throwpoint', throwpointOf(thrown));
  editor.errors.hasFailed = false;
  try {
    for (let clause = program.after(first); clause?.keyword === 'catch'; clause = program.after(clause)) {
      if (!testLater(clause, frame)) continue;
      interpreter.announceException('caught', value);
      const flow = runClause(program, clause, frame);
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
function runFinally(program: Program, clause: Clause, frame: CallFrame): Flow {
  const { hasReturned, result } = frame;
  frame.hasReturned = false;
  frame.result = 0;
  const flow = runClause(program, clause, frame);
  if (flow === undefined) Object.assign(frame, { hasReturned, result });
  return flow;
}

/** The command that ended a clause early. */
function jumpOf(flow: Flow, { kind, result }: CallFrame): Bytes | undefined {
  if (flow === RETURN) return kind === 'function' ? `:return ${toEcho(result)}` : ':finish';
  return flow === BREAK ? ':break' : flow === CONTINUE ? ':continue' : undefined;
}

/** Tells the observers what becomes of the outcome that waits for the clause. */
function runObservedFinally(program: Program, clause: Clause, frame: CallFrame, waiting: Outcome): Flow {
  const { interpreter } = program.scope;
  const jump = typeof waiting === 'object' ? undefined : jumpOf(waiting, frame);
  const announce = (stage: WaitingStage): void => {
    if (typeof waiting === 'object') interpreter.announceException(stage, waiting.value);
    else if (jump) for (const observer of interpreter.observing ?? []) observer.jump?.(stage, jump);
  };
  let isResumed = false;
  announce('made pending');
  try {
    const flow = runFinally(program, clause, frame);
    isResumed = flow === undefined;
    return flow;
  } finally {
    announce(isResumed ? 'resumed' : 'discarded');
  }
}

function runTry(program: Program, first: Clause, frame: CallFrame): Flow {
  const { interpreter } = program.scope;
  const tried = outcomeOf(program, () => runClause(program, first, frame));
  let outcome = typeof tried === 'object' ? outcomeOf(program, () => handle(program, first, tried, frame)) : tried;
  let last = program.after(first);
  while (last?.keyword === 'catch') last = program.after(last);
  if (last) {
    const { head } = last;
    if (interpreter.observing) outcome = outcomeOf(program, () => reach(interpreter, head)) ?? outcome;
    const flow = interpreter.observing
      ? runObservedFinally(program, last, frame, outcome)
      : runFinally(program, last, frame);
    outcome = flow ?? outcome;
  }
  if (interpreter.observing) reachEnd(program, first);
  if (typeof outcome === 'object') throw outcome;
  return outcome;
}

function compileTry({ program, editor }: Parsing): Action {
  const first = program.open('try');
  // Errors become exceptions here even if the caller is under `:silent!`.
  return (frame) => withContext(editor, { inTry: true, silentErrors: false }, () => runTry(program, first, frame));
}

function compileCatchTest(parsing: Parsing): Test {
  const { reader, editor } = parsing;
  const { source, end, isClosed } = readDelimited(reader.text, reader.at);
  if (!isClosed) fail(`E654: Missing delimiter after search pattern: ${reader.rest.slice(1)}`);
  reader.at = end;
  parsing.checkEnd();
  return () => {
    const pattern = ifValid(() => patternFor(editor, source)) ?? fail(`E475: Invalid argument: ${source}`);
    return pattern.test(toText(editor.vimVariables.get('exception') ?? ''));
  };
}

function compileCatch(parsing: Parsing): Action | undefined {
  const { program, reader } = parsing;
  const isInTry = enclosing(program, isTry) !== undefined;
  const compileTest = (): Test => compileCatchTest(parsing);
  const test = reader.isAtCommandEnd ? undefined : isInTry ? parsing.postponing(compileTest) : compileTest();
  const clause = enclosing(program, isTry) ?? fail('E603: :catch without :try');
  if (clause.keyword === 'finally') fail('E604: :catch after :finally');
  const complaint = closeUpTo(program, clause);
  program.follow('catch', test);
  return complaint;
}

function compileFinally({ program }: Parsing): Action | undefined {
  const clause = enclosing(program, isTry) ?? fail('E606: :finally without :try');
  if (clause.keyword === 'finally') fail('E607: Multiple :finally');
  const complaint = closeUpTo(program, clause);
  program.follow('finally');
  return complaint;
}

function compileEndtry({ program }: Parsing): Action | undefined {
  const complaint = closeUpTo(program, enclosing(program, isTry) ?? fail('E602: :endtry without :try'));
  program.close();
  return complaint;
}

function compileThrow({ reader, scope }: Parsing): Action {
  const valueIn = compile(scope, parseLastExpression(reader));
  return (frame) => {
    const value = toText(valueIn(frame));
    if (/^Vim(?:$|[:(])/.test(value)) fail("E608: Cannot :throw exceptions with 'Vim' prefix");
    raise(scope.interpreter, value, [`E605: Exception not caught: ${value}`]);
  };
}

export const EXCEPTION_COMMANDS: readonly LanguageCommand[] = [
  { name: 'try', help: 'Start commands whose errors and exceptions can be caught', isBlock: true, compile: compileTry },
  {
    name: 'cat[ch]',
    help: 'Handle the exceptions that match a pattern',
    isBlock: true,
    arg: 'optional',
    compile: compileCatch,
  },
  {
    name: 'fina[lly]',
    help: 'Start the commands that run however a :try ends',
    isBlock: true,
    compile: compileFinally,
  },
  { name: 'endt[ry]', help: 'End a :try', isBlock: true, compile: compileEndtry },
  { name: 'th[row]', help: 'Throw an exception', arg: 'required', complete: 'expression', compile: compileThrow },
];
