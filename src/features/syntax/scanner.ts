// Scanning one line from event to event. An event is the end of the innermost item, the edge of a highlight, or the next
// keyword or pattern that the innermost item allows. Between two events nothing changes, so nothing is looked at.
import type { Groups, Match } from '../../pattern/pattern.ts';
import { EXTERNAL_GROUPS } from '../../pattern/tree.ts';
import { skipBlanks } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { charLength, charStart, clusterLength } from '../../base/utf8.ts';
import type { Contexts, SyntaxContext } from './contexts.ts';
import { type Ending, endingAt, LINE, type SyntaxLine } from './line-text.ts';
import { type ItemExtent, Nest, type State } from './nest.ts';
import type { Rule, RulePattern, Syntax } from './rules.ts';
import { Scopes } from './scope.ts';

const MAX_KEYWORD_LENGTH = 80;

/** A pattern that is to open an item at `col`. Only a region that may span lines has no ending yet. */
interface Opening {
  readonly pattern: RulePattern;
  readonly match: Match;
  readonly col: number;
  readonly ending: Ending | undefined;
}

const externalsOf = ({ groups }: Match): Groups | undefined =>
  groups.length > EXTERNAL_GROUPS + 1 ? ['', ...groups.slice(EXTERNAL_GROUPS + 1)] : undefined;

export class LineScanner {
  readonly scopes: Scopes;
  readonly nest: Nest;
  col = 0;
  /** False leaves out the rules with `display`, when only the state at the end of the line is wanted. */
  private isShown = true;
  private opening: Opening | undefined = undefined;
  /** The last column for which `opening` holds; -1 once the nest has changed. */
  private expiry = -1;
  /** The empty matches that have passed their `nextgroup` on at this column. */
  private spent: RulePattern[] | undefined = undefined;

  constructor(
    private readonly syntax: Syntax,
    private readonly line: SyntaxLine,
    private readonly contexts: Contexts,
  ) {
    this.scopes = new Scopes(contexts);
    this.nest = new Nest(line, this.scopes);
  }

  begin(line: number, state: State, isShown: boolean, col = 0): void {
    this.line.goTo(line);
    this.nest.resume(state, col);
    this.col = col;
    this.isShown = isShown;
    this.expiry = -1;
  }

  /** Opens all that starts here, each item inside the one before. A `nextgroup` comes first, and may wait over blanks. */
  open(): void {
    const { nest } = this;
    this.spent = undefined;
    for (;;) {
      if (this.openKeyword()) return;
      if (this.col > this.expiry) this.search();
      if (this.opening?.col === this.col) this.take(this.opening);
      else if (!nest.leader || this.patienceOf(nest.leader) > this.col) return;
      else {
        nest.leader = undefined;
        this.expiry = -1;
        // An empty match has used this column up.
        if (this.spent) return;
      }
    }
  }

  /** At the end of a line nothing is searched for, but what was found before still opens. */
  openAtLineEnd(): void {
    if (this.opening && this.col <= this.expiry && this.opening.col >= this.col) this.push(this.opening);
  }

  /** The innermost item whose highlight covers the present column. */
  get shown(): ItemExtent | undefined {
    let extent = this.nest.innermost;
    while (extent && (this.col < extent.highlightStart || this.col >= extent.highlightEnd)) extent = extent.outer;
    return extent;
  }

  /** Goes to the next event, and closes what ends there. An empty item holds its column, so nothing else starts at that. */
  advance(): void {
    const { nest, col } = this;
    const { text } = this.line;
    if (nest.closeAt(col)) this.expiry = -1;
    const nextChar = col + (text.charCodeAt(col + 1) >= 0x80 ? clusterLength(text, col) : 1);
    this.col = this.expiry < nextChar ? nextChar : this.nextEvent(nextChar);
    if (text !== '' && nest.closeAt(this.col)) this.expiry = -1;
    this.line.buffer.editor.checkInterrupt();
  }

  private get context(): SyntaxContext {
    const { leader, innermost } = this.nest;
    return leader?.next ? this.contexts.following(leader.next) : (innermost?.scope.context ?? this.contexts.top);
  }

  /** The column at which a `nextgroup` gives up. */
  private patienceOf({ flags }: Rule): number {
    const { text } = this.line;
    if (text === '') return Number(flags.skipempty);
    return flags.skipwhite ? skipBlanks(text, this.col) : this.col;
  }

  private nextEvent(from: number): number {
    const { leader, innermost } = this.nest;
    let next = Math.min(this.line.text.length, this.expiry, innermost?.end ?? Infinity);
    if (leader) next = Math.min(next, this.patienceOf(leader));
    for (let extent = this.isShown ? innermost : undefined; extent; extent = extent.outer) {
      const { highlightStart, highlightEnd } = extent;
      if (highlightStart >= from) next = Math.min(next, highlightStart);
      else if (highlightEnd >= from) {
        next = Math.min(next, highlightEnd);
        break;
      }
    }
    return Math.max(from, this.nextKeyword(from, next));
  }

