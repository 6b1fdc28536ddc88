// `:match` and the functions on a window's matches.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights } from '../../editor/highlights.ts';
import { type MatchPlace, type WindowMatch, WindowMatches } from '../../screen/matches.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needList, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { isNumber, listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, skipBlanks, trim } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clusterAt } from '../../base/utf8.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { windowArg } from '../workspace/arguments.ts';

const DEFAULT_PRIORITY = 10;
/** `:match`, `:2match` and `:3match` have the ids up to this. */
const LAST_RESERVED_ID = 3;

const matchesOf = (window: Window): WindowMatches => window.state.get(WindowMatches);

const needWindow = (editor: Editor, value: Value | undefined): Window =>
  windowArg(editor, value) ?? fail(E.invalidWindowNumber);

export const needGroup = (editor: Editor, name: Bytes): HighlightGroup =>
  editor.state.get(Highlights).find(name) ?? fail(E.noSuchHighlightGroupName(name));

/** An id of -1 takes the next free one. */
function addMatch(window: Window, groupName: Bytes, match: Omit<WindowMatch, 'group'>): number {
  const { editor } = window;
  const { target, id: given } = match;
  const matches = matchesOf(window);
  if (groupName === '' || target === '') return -1;
  if (given === 0 || given < -1) fail(E.invalidMatchId(given));
  if (matches.list.some(({ id }) => id === given)) fail(E.idAlreadyTaken(given));
  const id = given < 0 ? matches.nextId : given;
  // The ids that are given out stay clear of those that a script picks near its last one.
  matches.nextId = given < 0 ? id + 1 : Math.max(matches.nextId, id + 100);
  const group = needGroup(editor, groupName);
  if (typeof target === 'string') patternFor(editor, target);
  matches.add({ ...match, id, group });
  return id;
}

/** Each item is a line, or a List of a line, a column and a length. */
function readPlaces(items: readonly Value[]): MatchPlace[] {
  return items.flatMap((item) => {
    if (!(item instanceof VimList) && !isNumber(item)) fail(E.listOrNumberRequired);
    const [line, col = 0, length = Number(col > 0)] =
      item instanceof VimList ? item.items.slice(0, 3).map((each) => toInt(each)) : [toInt(item)];
    return !line ? [] : { line, col, length };
  });
}

const concealIn = (dict: VimDict | undefined): Bytes | undefined =>
  dict?.has('conceal') ? clusterAt(toText(dict.get('conceal') ?? ''), 0) || undefined : undefined;

function addFromArguments(
  editor: Editor,
  [group, , priority = DEFAULT_PRIORITY, id = -1, extra]: Value[],
  target: WindowMatch['target'],
): number {
  const dict = extra === undefined || extra instanceof VimDict ? extra : fail(E.dictionaryRequired);
  const match = { id: toInt(id), priority: toInt(priority), target, conceal: concealIn(dict) };
  return addMatch(needWindow(editor, dict?.get('window')), toText(group), match);
}

function describeMatch({ id, group, priority, target, conceal }: WindowMatch): VimDict {
  const placeEntry = ({ line, col, length }: MatchPlace, index: number): [string, Value] => [
    `pos${index + 1}`,
    listOf(col > 0 ? [line, col, length] : [line]),
  ];
  const where = typeof target === 'string' ? { pattern: target } : Object.fromEntries(target.map(placeEntry));
  return dictOf({ ...where, group: group.name, priority, id, ...(conceal !== undefined && { conceal }) });
}

/** The reverse of `describeMatch`. */
function readDescription(item: Value): Omit<WindowMatch, 'group'> & { groupName: Bytes } {
  const invalid = (): never => fail(E.invalidArgument);
  const dict = item instanceof VimDict ? item : invalid();
  const [group, priority, id] = ['group', 'priority', 'id'].map((key) => dict.get(key) ?? invalid());
  const places: Value[] = [];
  for (let place; (place = dict.get(`pos${places.length + 1}`)) !== undefined;) places.push(place);
  const target =
    dict.has('pattern') || places.length === 0 ? toText(dict.get('pattern') ?? invalid()) : readPlaces(places);
  return { groupName: toText(group), id: toInt(id), priority: toInt(priority), target, conceal: concealIn(dict) };
}

