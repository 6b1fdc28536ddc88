// Moving the cursor in Insert mode. A move ends the change, for `.` and for undo.
import { plainColumn } from '../../editing/auto-indent.ts';
import { exactColumn } from '../../editing/virtual-space.ts';
import { TEXT_START, textEnd } from '../../editing/walker.ts';
import { Words } from '../../editing/words.ts';
import { foldEnd, foldStart } from '../../editor/closed-folds.ts';
import { charColumns, isVirtualEditing } from '../../layout/columns.ts';
import { moveToColumn, positionAtColumn, setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import { openFoldAfter } from '../../editor/fold-opening.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import type { Window } from '../../editor/window.ts';
import { scrollPages } from '../../screen/scrolling/commands.ts';
import { ctrl, ESC, type Key } from '../../base/keys.ts';
import { MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { clusterLength, previousCluster } from '../../base/utf8.ts';
import { isOneOf } from '../key-table.ts';
import { keyAfter } from '../special-input.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import type { Insertion } from './insertion.ts';
import type { InsertKey } from './table.ts';

const KEEP_CHANGE = `${ctrl('G')}U`;

/** `step` moves the cursor, or gives false. */
function move(insertion: Insertion, step: (window: Window) => boolean | void): void {
  const { window } = insertion;
  const from = window.cursor;
  if (step(window) === false) insertion.ring();
  else insertion.breakAt(from);
}

const mover =
  (step: (window: Window) => boolean | void): InsertKey['run'] =>
  (insertion) =>
    move(insertion, step);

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

function left(window: Window): Position | undefined {
  const { cursor, cursorLine, buffer, editor } = window;
  const { line, col } = cursor;
  if (cursor.offset || (col > 0 && isVirtualEditing(window))) return virtualStep(window, -1);
  if (col > 0) return { line, col: previousCluster(cursorLine, col) };
  return line > 1 && editor.options.whichwrap.includes('[')
    ? { line: line - 1, col: buffer.line(line - 1).length }
    : undefined;
}

function right(window: Window): Position | undefined {
  const { cursor, cursorLine, buffer, editor } = window;
  const { line, col } = cursor;
  if (isVirtualEditing(window)) return virtualStep(window, 1);
  if (col < cursorLine.length) return { line, col: col + clusterLength(cursorLine, col) };
  return line < buffer.lineCount && editor.options.whichwrap.includes(']') ? { line: line + 1, col: 0 } : undefined;
}

function byWord(window: Window, isForward: boolean): Position | undefined {
  const { cursor, buffer } = window;
  const words = new Words(window, false);
  const to = isForward ? (words.startAfter(cursor) ?? textEnd(buffer)) : (words.startBefore(cursor) ?? TEXT_START);
  return samePosition(cursor, to) ? undefined : to;
}

/**
 * The change ends before the cursor leaves, so an unused indent stays. After CTRL-G U it goes on, if the move is by
 * words or within the line.
 */
const stepper =
  (target: (window: Window) => Position | undefined, isByWord = false): InsertKey['run'] =>
  (insertion, key) => {
    const { window } = insertion;
    openFoldAfter(window, 'hor');
    const to = target(window);
    if (!to) return insertion.ring();
    if (insertion.lastKey === KEEP_CHANGE && (isByWord || to.line === window.cursor.line))
      insertion.note(KEEP_CHANGE + key);
    else insertion.breakAt(window.cursor);
    window.moveTo(to);
  };

function toLineEdge(window: Window, line: number, vcol: number): void {
  moveToColumn(window, vcol, line);
  setWantedColumn(window, vcol);
}

function alongLine(window: Window, vcol: number): void {
  openFoldAfter(window, 'hor');
  toLineEdge(window, window.cursor.line, vcol);
}

function vertically(insertion: Insertion, step: number, toStartColumn = false): void {
  move(insertion, (window) => {
    const line = (step < 0 ? foldStart : foldEnd)(window, window.cursor.line) + step;
    if (line < 1 || line > window.buffer.lineCount) return false;
    let vcol = wantedColumn(window);
    if (toStartColumn) {
      window.cursor = insertion.start;
      vcol = plainColumn(window, insertion.start.col) + (insertion.start.offset ?? 0);
    }
    moveToColumn(window, vcol, line);
    insertion.mayReindent = true;
  });
}

function changeTab(insertion: Insertion, key: Key): void {
  insertion.breakAt(insertion.window.cursor);
  insertion.editor.runKeys(key);
}

function startUndoStep(insertion: Insertion): void {
  closeUndoStep(insertion.editor);
  insertion.hasEdited = false;
  insertion.isLimitFixed = true;
  insertion.start = insertion.window.cursor;
}

function* afterControlG(insertion: Insertion): KeyConsumer {
  const key = yield* keyAfter(insertion.editor, ctrl('G'), '');
  if (key === 'u') startUndoStep(insertion);
  else if (key === 'U') insertion.thisKey = KEEP_CHANGE;
  else if (isOneOf(key, 'k <C-k> <Up>')) vertically(insertion, -1, true);
  else if (isOneOf(key, 'j <C-j> <Down>')) vertically(insertion, 1, true);
  else if (key !== ESC) insertion.ring();
}

export const MOVE_KEYS: readonly InsertKey[] = [
  { keys: '<Left>', help: 'one char left', run: stepper(left) },
  { keys: '<Right>', help: 'one char right', run: stepper(right) },
  { keys: '<S-Left> <C-Left>', help: 'one word left', run: stepper((window) => byWord(window, false), true) },
  { keys: '<S-Right> <C-Right>', help: 'one word right', run: stepper((window) => byWord(window, true), true) },
  { keys: '<Up>', help: 'one line up', run: (insertion) => vertically(insertion, -1) },
  { keys: '<Down>', help: 'one line down', run: (insertion) => vertically(insertion, 1) },
  {
    keys: '<Home> <kHome> <S-Home>',
    help: 'to the start of the line',
    run: mover((window) => alongLine(window, 0)),
  },
  {
    keys: '<End> <kEnd> <S-End>',
    help: 'to the end of the line',
    run: mover((window) => alongLine(window, MAX_COL)),
  },
  { keys: '<C-Home> <C-kHome>', help: 'to the start of the text', run: mover((window) => toLineEdge(window, 1, 0)) },
  {
    keys: '<C-End> <C-kEnd>',
    help: 'to the end of the text',
    run: mover((window) => toLineEdge(window, window.buffer.lineCount, MAX_COL)),
  },
  { keys: '<PageUp> <kPageUp> <S-Up>', help: 'one page up', run: mover((window) => scrollPages(window, -1)) },
  { keys: '<PageDown> <kPageDown> <S-Down>', help: 'one page down', run: mover((window) => scrollPages(window, 1)) },
  { keys: '<C-PageUp> <C-PageDown>', help: 'to the previous or the next tab page', run: changeTab },
  {
    keys: '<C-g>',
    help: 'then u: start a new undo step; U: keep the change over the next move; j or k: to the start column of the next or previous line',
    run: afterControlG,
  },
];
