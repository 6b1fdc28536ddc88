// Windows other than the current one keep showing the same text when lines come and go above it.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import { Workspace } from '../editor/workspace/state.ts';
import type { AnchorRule, Mover } from '../text/anchors.ts';

const CURSOR: AnchorRule = { follows: 'splits', onDelete: 'drop' };

export function followEdit(buffer: TextBuffer, mover: Mover): void {
  const { tabs, state, window: current } = buffer.editor;
  for (const tab of tabs) {
    for (const window of tab.windows) if (window !== current && window.buffer === buffer) follow(window, mover);
  }
  const { outsideWindows } = state.get(Workspace);
  if (outsideWindows.size === 0) return;
  for (const window of outsideWindows) if (window !== current && window.buffer === buffer) follow(window, mover);
}

function follow(window: Window, mover: Mover): void {
  window.cursor = mover.position(window.cursor, CURSOR) ?? { line: mover.line(window.cursor.line, 'above'), col: 0 };
  const topLine = mover.line(window.topLine, 'above');
  if (topLine !== window.topLine) window.topFill = 0;
  window.topLine = topLine;
}
