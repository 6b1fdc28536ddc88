// Finding the next match of a pattern from a position.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Groups, Pattern } from '../pattern/pattern.ts';
import { nearestMatchingLine } from '../pattern/scan.ts';
import { Subject } from '../pattern/subject.ts';
import { MAX_COL, type Position, samePosition } from '../text/position.ts';
import { clusterLength, clusterStart, lastCluster } from '../base/utf8.ts';

export interface FindOptions {
  readonly backward?: boolean;
  /** A match right at the start counts. */
  readonly acceptsStart?: boolean;
  /** It is the last char of a match that must lie beyond the start, and that is reported. */
  readonly toEnd?: boolean;
  /** Goes on from the other end of the buffer. */
  readonly wraps?: boolean;
  /** Looks no further than this line, and does not wrap. */
  readonly stopLine?: number;
  /** In the first line, matching starts at the given column and not at 0. */
  readonly fromColumn?: boolean;
  /** Goes on after the end of a match that is passed over, not after its first char. The default is by 'cpoptions'. */
  readonly skipsWholeMatches?: boolean;
  /** Gives up at this time of `performance.now()`. */
  readonly deadline?: number;
}

export interface SearchHit {
  /** The start of the match, or its last char with `toEnd`. */
  readonly position: Position;
  readonly start: Position;
  /** Just after the match. */
  readonly end: Position;
  readonly groups: Groups;
  readonly hasWrapped: boolean;
}

interface Candidate {
  readonly start: Position;
  readonly end: Position;
  readonly groups: Groups;
  /** The column at which matching began. */
  readonly origin: number;
}

/** `from` may be in line 0 or the line after the last, and at `MAX_COL`. */
export function findMatch(
  buffer: TextBuffer,
  pattern: Pattern,
  from: Position,
  options: FindOptions = {},
): SearchHit | undefined {
  return new Finder(buffer, pattern, from, options).find();
}

class Finder {
  /** Forward, a match must be at or after this column of the first line; backward, before it. */
  private readonly boundary: number;
  private readonly skipsWholeMatches: boolean;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly pattern: Pattern,
    private readonly from: Position,
    private readonly options: FindOptions,
  ) {
    const length = from.col === MAX_COL ? 0 : clusterLength(buffer.line(from.line), from.col) || 1;
    this.boundary = from.col + (!options.backward === !options.acceptsStart ? length : 0);
    this.skipsWholeMatches = options.skipsWholeMatches ?? buffer.editor.options.cpoptions.includes('c');
  }

  find(): SearchHit | undefined {
    const { backward, wraps, stopLine, acceptsStart } = this.options;
    const { line, col } = this.from;
    const { lineCount } = this.buffer;
    const first = backward && col === 0 && !acceptsStart ? line - 1 : line;
    const found = backward
      ? this.scan(Math.min(first, lineCount), Math.max(stopLine ?? 1, 1), false)
      : this.scan(Math.max(line, 1), Math.min(stopLine || lineCount, lineCount), false);
    if (found || !wraps || stopLine) return found;
    return backward ? this.scan(lineCount, Math.max(line, 1), true) : this.scan(1, Math.min(line, lineCount), true);
  }

  private scan(first: number, last: number, hasWrapped: boolean): SearchHit | undefined {
    const { editor, text } = this.buffer;
    const { backward, deadline } = this.options;
    const direction = backward ? -1 : 1;
    const poll = (): boolean => (editor.poll(), deadline === undefined || performance.now() < deadline);
    for (let line = first; (last - line) * direction >= 0; line += direction) {
      editor.checkInterrupt();
      if (line !== first) line = nearestMatchingLine(this.pattern, text, line, last, poll);
      if (line === 0) return undefined;
      const subject = Subject.ofLine(text, line);
      const match = backward ? this.lastIn(subject, hasWrapped) : this.firstIn(subject, hasWrapped);
      if (match)
        return {
          position: this.positionOf(match),
          start: match.start,
          end: match.end,
          groups: match.groups,
          hasWrapped,
        };
    }
    return undefined;
  }

  private matchFrom(subject: Subject, col: number): Candidate | undefined {
    const match = this.pattern.find(subject, col);
    if (!match) return undefined;
    return {
      start: subject.positionOf(match.start),
      end: subject.positionOf(match.end),
      groups: match.groups,
      origin: match.origin,
    };
  }

  private firstMatch(subject: Subject, hasWrapped: boolean): Candidate | undefined {
    const { line, col } = this.from;
    const startsInside = this.options.fromColumn && !hasWrapped && subject.firstLine === line;
    return this.matchFrom(subject, startsInside ? col : 0);
  }

  /** The next match in the line after one that is passed over. The end of the line is not tried. */
  private matchAfter(subject: Subject, { start, end, origin }: Candidate): Candidate | undefined {
    const { text, firstLine } = subject;
    if ((this.skipsWholeMatches ? end : start).line > firstLine) return undefined;
    let col = this.skipsWholeMatches ? end.col : this.options.backward ? start.col : origin;
    if (!this.skipsWholeMatches || col === start.col) col += clusterLength(text, col);
    return col < text.length ? this.matchFrom(subject, col) : undefined;
  }

  private firstIn(subject: Subject, hasWrapped: boolean): Candidate | undefined {
    let match = this.firstMatch(subject, hasWrapped);
    if (hasWrapped || subject.firstLine !== this.from.line) return match;
    while (match && !this.isAhead(match, subject)) match = this.matchAfter(subject, match);
    return match;
  }

  /** A match at the end of the line counts as being on the last char, where the cursor would land. */
  private isAhead({ start, end }: Candidate, { text, firstLine }: Subject): boolean {
    if (this.options.toEnd) return end.line > firstLine || end.col > this.boundary;
    if (text === '' && this.options.acceptsStart) return true;
    return start.line > firstLine || start.col - (start.col >= text.length ? 1 : 0) >= this.boundary;
  }

  private lastIn(subject: Subject, hasWrapped: boolean): Candidate | undefined {
    let last: Candidate | undefined;
    let match = this.firstMatch(subject, hasWrapped);
    for (; match && (hasWrapped || this.isBehind(match)); match = this.matchAfter(subject, match)) last = match;
    return last;
  }

  private isBehind({ start, end }: Candidate): boolean {
    const { line, col } = this.options.toEnd ? { line: end.line, col: end.col - 1 } : start;
    return line < this.from.line || (line === this.from.line && col < this.boundary);
  }

  private positionOf({ start, end }: Candidate): Position {
    const { buffer } = this;
    if (this.options.toEnd && !samePosition(start, end)) {
      if (end.col > 0) return { line: end.line, col: clusterStart(buffer.line(end.line), end.col - 1) };
      return { line: end.line - 1, col: buffer.line(end.line - 1).length };
    }
    return start.line > buffer.lineCount
      ? { line: buffer.lineCount, col: lastCluster(buffer.line(buffer.lineCount)) }
      : start;
  }
}
