// Lines of Ex commands as a tree of statements. Each line is parsed once, and only when it is first reached:
// what a line means can depend on the lines before it having run.
import { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import type { Action, Test } from './flow.ts';
import type { Scope } from './script/interpreter.ts';
import { parseStatement } from './statement.ts';
import type { ScriptLocation } from '../editor/scripts.ts';

export interface Statement {
  readonly run: Action;
  /** The command's full name, for the text of an exception. */
  readonly name: string;
  /** The line from the command on. */
  readonly source: Bytes;
  /** Undefined for a line that is not in a script. */
  readonly origin: ScriptLocation | undefined;
  /** The index of its line in the program. */
  readonly line: number;
  readonly startsLine: boolean;
}

export interface SourceLine {
  readonly text: Bytes;
  readonly origin?: ScriptLocation;
}

/** What a line is wanted for: 'body' is that of a function, and 'raw' is not joined with continuation lines. */
export type Purpose = 'command' | 'body' | 'text' | 'raw';
export type ScriptLines = (purpose: Purpose) => SourceLine | undefined;

export type Keyword = 'top' | 'if' | 'elseif' | 'else' | 'while' | 'for' | 'try' | 'catch' | 'finally';

/** The statements from one block command to the next of the same block. */
export class Clause {
  readonly body: Statement[] = [];
  /** Not all of it has been parsed. */
  isOpen = true;
  /** The program ended before the block did. */
  isCutOff = false;
  next: Clause | undefined = undefined;
  /** The line of the block command that ends it. */
  tail: SourceLine | undefined = undefined;

  constructor(
    readonly keyword: Keyword,
    readonly parent: Clause | undefined,
    readonly test: Test | undefined,
    /** The line of its block command. */
    readonly head: SourceLine,
  ) {}
}

export function missingEnd(keyword: Keyword): Bytes {
  if (keyword === 'while' || keyword === 'for') return `E170: Missing :end${keyword}`;
  return keyword === 'if' || keyword.startsWith('else') ? 'E171: Missing :endif' : 'E600: Missing :endtry';
}

/** A block command that opens no block is a misplaced one. If its branch is not taken, its error follows the block. */
function placeMisfit(statement: Statement, clause: Clause, parent: Clause): void {
  let wasReached = false;
  const inBranch: Action = (frame) => {
    wasReached = true;
    return statement.run(frame);
  };
  const afterBlock: Action = (frame) => (wasReached ? void (wasReached = false) : statement.run(frame));
  clause.body.push({ ...statement, run: inBranch });
  parent.body.push({ ...statement, run: afterBlock });
}

export class Program {
  readonly top = new Clause('top', undefined, undefined, { text: '' });
  /** The clause that is being parsed. */
  current = this.top;
  /** The lines before this index were used up by the statement that just ran, as by `:append`; 0 when none were. */
  linesTaken = 0;
  /** A block was still open at the end. */
  isCutOff = false;
  /** The line that is being parsed; undefined between lines. */
  private reader: Reader | undefined = undefined;
  private nextIndex = 0;

  /** A 'command line' asks `source` for more lines only while a block is open. */
  constructor(
    readonly scope: Scope,
    readonly kind: 'script' | 'command line',
    readonly lines: SourceLine[],
    public source: ScriptLines | undefined,
  ) {}

  /** How many blocks are open. */
  get depth(): number {
    let depth = 0;
    for (let clause = this.current; clause.parent; clause = clause.parent) depth++;
    return depth;
  }

  /** The index of the line that is being parsed. */
  get lineIndex(): number {
    return this.nextIndex - 1;
  }

  /** Parses until the clause has another statement, and says whether it got one. */
  grow(clause: Clause): boolean {
    const size = clause.body.length;
    while (clause.isOpen && clause.body.length === size) this.parseNext();
    return clause.body.length > size;
  }

  /** Like `grow`, but it reads no further line. */
  growWithinLine(clause: Clause): boolean {
    const size = clause.body.length;
    while (this.reader && clause.isOpen && clause.body.length === size) this.parseNext();
    return clause.body.length > size;
  }

  /** The next clause of the same block. */
  after(clause: Clause): Clause | undefined {
    while (clause.isOpen) this.parseNext();
    return clause.next;
  }

  open(keyword: Keyword, test?: Test): Clause {
    return (this.current = new Clause(keyword, this.current, test, this.lines[this.lineIndex]));
  }

  follow(keyword: Keyword, test?: Test): void {
    const last = this.current;
    this.close();
    last.next = this.open(keyword, test);
  }

  close(): void {
    this.current.isOpen = false;
    this.current.tail = this.lines[this.lineIndex];
    this.current = this.current.parent ?? this.top;
  }

  /** While parsing a block command: ends the open clause with the complaint of that command. */
  add(run: Action, name: string): void {
    const { text: source, origin } = this.lines[this.lineIndex];
    const statement = { run, name, source, origin, line: this.lineIndex, startsLine: false };
    placeMisfit(statement, this.current, this.current.parent ?? this.top);
  }

  /** While parsing: the next line, which is then no command, as in a here document. */
  takeLine(purpose: Purpose): SourceLine | undefined {
    const line = this.lineAt(this.nextIndex, purpose);
    if (line) this.nextIndex++;
    return line;
  }

  /** While running the statement in line `after`: the next line that it has not taken yet. */
  takeLineAfter(after: number, purpose: Purpose): SourceLine | undefined {
    const index = Math.max(this.linesTaken, after + 1);
    const line = this.lineAt(index, purpose);
    if (!line) return undefined;
    this.linesTaken = index + 1;
    this.nextIndex = Math.max(this.nextIndex, index + 1);
    return line;
  }

  /** While parsing: `text` takes the place of the rest of the line. */
  continueWith(text: Bytes): void {
    this.reader = this.readerOf(text);
  }

  private lineAt(index: number, purpose: Purpose): SourceLine | undefined {
    const line = index === this.lines.length ? this.source?.(purpose) : undefined;
    if (line) this.lines.push(line);
    return this.lines[index];
  }

  private readerOf(text: Bytes): Reader {
    return new Reader(text, 0, this.scope.interpreter.version);
  }

  private parseNext(): void {
    const startsLine = !this.reader;
    const isDone = this.kind === 'command line' && this.nextIndex > 0 && this.current === this.top;
    const text = startsLine && !isDone ? this.takeLine('command')?.text : undefined;
    const reader = this.reader ?? (text === undefined ? undefined : this.readerOf(text));
    if (!reader) return this.end();
    const { current: clause, lineIndex: line } = this;
    const { origin } = this.lines[line];
    const source = reader.rest;
    this.reader = undefined;
    const { run, name, isBlock, isLast } = parseStatement(this, reader);
    if (!isLast) this.reader ??= reader;
    if (run) this.place({ run, name, source, origin, line, startsLine }, clause, isBlock);
  }

  /** `before` is the clause that was open before the statement was parsed. */
  private place(statement: Statement, before: Clause, isBlock: boolean): void {
    const { current } = this;
    if (current.parent === before) before.body.push(statement);
    else if (!isBlock || current.keyword === 'try' || !current.parent) current.body.push(statement);
    else placeMisfit(statement, current, current.parent);
  }

  private end(): void {
    const { keyword } = this.current;
    this.isCutOff = this.current !== this.top;
    if (this.isCutOff && this.kind === 'script') {
      const last = this.lines.at(-1)?.origin;
      const origin = last && { ...last, line: last.line + 1 };
      this.top.body.push({
        run: () => fail(missingEnd(keyword)),
        name: this.scope.isLocal ? 'endfunction' : '',
        source: '',
        origin,
        line: Infinity,
        startsLine: true,
      });
    }
    for (; this.top.isOpen; this.close()) this.current.isCutOff = true;
  }
}
