// `:syntax list`, and what `:syntax sync` shows. Each rule becomes a row of words, and one function shows a group's rows.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights } from '../../editor/highlights.ts';
import { needGroup } from '../../builtins/display/matches.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import {
  Cluster,
  type Flag,
  SYNTAX_FLAGS,
  type GroupList,
  OFFSET_NAMES,
  type Rule,
  type RulePattern,
  type SyncSettings,
  type Syntax,
} from './rules.ts';

const NAME_WIDTH = 15;
const ITEM_COLUMN = 19;
const LABEL = 'Directory';

const DELIMITERS = ['/', '+', '=', '-', '#', '@', '"', '|', "'", '^', '&'];
const SKIPS: readonly Flag[] = ['skipwhite', 'skipnl', 'skipempty'];
const KEYWORD_SKIPS: readonly Flag[] = ['skipnl', 'skipwhite', 'skipempty'];

/** The label is highlighted. */
type ListedWord = readonly [label: Bytes, text: Bytes];

const GAP: ListedWord = ['', ''];

function describeList({ everything, members }: GroupList): Bytes {
  const names = members.map((member) => (member instanceof Cluster ? `@${member.name}` : member.name));
  return [...(everything ? [everything === 'ALL' && names.length > 0 ? 'ALLBUT' : everything] : []), ...names].join(
    ',',
  );
}

function describePattern({ source, offsets, leadingContext }: RulePattern): Bytes {
  const delimiter = DELIMITERS.find((char) => !source.includes(char)) ?? '/';
  const given = OFFSET_NAMES.flatMap((name) => {
    const { fromEnd, chars } = offsets[name] ?? {};
    return chars === undefined ? [] : `${name}=${fromEnd ? 'e' : 's'}${chars > 0 ? '+' : ''}${chars || ''}`;
  });
  return delimiter + source + delimiter + [...given, ...(leadingContext ? [`lc=${leadingContext}`] : [])].join(',');
}

const flagWords = ({ flags }: Rule, names: readonly Flag[]): ListedWord[] =>
  names.filter((name) => flags[name]).map((name) => [name, '']);

const listWords = (label: Bytes, list: GroupList | undefined): ListedWord[] =>
  list ? [[label, `=${describeList(list)}`]] : [];

function patternRow(rule: Rule): ListedWord[] {
  const { starts, skip, ends, syncPoint } = rule;
  const patterns = [...starts, ...(skip ? [skip] : []), ...ends].flatMap((pattern, i, all): ListedWord[] => {
    const { role, matchGroup } = pattern;
    const word: ListedWord = [role, (role === 'match' ? ' ' : '=') + describePattern(pattern)];
    return matchGroup === all[i - 1]?.matchGroup ? [word] : [['matchgroup', `=${matchGroup?.name ?? 'NONE'}`], word];
  });
  const row = [
    ...patterns,
    GAP,
    ...flagWords(
      rule,
      SYNTAX_FLAGS.filter((flag) => !SKIPS.includes(flag)),
    ),
  ];
  row.push(...listWords('contains', rule.contains), ...listWords('containedin', rule.containedIn));
  if (rule.next) row.push(...listWords('nextgroup', rule.next), ...flagWords(rule, SKIPS));
  if (syncPoint)
    row.push([syncPoint.isHere ? 'grouphere' : 'groupthere', ` ${syncPoint.region?.group.name ?? 'NONE'}`]);
  return [...row, GAP];
}

function keywordOptions(rule: Rule): ListedWord[] {
  const row = flagWords(rule, ['contained']);
  if (rule.containedIn) row.push(...listWords('containedin', rule.containedIn), GAP);
  if (rule.next) row.push(...listWords('nextgroup', rule.next), GAP, ...flagWords(rule, KEYWORD_SKIPS));
  return row;
}

const widthOf = (row: readonly ListedWord[]): number =>
  row.reduce((width, [label, text]) => width + label.length + text.length + 1, -1);

/** Keywords share a row while they fit and have the same options. One with a list has a row to itself. */
function keywordRows(keywords: readonly (readonly [Bytes, Rule])[], room: number): ListedWord[][] {
  const rows: ListedWord[][] = [];
  for (const [index, [word, rule]] of keywords.entries()) {
    const [row, before] = [rows.at(-1), keywords[index - 1]?.[1]];
    const isAlike = row && rule.flags.contained === before.flags.contained;
    const hasList = [rule, before].some((each) => each?.next ?? each?.containedIn);
    if (isAlike && !hasList && widthOf(row) + word.length + 1 < room) row.push(['', word]);
    else rows.push([...keywordOptions(rule), ['', word]]);
  }
  return rows;
}

