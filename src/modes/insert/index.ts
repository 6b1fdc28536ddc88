// Insert, Replace and Virtual Replace mode, from the first key to Esc: what is set up before the keys are taken, and
// what is put in order after them.
import { automaticIndent } from '../../editing/reindent.ts';
import { usesSmartIndent } from '../../editing/smart-indent.ts';
import { exactColumn } from '../../editing/virtual-space.ts';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import { cursorColumn, isVirtualEditing } from '../../layout/columns.ts';
import { clampCursor, isAllVirtual, positionAtColumn, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import type { InsertKind } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../mode-name.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { lastCluster, previousCluster } from '../../base/utf8.ts';
import type { Position } from '../../text/position.ts';
import { extendRepeat, startRepeat } from '../repeat.ts';
import { andThen, endingWith, type Unfinished } from '../key-consumer.ts';
import { overlookEarlierChanges } from '../watchers.ts';
import { applyIndent } from './indent-keys.ts';
import { Inserting, Insertion } from './insertion.ts';
import { KeyLoop } from './key-loop.ts';
import { MODE_LETTERS } from './mode-keys.ts';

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

const KINDS: Readonly<Record<Bytes, InsertKind>> = { R: 'replace', gR: 'virtualReplace', gr: 'virtualReplace' };

const isForOneChar = (command: Bytes): boolean => command === 'r' || command === 'gr';

/** An autocommand that wants to move the cursor has to say so by setting `v:char`. */
function fireInsertEnter(editor: Editor, kind: InsertKind): void {
  const { window, vimVariables, mode } = editor;
  const { cursor } = window;
  vimVariables.set('insertmode', MODE_LETTERS[kind]);
  if (!hasAutocommands(editor, 'InsertEnter')) return;
  vimVariables.set('char', '');
  fire(editor, 'InsertEnter');
  if (editor.window === window && vimVariables.get('char') === '' && cursor.line <= window.buffer.lineCount)
    window.cursor = cursor;
  editor.mode = kind;
  clampCursor(editor.window);
  editor.mode = mode;
}

function enter(shared: Inserting, kind: InsertKind, isQuiet: boolean): Insertion {
  const { editor, indent, input } = shared;
  if (editor.context.sandbox) fail(E.notAllowedInSandbox);
  if (editor.context.textLock || input.completion) fail(E.textLocked);
  if (!isQuiet) fireInsertEnter(editor, kind);
  input.resumeMode = undefined;
  if (!indent.isUntouched) indent.end = 0;
  shared.isDue = shared.wasCutShort = false;
  editor.mode = kind;
  return new Insertion(shared, kind);
}

/** The char before the cursor; with 'virtualedit', the cell before it. */
function leftOfCursor(window: Window): Position {
  const { cursor, cursorLine } = window;
  if (!cursor.offset && !isAllVirtual(window))
    return { line: cursor.line, col: previousCluster(cursorLine, cursor.col) };
  const before = positionAtColumn(window, cursor.line, Math.max(0, exactColumn(window, cursor) - 1), true);
  return before.col < cursorLine.length && cursorLine[before.col] !== '\t'
    ? { line: before.line, col: before.col }
    : before;
}

/** Esc steps back onto the last char typed. CTRL-O does so only at the end of a line, and notes that. */
function placeCursor({ window, shared, ending, editor }: Insertion): void {
  const { cursor, cursorLine } = window;
  const isAtEnd = cursor.col >= cursorLine.length && !isVirtualEditing(window);
  if (ending === 'suspend' || ending === 'suspendInPlace') {
    shared.lineLeftAtEnd = ending === 'suspend' && isAtEnd ? cursor.line : undefined;
  }
  if (ending === 'suspendInPlace' || (ending === 'suspend' && (!isAtEnd || editor.selection))) return;
  window.cursor = leftOfCursor(window);
}

function leave(insertion: Insertion, command: Bytes): void {
  const { editor, shared, ending, kind } = insertion;
  const isSuspended = ending === 'suspend' || ending === 'suspendInPlace';
  shared.onEnd.emit(insertion);
  const { window } = editor;
  const { col } = window.cursor;
  // The wanted column outlives an indent that is dropped, and the step back of CTRL-O.
  if (isSuspended || insertion.indent.isUntouched) wantedColumn(window);
  if (isSuspended) shared.input.resumeMode = kind;
  if (!insertion.isBroken) {
    insertion.finish(window.cursor, true, ending === 'suspendInPlace');
    if (!isForOneChar(command)) extendRepeat(editor, ESC);
  }
  if (!isForOneChar(command)) fire(editor, 'InsertLeavePre');
  if (!isSuspended && window.cursor.col === col) window.wantsCursorColumn = true;
  if (!editor.modifiers.keepjumps) editor.buffer.marks.set('^', editor.window.cursor);
  placeCursor(insertion);
  shared.wasJustSuspended = isSuspended;
  editor.mode = 'normal';
  noticeModeChange(editor);
  if (!isForOneChar(command) && ending !== 'interrupt') fire(editor, 'InsertLeave');
}

/** Takes the keys. However that ends, the mode does too. */
function stay(insertion: Insertion, { command, count = 1 }: InsertStart, afterwards?: InsertKind): Unfinished {
  const { shared, editor } = insertion;
  const outer = shared.current;
  const cleanUp = (): void => {
    shared.current = outer;
    shared.repeat.isFrozen = shared.queue.insertWasBroken = false;
    shared.input.resumeMode ??= afterwards;
    editor.mode = 'normal';
  };
  shared.current = insertion;
  let rest: Unfinished = undefined;
  try {
    const keys = new KeyLoop(insertion, command === 'r' ? 1 : count, command === 'o' || command === 'O');
    rest = andThen(keys.run(), () => leave(insertion, command));
  } finally {
    if (!rest) cleanUp();
  }
  return rest && endingWith(rest, cleanUp);
}

/** The line that `cc` leaves is like a new one: its indent is automatic, and goes again if nothing is typed. */
function indentChangedLine(insertion: Insertion): void {
  const { window, buffer, indent } = insertion;
  indent.isUntouched = buffer.options.autoindent;
  indent.end = window.cursor.col;
  indent.isSmart = usesSmartIndent(buffer);
  applyIndent(insertion, automaticIndent(window));
  insertion.start = window.cursor;
}

/** Enters the mode at the cursor. It lasts up to Esc or CTRL-O. */
export function insertMode(editor: Editor, start: InsertStart): Unfinished {
  const { command, count = 1 } = start;
  const shared = editor.state.get(Inserting);
  const { queue } = shared;
  // After CTRL-O, a command that brings its own text goes back to the insert that was left; a typed one replaces it.
  const bringsText = command === '' ? !queue.wasTyped || editor.options.insertmode : queue.hasReplay;
  const afterwards = bringsText ? shared.input.resumeMode : undefined;
  shared.input.resumeMode = undefined;
  if (!['', 'o', 'O'].includes(command)) overlookEarlierChanges(editor.buffer);
  const insertion = enter(shared, KINDS[command] ?? 'insert', isForOneChar(command));
  if (command !== '') startRepeat(editor, command, count);
  if (command === 'o' || command === 'O') insertion.start = { line: insertion.start.line, col: 0 };
  if (start.linewise) indentChangedLine(insertion);
  return stay(insertion, start, afterwards);
}

/** Goes on after CTRL-O, or starts as `:startinsert` asked. A cursor that wants to be past the last char goes there. */
export function resumeInsert(editor: Editor, kind: InsertKind): Unfinished {
  const shared = editor.state.get(Inserting);
  const wanted = wantedColumn(editor.window);
  const insertion = enter(shared, kind, false);
  const { window } = editor;
  const { cursor, cursorLine } = window;
  const wantsEnd = shared.lineLeftAtEnd === cursor.line || wanted > cursorColumn(window);
  if (wantsEnd && cursor.col === lastCluster(cursorLine)) window.cursor = { line: cursor.line, col: cursorLine.length };
  shared.lineLeftAtEnd = undefined;
  insertion.isResumed = true;
  insertion.setBroken(true);
  return stay(insertion, { command: '' });
}
