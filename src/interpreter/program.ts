// A tree of statements, compiled for one scope. A statement becomes a closure when it is first reached.
import type { ScriptTree } from '../vimscript/statements/script-tree.ts';
import type { Clause, Invalid, ScriptLines, Statement } from '../vimscript/statements/tree.ts';
import type { Action, Test } from './flow.ts';
import type { Scope } from './script/interpreter.ts';
import { LineSet } from '../text/line-set.ts';

/** It is handed in and not imported, since statements such as `:execute` make programs in turn. */
export type StatementCompiler = (statement: Statement, program: Program) => Action;

export interface CompiledStatement {
  readonly statement: Statement;
  readonly run: Action;
}

export class CompiledClause {
  readonly body: CompiledStatement[] = [];
  isComplete = false;
  /** That of `:elseif` or `:catch`, once it has been tried. */
  test: Test | undefined = undefined;
  private following: CompiledClause | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly syntax: Clause,
  ) {}

  /** The next clause of the same block. */
  get next(): CompiledClause | undefined {
    if (this.following) return this.following;
    const { next } = this.program.tree.complete(this.syntax);
    return (this.following = next && new CompiledClause(this.program, next));
  }

  /** Compiles one more statement, and says whether there was one. */
  grow(): boolean {
    const { program, syntax, body } = this;
    this.isComplete = body.length === syntax.body.length && !program.tree.grow(syntax);
    if (this.isComplete) return false;
    const statement = syntax.body[body.length];
    body.push({ statement, run: program.compile(statement, program) });
    return true;
  }
}

export class Program {
  readonly top: CompiledClause;
  /** The lines before this index were used up by the statement that just ran, as by `:append`; 0 when none were. */
  linesTaken = 0;
  /** The error of a misplaced block command that has been given in its branch, and so is not given after the block. */
  reported: Set<Invalid> | undefined = undefined;
  /** Set by `:global`: a command that stands alone may take all its marked lines. */
  takeMarked: (() => LineSet | undefined) | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly tree: ScriptTree,
    readonly compile: StatementCompiler,
  ) {
    this.top = new CompiledClause(this, tree.top);
  }

  /** The lines that follow a statement, for it to read when it runs. */
  linesAfter({ line }: Statement): ScriptLines {
    return (purpose) => {
      const index = Math.max(this.linesTaken, line + 1);
      const taken = this.tree.takeLineAt(index, purpose);
      if (taken) this.linesTaken = index + 1;
      return taken;
    };
  }
}
