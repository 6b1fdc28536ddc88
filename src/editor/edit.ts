// Every change to a buffer's text goes through `applyEdit`; the other functions here are short ways to call it.
import type { Bytes } from '../base/bytes.ts';
import type { Change, LineMap, Span } from '../text/change.ts';
import { fail } from '../base/errors.ts';
import { Lines } from '../text/lines.ts';
import type { Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import { openUndoStep } from './undo.ts';

export function checkEditable({ editor, options }: TextBuffer): void {
  if (!options.modifiable) fail("E21: Cannot make changes, 'modifiable' is off");
  if (editor.context.sandbox) fail('E48: Not allowed in sandbox');
  if (editor.context.textLock) fail('E565: Not allowed to change text or change window');
}

/**
 * Replaces `count` lines from `first` on with `inserted`, as part of the open undo step. Bulk work passes one large
 * passage, with a `lineMap` when lines move or vanish inside it. The caller places the cursor and the `[ ]` marks.
 */
export function applyEdit(
  buffer: TextBuffer,
  first: number,
  count: number,
  inserted: Lines,
  span?: Span,
  lineMap?: LineMap,
): Change {
  checkEditable(buffer);
  openUndoStep(buffer);
  const empties = inserted.lineCount === 0 && count >= buffer.lineCount;
  const change = empties
    ? changeText(buffer, 1, buffer.lineCount, Lines.ofLine(''), undefined, () => undefined)
    : changeText(buffer, first, count, inserted, span, lineMap);
  buffer.undo.record(change);
  buffer.isEmpty = empties;
  buffer.options.modified = true;
  buffer.editor.onChange.emit(buffer, change);
  return change;
}

/** The part of an edit that undo shares. */
export function changeText(
  buffer: TextBuffer,
  first: number,
  count: number,
  inserted: Lines,
  span?: Span,
  lineMap?: LineMap,
): Change {
  buffer.beforeChange?.(first, inserted.lineCount - count);
  const removed = buffer.text.splice(first, count, inserted);
  buffer.changedTick++;
  return { first, removed, inserted, span, lineMap };
}

export function setLine(buffer: TextBuffer, line: number, text: Bytes): void {
  applyEdit(buffer, line, 1, Lines.ofLine(text));
}

/** Replaces `count` bytes within one line. */
export function replaceBytes(buffer: TextBuffer, { line, col }: Position, count: number, text: Bytes): void {
  const old = buffer.line(line);
  const span = { col, removed: Math.max(0, Math.min(count, old.length - col)), inserted: text.length };
  applyEdit(buffer, line, 1, Lines.ofLine(old.slice(0, col) + text + old.slice(col + count)), span);
}

export function replaceLines(buffer: TextBuffer, first: number, count: number, lines: readonly Bytes[]): void {
  applyEdit(buffer, first, count, Lines.ofLines(lines));
}

/** `after` is 0 for the top. */
export function insertLines(buffer: TextBuffer, after: number, lines: readonly Bytes[]): void {
  applyEdit(buffer, after + 1, 0, Lines.ofLines(lines));
}

export function deleteLines(buffer: TextBuffer, first: number, count: number): void {
  applyEdit(buffer, first, count, Lines.EMPTY);
}
