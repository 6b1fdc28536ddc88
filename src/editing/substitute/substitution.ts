// The loop of `:substitute`. It is one scan down the old text, which hands each match to a transaction. All of Vim's
// ways come down to where the scan goes on after a match:
// - In the next line, without the flag `g` or when nothing of the line is left.
// - Where the match ended, with `g`, or when that is in a later line of the range.
// - One char further, when the match is empty and touches the one before it; such a match does not count.
import { type Bytes } from '../../base/bytes.ts';
import { clusterLength, clusterStart } from '../../base/utf8.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { type Transaction } from '../../editor/transaction.ts';
import type { Window } from '../../editor/window.ts';
import { MatchCursor } from '../../pattern/match-cursor.ts';
import type { Groups, Pattern } from '../../pattern/pattern.ts';
import { lineEndAt, Subject } from '../../pattern/subject.ts';
import { someNode } from '../../pattern/tree.ts';
import type { LineSet } from '../../text/line-set.ts';
import type { ByteColumn, Line, Position } from '../../text/position.ts';
import type { Replacer } from './replacer.ts';
import { endOfText } from '../../text/edit-list.ts';

/** 'last' replaces this match and stops. */
export type Answer = 'yes' | 'no' | 'all' | 'last' | 'quit';

export interface SubstitutionPlan {
  readonly pattern: Pattern;
  readonly replacer: Replacer;
  /** The replacement is an expression, which may look at the cursor and the text. */
  readonly isComputed: boolean;
  /** Every match in a line, and not only the first. */
  readonly all: boolean;
  readonly countsOnly: boolean;
  readonly ask: ((start: Position, end: Position) => Answer) | undefined;
}

/** How much of a joined line `^`, `\<` and a look behind see of what comes before the join. */
const SEEN_BYTES = 1024;
const MANY_LINES = 1 << 10;

export class Substitution {
  count = 0;
  lineCount = 0;
  hasMatched = false;
  /** Undefined once the answer was "all". */
  ask: SubstitutionPlan['ask'];
  /** How many runs of lines had a substitution, and the last of them, as it is now. */
  changedRuns = 0;
  readonly changed = { first: 0, last: 0, firstChange: 0 };

  /** The pattern can tell where lines are, or what became of the line above, so it is tried on the changed text. */
  private readonly seesChanges: boolean;
  private readonly seesJoins: boolean;
  private readonly holds: boolean;
  private readonly isPlain: boolean;
  private isOver = false;
  /** The answer "last" ends the range at its line. */
  private askedLast: Line | undefined = undefined;
  private run = 0;
  private runEnd: Line;
  private changedRun = -1;
  private readonly errorCount: number;

  /** The text being scanned, the old number of a line in it, and the offsets of that line's start and end. */
  private chunk = new Subject('');
  private line: Line;
  private lineStart = 0;
  private lineEnd = 0;
  /** Whether a match was taken in the line, or in those that were joined to it. */
  private isLineCounted = false;
  /** After a join: the column at which the scan goes on, in a text of its own. */
  private joinedAt: ByteColumn | undefined = undefined;
  /** For `seesJoins`: the end of the new line so far, and the offset up to which it holds the old text. */
  private head: Bytes = '';
  private headEnd = 0;
  /** An expression sees a line as it was until the line is done, so its edits wait here. */
  private held: Parameters<Transaction['replaceAt']>[] = [];
  private heldBreaks = 0;
  /** How far those edits have moved the rest of the line, and how much of that it can see since a join. */
  private growth = 0;
  private joinedGrowth = 0;
  /** The old number of the line in which the last match that was taken ends. */
  private lastTaken: Line = 0;

  constructor(
    private readonly window: Window,
    private readonly edit: Transaction,
    private readonly lines: LineSet,
    private readonly plan: SubstitutionPlan,
  ) {
    const { isMultiline, usesPlaces, looksBack, tree } = plan.pattern;
    this.seesChanges =
      usesPlaces || (isMultiline && someNode(tree.root, (node) => node.kind === 'look' && node.behind));
    this.seesJoins = isMultiline && looksBack;
    this.holds = plan.isComputed && (plan.all || isMultiline);
    this.isPlain = !(plan.isComputed || plan.ask || isMultiline || usesPlaces);
    this.ask = plan.ask;
    this.line = lines.first(0);
    this.runEnd = lines.last(0);
    this.errorCount = window.editor.errors.count;
  }

