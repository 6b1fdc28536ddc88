// The operators that go on in Insert mode: `c`, and `I` and `A` on a selection.
import { autoFormat } from '../../editing/auto-format.ts';
import { cutAt, rewriteLines, blockSliceOf, spaces } from '../../editing/block.ts';
import { deleteRegion } from '../../editing/delete.ts';
import type { BlockColumns, Region } from '../../editing/region.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { exactColumn, makeColumnReal } from '../../editing/virtual-space.ts';
import { charColumns } from '../../layout/columns.ts';
import { clampCursor, validPosition } from '../../layout/cursor.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import { insertMode } from '../insert/index.ts';
import { Inserting } from '../insert/insertion.ts';
import { andThen, type Unfinished, toEnd, type KeyConsumer } from '../key-consumer.ts';
import { LastExtent } from './regions.ts';
import type { KeyCall, Operator } from './table.ts';

/** Where the text of a block insert goes in the other lines. Only with `pads` does a shorter line get it. */
interface Spread {
  readonly vcol: number | 'end';
  readonly pads: boolean;
  /** A shorter line that is not padded gets it at its end. */
  readonly reachesShortLines?: boolean;
}

/** Gives where the text ends in the last line, if that has got it. */
function spreadText(
  window: Window,
  { start, end }: Region,
  text: Bytes,
  { vcol, pads, reachesShortLines }: Spread,
): Position | undefined {
  const lastLine = Math.min(end.line, window.buffer.lineCount);
  let textEnd: Position | undefined;
  if (lastLine <= start.line) return undefined;
  rewriteLines(window, start.line + 1, lastLine, (old, line) => {
    const cut = vcol === 'end' ? { head: old, tail: '', tailSpaces: 0, isShort: false } : cutAt(window, line, vcol);
    if (cut.isShort && !pads) return reachesShortLines ? old + text : old;
    if (line === lastLine) textEnd = { line, col: cut.head.length + text.length + cut.tailSpaces };
    return cut.head + text + cut.tail;
  });
  return textEnd;
}

/** What was typed at `col`, judged by how much the line has grown. A changed indent before it is no part of that. */
function typedInto(old: Bytes, now: Bytes, col: number): Bytes {
  const indentGrowth = col > skipBlanks(old) ? skipBlanks(now) - skipBlanks(old) : 0;
  return now.slice(col + indentGrowth, Math.max(0, now.length - old.length + col));
}

function* changeBlock(window: Window, region: Region, block: BlockColumns): KeyConsumer {
  const { buffer, editor, cursor } = window;
  if (region.isVirtual && (cursor.offset || cursor.col >= window.cursorLine.length)) {
    window.cursor = makeColumnReal(window, cursor.line, exactColumn(window, cursor));
  }
  const [old, { col }] = [window.cursorLine, window.cursor];
  yield* toEnd(insertMode(editor, { command: '' }));
  const text = editor.buffer === buffer ? typedInto(old, buffer.line(region.start.line), col) : '';
  if (text === '' || region.start.line === region.end.line) return;
  spreadText(window, region, text, { vcol: block.left, pads: region.isVirtual ?? false });
  clampCursor(window);
}

export function change(window: Window, region: Region, register: Bytes | undefined): Unfinished {
  const { buffer, editor } = window;
  const { shape, start, block } = region;
  if (buffer.isEmpty) saveLines(buffer, 1, 1);
  deleteRegion(window, region, register, 'change');
  const { line, col } = window.cursor;
  if (shape !== 'line' && col < start.col && !region.isVirtual) {
    window.cursor = { line, col: col + clusterLength(window.cursorLine, col) };
  }
  const rest = block
    ? changeBlock(window, region, block)
    : insertMode(editor, { command: '', linewise: shape === 'line' });
  return andThen(rest, () => autoFormat(editor.window, true));
}

/** Just after the block in its first line, which is padded when it is too short. */
function afterBlock(window: Window, { start }: Region, block: BlockColumns): Position {
  if (start.offset) return makeColumnReal(window, start.line, block.right + 1);
  const { to, endVcol } = blockSliceOf(window, start.line, block);
  const padding = block.toLineEnd ? '' : spaces(block.right + 1 - endVcol);
  if (padding !== '') replaceBytes(window.buffer, { line: start.line, col: to }, 0, padding);
  return { line: start.line, col: to + padding.length };
}

