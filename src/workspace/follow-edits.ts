// Windows other than the current one keep showing the same text when lines come and go above it, and so
// do the places that windows will come back to.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import { Stays } from '../editor/workspace/saved-window-state.ts';
import { Workspace } from '../editor/workspace/state.ts';
import type { AnchorRule, Mover } from '../text/anchors.ts';
import type { Position } from '../text/position.ts';

const CURSOR: AnchorRule = { follows: 'splits', onDelete: 'drop' };
const LAST_CURSOR: AnchorRule = { follows: 'lines', onDelete: 'drop' };

export function followEdit(buffer: TextBuffer, mover: Mover): void {
  const { tabs, state, window: current } = buffer.editor;
  for (const tab of tabs) {
    for (const window of tab.windows) if (window !== current && window.buffer === buffer) follow(window, mover);
  }
  for (const stay of buffer.state.get(Stays).all) stay.cursor = moved(stay.cursor, mover, LAST_CURSOR);
  const { outsideWindows } = state.get(Workspace);
  if (outsideWindows.size === 0) return;
  for (const window of outsideWindows) if (window !== current && window.buffer === buffer) follow(window, mover);
}

const moved = (cursor: Position, mover: Mover, rule: AnchorRule): Position =>
  mover.position(cursor, rule) ?? { line: mover.line(cursor.line, 'above'), col: 0 };

function follow(window: Window, mover: Mover): void {
  window.cursor = moved(window.cursor, mover, CURSOR);
  const topLine = mover.line(window.topLine, 'above');
  if (topLine !== window.topLine) window.topFill = 0;
  window.topLine = topLine;
}
