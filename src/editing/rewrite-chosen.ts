// Changing many scattered lines in one pass over the text.
import type { TextBuffer } from '../editor/buffer.ts';
import { applyEdit } from '../editor/edit.ts';
import { chunkFrom } from '../pattern/scan.ts';
import { lineEndAt, type Subject } from '../pattern/subject.ts';
import type { Bytes } from '../base/bytes.ts';
import type { LineMap } from '../text/change.ts';
import { type Lines, PassageBuilder } from '../text/lines.ts';
import { Piece } from '../text/piece.ts';
import { countBelow } from '../base/sorted.ts';
import { Splicer } from '../text/splicer.ts';

interface Rewriting {
  /** In rising order, and at least one. */
  readonly lines: readonly number[];
  /** How many lines each becomes. */
  readonly linesEach: number;
  /** Their text, each with its line break. Without this, the chosen lines are deleted. */
  readonly rewrite?: (text: Bytes) => Bytes;
  /** Where the marks of a deleted line go, by its index in `lines`. */
  readonly movedTo?: (index: number) => number;
}

function rewritten(chunk: Subject, { lines, linesEach, rewrite }: Rewriting, splicer: Splicer): Piece {
  const { text, firstLine, lineCount } = chunk;
  const [from, to] = [countBelow(lines, firstLine), countBelow(lines, firstLine + lineCount)];
  let copied = 0;
  splicer.start(text);
  for (let index = from, line = firstLine, at = 0; index < to; index++, line++) {
    for (; line < lines[index]; line++) at = lineEndAt(text, at) + 1;
    const end = lineEndAt(text, at);
    splicer.keep(copied, at);
    if (rewrite) splicer.add(rewrite(text.slice(at, end)));
    copied = at = end + 1;
  }
  if (copied <= text.length) {
    splicer.keep(copied, text.length);
    splicer.add('\n');
  }
  return Piece.of(splicer.finish().slice(0, -1), lineCount + (to - from) * (linesEach - 1));
}

function lineMapOf({ lines, linesEach, movedTo }: Rewriting): LineMap | undefined {
  if (linesEach === 1) return undefined;
  return (line) => {
    const before = countBelow(lines, line);
    return linesEach === 0 && lines[before] === line ? movedTo?.(before) : line + before * (linesEach - 1);
  };
}

/** The new text for the lines from the first chosen one to the last. CTRL-C can stop this, but not the change itself. */
export function rewrittenText(buffer: TextBuffer, rewriting: Rewriting): Lines {
  const { lines } = rewriting;
  const builder = new PassageBuilder();
  const splicer = new Splicer();
  for (let line = lines[0], last = lines[lines.length - 1]; line <= last;) {
    buffer.editor.poll();
    const chunk = chunkFrom(buffer.text, line, last - line + 1);
    const piece = rewritten(chunk, rewriting, splicer);
    if (piece.lineCount > 0) builder.addPiece(piece);
    line += chunk.lineCount;
  }
  return builder.finish();
}

export function rewriteChosen(buffer: TextBuffer, rewriting: Rewriting, text = rewrittenText(buffer, rewriting)): void {
  const { lines } = rewriting;
  applyEdit(buffer, lines[0], lines[lines.length - 1] - lines[0] + 1, text, undefined, lineMapOf(rewriting));
}
