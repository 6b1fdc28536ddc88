// Starting, changing and ending a selection. Each key only says where the anchor and the cursor go.
import { cursorColumn, isVirtualEditing } from '../../layout/columns.ts';
import {
  clampCursor,
  moveToColumn,
  positionAtColumn,
  settledColumn,
  setWantedColumn,
  validPosition,
  wantedColumn,
} from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { lastSelection } from '../../editor/marks/marks.ts';
import type { Selection, Shape } from '../../editor/mode.ts';
import { isWritableRegister } from '../../editor/registers.ts';
import {
  endSelection,
  includeClosedFolds,
  rememberSelection,
  SelectMode,
  startSelection,
} from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, MAX_COL, samePosition } from '../../text/position.ts';
import { RESELECT } from '../key-queue.ts';
import type { Extent } from '../repeat.ts';
import { RIGHT } from './char-motions.ts';
import { isTyping, moveCursor } from './move.ts';
import { cornerColumns, LastExtent } from './regions.ts';
import { startsSelect } from './select.ts';
import type { KeyCall, NormalKey } from './table.ts';
import { lineBelow } from './line-motions.ts';

function aimAt(window: Window, vcol: number, line?: number): void {
  moveToColumn(window, vcol, line);
  setWantedColumn(window, vcol);
}

/** `count` times the size of the last selection that was operated on. Chars within a line only grow in width. */
function growToExtent(window: Window, { shape, lineCount, vcol }: Extent, count: number): void {
  const { cursor, buffer, editor } = window;
  const isOneRow = shape === 'char' && lineCount === 1;
  const line = isOneRow ? cursor.line : Math.min(cursor.line + lineCount * count - 1, buffer.lineCount);
  const right = cursorColumn(window) + vcol * count - Number(editor.options.selection !== 'exclusive');
  if (vcol === MAX_COL) return aimAt(window, MAX_COL, line);
  if (shape === 'block') return aimAt(window, right, line);
  if (shape === 'line') window.moveTo(validPosition(window, { ...cursor, line }));
  else window.moveTo(positionAtColumn(window, line, isOneRow ? right : vcol));
}

/** Without an earlier selection, a count is one of chars or lines. */
function growByCount(call: KeyCall, shape: Shape): void {
  const { editor, window, count } = call;
  const steps = count - Number(shape === 'line' || editor.options.selection !== 'exclusive');
  if (steps === 0) return;
  const moving = { ...call, keys: 'l', count: steps, count1: steps };
  if (shape === 'line') {
    const line = lineBelow(window, steps);
    return line === undefined ? editor.errors.beep() : moveToColumn(window, wantedColumn(window), line);
  }
  const outcome = RIGHT.move(moving);
  if (!isTyping(outcome)) moveCursor(moving, RIGHT, outcome, window.cursor);
}

function select(call: KeyCall, shape: Shape, isSelect = startsSelect(call.editor, 'cmd')): void {
  const { editor, window, count } = call;
  if (editor.selection?.shape === shape) return endSelection(editor);
  if (editor.selection) return void (editor.selection.shape = shape);
  const { extent } = editor.state.get(LastExtent);
  wantedColumn(window);
  const selection = startSelection(editor, count > 0 && extent ? extent.shape : shape, isSelect);
  if (count > 0 && extent) return growToExtent(window, extent, count);
  // The corner of a virtual block is the cell of a tab that the cursor showed in.
  if (shape === 'block' && isVirtualEditing(window) && window.cursorLine[window.cursor.col] === '\t') {
    selection.anchor = window.cursor = positionAtColumn(window, window.cursor.line, settledColumn(window));
  }
  includeClosedFolds(editor);
  if (count > 0) growByCount(call, shape);
}

/** In Visual mode the two selections change places. */
function reselect({ editor, window }: KeyCall, isSelect = startsSelect(editor, 'cmd')): void {
  const last = lastSelection(window.buffer);
  if (!last || last.anchor.line > window.buffer.lineCount) return editor.errors.beep();
  wantedColumn(window);
  if (editor.selection) rememberSelection(editor, editor.selection);
  const selection = startSelection(editor, last.shape, isSelect);
  selection.anchor = validPosition(window, last.anchor);
  window.cursor = validPosition(window, last.cursor);
  setWantedColumn(window, last.wantedVcol);
}

/** The cursor goes to the right side of the block, or to the left when it is there already. */
function swapSides(window: Window, selection: Selection): void {
  const { cursor, editor } = window;
  const { anchor } = selection;
  const [start, end] = isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor];
  const [left, right] = cornerColumns(window, { start, end });
  // The lower end of an exclusive selection lies outside it.
  const rightIn = (line: number): number =>
    right + Number(editor.options.selection === 'exclusive' && line === end.line);
  const isOnRight = samePosition(positionAtColumn(window, cursor.line, rightIn(cursor.line)), cursor);
  selection.anchor = positionAtColumn(window, anchor.line, isOnRight ? rightIn(anchor.line) : left);
  aimAt(window, isOnRight ? left : rightIn(cursor.line));
}

function swapEnds({ editor: { selection }, window, keys }: KeyCall): void {
  if (!selection) return;
  if (keys === 'O' && selection.shape === 'block') return swapSides(window, selection);
  const { anchor } = selection;
  selection.anchor = window.cursor;
  window.moveTo(anchor);
}

export function leaveSelection(editor: Editor): void {
  if (!editor.selection) return;
  wantedColumn(editor.window);
  endSelection(editor);
  clampCursor(editor.window);
  editor.window.wantsCursorColumn = true;
}

function toggleSelect({ editor: { selection } }: KeyCall): void {
  if (selection) selection.isSelect = !selection.isSelect;
}

function backToSelect(call: KeyCall): void {
  const { selection, state } = call.editor;
  if (selection) selection.isSelect = true;
  else if (state.get(SelectMode).mayReselect) reselect(call, true);
}

function chooseRegister({ editor, char }: KeyCall): void {
  editor.state.get(SelectMode).register = char !== '"' && isWritableRegister(char) ? char : undefined;
}

export const VISUAL_KEYS: readonly NormalKey[] = [
  { keys: 'v', help: 'select chars', run: (call) => select(call, 'char') },
  { keys: 'V', help: 'select lines', run: (call) => select(call, 'line') },
  { keys: '<C-v> <C-q>', help: 'select a block', run: (call) => select(call, 'block') },
  { keys: 'gh', help: 'select chars in Select mode', run: (call) => select(call, 'char', true) },
  { keys: 'gH', help: 'select lines in Select mode', run: (call) => select(call, 'line', true) },
  { keys: 'g<C-h> g<BS>', help: 'select a block in Select mode', run: (call) => select(call, 'block', true) },
  { keys: 'gv', help: 'select the last selection again', run: (call) => reselect(call) },
  { keys: 'o', modes: 'x', help: 'go to the other end of the selection', run: swapEnds },
  { keys: 'O', modes: 'x', help: 'go to the other side of a block', run: swapEnds },
  { keys: '<C-g>', modes: 'x', help: 'switch between Visual and Select mode', run: toggleSelect },
  { keys: RESELECT, help: 'go back to Select mode after a mapping', run: backToSelect },
  {
    keys: 'gV',
    help: 'do not select again after this mapping',
    run: ({ editor }) => void (editor.state.get(SelectMode).mayReselect = false),
  },
  {
    keys: '<C-r>',
    modes: 'x',
    help: 'in Select mode, name the register for the text that is replaced',
    argument: 'name',
    when: ({ selection }) => selection?.isSelect ?? false,
    run: chooseRegister,
  },
];
