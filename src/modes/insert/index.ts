// Insert, Replace and Virtual Replace mode, from the first key to Esc.
import { automaticIndent } from '../../editing/reindent.ts';
import { usesSmartIndent } from '../../editing/smart-indent.ts';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import { cursorColumn, isVirtualEditing } from '../../layout/columns.ts';
import { clampCursor, positionAtColumn, wantedColumn } from '../../layout/cursor.ts';
import { checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import type { InsertKind } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../mode-name.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import { extendRepeat, startRepeat } from '../repeat.ts';
import { andThen, endingWith, type Unfinished } from '../key-consumer.ts';
import { applyIndent } from './indent-keys.ts';
import { Inserting, Insertion } from './insertion.ts';
import { KeyLoop } from './key-loop.ts';
import { MODE_LETTERS } from './mode-keys.ts';

export { addInsertKeys } from './table.ts';

interface InsertStart {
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

function begin(inserting: Inserting, kind: InsertKind, { command, linewise }: InsertStart): Insertion {
  const { editor } = inserting;
  if (!isOneChar(command)) announce(editor, kind);

  editor.mode = kind;
  noticeModeChange(editor);
  const insertion = new Insertion(inserting, kind);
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

function stepBack(window: Window, isSuspended: boolean): void {
  const { cursor, cursorLine } = window;
  if (isSuspended && (cursor.col < cursorLine.length || window.editor.selection)) return;
  if (!cursor.offset && !isVirtualEditing(window)) {
    window.cursor = { line: cursor.line, col: previousCluster(cursorLine, cursor.col) };
  } else if (!isSuspended) window.cursor = positionAtColumn(window, cursor.line, Math.max(0, cursorColumn(window) - 1));
}

function end(insertion: Insertion, command: Bytes): void {
  insertion.shared.onEnd.emit(insertion);
  const { editor, window, ending, shared: inserting } = insertion;
  const { col } = window.cursor;
  const isSuspended = ending === 'suspend' || ending === 'suspendInPlace';
  const isAtEnd = ending === 'suspend' && col === window.cursorLine.length && !isVirtualEditing(window);
  // An insert that CTRL-O runs takes the end of the line along.
  if (isSuspended) inserting.lineLeftAtEnd = isAtEnd ? window.cursor.line : undefined;
  else if (col === window.cursorLine.length) inserting.lineLeftAtEnd &&= window.cursor.line;
  inserting.editedFrom = insertion.limit;
  inserting.wasJustSuspended = isSuspended;

  if (isSuspended) inserting.input.resumeMode = insertion.kind;
  if (isSuspended || insertion.indent.isUntouched) wantedColumn(window);
  if (!insertion.isBroken) {
    inserting.repeat.isFrozen = false;
    if (!isOneChar(command)) extendRepeat(editor, ESC);
    insertion.finish(window.cursor, true, ending === 'suspendInPlace');
  }
  if (!isOneChar(command)) fire(editor, 'InsertLeavePre');
  // After an unused indent is removed, `j` and `k` still aim for its column.
  if (!isSuspended && window.cursor.col === col) window.wantsCursorColumn = true;
  if (!editor.modifiers.keepjumps) window.buffer.marks.set('^', window.cursor);
  if (ending !== 'suspendInPlace') stepBack(window, isSuspended);
}

/** Whatever happens, the editor is back in Normal mode afterwards. */
function takeKeys(insertion: Insertion, { command, count = 1 }: InsertStart): Unfinished {
  const { editor, shared: inserting } = insertion;
  const outer = inserting.current;
  const leave = (): void => {
    inserting.current = outer;
    inserting.repeat.isFrozen = false;
    insertion.setBroken(false);
    editor.mode = 'normal';
  };
  inserting.current = insertion;
  inserting.isDue = inserting.wasCutShort = false;
  let rest: Unfinished = undefined;
  try {
    const loop = new KeyLoop(insertion, command === 'r' ? 1 : count, opensLine(command));
    rest = andThen(loop.run(), () => end(insertion, command));
    return rest && endingWith(rest, leave);
  } finally {
    if (!rest) leave();
  }
}

/** `interrupted` is the insert to go back to afterwards. */
function run(insertion: Insertion, start: InsertStart, interrupted?: InsertKind): Unfinished {
  const { editor, shared } = insertion;
  return andThen(takeKeys(insertion, start), () => {
    noticeModeChange(editor);
    if (!isOneChar(start.command) && insertion.ending !== 'interrupt') fire(editor, 'InsertLeave');
    shared.input.resumeMode ??= interrupted;
  });
}

/** Enters the mode at the cursor. It lasts up to Esc or CTRL-O. */
export function insertMode(editor: Editor, start: InsertStart): Unfinished {
  const inserting = editor.state.get(Inserting);
  const { input, queue } = inserting;
  const { command } = start;
  // An insert that was replayed, or mapped after CTRL-O, goes back to the insert that it interrupted.
  const goesBack = command === '' ? !queue.wasTyped || editor.options.insertmode : queue.hasReplay;
  const interrupted = goesBack ? input.resumeMode : undefined;
  checkEditable(editor.buffer);
  if (input.completion?.isChoosing === false) fail('E565: Not allowed to change text or change window');
  input.resumeMode = undefined;
  if (command !== '') startRepeat(editor, command, start.count ?? 1);
  const kind = command === 'R' ? 'replace' : command === 'gR' || command === 'gr' ? 'virtualReplace' : 'insert';
  return run(begin(inserting, kind, start), start, interrupted);
}

/** Goes on after CTRL-O, or starts as `:startinsert` asked. */
export function resumeInsert(editor: Editor, kind: InsertKind): Unfinished {
  const inserting = editor.state.get(Inserting);
  const { window } = editor;
  const { cursor, cursorLine } = window;
  const wasAtEnd = inserting.lineLeftAtEnd === cursor.line || wantedColumn(window) > cursorColumn(window);
  const start = { command: '' };
  const insertion = begin(inserting, kind, start);
  inserting.input.resumeMode = inserting.lineLeftAtEnd = undefined;
  if (wasAtEnd && cursor.col + clusterLength(cursorLine, cursor.col) === cursorLine.length) {
    window.cursor = { line: cursor.line, col: cursorLine.length };
  }
  insertion.setBroken(true);
  return run(insertion, start);
}
