// What the keys of Insert mode mean while completing.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { mayErasePastStart } from '../../modes/insert/erase-keys.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { putText } from '../../modes/insert/overwrite.ts';
import type { InsertKey } from '../../modes/insert/table.ts';
import { afterInsertCharPre, typeKey } from '../../modes/insert/type-text.ts';
import { isOneOf } from '../../modes/key-table.ts';
import { scrollWindow } from '../../screen/scrolling/commands.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { ctrl, isSpecialKey, type Key } from '../../base/keys.ts';
import { clusterAt, lastCluster } from '../../base/utf8.ts';
import { completer, endCompletion, leaveCompletion, show, startCompletion } from './completer.ts';
import type { InsertCompletion } from './completion.ts';
import { menuPlace, showChoices, showCompletionMenu, showProgress, showStatus } from './display.ts';
import type { Kind } from './kind.ts';
import { GIVEN, KEYWORDS, KINDS } from './kinds.ts';

const isEnter = (key: Key): boolean => key === '\r' || key === '\n';

const isWheel = (key: Key): boolean =>
  isOneOf(key, '<ScrollWheelUp> <ScrollWheelDown> <ScrollWheelLeft> <ScrollWheelRight>');
/** These run without ending the completion. The text does not scroll away under the menu, though. */
const isTransparent = (key: Key): boolean =>
  isWheel(key) || isOneOf(key, '<C-r> <Cmd> <ScriptCmd> <Ignore> <CursorHold> <MouseMove>');

/** Which way a key goes through the matches of a kind; 0 when it does not. */
function directionOf(kind: Kind, key: Key): number {
  if (key === ctrl('N') || key === ctrl('P')) return key === ctrl('N') ? 1 : -1;
  const isOwn = key !== 's' && key !== '\t' && isOneOf(key, kind.keys);
  return isOwn ? (kind.isBackward ? -1 : 1) : 0;
}

/** How far a key moves in the menu without inserting. */
function menuSteps(editor: Editor, key: Key): number {
  const { popupMenu } = inputState(editor);
  if (!popupMenu || !isSpecialKey(key)) return 0;
  if (isOneOf(key, '<Up> <Down>')) return isOneOf(key, '<Up>') ? -1 : 1;
  const height = Number(menuPlace(editor, popupMenu).height);
  const page = height > 3 ? height - 2 : height;
  return isOneOf(key, '<PageUp> <kPageUp> <S-Up>') ? -page : isOneOf(key, '<PageDown> <kPageDown> <S-Down>') ? page : 0;
}

/** The keys of a CTRL-X mode are not mapped. */
export function isReserved(editor: Editor, key: Key): boolean {
  const { mode, current, mayGoOn } = completer(editor);
  if (mode === undefined || editor.mode === 'cmdline') return false;
  if (mode === KEYWORDS) return current?.query.isLocal === true && directionOf(mode, key) !== 0;
  if (typeof mode === 'object' && !mayGoOn)
    return key === ctrl('R') || directionOf(mode, key) !== 0 || menuSteps(editor, key) !== 0;
  return (
    isOneOf(key, '<C-e> <C-y> <C-r>') ||
    (mode !== 'scroll' && (key === ctrl('X') || KINDS.some(({ keys }) => isOneOf(key, keys))))
  );
}

function refilter(completion: InsertCompletion, searchesAgain: boolean): void {
  const next = searchesAgain ? completion.restarted() : completion;
  completer(completion.query.editor).current = next;
  if (searchesAgain) next.search();
  next.narrow();
  if (searchesAgain) showProgress(next);
  showCompletionMenu(next);
}

function erase(completion: InsertCompletion): boolean {
  const { text, kind, query, insertion } = completion;
  const rest = text.slice(0, lastCluster(text));
  const isInTyped = rest.length < query.typed.length;
  if (text === '' || kind === GIVEN || (rest === '' && kind.name !== 'omni')) return false;
  if (isInTyped && (query.follows !== undefined || !mayErasePastStart(insertion))) return false;
  completion.put(rest);
  refilter(completion, isInTyped || completion.refreshes);
  return true;
}

/** CTRL-L takes one more char from the chosen match, or from the first. */
function extend(completion: InsertCompletion): boolean {
  const { text, chosen, offered, kind } = completion;
  const char = clusterAt(
    (chosen ?? (completion.query.isBackward ? undefined : offered.at(0)))?.word ?? '',
    text.length,
  );
  if ((kind.adds === 'line' || kind === GIVEN) && (char === '' || !chosen)) return false;
  if (char === '') return true;
  putText(completion.insertion, char);
  refilter(completion, completion.refreshes);
  return true;
}

/** The keys that edit the text while the menu stays. */
function editsText(completion: InsertCompletion, key: Key): boolean {
  const { insertion, kind, query } = completion;
  const { editor } = insertion;
  if (!completion.wantsMenu || completion.matches.length === 0 || insertion.window.cursor.col < query.start.col)
    return false;
  if (isOneOf(key, '<BS> <C-h>')) return erase(completion);
  if (completion.isInserted) return false;
  if (key === ctrl('L')) return extend(completion);
  if (isSpecialKey(key) || !(kind.narrows?.(editor, key) ?? isKeywordAt(key, 0, editor.buffer.keywords))) return false;
  putText(insertion, afterInsertCharPre(insertion, key));
  refilter(completion, completion.refreshes);
  return true;
}

