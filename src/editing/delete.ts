// Deleting a region, for `d` and for the first half of `c`. The text goes to the registers, and then the shape of the
// region picks the way to take it out.
import { clampCursor, moveToColumn, moveToFirstNonBlank, positionAtColumn, validPosition } from '../layout/cursor.ts';
import { checkEditable, deleteLines, replaceBytes, replaceRange } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { isWritableRegister, storeDelete } from '../editor/registers.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { charStart, clusterLength, clusterStart } from '../base/utf8.ts';
import { blockSliceOf, rewriteLines, spaces } from './block.ts';
import { type BlockColumns, endOffset, isWithinIndent, lineCountOf, type Region } from './region.ts';
import { saveLines } from './undo-extent.ts';
import { MergedEdits } from './undo-merge.ts';
import { exactColumn, makeColumnReal } from './virtual-space.ts';
import { announceYank, contentOf } from './yank.ts';
import { reportDeletion } from './report.ts';

type Purpose = 'delete' | 'change';

/** `d` with a motion over several lines takes them whole, when no more than blanks would be left of them. */
function widened({ buffer }: Window, region: Region): Region {
  const { shape, start, end } = region;
  if (shape !== 'char' || start.line === end.line || region.isVisual || region.isForced) return region;
  if (!buffer.editor.options.cpoptions.includes('z')) return region;
  const last = buffer.line(end.line);
  const takesLines =
    isWithinIndent(buffer.line(start.line), start.col) && skipBlanks(last, endOffset(region)) >= last.length;
  return takesLines ? { ...region, shape: 'line' } : region;
}

/** What a tab or a wide char has outside the block stays, as spaces. */
function removeBlock(window: Window, { start, end, isVirtual }: Region, block: BlockColumns): void {
  const top = blockSliceOf(window, start.line, block);
  rewriteLines(window, start.line, end.line, (text, line) => {
    const { from, to, before, after } = blockSliceOf(window, line, block);
    return text.slice(0, from) + spaces(before + after) + text.slice(to);
  });
  if (top.to > top.from) window.cursor = { line: start.line, col: top.from + top.before };
  noteChange(window.buffer, isVirtual ? window.cursor : validPosition(window, window.cursor));
  clampCursor(window);
}

function removeLines(window: Window, region: Region): void {
  const { line } = region.start;
  deleteLines(window.buffer, line, lineCountOf(region));
  moveToFirstNonBlank(window, Math.min(line, window.buffer.lineCount));
}

/** Leaves one line to type in, which keeps its indent with 'autoindent'. */
function clearLines(window: Window, region: Region): void {
  const { buffer } = window;
  const { line } = region.start;
  const text = buffer.line(line);
  if (region.end.line > line) {
    // Undo comes back to the second line.
    window.cursor = { line: line + 1, col: region.start.col };
    deleteLines(buffer, line + 1, region.end.line - line);
  }
  const indentEnd = { line, col: buffer.options.autoindent ? skipBlanks(text) : 0 };
  replaceBytes(buffer, indentEnd, text.length, '');
  window.cursor = indentEnd;
}

/** With 'virtualedit', a tab that an end of the region lies in becomes spaces. Gives the region without offsets there. */
function onRealChars(window: Window, region: Region): Region {
  const { buffer } = window;
  const isOnTab = ({ line, col }: Position): boolean => buffer.line(line)[col] === '\t';
  let { start, end } = region;
  const endVcol = exactColumn(window, end);
  if (isOnTab(start)) {
    start = window.cursor = makeColumnReal(window, start.line, exactColumn(window, start));
    if (end.line === start.line) end = positionAtColumn(window, end.line, endVcol, true);
  }
  if (isOnTab(end) && region.inclusive && !end.offset) end = makeColumnReal(window, end.line, endVcol);
  return { ...region, start, end };
}

/** With 'virtualedit', a char that the region touches goes whole. */
function virtualEnd(text: Bytes, region: Region): number {
  const { start, end } = region;
  const passesLastChar = Boolean(end.offset) && !start.offset && end.col >= text.length - 1;
  const length = endOffset(region) - start.col + Number(passesLastChar);
  if (length === 0 && (start.offset ?? 0) === (end.offset ?? 0)) return start.col;
  const last = clusterStart(text, Math.min(start.col + Math.max(1, length), text.length) - 1);
  return last + clusterLength(text, last);
}

