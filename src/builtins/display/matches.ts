// `:match` and the functions on a window's matches.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights } from '../../editor/highlights.ts';
import { type MatchPlace, type WindowMatch, WindowMatches } from '../../screen/matches.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, skipBlanks, trim } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { clusterAt } from '../../base/utf8.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { windowArg } from '../workspace/arguments.ts';

const DEFAULT_PRIORITY = 10;
/** `:match`, `:2match` and `:3match` have the ids up to this. */
const LAST_RESERVED_ID = 3;

const matchesOf = (window: Window): WindowMatches => window.state.get(WindowMatches);

const needWindow = (editor: Editor, value: Value | undefined): Window =>
  windowArg(editor, value) ?? fail('E957: Invalid window number');

export const needGroup = (editor: Editor, name: Bytes): HighlightGroup =>
  editor.state.get(Highlights).find(name) ?? fail(`E28: No such highlight group name: ${name}`);

/** An id of -1 takes the next free one. */
function addMatch(window: Window, groupName: Bytes, match: Omit<WindowMatch, 'group'>): number {
  const matches = matchesOf(window);
  const { target } = match;
  if (groupName === '' || target.length === 0) return -1;
  if (match.id < 1 && match.id !== -1) fail(`E799: Invalid ID: ${match.id} (must be greater than or equal to 1)`);
  if (match.id !== -1 && matches.list.some(({ id }) => id === match.id)) fail(`E801: ID already taken: ${match.id}`);
  const id = match.id === -1 ? matches.nextId++ : match.id;
  if (match.id !== -1) matches.nextId = Math.max(matches.nextId, id + 100);
  const group = needGroup(window.editor, groupName);
  if (typeof target === 'string') patternFor(window.editor, target);
  matches.add({ group, ...match, id });
  return id;
}

function readPlaces(items: readonly Value[]): MatchPlace[] {
  return items.flatMap((item) => {
    const numbers = item instanceof VimList ? item.items.map(toInt) : typeof item === 'number' ? [item] : undefined;
    if (!numbers) return fail('E290: List or number required');
    const [line, col = 0, length = 1] = numbers;
    return line > 0 && col >= 0 && length >= 0 ? [{ line, col, length }] : [];
  });
}

function addFromArguments(
  editor: Editor,
  [group, , priority, id, extra]: Value[],
  target: WindowMatch['target'],
): number {
  const options = extra === undefined ? undefined : needDict(extra);
  const conceal = options?.get('conceal');
  return addMatch(needWindow(editor, options?.get('window')), toText(group), {
    id: toInt(id ?? -1),
    priority: toInt(priority ?? DEFAULT_PRIORITY),
    target,
    conceal: conceal === undefined ? undefined : clusterAt(toText(conceal), 0),
  });
}

function describeMatch({ id, group, priority, target, conceal }: WindowMatch): VimDict {
  const describePlace = ({ line, col, length }: MatchPlace, index: number): [string, Value] => [
    `pos${index + 1}`,
    listOf(col > 0 ? [line, col, length] : [line]),
  ];
  const where = typeof target === 'string' ? { pattern: target } : Object.fromEntries(target.map(describePlace));
  return dictOf({ ...where, group: group.name, priority, id, conceal });
}

function setMatches([list, windowValue]: Value[], editor: Editor): number {
  const { items } = needList(list, 1);
  const window = needWindow(editor, windowValue);
  const isWhole = (item: Value): item is VimDict =>
    item instanceof VimDict &&
    ['group', 'priority', 'id'].every((key) => item.has(key)) &&
    (item.has('pattern') || item.has('pos1'));
  if (!items.every(isWhole)) return fail('E474: Invalid argument');
  matchesOf(window).list = [];
  for (const item of items) {
    const places: Value[] = [];
    for (let place; (place = item.get(`pos${places.length + 1}`)) !== undefined;) places.push(place);
    const [group, priority, id] = ['group', 'priority', 'id'].map((key): Value => item.get(key) ?? 0);
    const pattern = item.get('pattern');
    if (places.some((place) => !(place instanceof VimList))) return -1;
    const target = pattern === undefined ? readPlaces(places) : toText(pattern);
    const args: Value[] = [group, '', priority, id, dictOf({ window: window.id, conceal: item.get('conceal') })];
    addFromArguments(editor, args, target);
  }
  return 0;
}

