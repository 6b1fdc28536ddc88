// Formatting paragraphs: joining their lines and wrapping them again.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToFirstNonBlank } from '../layout/cursor.ts';
import { replaceBytes, replaceLines } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { moveMarks, shiftMarksInLine } from '../editor/marks/mark-moves.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { numberOfOption } from '../editor/option-expression.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { lineCommentStart } from './c-syntax.ts';
import { hasFormatFlag, type Leader, leaderOf } from './comments.ts';
import { indentOf, setIndent, withIndent } from './indent.ts';
import { joinLines } from './join.ts';
import { startsParagraph } from './paragraphs.ts';
import { lineCountOf, type Region } from './region.ts';
import { computedIndent, indentsWhileTyping } from './reindent.ts';
import { reportAddedLines } from './report.ts';
import { MergedEdits } from './undo-merge.ts';
import { correctLine, planLine } from './open-line.ts';
import { CURSOR_MARK, followingIndent, type Hanging, hangText, type LineCut, listIndent, Wrapper, type Wrapping, wrapWidth } from './wrap.ts';

const WIDEST_DEFAULT = 79;
/** A paragraph is wrapped whenever its last line has grown to this many times the width, which shows in Vim's results. */
const MAX_LEFT_OVER = 3;
const LINES_PER_JOIN = 1000;
/** Enough text after a break to be sure of it. */
const SPARE_BYTES = 32;

const formatLeader = (buffer: TextBuffer, line: number): Leader | undefined =>
  hasFormatFlag(buffer, 'q') ? leaderOf(buffer, buffer.line(line)) : undefined;

/** False for a line that parts paragraphs: one without text, the end of a comment, or an nroff macro. */
function isProse(buffer: TextBuffer, line: number, leader = formatLeader(buffer, line)): boolean {
  const text = buffer.line(line);
  if (skipBlanks(text, leader?.length) === text.length || leader?.part.flags.includes('e')) return false;
  return !startsParagraph(buffer, line);
}

const withoutBlanks = (text: Bytes): Bytes => text.replace(/[ \t]+/g, '');

/** Whether the line `next` goes on with the comment that `text` is in, or both are in none. */
function shareLeader(text: Bytes, leader: Leader | undefined, next: Bytes, nextLeader: Leader | undefined): boolean {
  if (!leader) return !nextLeader;
  const kind = /[fes]/.exec(leader.part.flags)?.[0];
  if (kind === 'f') return !nextLeader;
  if (!nextLeader || kind === 'e') return false;
  if (kind === 's') return nextLeader.part.flags.includes('m');
  const [own, other] = [text.slice(0, leader.length), next.slice(0, nextLeader.length)];
  return own === other || withoutBlanks(own) === withoutBlanks(other);
}

/** Whether the line after `line`, which reads `text` so far, is part of a paragraph that started with `leader`. */
function continuesParagraph(buffer: TextBuffer, line: number, leader: Leader | undefined, text = buffer.line(line)): boolean {
  const nextLeader = formatLeader(buffer, line + 1);
  if (!isProse(buffer, line + 1, nextLeader)) return false;
  if (hasFormatFlag(buffer, 'n') && listIndent(buffer, line + 1, hasFormatFlag(buffer, 'q'))) return false;
  if (hasFormatFlag(buffer, 'w') && !isBlank(text.charCodeAt(text.length - 1))) return false;
  if (shareLeader(text, leader, buffer.line(line + 1), nextLeader)) return true;
  return nextLeader?.part.text === '//' && nextLeader.part.flags === '' && lineCommentStart(text) < text.length;
}

export function startsProse(buffer: TextBuffer, line: number): boolean {
  if (line <= 1 || !isProse(buffer, line) || !isProse(buffer, line - 1)) return true;
  return !continuesParagraph(buffer, line - 1, formatLeader(buffer, line - 1));
}

