// What diff mode makes of each line: its colours, the filler above it, and whether it is folded.
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { splitChars } from '../../base/utf8.ts';
import type { DiffBlock } from './block-list.ts';
import { type Viewpoint, viewpointOf } from './blocks.ts';
import { sizeOf } from './hunks.ts';
import { type Settings, settingsOf } from './settings.ts';

export const rowsOf = (block: DiffBlock): number => Math.max(...block.map(sizeOf));

const shownViewpoint = (window: Window): Viewpoint | undefined =>
  window.options.diff ? viewpointOf(window) : undefined;

export function diffFillerAbove(window: Window, line: number): number {
  const view = shownViewpoint(window);
  const block = view?.blocks.near(view.side, line, line);
  if (!view || block?.[view.side].end !== line || !settingsOf(window.editor).has('filler')) return 0;
  return rowsOf(block) - sizeOf(block[view.side]);
}

/** Whether a line is far enough from every change to lie in a fold. */
export function isFoldable(window: Window, line: number): boolean {
  const view = shownViewpoint(window);
  if (!view || view.buffers.length < 2) return false;
  const { context } = settingsOf(window.editor);
  return !view.blocks.near(view.side, line - context + 1, line + context);
}

/** 'added' has no partner in any other buffer. Of a changed line, the bytes from `start` up to `end` differ. */
type LineChange = 'added' | { readonly start: number; readonly end: number };

/** A part of a line that is compared as one, by its `key`. */
interface Token {
  readonly key: Bytes;
  readonly start: number;
  readonly end: number;
}

/** Each char is a token. With "iwhite" a run of blanks is one, and with "iwhiteall" it is none. */
function tokensOf(text: Bytes, settings: Settings): Token[] {
  const [dropsBlanks, ignoresCase] = [settings.has('iwhiteall'), settings.has('icase')];
  const parts = dropsBlanks || settings.has('iwhite') ? text.split(/([ \t]+)/) : [text];
  const tokens: Token[] = [];
  let end = 0;
  for (const [index, part] of parts.entries()) {
    const isRun = index % 2 === 1;
    for (const piece of isRun ? [part] : splitChars(part)) {
      const key = isRun ? ' ' : ignoresCase ? foldCase(piece) : piece;
      end += piece.length;
      if (!isRun || !dropsBlanks) tokens.push({ key, start: end - piece.length, end });
    }
  }
  return tokens;
}

/** What is left of `text` without the tokens at its start and at its end that it shares with `other`. */
function differingPart(text: Bytes, other: Bytes, settings: Settings): { start: number; end: number } {
  const [own, theirs] = [tokensOf(text, settings), tokensOf(other, settings)];
  const most = Math.min(own.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < most && own[head].key === theirs[head].key) head++;
  while (head + tail < most && own.at(-1 - tail)?.key === theirs.at(-1 - tail)?.key) tail++;
  if (head === own.length && head === theirs.length) return { start: Infinity, end: 0 };
  // Blanks next to the shared end count with it, unless `other` has nothing left to set against them.
  const end =
    head + tail === theirs.length ? (own[own.length - tail]?.start ?? text.length) : own[own.length - 1 - tail]?.end;
  return { start: own[head]?.start ?? text.length, end: end ?? 0 };
}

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
  const block = view?.blocks.near(view.side, line + 1, line);
  if (!view || !block) return undefined;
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
