// The buffers that a tab page compares. After an edit, only the lines around it are compared again.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { skipBlanks } from '../../base/bytes.ts';
import type { Change } from '../../text/change.ts';
import type { PieceTable } from '../../text/piece-table.ts';
import { refold } from '../folds/index.ts';
import { type BlockEntry, BlockList, type DiffBlock } from './block-list.ts';
import { hunksByExpression } from './expression.ts';
import { findHunks, type Hunk, sizeOf } from './hunks.ts';
import { settingsOf } from './settings.ts';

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

/** The unedited lines on each side of an edit that are compared again with it. */
const MARGIN = 25;

/** A block that holds the edit is compared again as a whole, unless it has this many lines more than the edit. */
const LARGE_BLOCK = 1000;

/** How many lines at each end of a buffer no edit has touched. */
interface Untouched {
  readonly top: number;
  readonly bottom: number;
}

/** A cut through all the buffers: the line below it in each, and the block that lies below it or that it parts. */
interface Cut {
  readonly lines: readonly number[];
  readonly index: number;
}

/** The cut above a line of one buffer. Where that is in a block of up to `largest` lines, it moves to an `edge` of the block. */
function cutAt(list: BlockList, side: number, line: number, edge: 'start' | 'end', largest: number): Cut {
  const index = list.indexAt(side, line);
  const block = list.entry(index)?.spans ?? list.lineCounts.map((count) => ({ start: count + 1, end: count + 1 }));
  const depth = line - block[side].start;
  const isAtLimit = edge === 'start' ? line === 1 : line > list.lineCounts[side];
  if (depth < 0) return { index, lines: block.map(({ start }) => start + depth) };
  if (isAtLimit || block.every((span) => sizeOf(span) <= largest)) return { index, lines: edgesOf(block, edge) };
  return { index, lines: block.map(({ start, end }) => Math.min(start + depth, end)) };
}

const edgesOf = (block: DiffBlock, edge: 'start' | 'end'): number[] => block.map((span) => span[edge]);

const spanning = (from: readonly number[], to: readonly number[]): DiffBlock =>
  from.map((start, side) => ({ start, end: to[side] }));

/** Blocks that touch become one, and those without a line go. */
function tidied(entries: readonly BlockEntry[]): BlockEntry[] {
  const result: BlockEntry[] = [];
  for (const entry of entries.filter(({ spans }) => spans.some((span) => sizeOf(span) > 0))) {
    const last = result.at(-1);
    if (last?.spans[0].end !== entry.spans[0].start) result.push(entry);
    else {
      const spans = last.spans.map(({ start }, side) => ({ start, end: entry.spans[side].end }));
      result[result.length - 1] = { spans, isIgnored: last.isIgnored && entry.isIgnored };
    }
  }
  return result;
}

export class TabDiff {
  buffers: readonly TextBuffer[] = [];
  /** Counts the times that the blocks were worked out, in whole or in part. */
  updates = 0;
  private list = new BlockList([]);
  /** What they were worked out from; loading a file replaces a text without a change. */
  private basis: { buffers: readonly TextBuffer[]; texts: PieceTable[]; diffopt: string; diffexpr: string } | undefined;
  private readonly edited = new Map<number, Untouched>();

  constructor(private readonly tab: TabPage) {}

  /** They follow the text by themselves. It is another object after each comparison of the whole buffers. */
  get blocks(): BlockList {
    const { buffers, basis } = this;
    const { diffopt, diffexpr } = this.tab.editor.options;
    const holds = basis?.buffers === buffers && basis.diffopt === diffopt && basis.diffexpr === diffexpr;
    if (!holds || buffers.some(({ text }, side) => text !== basis.texts[side])) this.compareWhole();
    else if (this.edited.size > 0) this.compareEdited();
    return this.list;
  }

  /** Says whether there were any blocks. */
  invalidate(): boolean {
    this.basis = undefined;
    return this.list.length > 0;
  }

  /** 'diffexpr' may be slow and takes whole files, so it runs again only when lines come or go. */
  follow(buffer: TextBuffer, { first, inserted, removed }: Change): void {
    const side = this.buffers.indexOf(buffer);
    if (side < 0 || this.buffers.length < 2) return;
    const { top = Infinity, bottom = Infinity } = this.edited.get(side) ?? {};
    const below = buffer.lineCount + 1 - first - inserted.lineCount;
    if (!this.basis?.diffexpr)
      this.edited.set(side, { top: Math.min(top, first - 1), bottom: Math.min(bottom, below) });
    else if (inserted.lineCount !== removed.lineCount) this.invalidate();
  }

