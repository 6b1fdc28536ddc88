// Trying the patterns of rules in one line. A pattern's next match is remembered until the scan has passed it.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { CharClasses } from '../../pattern/code-set.ts';
import type { Groups, Match } from '../../pattern/pattern.ts';
import { Subject } from '../../pattern/subject.ts';
import type { Bytes } from '../../base/bytes.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import { compilePattern } from './define.ts';
import type { Offset, Rule, RulePattern } from './rules.ts';
import { PatternTimer } from './timing.ts';

/** A place is one number: a column of the present line, plus `LINE` for each line further down. */
export const LINE = 2 ** 31;

/** Where an item stops. */
export interface Ending {
  /** Before the end pattern, if that is an `edge`. */
  readonly end: number;
  readonly highlightEnd: number;
  /** An end pattern with a group of its own, which shows up to `edgeEnd`. */
  readonly edge: RulePattern | undefined;
  readonly edgeEnd: number;
  /** Its pattern holds `$`. */
  readonly takesLineEnd: boolean;
}

export const endingAt = (end: number, highlightEnd = end, takesLineEnd = false): Ending => ({
  end,
  highlightEnd,
  edge: undefined,
  edgeEnd: end,
  takesLineEnd,
});

/** The last search for one pattern. */
class Attempt {
  subject: Subject | undefined = undefined;
  from = 0;
  external: Groups | undefined = undefined;
  match: Match | undefined = undefined;
}

export class SyntaxLine {
  text: Bytes = '';
  number = 0;
  private subject = new Subject('');
  /** By the index of the pattern. */
  private readonly attempts: (Attempt | undefined)[];
  private readonly timer: PatternTimer;

  constructor(
    readonly buffer: TextBuffer,
    readonly classes: CharClasses,
    patternCount: number,
  ) {
    this.attempts = new Array<undefined>(patternCount).fill(undefined);
    this.timer = buffer.editor.state.get(PatternTimer);
  }

  goTo(line: number): void {
    this.subject = Subject.ofLine(this.buffer.text, line);
    this.text = this.subject.text;
    this.number = line;
  }

  /** The first match from `col` on, less the pattern's leading context. */
  find(pattern: RulePattern, col: number, external?: Groups): Match | undefined {
    const from = Math.max(0, col - pattern.leadingContext);
    const last = (this.attempts[pattern.index] ??= new Attempt());
    const isAhead = last.subject === this.subject && last.from <= from && (!last.match || last.match.origin >= from);
    if (isAhead && last.external === external) return last.match;
    last.match = this.timer.isOn ? this.timedSearch(pattern, from, external) : this.search(pattern, from, external);
    last.subject = this.subject;
    last.from = from;
    last.external = external;
    return last.match;
  }

  /** Where `ms` or `hs` says that something starts. `e` names the last char of the match. */
  startOf(match: Match, offset: Offset | undefined): number {
    return offset?.fromEnd ? this.place(match.end, offset.chars - 1) : this.place(match.start, offset?.chars ?? 0);
  }

  /** Where `me`, `he` or `rs` says that something ends. In an end or skip pattern, `s` takes in the first char. */
  endOf({ role }: RulePattern, match: Match, offset: Offset | undefined): number {
    if (!offset || offset.fromEnd) return this.place(match.end, offset?.chars ?? 0);
    return this.place(match.start, offset.chars + Number(role === 'end' || role === 'skip'));
  }

  /** The first end of a region that begins in the line of `from`, at or after it, and that no `skip` hides. */
  findEnding(rule: Rule, from: number, external: Groups | undefined): Ending | undefined {
    if (from >= LINE) return this.findEndingBelow(rule, from, external);
    for (let col = from; ;) {
      let pattern: RulePattern | undefined;
      let match: Match | undefined;
      for (const end of rule.ends) {
        const found = this.find(end, col, external);
        if (!found || (match && match.start <= found.start)) continue;
        pattern = end;
        match = found;
      }
      if (!pattern || !match) return undefined;
      const skipped = rule.skip && this.find(rule.skip, col, external);
      if (!rule.skip || !skipped || skipped.start > match.start) return this.endingOf(pattern, match, from);
      col = Math.max(col + 1, this.endOf(rule.skip, skipped, rule.skip.offsets.me));
      if (col >= this.text.length) return undefined;
    }
  }

  private findEndingBelow(rule: Rule, from: number, external: Groups | undefined): Ending | undefined {
    const below = new SyntaxLine(this.buffer, this.classes, this.attempts.length);
    const col = from % LINE;
    const shift = from - col;
    below.goTo(this.number + shift / LINE);
    const ending = below.findEnding(rule, col, external);
    return ending && shiftedEnding(ending, shift);
  }

  private endingOf(pattern: RulePattern, match: Match, from: number): Ending {
    const { offsets, matchGroup, rule, takesLineEnd } = pattern;
    const end = Math.max(from, this.endOf(pattern, match, offsets.me));
    const within = (place: number): number => Math.min(end, Math.max(from, place));
    const highlightEnd = within(this.endOf(pattern, match, offsets.he));
    if (!matchGroup || matchGroup === rule.group) return endingAt(end, highlightEnd, takesLineEnd);
    const bodyEnd = within(this.place(offsets.re?.fromEnd ? match.end : match.start, offsets.re?.chars ?? 0));
    return { end: bodyEnd, highlightEnd: bodyEnd, edge: pattern, edgeEnd: highlightEnd, takesLineEnd };
  }

  private timedSearch(pattern: RulePattern, from: number, external: Groups | undefined): Match | undefined {
    return this.timer.measure(pattern, () => this.search(pattern, from, external));
  }

  private search(pattern: RulePattern, from: number, external: Groups | undefined): Match | undefined {
    const { subject, classes } = this;
    if (pattern.compiled.classes !== classes)
      pattern.compiled = compilePattern(this.buffer.editor, pattern.source, pattern.role, pattern.ignoreCase, classes);
    subject.external = external;
    return pattern.compiled.find(subject, from);
  }

  /** The place that is `chars` chars from an offset of a match, within the line of that offset. */
  private place(offset: number, chars: number): number {
    const isInLine = offset >= 0 && offset <= this.text.length;
    if (isInLine && chars === 0) return offset;
    const position = isInLine ? { line: this.number, col: offset } : this.subject.positionOf(offset);
    const text = this.buffer.line(position.line);
    let { col } = position;
    for (let left = chars; left > 0 && col < text.length; left--) col += clusterLength(text, col);
    for (let left = chars; left < 0 && col > 0; left++) col = previousCluster(text, col);
    return (position.line - this.number) * LINE + col;
  }
}

export function shiftedEnding(ending: Ending, by: number): Ending {
  return { ...ending, end: ending.end + by, highlightEnd: ending.highlightEnd + by, edgeEnd: ending.edgeEnd + by };
}
