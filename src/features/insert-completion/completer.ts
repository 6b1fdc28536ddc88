// Starting and ending completions, and what CTRL-X leads to. Adding to a completion is a new one, which asks what
// follows the text that the last has left.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent } from '../../editing/auto-indent.ts';
import { hasFormatFlag } from '../../editing/comments.ts';
import { codeIndent, indentsWhileTyping } from '../../editing/reindent.ts';
import { wrapLine, wrapWidth } from '../../editing/wrap.ts';
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../../modes/mode-name.ts';
import { applyIndent, reindentFor } from '../../modes/insert/indent-keys.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { breakLine } from '../../modes/insert/overwrite.ts';
import { lineToString, skipBlanks, trimStart } from '../../base/bytes.ts';
import { isBefore, type Position } from '../../text/position.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import { InsertCompletion } from './completion.ts';
import { showCompletionMenu, showProgress, showStatus } from './display.ts';
import type { Kind, Query } from './kind.ts';

class Completer {
  /** What the last keys chose. 'choosing' is right after CTRL-X. */
  mode: Kind | 'choosing' | 'scroll' | undefined = undefined;
  current: InsertCompletion | undefined = undefined;
  /** The completion that CTRL-X interrupted, which the same kind goes on from. */
  interrupted: InsertCompletion | undefined = undefined;
  /** Another CTRL-X came, so that the next keyword completion starts afresh instead of adding. */
  restarts = false;
  /** CTRL-X came in a command-line completion, which goes on if its own key follows. */
  mayGoOn = false;
}

export const completer = (editor: Editor): Completer => editor.state.get(Completer);

type Place = Pick<Query, 'start' | 'follows' | 'startsLine'>;

const afresh = (start: Position): Place => ({ start, follows: undefined, startsLine: false });

/** Where the text starts whose next word is wanted. After a word from another line, that is this word. */
function continuedWord({ window }: Insertion, { query, chosen }: InsertCompletion): Place {
  const { cursor, cursorLine } = window;
  const before = cursorLine.slice(0, cursor.col);
  const wasWrapped = query.start.line !== cursor.line;
  const startsLine = !wasWrapped && (query.startsLine || chosen?.crossesLine === true);
  let col = wasWrapped ? skipBlanks(before) : query.start.col;
  if (!wasWrapped && chosen?.crossesLine) col = skipBlanks(before, query.start.col + query.typed.length);
  const start = { line: cursor.line, col: Math.min(col, cursor.col) };
  return start.col < cursor.col ? { start, follows: lineToString(before.slice(col)), startsLine } : afresh(start);
}

function continuedLine(insertion: Insertion): Place {
  const { window } = insertion;
  const follows = lineToString(trimStart(window.cursorLine.slice(0, window.cursor.col)));
  insertion.beginLineEdit();
  insertion.note('\n');
  breakLine(insertion, { where: 'split', continuesComment: false });
  return { start: window.cursor, follows, startsLine: false };
}

function findPlace(insertion: Insertion, kind: Kind, previous: InsertCompletion | undefined): Place | 'wait' | 'leave' {
  if (previous?.kind === kind && kind.adds)
    return kind.adds === 'word' ? continuedWord(insertion, previous) : continuedLine(insertion);
  const { editor, window } = insertion;
  const col = kind.findStart(editor, window.cursorLine.slice(0, window.cursor.col));
  return typeof col === 'number' ? afresh({ line: window.cursor.line, col }) : col;
}

export function show(completion: InsertCompletion): void {
  showProgress(completion);
  showCompletionMenu(completion);
}

function launch(insertion: Insertion, kind: Kind, how: Pick<Query, 'isBackward' | 'isLocal'>): boolean {
  const { editor, window } = insertion;
  const state = completer(editor);
  // A function that changes 'completeopt' is too late for this.
  const wantsLongest = editor.options.completeopt.includes('longest');
  const place = findPlace(insertion, kind, state.restarts ? undefined : state.interrupted);
  if (typeof place === 'string') return place === 'wait';
  const typed = lineToString(window.cursorLine.slice(place.start.col, window.cursor.col));
  const completion = new InsertCompletion(insertion, kind, { editor, typed, ...place, ...how });
  Object.assign(state, { current: completion, interrupted: undefined, restarts: false });
  completion.search();
  completion.begin(wantsLongest);
  noticeModeChange(editor);
  show(completion);
  return true;
}

export function startCompletion(insertion: Insertion, kind: Kind, isBackward: boolean, isLocal: boolean): void {
  const { editor } = insertion;
  const state = completer(editor);
  const staysLocal = !state.restarts && state.interrupted?.kind === kind && state.interrupted.query.isLocal;
  insertion.indent.touch();
  insertion.beginEdit();
  state.mode = kind;
  showStatus(editor, kind.title);
  let goesOn = false;
  try {
    goesOn = launch(insertion, kind, { isBackward, isLocal: isLocal || staysLocal });
  } finally {
    if (!goesOn) leaveCompletion(editor);
  }
}

/** Forgets all about completing. */
export function leaveCompletion(editor: Editor): void {
  const { current } = completer(editor);
  if (current?.has('popup') || current?.has('popuphidden')) editor.services.popups.showInfo('');
  Object.assign(completer(editor), new Completer());
  Object.assign(inputState(editor), { completion: undefined, popupMenu: undefined });
}

/** The completed word may reach beyond 'textwidth'. */
function wrapAfter({ window, buffer }: Insertion): void {
  const { cursor, cursorLine } = window;
  const width = wrapWidth(window);
  if (width === 0 || cursor.col === 0 || !(hasFormatFlag(buffer, 't') || hasFormatFlag(buffer, 'c'))) return;
  window.cursor = { line: cursor.line, col: previousCluster(cursorLine, cursor.col) };
  wrapLine(window, { width, typed: '' });
  const { line, col } = window.cursor;
  window.moveTo({ line, col: col + clusterLength(window.cursorLine, col) });
}

function settleText(completion: InsertCompletion, reverts: boolean): void {
  const { insertion, kind } = completion;
  const { window, buffer } = insertion;
  if (reverts) completion.put(completion.filter ?? completion.original);
  completion.noteResult();
  if (kind.adds !== 'line') wrapAfter(insertion);
  else if (insertion.mayReindent && indentsWhileTyping(buffer)) applyIndent(insertion, codeIndent(window));
  autoFormat(window, true);
}

/** Keeps the text as it is, or with `reverts` goes back to what was typed. */
export function endCompletion(insertion: Insertion, reverts = false): void {
  const { editor, window } = insertion;
  const { current, mode } = completer(editor);
  if (current && !isBefore(window.cursor, current.query.start)) settleText(current, reverts);
  if (current) fire(editor, 'CompleteDonePre');
  leaveCompletion(editor);
  if (current && current.kind.adds !== 'line') reindentFor(insertion, 'completion', 'after', isInIndent(window));
  const isTaken = current?.isInserted && !reverts;
  const details = {
    complete_word: (isTaken && current.chosen?.word) || '',
    complete_type: typeof mode === 'object' ? mode.name : '',
  };
  if (current) fire(editor, 'CompleteDone', { details });
  noticeModeChange(editor);
}
