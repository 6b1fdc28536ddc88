// Lines of Ex commands as a tree of clauses. Each line is parsed once, and only when it is asked for: in legacy script
// what a line means can depend on the lines before it having run.
import type { Bytes } from '../../base/bytes.ts';
import { Reader } from '../reader.ts';
import type { Assignable } from '../syntax.ts';
import type { SyntaxRules } from './command-syntax.ts';
import { type FollowingLines, parseStatement, type StatementParser } from './parse-statement.ts';
import type {
  Clause,
  ClauseKind,
  Invalid,
  LinePurpose,
  ScriptLines,
  SourceLine,
  Statement,
  StatementNode,
} from './tree.ts';
import { E } from '../../base/errors.ts';

const isLoop = ({ kind }: Clause): boolean => kind === 'while' || kind === 'for';
const isIf = ({ kind }: Clause): boolean => kind === 'if' || kind === 'elseif' || kind === 'else';
const isTry = ({ kind }: Clause): boolean => kind === 'try' || kind === 'catch' || kind === 'finally';

const invalid = (message: Bytes): Invalid => ({ kind: 'invalid', messages: [message] });

function missingEnd(clause: Clause): Invalid {
  if (isLoop(clause)) return invalid(E.missingLoopEnd(clause.kind));
  return invalid(isIf(clause) ? E.missingEndif : E.missingEndtry);
}

function newClause(kind: ClauseKind, parent: Clause | undefined, head: Statement | undefined): Clause {
  return { kind, parent, head, body: [], isOpen: true, isCutOff: false, next: undefined, tail: undefined };
}

/** Each field is named, so that all statements have one shape. */
function statementOf(
  parsed: Omit<Statement, 'origin' | 'line' | 'startsLine' | 'node'>,
  node: StatementNode,
  place: Pick<Statement, 'origin' | 'line' | 'startsLine'>,
): Statement {
  const { name, range, bang, printFlag, source, modifiers } = parsed;
  const { origin, line, startsLine } = place;
  return { name, range, bang, printFlag, source, modifiers, node, origin, line, startsLine };
}

/** The modifiers of a block command apply to its condition alone. */
const standingFor = (statement: Statement, node: StatementNode): Statement => ({ ...statement, modifiers: [], node });

export class ScriptTree implements FollowingLines {
  readonly top = newClause('top', undefined, undefined);
  /** A block was still open at the end. */
  isCutOff = false;
  /** The clause that is being parsed. */
  private current = this.top;
  /** The line that is being parsed; undefined between lines. */
  private reader: Reader | undefined = undefined;
  private nextIndex = 0;

  /** A 'command line' asks `source` for more lines only while a block is open. */
  constructor(
    readonly kind: 'script' | 'function' | 'command line',
    private readonly rules: SyntaxRules,
    readonly lines: SourceLine[],
    public source?: ScriptLines,
    private readonly isNameTaken?: (place: Assignable, bang: boolean) => boolean,
  ) {}

  /** How many blocks are open. */
  get depth(): number {
    let depth = 0;
    for (let clause = this.current; clause.parent; clause = clause.parent) depth++;
    return depth;
  }

  get hasSource(): boolean {
    return this.source !== undefined;
  }

  get isSingle(): boolean {
    return !this.source && this.lines.length === 1;
  }

  /** Parses until the clause has another statement, and says whether it got one. */
  grow(clause: Clause, readsLines = true): boolean {
    const size = clause.body.length;
    while ((readsLines || this.reader) && clause.isOpen && clause.body.length === size) this.parseNext();
    return clause.body.length > size;
  }

  /** Parses to the end of a clause; by default, everything. */
  complete(clause = this.top): Clause {
    while (clause.isOpen) this.parseNext();
    return clause;
  }

  takeLine(purpose: LinePurpose): SourceLine | undefined {
    return this.takeLineAt(this.nextIndex, purpose);
  }

  /** Also for a running command that reads on, as `:append` does. The line is then not parsed. */
  takeLineAt(index: number, purpose: LinePurpose): SourceLine | undefined {
    const fresh = index === this.lines.length ? this.source?.(purpose) : undefined;
    if (fresh) this.lines.push(fresh);
    if (index < this.lines.length) this.nextIndex = Math.max(this.nextIndex, index + 1);
    return this.lines[index];
  }

  refusesFunction(place: Assignable, bang: boolean): boolean {
    return this.current === this.top && this.isNameTaken?.(place, bang) === true;
  }

  private parseNext(): void {
    const startsLine = !this.reader;
    const isDone = this.kind === 'command line' && this.nextIndex > 0 && this.current === this.top;
    const text = startsLine && !isDone ? this.takeLine('command')?.text : undefined;
    const reader = this.reader ?? (text === undefined ? undefined : new Reader(text, 0, this.rules.version));
    if (!reader) return this.end();
    const line = this.nextIndex - 1;
    this.reader = undefined;
    const parsed = parseStatement(reader, this.rules, this);
    this.reader = parsed.next;
    if (parsed.node)
      this.add(statementOf(parsed, parsed.node, { origin: this.lines[line].origin, line, startsLine }), parsed);
  }

