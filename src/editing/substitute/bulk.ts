// `:substitute` over many lines as one change: each chunk is searched and rebuilt whole.
import { applyEdit } from '../../editor/edit.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { MatchCursor } from '../../pattern/match-cursor.ts';
import { chunkFrom } from '../../pattern/scan.ts';
import { lineEndAt, type Subject } from '../../pattern/subject.ts';
import { Template } from '../../pattern/template.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { LineMap } from '../../text/change.ts';
import { Lines, PassageBuilder } from '../../text/lines.ts';
import { countBreaks, Piece } from '../../text/piece.ts';
import { countBelow } from '../../base/sorted.ts';
import { Splicer } from '../../text/splicer.ts';
import { clusterLength } from '../../base/utf8.ts';
import type { Substitution } from './job.ts';

/** The functions that cannot tell whether the lines before were changed yet. */
const BLIND_FUNCTIONS =
  /^(submatch|printf|to(upper|lower)|str(2nr|2float|len|chars|part|charpart|width|ing|ftime)|float2nr|len|repeat|trim|tr|escape|split|join|reverse|get|add|has_key|abs|min|max|round|nr2char|char2nr|matchstr)$/;

/** Whether an expression gives the same values when the buffer is only changed at the end. */
export const isBlindExpression = (expression: Bytes): boolean =>
  !/changedtick|&/.test(expression) &&
  [...expression.matchAll(/([\w#:.]*[\w\]})])\s*\(/g)].every(([, name]) => BLIND_FUNCTIONS.test(name));

/** For a pattern that stays within a line and names no place. With `isWanted`, only those lines are changed. */
export function substituteInBulk(
  window: Window,
  job: Substitution,
  first: number,
  isWanted?: (line: number) => boolean,
): void {
  const { buffer, editor } = window;
  const work = new BulkWork(window, job, isWanted);
  const builder = new PassageBuilder();
  let done = 0;
  for (let line = first; line <= job.last;) {
    editor.poll();
    const chunk = chunkFrom(buffer.text, line, job.last - line + 1);
    line += chunk.lineCount;
    const changed = work.rebuild(chunk);
    if (!changed) continue;
    if (done > 0) builder.addPassage(buffer.text.passage(done + 1, changed.first - 1));
    builder.addPiece(changed.piece);
    done = changed.last;
  }
  if (done > 0) work.apply(builder.finish(), done);
}

class BulkWork {
  private firstChanged = 0;
  /** Each line that was split, and how many lines were added up to and with it. */
  private readonly splitLines: number[] = [];
  private readonly addedSoFar: number[] = [];
  private added = 0;
  private readonly splicer = new Splicer();
  /** How far the chunk has gone into the splicer. */
  private copied = 0;
  /** The replacer, if it is one that cannot split a line. */
  private readonly simple: Template | undefined;

  constructor(
    private readonly window: Window,
    private readonly job: Substitution,
    private readonly isWanted: ((line: number) => boolean) | undefined,
  ) {
    this.simple = job.replacer instanceof Template && !job.replacer.hasLineBreak ? job.replacer : undefined;
  }

  /** What takes the place of a chunk's lines from the first with a match to the last; undefined without one. */
  rebuild(chunk: Subject): { piece: Piece; first: number; last: number } | undefined {
    const { job, isWanted, splicer } = this;
    const { text } = chunk;
    const cursor = new MatchCursor(job.pattern, chunk, job.replacer.constant === undefined ? 'groups' : 'extent');
    const addedBefore = this.added;
    let line = chunk.firstLine - 1;
    let lineStart = 0;
    let lineEnd = -1;
    let first = 0;
    let last = 0;
    while (cursor.next(lineEnd + 1)) {
      for (; cursor.start > lineEnd; line++) lineEnd = lineEndAt(text, (lineStart = lineEnd + 1));
      if (isWanted && !isWanted(line)) continue;
      if (first === 0) {
        first = line;
        splicer.start(text);
        this.copied = lineStart;
      }
      last = line;
      if (!this.replaceInLine(cursor, text, line, lineEnd)) break;
    }
    if (first === 0 || job.countsOnly) return undefined;
    splicer.keep(this.copied, lineEndAt(text, this.copied));
    this.firstChanged ||= first;
    return { piece: Piece.of(splicer.finish(), last - first + 1 + this.added - addedBefore), first, last };
  }

  /** Replaces the cursor's match, and with `g` the others of its line. False when the chunk has no more. */
  private replaceInLine(cursor: MatchCursor, text: Bytes, line: number, lineEnd: number): boolean {
    const { job, splicer } = this;
    job.lineCount++;
    for (let from = 0, lastEnd = -1; ;) {
      // An empty match where the last one ended does not count.
      if (cursor.end === lastEnd) from += clusterLength(text, from);
      else {
        splicer.keep(this.copied, cursor.start);
        if (this.simple) this.simple.addTo(splicer, cursor.groups);
        else this.addWithBreaks(job.replacer.expand(cursor.groups), line);
        from = lastEnd = this.copied = cursor.end;
        job.count++;
      }
      if (!job.all || from >= lineEnd) return true;
      if (!cursor.next(from)) return false;
      if (cursor.start > lineEnd) break;
    }
    cursor.putBack();
    return true;
  }

  apply(passage: Lines, last: number): void {
    const { window, job, firstChanged } = this;
    if (!job.hasMatched) pushJump(window);
    job.hasMatched = true;
    job.firstChanged ||= firstChanged;
    job.last += this.added;
    window.cursor = { line: firstChanged, col: 0 };
    const lineMap: LineMap = (line) => line + (this.addedSoFar[countBelow(this.splitLines, line) - 1] ?? 0);
    applyEdit(
      window.buffer,
      firstChanged,
      last - firstChanged + 1,
      passage,
      undefined,
      this.added > 0 ? lineMap : undefined,
    );
    job.lastChanged = lineMap(last) ?? last;
    window.cursor = { line: last + this.added, col: 0 };
  }

  private addWithBreaks(replacement: Bytes, line: number): void {
    const breaks = countBreaks(replacement);
    this.splicer.add(replacement);
    if (breaks === 0) return;
    this.added += breaks;
    if (this.splitLines.at(-1) !== line) this.splitLines.push(line);
    this.addedSoFar[this.splitLines.length - 1] = this.added;
  }
}
