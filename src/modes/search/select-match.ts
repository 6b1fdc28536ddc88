// `gn` and `gN`. A search the other way finds the last match that is wholly behind the cursor; the one after that is
// then the match at the cursor, or else the next one.
import { findMatch, type SearchHit } from '../../editing/find.ts';
import { stepped } from '../../editing/objects/object.ts';
import { textEnd } from '../../editing/walker.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { compileSaved, resolvePattern } from '../../editor/last-search.ts';
import { startSelection } from '../../layout/selection.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { isBefore, type Position, samePosition } from '../../text/position.ts';
import type { KeyCall, Outcome } from '../normal/table.ts';

function matchFrom(buffer: TextBuffer, pattern: Pattern, from: Position, isForward: boolean, count: number): SearchHit | undefined {
  const { wrapscan } = buffer.editor.options;
  const sample = findMatch(buffer, pattern, from, { wraps: true, acceptsStart: true });
  if (!sample) return undefined;
  // Going back, it is the last char of a match that says which side it is on.
  const hasLastChar = !samePosition(sample.start, sample.end);
  const search = (at: Position, backward: boolean, wraps: boolean): SearchHit | undefined =>
    findMatch(buffer, pattern, at, { backward, wraps, toEnd: backward && hasLastChar });
  const behind = search(from, isForward, false)?.position ?? (isForward ? { line: 0, col: 0 } : textEnd(buffer));
  let hit = search(behind, !isForward, wrapscan);
  for (; hit && count > 1; count--) hit = search(hit.position, !isForward, wrapscan);
  return hit;
}

export function selectMatch({ editor, window, count1 }: KeyCall, isForward: boolean): Outcome {
  const { selection, options } = editor;
  const isExclusive = options.selection === 'exclusive';
  const isPastEnd = selection && isExclusive && isBefore(selection.anchor, window.cursor);
  const cursor = isPastEnd ? stepped(window, window.cursor, 'backward') : window.cursor;
  const from = selection ? stepped(window, cursor, isForward ? 'nextChar' : 'previousChar') : cursor;
  const hit = matchFrom(window.buffer, compileSaved(editor, resolvePattern(editor, '')), from, isForward, count1);
  if (!hit) return undefined;
  const last = isBefore(hit.start, hit.end) ? stepped(window, hit.end, 'backward') : hit.start;
  let anchor = selection?.anchor ?? (isForward ? hit.start : last);
  // A selection that runs backward shrinks up to the start of a match.
  const takesEnd = isForward && !isBefore(cursor, selection?.anchor ?? cursor);
  let to = takesEnd ? last : hit.start;
  if (isExclusive && isForward && !isBefore(to, anchor)) to = stepped(window, to, 'forward');
  if (isExclusive && !isForward && !isBefore(anchor, to)) anchor = stepped(window, anchor, 'forward');
  if (!selection) startSelection(editor, 'char', false, anchor);
  return { from: anchor, to, shape: 'char' };
}
