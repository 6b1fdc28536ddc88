// `r` on a selection: every char becomes the same one.
import { charAtColumn, lineWidth } from '../layout/columns.ts';
import { validPosition } from '../layout/cursor.ts';
import { applyEdit } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import { Lines } from '../text/lines.ts';
import type { Position } from '../text/position.ts';
import { clusterLength, countClusters } from '../base/utf8.ts';
import { clusterWidth } from '../base/width.ts';
import { rewriteLines, blockSliceOf, spaces } from './block.ts';
import { type BlockColumns, charExtent, type Region } from './region.ts';
import { exactColumn, makeColumnReal } from './virtual-space.ts';
import { LineMoves } from '../text/line-moves.ts';

/** Stands for a line break in place of a char: in a block it splits each line. */
export const LINE_BREAK: Bytes = '\n';

function overwrittenLine(window: Window, line: number, block: BlockColumns, char: Bytes, fills: boolean): Bytes {
  const { text, from, to, before, after, endVcol } = blockSliceOf(window, line, block);
  if (from === to && !fills) return text;
  const head = text.slice(0, from) + spaces(from === to ? block.left - endVcol : before);
  if (char === LINE_BREAK) return head + char + text.slice(to);
  const isShort = endVcol <= block.right;
  const cells = (isShort && !fills ? endVcol : block.right + 1) - block.left;
  const width = clusterWidth(char, 0, window.editor.widthRules) > 1 && char.length > 1 ? 2 : 1;
  return head + char.repeat(Math.floor(cells / width)) + spaces(isShort ? 0 : after + (cells % width)) + text.slice(to);
}

/** Gives the new end of the block. */
function overwriteBlock(window: Window, region: Region, block: BlockColumns, char: Bytes): Position {
  const { start, end } = region;
  const fills = region.isVirtual === true && !block.toLineEnd;
  const lines: Bytes[] = [];
  for (let { line } = start; line <= end.line; line++) {
    lines.push(...overwrittenLine(window, line, block, char, fills).split(LINE_BREAK));
    window.editor.checkInterrupt();
  }
  const count = end.line - start.line + 1;
  // Vim leaves a mark one line above the text that it was on.
  const moves = new LineMoves();
  for (let line = start.line + 2; line <= start.line + (lines.length - count) + 1; line++)
    moves.add(Math.min(line, end.line + 1), 1, 0);
  applyEdit(window.buffer, start.line, count, Lines.ofLines(lines), undefined, moves);
  return { ...end, line: start.line + lines.length - 1 };
}

/** With 'virtualedit' each cell of a tab, and of the room past the end of the line, is a char to overwrite. */
function withRealEnds(window: Window, region: Region): Region {
  const [left, right] = [region.start, region.end].map((position) => exactColumn(window, position));
  const { line } = region.end;
  for (let each = region.start.line; each <= line; each++) {
    const last = each === line ? right : lineWidth(window, each) - 1;
    for (let vcol = each === region.start.line ? left : 0; vcol <= last; vcol++) makeColumnReal(window, each, vcol);
  }
  if (charAtColumn(window, line, right).col >= window.buffer.line(line).length) makeColumnReal(window, line, right + 1);
  const start = makeColumnReal(window, region.start.line, left);
  return { ...region, start, end: makeColumnReal(window, line, right) };
}

/** Gives the new end of the text. */
function overwriteChars(window: Window, start: Position, end: Position, char: Bytes): Position {
  let growth = 0;
  rewriteLines(window, start.line, Math.max(start.line, end.line), (text, line) => {
    const from = line === start.line ? start.col : 0;
    const to = line === end.line ? end.col + clusterLength(text, end.col) : text.length;
    const written = char.repeat(countClusters(text.slice(from, to)));
    growth = written.length - Math.max(0, to - from);
    return text.slice(0, from) + written + text.slice(Math.max(from, to));
  });
  return { line: end.line, col: end.col + growth };
}

export function overwriteRegion(window: Window, given: Region, char: Bytes): void {
  const { buffer } = window;
  if (buffer.isEmpty || given.isEmpty) return;
  const region = given.isVirtual && given.shape === 'char' ? withRealEnds(window, given) : given;
  const [start, end] = charExtent(window, region);
  const newEnd = region.block
    ? overwriteBlock(window, region, region.block, char)
    : overwriteChars(window, start, end, char);
  window.cursor = validPosition(window, start, region.isVirtual);
  noteChange(buffer, start);
  setChangeMarks(buffer, start, newEnd);
}