/** With 'delcombine', `x` takes only the last composing char. */
function removeInLine(window: Window, region: Region, purpose: Purpose): void {
  const { buffer, editor, cursorLine: text } = window;
  let { start } = region;
  if (start.col >= text.length) return saveLines(buffer, start.line, 1);
  const end = region.isVirtual ? virtualEnd(text, region) : endOffset(region);
  if (start.offset) window.cursor = { line: start.line, col: start.col };
  const takesOneChar = purpose === 'delete' && !region.isVisual && end - start.col <= clusterLength(text, start.col);
  if (editor.options.delcombine && takesOneChar) start = { line: start.line, col: charStart(text, end - 1) };
  replaceBytes(buffer, start, end - start.col, '');
}

/** The marks of the last line keep their columns as it loses its start, and then follow the join. */
function removeAcrossLines({ buffer }: Window, region: Region, purpose: Purpose): void {
  const { start, end } = region;
  const edits = new MergedEdits(buffer, start.line, lineCountOf(region));
  const { length } = buffer.line(start.line);
  replaceBytes(buffer, start, length, '');
  replaceBytes(buffer, { line: end.line, col: 0 }, endOffset(region), '');
  if (end.line > start.line + 1) deleteLines(buffer, start.line + 1, end.line - start.line - 1);
  replaceRange(buffer, { line: start.line, col: Math.min(start.col, length) }, { line: start.line + 1, col: 0 }, '');
  edits.merge();
  if (purpose === 'change') edits.keepApartFrom(start.line);
  noteChange(buffer, { line: start.line + 1, col: 0 });
}

function remove(window: Window, region: Region, purpose: Purpose): void {
  const { buffer } = window;
  const { lineCount } = buffer;
  if (region.block) removeBlock(window, region, region.block);
  else if (region.shape === 'line') (purpose === 'change' ? clearLines : removeLines)(window, region);
  else {
    if (region.isVirtual) region = onRealChars(window, region);
    if (region.start.line === region.end.line) removeInLine(window, region, purpose);
    else removeAcrossLines(window, region, purpose);
    if (purpose === 'delete') clampCursor(window);
  }
  const { start, end, block } = region;
  reportDeletion(buffer, lineCount);
  setChangeMarks(buffer, start, block ? { line: end.line, col: start.col } : start);
}

/** After `d`, `<` or `>` on whole lines, 'nostartofline' keeps the column from before the command. */
export function keepColumnUnlessStartOfLine(window: Window, { shape, originVcol, wasEndPulledBack }: Region): void {
  if (window.editor.options.startofline || shape !== 'line' || wasEndPulledBack || originVcol === undefined) return;
  moveToColumn(window, originVcol);
}

/** Fills the registers, and sets the cursor and the `[ ]` marks. The cursor must be at the start of the region. */
export function deleteRegion(
  window: Window,
  given: Region,
  name: Bytes | undefined,
  purpose: Purpose = 'delete',
): void {
  const { buffer, editor } = window;
  if (buffer.isEmpty) return;
  if (given.isEmpty) return saveLines(buffer, window.cursor.line, 1);
  checkEditable(buffer);
  const region = purpose === 'delete' ? widened(window, given) : given;
  const isInLine = region.shape !== 'line' && region.start.line === region.end.line;
  if (isInLine && purpose === 'delete' && window.cursorLine === '') {
    if (region.isVirtual) setChangeMarks(buffer, region.start);
    else if (editor.options.cpoptions.includes('E')) editor.errors.beep();
    return;
  }
  if (name !== undefined && !isWritableRegister(name)) return editor.errors.beep();
  if (name !== '_') {
    storeDelete(editor, name, contentOf(window, region), !isInLine || region.numbered === true);
    announceYank(editor, region, purpose[0], name);
  }
  remove(window, region, purpose);
  if (purpose === 'delete') keepColumnUnlessStartOfLine(window, region);
}
