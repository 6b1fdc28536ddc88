// The indent that the editor makes by itself, and how the cursor follows when an indent changes.
import { replaceBytes } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { colAtVcol, vcolAt } from '../base/width.ts';
import { indentWidth, setIndent } from './indent.ts';

/** What is remembered about a new line until something is typed in it. */
export class AutoIndent {
  /** The line holds only what the editor put there, which goes again when the line is left. */
  isUntouched = false;
  /** Where that indent ends; 'backspace' may forbid going before it. */
  end = 0;
  /** 'smartindent' may still move the line when `}` or `#` is typed. */
  isSmart = false;
  /** Typing `{` takes one level off: 'after' a word like "if", or in a line opened 'above' another. */
  braceUnindents: 'after' | 'above' | undefined = undefined;
  /** Typing this char first ends the comment that the line continues. */
  commentCloser: Bytes | undefined = undefined;
  /** The indent that `^` CTRL-D or `#` took away, for the next line. */
  suspended = 0;

  endSmartness(): void {
    this.isSmart = false;
    this.braceUnindents = undefined;
  }

  touch(): void {
    this.isUntouched = false;
    this.endSmartness();
  }
}

export const autoIndent = (editor: Editor): AutoIndent => editor.state.get(AutoIndent);

/** Whether only blanks lie before the cursor. */
export const isInIndent = (window: Window): boolean => skipBlanks(window.cursorLine) >= window.cursor.col;

/** The screen column of a byte of the cursor's line, as if 'list' and 'linebreak' were off. */
export const plainColumn = ({ cursorLine, buffer, editor }: Window, col: number): number =>
  vcolAt(cursorLine, col, buffer.tabStops, editor.widthRules);

/**
 * Sets the indent of the cursor's line, and keeps the cursor as far from the text as it was. Gives how many bytes the
 * text moved left, or Infinity when the cursor was not behind the first char, as then no earlier column holds.
 */
export function changeIndent(window: Window, width: number): number {
  const { buffer, cursor, cursorLine: old, editor } = window;
  const { line } = cursor;
  const oldLength = skipBlanks(old);
  const cellsToText = indentWidth(old, buffer.tabStops) - plainColumn(window, cursor.col);
  const length = setIndent(buffer, line, width);
  if (cursor.col >= oldLength) {
    window.cursor = { line, col: cursor.col - oldLength + length };
    return cursor.col > oldLength ? oldLength - length : Infinity;
  }
  // Where the cursor's cell lies inside a tab, spaces before that tab give it a place.
  const vcol = Math.max(0, width - cellsToText);
  const col = colAtVcol(buffer.line(line), vcol, buffer.tabStops, editor.widthRules);
  const spaces = vcol - plainColumn(window, col);
  if (spaces > 0) replaceBytes(buffer, { line, col }, 0, ' '.repeat(spaces));
  window.cursor = { line, col: col + spaces };
  return Infinity;
}
