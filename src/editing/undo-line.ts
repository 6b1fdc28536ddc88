// `U`: taking back all the latest changes of one line.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor } from '../layout/cursor.ts';
import { setLine } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import { UndoSteps } from '../editor/undo.ts';
import type { Bytes } from '../base/bytes.ts';
import { addedLines, type Change } from '../text/change.ts';

/** The line that was changed last, as it was before the first of those changes. */
class OriginalLine {
  line = 0;
  col = 0;
  text: Bytes = '';
}

export function rememberOriginalLine(buffer: TextBuffer, change: Change): void {
  if (change.moves?.isSubstitution) return;
  const original = buffer.state.get(OriginalLine);
  // A put that splits a line leaves it to be restored; any other change in the number of lines does not.
  const splits = change.removed.lineCount === 1 && addedLines(change) > 0 && buffer.editor.mode === 'normal';
  const keepsLines = addedLines(change) === 0 || splits;
  if (keepsLines && (original.line === change.first || change.removed.lineCount !== 1)) return;
  if (buffer.editor.state.get(UndoSteps).isTravelling) return;
  if (!keepsLines) original.line = 0;
  else {
    const { cursor } = buffer.editor.window;
    original.line = change.first;
    original.col = cursor.line === change.first ? cursor.col : 0;
    original.text = change.removed.pieces[0].text;
  }
}

/** This is a change of its own, so a second `U` takes it back. */
export function undoLine({ window, buffer, errors }: Editor): void {
  const original = buffer.state.get(OriginalLine);
  const { line, col, text } = original;
  if (line === 0 || line > buffer.lineCount) return errors.beep();
  const present = buffer.line(line);
  setLine(buffer, line, text);
  original.text = present;
  if (window.cursor.line === line) original.col = window.cursor.col;
  window.moveTo({ line, col });
  clampCursor(window);
}
