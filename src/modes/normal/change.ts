// The operators that go on in Insert mode: `c`, and `I` and `A` on a selection. In a block the user types in the first
// line only. What that line has gained by the end is the text, and the other lines get it in the same screen column.
import { autoFormat } from '../../editing/auto-format.ts';
import { blockSliceOf, cutAt, rewriteLines, spaces } from '../../editing/block.ts';
import { deleteRegion } from '../../editing/delete.ts';
import type { BlockColumns, Region } from '../../editing/region.ts';
import { exactColumn, makeColumnReal } from '../../editing/virtual-space.ts';
import { lineWidth } from '../../layout/columns.ts';
import { clampCursor, validPosition } from '../../layout/cursor.ts';
import { checkEditable, replaceBytes } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { checkTextSize } from '../../base/limits.ts';
import { MAX_COL, type Position } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import { insertMode } from '../insert/index.ts';
import { Inserting } from '../insert/insertion.ts';
import { andThen, type Unfinished } from '../key-consumer.ts';
import { LastExtent } from './regions.ts';
import type { KeyCall, Operator } from './table.ts';
import { saveLines } from '../../editing/undo-extent.ts';

/** What was typed at `col` of `old`, which has become `now`. A change of the indent before that is not typed text. */
function gainOf(old: Bytes, now: Bytes, col: number): Bytes {
  const shift = col > skipBlanks(old) ? skipBlanks(now) - skipBlanks(old) : 0;
  return now.substr(col + shift, now.length - old.length - shift);
}

/** The text before and after the place in a line where the copy goes; undefined to leave the line out. */
type Placing = (line: number, text: Bytes) => { head: Bytes; tail: Bytes } | undefined;

/** Gives the place after the copy in the last line. */
function copyDown(window: Window, { start, end }: Region, copy: Bytes, placing: Placing): Position | undefined {
  if (copy === '' || end.line === start.line || end.line > window.buffer.lineCount) return undefined;
  checkTextSize(copy.length * (end.line - start.line));
  let last: Position | undefined;
  rewriteLines(window, start.line + 1, end.line, (text, line) => {
    const cut = placing(line, text);
    last = cut && { line, col: cut.head.length + copy.length };
    return cut ? cut.head + copy + cut.tail : text;
  });
  noteChange(window.buffer, { line: start.line + 1, col: 0 });
  return last;
}

const inColumn =
  (window: Window, vcol: number, padsShortLines: boolean): Placing =>
  (line) => {
    const cut = cutAt(window, line, vcol);
    return cut.isShort && !padsShortLines ? undefined : cut;
  };

function changeBlock(window: Window, region: Region, block: BlockColumns): Unfinished {
  const { editor, buffer } = window;
  const { line } = region.start;
  if (region.isVirtual && lineWidth(window, line) <= block.left)
    window.cursor = makeColumnReal(window, line, block.left);
  else if (region.isVirtual && window.cursor.offset)
    window.cursor = makeColumnReal(window, line, exactColumn(window, window.cursor));
  const { cursor, cursorLine: old } = window;
  return andThen(insertMode(editor, { command: '' }), () => {
    if (editor.buffer !== buffer || editor.state.get(Inserting).wasCutShort) return;
    copyDown(
      window,
      region,
      gainOf(old, buffer.line(line), cursor.col),
      inColumn(window, block.left, region.isVirtual ?? false),
    );
    clampCursor(window);
  });
}

export function change(window: Window, region: Region, register: Bytes | undefined): Unfinished {
  const { shape, start, block } = region;
  deleteRegion(window, region, register, 'change');
  const { cursor, cursorLine } = window;
  // Where the end of the line was taken, typing goes on after what is left.
  if (shape !== 'line' && cursor.col < start.col && !region.isVirtual) {
    window.cursor = { line: cursor.line, col: cursor.col + clusterLength(cursorLine, cursor.col) };
  }
  const typing = block
    ? changeBlock(window, region, block)
    : insertMode(window.editor, { command: '', linewise: shape === 'line' });
  return andThen(typing, () => autoFormat(window.editor.window, true));
}

/** The place after the block in its first line, which is padded when it is too short. */
function afterBlock(window: Window, line: number, block: BlockColumns): Position {
  const { text, to, endVcol } = blockSliceOf(window, line, block);
  const padding = block.toLineEnd ? '' : spaces(block.right + 1 - endVcol);
  if (padding !== '') replaceBytes(window.buffer, { line, col: text.length }, 0, padding);
  return { line, col: to + padding.length };
}

