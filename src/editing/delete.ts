// Deleting a region, for `d` and for the first half of `c`.
import { charAtColumn } from '../layout/columns.ts';
import { hasOneMore, moveToColumn, moveToFirstNonBlank, validPosition } from '../layout/cursor.ts';
import { checkEditable, deleteLines, replaceBytes, replaceLines } from '../editor/edit.ts';
import { inputState } from '../editor/input/input-state.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { moveMarks, shiftMarksInLine } from '../editor/marks/mark-moves.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { isWritableRegister, storeDelete } from '../editor/registers.ts';
import { openUndoStep } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { charLength, charStart, clusterLength, previousCluster } from '../base/utf8.ts';
import { rewriteLines, blockSliceOf, spaces } from './block.ts';
import { type BlockColumns, endOffset, isWithinIndent, lineCountOf, type Region } from './region.ts';
import { reportAddedLines } from './report.ts';
import { saveLines } from './undo-extent.ts';
import { exactColumn, makeColumnReal } from './virtual-space.ts';
import { announceYank, contentOf } from './yank.ts';

type Purpose = 'delete' | 'change';

/** As in Vi, a motion over several lines that would leave only blanks takes the lines whole. */
function leavesOnlyBlanks({ buffer }: Window, region: Region): boolean {
  const { shape, start, end } = region;
  if (shape !== 'char' || region.isVisual || region.isForced || start.line === end.line) return false;
  const last = buffer.line(end.line);
  return skipBlanks(last, endOffset(region)) >= last.length && isWithinIndent(buffer.line(start.line), start.col);
}

function deleteBlock(window: Window, region: Region, block: BlockColumns): void {
  const { start, end } = region;
  let cursor = start;
  rewriteLines(window, start.line, end.line, (text, line) => {
    const { from, to, before, after } = blockSliceOf(window, line, block);
    if (line === start.line && to > from) cursor = { line, col: from + before };
    return text.slice(0, from) + spaces(before + after) + text.slice(to);
  });
  window.cursor = validPosition(window, cursor, region.isVirtual);
  noteChange(window.buffer, window.cursor);
}

/** Leaves one line, which with 'autoindent' keeps its indent. */
function emptyLines(window: Window, { start, end }: Region): void {
  const { buffer } = window;
  // Undo comes back to the first of the lines that go.
  if (end.line > start.line) window.cursor = { ...start, line: start.line + 1 };
  openUndoStep(buffer);
  if (end.line > start.line) deleteLines(buffer, start.line + 1, end.line - start.line);
  const text = buffer.line(start.line);
  window.moveTo({ line: start.line, col: buffer.options.autoindent ? skipBlanks(text) : 0 });
  replaceBytes(buffer, window.cursor, text.length, '');
}

function deleteWholeLines(window: Window, region: Region): void {
  const { buffer, editor } = window;
  deleteLines(buffer, region.start.line, lineCountOf(region));
  moveToFirstNonBlank(window, Math.min(region.start.line, buffer.lineCount));
  if (buffer.isEmpty) editor.messages.showLater('--No lines in buffer--');
}

/** Turns a tab that the region takes only a part of into spaces. */
function withTabsBroken(window: Window, region: Region): Region {
  let { start, end } = region;
  const isOnTab = ({ line, col }: Position): boolean => window.buffer.line(line)[col] === '\t';
  const endVcol = exactColumn(window, end);
  if (isOnTab(start)) {
    window.cursor = start = makeColumnReal(window, start.line, exactColumn(window, start));
    const reached = charAtColumn(window, end.line, endVcol);
    const rest = region.inclusive ? Math.max(0, clusterLength(window.cursorLine, reached.col) - 1) : 0;
    if (start.line === end.line) end = { line: end.line, col: reached.col + rest, offset: endVcol - reached.start };
  }
  if (isOnTab(end) && region.inclusive && !end.offset) end = makeColumnReal(window, end.line, endVcol);
  return { ...region, start, end };
}

function virtualByteCount(text: Bytes, region: Region): number {
  const { start, end } = region;
  const count = endOffset(region) - start.col + (end.offset && !start.offset && end.col >= text.length - 1 ? 1 : 0);
  return count === 0 && (start.offset ?? 0) !== (end.offset ?? 0) ? 1 : count;
}

