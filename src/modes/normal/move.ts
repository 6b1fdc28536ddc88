// Taking the cursor, and a selection with it, to where a motion ends.
import { setWantedColumn } from '../../layout/cursor.ts';
import { openFoldAfter } from '../../editor/fold-opening.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Selection } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, type Position } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import type { KeyCall, Motion, Outcome, MotionTarget } from './table.ts';

export const isTyping = (result: Outcome | KeyConsumer<Outcome>): result is KeyConsumer<Outcome> =>
  typeof result === 'object' && 'next' in result;

function extendSelection(window: Window, selection: Selection, row: Motion, target: MotionTarget): void {
  const { from, to } = target;
  if (from) selection.anchor = from;
  if (target.shape) selection.shape = target.shape;
  if (!row.selectsEnd || window.editor.options.selection !== 'exclusive' || target.failed) return;
  if ((target.inclusive ?? row.inclusive) && isBefore(selection.anchor, to)) {
    window.cursor = { line: to.line, col: to.col + clusterLength(window.cursorLine, to.col) };
  }
}

/** Gives the target when the motion has succeeded. `from` is where the cursor was before it. */
export function moveCursor(call: KeyCall, row: Motion, outcome: Outcome, from: Position): MotionTarget | undefined {
  const { editor } = call;
  const { window, selection } = editor;
  if (outcome === 'cancelled') return undefined;
  if (!outcome) return void editor.errors.beep();
  if ((outcome.jump ?? row.jump) && !outcome.failed) pushJump(window, from);
  window.cursor = outcome.to;
  if (outcome.wantedVcol !== undefined) setWantedColumn(window, outcome.wantedVcol);
  else if (!row.keepsColumn) window.wantsCursorColumn = true;
  if (selection && !call.operator) extendSelection(window, selection, row, outcome);
  if (outcome.failed) return void editor.errors.beep();
  const staysClosed = row.opensFold === 'percent' && outcome.to.line === from.line;
  if (row.opensFold && !call.operator && !staysClosed) openFoldAfter(window, row.opensFold);
  return outcome;
}
