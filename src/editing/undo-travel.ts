// Undoing and redoing steps. A step is played as a row of changes, and two summaries are kept of that row: the lines
// that it touched, for the `[ ]` marks, and the topmost place at which it shows, for the cursor.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToLine } from '../layout/cursor.ts';
import { checkEditable, replayChange } from '../editor/edit.ts';
import { pushJump } from '../editor/marks/jumps.ts';
import { isLocalMarkName } from '../editor/marks/marks.ts';
import { type UndoMemo, UndoSteps } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { addedLines, type Change, invert } from '../text/change.ts';
import { PieceTable } from '../text/piece-table.ts';
import { clamp, type LineRange, type Position } from '../text/position.ts';
import type { UndoStep } from '../text/undo-tree.ts';

export type UndoMove = UndoStep<UndoMemo>;

/** How many lines a journey put in and took out, for its message. */
export interface Tally {
  inserted: number;
  removed: number;
}

/** The first of the inserted lines that is not the same as the line that it replaces. */
function firstNewLine({ first, removed, inserted }: Change): number | undefined {
  if (removed === inserted || inserted.lineCount === 0) return undefined;
  if (removed.lineCount === 0) return first;
  const [before, after] = [new PieceTable(removed), new PieceTable(inserted)];
  for (let line = 1; line <= inserted.lineCount; line++) {
    if (line > removed.lineCount || before.line(line) !== after.line(line)) return first + line - 1;
  }
  return undefined;
}

/** The line in which the step was begun, if any change holds it or lies next to it; else where the step shows first. */
function landingLine(changes: readonly Change[], begunIn: number): number | undefined {
  let top: number | undefined;
  for (const change of changes) {
    const { first, inserted } = change;
    if (begunIn >= first - 1 && begunIn <= first + inserted.lineCount) return begunIn;
    if (top === undefined || first < top) top = firstNewLine(change) ?? top;
  }
  return top ?? changes.at(-1)?.first;
}

/** The range starts no later than the old last line. */
function touchedLines(changes: readonly Change[], oldLineCount: number): LineRange {
  let [first, last] = [oldLineCount, 0];
  for (const change of changes) {
    const follow = (line: number): number =>
      line >= change.first + change.removed.lineCount ? line + addedLines(change) : line;
    first = Math.min(follow(first), change.first);
    last = Math.max(follow(last), change.first + Math.max(0, change.inserted.lineCount - 1));
  }
  return { first, last };
}

/** The cursor goes back to its old column too when it lands in its old line, or just below that as after `o`. */
function land(window: Window, line: number, old: Position): void {
  if (line === old.line || line === old.line + 1) window.cursor = old;
  else moveToLine(window, line);
  clampCursor(window);
}

/** Of the marks, a step brings back the lettered ones and the selection. */
function restoreMarks(buffer: TextBuffer, marks: UndoMemo['marks']): void {
  for (const [name, position] of marks) {
    if (isLocalMarkName(name) || name === '<' || name === '>') buffer.marks.set(name, position);
  }
}

function play(buffer: TextBuffer, changes: readonly Change[], endsEmpty: boolean, tally: Tally): void {
  for (const change of changes) {
    const { removed, inserted, moves } = change;
    const untouched = moves?.untouched ?? 0;
    tally.inserted += inserted.lineCount - untouched;
    tally.removed += removed.lineCount - untouched;
    if (removed.lineCount + inserted.lineCount === 0) continue;
    replayChange(buffer, change, endsEmpty);
    buffer.editor.poll();
  }
}

/** Plays the changes of a step, and swaps the rest of the buffer's state with the step's memo. */
function cross(window: Window, changes: readonly Change[], memo: UndoMemo, tally: Tally): void {
  const { buffer } = window;
  const { cursor, marks, modified, isEmpty } = memo;
  Object.assign(memo, { marks: new Map(buffer.marks), modified: buffer.options.modified, isEmpty: buffer.isEmpty });
  const { first, last } = touchedLines(changes, buffer.lineCount);
  pushJump(window);
  play(buffer, changes, isEmpty, tally);
  buffer.isEmpty = isEmpty;
  buffer.options.modified = modified;
  restoreMarks(buffer, marks);

  const lineStart = (line: number): Position => ({ line: clamp(line, 1, buffer.lineCount), col: 0 });
  buffer.marks.set('[', lineStart(first)).set(']', lineStart(last));
  land(window, clamp(landingLine(changes, cursor.line) ?? cursor.line, 1, buffer.lineCount), cursor);
}

/** Makes `target` the current step of the window's buffer, by the shortest way through the tree. */
export function travelTo(window: Window, target: UndoMove): Tally {
  const { buffer, editor } = window;
  const { undo: tree } = buffer;
  const { undo, redo } = tree.pathTo(target);
  const steps = editor.state.get(UndoSteps);
  const tally = { inserted: 0, removed: 0 };
  checkEditable(buffer);
  steps.isTravelling = true;
  try {
    for (const step of [...undo, ...redo]) {
      const { parent, memo } = step;
      if (!parent || !memo) continue;
      const isUndo = step === tree.current;
      const changes = step.changes.list();
      parent.next = step;
      tree.current = isUndo ? parent : step;
      cross(window, isUndo ? changes.reverse().map(invert) : changes, memo, tally);
    }
  } finally {
    steps.isTravelling = false;
  }
  return tally;
}