/** The copies follow a cursor that was moved before typing: for `I` to the right, for `A` back to the block's start. */
function movedStart(
  window: Window,
  { start }: Region,
  { toLineEnd }: BlockColumns,
  offered: Position,
  appends: boolean,
): Position | undefined {
  const { editedFrom } = window.editor.state.get(Inserting);
  const { line, col } = editedFrom;
  const hasMoved = !appends ? col > offered.col && !toLineEnd : toLineEnd ? col < offered.col : col <= start.col;
  return line === offered.line && hasMoved ? editedFrom : undefined;
}

/** After `$` no line is padded: a short one gets the copy at its end. */
const upToColumn =
  (window: Window, vcol: number): Placing =>
  (line, text) => {
    const cut = vcol < MAX_COL ? cutAt(window, line, vcol) : undefined;
    return cut && !cut.isShort ? cut : { head: text, tail: '' };
  };

function copyInsert(
  window: Window,
  region: Region,
  block: BlockColumns,
  old: Bytes,
  offered: Position,
  appends: boolean,
): void {
  const { buffer, cursorLine: now } = window;
  const { line } = offered;
  const isReindented = offered.col > skipBlanks(old) && skipBlanks(now) !== skipBlanks(old);
  const moved = isReindented ? undefined : movedStart(window, region, block, offered, appends);
  let text = gainOf(old, now, (moved ?? offered).col);
  // A typed tab may have swallowed the spaces before the block.
  if (!appends && !moved && !isReindented)
    text = now.slice(blockSliceOf(window, line, block).from, Math.max(0, now.length - old.length + offered.col));
  if (text === '') return;
  // A tab that lies across the right edge in the first line is copied along.
  if (appends && !moved && !block.toLineEnd && old[offered.col - 1] === '\t') {
    if (blockSliceOf(window, line, block).after > 0) text = `\t${text}`;
  }
  const vcol = moved ? exactColumn(window, moved) : !appends ? block.left : block.toLineEnd ? MAX_COL : block.right + 1;
  const end = copyDown(
    window,
    region,
    text,
    appends && block.toLineEnd ? upToColumn(window, vcol) : inColumn(window, vcol, appends && !moved),
  );
  if (end) buffer.marks.set(']', end);
  if (region.end.line === line) saveLines(buffer, line + 1, 0);
  noteChange(buffer, { line: line + 1, col: 0 });
  const { editedFrom } = window.editor.state.get(Inserting);
  const isLeftOfBlock = editedFrom.line === line && editedFrom.col < region.start.col;
  const { col } = isLeftOfBlock || (moved && !block.toLineEnd) ? editedFrom : region.start;
  window.cursor = validPosition(window, { line, col });
}

function insertAtBlock(
  { editor, window, count1 }: KeyCall,
  region: Region,
  block: BlockColumns,
  appends: boolean,
): Unfinished {
  const { buffer } = window;
  const { line, offset } = region.start;
  if (offset) window.cursor = makeColumnReal(window, line, appends ? block.right + 1 : block.left);
  else if (appends) window.moveTo(afterBlock(window, line, block));
  const { cursor, cursorLine } = window;
  return andThen(insertMode(editor, { command: '', count: count1 }), () => {
    const staysInLine = editor.window === window && window.buffer === buffer && window.cursor.line === line;
    if (staysInLine && !editor.state.get(Inserting).wasCutShort)
      copyInsert(window, region, block, cursorLine, cursor, appends);
  });
}

function insertAtSelection(region: Region, call: KeyCall): Unfinished {
  const { editor, window, keys, count1 } = call;
  const appends = keys === 'A';
  checkEditable(window.buffer);
  if (region.block)
    return andThen(insertAtBlock(call, region, region.block, appends), () => autoFormat(editor.window, true));
  if (appends) {
    const { left, right } = editor.state.get(LastExtent);
    const { line, col } = validPosition(window, region.end);
    const length = clusterLength(window.buffer.line(line), col);
    // With 'virtualedit' the end can be past the last char, and the step leads into the next line.
    const isPastEnd = length === 0 && col > 0 && line < window.buffer.lineCount;
    if (left === right) window.cursor = { line, col };
    else window.cursor = isPastEnd ? { line: line + 1, col: 0 } : { line, col: col + length };
  }
  return andThen(insertMode(editor, { command: '', count: count1 }), () => autoFormat(editor.window, true));
}

export const INSERT_BEFORE: Operator = {
  keys: 'I',
  help: 'insert before each line of a block',
  apply: insertAtSelection,
};

export const INSERT_AFTER: Operator = {
  keys: 'A',
  help: 'insert after each line of a block',
  apply: insertAtSelection,
};