/** The old matches stay unless all the new ones are well formed. */
function setMatches([list, windowValue]: Value[], editor: Editor): number {
  const window = needWindow(editor, windowValue);
  const described = needList(list, 1).items.map(readDescription);
  matchesOf(window).list = [];
  for (const { groupName, ...match } of described) editor.errors.attempt(() => addMatch(window, groupName, match));
  return 0;
}

function refuseReserved([, , , value = -1]: Value[], last: number): void {
  const id = toInt(value);
  if (id >= 1 && id <= last) fail(E.idReservedForMatch(id));
}

export const MATCH_HIGHLIGHT_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'matchadd',
    signature: '(group: string, pattern: string, priority?: number, id?: number, dict?: dict): number',
    help: 'highlight a pattern in a window, and give the id of the match',
    onError: -1,
    run(args, editor) {
      refuseReserved(args, LAST_RESERVED_ID);
      return addFromArguments(editor, args, toText(args[1]));
    },
  },
  {
    name: 'matchaddpos',
    signature: '(group: string, places: list, priority?: number, id?: number, dict?: dict): number',
    help: 'highlight some places in a window, and give the id of the match',
    onError: -1,
    run(args, editor) {
      const places = args[1] instanceof VimList ? args[1] : fail(E.matchaddposNeedsList);
      if (places.items.length === 0) return -1;
      // Bracket matching plugins use the id of `:3match`.
      refuseReserved(args, LAST_RESERVED_ID - 1);
      return addFromArguments(editor, args, readPlaces(places.items));
    },
  },
  {
    name: 'matchdelete',
    signature: '(id: number, window?: number): number',
    help: 'remove a match',
    onError: -1,
    run([value, window], editor) {
      const matches = matchesOf(needWindow(editor, window));
      const id = toInt(value);
      if (id < 1) fail(E.invalidMatchIdToDelete(id));
      if (!matches.delete(id)) fail(E.idNotFound(id));
    },
  },
  {
    name: 'clearmatches',
    signature: '(window?: number): void',
    help: "remove all of a window's matches",
    run: ([window], editor) => void (matchesOf(needWindow(editor, window)).list = []),
  },
  {
    name: 'getmatches',
    signature: '(window?: number): list<dict>',
    help: "a window's matches",
    method: 0,
    onError: () => listOf([]),
    run: ([window], editor) => listOf(matchesOf(needWindow(editor, window)).list.map(describeMatch)),
  },
  {
    name: 'setmatches',
    signature: '(list: list, window?: number): number',
    help: 'restore the matches that getmatches() gave',
    onError: -1,
    run: setMatches,
  },
  {
    name: 'matcharg',
    signature: '(number: number): list<string>',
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
  const [none] = /^[ \t]*(?:none(?=[ \t|"]|$)[^|]*|(?=[|"]|$))/i.exec(arg) ?? [];
  if (none !== undefined) return { group: '', pattern: undefined, end: none.length };
  const [head] = /^[ \t]*[^ \t]*[ \t]*/.exec(arg) ?? [''];
  const { source, end, isClosed } = readDelimited(arg, head.length);
  return { group: trim(head), pattern: isClosed ? source : undefined, end: skipBlanks(arg, end) };
}

function setCommandMatch({ arg, last, addresses }: CommandArguments, editor: Editor): void {
  const id = addresses > 0 ? last : 1;
  if (id > LAST_RESERVED_ID) fail(E.invalidCommand);
  const { group, pattern, end } = parseMatch(arg);
  matchesOf(editor.window).delete(id);
  if (group === '') return;
  if (pattern === undefined) fail(E.badArgument(arg));
  if (end < arg.length && arg[end] !== '"') fail(E.trailingText(arg.slice(end)));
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
