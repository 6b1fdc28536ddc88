// `:if`, `:while` and `:for`.
import { parseLastExpression } from '../../vimscript/parse-expression.ts';
import { parseTargets } from '../../vimscript/parse-target.ts';
import { fail } from '../../base/errors.ts';
import type { LanguageCommand } from '../command.ts';
import { hasStopped, recoverFromError, runClause } from '../execute.ts';
import { type Action, BREAK, CONTINUE, FAILED, type Flow, type Test } from '../flow.ts';
import { type Clause, type Keyword, missingEnd, type Program, type SourceLine } from '../program.ts';
import type { Parsing } from '../statement.ts';
import { type Assign, compileTarget, compileTargets } from './assign.ts';
import { compileCondition } from './compile.ts';
import type { CallFrame, Interpreter } from './interpreter.ts';
import { compileWalk, type Walk } from './walk.ts';

const MISSING_IN = 'E690: Missing "in" after :for';

const isLoop = ({ keyword }: Clause): boolean => keyword === 'while' || keyword === 'for';
const isIf = ({ keyword }: Clause): boolean => keyword === 'if' || keyword === 'elseif' || keyword === 'else';

export function enclosing(program: Program, fits: (clause: Clause) => boolean): Clause | undefined {
  let clause: Clause | undefined = program.current;
  while (clause && !fits(clause)) clause = clause.parent;
  return clause;
}

/** Ends the blocks that were left open inside `clause`. Gives the complaint about that, to run in their place. */
export function closeUpTo(program: Program, clause: Clause): Action | undefined {
  const { keyword } = program.current;
  if (program.current === clause) return undefined;
  for (; program.current !== clause; program.close()) program.current.isCutOff = true;
  return () => fail(missingEnd(keyword));
}

function compileTest(parsing: Parsing): Test {
  const test = parsing.postponing(() => compileCondition(parsing.scope, parseLastExpression(parsing.reader)));
  return parsing.modified<boolean | undefined>(test, () => undefined);
}

/** Makes the line of a block command the running one. */
export function reach(interpreter: Interpreter, { text, origin }: SourceLine): void {
  if (origin) interpreter.editor.origin = origin;
  if (interpreter.observing) interpreter.announce(text);
}

/** Lets the debugger and the profiler see the line that ends a block. */
export function reachEnd(program: Program, first: Clause): void {
  let last = first;
  for (let next; (next = program.after(last));) last = next;
  if (last.tail && !last.isCutOff) reach(program.scope.interpreter, last.tail);
}

/** Tries the test of a clause that is not the first of its block, so that an error names the right line and command. */
export function testLater({ test, head, keyword }: Clause, frame: CallFrame): boolean | undefined {
  reach(frame.scope.interpreter, head);
  if (!test) return true;
  try {
    return test(frame);
  } catch (thrown) {
    return void recoverFromError(thrown, keyword, frame);
  }
}

function runBranch(program: Program, first: Clause, test: Test, frame: CallFrame): Flow {
  const { errors } = program.scope.interpreter.editor;
  let clause: Clause | undefined = first;
  for (let holds = test(frame); ; holds = testLater(clause, frame)) {
    if (errors.hasFailed && hasStopped(frame)) return FAILED;
    if (holds !== false) return holds ? runClause(program, clause, frame) : undefined;
    clause = program.after(clause);
    if (!clause) return;
  }
}

function compileIf(parsing: Parsing): Action {
  const { program, scope } = parsing;
  const test = compileTest(parsing);
  const first = program.open('if');
  return (frame) => {
    const flow = runBranch(program, first, test, frame);
    if (scope.interpreter.observing && flow === undefined) reachEnd(program, first);
    return flow;
  };
}

function compileElse(parsing: Parsing): undefined {
  const { program, name } = parsing;
  const test = name === 'elseif' ? compileTest(parsing) : undefined;
  if (!isIf(program.current)) fail(test ? 'E582: :elseif without :if' : 'E581: :else without :if');
  if (program.current.keyword === 'else') fail(test ? 'E584: :elseif after :else' : 'E583: Multiple :else');
  program.follow(test ? 'elseif' : 'else', test);
}

