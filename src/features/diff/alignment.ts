// Which line of one window lies beside which of another.
import { foldStart } from '../../editor/closed-folds.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { clamp } from '../../text/position.ts';
import { TabDiff, viewpointOf } from './blocks.ts';
import { sizeOf, type HunkSpan } from './hunks.ts';
import { diffFillerAbove, rowsOf } from './looks.ts';

/** The block at or below a line of `leader`, as both windows have it. Below the last block, their ends stand in. */
function spansAt(
  leader: Window,
  follower: Window,
  line: number,
): { own: HunkSpan; other: HunkSpan; rows: number } | undefined {
  const view = viewpointOf(leader);
  const otherSide = view?.buffers.indexOf(follower.buffer) ?? -1;
  if (!view || otherSide < 0) return undefined;
  const ends = view.buffers.map(({ lineCount }) => ({ start: lineCount + 1, end: lineCount + 1 }));
  const block = view.blocks.near(view.side, line) ?? ends;
  return { own: block[view.side], other: block[otherSide], rows: rowsOf(block) };
}

export function alignDiffTop(leader: Window, follower: Window): void {
  const { topLine, topFill } = leader;
  const spans = spansAt(leader, follower, topLine);
  if (!spans) return;
  const { own, other, rows } = spans;
  const row = topLine < own.end ? topLine - own.start : rows - topFill;
  const line = other.start + Math.min(row, sizeOf(other));
  follower.topLine = foldStart(follower, clamp(line, 1, follower.buffer.lineCount));
  follower.topFill =
    row < sizeOf(other)
      ? 0
      : Math.min(rows - row, diffFillerAbove(follower, follower.topLine), Math.max(0, follower.height - 1));
}

class ShownBlocks {
  updates: number | undefined = undefined;
}

/** When the differences have changed, each window shows all the filler above its top line. Says whether they have. */
export function showNewFiller(tab: TabPage): boolean {
  const diff = tab.state.peek(TabDiff);
  const updates = diff?.blocks && diff.updates;
  const shown = tab.state.get(ShownBlocks);
  if (updates === shown.updates) return false;
  shown.updates = updates;
  for (const window of tab.windows) {
    window.topFill = Math.min(diffFillerAbove(window, window.topLine), Math.max(0, window.height - 1));
  }
  const leader = tab.windows.find((window) => window.options.diff && window.topFill === 0);
  for (const window of tab.windows)
    if (leader && window.topFill > 0 && window.options.scrollbind) alignDiffTop(leader, window);
  return true;
}

export function matchingLine(leader: Window, follower: Window, line = leader.cursor.line): number {
  const spans = spansAt(leader, follower, line);
  if (!spans) return line;
  const { own, other } = spans;
  const present = follower.cursor.line;
  // Below filler, the other cursor may stay anywhere in the lines that the filler stands for.
  if (line === own.start && sizeOf(own) === 0 && present >= other.start && present < other.end) return present;
  return Math.min(
    line === own.end ? other.end : other.start + Math.min(line - own.start, sizeOf(other)),
    follower.buffer.lineCount,
  );
}
