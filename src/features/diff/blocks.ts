// The buffers that a tab page compares, and the blocks of lines in which they differ.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { hunksByExpression } from './expression.ts';
import { findHunks, type Hunk, type HunkSpan } from './hunks.ts';
import { settingsOf } from './settings.ts';

/** One span for each buffer. */
export type DiffBlock = readonly HunkSpan[];

export const MAX_BUFFERS = 8;

/** Joins the hunks of each other buffer against the first where they overlap or touch. */
function mergeHunks(hunkLists: readonly (readonly Hunk[])[]): DiffBlock[] {
  const all = hunkLists.flatMap((hunks, side) => hunks.map(([old, fresh]) => ({ side, old, fresh })));
  all.sort((a, b) => a.old.start - b.old.start);
  const shifts = hunkLists.map(() => 0);
  const blocks: DiffBlock[] = [];
  for (let i = 0; i < all.length;) {
    const { start } = all[i].old;
    const starts = shifts.map((shift) => start + shift);
    let end = start;
    for (; i < all.length && all[i].old.start <= end; i++) {
      const { side, old, fresh } = all[i];
      end = Math.max(end, old.end);
      shifts[side] = fresh.end - old.end;
    }
    blocks.push([{ start, end }, ...starts.map((first, side) => ({ start: first, end: end + shifts[side] }))]);
  }
  return blocks;
}

export class TabDiff {
  buffers: readonly TextBuffer[] = [];
  private known: readonly DiffBlock[] = [];
  /** What they were worked out from. */
  private basis = { buffers: this.buffers, diffopt: '', diffexpr: '', state: -1 };

  constructor(private readonly tab: TabPage) {}

  /** They follow the text by themselves. 'diffexpr' may be slow, so it runs again only when lines come or go. */
  get blocks(): readonly DiffBlock[] {
    const { buffers, basis } = this;
    const { diffopt, diffexpr } = this.tab.editor.options;
    let state = 0;
    for (const { changedTick, lineCount } of buffers) state = diffexpr ? state * 31 + lineCount : state + changedTick;
    if (
      basis.state !== state ||
      basis.buffers !== buffers ||
      basis.diffopt !== diffopt ||
      basis.diffexpr !== diffexpr
    ) {
      this.basis = { buffers, diffopt, diffexpr, state };
      this.update();
    }
    return this.known;
  }

  /** Says whether there were any blocks. */
  invalidate(): boolean {
    this.basis.state = -1;
    return this.known.length > 0;
  }

  private update(): void {
    const { editor } = this.tab;
    const [first, ...others] = this.buffers.length > 1 ? this.buffers.map(({ text }) => text.lines()) : [];
    const compare = (lines: string[]): Hunk[] =>
      editor.options.diffexpr
        ? hunksByExpression(editor, first, lines)
        : findHunks(first, lines, settingsOf(editor), () => editor.checkInterrupt());
    this.known = [];
    editor.errors.attempt(() => (this.known = mergeHunks(others.map(compare))));
  }
}

/** The comparison as one window sees it. */
export interface Viewpoint {
  readonly buffers: readonly TextBuffer[];
  readonly blocks: readonly DiffBlock[];
  /** The index of the window's buffer. */
  readonly side: number;
}

export function viewpointOf({ tab, buffer }: Window): Viewpoint | undefined {
  const diff = tab?.state.peek(TabDiff);
  const side = diff?.buffers.indexOf(buffer) ?? -1;
  return diff && side >= 0 ? { buffers: diff.buffers, blocks: diff.blocks, side } : undefined;
}

/** The index of the first block that holds a line, ends just above it, or lies below it. */
export function blockIndexAt({ blocks, side }: Viewpoint, line: number): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (blocks[middle][side].end < line) low = middle + 1;
    else high = middle;
  }
  return low;
}