function compileEndif({ program }: Parsing): undefined {
  if (!isIf(program.current)) fail('E580: :endif without :if');
  program.close();
}

/** `advance` says whether there is another round. */
function runLoop(program: Program, clause: Clause, frame: CallFrame, advance: Test): Flow {
  const { interpreter } = program.scope;
  const { editor } = interpreter;
  for (;;) {
    const goesOn = advance(frame);
    if (editor.errors.hasFailed && hasStopped(frame)) return FAILED;
    const flow = goesOn ? runClause(program, clause, frame) : BREAK;
    if (interpreter.observing && (flow === undefined || flow === BREAK)) reachEnd(program, clause);
    if (flow !== undefined && flow !== CONTINUE) return flow === BREAK ? undefined : flow;
    if (clause.isCutOff) return;
    reach(interpreter, clause.head);
    editor.checkInterrupt();
  }
}

function compileWhile(parsing: Parsing): Action {
  const { program } = parsing;
  const test = compileTest(parsing);
  const clause = program.open('while');
  return (frame) => runLoop(program, clause, frame, test);
}

function compileFor(parsing: Parsing): Action {
  const { program, reader, scope } = parsing;
  let assign: Assign;
  const start = parsing.postponing(() => {
    if (reader.isAtCommandEnd) fail(MISSING_IN);
    assign = compileTargets(parseTargets(reader), (target) => compileTarget(scope, target));
    if (!reader.skipBlanks().read(/in(?![^ \t])/y)) fail(MISSING_IN);
    return compileWalk(scope, parseLastExpression(reader));
  });
  const walkIn = parsing.modified<Walk | undefined>(start, () => undefined);
  const clause = program.open('for');
  return (frame) => {
    const walk = walkIn(frame);
    const advance = (): boolean => {
      const value = walk?.next();
      if (value !== undefined) assign(frame, value);
      return value !== undefined;
    };
    try {
      return runLoop(program, clause, frame, advance);
    } finally {
      walk?.stop?.();
    }
  };
}

function compileLoopEnd({ program, name }: Parsing): undefined {
  const keyword = name.slice('end'.length) as Keyword;
  const loop = enclosing(program, isLoop) ?? fail(`E588: :${name} without :${keyword}`);
  const complaint = closeUpTo(program, loop);
  // In a function that goes on after errors, the loop goes on as well.
  if (complaint) program.add(complaint, name);
  program.close();
  loop.isCutOff = loop.keyword !== keyword;
  if (!loop.isCutOff) return;
  fail(keyword === 'for' ? 'E732: Using :endfor with :while' : 'E733: Using :endwhile with :for');
}

function compileJump({ program, name }: Parsing): Action {
  if (!enclosing(program, isLoop)) fail(`${name === 'break' ? 'E587' : 'E586'}: :${name} without :while or :for`);
  return name === 'break' ? () => BREAK : () => CONTINUE;
}

export const BLOCK_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'if',
    help: 'Run the commands that follow if an expression is true',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    compile: compileIf,
  },
  {
    name: 'elsei[f]',
    help: 'Try another condition when those before were false',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    compile: compileElse,
  },
  {
    name: 'el[se]',
    help: 'Run the commands that follow if no condition was true',
    isBlock: true,
    compile: compileElse,
  },
  { name: 'en[dif]', help: 'End an :if', isBlock: true, compile: compileEndif },
  {
    name: 'wh[ile]',
    help: 'Repeat commands as long as an expression is true',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    compile: compileWhile,
  },
  { name: 'endw[hile]', help: 'End a :while', isBlock: true, compile: compileLoopEnd },
  {
    name: 'for',
    help: 'Repeat commands for each item of a List, String or Blob',
    isBlock: true,
    arg: 'optional',
    complete: 'expression',
    compile: compileFor,
  },
  { name: 'endfo[r]', help: 'End a :for', isBlock: true, compile: compileLoopEnd },
  { name: 'brea[k]', help: 'Leave the innermost loop', compile: compileJump },
  { name: 'con[tinue]', help: 'Start the next round of the innermost loop', compile: compileJump },
];
