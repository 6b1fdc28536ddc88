// `<` and `>`.
import { charAtColumn, charColumns } from '../layout/columns.ts';
import { moveToLine } from '../layout/cursor.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks } from '../base/bytes.ts';
import { clusterLength } from '../base/utf8.ts';
import { rewriteLines, blockSliceOf, spaces, withoutLineBreak } from './block.ts';
import { keepColumnUnlessStartOfLine } from './delete.ts';
import { blanksBetween, shiftWidth } from './indent.ts';
import { type BlockColumns, lineCountOf, type Region } from './region.ts';
import { reportShift, shiftLineSet } from './line-sets.ts';
import { LineSet } from '../text/line-set.ts';

/** The blanks around the left edge of the block are made anew, `cells` wider. */
function widenGap(window: Window, line: number, block: BlockColumns, cells: number): Bytes {
  const { buffer } = window;
  const { text, from, before, endVcol } = blockSliceOf(window, line, block);
  if (endVcol < block.left) return text;
  const blanks = (left: number, right: number): Bytes =>
    blanksBetween(left, right, buffer.tabStops, buffer.options.expandtab);
  if (before > 0 && clusterLength(text, from) > 1) return text.slice(0, from) + blanks(0, cells) + text.slice(from);
  let start = from;
  while (isBlank(text.charCodeAt(start - 1))) start--;
  const end = skipBlanks(text, from);
  const [left, right] = [start, end].map((col) => charColumns(window, { line, col }).start);
  return text.slice(0, start) + blanks(left, right + cells) + text.slice(end);
}

/** The blanks at the left edge of the block shrink by up to `cells`. */
function narrowGap(window: Window, line: number, block: BlockColumns, cells: number): Bytes {
  const { text, from, before, endVcol } = blockSliceOf(window, line, block);
  if (endVcol < block.left) return text;
  const end = skipBlanks(text, before > 0 ? from + clusterLength(text, from) : from);
  const goal = Math.max(block.left, charColumns(window, { line, col: end }).start - cells);
  const kept = charAtColumn(window, line, goal);
  return text.slice(0, kept.col) + spaces(goal - kept.start) + text.slice(end);
}

function shiftBlock(window: Window, region: Region, block: BlockColumns, steps: number): void {
  const cells = Math.abs(steps) * shiftWidth(window.buffer);
  const shiftGap = steps > 0 ? widenGap : narrowGap;
  withoutLineBreak(window, () =>
    rewriteLines(window, region.start.line, region.end.line, (text, line) =>
      text === '' ? text : shiftGap(window, line, block, cells),
    ),
  );
  reportShift(window.editor, lineCountOf(region), steps);
}

/** Shifts by `steps` times 'shiftwidth', to the left when negative. */
export function shiftRegion(window: Window, region: Region, steps: number): void {
  const { buffer } = window;
  const { start, end, block } = region;
  if (block) shiftBlock(window, region, block, steps);
  else {
    shiftLineSet(window, LineSet.of({ first: start.line, last: end.line }), steps);
    moveToLine(window, start.line);
  }
  setChangeMarks(buffer, start, { line: end.line, col: Math.max(0, buffer.line(end.line).length - 1) });
  keepColumnUnlessStartOfLine(window, region);
}