function refuseReserved([, , priority = 0, id = -1]: Value[], last: number): void {
  // A priority that is no Number is the first thing to be reported.
  toInt(priority);
  const number = toInt(id);
  if (number >= 1 && number <= last) fail(`E798: ID is reserved for ":match": ${number}`);
}

export const MATCH_HIGHLIGHT_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'matchadd',
    args: '{group}, {pattern} [, {priority} [, {id} [, {dict}]]]',
    help: 'highlight a pattern in a window, and give the id of the match',
    onError: -1,
    run(args, editor) {
      refuseReserved(args, LAST_RESERVED_ID);
      return addFromArguments(editor, args, toText(args[1]));
    },
  },
  {
    name: 'matchaddpos',
    args: '{group}, {places} [, {priority} [, {id} [, {dict}]]]',
    help: 'highlight some places in a window, and give the id of the match',
    onError: -1,
    run(args, editor) {
      const places = args[1] instanceof VimList ? args[1] : fail('E686: Argument of matchaddpos() must be a List');
      // Bracket matching plugins use the id of `:3match`.
      refuseReserved(args, LAST_RESERVED_ID - 1);
      return addFromArguments(editor, args, readPlaces(places.items));
    },
  },
  {
    name: 'matchdelete',
    args: '{id} [, {window}]',
    help: 'remove a match',
    onError: -1,
    run([value, window], editor) {
      const matches = matchesOf(needWindow(editor, window));
      const id = toInt(value);
      if (id < 1) fail(`E802: Invalid ID: ${id} (must be greater than or equal to 1)`);
      if (!matches.delete(id)) fail(`E803: ID not found: ${id}`);
    },
  },
  {
    name: 'clearmatches',
    args: '[{window}]',
    help: "remove all of a window's matches",
    run: ([window], editor) => void (matchesOf(needWindow(editor, window)).list = []),
  },
  {
    name: 'getmatches',
    args: '[{window}]',
    help: "a window's matches",
    method: 0,
    onError: () => listOf([]),
    run: ([window], editor) => listOf(matchesOf(needWindow(editor, window)).list.map(describeMatch)),
  },
  {
    name: 'setmatches',
    args: '{list} [, {window}]',
    help: 'restore the matches that getmatches() gave',
    onError: -1,
    run: setMatches,
  },
  {
    name: 'matcharg',
    args: '{number}',
    help: 'the group and the pattern of :match, :2match or :3match',
    run([value], editor) {
      const number = toInt(value);
      if (number < 1 || number > LAST_RESERVED_ID) return listOf([]);
      const match = matchesOf(editor.window).list.find(({ id }) => id === number);
      return listOf([match?.group.name ?? '', typeof match?.target === 'string' ? match.target : '']);
    },
  },
];

/** Reads `Group /pattern/`; `end` is where the command stops. */
function parseMatch(arg: Bytes): { group: Bytes; pattern: Bytes | undefined; end: number } {
  const [head = '', group = ''] = /^[ \t]*([^ \t|"]*)[ \t]*/.exec(arg) ?? [];
  if (group === '' || group.toLowerCase() === 'none' || head.length === arg.length) {
    return { group, pattern: undefined, end: head.length };
  }
  const { source, end, isClosed } = readDelimited(arg, head.length);
  return { group, pattern: isClosed ? source : undefined, end: skipBlanks(arg, end) };
}

function setCommandMatch({ arg, last, addresses }: CommandArguments, editor: Editor): void {
  const id = addresses > 0 ? last : 1;
  if (id < 1 || id > LAST_RESERVED_ID) fail('E476: Invalid command');
  matchesOf(editor.window).delete(id);
  const { group, pattern, end } = parseMatch(arg);
  if (group === '' || group.toLowerCase() === 'none') return;
  if (pattern === undefined) fail(`E475: Invalid argument: ${arg}`);
  if (end < arg.length && arg[end] !== '"') fail(`E488: Trailing characters: ${trim(arg.slice(end))}`);
  addMatch(editor.window, group, { id, priority: DEFAULT_PRIORITY, target: pattern, conceal: undefined });
}

export const MATCH_COMMAND: Command = {
  name: 'mat[ch]',
  help: 'highlight a pattern in this window; :2match and :3match are two more',
  range: 'number',
  arg: 'optional',
  complete: 'highlight',
  bar(rest) {
    const { end } = parseMatch(rest);
    return rest[end] === '|' ? end : rest.length;
  },
  run: setCommandMatch,
};
