// How a block of screen columns falls on the bytes of each line.
import { charAtColumn } from '../layout/columns.ts';
import { applyEdit } from '../editor/edit.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import { PassageBuilder } from '../text/lines.ts';
import { clusterLength } from '../base/utf8.ts';
import type { BlockColumns } from './region.ts';
import { saveLines } from './undo-extent.ts';

/** A line's share of a block. A tab or a wide char may lie across either edge. */
interface Slice {
  readonly text: Bytes;
  /** The bytes of the chars that touch the block. */
  readonly from: number;
  readonly to: number;
  /** The cells of the first of them that stick out to the left, and of the last to the right. */
  readonly before: number;
  readonly after: number;
  /** The screen column at which they end; in a short line, its width. */
  readonly endVcol: number;
}

export const spaces = (count: number): Bytes => (count > 0 ? ' '.repeat(count) : '');

/** The padding of 'linebreak' is not text, so a block is measured without it. */
export function withoutLineBreak<Result>({ options }: Window, work: () => Result): Result {
  if (!options.linebreak) return work();
  options.linebreak = false;
  try {
    return work();
  } finally {
    options.linebreak = true;
  }
}

export function blockSliceOf(window: Window, line: number, { left, right }: BlockColumns): Slice {
  const text = window.buffer.line(line);
  const [first, last] = withoutLineBreak(window, () => [left, right].map((vcol) => charAtColumn(window, line, vcol)));
  const before = first.col < text.length ? Math.max(0, left - first.start) : 0;
  const endVcol = last.col < text.length ? last.end + 1 : last.start;
  const to = last.col + clusterLength(text, last.col);
  return { text, from: first.col, to, before, after: Math.max(0, endVcol - right - 1), endVcol };
}

/** The bytes of the chars that lie wholly inside the block. */
export function innerBytes(window: Window, line: number, block: BlockColumns): { from: number; to: number } {
  const { text, from, to, before, after } = blockSliceOf(window, line, block);
  const start = before > 0 ? from + clusterLength(text, from) : from;
  const end = after > 0 ? withoutLineBreak(window, () => charAtColumn(window, line, block.right).col) : to;
  return { from: start, to: Math.max(start, end) };
}

/** A line cut at a screen column. A short line is padded, and a tab across the cut becomes spaces. */
interface Cut {
  readonly head: Bytes;
  readonly tail: Bytes;
  /** The spaces that went into the start of `tail`. */
  readonly tailSpaces: number;
  /** The line ends before the column. */
  readonly isShort: boolean;
}

export function cutAt(window: Window, line: number, vcol: number): Cut {
  const text = window.buffer.line(line);
  const { col, start, end } = withoutLineBreak(window, () => charAtColumn(window, line, vcol));
  const tailSpaces = start < vcol && text[col] === '\t' ? end + 1 - vcol : 0;
  return {
    head: text.slice(0, col) + spaces(vcol - start),
    tail: tailSpaces > 0 ? spaces(tailSpaces) + text.slice(col + 1) : text.slice(col),
    tailSpaces,
    isShort: col >= text.length && start < vcol,
  };
}

/** Gives each of some lines a new text, in one edit. Says whether any differs; if none does, there is no edit. */
export function rewriteLines(
  { buffer, editor }: Window,
  first: number,
  last: number,
  rewrite: (text: Bytes, line: number) => Bytes,
  isAlwaysChange = true,
): boolean {
  const builder = new PassageBuilder();
  let differs = isAlwaysChange;
  for (let line = first; line <= last; line++) {
    const text = buffer.line(line);
    const rewritten = rewrite(text, line);
    builder.addLine(rewritten);
    differs ||= rewritten !== text;
    editor.checkInterrupt();
  }
  if (differs) applyEdit(buffer, first, last - first + 1, builder.finish());
  else saveLines(buffer, first, last - first + 1);
  return differs;
}
