// Making rules and clusters from what was written.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, highlightGroup, Highlights } from '../../editor/highlights.ts';
import { patternFor, Patterns } from '../../editor/patterns.ts';
import type { CharClasses } from '../../pattern/code-set.ts';
import { Pattern } from '../../pattern/pattern.ts';
import { someNode } from '../../pattern/tree.ts';
import { followedByError } from '../../vimscript/failure.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { splitChars } from '../../base/utf8.ts';
import type { RegionPart, RuleSpec } from './arguments.ts';
import { type Cluster, type GroupList, type PatternRole, Rule, type RulePattern, type Syntax } from './rules.ts';

export function compilePattern(
  editor: Editor,
  source: Bytes,
  role: PatternRole,
  ignoreCase: boolean,
  classes: CharClasses,
): Pattern {
  const patterns = editor.state.get(Patterns);
  const external = role === 'match' ? undefined : role === 'start' ? 'define' : 'use';
  return new Pattern(
    source,
    { magic: true, ignoreCase, classes, replacement: patterns.replacement, external },
    patterns,
  );
}

function groupsMatching(editor: Editor, source: Bytes): HighlightGroup[] {
  const pattern = patternFor(editor, `^${source}$`, { ignoreCase: true });
  const groups = editor.state.get(Highlights).groups.filter(({ name }) => pattern.test(name));
  return groups.length > 0 ? groups.reverse() : fail(E.unknownGroupName(source));
}

export function makeList(editor: Editor, syntax: Syntax, names: readonly Bytes[]): GroupList {
  const [first] = names;
  const everything = first === 'ALLBUT' ? 'ALL' : (['ALL', 'TOP', 'CONTAINED'] as const).find((word) => word === first);
  const members = names.slice(everything ? 1 : 0).flatMap((name): (HighlightGroup | Cluster)[] => {
    if (name[0] === '@') return [syntax.cluster(name.slice(1))];
    return /[\\.*^$~[]/.test(name) ? groupsMatching(editor, name) : [highlightGroup(editor, name)];
  });
  return { everything, file: syntax.inclusion?.file ?? 0, members };
}

export function changeCluster(cluster: Cluster, how: Bytes, list: GroupList): void {
  const old = cluster.members;
  if (how === 'contains' || (how === 'add' && !old)) cluster.members = list;
  else if (old) {
    const members =
      how === 'add'
        ? [...new Set([...old.members, ...list.members])]
        : old.members.filter((member) => !list.members.includes(member));
    const everything = old.everything ?? (how === 'add' ? list.everything : undefined);
    cluster.members = members.length > 0 || everything ? { ...old, everything, members } : undefined;
  }
}

/** `ab[cd]` stands for "ab", "abc" and "abcd". */
function spellings(word: Bytes): Bytes[] {
  const open = word.indexOf('[');
  if (open < 0) return [word];
  const close = word.indexOf(']', open);
  if (close < 0) fail(E.keywordMissingBracket(word));
  if (close < word.length - 1) fail(E.trailingCharAfter(word));
  const forms = [word.slice(0, open)];
  for (const char of splitChars(word.slice(open + 1, close))) forms.push(forms[forms.length - 1] + char);
  return forms;
}

function addKeywords(syntax: Syntax, rule: Rule, words: readonly Bytes[]): void {
  const table = syntax.ignoresCase ? syntax.foldedKeywords : syntax.keywords;
  for (const word of words) {
    for (const form of spellings(syntax.ignoresCase ? foldCase(word) : word))
      table.set(form, [rule, ...(table.get(form) ?? [])]);
  }
}

function makePattern(editor: Editor, syntax: Syntax, rule: Rule, part: RegionPart): RulePattern {
  const { source, offsets, leadingContext, role } = part;
  const { classes } = editor.state.get(Patterns).cacheFor(syntax.wordChars?.set ?? editor.buffer.keywords);
  const compiled = compilePattern(editor, source, role, syntax.ignoresCase, classes);
  const hasLineEnd =
    source.includes('$') && someNode(compiled.tree.root, (node) => node.kind === 'anchor' && node.anchor === 'lineEnd');
  return {
    source,
    offsets,
    leadingContext,
    rule,
    role,
    ignoreCase: syntax.ignoresCase,
    matchGroup: part.matchGroup === undefined ? undefined : highlightGroup(editor, part.matchGroup),
    takesLineEnd: hasLineEnd && !part.excludesLineEnd && role !== 'start',
    index: syntax.patternCount++,
    compiled,
  };
}

function addPatterns(editor: Editor, syntax: Syntax, rule: Rule, { parts, syncPoint }: RuleSpec): void {
  const patterns = parts.map((part) => makePattern(editor, syntax, rule, part)).reverse();
  rule.starts = patterns.filter(({ role }) => role === 'start' || role === 'match');
  rule.ends = patterns.filter(({ role }) => role === 'end');
  rule.skip = patterns.find(({ role }) => role === 'skip');
  if (syncPoint) {
    const region = syntax.lastRegion(editor.state.get(Highlights).find(syncPoint.name));
    if (!region && syncPoint.name !== 'NONE') fail(E.didNotFindRegionItem(syncPoint.name));
    rule.syncPoint = { isHere: syncPoint.isHere, region };
  }
  syntax.rules.push(rule);
}

function makeRule(editor: Editor, syntax: Syntax, spec: RuleSpec): Rule {
  // A group keeps the case of its first mention, and `matchgroup` mostly comes before the lists.
  for (const { matchGroup } of spec.parts) if (matchGroup) highlightGroup(editor, matchGroup);
  const lists = new Map([...spec.lists].map(([option, names]) => [option, makeList(editor, syntax, names)]));
  const rule = new Rule(spec.kind, highlightGroup(editor, spec.name), syntax.inclusion?.file ?? 0);
  for (const flag of spec.flags) rule.flags[flag] = true;
  rule.flags.conceal ||= syntax.conceals;
  rule.contains = lists.get('contains');
  rule.containedIn = lists.get('containedin');
  rule.next = lists.get('nextgroup');
  rule.standIn = spec.standIn;
  rule.isForSync = spec.isForSync;
  return rule;
}

/** `argument` is the command's text, for errors. */
export function defineRule(editor: Editor, syntax: Syntax, spec: RuleSpec, argument: Bytes): void {
  try {
    const rule = makeRule(editor, syntax, spec);
    const { inclusion } = syntax;
    if (inclusion && !rule.flags.contained) {
      rule.flags.contained = true;
      if (inclusion.cluster) changeCluster(inclusion.cluster, 'add', { file: 0, members: [rule.group] });
    }
    if (spec.kind === 'keyword') addKeywords(syntax, rule, spec.words);
    else addPatterns(editor, syntax, rule, spec);
  } catch (thrown) {
    throw followedByError(thrown, E.badArgument(argument));
  }
}

export function clearSyntaxGroup(syntax: Syntax, group: HighlightGroup, isForSync: boolean): void {
  syntax.rules = syntax.rules.filter((rule) => rule.group !== group || rule.isForSync !== isForSync);
  for (const table of isForSync ? [] : [syntax.keywords, syntax.foldedKeywords]) {
    for (const [word, rules] of table) {
      const kept = rules.filter((rule) => rule.group !== group);
      if (kept.length === 0) table.delete(word);
      else if (kept.length < rules.length) table.set(word, kept);
    }
  }
}
