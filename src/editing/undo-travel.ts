// Undoing and redoing steps: the text, the marks and where the cursor lands.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToLine } from '../layout/cursor.ts';
import { announceChange, checkEditable, replayText } from '../editor/edit.ts';
import { pushJump } from '../editor/marks/jumps.ts';
import { isLocalMarkName } from '../editor/marks/marks.ts';
import { type UndoMemo, UndoSteps } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { addedLines, type Change } from '../text/change.ts';
import type { Lines } from '../text/lines.ts';
import { clamp, type Position } from '../text/position.ts';
import type { UndoStep } from '../text/undo-tree.ts';
import { LineMoves } from '../text/line-moves.ts';

export type UndoMove = UndoStep<UndoMemo>;

/** How many lines a journey put in and took out, for its message. */
export interface Tally {
  inserted: number;
  removed: number;
}

/** The index of the first line in which two passages differ, or the length of the shorter one. */
function firstDifference(a: Lines, b: Lines): number {
  const others = b[Symbol.iterator]();
  let index = 0;
  for (const line of a) {
    if (others.next().value !== line) break;
    index++;
  }
  return index;
}

/** The cursor returns to where it was before the step if that is at the topmost change, and else goes to that change. */
function landingLine(changes: readonly Change[], before: Position): number | undefined {
  let line: number | undefined;
  for (const change of changes) {
    const { first, inserted, removed } = change;
    if (line !== undefined && first >= line) continue;
    if (before.line >= first - 1 && before.line <= first + inserted.lineCount) line = before.line;
    else {
      const same = firstDifference(inserted, removed);
      if (same < inserted.lineCount) line = first + same;
      else if (line === undefined && change === changes.at(-1)) line = first;
    }
  }
  return line;
}

function placeCursor(window: Window, changes: readonly Change[], before: Position): void {
  let line = clamp(landingLine(changes, before) ?? window.cursor.line, 1, window.buffer.lineCount);
  // One line off is what undoing `o` gives.
  if (line === before.line + 1) line--;
  if (line === before.line) window.cursor = before;
  else moveToLine(window, line);
  clampCursor(window);
}

function markChangedLines(buffer: TextBuffer, changes: readonly Change[]): void {
  let start = changes.reduce((count, change) => count - addedLines(change), buffer.lineCount);
  let end = 0;
  for (const change of changes) {
    const last = change.first + change.removed.lineCount - 1;
    if (start > last) start += addedLines(change);
    if (end > last) end += addedLines(change);
    start = Math.min(start, change.first);
    end = Math.max(end, change.first + Math.max(0, change.inserted.lineCount - 1));
  }
  buffer.marks.set('[', { line: Math.min(start, buffer.lineCount), col: 0 });
  buffer.marks.set(']', { line: Math.min(end, buffer.lineCount), col: 0 });
}

function swapMemo(buffer: TextBuffer, memo: UndoMemo, marks: UndoMemo['marks']): void {
  for (const [name, position] of memo.marks) {
    if (isLocalMarkName(name) || name === '<' || name === '>') buffer.marks.set(name, position);
  }
  memo.marks = marks;
  // Setting 'modified' back counts as one more change.
  buffer.changedTick++;
  [buffer.isEmpty, memo.isEmpty] = [memo.isEmpty, buffer.isEmpty];
  [buffer.options.modified, memo.modified] = [memo.modified, buffer.options.modified];
}

/** Applies `count` lines giving way to `lines`, outside the undo history. */
function replay(buffer: TextBuffer, first: number, count: number, lines: Lines, moves?: LineMoves): Change {
  const change = replayText(buffer, first, count, lines, moves);
  if (count + lines.lineCount > 0) announceChange(buffer, change);
  return change;
}

function cross(window: Window, step: UndoMove, direction: 'undo' | 'redo', tally: Tally): void {
  const { buffer, editor } = window;
  const { memo } = step;
  if (!memo) return;
  const marks = new Map(buffer.marks);
  const steps = editor.state.get(UndoSteps);
  pushJump(window);
  steps.isTravelling = true;
  const made = step.changes.list();
  const changes =
    direction === 'undo'
      ? made
          .reverse()
          .map(({ first, inserted, removed, moves }) =>
            replay(buffer, first, inserted.lineCount, removed, moves?.invert()),
          )
      : made.map(({ first, inserted, removed, moves }) => replay(buffer, first, removed.lineCount, inserted, moves));
  steps.isTravelling = false;
  for (const { inserted, removed } of changes) {
    tally.inserted += inserted.lineCount;
    tally.removed += removed.lineCount;
  }
  markChangedLines(buffer, changes);
  swapMemo(buffer, memo, marks);
  placeCursor(window, changes, memo.cursor);
}

/** Makes `target` the current step of the window's buffer, by the shortest way through the tree. */
export function travelTo(window: Window, target: UndoMove): Tally {
  const tree = window.buffer.undo;
  const { undo, redo } = tree.pathTo(target);
  const tally = { inserted: 0, removed: 0 };
  if (target !== tree.current) checkEditable(window.buffer);
  tree.close();
  for (const step of undo) {
    cross(window, step, 'undo', tally);
    tree.current = step.parent ?? tree.root;
    tree.current.next = step;
  }
  for (const step of redo) {
    cross(window, step, 'redo', tally);
    tree.current.next = step;
    tree.current = step;
  }
  return tally;
}
