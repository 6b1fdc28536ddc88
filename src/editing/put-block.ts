// Putting a block: each of its lines goes into the same screen column of one line of the buffer.
import { charColumns } from '../layout/columns.ts';
import { isAllVirtual } from '../layout/cursor.ts';
import { replaceLines } from '../editor/edit.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Register } from '../editor/registers.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { widthAt } from '../base/width.ts';
import { cutAt, spaces } from './block.ts';
import { MergedEdits } from './undo-merge.ts';
import { clusterLength } from '../base/utf8.ts';

interface BlockPutStyle {
  readonly before?: boolean;
  readonly count?: number;
  readonly cursor?: string;
  readonly isUnpadded?: boolean;
}

function targetColumn(window: Window, before: boolean): number {
  const { cursor, cursorLine: text } = window;
  const { start, end } = charColumns(window, cursor);
  const offset = cursor.offset ?? 0;
  if (before) return start + offset;
  if (cursor.col < text.length) return (isAllVirtual(window) ? start : end) + 1 + offset;
  return start + offset + (isAllVirtual(window) && (offset > 0 || end === cursor.col) ? 1 : 0);
}

/** A tab counts as a whole one, wherever it stands. */
function paddingFor({ buffer, editor }: Window, text: Bytes, width: number): Bytes {
  let left = width;
  for (let at = 0; at < text.length && left > 0; at += clusterLength(text, at))
    left -= widthAt(text, at, 0, buffer.tabStops, editor.widthRules);
  return spaces(left);
}

export function putBlock(window: Window, register: Register, style: BlockPutStyle): void {
  const { buffer, editor } = window;
  const { line: first } = window.cursor;
  const count = style.count ?? 1;
  if (Math.max(register.width, 1) * register.lineCount * count > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
  const vcol = targetColumn(window, style.before ?? false);
  const start = { line: first, col: cutAt(window, first, vcol).head.length };
  let endCol = 0;
  const lines = register.lines.map((text, index) => {
    editor.checkInterrupt();
    const { head, tail, tailSpaces } = cutAt(window, first + index, vcol);
    const padding = style.isUnpadded ? '' : paddingFor(window, text, register.width);
    const filled = head + (text + padding).repeat(count - 1) + text + (tail === '' ? '' : padding);
    endCol = filled.length + tailSpaces;
    return filled + tail;
  });
  const linesLeft = buffer.lineCount - first + 1;
  // For undo, the line below the block is part of the change.
  const edits = new MergedEdits(buffer, first, Math.min(lines.length + 1, linesLeft));
  replaceLines(buffer, first, Math.min(lines.length, linesLeft), lines);
  edits.merge();
  const end = { line: first + lines.length - 1, col: Math.max(0, endCol - 1) };
  setChangeMarks(buffer, start, end);
  window.cursor = style.cursor === 'after' ? { line: end.line, col: endCol } : start;
}
