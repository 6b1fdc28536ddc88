import type { Bytes } from '../text/bytes.ts';
import { clusterLength } from '../text/utf8.ts';
import type { Editor } from './editor.ts';
import { endSelection } from './selection.ts';

/** Ends Visual mode and gives the selected text, for keys that look it up; undefined when it spans lines. */
export function takeSelectedText(editor: Editor): Bytes | undefined {
  const { selection, window } = editor;
  const { cursor, cursorLine } = window;
  endSelection(editor);
  if (selection?.anchor.line !== cursor.line) return undefined;
  if (selection.shape === 'line') return cursorLine;
  const [start, last] = [Math.min(selection.anchor.col, cursor.col), Math.max(selection.anchor.col, cursor.col)];
  const isExclusive = editor.options.selection === 'exclusive' && last > start;
  return cursorLine.slice(start, isExclusive ? last : last + clusterLength(cursorLine, last));
}