  private compareWhole(): void {
    const { buffers } = this;
    const { diffopt, diffexpr } = this.tab.editor.options;
    const lineCounts = buffers.map(({ lineCount }) => lineCount);
    const whole = lineCounts.map((count) => ({ start: 1, end: count + 1 }));
    this.basis = { buffers, texts: buffers.map(({ text }) => text), diffopt, diffexpr };
    const list = (this.list = new BlockList(lineCounts));
    this.settle(whole, (entries) => list.replace(0, 0, entries, lineCounts));
  }

  private compareEdited(): void {
    const { list } = this;
    const [top, bottom] = [this.cutAround('start'), this.cutAround('end')];
    const lineCounts = this.buffers.map(({ lineCount }) => lineCount);
    const grown = (line: number, side: number): number => line + lineCounts[side] - list.lineCounts[side];
    const region = spanning(top.lines, bottom.lines.map(grown));
    // What the cuts leave of the blocks that they part.
    const [head, tail] = [top, bottom].map(({ index, lines }) => {
      const entry = list.entry(index);
      return entry && entry.spans[0].start <= lines[0] ? [entry] : [];
    });
    const above = head.map((entry) => ({ ...entry, spans: spanning(edgesOf(entry.spans, 'start'), top.lines) }));
    const below = tail.map((entry) => ({
      ...entry,
      spans: spanning(edgesOf(region, 'end'), edgesOf(entry.spans, 'end').map(grown)),
    }));
    this.settle(region, (entries) => {
      list.replace(top.index, bottom.index + tail.length, tidied([...above, ...entries, ...below]), lineCounts);
      this.announce(region);
    });
  }

  /** After CTRL-C all of the region is one block, which is true, if of little use. */
  private settle(region: DiffBlock, store: (entries: BlockEntry[]) => void): void {
    let entries = this.buffers.length < 2 || this.basis?.diffexpr ? [] : [{ spans: region, isIgnored: false }];
    this.edited.clear();
    this.updates++;
    try {
      if (this.buffers.length > 1) this.tab.editor.errors.attempt(() => (entries = this.compare(region)));
    } finally {
      store(entries);
    }
  }

  /** The cut above or below all the edits, in the line numbers from before them. */
  private cutAround(edge: 'start' | 'end'): Cut {
    const { list, buffers } = this;
    const cuts = [...this.edited].map(([side, { top, bottom }]) => {
      const count = list.lineCounts[side];
      const line = edge === 'start' ? Math.max(1, top + 1 - MARGIN) : count + 1 - Math.max(0, bottom - MARGIN);
      return cutAt(list, side, line, edge, LARGE_BLOCK + Math.max(count, buffers[side].lineCount) - top - bottom);
    });
    const pick = edge === 'start' ? Math.min : Math.max;
    const lines = buffers.map((_, side) => pick(...cuts.map((cut) => cut.lines[side])));
    return { lines, index: pick(...cuts.map(({ index }) => index)) };
  }

  private announce(region: DiffBlock): void {
    const { context } = settingsOf(this.tab.editor);
    for (const window of this.tab.windows) {
      const span = window.options.foldmethod === 'diff' && region[this.buffers.indexOf(window.buffer)];
      if (span) refold(window, { first: span.start - context, last: span.end + context });
    }
  }

  private compare(region: DiffBlock): BlockEntry[] {
    const { editor } = this.tab;
    const { diffexpr } = editor.options;
    const settings = settingsOf(editor);
    const texts = region.map(({ start, end }, side) => this.buffers[side].text.lines(start, end - 1));
    const hunksOf = (lines: string[]): Hunk[] =>
      diffexpr
        ? hunksByExpression(editor, texts[0], lines)
        : findHunks(texts[0], lines, settings, () => editor.checkInterrupt());
    const isBlank = (block: DiffBlock): boolean =>
      block.every(({ start, end }, side) =>
        texts[side].slice(start - 1, end - 1).every((line) => skipBlanks(line) === line.length),
      );
    return mergeHunks(texts.slice(1).map(hunksOf)).map((block) => ({
      spans: block.map(({ start, end }, side) => ({
        start: start + region[side].start - 1,
        end: end + region[side].start - 1,
      })),
      isIgnored: !diffexpr && settings.has('iblank') && isBlank(block),
    }));
  }
}

/** The comparison as one window sees it. */
export interface Viewpoint {
  readonly buffers: readonly TextBuffer[];
  readonly blocks: BlockList;
  /** The index of the window's buffer. */
  readonly side: number;
}

export function viewpointOf({ tab, buffer }: Window): Viewpoint | undefined {
  const diff = tab?.state.peek(TabDiff);
  const side = diff?.buffers.indexOf(buffer) ?? -1;
  return diff && side >= 0 ? { buffers: diff.buffers, blocks: diff.blocks, side } : undefined;
}
