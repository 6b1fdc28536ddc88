// The line that formatting is working on. It takes in lines on its right and gives off full ones on its left, but only in
// memory: the buffer gets the net result, as one run of edits to the gaps between words.
import { type Bytes, skipBlanks, skipNonBlanks, trimEnd } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { transact } from '../editor/transaction.ts';
import type { Window } from '../editor/window.ts';
import { type Anchor, LIKE_A_MARK } from '../text/anchors.ts';
import type { ByteColumn, Line, Position } from '../text/position.ts';
import { spacesBetween } from './join.ts';
import { correctLine, planLine } from './open-line.ts';
import { hangText, type LineCut, Wrapper, type Wrapping } from './wrap.ts';

/** Enough text after a break to be sure of it. */
const SPARE_BYTES = 32;
const LONGEST_PART = 2048;
const MOST_WAITING = 1000;

/** Where a line of the buffer was joined on. `at` counts in all the text that was taken in. */
interface Seam {
  readonly at: number;
  readonly spaces: Bytes;
  /** What was dropped from that line ends here. */
  readonly textStart: ByteColumn;
  /** Marks in that go to the text, as from a comment leader; from an indent they go before the spaces. */
  readonly marksGoOn: boolean;
}

type GapEdit = readonly [line: Line, col: ByteColumn, endLine: Line, endCol: ByteColumn, text: Bytes];

export class Filler {
  /** The last line of the buffer that was taken in, and the number that it will have. */
  lastLine: Line = 0;
  newLine: Line = 0;
  /** The line reads `prefix`, its indent and comment leader, and then `words`. */
  private prefix: Bytes = '';
  private words: Bytes = '';
  /** Where `words` starts: in the text that was taken in, and in the buffer. */
  private offset = 0;
  private line: Line = 0;
  private col: ByteColumn = 0;
  private seams: Seam[] = [];
  private edits: GapEdit[] = [];
  private lastChange: Position | undefined = undefined;
  private cursor: Anchor;
  private readonly buffer: TextBuffer;

  constructor(private readonly window: Window) {
    this.buffer = window.buffer;
    this.cursor = this.buffer.anchors.add(window.cursor, LIKE_A_MARK);
  }

  get text(): Bytes {
    return this.prefix + this.words;
  }

  /** Leaves the line as it is, and starts anew with the one that has the number `line` in the buffer. */
  begin(line: Line): void {
    while (this.seams.length > 0) this.passSeam();
    const text = this.buffer.line(line);
    this.newLine += line - this.lastLine;
    this.line = this.lastLine = line;
    this.offset = this.col = skipBlanks(text);
    this.prefix = text.slice(0, this.col);
    this.words = text.slice(this.col);
  }

  /** Takes in the next line from `textStart` on. */
  join(textStart: ByteColumn, hadLeader: boolean): void {
    const next = this.buffer.line(this.lastLine + 1).slice(textStart);
    const spaces = ' '.repeat(spacesBetween(this.buffer, this.words, next));
    this.takeIn(next, textStart, spaces, hadLeader);
    this.lastChange = { line: this.newLine + 1, col: 0 };
  }

  /** Gives off lines until the rest fits. */
  wrap(wrapping: Wrapping): void {
    const { buffer } = this;
    const wrapper = new Wrapper(this.window, wrapping);
    let parts = this.words.length > LONGEST_PART ? this.divide() : 0;
    // Only the start of a long line is looked at, and more of it when that holds no break.
    for (let reach = 4 * wrapping.width + SPARE_BYTES; ; buffer.editor.checkInterrupt()) {
      for (; parts > 0 && this.words.length <= reach; parts--)
        this.takeIn(buffer.line(this.lastLine + 1), 0, '', false);
      const words = parts > 0 ? this.words : trimEnd(this.words);
      const seen = this.prefix + words.slice(0, reach);
      const cut = wrapper.cut(seen, 0, buffer.options.cindent ? this.text : seen);
      if (cut && (reach >= words.length || cut.resume + SPARE_BYTES < seen.length)) this.split(seen, cut, wrapper);
      else if (reach < words.length) reach *= 2;
      else break;
    }
    if (this.edits.length > MOST_WAITING) this.flush();
  }

