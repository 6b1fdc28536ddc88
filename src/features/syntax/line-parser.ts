// Parsing one line: which items start where. It only stops at the columns where something can happen.
import type { Groups, Match } from '../../pattern/pattern.ts';
import { EXTERNAL_GROUPS } from '../../pattern/tree.ts';
import { isBlank } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { type CharSet, isKeywordAt } from '../../base/char-set.ts';
import { charStart, clusterLength } from '../../base/utf8.ts';
import type { SyntaxContext, Contexts } from './contexts.ts';
import { isLeader, type SyntaxAttributes, type State } from './item.ts';
import { type Ending, LINE, type SyntaxLine, NOWHERE } from './line-text.ts';
import type { Rule, RulePattern, Syntax } from './rules.ts';
import { Stack } from './stack.ts';

const MAX_KEYWORD_LENGTH = 80;

/** The match or region that starts next. */
interface Upcoming {
  readonly pattern: RulePattern;
  readonly match: Match;
  readonly col: number;
  /** Where a match, or the start pattern of a region, ends. */
  readonly end: number;
  /** Of a `oneline` region. */
  readonly ending: Ending | undefined;
}

const externalGroups = ({ groups }: Match): Groups | undefined =>
  groups.length > EXTERNAL_GROUPS ? groups.slice(EXTERNAL_GROUPS) : undefined;

export class LineParser {
  readonly stack: Stack;
  /** False leaves out the rules with `display`, when only the state at the end of the line is wanted. */
  isShown = true;
  private upcoming: Upcoming | undefined = undefined;
  /** What `upcoming` was looked for with; it holds until one of them changes. */
  private searchedVersion = -1;
  private searchedContext: SyntaxContext | undefined = undefined;
  /** A match was passed over that may be usable from the next column on. */
  private mustRetry = false;
  /** The empty matches that were taken at the present column. */
  private emptyMatches: RulePattern[] = [];

  constructor(
    private readonly syntax: Syntax,
    private readonly line: SyntaxLine,
    private readonly contexts: Contexts,
    private readonly wordChars: CharSet,
    private readonly isForSync: boolean,
  ) {
    this.stack = new Stack(line, contexts);
  }

  begin(line: number, state: State): void {
    this.line.goTo(line);
    this.stack.load(state);
  }

  /** Opens all the items that start at `col`. */
  open(col: number): void {
    const { stack } = this;
    if (this.mustRetry) this.searchedVersion = -1;
    this.mustRetry = false;
    if (this.emptyMatches.length > 0) this.emptyMatches = [];
    for (;;) {
      const { leader } = stack;
      const found = this.openOne(col);
      if (found === 'leader') continue;
      if (leader && !found && this.isPassedOver(leader, col)) return;
      stack.leader = undefined;
      if (found !== 'pattern' && (!leader || this.emptyMatches.length > 0)) return;
    }
  }

  /** The look of the text at `col`, between `open` and `close`. */
  lookAt(col: number): SyntaxAttributes | undefined {
    const { items } = this.stack;
    for (let index = items.length - 1; index >= 0; index--) {
      if (col >= items[index].highlightStart && col < items[index].highlightEnd) return items[index].look;
    }
    return undefined;
  }

  /** Closes the items that end with the char at `col`, and gives the next column at which something can happen. */
  close(col: number): number {
    const { stack } = this;
    const { length } = this.line.text;
    const { version } = stack;
    stack.closeEnded(col);
    if (col < length) stack.closeEnded(col + 1);
    const flags = stack.leader?.flags;
    if (col === length - 1 && !flags?.skipnl && !flags?.skipempty) stack.leader = undefined;
    return version === stack.version ? Math.max(col + 1, this.nextStop(col)) : col + 1;
  }

  private isPassedOver({ flags }: Rule, col: number): boolean {
    const { text } = this.line;
    return (flags.skipwhite && isBlank(text.charCodeAt(col))) || (flags.skipempty && text === '');
  }

  private get context(): SyntaxContext {
    const { top, leader } = this.stack;
    const inside = top?.look.context ?? this.contexts.top;
    return leader && (inside.list || this.contexts.hasIntruders) ? this.contexts.following(leader.next) : inside;
  }

  /** An empty match with `nextgroup` opens no item, but is a 'leader' for what follows. */
  private openOne(col: number): 'keyword' | 'pattern' | 'leader' | undefined {
    const { context, stack } = this;
    if (context.keywordRules.size > 0 && this.openKeyword(context, col)) return 'keyword';
    if (
      this.searchedVersion !== stack.version ||
      this.searchedContext !== context ||
      (this.upcoming && this.upcoming.col < col)
    ) {
      this.search(context, col);
    }
    const { upcoming } = this;
    if (upcoming?.col !== col) return undefined;
    const { rule } = upcoming.pattern;
    if ((upcoming.ending?.end ?? upcoming.end) !== col || !isLeader(rule)) {
      this.openPattern(upcoming);
      return 'pattern';
    }
    stack.leader = rule;
    this.emptyMatches.push(upcoming.pattern);
    this.searchedVersion = -1;
    return 'leader';
  }

