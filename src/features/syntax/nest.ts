// Where the open items lie in one line. Three rules say when they end:
// - Only the innermost item can end. A region looks for its end whenever it becomes that.
// - A `keepend` item looks once, and its end is a fence for all that it holds.
// - An `extend` item stands outside the fences, which are set anew behind it.
import { type Ending, endingAt, LINE, shiftedEnding, type SyntaxLine } from './line-text.ts';
import type { Rule, RulePattern } from './rules.ts';
import type { SyntaxScope, Scopes } from './scope.ts';

/** What is known of an item whose start or end lies in a later line than its pattern began in. */
interface Overhang {
  readonly depth: number;
  readonly highlightStart: number;
  readonly ending: Ending;
}

/** All that a scan needs at the start of a line. */
export interface State {
  readonly scope: SyntaxScope | undefined;
  /** The rule whose `nextgroup` is still being looked for. */
  readonly leader: Rule | undefined;
  readonly overhangs: readonly Overhang[] | undefined;
}

export const stateIn = (scope: SyntaxScope | undefined): State => ({ scope, leader: undefined, overhangs: undefined });

export const TOP_LEVEL: State = { scope: undefined, leader: undefined, overhangs: undefined };

/** Overhangs are too rare to be worth comparing. */
export const sameState = (a: State, b: State): boolean =>
  a.scope === b.scope && a.leader === b.leader && a.overhangs === b.overhangs;

const OPEN_ENDED: Ending = { end: Infinity, highlightEnd: Infinity, edge: undefined, edgeEnd: 0, takesLineEnd: false };

/** Of a match that something inside it has carried into a later line. */
const OVERDUE: Ending = { ...OPEN_ENDED, end: -1 };

const liesBelow = (place: number): boolean => place >= LINE && place < Infinity;

/** An open item. */
export class ItemExtent {
  /** The pattern that opened it in this line, and where. */
  opener: RulePattern | undefined = undefined;
  start = -1;
  highlightStart = 0;
  /** As if there were no fence. */
  ending = OPEN_ENDED;
  /** Where the `keepend` items around it stop, and stop showing. */
  fence = Infinity;
  highlightFence = Infinity;

  /** `serial` tells the items of a line apart. */
  constructor(
    readonly scope: SyntaxScope,
    readonly outer: ItemExtent | undefined,
    readonly serial: number,
  ) {
    this.takeFence();
  }

  get end(): number {
    return Math.min(this.ending.end, this.fence);
  }

  get highlightEnd(): number {
    return Math.min(this.ending.highlightEnd, this.highlightFence);
  }

  takeFence(): void {
    const { outer } = this;
    if (!outer || this.scope.extends) return;
    const isFence = outer.scope.keepsEnd && outer.ending !== OVERDUE;
    this.fence = isFence ? outer.end : outer.fence;
    this.highlightFence = isFence ? outer.highlightEnd : outer.highlightFence;
  }
}

export class Nest {
  innermost: ItemExtent | undefined = undefined;
  leader: Rule | undefined = undefined;
  private serial = 0;

  constructor(
    private readonly line: SyntaxLine,
    private readonly scopes: Scopes,
  ) {}

  /** Takes up a state at a column of the line. */
  resume({ scope, leader, overhangs }: State, col: number): void {
    const path: SyntaxScope[] = [];
    for (let each = scope; each; each = each.parent) path.push(each);
    this.innermost = undefined;
    for (const each of path.reverse()) {
      const extent: ItemExtent = (this.innermost = new ItemExtent(each, this.innermost, each.depth + 1));
      const overhang = overhangs?.find(({ depth }) => depth === each.depth);
      extent.highlightStart = overhang?.highlightStart ?? 0;
      if (overhang && overhang.ending.end < Infinity) extent.ending = overhang.ending;
      else if (!each.isRegion) extent.ending = OVERDUE;
      else if (each === scope || each.keepsEnd) this.seekEnd(extent, col);
    }
    this.leader = leader;
    this.serial = 0;
    this.closeAt(col);
  }

  /** The state for the next line. */
  get state(): State {
    let overhangs: Overhang[] | undefined;
    for (let extent = this.innermost; extent; extent = extent.outer) {
      const { scope, highlightStart, ending, end } = extent;
      if (!liesBelow(highlightStart) && !liesBelow(end)) continue;
      const carried = liesBelow(ending.end) ? shiftedEnding(ending, -LINE) : OPEN_ENDED;
      (overhangs ??= []).push({ depth: scope.depth, highlightStart: highlightStart - LINE, ending: carried });
    }
    const flags = this.leader?.flags;
    const leader = flags?.skipnl || flags?.skipempty ? this.leader : undefined;
    return { scope: this.innermost?.scope, leader, overhangs };
  }

  push(scope: SyntaxScope, ending: Ending = OPEN_ENDED): ItemExtent {
    const extent = new ItemExtent(scope, this.innermost, ++this.serial);
    extent.ending = ending;
    this.leader = undefined;
    return (this.innermost = extent);
  }

  /** A `oneline` region that has lost its end stops with the line. */
  seekEnd(extent: ItemExtent, col: number): void {
    const { rule, external } = extent.scope;
    const ending = this.line.findEnding(rule, col, external);
    extent.ending = ending ?? (rule.flags.oneline ? endingAt(this.line.text.length) : OPEN_ENDED);
  }

  /** Closes the items that end at or before `col`, and says whether there were any. */
  closeAt(col: number): boolean {
    const before = this.innermost;
    for (let ended = before; ended && ended.end <= col; ended = this.innermost) {
      const { scope, outer, ending, fence } = ended;
      this.innermost = outer;
      if (ending.edge && Math.min(ending.edgeEnd, fence) > col) {
        this.push(
          this.scopes.edge(scope.parent, ending.edge),
          endingAt(ending.edgeEnd, ending.edgeEnd, ending.takesLineEnd),
        );
        break;
      }
      this.leader = scope.part !== 'start' && scope.rule.next ? scope.rule : undefined;
      if (outer && scope.extends && outer.scope.isKept) this.moveFences(outer, col);
      if (!outer?.scope.isRegion || outer.scope.keepsEnd) continue;
      this.seekEnd(outer, col);
      if (ending.takesLineEnd && col >= this.line.text.length && !outer.scope.isKept) break;
    }
    return this.innermost !== before;
  }

  /** From a `keepend` item inwards, regions look for their ends again and matches end here. */
  private moveFences(innermost: ItemExtent, col: number): void {
    const fenced = [innermost];
    for (let { scope, outer } = innermost; outer?.scope.isKept && !scope.extends; { scope, outer } = outer)
      fenced.push(outer);
    fenced.reverse();
    const first = fenced.findIndex(({ scope }) => scope.keepsEnd);
    for (const extent of first < 0 ? [] : fenced.slice(first)) {
      extent.takeFence();
      if (extent.scope.isRegion) this.seekEnd(extent, col);
      else if (extent.ending !== OVERDUE) extent.ending = endingAt(col);
    }
  }
}
