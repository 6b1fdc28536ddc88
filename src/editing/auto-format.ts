// The flag `a` of 'formatoptions': after an edit, the paragraph is formatted from the cursor's line on.
import { isBlank } from '../base/bytes.ts';
import { previousCluster } from '../base/utf8.ts';
import { replaceBytes } from '../editor/edit.ts';
import type { Window } from '../editor/window.ts';
import { hasFormatFlag, leaderOf } from './comments.ts';
import { formatAround, startsProse } from './format.ts';
import { isInserting } from '../editor/mode.ts';
import type { MergedEdits } from './undo-merge.ts';

/** For undo, what is typed belongs to the last change that formatting made. */
class LastFormatting {
  edits: MergedEdits | undefined = undefined;
}

/** With the flag `w`, a space is put under a cursor that formatting leaves at a line's end, so the paragraph goes on. */
class AddedSpace {
  exists = false;
}

/** Removes that space once text follows it, or in any case when Insert mode ends elsewhere. */
export function settleAddedSpace({ editor, buffer, cursor, cursorLine }: Window, endsInsert: boolean): void {
  const space = editor.state.get(AddedSpace);
  space.exists &&= isBlank(cursorLine.charCodeAt(cursor.col));
  if (!space.exists || (!endsInsert && cursor.col + 1 === cursorLine.length)) return;
  space.exists = false;
  replaceBytes(buffer, cursor, 1, '');
}

const isAtLineEnd = ({ cursor, cursorLine }: Window): boolean => cursor.col === cursorLine.length;

/** Whether the cursor follows a blank, which a break would take away before the next word is typed after it. */
function awaitsWord(window: Window): boolean {
  const { buffer, cursor, cursorLine: text, editor } = window;
  const last = previousCluster(text, cursor.col);
  const isBlankAt = (col: number): boolean => cursor.col > 0 && isBlank(text.charCodeAt(col));
  if (!isAtLineEnd(window)) return isInserting(editor.mode) && isBlankAt(last);
  return isBlankAt(last) || (hasFormatFlag(buffer, '1') && isBlankAt(previousCluster(text, last)));
}

/** With `fromLineAbove`, words may also move up from the cursor's line. With `isFinal`, no more typing follows. */
export function autoFormat(window: Window, fromLineAbove: boolean, isFinal = false): void {
  const { buffer, editor } = window;
  if (!hasFormatFlag(buffer, 'a')) return;
  settleAddedSpace(window, false);
  const wasAtEnd = isAtLineEnd(window);
  if (!isFinal && awaitsWord(window)) return;
  const isForComments = hasFormatFlag(buffer, 'c') && !hasFormatFlag(buffer, 't');
  if (isForComments && !leaderOf(buffer, window.cursorLine)) return;

  const { line } = window.cursor;
  const last = buffer.state.get(LastFormatting);
  if (last.edits?.isOpen && isInserting(editor.mode)) last.edits.merge();
  last.edits = formatAround(window, fromLineAbove && !startsProse(buffer, line) ? line - 1 : line);
  if (wasAtEnd || !hasFormatFlag(buffer, 'w')) return;
  if (!isAtLineEnd(window)) return settleAddedSpace(window, false);
  replaceBytes(buffer, window.cursor, 0, ' ');
  editor.state.get(AddedSpace).exists = true;
}
