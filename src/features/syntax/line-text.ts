// Trying the patterns of rules in one line.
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
/** Later than any place. */
export const NOWHERE = Infinity;

/** How far beyond 'synmaxcol' patterns may still look. */
const OVERREACH = 1000;

/** Where a region ends. */
export interface Ending {
  /** Where the region stops: before its end pattern if that has a group of its own. */
  readonly end: number;
  readonly highlightEnd: number;
  /** The end pattern, and how far it reaches. */
  readonly pattern: RulePattern;
  readonly patternEnd: number;
  readonly hasOwnGroup: boolean;
}

export class SyntaxLine {
  text: Bytes = '';
  number = 0;
  private subject = new Subject('');
  /** By the index of a pattern: its last try in this line. A match that begins further on is still good. */
  private readonly triedIn: number[] = [];
  private readonly triedFrom: number[] = [];
  private readonly results: (Match | undefined)[] = [];
  private visit = 0;
  private readonly timer: PatternTimer;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly classes: CharClasses,
    patternCount: number,
  ) {
    this.timer = buffer.editor.state.get(PatternTimer);
    for (let i = 0; i < patternCount; i++) [this.triedIn[i], this.triedFrom[i], this.results[i]] = [0, 0, undefined];
  }

  goTo(line: number): void {
    const { buffer } = this;
    const limit = buffer.options.synmaxcol;
    this.number = line;
    this.text = limit > 0 ? buffer.line(line).slice(0, limit + OVERREACH) : buffer.line(line);
    this.subject = new Subject(this.text, buffer, line);
    this.visit++;
  }

  /** The first match from `col` on, less the pattern's leading context. */
  find(pattern: RulePattern, col: number, external?: Groups): Match | undefined {
    const { index } = pattern;
    const from = col > pattern.leadingContext ? col - pattern.leadingContext : 0;
    if (!external && this.triedIn[index] === this.visit && this.triedFrom[index] <= from) {
      const known = this.results[index];
      if (!known || known.origin >= from) return known;
    }
    if (pattern.compiled.classes !== this.classes) {
      pattern.compiled = compilePattern(
        this.buffer.editor,
        pattern.source,
        pattern.role,
        pattern.ignoreCase,
        this.classes,
      );
    }
    this.subject.external = external;
    this.triedIn[index] = external ? 0 : this.visit;
    this.triedFrom[index] = from;
    const { timer, subject } = this;
    return (this.results[index] = timer.isOn
      ? timer.measure(pattern, () => pattern.compiled.find(subject, from))
      : pattern.compiled.find(subject, from));
  }

  /** Where `ms` or `hs` says that something starts. `e` names the last char of the match. */
  startOf(match: Match, offset: Offset | undefined): number {
    return offset?.fromEnd ? this.placeOf(match.end, offset.chars - 1) : this.placeOf(match.start, offset?.chars ?? 0);
  }

  /** Where `me`, `he` or `rs` says that something ends. For the end of a region, `s` names the char after the start. */
  endOf(match: Match, offset: Offset | undefined, extra = 0): number {
    if (!offset) return this.placeOf(match.end, 0);
    return offset.fromEnd ? this.placeOf(match.end, offset.chars) : this.placeOf(match.start, offset.chars + extra);
  }

  /** The end of a region in this line, looking from `start` on. */
  findEnding(rule: Rule, start: number, external: Groups | undefined): Ending | undefined {
    for (let from = start; ;) {
      let [pattern, match]: [RulePattern | undefined, Match | undefined] = [undefined, undefined];
      for (const end of rule.ends) {
        const found = this.find(end, from, external);
        if (found && (!match || found.start < match.start)) [pattern, match] = [end, found];
      }
      if (!pattern || !match) return undefined;
      const skipped = rule.skip && this.find(rule.skip, from, external);
      if (!skipped || skipped.start > match.start) return this.ending(pattern, match, start);
      from = Math.max(from + 1, this.endOf(skipped, rule.skip?.offsets.me, 1));
      if (from >= this.text.length) return undefined;
    }
  }

  /** Like `findEnding`, from a place that may lie in a later line. */
  findEndingAfter(rule: Rule, place: number, external: Groups | undefined): Ending | undefined {
    if (place < LINE) return this.findEnding(rule, place, external);
    const later = new SyntaxLine(this.buffer, this.classes, 0);
    const shift = place - (place % LINE);
    later.goTo(this.number + shift / LINE);
    const ending = later.findEnding(rule, place % LINE, external);
    return (
      ending && {
        ...ending,
        end: ending.end + shift,
        highlightEnd: ending.highlightEnd + shift,
        patternEnd: ending.patternEnd + shift,
      }
    );
  }

  private ending(pattern: RulePattern, match: Match, start: number): Ending {
    const { me, he, re } = pattern.offsets;
    const end = Math.max(start, this.endOf(match, me, 1));
    const patternEnd = Math.min(end, Math.max(start, this.endOf(match, he, 1)));
    if (!pattern.matchGroup || pattern.matchGroup === pattern.rule.group) {
      return { end, highlightEnd: patternEnd, pattern, patternEnd, hasOwnGroup: false };
    }
    const bodyEnd = Math.min(
      end,
      Math.max(start, this.placeOf(re?.fromEnd ? match.end : match.start, 0) + (re?.chars ?? 0)),
    );
    return { end: bodyEnd, highlightEnd: bodyEnd, pattern, patternEnd, hasOwnGroup: true };
  }

  /** The place that is `chars` chars from an offset of a match, within the line of that offset. */
  private placeOf(offset: number, chars: number): number {
    if (chars === 0 && offset <= this.text.length) return offset;
    const position = this.subject.positionOf(offset);
    const text = this.buffer.line(position.line);
    let { col } = position;
    for (let i = 0; i < chars; i++) col += clusterLength(text, col);
    for (let i = 0; i > chars; i--) col = previousCluster(text, col);
    return (position.line - this.number) * LINE + col;
  }
}