  private add(statement: Statement, { isBlock }: StatementParser): void {
    const { node, name } = statement;
    const isJump = node.kind === 'break' || node.kind === 'continue';
    if (isBlock) {
      const error = node.kind === 'invalid' ? node : this.applyBlockCommand(statement);
      if (error) this.complain(statement, error);
    } else if (isJump && !this.enclosing(isLoop)) {
      const error = invalid(name === 'break' ? E.breakWithoutLoop : E.continueWithoutLoop);
      this.current.body.push({ ...statement, node: error });
    } else this.current.body.push(statement);
  }

  /** Gives the error for a command that does not fit the open blocks. */
  private applyBlockCommand(statement: Statement): Invalid | undefined {
    const { kind } = statement.node;
    switch (kind) {
      case 'if':
      case 'while':
      case 'for':
      case 'try': {
        const { body } = this.current;
        this.current = newClause(kind, this.current, statement);
        return void body.push(standingFor(statement, { kind: 'block', first: this.current }));
      }
      case 'elseif':
      case 'else':
        return this.addBranch(kind, statement);
      case 'endif':
        return isIf(this.current) ? void this.close() : invalid(E.endifWithoutIf);
      case 'endwhile':
      case 'endfor':
        return this.endLoop(kind === 'endfor' ? 'for' : 'while', statement);
      case 'catch':
      case 'finally':
        return this.addHandler(kind, statement);
      default:
        return this.endTry();
    }
  }

  private addBranch(kind: 'elseif' | 'else', head: Statement): Invalid | undefined {
    const isElse = kind === 'else';
    if (!isIf(this.current)) return invalid(isElse ? E.elseWithoutIf : E.elseifWithoutIf);
    if (this.current.kind === 'else') return invalid(isElse ? E.multipleElse : E.elseifAfterElse);
    return void this.follow(kind, head);
  }

  private endLoop(kind: 'while' | 'for', end: Statement): Invalid | undefined {
    const loop = this.enclosing(isLoop);
    if (!loop) return invalid(E.loopEndWithoutLoop(kind, kind));
    const error = this.closeUpTo(loop);
    // In a function that goes on after errors, the loop goes on as well.
    if (error) this.complain({ ...end, startsLine: false }, error);
    this.close();
    loop.isCutOff = loop.kind !== kind;
    if (!loop.isCutOff) return undefined;
    return invalid(kind === 'for' ? E.endforWithWhile : E.endwhileWithFor);
  }

  private addHandler(kind: 'catch' | 'finally', head: Statement): Invalid | undefined {
    const clause = this.enclosing(isTry);
    const { node } = head;
    if (!clause && node.kind === 'catch' && typeof node.pattern === 'object') return node.pattern;
    if (!clause) return invalid(kind === 'catch' ? E.catchWithoutTry : E.finallyWithoutTry);
    if (clause.kind === 'finally') return invalid(kind === 'catch' ? E.catchAfterFinally : E.multipleFinally);
    const error = this.closeUpTo(clause);
    this.follow(kind, head);
    return error;
  }

  private endTry(): Invalid | undefined {
    const clause = this.enclosing(isTry);
    if (!clause) return invalid(E.endtryWithoutTry);
    const error = this.closeUpTo(clause);
    this.close();
    return error;
  }

  /** The error of a block command comes even if the branch that it lies in is not taken. */
  private complain(statement: Statement, error: Invalid): void {
    const { kind, body, parent } = this.current;
    if (kind === 'try' || !parent) return void body.push(standingFor(statement, error));
    body.push(standingFor(statement, { kind: 'misplaced', error }));
    parent.body.push(standingFor(statement, { kind: 'afterMisplaced', error }));
  }

  private enclosing(fits: (clause: Clause) => boolean): Clause | undefined {
    let clause: Clause | undefined = this.current;
    while (clause && !fits(clause)) clause = clause.parent;
    return clause;
  }

  private follow(kind: ClauseKind, head: Statement): void {
    const last = this.current;
    this.close();
    this.current = last.next = newClause(kind, this.current, head);
  }

  private close(): void {
    this.current.isOpen = false;
    this.current.tail = this.lines[this.nextIndex - 1];
    this.current = this.current.parent ?? this.top;
  }

  /** Ends the blocks that were left open inside `clause`, and gives the error for that. */
  private closeUpTo(clause: Clause): Invalid | undefined {
    const error = this.current === clause ? undefined : missingEnd(this.current);
    for (; this.current !== clause; this.close()) this.current.isCutOff = true;
    return error;
  }

  private end(): void {
    const error = this.closeUpTo(this.top);
    this.isCutOff = error !== undefined;
    this.close();
    if (!error || this.kind === 'command line') return;
    const last = this.lines.at(-1)?.origin;
    const name = this.kind === 'function' ? 'endfunction' : '';
    const place = { origin: last && { ...last, line: last.line + 1 }, line: Infinity, startsLine: true };
    this.top.body.push(statementOf({ name, range: undefined, bang: false, source: '', modifiers: [] }, error, place));
  }
}
