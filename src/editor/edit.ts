// Every change to a buffer's text is made and announced here.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { addedLines, type Change } from '../text/change.ts';
import { EditList, endOfText } from '../text/edit-list.ts';
import { LineMoves } from '../text/line-moves.ts';
import { Lines } from '../text/lines.ts';
import type { Line, Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import { openUndoStep } from './undo.ts';

export function checkEditable({ editor, options }: TextBuffer): void {
  if (!options.modifiable) fail(E.notModifiable);
  if (editor.context.sandbox) fail(E.notAllowedInSandbox);
  if (editor.context.textLock) fail(E.textLocked);
}

/**
 * Replaces `count` lines from `first` on with `inserted`, as part of the open undo step.
 * The caller places the cursor and the `[ ]` marks.
 */
export function applyEdit(
  buffer: TextBuffer,
  first: Line,
  count: number,
  inserted: Lines,
  edits?: EditList,
  moves?: LineMoves,
): Change {
  checkEditable(buffer);
  return recordEdit(buffer, first, count, inserted, edits, moves);
}

/** Like `applyEdit`, for an edit that was checked when it began. */
export function recordEdit(
  buffer: TextBuffer,
  first: Line,
  count: number,
  inserted: Lines,
  edits: EditList | undefined,
  moves: LineMoves | undefined,
): Change {
  openUndoStep(buffer);
  const empties = inserted.lineCount === 0 && count >= buffer.lineCount;
  const change = empties
    ? splice(buffer, 1, buffer.lineCount, Lines.ofLine(''), undefined, moves ?? new LineMoves().add(1, 0, count))
    : splice(buffer, first, count, inserted, edits, moves);
  buffer.undo.record(change);
  buffer.isEmpty = empties;
  buffer.options.modified = true;
  return announce(buffer, change);
}

/** A change that undo does not record, and that leaves 'modified' alone, as when a terminal shows more. */
export const changeText = (buffer: TextBuffer, first: Line, count: number, inserted: Lines): Change =>
  announce(buffer, splice(buffer, first, count, inserted, undefined, undefined));

/** For undo and redo. With `endsEmpty`, a buffer that is left with one empty line has no lines. */
export function replayChange(buffer: TextBuffer, change: Change, endsEmpty: boolean): void {
  const { first, removed, inserted, moves } = change;
  const added = addedLines(change);
  // Unless as many lines come as go, or the change stood for several, all the old lines count as deleted.
  const isBatch = moves?.growth === added && !moves.movedTo;
  const steps = isBatch
    ? moves
    : added === 0
      ? undefined
      : new LineMoves().add(first, inserted.lineCount, removed.lineCount);
  const played = splice(buffer, first, removed.lineCount, inserted, undefined, steps);
  buffer.isEmpty = endsEmpty && buffer.lineCount === 1 && buffer.line(1) === '';
  announce(buffer, played);
}

function splice(
  buffer: TextBuffer,
  first: Line,
  count: number,
  inserted: Lines,
  edits: EditList | undefined,
  moves: LineMoves | undefined,
): Change {
  buffer.beforeChange?.(first, inserted.lineCount - count);
  const removed = buffer.text.splice(first, count, inserted);
  buffer.changedTick++;
  return { first, removed, inserted, edits, moves };
}

function announce(buffer: TextBuffer, change: Change): Change {
  buffer.anchors.follow(change);
  buffer.editor.onChange.emit(buffer, change);
  return change;
}

export function setLine(buffer: TextBuffer, line: Line, text: Bytes): void {
  applyEdit(buffer, line, 1, Lines.ofLine(text));
}

/** Replaces `count` bytes within one line. */
export function replaceBytes(buffer: TextBuffer, { line, col }: Position, count: number, text: Bytes): void {
  const old = buffer.line(line);
  const edits = EditList.inLine(line, col, Math.max(0, Math.min(count, old.length - col)), text.length);
  applyEdit(buffer, line, 1, Lines.ofLine(old.slice(0, col) + text + old.slice(col + count)), edits);
}

/** Joins and splits lines, in which "\n" in `text` breaks the line. The marks after `to` stay with their chars. */
export function replaceRange(buffer: TextBuffer, from: Position, to: Position, text: Bytes): void {
  const lines = (buffer.line(from.line).slice(0, from.col) + text + buffer.line(to.line).slice(to.col)).split('\n');
  const edits = EditList.of({ from, to, newEnd: endOfText(from, text) });
  applyEdit(buffer, from.line, to.line - from.line + 1, Lines.ofLines(lines), edits);
}

export function replaceLines(buffer: TextBuffer, first: Line, count: number, lines: readonly Bytes[]): void {
  applyEdit(buffer, first, count, Lines.ofLines(lines));
}

/** Like `replaceLines`, where the new text has nothing to do with the old: what follows columns there is lost. */
export function overwriteLines(buffer: TextBuffer, first: Line, count: number, lines: Lines, moves?: LineMoves): void {
  applyEdit(buffer, first, count, lines, EditList.ofLines(first, count, lines.lineCount), moves);
}

/** `after` is 0 for the top. */
export function insertLines(buffer: TextBuffer, after: Line, lines: readonly Bytes[]): void {
  applyEdit(buffer, after + 1, 0, Lines.ofLines(lines));
}

export function deleteLines(buffer: TextBuffer, first: Line, count: number): void {
  applyEdit(buffer, first, count, Lines.EMPTY);
}
