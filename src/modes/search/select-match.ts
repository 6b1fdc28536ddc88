// `gn` and `gN`. A search the other way finds the last match that is wholly behind the cursor; the one after that is
// then the match at the cursor, or else the next one.
import { findMatch, type SearchHit } from '../../editing/find.ts';
import { stepped } from '../../editing/objects/object.ts';
import { textEnd } from '../../editing/walker.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { compileSaved, resolvePattern } from '../../editor/last-search.ts';
import type { Window } from '../../editor/window.ts';
import { startSelection } from '../../layout/selection.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import type { KeyCall, Outcome } from '../normal/table.ts';

/** Going back, the last char of a match says which side of the cursor it is on, if matches have chars at all. */
function matchesHaveChars(buffer: TextBuffer, pattern: Pattern): boolean {
  const first = findMatch(buffer, pattern, { line: 0, col: 0 });
  return first !== undefined && !samePosition(first.start, first.end);
}

type Search = (from: Position, backward: boolean, wraps: boolean) => SearchHit | undefined;

function matchFrom(
  { editor, window, count1 }: KeyCall,
  search: Search,
  from: Position,
  isForward: boolean,
): SearchHit | undefined {
  const { wrapscan } = editor.options;
  const shrinks = isForward && editor.selection && isBefore(window.cursor, editor.selection.anchor);
  const edge = isForward ? { line: 0, col: 0 } : textEnd(window.buffer);
  const behind = shrinks ? from : (search(from, isForward, false)?.position ?? edge);
  let hit = search(behind, !isForward, wrapscan);
  for (let left = count1 - 1; hit && left > 0; left--) hit = search(hit.position, !isForward, wrapscan);
  return hit;
}

/** Where `gn` takes the cursor. A selection that runs backward shrinks only up to the start of the match. */
function forwardEnd(window: Window, { start, end }: SearchHit, anchor: Position, cursor: Position): Position {
  if (samePosition(anchor, end)) return end;
  return isBefore(end, anchor) || isBefore(cursor, anchor) ? start : stepped(window, end, 'backward');
}

export function selectMatch(call: KeyCall, isForward: boolean): Outcome {
  const { editor, window } = call;
  const { selection, options } = editor;
  const isExclusive = options.selection === 'exclusive';
  const isPastEnd = selection && isExclusive && isBefore(selection.anchor, window.cursor);
  const cursor = isPastEnd ? stepped(window, window.cursor, 'backward') : window.cursor;
  const from = selection ? stepped(window, cursor, isForward ? 'nextChar' : 'previousChar') : cursor;
  const pattern = compileSaved(editor, resolvePattern(editor, ''));
  const hasLastChar = matchesHaveChars(window.buffer, pattern);
  const search: Search = (at, backward, wraps) =>
    findMatch(window.buffer, pattern, at, { backward, wraps, toEnd: backward && hasLastChar });
  const hit = matchFrom(call, search, from, isForward);
  if (!hit) return undefined;

  let anchor = selection?.anchor ?? hit.position;
  let to = isForward ? forwardEnd(window, hit, anchor, selection ? cursor : anchor) : hasLastChar ? hit.start : hit.end;
  if (isExclusive && isForward && !isBefore(to, anchor)) to = stepped(window, to, 'forward');
  if (isExclusive && !isForward && !isBefore(anchor, to)) anchor = stepped(window, anchor, 'forward');
  if (!selection) startSelection(editor, 'char', false, anchor);
  return { from: anchor, to, shape: 'char' };
}
