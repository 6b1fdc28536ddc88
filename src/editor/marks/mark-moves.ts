// How marks, jumps and the change list follow the text.
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { Changes, Jumps, noteChange } from './jumps.ts';
import { GlobalMarks } from './marks.ts';
import { type AnchorRule, LIKE_A_MARK, Mover } from '../../text/anchors.ts';
import { firstColumn } from '../../text/change.ts';

/** These are lost with their line. Any other entry of `buffer.marks` goes to where the line was. */
const isLostWithLine = (name: string): boolean => name.length === 1 && name !== '<' && name !== '>';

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
