// Starting and ending Visual and Select mode.
import type { Bytes } from '../base/bytes.ts';
import { isBefore, type Position } from '../text/position.ts';
import { clusterLength, lastCluster } from '../base/utf8.ts';
import { closedFoldAt } from '../editor/closed-folds.ts';
import { isVirtualEditing } from './columns.ts';
import { leaveLineEnd } from './cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { setLastSelection } from '../editor/marks/marks.ts';
import { type Selection, type Shape, SHAPE_KEYS } from '../editor/mode.ts';

/** What a buffer remembers for `visualmode()`. */
export class LastVisualMode {
  key: Bytes = '';
}

export class SelectMode {
  /** From CTRL-R: where the text goes that typing replaces. */
  register: Bytes | undefined = undefined;
  /** A Visual mode mapping that was typed in Select mode selects again, unless it has deleted or changed the text. */
  mayReselect = false;
}

export function startSelection(
  editor: Editor,
  shape: Shape,
  isSelect = false,
  anchor = editor.window.cursor,
): Selection {
  Object.assign(editor.state.get(SelectMode), { register: undefined, mayReselect: true });
  return (editor.selection = { shape, anchor, isSelect });
}

/** Sets the `< >` marks, and what `gv` and `visualmode()` bring back. */
export function rememberSelection({ window, buffer }: Editor, { shape, anchor }: Selection): void {
  setLastSelection(buffer, { shape, anchor, cursor: window.cursor, wantedVcol: window.wantedVcol });
  buffer.state.get(LastVisualMode).key = SHAPE_KEYS[shape];
}

/** Does nothing without a selection. */
export function endSelection(editor: Editor): void {
  const { selection, window } = editor;
  if (!selection) return;
  rememberSelection(editor, selection);
  editor.selection = undefined;
  if (window.cursor.offset && !isVirtualEditing(window)) window.cursor = { ...window.cursor, offset: 0 };
  leaveLineEnd(window);
}

/** A closed fold at either end of the selection is selected whole. */
export function includeClosedFolds({ selection, window, options }: Editor): void {
  if (!selection) return;
  const isForward = !isBefore(window.cursor, selection.anchor);
  const widened = (end: Position, isLast: boolean): Position => {
    const fold = closedFoldAt(window, end.line);
    if (!fold) return end;
    const text = window.buffer.line(fold.last);
    const col = options.selection === 'old' ? lastCluster(text) : text.length;
    return isLast ? { line: fold.last, col } : { line: fold.first, col: 0 };
  };
  selection.anchor = widened(selection.anchor, !isForward);
  window.cursor = widened(window.cursor, isForward);
}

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
