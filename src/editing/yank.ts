// Copying a region into a register.
import { fire, hasAutocommands } from '../editor/events/autocommands.ts';
import { charAtColumn, charColumns } from '../layout/columns.ts';
import type { Editor } from '../editor/editor.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { getRegister, isWritableRegister, Register, storeYank } from '../editor/registers.ts';
import type { Window } from '../editor/window.ts';
import { listOf } from '../vimscript/values.ts';
import { type Bytes, lineToString, trimEnd } from '../base/bytes.ts';
import { MAX_COL, type Position } from '../text/position.ts';
import { clusterLength, clusterStart, lastCluster, previousCluster } from '../base/utf8.ts';
import { innerBytes, blockSliceOf, spaces, withoutLineBreak } from './block.ts';
import { type BlockColumns, endOffset, lineCountOf, type Region } from './region.ts';
import { reportLines } from './report.ts';
import { withTextLocked } from '../editor/context.ts';
import { TextBuffer } from '../editor/buffer.ts';

/** The part of a tab or wide char that is inside the block becomes spaces, and so does all of a line that misses it. */
function blockText(window: Window, line: number, block: BlockColumns, isVirtual?: boolean): Bytes {
  const { left, right } = block;
  const { text, from, to, before, after, endVcol } = blockSliceOf(window, line, block);
  if (endVcol < left || (before > 0 && endVcol > right && to === from + clusterLength(text, from))) {
    return spaces(right - left + 1);
  }
  const edge = (vcol: number): { start: number; end: number } =>
    withoutLineBreak(window, () => charAtColumn(window, line, vcol));
  const inner = before > 0 || after > 0 ? innerBytes(window, line, block) : { from, to };
  const head = before > 0 ? edge(left).end + 1 - left : 0;
  const tail = after > 0 ? right + 1 - edge(right).start : isVirtual ? right + 1 - endVcol : 0;
  return spaces(head) + text.slice(inner.from, inner.to) + spaces(tail);
}

/** With 'virtualedit', the part of a tab that is taken, and the room past the end of the line, become spaces. */
function virtualText(window: Window, line: number, region: Region): Bytes {
  const { start, end } = region;
  const text = window.buffer.line(line);
  const [startOffset, lastOffset] = [start.offset ?? 0, (end.offset ?? 0) + (region.inclusive ? 1 : 0)];
  const [first, last] = [charColumns(window, start), charColumns(window, end)];
  const cutsFirst = line === start.line && first.end > first.start && startOffset > 0;
  const head = cutsFirst ? spaces(first.end - first.start + 1 - startOffset) : '';
  const from = line === start.line ? start.col + (cutsFirst ? 1 : 0) : 0;
  if (line < end.line) return head + text.slice(from);
  const isInChar = last.start + (end.offset ?? 0) < last.end && clusterStart(text, end.col) === end.col;
  if (end.col < text.length && !isInChar) return head + text.slice(from, endOffset(region));
  if (start.line === end.line && start.col === end.col) return spaces(lastOffset - startOffset);
  return head + text.slice(from, end.col) + spaces(lastOffset);
}

function charText(window: Window, line: number, region: Region): Bytes {
  if (region.isVirtual) return virtualText(window, line, region);
  const from = line === region.start.line ? region.start.col : 0;
  return window.buffer.line(line).slice(from, line === region.end.line ? endOffset(region) : undefined);
}

/** With `trims`, as for `zy`, the lines of a block lose their trailing blanks. */
export function contentOf(window: Window, region: Region, trims = false): Register {
  const { start, end, block } = region;
  if (region.shape === 'line') return new Register(window.buffer.text.passage(start.line, end.line), 'line');
  // A motion from one first column to another copies whole lines.
  const spansLines = !block && start.col === 0 && end.col === 0 && end.line > start.line && !region.inclusive;
  if (spansLines && !region.isVisual) return new Register(window.buffer.text.passage(start.line, end.line - 1), 'line');
  if (!block && start.line === end.line) return new Register([charText(window, start.line, region)], 'char');
  const lines: Bytes[] = [];
  for (let { line } = start; line <= end.line; line++) {
    lines.push(block ? blockText(window, line, block, region.isVirtual) : charText(window, line, region));
    window.editor.checkInterrupt();
  }
  if (!block) return new Register(lines, 'char');
  const width = Math.max(1, block.right - block.left + (block.toLineEnd ? 0 : 1));
  return new Register(trims ? lines.map(trimEnd) : lines, 'block', width);
}

/** TextYankPost, for the register that has just been filled. */
export function announceYank(editor: Editor, region: Region, operator: Bytes, name: Bytes | undefined): void {
  const register = hasAutocommands(editor, 'TextYankPost') ? getRegister(editor) : undefined;
  if (!register) return;
  const details = {
    inclusive: region.inclusive,
    operator,
    regcontents: listOf(register.lines.map(lineToString)),
    regname: name ?? '',
    regtype: register.type,
    visual: region.isVisual ?? false,
  };
  withTextLocked(editor, () => fire(editor, 'TextYankPost', { details }));
}

/** The char before an exclusive end, which may be in the line above. */
function lastYanked(buffer: TextBuffer, end: Position): Position {
  if (end.col > 0) return { line: end.line, col: previousCluster(buffer.line(end.line), end.col) };
  return end.line > 1 ? { line: end.line - 1, col: lastCluster(buffer.line(end.line - 1)) } : end;
}

function markYanked({ buffer }: Window, { shape, start, end, inclusive }: Region): void {
  if (shape === 'line') return setChangeMarks(buffer, { line: start.line, col: 0 }, { line: end.line, col: MAX_COL });
  setChangeMarks(buffer, start, inclusive ? end : lastYanked(buffer, end));
}

/** `y` and `:yank`. The cursor stays where it is. */
export function yankRegion(window: Window, region: Region, name: Bytes | undefined, trims = false): void {
  const { editor } = window;
  if (name !== undefined && !isWritableRegister(name)) return editor.errors.beep();
  if (name === '_') return;
  storeYank(editor, name, contentOf(window, region, trims));
  const count = lineCountOf(region);
  if (region.shape !== 'char' || count > 1) {
    reportLines(editor, count, name === undefined ? 'yanked' : `yanked into "${name}`, region.block ? 'block of ' : '');
  }
  markYanked(window, region);
  announceYank(editor, region, 'y', name);
}
