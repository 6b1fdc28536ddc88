// Insert, Replace and Virtual Replace mode, from the first key to Esc.
import { isInIndent } from '../../editing/auto-indent.ts';
import { automaticIndent, indentsWhileTyping } from '../../editing/reindent.ts';
import { usesSmartIndent } from '../../editing/smart-indent.ts';
import { fire, hasAutocommands } from '../../editor/autocommands.ts';
import { cursorColumn, isVirtualEditing } from '../../editor/columns.ts';
import { clampCursor, positionAtColumn, wantedColumn } from '../../editor/cursor.ts';
import { checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { asVimError } from '../../editor/errors.ts';
import { revealCursorLine } from '../../editor/fold-opening.ts';
import { inputState, type InsertKind } from '../../editor/input-state.ts';
import { noticeModeChange } from '../../editor/mode-name.ts';
import type { Window } from '../../editor/window.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import type { Bytes } from '../../text/bytes.ts';
import { ESC, type Key } from '../../text/keys.ts';
import { clusterLength, previousCluster } from '../../text/utf8.ts';
import { KeyQueue } from '../key-queue.ts';
import { extendRepeat, Repeat, startRepeat } from '../repeat.ts';
import { BackspaceDigraphs, withoutKeypad } from '../special-input.ts';
import type { Typing } from '../typing.ts';
import { noticeCursorMove, noticeTextChange, overlookTextChange } from '../watchers.ts';
import { applyIndent, reindentFor } from './indent-keys.ts';
import { Inserting, Insertion } from './insertion.ts';
import { MODE_LETTERS, startsSelection } from './mode-keys.ts';
import { InsertKeys } from './table.ts';
import { typeKey } from './type-text.ts';

export { addInsertKeys } from './table.ts';

export interface InsertStart {
  /**
   * The keys that `.` repeats before the text; '' when an operator has begun the repeat. With `r` and `gr` the
   * caller replays the text and its Esc, and no events are triggered.
   */
  readonly command: Bytes;
  /** How often the text is inserted. */
  readonly count?: number;
  /** Whole lines were changed, and the cursor is after the indent that was kept. */
  readonly linewise?: boolean;
}

const KINDS: Readonly<Record<string, InsertKind>> = { R: 'replace', gR: 'virtualReplace', gr: 'virtualReplace' };
const opensLine = (command: Bytes): boolean => command === 'o' || command === 'O';
const isOneChar = (command: Bytes): boolean => command === 'r' || command === 'gr';

/** An autocommand may move the cursor only if it also sets `v:char`. */
function announce(editor: Editor, kind: InsertKind): void {
  const { window, vimVariables } = editor;
  const { cursor } = window;
  vimVariables.set('insertmode', MODE_LETTERS[kind]);
  if (!hasAutocommands(editor, 'InsertEnter')) return;
  vimVariables.set('char', '');
  fire(editor, 'InsertEnter');
  if (vimVariables.get('char') === '' && editor.window === window) window.cursor = cursor;
  editor.mode = kind;
  clampCursor(editor.window);
}

function begin(editor: Editor, kind: InsertKind, { command, linewise }: InsertStart): Insertion {
  checkEditable(editor.buffer);
  if (!isOneChar(command)) announce(editor, kind);
  overlookTextChange(editor, 'TextChangedI');
  editor.mode = kind;
  noticeModeChange(editor);
  const insertion = new Insertion(editor, kind);
  const { indent, window, buffer } = insertion;
  if (linewise) {
    indent.isUntouched = buffer.options.autoindent;
    indent.end = window.cursor.col;
    indent.isSmart = usesSmartIndent(buffer);
    applyIndent(insertion, automaticIndent(window));
    insertion.start = window.cursor;
  }
  if (opensLine(command)) insertion.start = { line: window.cursor.line, col: 0 };
  if (!indent.isUntouched) indent.end = 0;
  return insertion;
}

function beforeKey(insertion: Insertion): void {
  const { editor, window, queue } = insertion;
  editor.state.get(Inserting).onReady.emit(insertion);
  if (!insertion.isLimitFixed) insertion.limit = insertion.start;
  if (!insertion.isBroken) window.wantsCursorColumn = true;
  revealCursorLine(window);
  noticeModeChange(editor);
  scrollToCursor(window);
  if (queue.hasPending) return;
  if (!inputState(editor).popupMenu) noticeCursorMove(editor, 'CursorMovedI');
  noticeTextChange(editor, inputState(editor).popupMenu ? 'TextChangedP' : 'TextChangedI');
}

/** Gives the rest of the work when the key reads more keys. */
function runKey(insertion: Insertion, key: Key): void | Typing {
  if (insertion.editor.options.keymodel !== '' && startsSelection(insertion, key)) return;
  const row = key >= ' ' && key < '\x7f' ? undefined : insertion.editor.state.get(InsertKeys).find(key);
  return row ? row.run(insertion, key) : typeKey(insertion, key);
}

function* runIndentingKey(insertion: Insertion, key: Key): Typing {
  const isFirst = isInIndent(insertion.window);
  if (reindentFor(insertion, key, 'instead', isFirst)) return;
  if (insertion.mayReindent) reindentFor(insertion, key, 'before', isFirst);
  const more = runKey(insertion, key);
  if (more) yield* more;
  else if (insertion.mayReindent && !insertion.ending && !inputState(insertion.editor).completion)
    reindentFor(insertion, key, 'after', isFirst);
}

/** Types the text again while the count lasts. */
function repeats(insertion: Insertion, command: Bytes, left: number): boolean {
  const { editor, ending } = insertion;
  if (insertion.isBroken || left <= 0 || (ending !== 'escape' && ending !== 'interrupt')) return false;
  editor.checkInterrupt();
  if (editor.options.cpoptions.includes('X') && insertion.kind !== 'insert') editor.mode = insertion.kind = 'insert';
  editor.state.get(Repeat).isFrozen = true;
  insertion.queue.replayFirst((opensLine(command) ? '\n' : '') + insertion.typed + ESC);
  insertion.ending = undefined;
  return true;
}

function* takeKeys(insertion: Insertion, { command, count = 1 }: InsertStart): Typing {
  const { editor } = insertion;
  const { interceptors } = editor.state.get(Inserting);
  const digraphs = new BackspaceDigraphs(editor);
  for (let left = count - 1; !insertion.ending || repeats(insertion, command, left--);) {
    try {
      beforeKey(insertion);
      const key = digraphs.translate(withoutKeypad(yield 'i'));
      if (insertion.ending) insertion.queue.retype(key);
      if (insertion.ending) continue;
      insertion.lastKey = insertion.thisKey;
      insertion.thisKey = key;
      if (interceptors.some((intercepts) => intercepts(insertion, key))) continue;
      const more = indentsWhileTyping(editor.buffer) ? runIndentingKey(insertion, key) : runKey(insertion, key);
      if (more) yield* more;
    } catch (thrown) {
      editor.errors.reportCaught(asVimError(thrown));
    }
    if (insertion.isBroken) [left, insertion.typedSpace] = [0, false];
  }
}

function stepBack(window: Window, isSuspended: boolean): void {
  const { cursor, cursorLine } = window;
  if (isSuspended && (cursor.col < cursorLine.length || window.editor.selection)) return;
  if (!cursor.offset && !isVirtualEditing(window)) {
    window.cursor = { line: cursor.line, col: previousCluster(cursorLine, cursor.col) };
  } else if (!isSuspended) window.cursor = positionAtColumn(window, cursor.line, Math.max(0, cursorColumn(window) - 1));
}

function end(insertion: Insertion, command: Bytes): void {
  const { editor, ending } = insertion;
  const { window } = editor;
  const { col } = window.cursor;
  const isSuspended = ending === 'suspend' || ending === 'suspendInPlace';
  const inserting = editor.state.get(Inserting);
  const isAtEnd = ending === 'suspend' && col === window.cursorLine.length && !isVirtualEditing(window);
  inserting.lineLeftAtEnd = isAtEnd ? window.cursor.line : undefined;
  inserting.wasJustSuspended = isSuspended;
  inserting.isDue = ending === 'escape';
  if (isSuspended) inputState(editor).resumeMode = insertion.kind;
  if (isSuspended || insertion.indent.isUntouched) wantedColumn(window);
  if (!insertion.isBroken) {
    editor.state.get(Repeat).isFrozen = false;
    if (!isOneChar(command)) extendRepeat(editor, ESC);
    insertion.finish(window.cursor, true, ending === 'suspendInPlace');
  }
  if (!isOneChar(command)) fire(editor, 'InsertLeavePre');
  // After an unused indent is removed, `j` and `k` still aim for its column.
  if (!isSuspended && window.cursor.col === col) window.wantsCursorColumn = true;
  if (!editor.modifiers.keepjumps) window.buffer.marks.set('^', window.cursor);
  if (ending !== 'suspendInPlace') stepBack(window, isSuspended);
}

function* run(insertion: Insertion, start: InsertStart): Typing {
  const { editor } = insertion;
  const inserting = editor.state.get(Inserting);
  const outer = inserting.current;
  inserting.current = insertion;
  inserting.isDue = false;
  try {
    yield* takeKeys(insertion, start);
    inserting.onEnd.emit(insertion);
    end(insertion, start.command);
  } finally {
    inserting.current = outer;
    editor.state.get(Repeat).isFrozen = false;
    insertion.setBroken(false);
    editor.mode = 'normal';
  }
  noticeModeChange(editor);
  if (!isOneChar(start.command) && insertion.ending !== 'interrupt') fire(editor, 'InsertLeave');
  overlookTextChange(editor, 'TextChanged');
}

/** Inserts at the cursor until Esc or CTRL-O. */
export function* insertMode(editor: Editor, start: InsertStart): Typing {
  const state = inputState(editor);
  // An insert that was replayed, or mapped after CTRL-O, goes back to the insert that it interrupted.
  const isReplayed = start.command === '' ? !state.wasTyped() : editor.state.get(KeyQueue).hasReplay;
  const interrupted = isReplayed ? state.resumeMode : undefined;
  state.resumeMode = undefined;
  if (start.command !== '') startRepeat(editor, start.command, start.count ?? 1);
  yield* run(begin(editor, KINDS[start.command] ?? 'insert', start), start.command === 'r' ? { command: 'r' } : start);
  state.resumeMode ??= interrupted;
}

/** Goes on after CTRL-O, or starts as `:startinsert` asked. */
export function* resumeInsert(editor: Editor, kind: InsertKind): Typing {
  const { window } = editor;
  const start = { command: '' };
  const { cursor, cursorLine } = window;
  const wasAtEnd =
    editor.state.get(Inserting).lineLeftAtEnd === cursor.line || wantedColumn(window) > cursorColumn(window);
  const insertion = begin(editor, kind, start);
  inputState(editor).resumeMode = undefined;
  if (wasAtEnd && cursor.col + clusterLength(cursorLine, cursor.col) === cursorLine.length) {
    window.cursor = { line: cursor.line, col: cursorLine.length };
  }
  insertion.setBroken(true);
  yield* run(insertion, start);
}
