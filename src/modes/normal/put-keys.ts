// `p` and its kin. Over a selection they are a delete and then a put into the gap, for which the two shapes, of the
// selection and of the register, pick the way.
import { autoFormat } from '../../editing/auto-format.ts';
import { stepped } from '../../editing/objects/object.ts';
import { put, type PutStyle } from '../../editing/put.ts';
import { charAtColumn, charColumns, isVirtualEditing, lineWidth } from '../../layout/columns.ts';
import { moveToColumn } from '../../layout/cursor.ts';
import { checkEditable, deleteLines, replaceBytes, replaceLines } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { lastSelection, setChangeMarks, setLastSelection } from '../../editor/marks/marks.ts';
import type { Shape } from '../../editor/mode.ts';
import { defaultRegister, type Register, Registers } from '../../editor/registers.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { MAX_COL } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import { keyQueue } from '../key-queue.ts';
import { registerToType } from '../special-input.ts';
import { operateOnSelection } from './operate.ts';
import { DELETE } from './operators.ts';
import { callWithKeys } from './shorthands.ts';
import type { KeyCall, NormalKey } from './table.ts';
import { checkTextSize } from '../../base/limits.ts';
import { silently } from '../../editor/context.ts';
import { startRepeat } from '../repeat.ts';

/** The `.` register holds keys, so it is typed. */
function typeLastInserted(
  { editor, cursor, cursorLine }: Window,
  { before, count = 1, cursor: place }: PutStyle,
): void {
  const keys = editor.state.get(Registers).lastInserted ?? fail(E.noInsertedTextYet);
  checkTextSize(keys.length * count);
  keyQueue(editor).replayFirst(
    (before ? 'i' : 'a') + keys.repeat(count) + ESC + (place === 'after' && cursor.col < cursorLine.length ? 'l' : ''),
  );
}

/** Whole lines go between the two halves of the line that chars were taken from. */
function putBetweenHalves(window: Window, register: Register, style: PutStyle): void {
  const { buffer, cursor, cursorLine: text } = window;
  const col = cursor.col + (style.before ? 0 : clusterLength(text, cursor.col));
  replaceLines(buffer, cursor.line, 1, [text.slice(0, col), text.slice(col)]);
  put(window, register, { ...style, before: false });
}

/** Text within a line goes into each line of a block that reaches it. */
function putInEachLine(window: Window, register: Register, style: PutStyle, lastLine: number): void {
  const { buffer, cursor, cursorLine } = window;
  const col = cursor.col + (style.before ? 0 : clusterLength(cursorLine, cursor.col));
  const { start: vcol } = charColumns(window, { line: cursor.line, col });
  put(window, register, style);
  const text = register.lines[0].repeat(style.count ?? 1);
  for (let line = cursor.line + 1; line <= lastLine && text !== ''; line++) {
    if (lineWidth(window, line) >= vcol)
      replaceBytes(buffer, { line, col: charAtColumn(window, line, vcol).col }, 0, text);
    window.editor.checkInterrupt();
  }
}

/** `style.before` says on which side of the cursor the gap is; `isAfter` is for `p` as against `P`. */
function fillGap(
  window: Window,
  shape: Shape,
  register: Register | undefined,
  style: PutStyle,
  name: Bytes,
  isAfter: boolean,
): void {
  const last = lastSelection(window.buffer);
  if (shape === 'line' || !register || !last) put(window, register, { ...style, asLines: shape === 'line' }, name);
  else if (register.shape === 'line' && shape === 'char') putBetweenHalves(window, register, style);
  else if (register.shape === 'line' && isAfter) {
    window.cursor = last.cursor;
    put(window, register, { ...style, before: false });
  } else if (register.shape === 'char' && register.lineCount === 1 && shape === 'block') {
    putInEachLine(window, register, style, Math.max(last.anchor.line, last.cursor.line));
  } else put(window, register, style);
}

/** `gv` then selects the text that was put. */
function selectChange(window: Window): void {
  const { buffer, editor } = window;
  const [last, anchor, end] = [lastSelection(buffer), buffer.marks.get('['), buffer.marks.get(']')];
  if (!last || !anchor || !end) return;
  setLastSelection(buffer, {
    ...last,
    anchor,
    cursor: editor.options.selection === 'exclusive' ? stepped(window, end, 'forward') : end,
  });
}

function putOverSelection(call: KeyCall, shape: Shape, name: Bytes, style: PutStyle): void {
  const { editor, window } = call;
  const { buffer } = window;
  const register = name === '.' ? undefined : registerToType(editor, name);
  // `P` leaves the registers as they are.
  const deleting = { ...callWithKeys(call, 'd'), register: call.keys === 'P' ? '_' : undefined };
  const isVirtualBlock = shape === 'block' && isVirtualEditing(window);
  silently(editor, () => operateOnSelection(deleting, DELETE));
  const wasEmptied = buffer.isEmpty;
  const gap = buffer.marks.get('[') ?? window.cursor;
  if (isVirtualBlock && window.cursor.col < gap.col) window.cursor = gap;
  const before = shape === 'line' ? window.cursor.line >= gap.line : window.cursor.col >= gap.col;
  setChangeMarks(buffer, window.cursor);
  if (name === '.') typeLastInserted(window, { ...style, before });
  else fillGap(window, shape, register, { ...style, before }, name, !style.before);
  selectChange(window);
  // The line that an empty buffer shows is not one of the text.
  if (!wasEmptied || buffer.line(buffer.lineCount) !== '') return;
  if (buffer.lineCount > 1) deleteLines(buffer, buffer.lineCount, 1);
  else noteChange(buffer, { line: 2, col: 0 });
  if (window.cursor.line > buffer.lineCount) moveToColumn(window, MAX_COL, buffer.lineCount);
}

const putter = (how: PutStyle): Pick<NormalKey, 'run'> => ({
  run(call) {
    const { editor, window, keys, count, count1, register } = call;
    const name = register ?? defaultRegister(editor);
    const style = { ...how, count: count1 };
    checkEditable(window.buffer);
    startRepeat(editor, keys, count, register);
    if (editor.selection) putOverSelection(call, editor.selection.shape, name, style);
    else if (name === '.') typeLastInserted(window, style);
    else put(window, registerToType(editor, name), style, name);
    autoFormat(window, true);
  },
});

export const PUT_KEYS: readonly NormalKey[] = [
  { keys: 'p', help: 'put a register after the cursor', ...putter({}) },
  { keys: 'P', help: 'put a register before the cursor', ...putter({ before: true }) },
  { keys: 'gp', help: 'like p, and go just after the text', ...putter({ cursor: 'after' }) },
  { keys: 'gP', help: 'like P, and go just after the text', ...putter({ before: true, cursor: 'after' }) },
  { keys: ']p', help: "like p, with the indent of the cursor's line", ...putter({ fixesIndent: true }) },
  {
    keys: '[p [P ]P',
    help: "like P, with the indent of the cursor's line",
    ...putter({ before: true, fixesIndent: true }),
  },
  { keys: 'zp', help: 'like p, without padding a block', ...putter({ isUnpadded: true }) },
  { keys: 'zP', help: 'like P, without padding a block', ...putter({ before: true, isUnpadded: true }) },
];