function duringCompletion(completion: InsertCompletion, key: Key): boolean {
  const { insertion, kind } = completion;
  const { editor } = insertion;
  if (editsText(completion, key)) return true;
  if (key === ctrl('X') && kind.name === 'cmdline') return (completer(editor).mayGoOn = true);
  const direction = directionOf(kind, key);
  const steps = direction || menuSteps(editor, key);
  if (steps !== 0) {
    completion.step(steps, direction !== 0);
    show(completion);
    return true;
  }
  const accepts = key === ctrl('Y') || (isEnter(key) && completion.enterAccepts);
  const isUsedUp = key === ctrl('E') || (accepts && inputState(editor).popupMenu !== undefined);
  if (accepts && !completion.isInserted && completion.wantsMenu && completion.matches.length > 0)
    completion.insertChosen();
  endCompletion(insertion, key === ctrl('E'));
  if (key === ctrl('X') && canBeAddedTo(completion)) completer(editor).interrupted = completion;
  return isUsedUp;
}

/** A word of one letter is never a match, but what follows it can still be added. */
const canBeAddedTo = ({ matches, kind, query }: InsertCompletion): boolean =>
  matches.length > 0 || (kind.adds === 'word' && query.typed.length <= 1 && query.follows === undefined);

/** CTRL-X CTRL-V in a command-line completion is like CTRL-N; any other kind ends it. */
function afterCommandControlX(completion: InsertCompletion, key: Key): boolean {
  const { insertion, kind } = completion;
  const { editor } = insertion;
  completer(editor).mayGoOn = false;
  if (isOneOf(key, kind.keys) || menuSteps(editor, key) !== 0) return duringCompletion(completion, key);
  endCompletion(insertion);
  completer(editor).mode = 'choosing';
  return choose(insertion, key);
}

function scroll(insertion: Insertion, key: Key): void {
  const { editor, window, kind } = insertion;
  const { cursor } = window;
  completer(editor).mode = 'scroll';
  showStatus(editor, `(${kind === 'insert' ? 'insert' : 'replace'}) Scroll (^E/^Y)`);
  const { topLine, topFill } = window;
  scrollWindow(window, key === ctrl('E') ? 1 : -1);
  // The cursor stays where it is, so the window cannot scroll past it.
  if (window.cursor.line !== cursor.line) Object.assign(window, { topLine, topFill });
  window.cursor = cursor;
}

/** With an empty 'complete', the keys that would search its places are just typed. */
function start(insertion: Insertion, kind: Kind, key: Key, isLocal = false): void {
  const hasPlaces = insertion.buffer.options.complete !== '' || isLocal || (kind !== KEYWORDS && kind.adds !== 'line');
  const isBackward = key === ctrl('P') || (key !== ctrl('N') && kind.isBackward === true);
  if (hasPlaces) return startCompletion(insertion, kind, isBackward, isLocal);
  leaveCompletion(insertion.editor);
  typeKey(insertion, key);
}

/** The key after CTRL-X, or after a kind that has no completion yet. */
function choose(insertion: Insertion, key: Key): boolean {
  const { editor } = insertion;
  const state = completer(editor);
  const { mode } = state;
  const kind =
    mode === 'choosing'
      ? KINDS.find(({ keys }) => isOneOf(key, keys))
      : typeof mode === 'object' && directionOf(mode, key) !== 0 && mode;
  if (kind) start(insertion, kind, key, kind === KEYWORDS && !state.interrupted);
  else if (typeof mode === 'string' && isOneOf(key, '<C-e> <C-y>')) scroll(insertion, key);
  else if (mode === 'choosing' && key === ctrl('X')) {
    if (state.restarts || state.interrupted?.kind !== KEYWORDS) state.interrupted = undefined;
    state.restarts = true;
  } else {
    endCompletion(insertion);
    return mode === 'choosing' && key === ctrl('Z');
  }
  return true;
}

/** Says whether the key is used up; otherwise it does what it always does. */
export function interceptKey(insertion: Insertion, key: Key): boolean {
  const { mode, current, mayGoOn } = completer(insertion.editor);
  if (mode === undefined) return false;
  if (isTransparent(key)) return isWheel(key) && inputState(insertion.editor).popupMenu !== undefined;
  if (current && mayGoOn) return afterCommandControlX(current, key);
  return current ? duringCompletion(current, key) : choose(insertion, key);
}

export function abandonCompletion(insertion: Insertion): void {
  const { mode, current } = completer(insertion.editor);
  if (current) endCompletion(insertion);
  else if (mode) leaveCompletion(insertion.editor);
}

const completeWord = (insertion: Insertion, key: Key): void => start(insertion, KEYWORDS, key);

export const COMPLETION_KEYS: readonly InsertKey[] = [
  { keys: '<C-n>', help: "complete the word with the next match from the places in 'complete'", run: completeWord },
  { keys: '<C-p>', help: "complete the word with the previous match from the places in 'complete'", run: completeWord },
  {
    keys: '<C-x>',
    help: `then CTRL-E or CTRL-Y: scroll. ${KINDS.map(({ keys, help }) => `${keys}: ${help}`).join('. ')}`,
    run({ editor }) {
      completer(editor).mode = 'choosing';
      showChoices(editor);
    },
  },
];
