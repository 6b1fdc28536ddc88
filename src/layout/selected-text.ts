import type { Bytes } from '../base/bytes.ts';
import { clusterLength } from '../base/utf8.ts';
import type { Editor } from '../editor/editor.ts';
import { endSelection } from './selection.ts';

/** Ends Visual mode and gives the bytes of the cursor's line that were selected; undefined when it spans lines. */
export function takeSelectedBytes(editor: Editor): { start: number; end: number } | undefined {
  const { selection, window } = editor;
  const { cursor, cursorLine } = window;
  endSelection(editor);
  if (selection?.anchor.line !== cursor.line) return undefined;
  if (selection.shape === 'line') return { start: 0, end: cursorLine.length };
  const [start, last] = [Math.min(selection.anchor.col, cursor.col), Math.max(selection.anchor.col, cursor.col)];
  const isExclusive = editor.options.selection === 'exclusive' && last > start;
  return { start, end: isExclusive ? last : last + clusterLength(cursorLine, last) };
}

/** The same as text, for keys that look it up. */
export function takeSelectedText(editor: Editor): Bytes | undefined {
  const bytes = takeSelectedBytes(editor);
  return bytes && editor.window.cursorLine.slice(bytes.start, bytes.end);
}
