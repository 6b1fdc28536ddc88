// Making and deleting folds: in the tree with the method "manual", and in the text with "marker".
import { endsInComment } from '../../editing/join.ts';
import { ClosedFolds } from '../../editor/closed-folds.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { markersOf } from './levels.ts';
import { setFolds } from './open-close.ts';
import { PROVIDER } from './provider.ts';
import { Fold, indexFrom, pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

export const isFoldedByHand = ({ options }: Window): boolean => ['manual', 'marker'].includes(options.foldmethod);

const REFUSALS = {
  create: E.cannotCreateFold,
  delete: E.cannotDeleteFold,
  erase: E.cannotEraseFolds,
};

export function checkFoldMethod(window: Window, action: 'create' | 'delete' | 'erase'): void {
  if (!isFoldedByHand(window)) fail(REFUSALS[action]);
}

/** What 'commentstring' puts before and after a text. */
export function commentEnds({ buffer }: Window): Bytes[] {
  const { commentstring } = buffer.options;
  return commentstring.includes('%s') ? commentstring.split(/%s(.*)/s, 2) : ['', ''];
}

function addMarker(window: Window, line: number, marker: Bytes): void {
  const { buffer } = window;
  const text = buffer.line(line);
  const [before, after] = endsInComment(buffer, text) ? ['', ''] : commentEnds(window);
  replaceBytes(buffer, { line, col: text.length }, 0, before + marker + after);
}

function removeMarker(window: Window, line: number, marker: Bytes): void {
  const text = window.buffer.line(line);
  const col = text.indexOf(marker);
  if (col < 0) return;
  const end = col + marker.length + (/\d/.test(text.charAt(col + marker.length)) ? 1 : 0);
  const [before, after] = commentEnds(window);
  const isAlone = text.endsWith(before, col) && text.startsWith(after, end);
  const [from, to] = isAlone ? [col - before.length, end + after.length] : [col, end];
  replaceBytes(window.buffer, { line, col: from }, to - from, '');
}

/** The new fold grows to hold all of each fold that it overlaps. */
function addFold(window: Window, { first, last }: LineRange): void {
  const folds = foldsOf(window);
  const path = pathTo(folds.tree, first).filter((fold) => fold.last >= last);
  const siblings = path.at(-1)?.children ?? folds.tree;
  const from = indexFrom(siblings, first);
  let to = from;
  while (to < siblings.length && siblings[to].first <= last) to++;
  const children = siblings.slice(from, to);
  const [top, bottom] = [Math.min(first, children[0]?.first ?? first), Math.max(last, children.at(-1)?.last ?? last)];
  siblings.splice(from, children.length, new Fold(folds.drift, top, bottom, 'closed', children));
  // Inside a fold that follows 'foldlevel', the new one would stay open.
  if (path.some((fold) => fold.state === 'level') && !folds.closedAt(first)) setFolds(window, first, false, 1);
}

export function createFold(window: Window, range: LineRange): void {
  checkFoldMethod(window, 'create');
  window.editor.state.get(ClosedFolds).providers.add(PROVIDER);
  if (window.options.foldmethod === 'manual') return addFold(window, range);
  const [open, close] = markersOf(window);
  addMarker(window, range.first, open);
  addMarker(window, range.last, close);
  noteChange(window.buffer, { line: range.first, col: 0 });
}

function removeMarkers(window: Window, fold: Fold, isRecursive: boolean): void {
  const [open, close] = markersOf(window);
  if (isRecursive) for (const child of fold.children) removeMarkers(window, child, true);
  removeMarker(window, fold.first, open);
  removeMarker(window, fold.last, close);
}

/** Deletes the closed fold, or else the innermost one, at each line. Those inside it stay, unless `isRecursive`. */
export function deleteFolds(window: Window, { first, last }: LineRange, isRecursive: boolean): void {
  const folds = foldsOf(window);
  const doomed: { fold: Fold; siblings: Fold[] }[] = [];
  for (let line = first; line <= last; line++) {
    const path = pathTo(folds.current, line);
    const fold = folds.closedAt(line) ?? path.at(-1);
    if (!fold) continue;
    doomed.push({ fold, siblings: path[path.indexOf(fold) - 1]?.children ?? folds.tree });
    line = fold.last;
  }
  if (doomed.length === 0) fail(E.noFoldFound);
  for (const { fold, siblings } of doomed.reverse()) {
    if (fold.state === 'level') for (const child of fold.children) child.state = 'level';
    if (window.options.foldmethod === 'marker') removeMarkers(window, fold, isRecursive);
    else siblings.splice(siblings.indexOf(fold), 1, ...(isRecursive ? [] : fold.children));
  }
  if (window.options.foldmethod === 'marker')
    noteChange(window.buffer, { line: doomed[doomed.length - 1].fold.first, col: 0 });
  clampCursor(window);
}
