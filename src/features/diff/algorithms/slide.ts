// A run of changed lines among repeated ones could lie in several places; this picks the one that reads best.
import { type Bytes, skipBlanks } from '../../../base/bytes.ts';
import type { Side } from './sides.ts';

/** Changed lines from `start` up to `end`, with `rank` unchanged lines above them. */
class Run {
  start = 0;
  end = 0;
  rank = 0;

  constructor(private readonly side: Side) {}

  /** Goes to the next run; false after the last. */
  next(): boolean {
    const { changed } = this.side;
    for (this.start = this.end; this.start < changed.length && !changed[this.start]; this.rank++) this.start++;
    for (this.end = this.start; changed[this.end];) this.end++;
    return this.end > this.start;
  }

  /** A run that comes to touch another takes that in. */
  up(): boolean {
    const { ids, changed } = this.side;
    if (this.start === 0 || ids[this.start - 1] !== ids[this.end - 1]) return false;
    changed[--this.start] = 1;
    changed[--this.end] = 0;
    this.rank--;
    while (changed[this.start - 1]) this.start--;
    return true;
  }

  down(): boolean {
    const { ids, changed } = this.side;
    if (this.end === ids.length || ids[this.start] !== ids[this.end]) return false;
    changed[this.start++] = 0;
    changed[this.end++] = 1;
    this.rank++;
    while (changed[this.end]) this.end++;
    return true;
  }
}

/** Leaves the run at its lowest place, and gives the end that it has at its highest. */
function slideToBottom(run: Run): number {
  for (;;) {
    const size = run.end - run.start;
    while (run.up());
    const highest = run.end;
    while (run.down());
    if (run.end - run.start === size) return highest;
  }
}

const BLANK = -1;

function indentOf(text: Bytes): number {
  const lead = skipBlanks(text);
  if (lead === text.length) return BLANK;
  return Math.min(
    200,
    [...text.slice(0, lead)].reduce((width, char) => (char === '\t' ? (width | 7) + 1 : width + 1), 0),
  );
}

/** The blank lines from `from` on in one direction, and the indent of the line beyond them. */
function lookFrom(lines: readonly Bytes[], from: number, step: number): { blanks: number; indent: number } {
  for (let blanks = 0; blanks < 20; blanks++) {
    const text: Bytes | undefined = lines[from + blanks * step];
    if (text === undefined || indentOf(text) !== BLANK) return { blanks, indent: indentOf(text ?? '') };
  }
  return { blanks: 20, indent: 0 };
}

/** How bad it is for a change to start or end just above line `at`, with the weights that git uses. */
function judgeCut(lines: readonly Bytes[], at: number): { indent: number; penalty: number } {
  const [above, below] = [lookFrom(lines, at - 1, -1), lookFrom(lines, at + 1, 1)];
  const own = indentOf(lines[at] ?? '');
  const blanksBelow = own === BLANK ? below.blanks + 1 : 0;
  const hasBlanks = above.blanks + blanksBelow > 0;
  const indent = own === BLANK ? below.indent : own;
  let penalty = Number(at === 0) + (at >= lines.length ? 21 : 0) - 30 * above.blanks - 24 * blanksBelow;
  if (indent !== BLANK && above.indent !== BLANK && indent !== above.indent) {
    if (indent > above.indent) penalty += hasBlanks ? 10 : -4;
    else penalty += hasBlanks ? 17 : below.indent > indent ? 24 : 23;
  }
  return { indent, penalty };
}

function bestEndByIndent(lines: readonly Bytes[], { start, end }: Run, highest: number): number {
  let best = { end, indent: 0, penalty: Infinity };
  for (let at = Math.max(highest, start - 1, end - 100); at <= end; at++) {
    const [bottom, top] = [judgeCut(lines, at), judgeCut(lines, at - (end - start))];
    const score = { end: at, indent: bottom.indent + top.indent, penalty: bottom.penalty + top.penalty };
    if (60 * Math.sign(score.indent - best.indent) + score.penalty - best.penalty <= 0) best = score;
  }
  return best.end;
}

/** A run goes opposite a change in the other text if it can; otherwise by the indents of `lines`, or as low as it can. */
export function slideChanges(side: Side, other: Side, lines: readonly Bytes[] | undefined): void {
  const opposite = new Set<number>();
  for (const run = new Run(other); run.next();) opposite.add(run.rank);
  for (const run = new Run(side); run.next();) {
    const highest = slideToBottom(run);
    let end = run.end;
    while (end >= highest && !opposite.has(run.rank - (run.end - end))) end--;
    if (end < highest) end = lines ? bestEndByIndent(lines, run, highest) : run.end;
    while (run.end > end) run.up();
  }
}
