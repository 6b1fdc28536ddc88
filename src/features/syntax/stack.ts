// The open items, and how they end: by their own end, or by that of a `keepend` item around them.
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Contexts } from './contexts.ts';
import { isLeader, Item, type LeadingPattern, type SyntaxAttributes, type State, TOP_LEVEL } from './item.ts';
import { type SyntaxLine, NOWHERE } from './line-text.ts';
import type { Rule } from './rules.ts';

export class Stack {
  items: Item[] = [];
  leader: LeadingPattern | undefined = undefined;
  /** Goes up whenever an item is added or removed. */
  version = 0;
  /** The index of the outermost `keepend` item; -1 without one. */
  private keepLevel = -1;
  private serial = 0;

  constructor(
    private readonly line: SyntaxLine,
    private readonly contexts: Contexts,
  ) {}

  get top(): Item | undefined {
    return this.items.length > 0 ? this.items[this.items.length - 1] : undefined;
  }

  /** The state at the start of the next line. */
  save(): State {
    if (this.items.length === 0 && !this.leader) return TOP_LEVEL;
    return { items: this.items.map((item) => item.copy(1)), leader: this.leader };
  }

  /** Takes up a state at the start of a line, and looks for the ends that lie in this line. */
  load({ items, leader }: State): void {
    this.items = items.map((item) => item.copy(0));
    this.leader = leader;
    this.keepLevel = items.findIndex((item) => item.keepsEnd);
    this.serial = 0;
    this.version++;
    if (items.length === 0) return;
    for (const item of this.items) {
      // A match that a region inside it has carried over a line break ends with that region.
      if (item.rule.kind === 'match' && item.end < 0) item.endAt(NOWHERE);
    }
    for (const item of this.items.slice(this.lastExtending())) {
      if (!item.keepsEnd && item !== this.top) continue;
      item.highlightStart = -1;
      if (item.end === NOWHERE || item.end < 0) this.findEnd(item, 0);
    }
    this.applyKeptEnds();
    this.closeEnded(0);
  }

  /** Opens an item at `col`; the caller gives it its ends, and then calls `applyKeptEnds`. */
  push(rule: Rule, col: number): Item {
    const outer = this.top?.look;
    const { transparent, conceal } = rule.flags;
    const inherits = transparent && !rule.contains && outer !== undefined;
    const item = new Item(rule, {
      group: rule.group,
      shownGroup: transparent ? outer?.shownGroup : rule.group,
      isConcealed: conceal || outer?.isConcealed === true,
      standIn: rule.standIn,
      serial: ++this.serial,
      context: rule.kind === 'keyword' ? this.contexts.nothing : inherits ? outer.context : this.contexts.inside(rule),
    });
    if (this.keepLevel < 0 && item.keepsEnd) this.keepLevel = this.items.length;
    return this.add(item, col);
  }

  /** Puts the start pattern of a region on top of it, in a group of its own. */
  pushEdge(region: Item, group: HighlightGroup, end: number): void {
    const item = this.add(new Item(region.rule, this.edgeLook(region, group, ''), false), region.start);
    item.isEdge = true;
    item.highlightStart = region.highlightStart;
    item.endAt(end);
    this.applyKeptEnds();
  }

  /** Looks for the end of a region from `col` on. */
  findEnd(item: Item, col: number): void {
    if (item.rule.kind !== 'region' || item.isEdge) return;
    const ending = this.line.findEnding(item.rule, col, item.external);
    if (ending) item.takeEnding(ending);
    else if (item.rule.flags.oneline) item.endAt(this.line.text.length);
    else {
      item.endAt(NOWHERE);
      item.ends = false;
    }
  }

  /** Nothing reaches beyond the end of a `keepend` item around it, unless an `extend` item lies between them. */
  applyKeptEnds(): void {
    if (this.keepLevel < 0) return;
    let [limit, highlightLimit] = [NOWHERE, NOWHERE];
    for (let index = this.lastExtending(); index < this.items.length; index++) {
      const item = this.items[index];
      if (limit !== NOWHERE) {
        item.endAt(Math.min(item.end, limit), Math.min(item.highlightEnd, highlightLimit));
        item.edgeEnd = Math.min(item.edgeEnd, limit);
      }
      if (item.ends && item.keepsEnd) [limit, highlightLimit] = [item.end, item.highlightEnd];
    }
  }

  /** Closes the items that end at or before `col`. */
  closeEnded(col: number): void {
    for (let item = this.top; item?.ends && (item.end <= col || item.end === NOWHERE); item = this.top) {
      if (item.edge?.matchGroup && item.edgeEnd > col) return this.turnIntoEdge(item, item.edge.matchGroup);
      const isAtLineEnd = col >= this.line.text.length;
      this.pop(item, isAtLineEnd);
      if (item.extends && this.keepLevel >= 0) this.renewKeptEnds(col);
      const outer = this.top;
      if (outer?.rule.kind !== 'region' || outer.isEdge || outer.keepsEnd) continue;
      this.findEnd(outer, col);
      this.applyKeptEnds();
      if (item.takesLineEnd && isAtLineEnd && this.keepLevel < 0) return;
    }
  }

  private add(item: Item, col: number): Item {
    item.start = col;
    this.items.push(item);
    this.version++;
    return item;
  }

  private pop({ rule, isWhole }: Item, isAtLineEnd: boolean): void {
    const goesOn = !isAtLineEnd || rule.flags.skipnl || rule.flags.skipempty;
    this.leader = isWhole && goesOn && isLeader(rule) ? rule : undefined;
    this.items.pop();
    this.version++;
    if (this.keepLevel >= this.items.length) this.keepLevel = -1;
  }

  private edgeLook({ look, rule }: Item, group: HighlightGroup, standIn: string): SyntaxAttributes {
    const isConcealed = look.isConcealed || rule.flags.concealends;
    return { group, shownGroup: group, isConcealed, standIn, serial: ++this.serial, context: this.contexts.nothing };
  }

  private turnIntoEdge(item: Item, group: HighlightGroup): void {
    item.look = this.edgeLook(item, group, item.rule.standIn);
    item.isEdge = true;
    item.edge = undefined;
    item.endAt(item.edgeEnd);
    this.leader = undefined;
    this.version++;
  }

  /** The index of the innermost `extend` item within a `keepend` one, or else of that one, or else of the top. */
  private lastExtending(): number {
    let index = this.items.length - 1;
    while (this.keepLevel >= 0 && index > this.keepLevel && !this.items[index].extends) index--;
    return index;
  }

  /** An `extend` item may have run over the ends that were found for the items around it. */
  private renewKeptEnds(col: number): void {
    let isKept = false;
    for (const item of this.items.slice(this.lastExtending())) {
      isKept ||= item.keepsEnd;
      if (!isKept) continue;
      item.highlightStart = -1;
      this.findEnd(item, col);
    }
    this.applyKeptEnds();
  }
}
