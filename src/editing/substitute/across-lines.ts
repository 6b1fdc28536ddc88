// `:substitute` over many lines as one change, for a pattern that can match a line break.
import type { TextBuffer } from '../../editor/buffer.ts';
import { applyEdit } from '../../editor/edit.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { canBeEmpty } from '../../pattern/analysis.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { chunkFrom } from '../../pattern/scan.ts';
import { lineEndAt, type Subject } from '../../pattern/subject.ts';
import { type Node, someNode } from '../../pattern/tree.ts';
import { type Bytes, MAX_STRING_BYTES } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { type Lines, PassageBuilder } from '../../text/lines.ts';
import { countBreaks } from '../../text/piece.ts';
import type { Position } from '../../text/position.ts';
import { countBelow } from '../../base/sorted.ts';
import type { Substitution } from './job.ts';

const needsTextBefore = (node: Node): boolean =>
  node.kind === 'matchStart' || (node.kind === 'anchor' && node.anchor !== 'lineEnd');

/** After a join Vim searches on in the changed line. Says whether searching on in the old text gives the same. */
export const ignoresJoins = ({ tree: { root } }: Pattern): boolean =>
  !canBeEmpty(root) && !someNode(root, needsTextBefore);

/** For a job that `mayLag` and whose pattern `ignoresJoins`. */
export function substituteAcrossLines(window: Window, job: Substitution, first: number): void {
  const { buffer, editor } = window;
  const rewrite = new Rewrite(buffer);
  for (let from = { line: first, col: 0 }; from.line <= job.last;) {
    editor.poll();
    from = replaceInChunk(job, chunkFrom(buffer.text, from.line, job.last - from.line + 1), from.col, rewrite);
  }
  if (job.count === 0) return;
  const passage = rewrite.finish();
  const count = rewrite.last - rewrite.first + 1;
  pushJump(window);
  window.cursor = { line: rewrite.first, col: 0 };
  applyEdit(buffer, rewrite.first, count, passage, undefined, (line) => rewrite.newNumberOf(line));
  window.cursor = { line: rewrite.first + passage.lineCount - 1, col: 0 };
  job.hasMatched = true;
  job.firstChanged = rewrite.first;
  job.last += passage.lineCount - count;
}

/** Gives the place at which the search goes on. */
function replaceInChunk(job: Substitution, chunk: Subject, col: number, rewrite: Rewrite): Position {
  const { text } = chunk;
  for (let from = col, match; from <= text.length && (match = job.pattern.find(chunk, from));) {
    const start = chunk.positionOf(match.start);
    const end = chunk.positionOf(match.end);
    job.count++;
    if (start.line > rewrite.last) job.lineCount++;
    rewrite.replace(start, end, job.replacer.expand(match.groups));
    if (match.end > text.length) return end;
    from = job.all || end.line > start.line ? match.end : lineEndAt(text, match.end) + 1;
  }
  return { line: chunk.firstLine + chunk.lineCount, col: 0 };
}

/** The new text for the lines from `first` to `last`, made from replacements that come in the order of the text. */
class Rewrite {
  first = 0;
  last = 0;
  private readonly builder = new PassageBuilder();
  /** The new text since the last line break that was kept. Line `last` follows it, from `col` on. */
  private head: Bytes = '';
  private col = 0;
  private breaksInHead = 0;
  /** For each replacement: the lines of its ends, and how many lines were added up to and with it. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly addedSoFar: number[] = [];

  constructor(private readonly buffer: TextBuffer) {}

  replace(start: Position, end: Position, replacement: Bytes): void {
    const { buffer } = this;
    if (start.line > this.last) this.moveTo(start.line);
    this.head += buffer.line(start.line).slice(this.col, start.col) + replacement;
    if (this.head.length > MAX_STRING_BYTES) fail('E1240: Resulting text too long');
    // The line break after the last line stays, even when it was matched.
    this.last = Math.min(end.line, buffer.lineCount);
    this.col = end.line > this.last ? Infinity : end.col;
    const breaks = countBreaks(replacement);
    this.breaksInHead += breaks;
    this.starts.push(start.line);
    this.ends.push(this.last);
    this.addedSoFar.push((this.addedSoFar.at(-1) ?? 0) + breaks - (this.last - start.line));
    buffer.editor.checkInterrupt();
  }

  finish(): Lines {
    this.endLine();
    return this.builder.finish();
  }

  /** Undefined for a line that was joined to the one above. */
  newNumberOf(line: number): number | undefined {
    const above = countBelow(this.starts, line) - 1;
    if (above < 0) return line;
    return line > this.ends[above] ? line + this.addedSoFar[above] : undefined;
  }

  private moveTo(line: number): void {
    if (this.first === 0) this.first = line;
    else {
      this.endLine();
      if (line > this.last + 1) this.builder.addPassage(this.buffer.text.passage(this.last + 1, line - 1));
    }
    this.head = '';
    this.col = this.breaksInHead = 0;
  }

  private endLine(): void {
    this.builder.addLines(this.head + this.buffer.line(this.last).slice(this.col), this.breaksInHead + 1);
  }
}