function deleteInLine(window: Window, region: Region, purpose: Purpose): void {
  const { buffer, editor, cursorLine: text } = window;
  const { line, col } = region.start;
  const count = region.isVirtual ? virtualByteCount(text, region) : endOffset(region) - col;
  if (col >= text.length || count <= 0) return saveLines(buffer, line, 1);
  const length = clusterLength(text, col);
  const peels = editor.options.delcombine && purpose === 'delete' && !region.isVisual;
  if (peels && length >= count && length > charLength(text, col)) {
    const last = charStart(text, col + length - 1);
    return replaceBytes(buffer, { line, col: last }, col + length - last, '');
  }
  replaceBytes(buffer, { line, col }, count, '');
  const mayStay = col + count < text.length || region.isVirtual || hasOneMore(window) || inputState(editor).resumeMode;
  window.cursor = { line, col: mayStay ? col : previousCluster(text, col) };
}

/** The marks of the last line follow its rest, though not for the chars that were taken from it. */
function deleteAcrossLines(window: Window, region: Region): void {
  const { buffer } = window;
  const { start, end } = region;
  const head = buffer.line(start.line).slice(0, start.col);
  const joined = head + buffer.line(end.line).slice(endOffset(region));
  openUndoStep(buffer);
  moveMarks(buffer, (mark) => (mark.line > start.line && mark.line < end.line ? undefined : mark), end.line);
  shiftMarksInLine(buffer, { line: end.line, col: 0 }, start.line - end.line, head.length);
  replaceLines(buffer, start.line, lineCountOf(region), [joined]);
  noteChange(buffer, { line: start.line + 1, col: 0 });
  window.moveTo(validPosition(window, { line: start.line, col: head.length }, region.isVirtual));
}

/** Gives where the text began, which breaking a tab may have moved. */
function removeText(window: Window, region: Region, purpose: Purpose): Position {
  if (region.block) deleteBlock(window, region, region.block);
  else if (region.shape === 'line') (purpose === 'change' ? emptyLines : deleteWholeLines)(window, region);
  else {
    const chars = region.isVirtual ? withTabsBroken(window, region) : region;
    if (chars.start.line === chars.end.line) deleteInLine(window, chars, purpose);
    else deleteAcrossLines(window, chars);
    return chars.start;
  }
  return region.start;
}

/** After `d`, `<` or `>` on whole lines, 'nostartofline' keeps the column from before the command. */
export function keepColumnUnlessStartOfLine(window: Window, region: Region): void {
  const { shape, originVcol, wasEndPulledBack } = region;
  if (window.editor.options.startofline || shape !== 'line' || wasEndPulledBack || originVcol === undefined) return;
  moveToColumn(window, (window.wantedVcol = originVcol));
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
  if (given.isEmpty) return saveLines(buffer, given.start.line, 1);
  checkEditable(buffer);
  const region: Region = purpose === 'delete' && leavesOnlyBlanks(window, given) ? { ...given, shape: 'line' } : given;
  const { shape, start, end } = region;
  if (shape !== 'line' && start.line === end.line && purpose === 'delete' && buffer.line(start.line) === '') {
    if (region.isVirtual) setChangeMarks(buffer, start);
    else if (editor.options.cpoptions.includes('E')) editor.errors.beep();
    return;
  }
  if (name !== '_') {
    if (name !== undefined && !isWritableRegister(name)) return editor.errors.beep();
    const isLarge = shape === 'line' || end.line > start.line || region.numbered === true;
    storeDelete(editor, name, contentOf(window, region), isLarge);
    announceYank(editor, region, purpose[0], name);
  }
  const { lineCount } = buffer;
  const began = removeText(window, region, purpose);
  if (!buffer.isEmpty || editor.context.silent) reportAddedLines(editor, buffer.lineCount - lineCount);
  setChangeMarks(buffer, began, region.block ? { line: end.line, col: start.col } : began);
  if (purpose === 'delete') keepColumnUnlessStartOfLine(window, region);
}
