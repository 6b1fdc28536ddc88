// Moving the cursor in Insert mode. A move ends the change, for `.` and for undo.
import { plainColumn } from '../../editing/auto-indent.ts';
import { exactColumn } from '../../editing/virtual-space.ts';
import { WordWalker } from '../../editing/words.ts';
import { foldEnd, foldStart } from '../../editor/closed-folds.ts';
import { charColumns, isVirtualEditing } from '../../editor/columns.ts';
import { moveToColumn, positionAtColumn, setWantedColumn, wantedColumn } from '../../editor/cursor.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import type { Window } from '../../editor/window.ts';
import { ctrl, ESC, type Key, parseKeys } from '../../text/keys.ts';
import { MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { clusterLength, previousCluster } from '../../text/utf8.ts';
import { keyAfter } from '../special-input.ts';
import type { Typing } from '../typing.ts';
import type { Insertion } from './insertion.ts';
import type { InsertKey } from './table.ts';

const KEEP_CHANGE = `${ctrl('G')}U`;

/** `step` moves the cursor, or gives false. After CTRL-G U, a move within the line is part of the change. */
function move(insertion: Insertion, key: Key, step: (window: Window) => boolean | void): void {
  const { window } = insertion;
  const from = window.cursor;
  if (step(window) === false) insertion.ring();
  else if (insertion.lastKey === KEEP_CHANGE && window.cursor.line === from.line) insertion.note(KEEP_CHANGE + key);
  else insertion.breakAt(from);
}

const mover =
  (step: (window: Window) => boolean | void): InsertKey['run'] =>
  (insertion, key) =>
    move(insertion, key, step);

function virtualStep(window: Window, step: number): Position {
  const { cursor } = window;
  const { start, end } = charColumns(window, cursor);
  const isWhole = cursor.col < window.cursorLine.length && window.cursorLine[cursor.col] !== '\t';
  return positionAtColumn(
    window,
    cursor.line,
    exactColumn(window, cursor) + (step > 0 && isWhole ? end - start + 1 : step),
  );
}

function left(window: Window): boolean | void {
  const { cursor, cursorLine, buffer, editor } = window;
  const { line, col } = cursor;
  if (cursor.offset || (col > 0 && isVirtualEditing(window))) return window.moveTo(virtualStep(window, -1));
  if (col > 0) return window.moveTo({ line, col: previousCluster(cursorLine, col) });
  if (line === 1 || !editor.options.whichwrap.includes('[')) return false;
  window.moveTo({ line: line - 1, col: buffer.line(line - 1).length });
}

function right(window: Window): boolean | void {
  const { cursor, cursorLine, buffer, editor } = window;
  const { line, col } = cursor;
  if (isVirtualEditing(window)) return window.moveTo(virtualStep(window, 1));
  if (col < cursorLine.length) return window.moveTo({ line, col: col + clusterLength(cursorLine, col) });
  if (line === buffer.lineCount || !editor.options.whichwrap.includes(']')) return false;
  window.moveTo({ line: line + 1, col: 0 });
}

function byWord(window: Window, isForward: boolean): boolean {
  const { cursor } = window;
  const walker = new WordWalker(window, false);
  walker.moveTo(cursor);
  if (isForward) walker.toNextStart();
  else walker.toPreviousStart();
  window.moveTo({ line: walker.line, col: walker.col });
  return !samePosition(cursor, window.cursor);
}

function toLineEdge(window: Window, line: number, vcol: number): void {
  moveToColumn(window, vcol, line);
  setWantedColumn(window, vcol);
}

function vertically(insertion: Insertion, step: number, toStartColumn = false): void {
  move(insertion, '', (window) => {
    const line = (step < 0 ? foldStart : foldEnd)(window, window.cursor.line) + step;
    if (line < 1 || line > window.buffer.lineCount) return false;
    let vcol = wantedColumn(window);
    if (toStartColumn) {
      window.cursor = insertion.start;
      vcol = plainColumn(window, insertion.start.col);
    }
    moveToColumn(window, vcol, line);
    insertion.mayReindent = true;
  });
}

/** Lets the key do what it does in Normal mode. */
function asInNormalMode(insertion: Insertion, key: Key): void {
  const { window, editor } = insertion;
  const { cursor } = window;
  editor.runKeys(key);
  if (editor.window === window && window.cursor.line === cursor.line) window.cursor = cursor;
  else insertion.breakAt(cursor);
}

function startUndoStep(insertion: Insertion): void {
  closeUndoStep(insertion.editor);
  insertion.hasEdited = false;
  insertion.isLimitFixed = true;
  insertion.start = insertion.window.cursor;
}

function* afterControlG(insertion: Insertion): Typing {
  const key = yield* keyAfter(insertion.editor, ctrl('G'), '');
  const isOneOf = (notation: string): boolean => parseKeys(notation).split(' ').includes(key);
  if (key === 'u') startUndoStep(insertion);
  else if (key === 'U') insertion.thisKey = KEEP_CHANGE;
  else if (isOneOf('k <C-k> <Up>')) vertically(insertion, -1, true);
  else if (isOneOf('j <C-j> <Down>')) vertically(insertion, 1, true);
  else if (key !== ESC) insertion.ring();
}

export const MOVE_KEYS: readonly InsertKey[] = [
  { keys: '<Left>', help: 'one char left', run: mover(left) },
  { keys: '<Right>', help: 'one char right', run: mover(right) },
  { keys: '<S-Left> <C-Left>', help: 'one word left', run: mover((window) => byWord(window, false)) },
  { keys: '<S-Right> <C-Right>', help: 'one word right', run: mover((window) => byWord(window, true)) },
  { keys: '<Up>', help: 'one line up', run: (insertion) => vertically(insertion, -1) },
  { keys: '<Down>', help: 'one line down', run: (insertion) => vertically(insertion, 1) },
  {
    keys: '<Home> <kHome> <S-Home>',
    help: 'to the start of the line',
    run: mover((window) => toLineEdge(window, window.cursor.line, 0)),
  },
  {
    keys: '<End> <kEnd> <S-End>',
    help: 'to the end of the line',
    run: mover((window) => toLineEdge(window, window.cursor.line, MAX_COL)),
  },
  { keys: '<C-Home>', help: 'to the start of the text', run: mover((window) => toLineEdge(window, 1, 0)) },
  {
    keys: '<C-End>',
    help: 'to the end of the text',
    run: mover((window) => toLineEdge(window, window.buffer.lineCount, MAX_COL)),
  },
  {
    keys: '<PageUp> <kPageUp> <S-Up> <C-PageUp>',
    help: 'one page up; with CTRL, to the previous tab page',
    run: asInNormalMode,
  },
  {
    keys: '<PageDown> <kPageDown> <S-Down> <C-PageDown>',
    help: 'one page down; with CTRL, to the next tab page',
    run: asInNormalMode,
  },
  {
    keys: '<C-g>',
    help: 'then u: start a new undo step; U: keep the change over the next move; j or k: to the start column of the next or previous line',
    run: afterControlG,
  },
];
