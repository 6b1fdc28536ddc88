// The flag `a` of 'formatoptions': the paragraph is formatted after every edit.
import { replaceBytes } from '../editor/edit.ts';
import type { Window } from '../editor/window.ts';
import { isBlank } from '../base/bytes.ts';
import { lastCluster, previousCluster } from '../base/utf8.ts';
import { hasFormatFlag, leaderOf } from './comments.ts';
import { formatAround, startsProse } from './format.ts';

class AddedSpace {
  /** With the flag `w`, a space stands after the cursor only to keep the paragraph going. */
  isThere = false;
}

/** Removes that space once text follows it, or in any case when Insert mode ends elsewhere. */
export function settleAddedSpace({ editor, buffer, cursor, cursorLine }: Window, endsInsert: boolean): void {
  const space = editor.state.peek(AddedSpace);
  if (!space?.isThere) return;
  if (!isBlank(cursorLine.charCodeAt(cursor.col))) space.isThere = false;
  else if (endsInsert || cursor.col + 1 < cursorLine.length) {
    replaceBytes(buffer, cursor, 1, '');
    space.isThere = false;
  }
}

/** A blank at the end of the line would be lost before the next word is typed. */
function awaitsWord({ buffer, cursorLine: text }: Window): boolean {
  const last = lastCluster(text);
  if (isBlank(text.charCodeAt(last))) return true;
  return hasFormatFlag(buffer, '1') && isBlank(text.charCodeAt(previousCluster(text, last)));
}

/** With `fromLineAbove`, words may also move up from the cursor's line. With `isFinal`, no more typing follows. */
export function autoFormat(window: Window, fromLineAbove: boolean, isFinal = false): void {
  const { buffer } = window;
  if (!hasFormatFlag(buffer, 'a')) return;
  settleAddedSpace(window, false);
  const { line, col } = window.cursor;
  const wasAtEnd = col === window.cursorLine.length;
  if (wasAtEnd && !isFinal && awaitsWord(window)) return;
  if (hasFormatFlag(buffer, 'c') && !hasFormatFlag(buffer, 't') && !leaderOf(buffer, window.cursorLine)) return;
  formatAround(window, fromLineAbove && !startsProse(buffer, line) ? line - 1 : line);
  if (wasAtEnd || !hasFormatFlag(buffer, 'w')) return;
  if (window.cursor.col < window.cursorLine.length) return settleAddedSpace(window, false);
  replaceBytes(buffer, window.cursor, 0, ' ');
  window.editor.state.get(AddedSpace).isThere = true;
}
