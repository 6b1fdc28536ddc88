// Keys that stand for an operator with a motion, or for an operator on the selection.
import { setWantedColumn } from '../../layout/cursor.ts';
import { lastSelection, setLastSelection } from '../../editor/marks/marks.ts';
import type { Bytes } from '../../base/bytes.ts';
import { MAX_COL } from '../../text/position.ts';
import { Repeat } from '../repeat.ts';
import { INSERT_AFTER, INSERT_BEFORE } from './change.ts';
import { LEFT, LINE_END, RIGHT } from './char-motions.ts';
import { WHOLE_LINES } from './line-motions.ts';
import { operateOnMotion, operateOnSelection } from './operate.ts';
import { CHANGE, DELETE, YANK } from './operators.ts';
import type { KeyCall, Motion, NormalKey, Operator } from './table.ts';

/** A call as if `keys` had been typed. */
export function callWithKeys({ editor, window, count, count1, register, char }: KeyCall, keys: Bytes): KeyCall {
  return { editor, window, keys, count, count1, register, char, operator: undefined };
}

const withMotion =
  (operator: Operator, keys: Bytes, row: Motion): NormalKey['run'] =>
  (call) =>
    operateOnMotion(callWithKeys(call, operator.keys), operator, { keys, row });

const deleteToEnd: NormalKey['run'] = (call) => {
  const counted = call.editor.options.cpoptions.includes('#') ? { ...call, count: 0, count1: 1 } : call;
  return operateOnMotion(callWithKeys(counted, 'd'), DELETE, { keys: '$', row: LINE_END });
};

const onSelection =
  (operator: Operator): NormalKey['run'] =>
  (call) =>
    operateOnSelection(callWithKeys(call, operator.keys), operator);

/** A capital takes whole lines. What it takes of a block depends on the key. */
const onLines =
  (operator: Operator, ofBlock: 'block' | 'toLineEnd' | 'lines'): NormalKey['run'] =>
  (call) => {
    const { editor, window } = call;
    const { selection } = editor;
    if (!selection) return;
    const { shape } = selection;
    const isReplayed = editor.state.get(Repeat).replayedExtent !== undefined;
    if (shape !== 'block' || ofBlock === 'lines') selection.shape = 'line';
    else if (ofBlock === 'toLineEnd') setWantedColumn(window, MAX_COL);
    return operateOnSelection(callWithKeys(call, operator.keys), {
      ...operator,
      apply(region, inner) {
        // `gv` brings back the selection as it was made.
        const last = isReplayed ? undefined : lastSelection(window.buffer);
        if (last) setLastSelection(window.buffer, { ...last, shape });
        return operator.apply(region, inner);
      },
    });
  };

export const SHORTHANDS: readonly NormalKey[] = [
  { keys: 'x <Del> <kDel>', modes: 'n', help: 'delete chars from the cursor on', run: withMotion(DELETE, 'l', RIGHT) },
  { keys: 'X', modes: 'n', help: 'delete chars before the cursor', run: withMotion(DELETE, 'h', LEFT) },
  { keys: 'D', modes: 'n', help: 'delete to the end of the line', run: deleteToEnd },
  { keys: 'C', modes: 'n', help: 'change to the end of the line', run: withMotion(CHANGE, '$', LINE_END) },
  { keys: 's', modes: 'n', help: 'change chars from the cursor on', run: withMotion(CHANGE, 'l', RIGHT) },
  { keys: 'S', modes: 'n', help: 'change whole lines', run: withMotion(CHANGE, 'c', WHOLE_LINES) },
  { keys: 'Y', modes: 'n', help: 'copy whole lines', run: withMotion(YANK, 'y', WHOLE_LINES) },
  { keys: 'x <Del> <kDel>', modes: 'x', help: 'delete the selection', run: onSelection(DELETE) },
  { keys: 's', modes: 'x', help: 'change the selection', run: onSelection(CHANGE) },
  { keys: 'X', modes: 'x', help: 'delete the selected lines, or the block', run: onLines(DELETE, 'block') },
  { keys: 'D', modes: 'x', help: 'delete the selected lines, or from the block on', run: onLines(DELETE, 'toLineEnd') },
  { keys: 'C', modes: 'x', help: 'change the selected lines, or from the block on', run: onLines(CHANGE, 'toLineEnd') },
  { keys: 'S R gR', modes: 'x', help: 'change the selected lines', run: onLines(CHANGE, 'lines') },
  { keys: 'Y', modes: 'x', help: 'copy the selected lines, or the block', run: onLines(YANK, 'block') },
  { keys: 'I', modes: 'x', help: INSERT_BEFORE.help, run: onLines(INSERT_BEFORE, 'block') },
  { keys: 'A', modes: 'x', help: INSERT_AFTER.help, run: onLines(INSERT_AFTER, 'block') },
];
