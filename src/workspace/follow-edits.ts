// Windows other than the current one keep showing the same text when lines come and go above it.
import { type Change, mapLine, movesLines } from '../text/change.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import { Workspace } from '../editor/workspace/state.ts';

export function followEdit(buffer: TextBuffer, change: Change): void {
  if (!movesLines(change)) return;
  const { tabs, state, window: current } = buffer.editor;
  for (const tab of tabs) {
    for (const window of tab.windows) if (window !== current && window.buffer === buffer) follow(window, change);
  }
  const { outsideWindows } = state.get(Workspace);
  if (outsideWindows.size === 0) return;
  for (const window of outsideWindows) if (window !== current && window.buffer === buffer) follow(window, change);
}

function follow(window: Window, change: Change): void {
  const lineBefore = Math.max(1, change.first - 1 + (change.lineMap ? 0 : change.inserted.lineCount));
  const line = mapLine(change, window.cursor.line);
  window.cursor = line === undefined ? { line: lineBefore, col: 0 } : { ...window.cursor, line };
  const topLine = mapLine(change, window.topLine) ?? lineBefore;
  if (topLine !== window.topLine) window.topFill = 0;
  window.topLine = topLine;
}
