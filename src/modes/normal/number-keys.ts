// CTRL-A and CTRL-X, at the cursor and on a selection.
import { innerBytes, rewriteLines } from '../../editing/block.ts';
import { type Increment, incrementAtCursor, incrementWithin } from '../../editing/increment.ts';
import { charExtent, type Region } from '../../editing/region.ts';
import { reportLines } from '../../editing/report.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { setLine } from '../../editor/edit.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl } from '../../base/keys.ts';
import type { Position } from '../../text/position.ts';
import type { KeyCall, NormalKey, Operator } from './table.ts';

const amountOf = ({ keys, count1 }: KeyCall): number => (keys.endsWith(ctrl('A')) ? count1 : -count1);

const applied = (line: Bytes, { start, end, text }: Increment): Bytes => line.slice(0, start) + text + line.slice(end);

const lastByte = (line: number, { start, text }: Increment): Position => ({ line, col: start + text.length - 1 });

function addAtCursor(call: KeyCall): void {
  const { buffer, cursor, cursorLine } = call.window;
  const increment = incrementAtCursor(cursorLine, cursor.col, amountOf(call), buffer.options.nrformats);
  if (!increment) {
    saveLines(buffer, cursor.line, 1);
    if (cursor.col < cursorLine.length) call.editor.errors.beep();
    return;
  }
  setLine(buffer, cursor.line, applied(cursorLine, increment));
  call.window.moveTo(lastByte(cursor.line, increment));
  setChangeMarks(buffer, { line: cursor.line, col: increment.start }, call.window.cursor);
}

/** After `g`, each further number gets the count once more. */
function addInRegion(region: Region, call: KeyCall): void {
  const { editor, window, keys } = call;
  const { buffer } = window;
  const [start, end] = charExtent(window, region);
  let changed = 0;
  let first: Position | undefined;
  let last: Position | undefined;
  const add = (text: Bytes, line: number): Bytes => {
    const whole = { from: line === start.line ? start.col : 0, to: line === end.line ? end.col + 1 : text.length };
    const { from, to } = region.block ? innerBytes(window, line, region.block) : whole;
    const amount = amountOf(call) * (keys[0] === 'g' ? changed + 1 : 1);
    const increment = incrementWithin(text, from, to, amount, buffer.options.nrformats);
    if (!increment) return text;
    changed++;
    first ??= { line, col: increment.start + (text[increment.start] === '-' ? 1 : 0) };
    last = lastByte(line, increment);
    return applied(text, increment);
  };
  rewriteLines(window, start.line, end.line, add, false);
  if (first) setChangeMarks(buffer, first, last);
  window.cursor = start;
  clampCursor(window);
  reportLines(editor, changed, 'changed');
}

export const NUMBER_KEYS: readonly NormalKey[] = [
  {
    keys: '<C-a>',
    modes: 'n',
    help: 'add count to the number at or after the cursor',
    repeats: true,
    run: addAtCursor,
  },
  {
    keys: '<C-x>',
    modes: 'n',
    help: 'take count from the number at or after the cursor',
    repeats: true,
    run: addAtCursor,
  },
];

export const NUMBER_OPERATORS: readonly Operator[] = [
  { keys: '<C-a>', modes: 'x', help: 'add count to the first selected number of each line', apply: addInRegion },
  { keys: '<C-x>', modes: 'x', help: 'take count from the first selected number of each line', apply: addInRegion },
  { keys: 'g<C-a>', modes: 'x', help: 'like CTRL-A, adding more in each line', apply: addInRegion },
  { keys: 'g<C-x>', modes: 'x', help: 'like CTRL-X, taking more in each line', apply: addInRegion },
];