/** A block insert as it began. */
interface BlockInsert {
  readonly region: Region;
  readonly block: BlockColumns;
  /** The first line, and the place in it. */
  readonly old: Bytes;
  readonly at: Position;
}

type Copy = [text: Bytes, spread: Spread];

/** Where the typing began, if the user moved the cursor in the line first. */
function movedStart({ editor, cursorLine }: Window, { block, old, at }: BlockInsert): Position | undefined {
  const { editedFrom } = editor.state.get(Inserting);
  const isMoved = editedFrom.line === at.line && editedFrom.col !== at.col;
  return isMoved && !block.toLineEnd && skipBlanks(cursorLine) <= skipBlanks(old) ? editedFrom : undefined;
}

const copyFrom = (window: Window, old: Bytes, start: Position): Copy => [
  typedInto(old, window.cursorLine, start.col),
  { vcol: charColumns(window, start).start, pads: false },
];

/** What has come to lie between the block's left edge and the old text counts, even if blanks before it changed. */
function copyOfInsert(window: Window, insert: BlockInsert): Copy {
  const { block, old, at } = insert;
  const now = window.cursorLine;
  const moved = movedStart(window, insert);
  if (moved && moved.col > at.col) return copyFrom(window, old, moved);
  const spread = { vcol: block.left, pads: false };
  const wasReindented = at.col > skipBlanks(old) && skipBlanks(now) !== skipBlanks(old);
  if (wasReindented || block.toLineEnd) return [typedInto(old, now, at.col), spread];
  const end = Math.max(0, now.length - old.length + at.col);
  return [now.slice(blockSliceOf(window, at.line, block).from, end), spread];
}

function copyOfAppend(window: Window, insert: BlockInsert): Copy {
  const { region, block, old, at } = insert;
  const moved = movedStart(window, insert);
  if (moved && moved.col <= region.start.col) return copyFrom(window, old, moved);
  const text = typedInto(old, window.cursorLine, at.col);
  if (!block.toLineEnd) return [text, { vcol: block.right + 1, pads: true }];
  const col = window.buffer.marks.get('[')?.col ?? at.col;
  if (col >= at.col) return [text, { vcol: 'end', pads: false }];
  // After `$`, text that was typed before the end goes as far before the end of the longest line.
  const vcol = block.right - (at.col - col);
  return [vcol > 0 ? typedInto(old, window.cursorLine, col) : '', { vcol, pads: false, reachesShortLines: true }];
}

function* insertAtBlock({ editor, window, count1, keys }: KeyCall, region: Region, block: BlockColumns): KeyConsumer {
  const { start } = region;
  const appends = keys === 'A';
  if (appends) window.cursor = afterBlock(window, region, block);
  else if (start.offset) window.cursor = makeColumnReal(window, start.line, exactColumn(window, start));
  const [old, at] = [window.cursorLine, window.cursor];
  yield* toEnd(insertMode(editor, { command: '', count: count1 }));
  if (editor.window !== window || window.cursor.line !== start.line || editor.state.get(Inserting).wasCutShort) return;
  const [text, spread] = (appends ? copyOfAppend : copyOfInsert)(window, { region, block, old, at });
  if (text === '') return;
  const textEnd = spreadText(window, region, text, spread);
  noteChange(window.buffer, { line: start.line + 1, col: 0 });
  if (textEnd) window.buffer.marks.set(']', textEnd);
  window.cursor = validPosition(window, {
    line: start.line,
    col: Math.min(start.col, editor.state.get(Inserting).editedFrom.col),
  });
}

function* insertAtSelection(region: Region, call: KeyCall): KeyConsumer {
  const { editor, window, keys, count1 } = call;
  const { end, block } = region;
  if (block) yield* insertAtBlock(call, region, block);
  else {
    if (keys === 'A') {
      const { line, col } = validPosition(window, end);
      const { left, right } = editor.state.get(LastExtent);
      const isOneCell = left === right;
      window.cursor = { line, col: col + (isOneCell ? 0 : clusterLength(window.buffer.line(line), col)) };
    }
    yield* toEnd(insertMode(editor, { command: '', count: count1 }));
  }
  autoFormat(editor.window, true);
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
