// `:syntax list`, and what `:syntax sync` shows.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights } from '../../editor/highlights.ts';
import { needGroup } from '../../builtins/display/matches.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import {
  Cluster,
  type Flag,
  SYNTAX_FLAGS,
  type GroupList,
  OFFSET_NAMES,
  type Rule,
  type RulePattern,
  type Syntax,
} from './rules.ts';

const NAME_WIDTH = 15;
const ITEM_COLUMN = 19;
const LABEL = 'Directory';

function describeList({ everything, members }: GroupList): Bytes {
  const lead = everything === 'ALL' && members.length > 0 ? 'ALLBUT' : everything;
  const names = members.map((member) => (member instanceof Cluster ? `@${member.name}` : member.name));
  return [...(lead ? [lead] : []), ...names].join(',');
}

function describePattern({ source, offsets, leadingContext }: RulePattern): Bytes {
  const delimiter = [...`/+=-#@"|'^&`].find((char) => !source.includes(char)) ?? '/';
  const items = OFFSET_NAMES.flatMap((name) => {
    const offset = offsets[name];
    return offset ? [`${name}=${offset.fromEnd ? 'e' : 's'}${offset.chars > 0 ? '+' : ''}${offset.chars || ''}`] : [];
  });
  if (leadingContext > 0) items.push(`lc=${leadingContext}`);
  return delimiter + source + delimiter + items.join(',');
}

/** The rows of one group. */
class GroupListing {
  hasRows = false;

  constructor(
    private readonly editor: Editor,
    private readonly group: HighlightGroup,
  ) {}

  keywords(table: ReadonlyMap<Bytes, readonly Rule[]>): void {
    const { messages, options } = this.editor;
    let shownOptions: Rule | undefined;
    for (const word of inHashOrder([...table.keys()])) {
      for (const rule of table.get(word) ?? []) {
        if (rule.group !== this.group) continue;
        const isPlain = ({ flags, containedIn, next }: Rule): boolean =>
          !containedIn && !next && flags.contained === rule.flags.contained;
        const isLikeLast = shownOptions !== undefined && isPlain(shownOptions) && isPlain(rule);
        if (isLikeLast && messages.column + word.length + 1 < options.columns) messages.append(' ');
        else this.keywordRow(rule);
        shownOptions = rule;
        messages.append(word);
      }
    }
  }

  patterns(rule: Rule): void {
    this.row();
    let matchGroup: HighlightGroup | undefined;
    for (const pattern of [...rule.starts, ...(rule.skip ? [rule.skip] : []), ...rule.ends]) {
      if (pattern.matchGroup !== matchGroup) this.item('matchgroup', `=${pattern.matchGroup?.name ?? 'NONE'}`);
      matchGroup = pattern.matchGroup;
      this.item(pattern.role, (pattern.role === 'match' ? ' ' : '=') + describePattern(pattern));
    }
    this.editor.messages.append(' ');
    this.flags(
      rule,
      SYNTAX_FLAGS.filter((flag) => !flag.startsWith('skip')),
    );
    this.list('contains', rule.contains);
    this.list('containedin', rule.containedIn);
    this.list('nextgroup', rule.next);
    if (rule.next) this.flags(rule, ['skipwhite', 'skipnl', 'skipempty']);
    if (rule.syncPoint)
      this.item(rule.syncPoint.isHere ? 'grouphere' : 'groupthere', ` ${rule.syncPoint.region?.group.name ?? 'NONE'}`);
  }

  link(target: HighlightGroup): void {
    this.row();
    this.editor.messages.append('links to', LABEL);
    this.editor.messages.append(` ${target.name}`);
  }

  private keywordRow(rule: Rule): void {
    this.row();
    this.flags(rule, ['contained']);
    this.list('containedin', rule.containedIn);
    if (rule.containedIn) this.editor.messages.append(' ');
    this.list('nextgroup', rule.next);
    if (rule.next) this.editor.messages.append(' ');
    if (rule.next) this.flags(rule, ['skipnl', 'skipwhite', 'skipempty']);
  }

  private row(): void {
    const { messages } = this.editor;
    messages.line(this.hasRows ? ' '.repeat(ITEM_COLUMN) : `${this.group.name} `.padEnd(NAME_WIDTH));
    if (this.hasRows) return;
    messages.append('xxx', this.group.name);
    messages.append(' ');
    this.hasRows = true;
  }