  /** Runs `work`, which may change the prefix in the buffer, with the cursor after that. */
  changePrefix(work: () => void): void {
    const { window, buffer } = this;
    this.flush();
    const { line } = this;
    const oldIndent = skipBlanks(this.prefix);
    window.cursor = { line, col: this.col };
    work();
    this.col = buffer.line(line).length - this.words.length;
    this.prefix = buffer.line(line).slice(0, this.col);
    // Unlike a mark, the kept cursor follows the indent.
    const [kept, indent] = [this.cursor.position, skipBlanks(this.prefix)];
    if (kept?.line !== line) return;
    const col = kept.col < oldIndent ? Math.min(kept.col, indent) : kept.col + indent - oldIndent;
    this.cursor.release();
    this.cursor = buffer.anchors.add({ line, col }, LIKE_A_MARK);
  }

  /** Makes the buffer hold what was done so far. */
  flush(): void {
    while (this.seams.length > 0) this.passSeam();
    const { buffer, edits, lastChange } = this;
    this.edits = [];
    this.lastChange = undefined;
    if (edits.length > 0) transact(buffer, (edit) => edits.forEach((gap) => edit.replaceAt(...gap)), 'splits');
    if (lastChange) noteChange(buffer, lastChange);
    this.line = this.lastLine = this.newLine;
    this.col = this.prefix.length;
    this.offset = this.col;
  }

  /** The place of the text on which the cursor was at the start. */
  get keptCursor(): Position | undefined {
    return this.cursor.position;
  }

  release(): void {
    this.cursor.release();
  }

  private takeIn(words: Bytes, textStart: ByteColumn, spaces: Bytes, hadLeader: boolean): void {
    this.seams.push({ at: this.offset + this.words.length, spaces, textStart, marksGoOn: hadLeader || spaces === '' });
    this.words += spaces + words;
    this.lastLine++;
  }

  /** Puts the rest of a long line into lines of their own, so that no flush copies all of it. Gives how many. */
  private divide(): number {
    this.flush();
    const { words, line, col } = this;
    const starts: number[] = [];
    const nextStart = (from: number): number => skipBlanks(words, skipNonBlanks(words, from + LONGEST_PART));
    for (let at = nextStart(0); at < words.length; at = nextStart(at)) starts.push(at);
    this.edits = starts.map((at) => [line, col + at, line, col + at, '\n']);
    this.words = words.slice(0, starts.at(0));
    this.flush();
    return starts.length;
  }

  /** The column of the buffer's line `this.line` that holds the text at an offset. */
  private colAt(offset: number): ByteColumn {
    return this.col + offset - this.offset;
  }

  /** Makes the edits for the first seam. */
  private passSeam(spaces = this.seams[0].spaces, from = this.colAt(this.seams[0].at)): void {
    const { line, edits } = this;
    const seam = this.seams[0];
    this.seams.shift();
    const end = this.colAt(seam.at);
    if (!seam.marksGoOn || spaces.includes('\n')) edits.push([line, from, line + 1, seam.textStart, spaces]);
    else edits.push([line, from, line, end, spaces], [line, end, line + 1, seam.textStart, '']);
    this.line++;
    this.col = seam.textStart - (seam.at + seam.spaces.length - this.offset);
  }

  /** Puts `gap` in the place of the text between two offsets, and drops the words before it. */
  private replaceGap(from: number, to: number, gap: Bytes): void {
    while (this.seams.length > 0 && this.seams[0].at < from) this.passSeam();
    const seam = this.seams.at(0);
    const isAtSeam = seam !== undefined && seam.at <= to;
    if (isAtSeam) this.passSeam(seam.marksGoOn ? gap : '', this.colAt(from));
    if (!(isAtSeam && seam.marksGoOn))
      this.edits.push([this.line, this.colAt(isAtSeam ? to : from), this.line, this.colAt(to), gap]);
    this.words = this.words.slice(to - this.offset);
    this.col = this.colAt(to);
    this.offset = to;
  }

  private split(seen: Bytes, cut: LineCut, wrapper: Wrapper): void {
    const { window, buffer } = this;
    const before = seen.slice(0, cut.end);
    // These look at the lines above.
    if (buffer.options.smartindent || before.includes('*/')) this.flush();
    const start = planLine(window, { line: this.newLine, before, after: seen.slice(cut.resume) }, cut.opening);
    const lineStart = this.offset - this.prefix.length;
    this.prefix = start.indent + (start.leader ?? '');
    this.replaceGap(lineStart + cut.end, lineStart + cut.resume, `\n${this.prefix}`);
    const line = this.newLine++;
    this.lastChange = cut.end < cut.resume ? { line, col: cut.end } : { line: line + 1, col: this.prefix.length };
    const indent = wrapper.hangingAfter(cut, start, before);
    if (start.correct) this.changePrefix(() => correctLine(window, start));
    if (indent !== undefined) this.changePrefix(() => hangText(window, indent, cut));
  }
}
