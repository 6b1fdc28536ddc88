// Which rules may start where. That is worked out once for each kind of place, not at each try.
import type { HighlightGroup } from '../../editor/highlights.ts';
import { Cluster, type GroupList, type Rule, type RulePattern, type Syntax } from './rules.ts';

const MAX_CLUSTER_DEPTH = 30;

/** A list with its clusters opened up. */
class Membership {
  private readonly named = new Set<HighlightGroup | Cluster>();
  /** Clusters that hold ALL or the like. */
  private readonly sweeping: Membership[] = [];

  constructor(
    private readonly list: GroupList,
    depth = 0,
  ) {
    for (const member of list.members) this.named.add(member);
    for (const member of this.named) {
      if (!(member instanceof Cluster) || !member.members) continue;
      if (!member.members.everything) for (const inner of member.members.members) this.named.add(inner);
      else if (depth < MAX_CLUSTER_DEPTH) this.sweeping.push(new Membership(member.members, depth + 1));
    }
  }

  has(member: HighlightGroup | Cluster, file: number, isContained: boolean): boolean {
    const { everything } = this.list;
    const isNamed = this.named.has(member) || this.sweeping.some((inner) => inner.has(member, file, isContained));
    if (!everything) return isNamed;
    return (
      !isNamed && file === this.list.file && (everything === 'ALL' || isContained === (everything === 'CONTAINED'))
    );
  }
}

/** The rules that may start at some place. */
export class SyntaxContext {
  /** By priority. */
  readonly starts: RulePattern[] = [];
  readonly keywordRules: ReadonlySet<Rule>;

  /** `list` is the `contains` that is in effect. */
  constructor(
    rules: readonly Rule[],
    readonly list: GroupList | 'top' | undefined,
  ) {
    for (const rule of rules.toReversed()) this.starts.push(...rule.starts.toReversed());
    this.keywordRules = new Set(rules.filter(({ kind }) => kind === 'keyword'));
  }
}

export class Contexts {
  readonly top: SyntaxContext;
  readonly nothing = new SyntaxContext([], undefined);
  private readonly rules: readonly Rule[];
  private readonly known = new Map<Rule | GroupList, SyntaxContext>();
  private readonly memberships = new Map<GroupList, Membership>();

  constructor(syntax: Syntax, isForSync: boolean) {
    const keywordRules = isForSync
      ? []
      : new Set([...syntax.keywords.values(), ...syntax.foldedKeywords.values()].flat());
    this.rules = [...keywordRules, ...syntax.rules.filter((rule) => rule.isForSync === isForSync)];
    this.top = new SyntaxContext(
      this.rules.filter((rule) => !rule.flags.contained),
      'top',
    );
  }

  /** Inside a match or region. A transparent one without `contains` is only asked about at the top level. */
  inside(host: Rule): SyntaxContext {
    let context = this.known.get(host);
    if (context) return context;
    const list = host.contains ?? (host.flags.transparent ? 'top' : undefined);
    const isContent = (rule: Rule): boolean => (list === 'top' ? !rule.flags.contained : this.holds(list, rule));
    context = new SyntaxContext(
      this.rules.filter((rule) => isContent(rule) || this.holds(rule.containedIn, host)),
      list,
    );
    this.known.set(host, context);
    return context;
  }

  /** Where `nextgroup` holds. */
  following(list: GroupList): SyntaxContext {
    let context = this.known.get(list);
    if (context) return context;
    context = new SyntaxContext(
      this.rules.filter((rule) => this.membership(list).has(rule.group, rule.file, false)),
      list,
    );
    this.known.set(list, context);
    return context;
  }

  /** Whether a context contains a cluster such as `@Spell`. */
  holdsCluster({ list }: SyntaxContext, cluster: Cluster): boolean {
    return list === 'top' || (list !== undefined && this.membership(list).has(cluster, 0, false));
  }

  private holds(list: GroupList | undefined, rule: Rule): boolean {
    return list !== undefined && this.membership(list).has(rule.group, rule.file, rule.flags.contained);
  }

  private membership(list: GroupList): Membership {
    let membership = this.memberships.get(list);
    if (!membership) this.memberships.set(list, (membership = new Membership(list)));
    return membership;
  }
}