  /** Leaves the cursor in the line of the last substitution, or in the last of several runs. */
  perform(): void {
    const { window, lines, edit } = this;
    const { cursor } = window;
    const lastRun = lines.first(lines.length - 1);
    try {
      // Chunks grow while nothing makes the scan start again, so that a new start is cheap.
      for (let size = 1; !this.isOver;)
        size = this.scan((this.chunk = this.nextChunk(size))) ? Math.min(4 * size, 1 << 30) : 1;
    } finally {
      this.release();
      if (this.plan.countsOnly) window.cursor = cursor;
      else if (this.count > 0 && !this.ask) window.cursor = { line: this.lastTaken + edit.added, col: 0 };
      if (this.run === lines.length && lines.length > 1 && (lastRun > this.lastTaken || this.plan.countsOnly))
        window.cursor = { line: lastRun + edit.added, col: 0 };
      if (this.count > 0) this.changed.last = (this.askedLast ?? lines.last(this.changedRun)) + edit.added;
    }
  }

  private nextChunk(size: number): Subject {
    const { edit, line, lines, joinedAt, window } = this;
    if (size > MANY_LINES) window.editor.poll();
    else window.editor.checkInterrupt();
    const piece = edit.pieceFrom(
      line,
      joinedAt === undefined ? Math.min(size, lines.last(lines.length - 1) - line + 1) : 1,
    );
    const isNewHead = joinedAt !== undefined && this.seesJoins;
    const text = isNewHead ? this.head + piece.text.slice(joinedAt) : piece.text;
    this.lineStart = isNewHead ? this.head.length - joinedAt : 0;
    this.lineEnd = lineEndAt(text, 0);
    this.headEnd = this.lineStart + (joinedAt ?? 0);
    if (!this.seesChanges) return new Subject(text, edit, line, piece.lineCount);
    return new Subject(text, window.buffer.text, line + edit.added, piece.lineCount);
  }

  /** Goes through a chunk, and leaves `line` where the next one starts. False when it stops early. */
  private scan(chunk: Subject): boolean {
    const { pattern, replacer, isComputed, countsOnly, all } = this.plan;
    const needsGroups = isComputed || (!countsOnly && replacer.constant === undefined);
    const matches = new MatchCursor(pattern, chunk, needsGroups ? 'groups' : 'extent');
    const chunkEnd = this.line + chunk.lineCount;
    let from = this.headEnd;
    let lastEnd = this.joinedAt === undefined ? -1 : from;
    let isOutdated = false;
    this.joinedAt = undefined;
    while (matches.next(from) && !(isOutdated && matches.origin > this.lineEnd)) {
      let staysInLine = matches.origin <= this.lineEnd || this.enterLine(matches.origin);
      if (this.isOver) return true;
      if (staysInLine && matches.end === lastEnd && from === lastEnd) {
        staysInLine = all && from < this.lineEnd;
        from += clusterLength(chunk.text, from);
      } else if (staysInLine) {
        const { line } = this;
        staysInLine = this.take(matches) && (all || this.line > line);
        if (this.isOver) return true;
        isOutdated = this.seesChanges;
        from = lastEnd = matches.end;
        if (this.line > line && (this.line >= chunkEnd || this.seesJoins))
          return staysInLine ? this.goOnInLine(from) : this.goOnAt(this.line + 1, false);
      }
      if (staysInLine && (from < this.lineEnd || pattern.isMultiline)) continue;
      from = this.lineEnd + 1;
      lastEnd = -1;
    }
    return this.goOnAt(isOutdated ? this.line + 1 : chunkEnd, !isOutdated);
  }

  /** Goes to the line of an offset, and says whether that is one of the set. */
  private enterLine(offset: number): boolean {
    this.endLine();
    while (offset > this.lineEnd) this.stepLine();
    this.headEnd = this.lineStart;
    return this.enterRun(this.line) && this.line > this.runEnd - this.lines.size;
  }

  private stepLine(): void {
    const { text } = this.chunk;
    const start = (this.lineStart = this.lineEnd + 1);
    this.line++;
    this.lineEnd = start <= text.length ? lineEndAt(text, start) : start + this.edit.line(this.line).length;
  }

  private endLine(): void {
    if (this.held.length > 0) this.release();
    this.isLineCounted = false;
    this.head = '';
    this.growth = this.joinedGrowth = 0;
  }

  /** Finds the first run that reaches a line. Under `:global` an error is the end. */
  private enterRun(line: Line): boolean {
    if (line <= this.runEnd) return true;
    const { lines } = this;
    if (this.window.editor.errors.count === this.errorCount)
      while (this.runEnd < line && ++this.run < lines.length) this.runEnd = lines.last(this.run);
    return !(this.isOver = line > this.runEnd);
  }

  private goOnAt(line: Line, isWhole: boolean): boolean {
    this.endLine();
    if (this.enterRun(line)) this.line = Math.max(line, this.lines.first(this.run));
    return isWhole;
  }

  private goOnInLine(offset: number): false {
    if (this.seesJoins) this.extendHead(offset, offset, '');
    this.joinedAt = offset - this.lineStart;
    return false;
  }