  /** The end of the word that starts at `start`; that same column if none does. */
  private wordEnd(start: number): number {
    const { text, classes } = this.line;
    if (start > 0 && isKeywordAt(text, charStart(text, start - 1), classes.keywords)) return start;
    let end = start;
    while (end < text.length) {
      const code = text.charCodeAt(end);
      if (code < 0x80 ? !classes.keywords[code] : !isKeywordAt(text, end, classes.keywords)) break;
      end += code < 0x80 ? 1 : charLength(text, end);
    }
    return end;
  }

  private keywordRule({ keywordRules }: SyntaxContext, start: number, end: number): Rule | undefined {
    if (end === start || end - start > MAX_KEYWORD_LENGTH) return undefined;
    const { keywords, foldedKeywords } = this.syntax;
    const word = this.line.text.slice(start, end);
    const exact = keywords.get(word)?.find((rule) => keywordRules.has(rule));
    if (exact || foldedKeywords.size === 0) return exact;
    return foldedKeywords.get(foldCase(word))?.find((rule) => keywordRules.has(rule));
  }

  /** `limit` when no keyword starts before that. */
  private nextKeyword(from: number, limit: number): number {
    const { context } = this;
    const { text, classes } = this.line;
    for (let start = context.keywordRules.size > 0 ? from : limit; start < limit; start++) {
      const code = text.charCodeAt(start);
      if (code < 0x80 ? !classes.keywords[code] : code < 0xc0) continue;
      const end = this.wordEnd(start);
      if (this.keywordRule(context, start, end)) return start;
      start = Math.max(start, end);
    }
    return limit;
  }

  private openKeyword(): boolean {
    const { context, nest, col } = this;
    const end = context.keywordRules.size > 0 ? this.wordEnd(col) : col;
    const rule = this.keywordRule(context, col, end);
    if (!rule) return false;
    nest.push(this.scopes.body(nest.innermost?.scope, rule), endingAt(end));
    this.opening = undefined;
    this.expiry = Infinity;
    return true;
  }

  /** Finds the pattern that starts first; of several, the one that the context puts first. */
  private search(): void {
    const { line, col, isShown } = this;
    let best: Opening | undefined;
    let mustRetry = false;
    for (const pattern of this.context.starts) {
      const match = isShown || !pattern.rule.flags.display ? line.find(pattern, col) : undefined;
      if (!match) continue;
      const start = line.startOf(match, pattern.offsets.ms);
      if (start >= (best?.col ?? LINE)) continue;
      if (this.isRepeat(pattern)) mustRetry = true;
      else {
        const opening = this.openingOf(pattern, match, start);
        best = opening ?? best;
        mustRetry ||= !opening && pattern.role === 'match' && match.start === match.end;
      }
    }
    this.opening = best;
    this.expiry = mustRetry ? col : (best?.col ?? Infinity);
  }

  /** A pattern does not match inside itself at the same column. */
  private isRepeat(pattern: RulePattern): boolean {
    for (let extent = this.nest.innermost; extent?.start === this.col; extent = extent.outer) {
      if (extent.opener === pattern) return true;
    }
    return this.spent?.includes(pattern) ?? false;
  }

  /** Undefined for a `oneline` region without an end, and for a match that ends before it starts. */
  private openingOf(pattern: RulePattern, match: Match, col: number): Opening | undefined {
    const { line } = this;
    const { rule, offsets } = pattern;
    if (pattern.role === 'match') {
      const end = line.endOf(pattern, match, offsets.me);
      const highlightEnd = Math.min(end, line.endOf(pattern, match, offsets.he));
      return end < col ? undefined : { pattern, match, col, ending: endingAt(end, highlightEnd, pattern.takesLineEnd) };
    }
    if (!rule.flags.oneline) return { pattern, match, col, ending: undefined };
    const ending = line.findEnding(rule, line.endOf(pattern, match, undefined), externalsOf(match));
    return ending && { pattern, match, col, ending };
  }

  /** An empty match with a `nextgroup` opens no item, and only passes that on. */
  private take(opening: Opening): void {
    const { pattern, match, ending, col } = opening;
    this.expiry = -1;
    if (!pattern.rule.next || (ending?.end ?? match.end) !== col) return this.push(opening);
    this.nest.leader = pattern.rule;
    (this.spent ??= []).push(pattern);
  }

  private push({ pattern, match, col, ending }: Opening): void {
    const { line, nest, scopes } = this;
    const { rule, offsets, matchGroup } = pattern;
    const extent = nest.push(scopes.body(nest.innermost?.scope, rule, externalsOf(match)), ending);
    extent.opener = pattern;
    extent.start = col;
    extent.highlightStart = line.startOf(match, offsets.hs);
    // Like Vim, this looks in the first line of a start pattern that has several.
    if (!ending) nest.seekEnd(extent, line.endOf(pattern, match, undefined) % LINE);
    if (!matchGroup) return;
    const edge = nest.push(scopes.edge(extent.scope, pattern), endingAt(line.endOf(pattern, match, offsets.rs)));
    edge.highlightStart = extent.highlightStart;
  }
}
