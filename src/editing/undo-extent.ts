import type { TextBuffer } from '../editor/buffer.ts';
import { checkEditable } from '../editor/edit.ts';
import { openUndoStep } from '../editor/undo.ts';
import { Lines } from '../text/lines.ts';
import { rememberOriginalLine } from './undo-line.ts';
import { changeOfLines } from '../text/change.ts';

/**
 * Makes lines part of the open undo step without changing them. A command that turns out to change nothing still
 * makes a step in Vim, and the lines of a step decide where undo puts the cursor and the `[ ]` marks.
 */
export function saveLines(buffer: TextBuffer, first: number, count: number): void {
  checkEditable(buffer);
  openUndoStep(buffer);
  const lines = count === 0 ? Lines.EMPTY : buffer.text.passage(first, first + count - 1);
  const change = changeOfLines(first, lines, lines);
  buffer.undo.record(change);
  rememberOriginalLine(buffer, change);
}