function hangingOf(buffer: TextBuffer, line: number, hasNext: boolean): Hanging {
  if (line >= buffer.lineCount || !/[2n]/.test(buffer.options.formatoptions)) return {};
  const nextLeader = hasNext ? formatLeader(buffer, line + 1) : undefined;
  const hangsInComment = nextLeader !== undefined || formatLeader(buffer, line) !== undefined;
  if (hasFormatFlag(buffer, '2') && buffer.line(line + 1) !== '') {
    return { hangingIndent: hangsInComment ? (nextLeader?.length ?? 0) : indentOf(buffer, line + 1), hangsInComment };
  }
  if (!hasFormatFlag(buffer, 'n')) return {};
  return { hangingIndent: listIndent(buffer, line, hasFormatFlag(buffer, 'q')), hangsInComment };
}

/** Runs 'formatexpr'; false when it leaves the work to the editor. */
export function formatByExpression({ editor }: Window, line: number, count: number, typed: Bytes): boolean {
  const { vimVariables } = editor;

  vimVariables.set('lnum', line);
  vimVariables.set('count', count);
  vimVariables.set('char', typed);
  const isDone = numberOfOption(editor, 'formatexpr') === 0;
  vimVariables.set('char', '');
  return isDone;
}

/** Joins `count` lines without the leaders of the later ones, and gives the column at which each of them ends. */
function joinProse(window: Window, first: number, count: number, dropsIndent: boolean): number[] {
  const { buffer } = window;
  if (count === 1) return [buffer.line(first).length];
  for (let line = first + 1; line < first + count; line++) {
    const length = formatLeader(buffer, line)?.length ?? (dropsIndent ? skipBlanks(buffer.line(line)) : 0);
    if (length === 0) continue;
    replaceBytes(buffer, { line, col: 0 }, length, '');
    shiftMarksInLine(buffer, { line, col: 0 }, 0, -length);
  }
  return joinLines(window, first, count, { keepsLeaders: true, keepsChangeMarks: true });
}

const computesIndent = (buffer: TextBuffer): boolean => buffer.options.lisp || indentsWhileTyping(buffer);

const formatWidth = (window: Window): number => wrapWidth(window) || Math.min(window.width - 1, WIDEST_DEFAULT);

/** A joined line while it is broken up again. What is left of it reads `prefix` and then `text` from `start` on. */
class Filler {
  private readonly text: Bytes;
  private prefix: Bytes;
  private start: number;
  private done: { text: Bytes; from: number; shift: number }[] = [];

  constructor(
    private readonly window: Window,
    public line: number,
  ) {
    this.text = window.buffer.line(line);
    this.start = skipBlanks(this.text);
    this.prefix = this.text.slice(0, this.start);
  }

  /** The line of the buffer that holds the rest. */
  get storedLine(): number {
    return this.line - this.done.length;
  }

  get rest(): Bytes {
    return this.prefix + this.text.slice(this.start);
  }

  /** Runs `work`, which may change what the last line starts with, with the cursor after that. */
  restart(work: () => void): void {
    const { window } = this;
    this.flush();
    window.cursor = { line: this.line, col: this.prefix.length };
    followingIndent(window, work);
    this.prefix = window.cursorLine.slice(0, window.cursorLine.length - this.text.length + this.start);
  }

  /** How long the last line is, up to a column of the joined one. */
  lengthTo(end: number): number {
    return this.prefix.length + end - this.start;
  }

  /** Breaks lines off until the text up to `end` fits. Says whether there were any. */
  wrapTo(end: number, wrapping: Wrapping): boolean {
    const { window, line, text } = this;
    const wrapper = new Wrapper(window, wrapping);
    let textEnd = end;
    while (isBlank(text.charCodeAt(textEnd - 1))) textEnd--;
    // Only the start of a long line is looked at, and more of it when that holds no break.
    for (let reach = 2 * wrapping.width + SPARE_BYTES; ; ) {
      const isWhole = this.start + reach >= textEnd;
      const seen = this.prefix + text.slice(this.start, isWhole ? textEnd : this.start + reach);
      const cut = wrapper.cut(seen, 0, window.buffer.options.cindent ? this.prefix + text.slice(this.start, end) : seen);
      if (cut && (isWhole || cut.resume + SPARE_BYTES < seen.length)) this.split(seen, cut, wrapper);
      else if (isWhole) return this.line > line;
      else reach *= 2;
      window.editor.checkInterrupt();
    }
  }

