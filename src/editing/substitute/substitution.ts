// The loop of `:substitute`. It is one scan down the old text, which hands each match to a transaction. All of Vim's
// ways come down to where the scan goes on after a match:
// - In the next line, without the flag `g` or when nothing of the line is left.
// - Where the match ended, with `g`, or when the match joined lines and ended within the range.
// - One char further, when the match is empty and touches the one before it; such a match does not count.
import { type Bytes } from '../../base/bytes.ts';
import { clusterLength, clusterStart } from '../../base/utf8.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { type Transaction } from '../../editor/transaction.ts';
import type { Window } from '../../editor/window.ts';
import { MatchCursor } from '../../pattern/match-cursor.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { lineEndAt, Subject } from '../../pattern/subject.ts';
import { someNode } from '../../pattern/tree.ts';
import type { LineSet } from '../../text/line-set.ts';
import { countBreaks } from '../../text/piece.ts';
import type { ByteColumn, Line, Position } from '../../text/position.ts';
import type { Replacer } from './replacer.ts';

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
  private isOver = false;
  private run = 0;
  private changedRun = -1;
  private readonly errorCount: number;

  /** The text being scanned, the old number of a line in it, and the offsets of that line's start and end. */
  private text: Bytes = '';
  private chunk: Subject | undefined = undefined;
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
  /** The old number of the line in which the last match that was taken ends. */
  private lastTaken: Line = 0;

  constructor(
    private readonly window: Window,
    private readonly edit: Transaction,
    private readonly lines: LineSet,
    private readonly plan: SubstitutionPlan,
  ) {
    const { isMultiline, usesPlaces, looksBack, tree } = plan.pattern;
    this.seesChanges = usesPlaces || (isMultiline && someNode(tree.root, (node) => node.kind === 'look' && node.behind));
    this.seesJoins = isMultiline && looksBack;
    this.ask = plan.ask;
    this.line = lines.first(0);
    this.errorCount = window.editor.errors.count;
  }

  /** Leaves the cursor in the line of the last substitution, or in the last of several runs. */
  perform(): void {
    const { window, lines, edit } = this;
    const { cursor } = window;
    const lastRun = lines.first(lines.length - 1);
    try {
      // Chunks grow while nothing makes the scan start again, so that a new start is cheap.
      for (let size = 1; !this.isOver; ) size = this.scan(this.nextChunk(size)) ? Math.min(4 * size, 1 << 30) : 1;
    } finally {
      this.release();
      if (this.plan.countsOnly) window.cursor = cursor;
      else if (this.count > 0 && !this.ask) window.cursor = { line: this.lastTaken + edit.added, col: 0 };
      if (this.run === lines.length && lines.length > 1 && (lastRun > this.lastTaken || this.plan.countsOnly))
        window.cursor = { line: lastRun + edit.added, col: 0 };
      if (this.count > 0) this.changed.last = lines.last(this.changedRun) + edit.added;
    }
  }

  private nextChunk(size: number): Subject {
    const { edit, line, lines, joinedAt, window } = this;
    if (size > MANY_LINES) window.editor.poll();
    else window.editor.checkInterrupt();
    const piece = edit.pieceFrom(line, joinedAt === undefined ? Math.min(size, lines.last(lines.length - 1) - line + 1) : 1);
    const isNewHead = joinedAt !== undefined && this.seesJoins;
    this.text = isNewHead ? this.head + piece.text.slice(joinedAt) : piece.text;
    this.lineStart = isNewHead ? this.head.length - joinedAt : 0;
    this.lineEnd = lineEndAt(this.text, 0);
    this.headEnd = this.lineStart + (joinedAt ?? 0);
    if (!this.seesChanges) return new Subject(this.text, edit, line, piece.lineCount);
    return new Subject(this.text, window.buffer.text, line + edit.added, piece.lineCount);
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
    this.chunk = chunk;
    this.joinedAt = undefined;
    while (matches.next(from)) {
      if (matches.origin > this.lineEnd) {
        if (isOutdated) break;
        this.endLine();
        while (matches.origin > this.lineEnd) this.stepLine();
        this.headEnd = this.lineStart;
        if (this.line > this.lines.last(this.run) && !this.enterRun(this.line)) return true;
      }
      let staysInLine = false;
      if (this.line < this.lines.first(this.run)) staysInLine = false;
      else if (matches.end === lastEnd && from === lastEnd) {
        staysInLine = all && from < this.lineEnd;
        from += clusterLength(this.text, from);
      } else {
        const { line } = this;
        const hasJoined = this.take(matches);
        if (this.isOver) return true;
        isOutdated = this.seesChanges;
        from = lastEnd = matches.end;
        const isInRun = this.line <= this.lines.last(this.run) && from <= this.lineEnd;
        staysInLine = isInRun && (all || hasJoined);
        const needsNewText = this.line >= chunkEnd || (this.line > line && this.seesJoins);
        if (staysInLine && needsNewText) return this.goOnInLine(from);
        if (needsNewText) return this.goOnAt(this.line + 1, false);
      }
      if (!staysInLine || (from >= this.lineEnd && !pattern.isMultiline)) [from, lastEnd] = [this.lineEnd + 1, -1];
    }
    return this.goOnAt(isOutdated ? this.line + 1 : chunkEnd, !isOutdated);
  }

  private stepLine(): void {
    const start = (this.lineStart = this.lineEnd + 1);
    this.line++;
    this.lineEnd = start <= this.text.length ? lineEndAt(this.text, start) : start + this.edit.line(this.line).length;
  }

  private endLine(): void {
    if (this.held.length > 0) this.release();
    this.isLineCounted = false;
    this.head = '';
  }

  /** Finds the first run that reaches a line. Under `:global` an error is the end. */
  private enterRun(line: Line): boolean {
    const { lines } = this;
    if (line > lines.last(this.run) && this.window.editor.errors.count !== this.errorCount) this.isOver = true;
    else while (this.run < lines.length && lines.last(this.run) < line) this.run++;
    return !(this.isOver ||= this.run === lines.length);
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

  /** Deals with a match, and says whether that joined lines. `line` moves to its end if so, and else to its start. */
  private take({ start, end, groups }: MatchCursor): boolean {
    const { window, plan, edit } = this;
    window.editor.checkInterrupt();
    if (start > this.lineEnd && !this.goToStart(start)) return false;
    const { line } = this;
    const col = start - this.lineStart;
    if (!this.hasMatched) pushJump(window);
    this.hasMatched = true;
    if (this.ask && !this.isAgreed(this.ask, col, end)) return false;
    if (plan.isComputed) window.cursor = { line: line + edit.added + this.heldBreaks, col };
    this.countMatch();
    if (plan.countsOnly && !plan.isComputed) return false;
    const text = plan.replacer.expand(groups);
    if (plan.countsOnly) return false;
    if (this.seesJoins) this.extendHead(start, end, text);
    while (end > this.lineEnd && this.line < edit.lineCount) this.stepLine();
    this.replace(line, col, Math.min(end, this.lineEnd) - this.lineStart, text);
    return this.line > line;
  }

  /** With `\zs` a match can start in a later line, and even below the last. */
  private goToStart(start: number): boolean {
    this.release();
    while (start > this.lineEnd) this.stepLine();
    this.head = '';
    this.headEnd = this.lineStart;
    return !(this.isOver = this.line > this.edit.lineCount);
  }

  private isAgreed(ask: NonNullable<Substitution['ask']>, col: ByteColumn, end: number): boolean {
    const { edit } = this;
    let [endLine, endCol] = [this.line, end - this.lineStart];
    for (let length = this.lineEnd - this.lineStart; endCol > length; length = edit.line(++endLine).length)
      endCol -= length + 1;
    const answer = ask(edit.placeOf({ line: this.line, col }), edit.placeOf({ line: endLine, col: endCol }));
    if (answer === 'all') this.ask = undefined;
    this.isOver = answer === 'last' || answer === 'quit';
    return answer !== 'no' && answer !== 'quit';
  }

  private countMatch(): void {
    const { run, changed, edit } = this;
    this.count++;
    if (this.isLineCounted) return;
    this.isLineCounted = true;
    this.lineCount++;
    if (run === this.changedRun) return;
    this.changedRun = run;
    this.changedRuns++;
    changed.first = this.lines.first(run) + edit.added;
    changed.firstChange = this.line + edit.added;
  }

  private extendHead(start: number, end: number, text: Bytes): void {
    const grown = this.head + (this.chunk?.slice(this.headEnd, start) ?? '') + text;
    const cut = this.seesChanges || grown.length <= SEEN_BYTES ? 0 : clusterStart(grown, grown.length - SEEN_BYTES);
    this.head = grown.slice(Math.max(cut, grown.lastIndexOf('\n') + 1));
    this.headEnd = end;
  }

  /** The match ends in the present line. */
  private replace(line: Line, col: ByteColumn, endCol: ByteColumn, text: Bytes): void {
    const { window, edit, plan } = this;
    // Undo comes back to where the cursor is at the first edit.
    if (this.lastTaken === 0) {
      window.cursor = { line, col: 0 };
      edit.open();
    }
    this.lastTaken = this.line;
    if (plan.isComputed && !this.ask) {
      this.held.push([line, col, this.line, endCol, text]);
      this.heldBreaks += countBreaks(text);
      if (this.line > line) this.release();
    } else edit.replaceAt(line, col, this.line, endCol, text);
    if (this.ask || this.seesChanges) window.cursor = { line: this.line + edit.added + this.heldBreaks, col: 0 };
  }

  private release(): void {
    const { held } = this;
    this.held = [];
    this.heldBreaks = 0;
    for (const [line, col, endLine, endCol, text] of held) this.edit.replaceAt(line, col, endLine, endCol, text);
  }
}
