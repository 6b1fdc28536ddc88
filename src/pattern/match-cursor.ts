// Going through the many matches of a chunk, with as little work for each as the caller's needs allow.
import type { Native } from './native.ts';
import type { Groups, Pattern } from './pattern.ts';
import type { Subject } from './subject.ts';

const NO_GROUPS: Groups = [];

/** With 'line', `start` and `end` are only some offsets in the line where the match begins. */
type Need = 'line' | 'extent' | 'groups';

export class MatchCursor {
  start = 0;
  end = 0;
  /** Where matching began, which is before `start` with `\zs`. */
  origin = 0;
  groups = NO_GROUPS;
  /** The lines being searched, and where they start in the chunk. */
  private part: Subject;
  private offset = 0;
  /** Set when a RegExp's `test`, which makes no objects, tells enough. */
  private quick: Native | undefined = undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly chunk: Subject,
    private readonly need: Need,
  ) {
    pattern.noteScan(chunk);
    // A few lines beyond ASCII must not keep the RegExp from doing all the others alone.
    this.part = this.enter(pattern.isExactOnAsciiOnly(chunk) ? chunk.alikeLinesAt(0) : chunk);
  }

  /** Finds the first match that begins at or after `from`, which must not go back. */
  next(from: number): boolean {
    while (!this.findInPart(Math.max(from - this.offset, 0))) {
      this.offset += this.part.text.length + 1;
      if (this.offset > this.chunk.text.length) return false;
      this.part = this.enter(this.chunk.alikeLinesAt(this.offset));
    }
    return true;
  }

  private enter(part: Subject): Subject {
    const native = this.pattern.nativeFor(part);
    const tellsEnough = this.need === 'line' || (this.need === 'extent' && native.length !== undefined);
    this.quick = native.isExact && tellsEnough ? native : undefined;
    return part;
  }

  private findInPart(from: number): boolean {
    const { quick, part, offset } = this;
    if (quick) {
      const regExp = quick.from(part.text, from);
      if (!regExp.test(part.text)) return false;
      this.end = offset + regExp.lastIndex;
      this.origin = this.start = this.end - (quick.length ?? 0);
      return true;
    }
    const match = this.pattern.find(part, from);
    if (!match) return false;
    this.start = offset + (this.need === 'line' ? match.origin : match.start);
    this.origin = offset + match.origin;
    this.end = offset + match.end;
    this.groups = match.groups;
    return true;
  }
}
