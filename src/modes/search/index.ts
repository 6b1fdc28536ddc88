// The keys that search, and those that repeat a substitution.
import { runSearch, runSearchCommand, type SearchResult } from '../../editing/search.ts';
import { closedFoldAt } from '../../editor/closed-folds.ts';
import { cursorWord } from '../../editor/cursor-word.ts';
import { validPosition } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { lastSearch, NO_OFFSET } from '../../editor/last-search.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { lastCluster } from '../../base/utf8.ts';
import { readCommandLine } from '../cmdline/index.ts';
import {
  addMotions,
  addNormalKeys,
  type KeyCall,
  type Motion,
  type NormalKey,
  type Outcome,
  type MotionTarget,
} from '../normal/table.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import { SearchEcho } from './echo.ts';
import { selectMatch } from './select-match.ts';

/** A closed fold counts as one place, so that it is not found again and again. */
function startOf(window: Window, isForward: boolean): Position {
  const fold = closedFoldAt(window, window.cursor.line);
  if (!fold) return window.cursor;
  return isForward ? { line: fold.last, col: MAX_COL } : { line: fold.first, col: 0 };
}

function targetOf(window: Window, result: SearchResult, echo: SearchEcho): MotionTarget {
  echo.showCount(result);
  const { position, linewise, inclusive } = result;
  return { to: validPosition(window, position), linewise, inclusive };
}

function* searchTyped({ editor, count1 }: KeyCall, sign: '/' | '?'): KeyConsumer<Outcome> {
  const text = yield* readCommandLine(editor, sign, { count: count1 });
  if (text === undefined) return 'cancelled';
  const { window } = editor;
  window.wantsCursorColumn = true;
  const echo = new SearchEcho(editor);
  const result = runSearchCommand(editor, sign + text, startOf(window, sign === '/'), count1, echo);
  const repeated = editor.options.cpoptions.includes('r') ? '' : text.replace(/[\x00-\x1f]/g, '\x16$&');
  return { ...targetOf(window, result, echo), typed: `${repeated}\r` };
}

function searchAgain({ editor, window, count1 }: KeyCall, isReversed: boolean): MotionTarget {
  const isForward = lastSearch(editor).isForward !== isReversed;
  window.wantsCursorColumn = true;
  const echo = new SearchEcho(editor);
  const search = (count: number): SearchResult =>
    runSearch(editor, { source: '', isForward, offset: undefined }, startOf(window, isForward), count, echo);
  const result = search(count1);
  // An offset that runs into the end of the text can lead back to the same place.
  const isStuck =
    !result.linewise && !result.found.hasWrapped && samePosition(validPosition(window, result.position), window.cursor);
  return targetOf(window, isStuck ? search(count1 + 1) : result, echo);
}

function wordPattern({ options, buffer }: Editor, word: Bytes, isWhole: boolean): Bytes {
  const special = `/^$\\${options.magic ? '.*~[' : ''}`;
  const escaped = [...word].map((char) => (special.includes(char) ? `\\${char}` : char)).join('');
  const edge = (at: number, atom: Bytes): Bytes => (isWhole && isKeywordAt(word, at, buffer.keywords) ? atom : '');
  return edge(0, '\\<') + escaped + edge(lastCluster(word), '\\>');
}

function searchWord({ editor, window, count1 }: KeyCall, isForward: boolean, isWhole: boolean): MotionTarget {
  const { text, col } = cursorWord(editor, 'word');
  const step = { source: wordPattern(editor, text, isWhole), isForward, offset: NO_OFFSET, smartCase: false };
  const echo = new SearchEcho(editor);
  // The jump counts even when the search fails.
  pushJump(window);
  window.moveTo({ line: window.cursor.line, col });
  lastSearch(editor).setDirection(isForward);
  const result = runSearch(editor, step, startOf(window, isForward), count1, echo);
  return { ...targetOf(window, result, echo), jump: false };
}

const SEARCH = { jump: true, numbered: true, opensFold: 'search' } as const;

const MOTIONS: readonly Motion[] = [
  { keys: '/', help: 'search forward for a pattern', ...SEARCH, move: (call) => searchTyped(call, '/') },
  { keys: '?', help: 'search backward for a pattern', ...SEARCH, move: (call) => searchTyped(call, '?') },
  { keys: 'n', help: 'repeat the last search', ...SEARCH, move: (call) => searchAgain(call, false) },
  { keys: 'N', help: 'repeat the last search the other way', ...SEARCH, move: (call) => searchAgain(call, true) },
  {
    keys: '* <kMultiply>',
    help: 'search forward for the word at the cursor',
    ...SEARCH,
    move: (call) => searchWord(call, true, true),
  },
  {
    keys: '# \xc2\xa3',
    help: 'search backward for the word at the cursor',
    ...SEARCH,
    move: (call) => searchWord(call, false, true),
  },
  { keys: 'g*', help: 'like *, also inside longer words', ...SEARCH, move: (call) => searchWord(call, true, false) },
  { keys: 'g#', help: 'like #, also inside longer words', ...SEARCH, move: (call) => searchWord(call, false, false) },
  {
    keys: 'gn',
    help: 'select the match at the cursor, or the next one',
    opensFold: 'search',
    keepsColumn: true,
    move: (call) => selectMatch(call, true),
  },
  {
    keys: 'gN',
    help: 'select the match at the cursor, or the one before',
    opensFold: 'search',
    keepsColumn: true,
    move: (call) => selectMatch(call, false),
  },
];

const KEYS: readonly NormalKey[] = [
  {
    keys: '&',
    help: 'repeat the last :substitute in this line, without its flags',
    modes: 'n',
    run: ({ editor, count }) => editor.runEx(count > 1 ? `.,.+${count - 1}s` : 's'),
  },
  {
    keys: 'g&',
    help: 'repeat the last :substitute in all lines, with its flags and the last pattern',
    run: ({ editor }) => editor.runEx('%s//~/&'),
  },
];

export function installSearchKeys(editor: Editor): void {
  addMotions(editor, MOTIONS);
  addNormalKeys(editor, KEYS);
}
