// Finding the next match of a pattern from a position. A scan over whole chunks names the lines that have matches, and
// each such line gives its matches from left to right: the first that lies ahead is taken, or the last that lies behind.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Groups, Pattern } from '../pattern/pattern.ts';
import { nearestMatchingLine } from '../pattern/scan.ts';
import { Subject } from '../pattern/subject.ts';
import { clamp, MAX_COL, type Position, samePosition } from '../text/position.ts';
import { clusterLength, lastCluster, previousCluster } from '../base/utf8.ts';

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

type FoundMatch = Pick<SearchHit, 'start' | 'end' | 'groups'>;

class MatchSearch {
  /** In the line of the start, the columns from this one on are ahead, and those before it behind. */
  private readonly border: number;
  private readonly skipsWhole: boolean;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly pattern: Pattern,
    private readonly from: Position,
    private readonly options: FindOptions,
  ) {
    const isStartBehind = Boolean(options.backward) === Boolean(options.acceptsStart) && from.col !== MAX_COL;
    this.border = from.col + (isStartBehind ? clusterLength(buffer.line(from.line), from.col) || 1 : 0);
    this.skipsWhole = options.skipsWholeMatches ?? buffer.editor.options.cpoptions.includes('c');
  }

  /** The nearest match in the lines from `first` to `last`. After wrapping, any match will do. */
  between(first: number, last: number, hasWrapped: boolean): SearchHit | undefined {
    const { buffer, pattern, from, options } = this;
    const step = options.backward ? -1 : 1;
    const goesOn = (): boolean => {
      buffer.editor.checkInterrupt();
      return options.deadline === undefined || performance.now() < options.deadline;
    };
    for (let line = first; (last - line) * step >= 0 && goesOn(); line += step) {
      if (line !== from.line) line = nearestMatchingLine(pattern, buffer.text, line, last, goesOn);
      if (line === 0) break;
      const match = this.inLine(line, hasWrapped);
      if (match)
        return { position: this.placeOf(match), start: match.start, end: match.end, groups: match.groups, hasWrapped };
    }
    return undefined;
  }

  private inLine(line: number, takesAny: boolean): FoundMatch | undefined {
    const { buffer, pattern, from, options } = this;
    const subject = Subject.ofLine(buffer.text, line);
    const { text } = subject;
    let behind: FoundMatch | undefined;
    let col = options.fromColumn && line === from.line && !takesAny ? from.col : 0;
    do {
      const found = pattern.find(subject, col);
      if (!found) break;
      const match = {
        start: subject.positionOf(found.start),
        end: subject.positionOf(found.end),
        groups: found.groups,
      };
      if (options.backward ? !takesAny && !this.isBehind(match) : takesAny || this.isAhead(match, text.length)) {
        return options.backward ? behind : match;
      }
      if (options.backward) behind = match;
      // Going forward, the text before a `\zs` is not passed over.
      const passed = options.backward || this.skipsWhole ? found.start : found.origin;
      col = this.skipsWhole && found.end > found.start ? found.end : passed + clusterLength(text, passed);
      buffer.editor.checkInterrupt();
    } while (col < text.length);
    return behind;
  }

  /** A match at the end of a line counts as being on its last char, where the cursor would land. */
  private isAhead({ start, end }: FoundMatch, lineLength: number): boolean {
    const { from, options, border } = this;
    if ((options.toEnd ? end : start).line > from.line) return true;
    if (options.toEnd) return end.col > border || (end.col === 0 && border === 0 && lineLength === 0);
    return Math.min(start.col, Math.max(lineLength - 1, options.acceptsStart ? 0 : -1)) >= border;
  }

  private isBehind({ start, end }: FoundMatch): boolean {
    const [line, col] = this.options.toEnd ? [end.line, end.col - 1] : [start.line, start.col];
    return line < this.from.line || (line === this.from.line && col < this.border);
  }

  private placeOf({ start, end }: FoundMatch): Position {
    const { buffer } = this;
    const { lineCount } = buffer;
    if (!this.options.toEnd || samePosition(start, end)) {
      return start.line > lineCount ? { line: lineCount, col: lastCluster(buffer.line(lineCount)) } : start;
    }
    if (end.col === 0) return { line: end.line - 1, col: buffer.line(end.line - 1).length };
    return { line: end.line, col: previousCluster(buffer.line(end.line), end.col) };
  }
}

/** `from` may be in line 0 or the line after the last, and at `MAX_COL`. */
export function findMatch(
  buffer: TextBuffer,
  pattern: Pattern,
  from: Position,
  options: FindOptions = {},
): SearchHit | undefined {
  const { backward, stopLine, wraps, acceptsStart } = options;
  const { lineCount } = buffer;
  const search = new MatchSearch(buffer, pattern, from, options);
  const [near, far] = backward ? [lineCount, 1] : [1, lineCount];
  const first = backward
    ? Math.min(from.line - Number(from.col === 0 && !acceptsStart), lineCount)
    : Math.max(from.line, 1);
  const hit = search.between(first, stopLine ? (backward ? stopLine : Math.min(stopLine, far)) : far, false);
  return hit ?? (wraps && !stopLine ? search.between(near, clamp(from.line, 1, lineCount), true) : undefined);
}