  /** Deals with a match, and says whether `line` is then the one where it ends, and within the range. */
  private take({ start, end, groups }: MatchCursor): boolean {
    this.window.editor.checkInterrupt();
    // Most matches lie within a line that has had one, and nobody asks about them or watches.
    if (this.isPlain && this.lastTaken === this.line && end <= this.lineEnd) {
      const {
        line,
        lineStart,
        plan: { replacer },
      } = this;
      this.count++;
      this.edit.replaceAt(line, start - lineStart, line, end - lineStart, replacer.constant ?? replacer.expand(groups));
      return true;
    }
    if (!this.hasMatched) this.noteFirstMatch();
    const startsLater = start > this.lineEnd;
    if (startsLater) this.goToStart(start);
    const col = start - this.lineStart;
    if (!this.isOver && (!this.ask || this.isAgreed(this.ask, col, end))) this.substitute(col, end, groups);
    if (startsLater && !this.plan.all) this.isLineCounted = false;
    if (end > this.lineEnd) return false;
    if (this.line <= this.runEnd) return true;
    return startsLater && this.enterLine(end);
  }

  private noteFirstMatch(): void {
    this.hasMatched = true;
    pushJump(this.window);
  }

  /** With `\zs` a match can start in a later line, and even below the last. */
  private goToStart(start: number): void {
    this.release();
    while (start > this.lineEnd) this.stepLine();
    this.head = '';
    this.headEnd = this.lineStart;
    this.growth = this.joinedGrowth = 0;
    this.isOver = this.line > this.edit.lineCount;
  }

  private substitute(col: ByteColumn, end: number, groups: Groups): void {
    const { plan, edit, line } = this;
    if (plan.isComputed)
      this.window.cursor = { line: line + edit.added + this.heldBreaks, col: col + this.joinedGrowth };
    this.count++;
    if (!this.isLineCounted) this.countLine();
    if (plan.countsOnly && !plan.isComputed) return;
    const text = plan.replacer.constant ?? plan.replacer.expand(groups);
    if (plan.countsOnly) return;
    if (this.seesJoins) this.extendHead(this.lineStart + col, end, text);
    while (end > this.lineEnd && this.line < edit.lineCount) this.stepLine();
    this.replace(line, col, Math.min(end, this.lineEnd) - this.lineStart, text);
  }

  private isAgreed(ask: NonNullable<Substitution['ask']>, col: ByteColumn, end: number): boolean {
    const { edit } = this;
    let [endLine, endCol] = [this.line, end - this.lineStart];
    for (let length = this.lineEnd - this.lineStart; endCol > length; length = edit.line(++endLine).length)
      endCol -= length + 1;
    const answer = ask(edit.placeOf({ line: this.line, col }), edit.placeOf({ line: endLine, col: endCol }));
    if (answer === 'all') this.ask = undefined;
    if (answer === 'last') this.askedLast = this.line;
    this.isOver = answer === 'last' || answer === 'quit';
    return answer !== 'no' && answer !== 'quit';
  }

  private countLine(): void {
    const { run, changed, edit } = this;
    this.isLineCounted = true;
    this.lineCount++;
    if (run === this.changedRun) return;
    this.changedRun = run;
    this.changedRuns++;
    changed.first = this.lines.first(run) + edit.added;
    changed.firstChange = this.line + edit.added;
  }

  private extendHead(start: number, end: number, text: Bytes): void {
    const grown = this.head + this.chunk.slice(this.headEnd, start) + text;
    const cut = this.seesChanges || grown.length <= SEEN_BYTES ? 0 : clusterStart(grown, grown.length - SEEN_BYTES);
    this.head = grown.slice(Math.max(cut, grown.lastIndexOf('\n') + 1));
    this.headEnd = end;
  }

  /** The match ends in the present line. */
  private replace(line: Line, col: ByteColumn, endCol: ByteColumn, text: Bytes): void {
    const { window, edit } = this;
    if (this.lastTaken === 0) this.open(line);
    this.lastTaken = this.line;
    if (this.holds && !this.ask) this.hold(line, col, endCol, text);
    else edit.replaceAt(line, col, this.line, endCol, text);
    if (this.ask || this.seesChanges) window.cursor = { line: this.line + edit.added + this.heldBreaks, col: 0 };
  }

  /** Undo comes back to where the cursor is at the first edit. */
  private open(line: Line): void {
    this.window.cursor = { line, col: 0 };
    this.edit.open();
  }

  private hold(line: Line, col: ByteColumn, endCol: ByteColumn, text: Bytes): void {
    const newEnd = endOfText({ line: 0, col: col + this.growth }, text);
    this.held.push([line, col, this.line, endCol, text]);
    this.heldBreaks += newEnd.line;
    this.growth = newEnd.col - endCol;
    if (this.line === line) return;
    this.joinedGrowth = this.growth;
    this.release();
  }

  private release(): void {
    const { held } = this;
    this.held = [];
    this.heldBreaks = 0;
    for (const [line, col, endLine, endCol, text] of held) this.edit.replaceAt(line, col, endLine, endCol, text);
  }
}
