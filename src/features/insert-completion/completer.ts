// Starting and ending completions, and what CTRL-X leads to.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent } from '../../editing/auto-indent.ts';
import { codeIndent, indentsWhileTyping } from '../../editing/reindent.ts';
import { usesSmartIndent } from '../../editing/smart-indent.ts';
import { wrapLine, wrapWidth } from '../../editing/wrap.ts';
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../../modes/mode-name.ts';
import { applyIndent, reindentFor } from '../../modes/insert/indent-keys.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { breakLine } from '../../modes/insert/overwrite.ts';
import { lineToString, skipBlanks, trimStart } from '../../base/bytes.ts';
import { isBefore } from '../../text/position.ts';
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

/** Where the text starts whose next word is wanted. After a word from another line, that is this word. */
function continuedWord({ window }: Insertion, { query, chosen }: InsertCompletion): Place {
  const { cursor, cursorLine: text } = window;
  const isWrapped = query.start.line !== cursor.line;
  const crossed = !isWrapped && chosen?.crossesLine === true;
  const col = isWrapped
    ? skipBlanks(text)
    : crossed
      ? skipBlanks(text, query.start.col + query.typed.length)
      : query.start.col;
  return {
    start: { line: cursor.line, col },
    follows: text.slice(col, cursor.col),
    startsLine: crossed || (!isWrapped && query.startsLine),
  };
}

function continuedLine(insertion: Insertion): Place {
  const { window } = insertion;
  const follows = trimStart(window.cursorLine.slice(0, window.cursor.col));
  insertion.note('\n');
  breakLine(insertion, { where: 'split', continuesComment: false });
  return { start: window.cursor, follows, startsLine: false };
}

function findPlace(insertion: Insertion, kind: Kind, previous: InsertCompletion | undefined): Place | 'wait' | 'leave' {
  const { editor, window } = insertion;
  if (previous && kind.adds === 'line') return continuedLine(insertion);
  if (previous && kind.adds === 'word' && isBefore(previous.query.start, window.cursor))
    return continuedWord(insertion, previous);
  const col = kind.findStart(editor, lineToString(window.cursorLine.slice(0, window.cursor.col)));
  return typeof col === 'string'
    ? col
    : { start: { line: window.cursor.line, col }, follows: undefined, startsLine: false };
}

export function show(completion: InsertCompletion): void {
  showProgress(completion);
  showCompletionMenu(completion);
}

export function startCompletion(insertion: Insertion, kind: Kind, isBackward: boolean, isLocal: boolean): void {
  const { editor, window, indent } = insertion;
  const state = completer(editor);
  const { interrupted, restarts } = state;
  const previous = interrupted?.kind === kind && !restarts ? interrupted : undefined;
  leaveCompletion(editor);
  insertion.beginEdit();
  // A 'completefunc' that sets `longest` is too late for its own completion.
  const wantsLongest = editor.options.completeopt.includes('longest');
  const place = findPlace(insertion, kind, previous);
  if (place === 'leave') return;
  indent.touch();
  indent.isSmart = usesSmartIndent(insertion.buffer);
  state.mode = kind;
  showStatus(editor, kind.title);
  if (place === 'wait') return;
  const typed = lineToString(window.cursorLine.slice(place.start.col, window.cursor.col));
  const staysLocal = previous ? previous.query.isLocal : isLocal;
  const completion = (state.current = new InsertCompletion(insertion, kind, {
    ...place,
    editor,
    typed,
    isBackward,
    isLocal: staysLocal,
  }));
  completion.search();
  completion.begin(wantsLongest);
  show(completion);
}

/** Forgets all about completing. */
export function leaveCompletion(editor: Editor): void {
  const input = inputState(editor);
  input.completion = input.popupMenu = undefined;
  Object.assign(completer(editor), new Completer());
  noticeModeChange(editor);
}

/** The completed word may reach beyond 'textwidth'. */
function wrapAfter({ window }: Insertion): void {
  const width = wrapWidth(window);
  const { cursor, cursorLine } = window;
  if (width === 0 || cursor.col === 0) return;
  const col = previousCluster(cursorLine, cursor.col);
  window.cursor = { line: cursor.line, col };
  wrapLine(window, { width, typed: cursorLine.slice(col, cursor.col) });
  window.cursor = {
    line: window.cursor.line,
    col: window.cursor.col + clusterLength(window.cursorLine, window.cursor.col),
  };
}

/** Keeps the text as it is, or with `reverts` goes back to what was typed. */
export function endCompletion(insertion: Insertion, reverts = false): void {
  const { editor, window, buffer } = insertion;
  const { current, mode } = completer(editor);
  const reindents = current && insertion.mayReindent && indentsWhileTyping(buffer);
  if (reverts) current?.put(current.filter ?? current.original);
  current?.noteResult();
  if (current?.kind.adds === 'line') applyIndent(insertion, reindents ? codeIndent(window) : -1);
  else if (current && !reverts) wrapAfter(insertion);
  if (current) autoFormat(window, true);
  if (typeof mode === 'object') fire(editor, 'CompleteDonePre');
  leaveCompletion(editor);
  if (reindents) reindentFor(insertion, 'completion', 'after', isInIndent(window));
  if (typeof mode === 'object') fire(editor, 'CompleteDone');
}
