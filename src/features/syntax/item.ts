// The syntax items that are open at some place.
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Groups } from '../../pattern/pattern.ts';
import type { SyntaxContext } from './contexts.ts';
import { type Ending, LINE, NOWHERE } from './line-text.ts';
import type { GroupList, Rule, RulePattern } from './rules.ts';

/** What an item gives the text that it covers. */
export interface SyntaxAttributes {
  readonly group: HighlightGroup;
  /** For a transparent item, that of the item around it. */
  readonly shownGroup: HighlightGroup | undefined;
  readonly isConcealed: boolean;
  readonly standIn: string;
  /** Tells the items of a line apart. */
  readonly serial: number;
  readonly context: SyntaxContext;
}

/** Its places are relative to the line that is being parsed; -1 is any place in an earlier one. */
export class Item {
  /** It is the start or the end of a region, with its `matchgroup`. */
  isEdge = false;
  /** The pattern that it was found by, and at which column. */
  opener: RulePattern | undefined = undefined;
  start = -1;
  highlightStart = -1;
  highlightEnd = NOWHERE;
  /** An end is known. With `end` at `NOWHERE`, it ends as soon as it is on top. */
  ends = false;
  end = NOWHERE;
  /** The end pattern, if that is to be shown with a group of its own up to `edgeEnd`. */
  edge: RulePattern | undefined = undefined;
  edgeEnd = NOWHERE;
  takesLineEnd = false;
  /** What `\z(` matched. */
  external: Groups | undefined = undefined;

  constructor(
    readonly rule: Rule,
    public look: SyntaxAttributes,
    /** False for the edge that stands on top of its region. */
    readonly isWhole = true,
  ) {}

  get keepsEnd(): boolean {
    return this.isWhole && this.rule.flags.keepend;
  }

  get extends(): boolean {
    return this.isWhole && this.rule.flags.extend;
  }

  endAt(end: number, highlightEnd = end): void {
    this.ends = true;
    this.end = end;
    this.highlightEnd = highlightEnd;
  }

  takeEnding({ end, highlightEnd, pattern, patternEnd, hasOwnGroup }: Ending): void {
    this.endAt(end, highlightEnd);
    this.edge = hasOwnGroup ? pattern : undefined;
    this.edgeEnd = patternEnd;
    this.takesLineEnd = pattern.takesLineEnd;
  }

  /** A copy with its places `lines` lines further up. */
  copy(lines: number): Item {
    const shifted = (place: number): number => Math.max(place - lines * LINE, -1);
    const copy = new Item(this.rule, this.look, this.isWhole);
    copy.isEdge = this.isEdge;
    copy.highlightStart = shifted(this.highlightStart);
    copy.highlightEnd = shifted(this.highlightEnd);
    copy.ends = this.ends;
    copy.end = shifted(this.end);
    copy.edge = this.edge;
    copy.edgeEnd = shifted(this.edgeEnd);
    copy.takesLineEnd = this.takesLineEnd;
    copy.external = this.external;
    return copy;
  }

  /** Whether parsing goes on alike from both. */
  equals(other: Item): boolean {
    return (
      this.rule === other.rule &&
      this.look.group === other.look.group &&
      this.end === other.end &&
      this.ends === other.ends &&
      this.highlightStart === other.highlightStart &&
      this.highlightEnd === other.highlightEnd &&
      this.edge === other.edge &&
      this.external?.join('\n') === other.external?.join('\n')
    );
  }
}

/** All that parsing needs at the start of a line. It is never changed. */
export interface State {
  readonly items: readonly Item[];
  /** The rule whose `nextgroup` is still being looked for. */
  readonly leader: LeadingPattern | undefined;
}

export type LeadingPattern = Rule & { readonly next: GroupList };

export const isLeader = (rule: Rule): rule is LeadingPattern => rule.next !== undefined;

export const TOP_LEVEL: State = { items: [], leader: undefined };

export const sameState = (a: State, b: State): boolean =>
  a === b ||
  (a.leader === b.leader &&
    a.items.length === b.items.length &&
    a.items.every((item, index) => item.equals(b.items[index])));
