// What diff mode makes of each line: its colours, the filler above it, and whether it is folded.
import type { Window } from '../../editor/window.ts';
import { type Bytes, isBlank, skipBlanks } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { charLength, charStart } from '../../base/utf8.ts';
import { type DiffBlock, blockIndexAt, type Viewpoint, viewpointOf } from './blocks.ts';
import { sizeOf } from './hunks.ts';
import { type Settings, settingsOf } from './settings.ts';

export const rowsOf = (block: DiffBlock): number => Math.max(...block.map(sizeOf));

const shownViewpoint = (window: Window): Viewpoint | undefined =>
  window.options.diff ? viewpointOf(window) : undefined;

export function diffFillerAbove(window: Window, line: number): number {
  const view = shownViewpoint(window);
  const block = view?.blocks[blockIndexAt(view, line)];
  if (!view || block?.[view.side].end !== line || !settingsOf(window.editor).has('filler')) return 0;
  return rowsOf(block) - sizeOf(block[view.side]);
}

/** Whether a line is far enough from every change to lie in a fold. */
export function isFoldable(window: Window, line: number): boolean {
  const view = shownViewpoint(window);
  if (!view || view.buffers.length < 2) return false;
  const { context } = settingsOf(window.editor);
  const block: DiffBlock | undefined = view.blocks[blockIndexAt(view, line - context + 1)];
  return !block || block[view.side].start - context > line;
}

/** 'added' has no partner in any other buffer. Of a changed line, the bytes from `start` up to `end` differ. */
type LineChange = 'added' | { readonly start: number; readonly end: number };

function skipsBlanks(settings: Settings, a: number, b: number): boolean { /* to write */ }

/** What is left of `text` without the start and the end that it shares with `other`. */
function differingPart(text: Bytes, other: Bytes, settings: Settings): { start: number; end: number } { /* to write */ }

/** Whether each buffer that has lines in the block has the same ones as this. */
function agrees({ buffers, side }: Viewpoint, block: DiffBlock, settings: Settings): boolean {
  const { simplifier } = settings;
  const own = block[side];
  const isSameIn = (other: number): boolean => {
    for (let i = 0; i < sizeOf(own); i++) {
      if (simplifier(buffers[other].line(block[other].start + i)) !== simplifier(buffers[side].line(own.start + i)))
        return false;
    }
    return true;
  };
  return block.every(
    (span, other) => other === side || sizeOf(span) === 0 || (sizeOf(span) === sizeOf(own) && isSameIn(other)),
  );
}

export function changeOf(window: Window, line: number): LineChange | undefined {
  const view = shownViewpoint(window);
  const block = view?.blocks[blockIndexAt(view, line + 1)];
  if (!view || !block || line < block[view.side].start) return undefined;
  const settings = settingsOf(window.editor);
  if (agrees(view, block, settings)) return block.some((span) => sizeOf(span) === 0) ? 'added' : undefined;
  const offset = line - block[view.side].start;
  const partners = block.flatMap((span, i) =>
    i !== view.side && offset < sizeOf(span) ? view.buffers[i].line(span.start + offset) : [],
  );
  const parts = partners.map((partner) => differingPart(window.buffer.line(line), partner, settings));
  if (parts.length === 0) return 'added';
  return { start: Math.min(...parts.map(({ start }) => start)), end: Math.max(...parts.map(({ end }) => end)) };
}
