// `:substitute` one line at a time. It can do everything; bulk.ts does the common cases faster.
import type { TextBuffer } from '../../editor/buffer.ts';
import { applyEdit, deleteLines } from '../../editor/edit.ts';
import { noteChange, pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import type { Match } from '../../pattern/pattern.ts';
import { nearestMatchingLine } from '../../pattern/scan.ts';
import { Subject } from '../../pattern/subject.ts';
import { type Bytes, MAX_STRING_BYTES } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { Lines } from '../../text/lines.ts';
import { countBreaks, Piece } from '../../text/piece.ts';
import type { Position } from '../../text/position.ts';
import { clusterLength, lastCluster } from '../../base/utf8.ts';
import { SPLIT_FROM_ABOVE } from '../marked-lines.ts';
import { Replacements, type Substitution } from './job.ts';

/** A line that joins have made longer than this is written only once, or joining many would take quadratic time. */
const LONG_HEAD = 1000;
const HEAD_END = 32;

export function substituteByLine(window: Window, job: Substitution, first: number): void {
  const { buffer, editor } = window;
  const goesOn = (): boolean => (editor.poll(), true);
  for (let line = first; line <= Math.min(job.last, buffer.lineCount) && !job.hasQuit; line++) {
    line = nearestMatchingLine(job.pattern, buffer.text, line, Math.min(job.last, buffer.lineCount), goesOn);
    if (line === 0) return;
    if (!job.hasMatched) pushJump(window);
    job.hasMatched = true;
    const { count } = job;
    line = new LineWork(window, job, line).run();
    if (job.count > count) job.lineCount++;
  }
}

/** The matches of one line, and of the lines that they join to it. */
class LineWork {
  private readonly buffer: TextBuffer;
  private readonly replacements: Replacements | undefined;
  /** Matching goes on in the line as it was, until a match has crossed a line break. */
  private subject: Subject;
  /** What takes the place of the subject's text before `copied`. */
  private head: Bytes = '';
  /** Its last bytes, as reading them from a long `head` would copy it. */
  private headEnd: Bytes = '';
  private copied = 0;
  /** The lines that matches have joined to this one, and that are still in the buffer. */
  private swallowed = 0;
  private breaksInHead = 0;
  private isChanged = false;
  /** Where the next search starts, and where the last match ended. */
  private from = 0;
  private lastEnd = -1;
  private isDone = false;

  constructor(
    private readonly window: Window,
    private readonly job: Substitution,
    private line: number,
  ) {
    this.buffer = window.buffer;
    this.replacements = this.buffer.state.peek(Replacements);
    this.subject = Subject.ofLine(this.buffer, line);
  }

  /** Gives the last line that needs no more work. */
  run(): number {
    const { job, buffer } = this;
    for (let match; (match = job.pattern.find(this.subject, this.from));) {
      buffer.editor.checkInterrupt();
      const [start, end] = [this.subject.positionOf(match.start), this.subject.positionOf(match.end)];
      const linesDown = start.line - this.subject.firstLine;
      if (linesDown > 0 && !this.moveDown(linesDown)) break;
      const hasJoined = this.handle(match, start.col, { line: end.line - start.line, col: end.col });
      const isAtEnd = this.from >= this.subject.text.length && !job.pattern.isMultiline;
      if (this.isDone || job.hasQuit || isAtEnd || this.line > job.last || !(job.all || hasJoined)) {
        this.write();
        return this.line - linesDown;
      }
    }
    this.write();
    return this.line;
  }

  /** After `\n\zs` the match starts in a later line. False when that is past the end. */
  private moveDown(lines: number): boolean {
    this.write();
    this.line += lines;
    this.lastEnd = -1;
    this.restart(this.buffer.line(this.line), 0);
    return this.line <= this.buffer.lineCount;
  }

  private restart(text: Bytes, copied: number): void {
    this.subject = new Subject(text, this.buffer, this.line);
    this.head = text.slice(0, copied);
    this.copied = copied;
  }

  /** `end.line` counts from the line of the match. Says whether a line of the range was joined to this one. */
  private handle(match: Match, start: number, end: Position): boolean {
    const { job, window } = this;
    window.cursor = { line: this.line + this.breaksInHead, col: window.cursor.col };
    // An empty match where the last one ended does not count.
    if (this.from === this.lastEnd && end.line === 0 && end.col === this.from) {
      this.isDone = this.from >= this.subject.text.length;
      this.from += clusterLength(this.subject.text, this.from);
      return false;
    }
    this.from = this.lastEnd = end.col;
    const isWanted = !job.ask || this.confirm(job.ask, start, end);
    if ((!isWanted || job.countsOnly) && end.line > 0) this.isDone = true;
    if (!isWanted) return false;
    window.cursor = { line: this.line + this.breaksInHead, col: start };
    const replacement = job.countsOnly ? this.expandReadOnly(match) : job.replacer.expand(match.groups);
    job.count++;
    if (job.countsOnly) return false;
    window.cursor = { line: window.cursor.line, col: 0 };
    this.append(start, replacement, end.col);
    return end.line > 0 && this.join(end);
  }

  /** With the flag `n` an expression still runs, but for it the buffer is not modifiable. */
  private expandReadOnly({ groups }: Match): Bytes {
    const { options } = this.buffer;
    const { modifiable } = options;
    options.modifiable = false;
    try {
      return this.job.replacer.expand(groups);
    } finally {
      options.modifiable = modifiable;
    }
  }

  private confirm(ask: NonNullable<Substitution['ask']>, start: number, end: Position): boolean {
    const { job } = this;
    this.write();
    const shift = this.head.length - this.copied;
    const answer = ask(
      { line: this.line, col: start + shift },
      { line: this.line + end.line, col: end.col + (end.line > 0 ? 0 : shift) },
    );
    if (answer === 'all') job.ask = undefined;
    if (answer === 'last') job.last = this.line;
    if (answer === 'last' || answer === 'quit') job.hasQuit = true;
    return answer !== 'no' && answer !== 'quit';
  }

  private append(start: number, replacement: Bytes, end: number): void {
    const added = this.subject.text.slice(this.copied, start) + replacement;
    this.head += added;
    this.replacements?.spans.push({
      col: this.head.length - replacement.length,
      removed: end - start,
      inserted: replacement.length,
    });
    if (this.job.mayLag) this.headEnd = (this.headEnd + added).slice(-HEAD_END);
    if (this.head.length > MAX_STRING_BYTES) fail('E1240: Resulting text too long');
    this.copied = end;
    this.isChanged = true;
    const breaks = countBreaks(replacement);
    this.breaksInHead += breaks;
    this.job.last += breaks;
  }

  /** The match ended in a later line, whose rest now follows the replacement. */
  private join(end: Position): boolean {
    const { buffer, job } = this;
    const tailLine = this.line + this.swallowed + end.line;
    const lastLine = Math.min(tailLine, buffer.lineCount);
    const isInRange = lastLine + this.breaksInHead <= job.last;
    this.isDone = lastLine < tailLine;
    if (!isInRange) job.all = false;
    this.swallowed = lastLine - this.line;
    if (job.mayLag && this.head.length > LONG_HEAD) {
      // One char is all that `^` and `\<` need of what comes before.
      const before = this.headEnd.endsWith('\n') ? '' : this.headEnd.slice(lastCluster(this.headEnd));
      this.subject = new Subject(before + buffer.line(tailLine).slice(end.col), buffer, tailLine);
      this.from = this.lastEnd = this.copied = before.length;
      return isInRange;
    }
    this.subject = new Subject(buffer.line(tailLine), buffer, this.line);
    this.write();
    this.from = this.lastEnd = this.head.length;
    this.restart(buffer.line(this.line), this.from);
    return isInRange;
  }

  private deleteSwallowed(): void {
    deleteLines(this.buffer, this.line + 1, this.swallowed);
    noteChange(this.buffer, { line: this.line, col: 0 });
    this.job.last -= this.swallowed;
    this.swallowed = 0;
  }

  /** Brings the buffer up to date. */
  private write(): void {
    if (!this.isChanged) return;
    const { head, breaksInHead, window } = this;
    const text = head + this.subject.text.slice(this.copied);
    const { col } = window.cursor;
    window.cursor = { line: this.line, col };
    const lineMap = breaksInHead > 0 ? SPLIT_FROM_ABOVE : undefined;
    applyEdit(this.buffer, this.line, 1, new Lines([Piece.of(text, breaksInHead + 1)]), undefined, lineMap);
    if (!this.job.ask) this.job.firstChanged ||= this.line;
    this.line += breaksInHead;
    if (this.swallowed > 0) this.deleteSwallowed();
    window.cursor = { line: this.line, col };
    if (breaksInHead > 0) {
      this.head = head.slice(head.lastIndexOf('\n') + 1);
      this.subject = new Subject(this.subject.text, this.buffer, this.line);
    }
    this.breaksInHead = 0;
    this.isChanged = false;
  }
}