  private item(label: Bytes, value: Bytes = ''): void {
    this.editor.messages.append(label, LABEL);
    this.editor.messages.append(`${value} `);
  }

  private flags(rule: Rule, flags: readonly Flag[]): void {
    for (const flag of flags) if (rule.flags[flag]) this.item(flag);
  }

  private list(label: Bytes, list: GroupList | undefined): void {
    if (list) this.item(label, `=${describeList(list)}`);
  }
}

function listGroup(
  editor: Editor,
  syntax: Syntax,
  group: HighlightGroup,
  isForSync: boolean,
  isAskedFor: boolean,
): void {
  const listing = new GroupListing(editor, group);
  for (const table of isForSync ? [] : [syntax.keywords, syntax.foldedKeywords]) listing.keywords(table);
  for (const rule of syntax.rules) if (rule.group === group && rule.isForSync === isForSync) listing.patterns(rule);
  if (group.link && (listing.hasRows || isAskedFor)) listing.link(group.link);
}

function listCluster({ messages }: Editor, { name, members }: Cluster): void {
  messages.line(`${name} `.padEnd(NAME_WIDTH));
  messages.append('cluster', LABEL);
  messages.append(members ? `=${describeList(members)} ` : '=NONE');
}

function listAll(editor: Editor, syntax: Syntax, isForSync: boolean): void {
  const used = new Set(
    [...syntax.rules, ...syntax.keywords.values(), ...syntax.foldedKeywords.values()].flat().map(({ group }) => group),
  );
  for (const group of editor.state.get(Highlights).groups)
    if (used.has(group)) listGroup(editor, syntax, group, isForSync, false);
  for (const cluster of syntax.clusters.values()) listCluster(editor, cluster);
}

export const NOTHING_DEFINED = 'No Syntax items defined for this buffer';

export function listRules(editor: Editor, syntax: Syntax, names: readonly Bytes[]): void {
  if (syntax.isEmpty) return editor.messages.show(NOTHING_DEFINED, undefined, 'plain');
  editor.messages.line('--- Syntax items ---', 'Title');
  if (names.length === 0) listAll(editor, syntax, false);
  for (const name of names) {
    editor.errors.attempt(() => {
      if (name[0] === '@') listCluster(editor, needCluster(syntax, name, 'E392'));
      else listGroup(editor, syntax, needGroup(editor, name), false, true);
    });
  }
}

/** `name` starts with `@`. */
export const needCluster = (syntax: Syntax, name: Bytes, error: 'E391' | 'E392'): Cluster =>
  syntax.clusters.get(name.slice(1).toLowerCase()) ?? fail(`${error}: No such syntax cluster: ${name}`);

function describeLimits({ sync: { minLines, maxLines, lineBreaks } }: Syntax): Bytes {
  const limits = [minLines > 0 && `minimal ${minLines}`, maxLines > 0 && `maximal ${maxLines}`]
    .filter(Boolean)
    .join(', ');
  const reach = minLines === Infinity ? '; from the first line' : limits && `; ${limits} lines before top line`;
  return reach + (lineBreaks > 0 ? `; match ${lineBreaks} line breaks` : '');
}

export function listSync(editor: Editor, syntax: Syntax): void {
  const { messages } = editor;
  const { comment, minLines, maxLines, lineBreaks } = syntax.sync;
  if (syntax.isEmpty) return messages.show(NOTHING_DEFINED, undefined, 'plain');
  if (comment) return messages.append(`syncing on C-style comments${describeLimits(syntax)}`);
  if (!syntax.rules.some((rule) => rule.syncPoint)) {
    const start = minLines === Infinity ? 'at the first line' : `${minLines} lines before top line`;
    return messages.append(
      minLines === 0
        ? 'no syncing'
        : `syncing starts ${start}${lineBreaks > 0 ? `; match ${lineBreaks} line breaks` : ''}`,
    );
  }
  messages.line('--- Syntax sync items ---', 'Title');
  if (minLines + maxLines + lineBreaks > 0) messages.line(`syncing on items${describeLimits(syntax)}`);
  listAll(editor, syntax, true);
}