  flush(): number {
    const { done, line } = this;
    const { buffer } = this.window;
    if (done.length === 0) return line;
    const first = line - done.length;
    replaceLines(buffer, first, 1, [...done.map(({ text }) => text), this.rest]);
    moveMarks(buffer, (mark) => {
      if (mark.line !== first) return mark;
      let { line, col } = mark;
      for (const { from, shift } of done) if (col >= from) [line, col] = [line + 1, col + shift];
      else break;
      return { ...mark, line, col };
    });
    const end = { line: line - 1, col: done[done.length - 1].text.length };
    noteChange(buffer, end.col === done[done.length - 1].from ? { line, col: this.prefix.length } : end);
    this.done = [];
    return line;
  }

  private split(seen: Bytes, cut: LineCut, wrapper: Wrapper): void {
    const { window } = this;
    const { buffer } = window;
    const before = seen.slice(0, cut.end);
    if (buffer.options.smartindent || before.includes('*/')) this.flush();
    const start = planLine(window, { line: this.line, before, after: seen.slice(cut.resume) }, cut.opening);
    const prefix = start.indent + (start.leader ?? '');
    this.done.push({ text: before, from: cut.resume, shift: prefix.length - cut.resume });
    this.start += cut.resume - this.prefix.length;
    this.prefix = prefix;
    this.line++;
    if (hasFormatFlag(buffer, 'n')) this.flush();
    const indent = wrapper.hangingAfter(cut, start, this.line);
    if (start.correct) this.restart(() => correctLine(window, start));
    if (indent !== undefined) this.restart(() => hangText(window, indent, cut));
  }
}

/** The lines that one command formats. */
interface Stretch {
  readonly first: number;
  /** How many lines of the buffer lie below it. */
  readonly linesBelow: number;
  /** For the flag `a`. Undo then counts each join as one change with the wrapping that follows it. */
  readonly isAutomatic?: boolean;
  /** As in Vim, once the flag `2` or `n` has met a comment, it moves only the text of comments. */
  hangsInComment?: boolean | undefined;
}

/**
 * How many lines after `first` can be joined to it at once. In plain prose that is all that go on with it. Elsewhere
 * it is one, as leaders, indents and the marks that do not follow those depend on what each break has left.
 */
function linesToJoin(buffer: TextBuffer, first: number, leader: Leader | undefined, limit: number): number {
  const text = buffer.line(first);
  const keepsIndent = !computesIndent(buffer) && withIndent(buffer, text, indentOf(buffer, first)) === text;
  const isPlain = !leader && keepsIndent && !/[2n]/.test(buffer.options.formatoptions);
  const end = Math.min(limit, first + (isPlain ? LINES_PER_JOIN : 1));
  let last = first;
  while (last < end && continuesParagraph(buffer, last, leader)) if (formatLeader(buffer, ++last)) break;
  return last - first;
}

/** The flags `2` and `n` do not apply when formatting starts in the middle of a paragraph. */
function hangingAt(buffer: TextBuffer, line: number, { first, linesBelow }: Stretch): Hanging {
  const isStart =
    line > first ||
    line === 1 ||
    !isProse(buffer, line - 1) ||
    (hasFormatFlag(buffer, 'w') && startsProse(buffer, line));
  return isStart ? hangingOf(buffer, line, line < buffer.lineCount - linesBelow) : {};
}

function indentFirstLine(window: Window, isComputed: boolean): void {
  const { buffer, cursor } = window;
  setIndent(buffer, cursor.line, isComputed ? Math.max(0, computedIndent(window)) : indentOf(buffer, cursor.line));
}