  private isWordChar(at: number): boolean {
    const { text } = this.line;
    const byte = text.charCodeAt(at);
    return byte < 128
      ? this.wordChars[byte] === 1
      : at < text.length && isKeywordAt(text, charStart(text, at), this.wordChars);
  }

  private wordEnd(start: number): number {
    let end = start;
    while (end < this.line.text.length && this.isWordChar(end)) end += clusterLength(this.line.text, end);
    return end;
  }

  private keywordRule({ keywordRules }: SyntaxContext, start: number, end: number): Rule | undefined {
    if (end - start > MAX_KEYWORD_LENGTH) return undefined;
    const { keywords, foldedKeywords } = this.syntax;
    const word = this.line.text.slice(start, end);
    const isAllowed = (rule: Rule): boolean => keywordRules.has(rule);
    return (
      keywords.get(word)?.find(isAllowed) ??
      (foldedKeywords.size > 0 ? foldedKeywords.get(foldCase(word))?.find(isAllowed) : undefined)
    );
  }

  private openKeyword(context: SyntaxContext, col: number): boolean {
    if (!this.isWordChar(col) || (col > 0 && this.isWordChar(col - 1))) return false;
    const end = this.wordEnd(col);
    const rule = this.keywordRule(context, col, end);
    if (!rule) return false;
    this.stack.push(rule, col).endAt(end);
    this.stack.applyKeptEnds();
    return true;
  }

  /** Finds the pattern that matches first; of those that start at one column, the first in the context. */
  private search(context: SyntaxContext, col: number): void {
    let best: Upcoming | undefined;
    for (const pattern of context.starts) {
      if (pattern.rule.flags.display && !this.isShown) continue;
      const match = this.line.find(pattern, col);
      if (!match) continue;
      const start = this.line.startOf(match, pattern.offsets.ms);
      if (start >= (best ? best.col : LINE)) continue;
      if (this.wasTaken(pattern, col)) this.mustRetry = true;
      else best = this.complete(pattern, match, start) ?? best;
    }
    this.upcoming = best;
    this.searchedVersion = this.stack.version;
    this.searchedContext = context;
  }

  /** A pattern does not match inside itself at the same column. */
  private wasTaken(pattern: RulePattern, col: number): boolean {
    const { items } = this.stack;
    for (let index = items.length - 1; index >= 0 && items[index].start === col; index--) {
      if (items[index].opener === pattern) return true;
    }
    return this.emptyMatches.includes(pattern);
  }

  /** Undefined for a `oneline` region without an end, and for a match that ends before it starts. */
  private complete(pattern: RulePattern, match: Match, col: number): Upcoming | undefined {
    const { rule, offsets } = pattern;
    const end = this.line.endOf(match, rule.kind === 'match' ? offsets.me : undefined);
    if (rule.kind === 'region') {
      const ending = rule.flags.oneline ? this.line.findEndingAfter(rule, end, externalGroups(match)) : undefined;
      return ending || !rule.flags.oneline ? { pattern, match, col, end, ending } : undefined;
    }
    if (end + (this.isForSync ? 1 : 0) >= col) return { pattern, match, col, end, ending: undefined };
    if (match.start === match.end) this.mustRetry = true;
    return undefined;
  }

  private openPattern({ pattern, match, col, end, ending }: Upcoming): void {
    const { stack, line } = this;
    const { rule, offsets, matchGroup } = pattern;
    const item = stack.push(rule, col);
    item.opener = pattern;
    item.highlightStart = Math.max(col, line.startOf(match, offsets.hs));
    item.external = externalGroups(match);
    item.takesLineEnd = pattern.takesLineEnd;
    if (ending) item.takeEnding(ending);
    else if (rule.kind === 'region') stack.findEnd(item, end % LINE);
    else item.endAt(end, Math.min(end, line.endOf(match, offsets.he)));
    stack.applyKeptEnds();
    if (matchGroup) stack.pushEdge(item, matchGroup, line.endOf(match, offsets.rs));
  }

  private nextStop(col: number): number {
    const { stack, context } = this;
    const isSearched =
      context.starts.length === 0 || (this.searchedVersion === stack.version && this.searchedContext === context);
    if (stack.leader || this.mustRetry || !isSearched) return 0;
    let stop = Math.min(
      this.line.text.length,
      context.starts.length > 0 && this.upcoming ? this.upcoming.col : NOWHERE,
    );
    if (stack.top?.ends) stop = Math.min(stop, stack.top.end === NOWHERE ? 0 : stack.top.end - 1);
    for (const { highlightStart, highlightEnd } of stack.items) {
      if (highlightStart > col) stop = Math.min(stop, highlightStart);
      if (highlightEnd > col) stop = Math.min(stop, highlightEnd);
    }
    return context.keywordRules.size > 0 ? this.nextKeyword(context, col, stop) : stop;
  }

  /** The start of the first keyword after `col`; `limit` when there is none before that. */
  private nextKeyword(context: SyntaxContext, col: number, limit: number): number {
    let at = this.isWordChar(col) ? this.wordEnd(col) : col + 1;
    while (at < limit) {
      const end = this.wordEnd(at);
      if (end > at && this.keywordRule(context, at, end)) return at;
      at = end + 1;
    }
    return limit;
  }
}
