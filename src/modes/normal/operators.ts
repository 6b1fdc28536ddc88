// The operators, and the keys of Visual mode that stand for them.
import { autoFormat } from '../../editing/auto-format.ts';
import { deleteRegion } from '../../editing/delete.ts';
import { joinLines } from '../../editing/join.ts';
import { lowerCase, recaseRegion, type Recasing, rot13, upperCase } from '../../editing/recase.ts';
import { lineCountOf, type Region } from '../../editing/region.ts';
import { shiftRegion } from '../../editing/shift.ts';
import { Walker } from '../../editing/walker.ts';
import { yankRegion } from '../../editing/yank.ts';
import { optionCallee } from '../../editor/callback.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { revealCursorLine } from '../../editor/fold-opening.ts';
import { SelectMode } from '../../layout/selection.ts';
import type { Bytes } from '../../base/bytes.ts';
import { swapCase } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { change } from './change.ts';
import type { KeyCall, Operator } from './table.ts';

/** Once text is gone, the selection is not brought back after a mapping. */
function useUpSelection({ editor, register }: KeyCall, region: Region): Bytes | undefined {
  const select = editor.state.get(SelectMode);
  select.mayReselect = false;
  return (region.isVisual && select.register) || register;
}

function shift(region: Region, { window, count1 }: KeyCall, direction: number): void {
  shiftRegion(window, region, direction * count1);
  revealCursorLine(window);
  autoFormat(window, true);
}

function yank(region: Region, { window, register, keys }: KeyCall): void {
  yankRegion(window, region, register, keys === 'zy');
  clampCursor(window);
}

function join(region: Region, { editor, window, keys }: KeyCall): void {
  const count = Math.max(2, lineCountOf(region));
  if (region.start.line + count - 1 > window.buffer.lineCount) return editor.errors.beep();
  joinLines(window, region.start.line, count, { keepsBlanks: keys === 'gJ' });
  autoFormat(window, true);
}

function callOperatorFunction({ shape, start, end, inclusive }: Region, { editor, window }: KeyCall): void {
  const callee = optionCallee(editor, 'operatorfunc') ?? fail(E.operatorfuncEmpty);
  const last = new Walker(window.buffer, end);
  if (shape !== 'line' && !inclusive) last.previousChar();
  window.buffer.marks.set('[', start).set(']', inclusive ? end : last.position);
  editor.call(callee, [shape]);
}

const recaser =
  (recase: Recasing): Operator['apply'] =>
  (region, { window }) => {
    recaseRegion(window, region, recase);
    clampCursor(window);
  };

export const DELETE: Operator = {
  keys: 'd',
  help: 'delete',
  apply(region, call) {
    deleteRegion(call.window, region, useUpSelection(call, region));
    autoFormat(call.window, true);
  },
};

export const CHANGE: Operator = {
  keys: 'c',
  help: 'delete, and insert in its place',
  apply: (region, call) => change(call.window, region, useUpSelection(call, region)),
};

export const YANK: Operator = { keys: 'y', help: 'copy into a register', isReadOnly: true, apply: yank };

export const OPERATORS: readonly Operator[] = [
  DELETE,
  CHANGE,
  YANK,
  { keys: 'zy', help: 'copy a block without its trailing blanks', isReadOnly: true, apply: yank },
  { keys: '>', help: 'shift lines to the right', linewise: true, apply: (region, call) => shift(region, call, 1) },
  { keys: '<lt>', help: 'shift lines to the left', linewise: true, apply: (region, call) => shift(region, call, -1) },
  { keys: 'g~', help: 'swap case', apply: recaser(swapCase) },
  { keys: 'gu', help: 'make lower case', apply: recaser(lowerCase) },
  { keys: 'gU', help: 'make upper case', apply: recaser(upperCase) },
  { keys: 'g?', help: 'encode by rot13', apply: recaser(rot13) },
  { keys: 'g@', help: "call 'operatorfunc'", apply: callOperatorFunction },
  {
    keys: '~',
    help: "swap case; an operator in Visual mode and with 'tildeop'",
    when: ({ selection, options }) => selection !== undefined || options.tildeop,
    apply: recaser(swapCase),
  },
  { keys: 'u', modes: 'x', help: 'make lower case', apply: recaser(lowerCase) },
  { keys: 'U', modes: 'x', help: 'make upper case', apply: recaser(upperCase) },
  { keys: 'J', modes: 'x', help: 'join the selected lines', linewise: true, apply: join },
  { keys: 'gJ', modes: 'x', help: 'join the selected lines as they are', linewise: true, apply: join },
];
