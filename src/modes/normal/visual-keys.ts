// Starting, changing and ending a selection.
import { cursorColumn, isVirtualEditing, positionColumns } from '../../layout/columns.ts';
import { clampCursor, moveToColumn, positionAtColumn, setWantedColumn, validPosition } from '../../layout/cursor.ts';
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
import { MAX_COL, samePosition } from '../../text/position.ts';
import { RESELECT } from '../key-queue.ts';
import type { Extent } from '../repeat.ts';
import { RIGHT } from './char-motions.ts';
import { inWantedColumn, lineBelow } from './line-motions.ts';
import { isTyping, moveCursor } from './move.ts';
import { LastExtent } from './regions.ts';
import { startsSelect } from './select.ts';
import type { KeyCall, NormalKey } from './table.ts';

/** Selects `count` times as much as the last operator took. */
function selectExtent(window: Window, { shape, lineCount, vcol }: Extent, count: number): void {
  const { cursor, buffer, editor } = window;
  const isInOneLine = shape === 'char' && lineCount === 1;
  const line = isInOneLine ? cursor.line : Math.min(cursor.line + lineCount * count - 1, buffer.lineCount);
  if (shape === 'line' && vcol !== MAX_COL) return window.moveTo(validPosition(window, { ...cursor, line }));
  const takesOneMore = isInOneLine && editor.options.selection === 'exclusive';
  const isWidth = vcol !== MAX_COL && (isInOneLine || shape === 'block');
  setWantedColumn(window, isWidth ? cursorColumn(window) + vcol * count - (takesOneMore ? 0 : 1) : vcol);
  moveToColumn(window, window.wantedVcol, line);
  window.wantsCursorColumn = shape === 'char' && vcol !== MAX_COL;
}

/** Selects `count` chars or lines. */
function selectCount(call: KeyCall, shape: Shape): void {
  const { editor, window, count } = call;
  const steps = shape !== 'line' && editor.options.selection === 'exclusive' ? count : count - 1;
  if (steps === 0) return;
  const line = shape === 'line' ? lineBelow(window, steps) : undefined;
  const below = line === undefined ? undefined : inWantedColumn(window, line);
  const outcome = shape === 'line' ? below : RIGHT.move({ ...call, keys: '', count1: steps });
  if (!isTyping(outcome)) moveCursor(call, RIGHT, outcome, window.cursor);
}

function select(call: KeyCall, shape: Shape, isSelect: boolean): void {
  const { editor, window, count } = call;
  if (editor.selection?.shape === shape) return endSelection(editor);
  if (editor.selection) return void Object.assign(editor.selection, { shape, isSelect });
  const extent = count > 0 ? editor.state.get(LastExtent).extent : undefined;
  const vcol = cursorColumn(window);
  const selection = startSelection(editor, extent?.shape ?? shape, isSelect || startsSelect(editor, 'cmd'));
  if (extent) return selectExtent(window, extent, count);
  // The cursor shows on the last cell of a tab, and a virtual block starts there. Vim knows that cell only once it has
  // drawn the cursor or taken the wanted column from it.
  const isCellKnown = !editor.context.inNormal || window.wantedVcol === vcol;
  if (shape === 'block' && isCellKnown && isVirtualEditing(window) && window.cursorLine[window.cursor.col] === '\t') {
    selection.anchor = window.cursor = positionAtColumn(window, window.cursor.line, vcol);
  }
  includeClosedFolds(editor);
  if (count > 0) selectCount(call, shape);
}

function reselect({ editor, window }: KeyCall, isSelect = startsSelect(editor, 'cmd')): void {
  const last = lastSelection(window.buffer);
  if (!last || last.anchor.line > window.buffer.lineCount) return editor.errors.beep();
  if (editor.selection) rememberSelection(editor, editor.selection);
  const selection = startSelection(editor, last.shape, isSelect);
  selection.anchor = validPosition(window, last.anchor);
  window.cursor = validPosition(window, last.cursor);
  setWantedColumn(window, last.wantedVcol);
}

/** Goes to the other corner in the cursor's line. */
function swapSides(window: Window, selection: Selection): void {
  const { cursor } = window;
  const { anchor } = selection;
  const [a, b] = [cursor, anchor].map((corner) => positionColumns(window, corner));
  const isExclusive = window.editor.options.selection === 'exclusive';
  const left = Math.min(a.start, b.start);
  const right = b.end > a.end && isExclusive && a.end < b.start ? b.start - 1 : Math.max(a.end, b.end);
  const place = (anchorVcol: number, cursorVcol: number): void => {
    selection.anchor = positionAtColumn(window, anchor.line, anchorVcol);
    setWantedColumn(window, cursorVcol);
    moveToColumn(window, cursorVcol);
  };
  place(left, right + (isExclusive && cursor.line >= anchor.line ? 1 : 0));
  if (samePosition(window.cursor, cursor)) place(right + (isExclusive && cursor.line <= anchor.line ? 1 : 0), left);
}

function swapEnds({ editor: { selection }, window, keys }: KeyCall): void {
  if (!selection) return;
  if (keys === 'O' && selection.shape === 'block') return swapSides(window, selection);
  const { anchor } = selection;
  selection.anchor = window.cursor;
  window.moveTo(anchor);
}

export function leaveSelection(editor: Editor): void {
  endSelection(editor);
  clampCursor(editor.window);
  editor.window.wantsCursorColumn = true;
}

function toggleSelect({ editor: { selection } }: KeyCall): void {
  if (selection) selection.isSelect = !selection.isSelect;
}

/** After a Visual mode mapping that was typed in Select mode. A selection that it has used up stays gone. */
function backToSelect(call: KeyCall): void {
  const { editor } = call;
  const state = editor.state.get(SelectMode);
  if (editor.selection) editor.selection.isSelect = true;
  else if (state.mayReselect) reselect(call, true);
}

function chooseRegister({ editor, char }: KeyCall): void {
  editor.state.get(SelectMode).register = char !== '"' && isWritableRegister(char) ? char : undefined;
}

const isInSelectMode = (editor: Editor): boolean => editor.selection?.isSelect === true;

export const VISUAL_KEYS: readonly NormalKey[] = [
  { keys: 'v', help: 'select chars', run: (call) => select(call, 'char', false) },
  { keys: 'V', help: 'select lines', run: (call) => select(call, 'line', false) },
  { keys: '<C-v> <C-q>', help: 'select a block', run: (call) => select(call, 'block', false) },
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
    when: isInSelectMode,
    run: chooseRegister,
  },
];
