// Small changes that take no motion: `r`, `~` and `J`.
import { joinLines } from '../../editing/join.ts';
import { LINE_BREAK, overwriteRegion } from '../../editing/overwrite.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { exactColumn, makeColumnReal } from '../../editing/virtual-space.ts';
import { charAtColumn, isVirtualEditing, lineWidth } from '../../layout/columns.ts';
import { validPosition } from '../../layout/cursor.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { Registers } from '../../editor/registers.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { swapCase } from '../../base/case.ts';
import { CR, ctrl, ESC, isSpecialKey } from '../../base/keys.ts';
import { clusterAt, clusterLength, splitClusters } from '../../base/utf8.ts';
import { insertMode } from '../insert/index.ts';
import { keyQueue } from '../key-queue.ts';
import { startRepeat } from '../repeat.ts';
import { readLiteral } from '../special-input.ts';
import { toEnd, type KeyConsumer } from '../key-consumer.ts';
import { operateOnSelection } from './operate.ts';
import type { KeyCall, NormalKey, Operator } from './table.ts';

const LITERAL_KEYS = [ctrl('V'), ctrl('Q')];
const COPYING_KEYS = new Map([
  [ctrl('E'), 1],
  [ctrl('Y'), -1],
]);

const isLineBreak = (char: Bytes): boolean => char === CR || char === '\n';

/** The offset after up to `count` chars from `col`, and how many were missing. */
function skipChars(text: Bytes, col: number, count: number): { end: number; missing: number } {
  let [end, missing] = [col, count];
  for (; missing > 0 && end < text.length; missing--) end += clusterLength(text, end);
  return { end, missing };
}

/** With 'virtualedit', the cells to replace become spaces first. */
function makeRoom(window: Window, count: number): void {
  const { cursor, cursorLine: text } = window;
  const vcol = exactColumn(window, cursor);
  if (cursor.col >= text.length) makeColumnReal(window, cursor.line, vcol + count);
  window.cursor = makeColumnReal(window, cursor.line, vcol);
}

/** Each char becomes the one in the same screen column of another line, where that has one. */
function copiedChars(window: Window, end: number, line: number): Bytes[] {
  const { buffer, cursor } = window;
  let { col } = cursor;
  return splitClusters(window.cursorLine.slice(col, end)).map((char) => {
    const vcol = exactColumn(window, { line: cursor.line, col });
    col += char.length;
    return clusterAt(buffer.line(line), charAtColumn(window, line, vcol).col) || char;
  });
}

function overwriteChars({ editor, window, count1 }: KeyCall, end: number, char: Bytes): void {
  const { buffer, cursor } = window;
  const offset = COPYING_KEYS.get(char);
  const copied = offset ? copiedChars(window, end, cursor.line + offset) : undefined;
  const text = copied?.join('') ?? stringToLine(char).repeat(count1);
  const copiesNothing = offset && lineWidth(window, cursor.line + offset) <= exactColumn(window, cursor);
  if (copiesNothing) saveLines(buffer, cursor.line, 1);
  else replaceBytes(buffer, cursor, end - cursor.col, text);
  window.moveTo({ line: cursor.line, col: cursor.col + text.length - (copied?.at(-1) ?? char).length });
  if (!copiesNothing) noteChange(buffer, window.cursor);
  setChangeMarks(buffer, cursor, window.cursor);
  editor.state.get(Registers).lastInserted = (char < ' ' || char === '\x7f' ? ctrl('V') : '') + char;
}

function overwriter(char: Bytes, isLiteral: boolean): Operator {
  return {
    keys: 'r',
    help: '',
    apply(region, { window }) {
      const splits = region.block && !isLiteral && isLineBreak(char);
      overwriteRegion(window, region, splits ? LINE_BREAK : stringToLine(char));
    },
  };
}

function* replaceChar(call: KeyCall): KeyConsumer {
  const { editor, window, count1, register } = call;
  const isLiteral = LITERAL_KEYS.includes(call.char);
  const char = isLiteral ? yield* readLiteral(editor) : call.char;
  const keys = `r${isLiteral ? ctrl('V') : ''}${char}`;
  if (isSpecialKey(char)) return editor.errors.beep();
  if (editor.selection) return void operateOnSelection(call, overwriter(char, isLiteral), keys);
  if (isVirtualEditing(window)) makeRoom(window, count1);
  const { buffer, cursor } = window;
  const { end, missing } = skipChars(window.cursorLine, cursor.col, count1);
  if (missing > 0) return editor.errors.beep();
  if (!isLiteral && char === '\t' && (buffer.options.expandtab || editor.options.smarttab)) {
    keyQueue(editor).replayFirst(`${count1}R\t${ESC}`);
  } else if (!isLiteral && isLineBreak(char)) {
    replaceBytes(buffer, cursor, end - cursor.col, '');
    keyQueue(editor).replayFirst(CR + ESC);
    yield* toEnd(insertMode(editor, { command: 'r', count: count1 }));
  } else {
    startRepeat(editor, keys, count1, register);
    overwriteChars(call, end, char);
  }
}

function swapCaseOfChars({ editor, window, count, count1, register }: KeyCall): void {
  const { buffer, cursor: start } = window;
  const wraps = editor.options.whichwrap.includes('~');
  if (window.cursorLine === '' && !wraps) return editor.errors.beep();
  startRepeat(editor, '~', count, register);
  const { changedTick } = buffer;
  let { line, col } = start;
  for (let left = count1; left > 0;) {
    if (col > 0 && col >= buffer.line(line).length && line < buffer.lineCount)
      [line, col, left] = [line + 1, 0, left - 1];
    const text = buffer.line(line);
    const { end, missing } = skipChars(text, col, left);
    const swapped = swapCase(text.slice(col, end));
    if (text.startsWith(swapped, col)) saveLines(buffer, line, 1);
    else replaceBytes(buffer, { line, col }, end - col, swapped);
    [left, col] = [text === '' ? left - 1 : missing, col + swapped.length];
    if (end < text.length || !wraps || line === buffer.lineCount) break;
    [line, col] = [line + 1, 0];
  }
  window.moveTo(validPosition(window, { line, col }));
  if (buffer.changedTick === changedTick) return;
  noteChange(buffer, start);
  setChangeMarks(buffer, start, { line, col: Math.max(0, window.cursor.col - 1) });
}

function join({ editor, window, keys, count, register }: KeyCall): void {
  const { line } = window.cursor;
  const available = window.buffer.lineCount - line + 1;
  if (available < 2 && count <= 2) return editor.errors.beep();
  const lineCount = Math.min(Math.max(count, 2), available);
  startRepeat(editor, keys, lineCount, register);
  joinLines(window, line, lineCount, { keepsBlanks: keys === 'gJ' });
}

export const EDIT_KEYS: readonly NormalKey[] = [
  { keys: 'r', help: 'replace chars with {char}', argument: 'char', run: replaceChar },
  { keys: 'gr', modes: 'x', help: 'replace the selected chars with {char}', argument: 'char', run: replaceChar },
  { keys: '~', modes: 'n', help: 'swap the case of chars, and move on', run: swapCaseOfChars },
  { keys: 'J', modes: 'n', help: 'join lines', run: join },
  { keys: 'gJ', modes: 'n', help: 'join lines without adding or removing blanks', run: join },
];
