// The functions that search the current buffer.
import { findMatch, type FindOptions, type SearchHit } from '../../editing/find.ts';
import { countMatches, type SearchCount, SearchCounts, SHOWN_COUNT_LIMIT } from '../../editing/search-count.ts';
import { firstGroup, pairEnds } from '../../editing/search-pair.ts';
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { compileSaved, lastSearch, resolvePattern } from '../../editor/last-search.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { Funcref, listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { type Position, samePosition } from '../../text/position.ts';

function readFlags(value: Value | undefined, refused: RegExp): Bytes {
  const flags = value === undefined ? '' : toText(value);
  const unknown = flags.search(/[^bcemnprswWz]/);
  if (unknown >= 0) fail(E.badArgument(flags.slice(unknown)));
  if (refused.test(flags) || (flags.includes('n') && flags.includes('s'))) fail(E.badArgument(flags));
  return flags;
}

function findOptions(editor: Editor, flags: Bytes, stopLine: number, timeout: number): FindOptions {
  const wrapping = flags.lastIndexOf('w') - flags.lastIndexOf('W');
  return {
    backward: flags.includes('b'),
    acceptsStart: flags.includes('c'),
    toEnd: flags.includes('e'),
    fromColumn: flags.includes('z'),
    wraps: !flags.includes('r') && (wrapping === 0 ? editor.options.wrapscan : wrapping > 0),
    stopLine,
    deadline: timeout > 0 ? performance.now() + timeout : undefined,
  };
}

/** The test for a {skip} argument, which runs with the cursor on the match. */
function skipTest(editor: Editor, skip: Value | undefined): ((position: Position) => boolean) | undefined {
  if (skip === undefined || skip === '') return undefined;
  return (position) => {
    const { window } = editor;
    const { cursor } = window;
    window.cursor = position;
    try {
      return toBool(skip instanceof Funcref ? editor.call(skip, []) : editor.evaluate(toText(skip)));
    } finally {
      window.cursor = cursor;
    }
  };
}

function goTo({ window }: Editor, position: Position, flags: Bytes): void {
  if (flags.includes('n')) return;
  if (flags.includes('s')) pushJump(window);
  window.moveTo(position);
}

function search([source, given, stop, timeout, skip]: Value[], editor: Editor): { flags: Bytes; found?: SearchHit } {
  const flags = readFlags(given, /[rm]/);
  if (toInt(stop ?? 0) < 0 || toInt(timeout ?? 0) < 0) return { flags };
  const pattern = compileSaved(editor, resolvePattern(editor, toText(source), 'search'));
  const options = findOptions(editor, flags, toInt(stop ?? 0), toInt(timeout ?? 0));
  const skips = skipTest(editor, skip);
  const first = findMatch(editor.buffer, pattern, editor.window.cursor, options);
  let found = first;
  while (first && found && skips?.(found.position)) {
    found = findMatch(editor.buffer, pattern, found.position, { ...options, acceptsStart: false });
    if (found && samePosition(found.position, first.position)) found = undefined;
  }
  if (found && !flags.includes('n')) {
    goTo(editor, found.position, flags);
    clampCursor(editor.window);
  }
  return { flags, found };
}

/** Gives the place of each end that was found: one at most, without the flag `r`. Undefined after an error. */
export function searchPair(
  [start, middle, end, given, skip, stop, timeout]: Value[],
  editor: Editor,
): { flags: Bytes; ends: Position[] | undefined } {
  const patterns = { start: toText(start), middle: toText(middle), end: toText(end) };
  const flags = readFlags(given, /[ep]/);
  for (const limit of [toInt(stop ?? 0), toInt(timeout ?? 0)]) if (limit < 0) fail(E.badArgument(limit));
  const options = { ...findOptions(editor, flags, toInt(stop ?? 0), toInt(timeout ?? 0)), fromColumn: false };
  const ends: Position[] = [];
  const isComplete = editor.errors.attempt(() => {
    for (const position of pairEnds(editor.buffer, patterns, editor.window.cursor, options, skipTest(editor, skip))) {
      ends.push(position);
      goTo(editor, position, flags);
      if (!flags.includes('r')) break;
    }
  });
  return { flags, ends: isComplete ? ends : undefined };
}

