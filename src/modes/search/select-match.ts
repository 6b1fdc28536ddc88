// `gn` and `gN`: the match at the cursor, or else the next one, as a selection.
import { findMatch, type SearchHit } from '../../editing/find.ts';
import { stepped } from '../../editing/objects/object.ts';
import type { Editor } from '../../editor/editor.ts';
import { compileSaved, resolvePattern } from '../../editor/last-search.ts';
import { startSelection } from '../../layout/selection.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import type { KeyCall, Outcome } from '../normal/table.ts';

/** It first searches the other way, so that a match under the cursor is then found as the next one. */
function matchAround(
  editor: Editor,
  from: Position,
  count: number,
  isForward: boolean,
  looksBehind: boolean,
): SearchHit | undefined {
  const { buffer } = editor;
  const pattern = compileSaved(editor, resolvePattern(editor, ''));
  const any = findMatch(buffer, pattern, editor.window.cursor, { acceptsStart: true, wraps: true });
  if (!any) return undefined;
  const isEmpty = samePosition(any.start, any.end);
  const find = (at: Position, forward: boolean, wraps: boolean): SearchHit | undefined =>
    findMatch(buffer, pattern, at, { backward: !forward, toEnd: !forward && !isEmpty, wraps });
  const edge = isForward ? { line: 0, col: 0 } : { line: buffer.lineCount, col: buffer.line(buffer.lineCount).length };
  let found = find(
    looksBehind ? (find(from, !isForward, false)?.position ?? edge) : from,
    isForward,
    editor.options.wrapscan,
  );
  for (let i = 1; found && i < count; i++) found = find(found.position, isForward, editor.options.wrapscan);
  return found;
}

export function selectMatch({ editor, window, count1 }: KeyCall, isForward: boolean): Outcome {
  const { selection } = editor;
  const isExclusive = editor.options.selection === 'exclusive';
  let from = window.cursor;
  if (selection && isExclusive && isBefore(selection.anchor, from)) from = stepped(window, from, 'backward');
  const isShrinking = isForward && selection !== undefined && isBefore(from, selection.anchor);
  if (selection) from = stepped(window, from, isForward ? 'nextChar' : 'previousChar');
  const found = matchAround(editor, from, count1, isForward, !isShrinking);
  if (!found) return undefined;
  let anchor = selection?.anchor ?? found.position;
  let to = isForward ? found.end : found.start;
  if (isForward && isBefore(anchor, to)) to = isShrinking ? found.start : stepped(window, to, 'backward');
  else if (isForward && selection && isBefore(to, anchor)) to = found.start;
  if (isExclusive && isForward && !isBefore(to, anchor)) to = stepped(window, to, 'forward');
  else if (isExclusive && !isForward && !isBefore(anchor, to)) anchor = stepped(window, anchor, 'forward');
  if (!selection) startSelection(editor, 'char', false, anchor);
  return { from: anchor, to, shape: 'char' };
}
