// What the `:syntax` commands define.
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CharSet } from '../../base/char-set.ts';

/** The options without a value, in the order in which they are listed. */
export const SYNTAX_FLAGS = [
  'display',
  'contained',
  'oneline',
  'keepend',
  'extend',
  'excludenl',
  'transparent',
  'fold',
  'conceal',
  'concealends',
  'skipwhite',
  'skipnl',
  'skipempty',
] as const;
export type Flag = (typeof SYNTAX_FLAGS)[number];

const NO_FLAGS = Object.fromEntries(SYNTAX_FLAGS.map((flag) => [flag, false])) as Readonly<Record<Flag, boolean>>;

export class Cluster {
  members: GroupList | undefined = undefined;

  constructor(readonly name: Bytes) {}
}

/** The value of `contains=` and its kin. */
export interface GroupList {
  /** With one of these the list holds all such rules of one included file, except for `members`. */
  readonly everything?: 'ALL' | 'TOP' | 'CONTAINED' | undefined;
  readonly file: number;
  readonly members: readonly (HighlightGroup | Cluster)[];
}

export const OFFSET_NAMES = ['ms', 'me', 'hs', 'he', 'rs', 're'] as const;
export type OffsetName = (typeof OFFSET_NAMES)[number];

export interface Offset {
  readonly fromEnd: boolean;
  readonly chars: number;
}

/** A pattern as it is written, with its offsets. */
export interface PatternSpec {
  readonly source: Bytes;
  readonly offsets: Readonly<Partial<Record<OffsetName, Offset>>>;
  /** `lc` */
  readonly leadingContext: number;
}

export type PatternRole = 'match' | 'start' | 'skip' | 'end';

export interface RulePattern extends PatternSpec {
  readonly rule: Rule;
  readonly role: PatternRole;
  readonly ignoreCase: boolean;
  readonly matchGroup: HighlightGroup | undefined;
  /** It holds `$`, so it carries the region around it on to the next line. */
  readonly takesLineEnd: boolean;
  /** Numbers the patterns of one syntax. */
  readonly index: number;
  compiled: Pattern;
}

/** One `:syntax keyword`, `match` or `region` command. */
export class Rule {
  readonly flags: Record<Flag, boolean> = { ...NO_FLAGS };
  contains: GroupList | undefined = undefined;
  containedIn: GroupList | undefined = undefined;
  next: GroupList | undefined = undefined;
  /** `cchar` */
  standIn: Bytes = '';
  /** In each of these, the pattern that was given last comes first. */
  starts: RulePattern[] = [];
  ends: RulePattern[] = [];
  skip: RulePattern | undefined = undefined;
  /** Only used to find the state at which parsing starts. */
  isForSync = false;
  /** `grouphere` or `groupthere`; no region means NONE. */
  syncPoint: { readonly isHere: boolean; readonly region: Rule | undefined } | undefined = undefined;

  /** `file` numbers the `:syntax include` that it came from; 0 for none. */
  constructor(
    readonly kind: 'keyword' | 'match' | 'region',
    readonly group: HighlightGroup,
    readonly file: number,
  ) {}
}

export class SyncSettings {
  minLines = 0;
  maxLines = 0;
  lineBreaks = 0;
  /** The group of `ccomment`. */
  comment: HighlightGroup | undefined = undefined;
  continuation: Pattern | undefined = undefined;
}

/** All that is defined for a buffer, or for a window after `:ownsyntax`. */
export class Syntax {
  /** The matches and regions, oldest first. */
  rules: Rule[] = [];
  /** The rules for each keyword, newest first; `foldedKeywords` are those that ignore case. */
  readonly keywords = new Map<Bytes, Rule[]>();
  readonly foldedKeywords = new Map<Bytes, Rule[]>();
  /** By name in small letters. */
  readonly clusters = new Map<Bytes, Cluster>();
  sync = new SyncSettings();
  ignoresCase = false;
  conceals = false;
  spell: 'default' | 'toplevel' | 'notoplevel' = 'default';
  foldLevel: 'start' | 'minimum' = 'start';
  /** From `:syntax iskeyword`. */
  wordChars: { readonly value: Bytes; readonly set: CharSet } | undefined = undefined;
  /** While a file is included: its number, and the cluster that takes its top-level rules. */
  inclusion: { readonly file: number; readonly cluster: Cluster | undefined } | undefined = undefined;
  includedFiles = 0;
  patternCount = 0;
  /** Another value after each command that may change what matches. */
  version = {};

  get isEmpty(): boolean {
    return this.rules.length + this.keywords.size + this.foldedKeywords.size === 0;
  }

  cluster(name: Bytes): Cluster {
    const cluster = this.clusters.get(name.toLowerCase()) ?? new Cluster(name);
    this.clusters.set(name.toLowerCase(), cluster);
    return cluster;
  }

  lastRegion(group: HighlightGroup | undefined): Rule | undefined {
    return this.rules.findLast((rule) => rule.group === group && rule.kind === 'region');
  }
}