const positionItems = (position: Position | undefined): Value[] =>
  position ? [position.line, position.col + 1] : [0, 0];

function countPosition(editor: Editor, given: Value | undefined): Position {
  if (given === undefined) return editor.window.cursor;
  if (!(given instanceof VimList)) fail(E.badArgument('pos'));
  if (given.items.length !== 3) fail(E.badArgument('List format should be [lnum, col, off]'));
  const [line, col, offset] = given.items.map(toInt);
  return { line, col: col - 1, offset };
}

function searchCount([given]: Value[], editor: Editor): SearchCount | undefined {
  const options = given === undefined ? new VimDict() : needDict(given, 1);
  const number = (key: Bytes, usual: number): number => toInt(options.get(key) ?? usual);
  const [timeout, limit, recomputes] = [
    number('timeout', 40),
    number('maxcount', SHOWN_COUNT_LIMIT),
    number('recompute', 1),
  ];
  const at = countPosition(editor, options.get('pos'));
  const source = options.has('pattern') ? toText(options.get('pattern') ?? '') : lastSearch(editor).latest?.source;
  if (!source) return undefined;
  const { last } = editor.state.get(SearchCounts);
  if (last && !recomputes) return { ...last, limit };
  const saved = resolvePattern(editor, options.has('pattern') ? source : '');
  return countMatches(editor.buffer, compileSaved(editor, saved), at, limit, timeout);
}

const SEARCH_PARAMS =
  '(pattern: string, flags?: string, stopline?: number, timeout?: number, skip?: number|bool|string|func)';
const PAIR_PARAMS =
  '(start: string, middle: string, end: string, flags?: string, skip?: number|bool|string|func, stopline?: number, timeout?: number)';

export const SEARCH_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'search',
    signature: `${SEARCH_PARAMS}: number`,
    help: 'go to the next match of a pattern, and give its line or 0',
    run(args, editor) {
      const { flags, found } = search(args, editor);
      return found && (flags.includes('p') ? firstGroup(found.groups) + 1 : found.position.line);
    },
  },
  {
    name: 'searchpos',
    signature: `${SEARCH_PARAMS}: list<number>`,
    help: 'like search(), giving the line and the column',
    onError: () => listOf([0, 0]),
    run(args, editor) {
      const { flags, found } = search(args, editor);
      const group = flags.includes('p') ? [found ? firstGroup(found.groups) + 1 : 0] : [];
      return listOf([...positionItems(found?.position), ...group]);
    },
  },
  {
    name: 'searchpair',
    signature: `${PAIR_PARAMS}: number`,
    help: 'go to the other end of a nested pair, and give its line or 0',
    method: 0,
    run(args, editor) {
      const { flags, ends } = searchPair(args, editor);
      if (!ends) return -1;
      return flags.includes('m') ? ends.length : ends.at(-1)?.line;
    },
  },
  {
    name: 'searchpairpos',
    signature: `${PAIR_PARAMS}: list<number>`,
    help: 'like searchpair(), giving the line and the column',
    method: 0,
    onError: () => listOf([0, 0]),
    run: (args, editor) => listOf(positionItems(searchPair(args, editor).ends?.at(-1))),
  },
  {
    name: 'searchcount',
    signature: '(options?: dict): dict',
    help: 'how many matches the last pattern has, and which one the cursor is on',
    onError: () => new VimDict(),
    run(args, editor) {
      const count = searchCount(args, editor);
      if (!count) return new VimDict();
      const { current, total, isOnMatch, stop, limit } = count;
      const incomplete = [undefined, 'timeout', 'limit'].indexOf(stop);
      return dictOf({ current, total, exact_match: Number(isOnMatch), incomplete, maxcount: limit });
    },
  },
];
