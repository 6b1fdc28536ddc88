// `p` and its kin, at the cursor and over a selection.
import { autoFormat } from '../../editing/auto-format.ts';
import { stepped } from '../../editing/objects/object.ts';
import { put, type PutStyle } from '../../editing/put.ts';
import { charAtColumn, charColumns } from '../../layout/columns.ts';
import { moveToColumn } from '../../layout/cursor.ts';
import { deleteLines, replaceBytes, replaceLines } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { lastSelection, setLastSelection } from '../../editor/marks/marks.ts';
import type { Shape } from '../../editor/mode.ts';
import { defaultRegister, type Register, Registers } from '../../editor/registers.ts';
import type { Window } from '../../editor/window.ts';
import { fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { MAX_COL } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import { keyQueue } from '../key-queue.ts';
import { registerToType } from '../special-input.ts';
import { operateOnSelection } from './operate.ts';
import { DELETE } from './operators.ts';
import { callWithKeys } from './shorthands.ts';
import type { KeyCall, NormalKey } from './table.ts';
import { silently } from '../../editor/context.ts';

/** The `.` register holds keys, not text, so they are typed again. */
function putLastInserted(call: KeyCall, style: PutStyle): void {
  const { editor, window, count1 } = call;
  const shape = editor.selection?.shape;
  const typed = editor.state.get(Registers).lastInserted ?? fail('E29: No inserted text yet');
  if (shape) deleteSelection(call);
  const before = shape ? !isCursorBeforeGap(window, shape) : style.before;
  const movesOn = style.cursor === 'after' && window.cursorLine !== '';
  keyQueue(editor).replay((before ? 'i' : 'a') + typed.repeat(count1) + ESC + (movesOn ? 'l' : ''));
}

/** Deleting may have left the cursor before the place of the text, at the end of the line or of the buffer. */
function isCursorBeforeGap({ buffer, cursor }: Window, shape: Shape): boolean {
  const gap = buffer.marks.get('[') ?? cursor;
  return shape === 'line' ? cursor.line < gap.line : cursor.col < gap.col;
}

function splitLine(window: Window, isAfterCursor: boolean): void {
  const { buffer, cursor, cursorLine: text } = window;
  const col = cursor.col + (isAfterCursor ? clusterLength(text, cursor.col) : 0);
  replaceLines(buffer, cursor.line, 1, [text.slice(0, col), text.slice(col)]);
}

/** Chars that were put into the first line of a block go into its other lines too. */
function repeatInBlock(window: Window, text: string, lastLine: number): void {
  const { buffer } = window;
  const start = buffer.marks.get('[') ?? window.cursor;
  const vcol = charColumns(window, start).start;
  for (let line = start.line + 1; line <= lastLine && text !== ''; line++) {
    const found = charAtColumn(window, line, vcol);
    if (found.start === vcol || /all|block/.test(window.options.virtualedit))
      replaceBytes(buffer, { line, col: found.col }, 0, text);
    window.editor.checkInterrupt();
  }
}

function fillGap(window: Window, shape: Shape, content: Register | undefined, style: PutStyle, name: string): void {
  const last = lastSelection(window.buffer);
  let before = !isCursorBeforeGap(window, shape);
  if (content?.shape === 'line' && shape === 'char') splitLine(window, !before);
  if (content?.shape === 'line' && (shape === 'char' || (shape === 'block' && !style.before))) {
    if (shape === 'block' && last) window.cursor = last.cursor;
    before = false;
  }
  put(window, content, { ...style, before, asLines: shape === 'line' }, name);
  if (shape === 'block' && last && content?.shape === 'char' && content.lineCount === 1) {
    repeatInBlock(window, content.lines[0].repeat(style.count ?? 1), Math.max(last.anchor.line, last.cursor.line));
  }
}

/** `gv` selects the text that was put. */
function selectChange(window: Window): void {
  const { buffer, editor } = window;
  const [last, anchor, end] = [lastSelection(buffer), buffer.marks.get('['), buffer.marks.get(']')];
  if (!last || !anchor || !end) return;
  const cursor = editor.options.selection === 'exclusive' ? stepped(window, end, 'forward') : end;
  setLastSelection(buffer, { ...last, anchor, cursor });
}

/** Deletes as `d` does, which is also what `.` repeats. `P` leaves the registers alone. */
function deleteSelection(call: KeyCall): void {
  const register = call.keys === 'P' ? '_' : undefined;
  silently(call.editor, () => operateOnSelection({ ...callWithKeys(call, 'd'), register }, DELETE));
}

function putOverSelection(call: KeyCall, shape: Shape, content: Register | undefined, style: PutStyle): void {
  const { window } = call;
  const { buffer } = window;
  deleteSelection(call);
  const wasEmptied = buffer.isEmpty;
  fillGap(window, shape, content, style, call.register ?? '"');
  selectChange(window);
  if (!wasEmptied || buffer.line(buffer.lineCount) !== '') return;
  deleteLines(buffer, buffer.lineCount, 1);
  noteChange(buffer, { line: buffer.lineCount + 1, col: 0 });
  if (window.cursor.line > buffer.lineCount) moveToColumn(window, MAX_COL, buffer.lineCount);
}

function putter(given: PutStyle): Pick<NormalKey, 'repeats' | 'run'> {
  const run = (call: KeyCall): void => {
    const { editor, window, register, count1 } = call;
    const style = { ...given, count: count1 };
    if (register === '.') return putLastInserted(call, style);
    const content = registerToType(editor, register ?? defaultRegister(editor));
    if (editor.selection) putOverSelection(call, editor.selection.shape, content, style);
    else put(window, content, style, register);
    autoFormat(window, true);
  };
  return { repeats: true, run };
}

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