function showRows({ messages }: Editor, { name }: HighlightGroup, rows: readonly (readonly ListedWord[])[]): void {
  for (const [index, row] of rows.entries()) {
    messages.line(index === 0 ? `${name} `.padEnd(NAME_WIDTH) : ' '.repeat(ITEM_COLUMN - 1));
    if (index === 0) messages.append('xxx', name);
    for (const [label, text] of row) {
      messages.append(' ');
      messages.append(label, LABEL);
      messages.append(text);
    }
  }
}

/** Makes a function that lists one group. A link shows only beside rules, unless the group `isAskedFor`. */
function groupLister(
  editor: Editor,
  syntax: Syntax,
  isForSync: boolean,
): (group: HighlightGroup, isAskedFor: boolean) => void {
  const tables = (isForSync ? [] : [syntax.keywords, syntax.foldedKeywords]).map((table) =>
    inHashOrder(table.keys()).flatMap((word) => (table.get(word) ?? []).map((rule) => [word, rule] as const)),
  );
  return (group, isAskedFor) => {
    const room = editor.options.columns - ITEM_COLUMN;
    const rows = [
      ...tables.flatMap((table) =>
        keywordRows(
          table.filter(([, rule]) => rule.group === group),
          room,
        ),
      ),
      ...syntax.rules.filter((rule) => rule.group === group && rule.isForSync === isForSync).map(patternRow),
    ];
    if (group.link && (isAskedFor || rows.length > 0)) rows.push([['links to', ` ${group.link.name}`]]);
    showRows(editor, group, rows);
  };
}

function listCluster({ messages }: Editor, { name, members }: Cluster): void {
  messages.line(`${name} `.padEnd(NAME_WIDTH));
  messages.append('cluster', LABEL);
  messages.append(members ? `=${describeList(members)} ` : '=NONE');
}

function listAll(editor: Editor, syntax: Syntax, isForSync: boolean): void {
  const listGroup = groupLister(editor, syntax, isForSync);
  for (const group of editor.state.get(Highlights).groups) listGroup(group, false);
  for (const cluster of syntax.clusters.values()) listCluster(editor, cluster);
}

export const NOTHING_DEFINED = 'No Syntax items defined for this buffer';

export function listRules(editor: Editor, syntax: Syntax, names: readonly Bytes[]): void {
  if (syntax.isEmpty) return editor.messages.show(NOTHING_DEFINED, undefined, 'plain');
  editor.messages.line('--- Syntax items ---', 'Title');
  if (names.length === 0) return listAll(editor, syntax, false);
  const listGroup = groupLister(editor, syntax, false);
  for (const name of names) {
    editor.errors.attempt(() =>
      name[0] === '@'
        ? listCluster(editor, needCluster(syntax, name, E.noClusterToList(name)))
        : listGroup(needGroup(editor, name), true),
    );
  }
}

/** `name` starts with `@`. */
export const needCluster = (syntax: Syntax, name: Bytes, error: Bytes): Cluster =>
  syntax.clusters.get(name.slice(1).toLowerCase()) ?? fail(error);

function describeLimits({ minLines, maxLines }: SyncSettings): Bytes {
  if (minLines === Infinity) return '; from the first line';
  const limits = [minLines > 0 && `minimal ${minLines}`, maxLines > 0 && `maximal ${maxLines}`].filter(Boolean);
  return limits.length > 0 ? `; ${limits.join(', ')} lines before top line` : '';
}

export function listSync(editor: Editor, syntax: Syntax): void {
  const { messages } = editor;
  const { sync } = syntax;
  const breaks = sync.lineBreaks > 0 ? `; match ${sync.lineBreaks} line breaks` : '';
  const details = describeLimits(sync) + breaks;
  if (syntax.isEmpty) return messages.show(NOTHING_DEFINED, undefined, 'plain');
  if (sync.comment) return messages.append(`syncing on C-style comments${details}`);
  if (syntax.rules.some(({ isForSync }) => isForSync)) {
    messages.line('--- Syntax sync items ---', 'Title');
    if (details !== '') messages.line(`syncing on items${details}`);
    return listAll(editor, syntax, true);
  }
  const start = sync.minLines === Infinity ? 'at the first line' : `${sync.minLines} lines before top line`;
  messages.append(sync.minLines === 0 ? 'no syncing' : `syncing starts ${start}${breaks}`);
}