/** Formats the paragraph that starts in the cursor's line, and leaves the cursor in its last. */
function formatParagraph(window: Window, stretch: Stretch): void {
  const { buffer } = window;
  const first = window.cursor.line;
  const leader = formatLeader(buffer, first);
  const { hangingIndent, hangsInComment } = hangingAt(buffer, first, stretch);
  const plain = { width: formatWidth(window), isFormatting: true, hangsInComment: (stretch.hangsInComment ||= hangsInComment) };
  let wrapping: Wrapping = { ...plain, hangingIndent };
  for (let [goesOn, isStarted] = [true, false]; goesOn; isStarted = true) {
    const { line } = window.cursor;
    const limit = buffer.lineCount - stretch.linesBelow;
    const joins = Math.max(isStarted ? 1 : 0, linesToJoin(buffer, line, leader, stretch.isAutomatic ? Math.min(limit, line + 1) : limit));
    const edits = stretch.isAutomatic ? new MergedEdits(buffer, line, joins + 1) : undefined;
    const ends = joinProse(window, line, joins + 1, (wrapping.hangingIndent ?? 0) > 0);
    const filler = new Filler(window, line);
    let endsWithBreak = false;
    for (let i = Math.min(1, joins); i <= joins; i++) {
      goesOn = i < joins || (line + joins < limit && continuesParagraph(buffer, filler.storedLine, leader, filler.rest));
      if (goesOn && filler.lengthTo(ends[i]) <= plain.width * MAX_LEFT_OVER) continue;
      if (filler.line === first) filler.restart(() => indentFirstLine(window, first > stretch.first && computesIndent(buffer)));
      endsWithBreak = filler.wrapTo(ends[i], wrapping);
      wrapping = plain;
    }
    window.cursor = { line: filler.flush(), col: 0 };
    edits?.merge();
    if (filler.line > line && !endsWithBreak) noteChange(buffer, { line: filler.line + 1, col: 0 });
  }
}

function formatStretch(window: Window, stretch: Stretch): void {
  const { buffer, editor } = window;
  for (let line = stretch.first; line <= buffer.lineCount - stretch.linesBelow; line = window.cursor.line + 1) {
    window.cursor = { line, col: 0 };
    if (isProse(buffer, line)) formatParagraph(window, stretch);
    editor.checkInterrupt();
  }
}

/** Runs `work`, and gives the place that the text at `position` has afterwards. */
function following(buffer: TextBuffer, position: Position, work: () => void): Position {
  buffer.marks.set(CURSOR_MARK, position);
  try {
    work();
    return buffer.marks.get(CURSOR_MARK) ?? position;
  } finally {
    buffer.marks.delete(CURSOR_MARK);
  }
}

/** Formats from `line` to the end of its paragraph; the cursor stays with its text. */
export function formatAround(window: Window, line: number): void {
  if (!isProse(window.buffer, line)) return;
  window.cursor = following(window.buffer, window.cursor, () => {
    window.cursor = { line, col: 0 };
    formatParagraph(window, { first: line, linesBelow: 0, isAutomatic: true });
  });
  clampCursor(window);
}

/** The operators `gq` and, with `keepsCursor`, `gw`. */
export function formatRegion(window: Window, region: Region, keepsCursor: boolean): void {
  const { buffer, editor } = window;
  const { lineCount } = buffer;
  const linesBelow = lineCount - region.end.line;
  window.cursor = region.origin;
  const first = region.start.line;
  const edits = new MergedEdits(buffer, first, lineCountOf(region));
  const origin = following(buffer, region.origin, () => formatStretch(window, { first, linesBelow }));
  edits.merge();
  // After `gq}` the cursor goes on to where the motion ended, so that `.` takes the next paragraph.
  moveToFirstNonBlank(window, Math.min(window.cursor.line + (region.wasEndPulledBack ? 1 : 0), buffer.lineCount));
  reportAddedLines(editor, buffer.lineCount - lineCount);
  setChangeMarks(buffer, region.start, window.cursor);
  if (keepsCursor) window.cursor = origin;
  clampCursor(window);
}
