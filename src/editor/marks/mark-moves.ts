// How marks, jumps and the change list follow the text.
import type { Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { Changes, Jumps, noteChange } from './jumps.ts';
import { GlobalMarks } from './marks.ts';
import { type AnchorRule, LIKE_A_MARK, Mover } from '../../text/anchors.ts';
import { firstColumn } from '../../text/change.ts';

/** Gives the new place of a position, the same object when it stays, or undefined when its line is gone. */
type Move = (position: Position) => Position | undefined;

/** These are lost with their line. Any other entry of `buffer.marks` goes to where the line was. */
const isLostWithLine = (name: string): boolean => name.length === 1 && name !== '<' && name !== '>';

/** Spreading is slow, and few positions hold more than a line and a column. */
const inLine = (position: Position, line: number): Position =>
  position.offset || 'shape' in position ? { ...position, line } : { line, col: position.col };

function moveJumps(jumps: Jumps, buffer: TextBuffer, keep: (position: Position) => Position): void {
  for (const place of jumps.entries) if (place.buffer === buffer) place.position = keep(place.position);
}

/** Moves every mark of a buffer but `[` and `]`; `fallbackLine` takes those that outlive their line. */
export function moveMarks(buffer: TextBuffer, move: Move, fallbackLine = 1): void {
  const { editor, marks } = buffer;
  if (editor.buffer === buffer) {
    const jumps = editor.window.state.get(Jumps);
    jumps.context &&= move(jumps.context);
    jumps.previousContext &&= move(jumps.previousContext);
  }
  if (editor.modifiers.lockmarks) return;
  const keep = (position: Position): Position => move(position) ?? inLine(position, fallbackLine);
  marks.forEach((position, name) => {
    if (name === '[' || name === ']') return;
    const moved = isLostWithLine(name) ? move(position) : keep(position);
    if (!moved) marks.delete(name);
    else if (moved !== position) marks.set(name, moved);
  });
  for (const place of editor.state.get(GlobalMarks).places.values()) {
    if (place.buffer === buffer) place.position = keep(place.position);
  }
  const { entries } = buffer.state.get(Changes);
  for (let i = 0; i < entries.length; i++) entries[i] = keep(entries[i]);
  for (const tab of editor.tabs) for (const window of tab.windows) moveJumps(window.state.get(Jumps), buffer, keep);
}

/** The marks at or after `from` in its line move by some lines and columns, as when the line is split. */
export function shiftMarksInLine(buffer: TextBuffer, from: Position, lines: number, columns: number): void {
  moveMarks(buffer, (mark) =>
    mark.line === from.line && mark.col >= from.col
      ? { ...mark, line: mark.line + lines, col: Math.max(0, mark.col + columns) }
      : mark,
  );
}

const LOST_WITH_LINE: AnchorRule = { follows: 'splits', onDelete: 'drop' };

function followMove(buffer: TextBuffer, mover: Mover): void {
  const { editor, marks } = buffer;
  if (editor.buffer === buffer) {
    const jumps = editor.window.state.get(Jumps);
    jumps.context &&= mover.position(jumps.context, LOST_WITH_LINE);
    jumps.previousContext &&= mover.position(jumps.previousContext, LOST_WITH_LINE);
  }
  if (editor.modifiers.lockmarks) return;
  marks.forEach((position, name) => {
    if (name === '[' || name === ']') return;
    const moved = mover.position(position, isLostWithLine(name) ? LOST_WITH_LINE : LIKE_A_MARK);
    if (!moved) marks.delete(name);
    else if (moved !== position) marks.set(name, moved);
  });
  for (const place of editor.state.get(GlobalMarks).places.values()) {
    if (place.buffer === buffer) place.position = mover.keep(place.position);
  }
  const { entries } = buffer.state.get(Changes);
  for (let i = 0; i < entries.length; i++) entries[i] = mover.keep(entries[i]);
  for (const tab of editor.tabs) {
    for (const window of tab.windows) {
      for (const place of window.state.get(Jumps).entries)
        if (place.buffer === buffer) place.position = mover.keep(place.position);
    }
  }
}

export function makeMarksFollowChanges(editor: Editor): void {
  editor.onMove.listen(followMove);
  editor.onChange.listen((buffer, change) => noteChange(buffer, { line: change.first, col: firstColumn(change) }));
}
