// A nest of open syntax items, with no word of where they lie. There is one object for each nest that occurs, so all that
// follows from the nesting is worked out once, and two nests are compared by identity.
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Groups } from '../../pattern/pattern.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Contexts, SyntaxContext } from './contexts.ts';
import type { Rule, RulePattern } from './rules.ts';

/** The start of a region with a `matchgroup` lies inside its body. Such an end takes the place of the body. */
type Part = 'body' | 'start' | 'end';

type ScopeKey = Rule | RulePattern | string;

export class SyntaxScope {
  readonly depth: number;
  /** For a transparent item, that of the item around it. */
  readonly shownGroup: HighlightGroup | undefined;
  readonly isConcealed: boolean;
  readonly standIn: Bytes;
  /** What may start inside it. */
  readonly context: SyntaxContext;
  /** How many items of the nest have `fold`. */
  readonly folds: number;
  /** Only a pattern can end it. All else has a known length. */
  readonly isRegion: boolean;
  readonly keepsEnd: boolean;
  readonly extends: boolean;
  /** It or an item around it has `keepend`. */
  readonly isKept: boolean;
  /** The scopes that were made inside it. */
  inner: Map<ScopeKey, SyntaxScope> | undefined = undefined;

  /** `external` is what `\z(` matched. */
  constructor(
    contexts: Contexts,
    readonly parent: SyntaxScope | undefined,
    readonly rule: Rule,
    readonly part: Part,
    readonly group: HighlightGroup,
    readonly external: Groups | undefined,
  ) {
    const { flags } = rule;
    const [isBody, hasFlags] = [part === 'body', part !== 'start'];
    this.depth = parent ? parent.depth + 1 : 0;
    this.shownGroup = isBody && flags.transparent ? parent?.shownGroup : group;
    this.isConcealed = flags.conceal || (parent?.isConcealed ?? false) || (!isBody && flags.concealends);
    this.standIn = hasFlags ? rule.standIn : '';
    this.folds = (parent?.folds ?? 0) + Number(hasFlags && flags.fold);
    this.isRegion = isBody && rule.kind === 'region';
    this.keepsEnd = hasFlags && flags.keepend;
    this.extends = hasFlags && flags.extend;
    this.isKept = this.keepsEnd || (parent?.isKept ?? false);
    if (rule.kind === 'keyword' || !isBody) this.context = contexts.nothing;
    else this.context = parent && flags.transparent && !rule.contains ? parent.context : contexts.inside(rule);
  }

  /** Outermost first. */
  get groups(): HighlightGroup[] {
    const groups = [this.group];
    for (let outer = this.parent; outer; outer = outer.parent) groups.push(outer.group);
    return groups.reverse();
  }
}

export class Scopes {
  private readonly outermost = new Map<ScopeKey, SyntaxScope>();

  constructor(readonly contexts: Contexts) {}

  body(parent: SyntaxScope | undefined, rule: Rule, external?: Groups): SyntaxScope {
    const key = external ? `${rule.starts[0].index} ${external.join('\n')}` : rule;
    const known = this.knownIn(parent);
    return (
      known.get(key) ??
      this.note(known, key, new SyntaxScope(this.contexts, parent, rule, 'body', rule.group, external))
    );
  }

  /** The start or end pattern of a region, in the group that it has for itself. */
  edge(parent: SyntaxScope | undefined, pattern: RulePattern): SyntaxScope {
    const { rule, role, matchGroup = rule.group } = pattern;
    const known = this.knownIn(parent);
    const part = role === 'end' ? role : 'start';
    return (
      known.get(pattern) ??
      this.note(known, pattern, new SyntaxScope(this.contexts, parent, rule, part, matchGroup, undefined))
    );
  }

  private knownIn(parent: SyntaxScope | undefined): Map<ScopeKey, SyntaxScope> {
    return parent ? (parent.inner ??= new Map()) : this.outermost;
  }

  private note(known: Map<ScopeKey, SyntaxScope>, key: ScopeKey, scope: SyntaxScope): SyntaxScope {
    known.set(key, scope);
    return scope;
  }
}
