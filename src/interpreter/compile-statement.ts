// From a statement to a closure that runs it.
import type { BlockNode, Invalid, NodeOf, Statement, StatementNode } from '../vimscript/statements/tree.ts';
import { compileBareRange, compileCommand } from './compile-command.ts';
import { failing, orFailing, underModifiers } from './execute.ts';
import { type Action, BREAK, CONTINUE } from './flow.ts';
import { CompiledClause, type Program } from './program.ts';
import { compileFor, compileIf, compileWhile } from './script/blocks.ts';
import { compileCall, compileDefer, compileEval, compileFinish, compileReturn } from './script/call-commands.ts';
import { compileDefinition, compileDelfunction, compileShowFunction } from './script/define.ts';
import { compileValuesCommand } from './script/echo.ts';
import { compileThrow, compileTry } from './script/exceptions.ts';
import { compileLet, compileListing } from './script/let.ts';
import { compileFunctionList } from './script/list-functions.ts';
import { compileLock, compileUnlet } from './script/unlet.ts';
import { refuseUnsupported } from './script/unsupported.ts';
import { compileUserCommand } from './user-commands/run.ts';
import { refuse } from './invoke.ts';

type NodeCompiler<Node> = (node: Node, program: Program, statement: Statement) => Action;

function compileBlock({ first }: NodeOf<'block'>, program: Program): Action {
  const clause = new CompiledClause(program, first);
  const { kind, head } = first;
  if (head?.node.kind === 'for') return compileFor(clause, head, head.node.loop);
  return kind === 'if' ? compileIf(clause) : kind === 'try' ? compileTry(clause) : compileWhile(clause);
}

function compileInvalid(node: Invalid, { scope }: Program, head: Statement): () => never {
  return node.quotesCommand ? () => refuse(scope.interpreter.editor, node.messages[0], head) : failing(node);
}

function compileMisplaced({ kind, error }: NodeOf<'misplaced'>, program: Program, statement: Statement): Action {
  const reported = (program.reported ??= new Set());
  const complain = compileInvalid(error, program, statement);
  if (kind === 'afterMisplaced') return () => (reported.delete(error) ? undefined : complain());
  return () => (reported.add(error), complain());
}

/** The block commands have none: they are the heads of clauses. */
const COMPILERS: { readonly [Kind in Exclude<StatementNode, BlockNode>['kind']]: NodeCompiler<NodeOf<Kind>> } = {
  invalid: compileInvalid,
  block: compileBlock,
  misplaced: compileMisplaced,
  afterMisplaced: compileMisplaced,
  break: () => () => BREAK,
  continue: () => () => CONTINUE,
  finish: compileFinish,
  unsupported:
    (_node, _program, { name }) =>
    () =>
      refuseUnsupported(name),
  command: compileCommand,
  userCommand: compileUserCommand,
  range: compileBareRange,
  let: compileLet,
  listVariables: compileListing,
  unlet: compileUnlet,
  lockvar: compileLock,
  values: compileValuesCommand,
  call: compileCall,
  defer: compileDefer,
  eval: compileEval,
  throw: compileThrow,
  return: compileReturn,
  function: compileDefinition,
  listFunctions: compileFunctionList,
  showFunction: compileShowFunction,
  delfunction: compileDelfunction,
};

export function compileStatement(statement: Statement, program: Program): Action {
  const { node } = statement;
  const compileNode = COMPILERS[node.kind as keyof typeof COMPILERS] as NodeCompiler<StatementNode>;
  const action = orFailing(() => compileNode(node, program, statement));
  return underModifiers(program, statement, action, (flow) => flow);
}
