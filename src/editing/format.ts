// Formatting paragraphs: joining their lines and wrapping them again.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToFirstNonBlank } from '../layout/cursor.ts';
import { replaceBytes } from '../editor/edit.ts';
import { shiftMarksInLine } from '../editor/marks/mark-moves.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { numberOfOption } from '../editor/option-expression.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { lastCluster } from '../base/utf8.ts';
import { lineCommentStart } from './c-syntax.ts';
import { hasFormatFlag, type Leader, leaderOf } from './comments.ts';
import { formatsPlainly, MAX_LEFT_OVER, PlainFormatter } from './format-plain.ts';
import { indentOf } from './indent.ts';
import { joinLines } from './join.ts';
import { startsParagraph } from './paragraphs.ts';
import { lineCountOf, type Region } from './region.ts';
import { computedIndent, indentsWhileTyping } from './reindent.ts';
import { reportAddedLines } from './report.ts';
import { MergedEdits } from './undo-merge.ts';
import { CURSOR_MARK, indentFormatted, listIndent, wrapLine, type Wrapping, wrapWidth } from './wrap.ts';

const WIDEST_DEFAULT = 79;
const MANY_LINES = 50;

type Hanging = Pick<Wrapping, 'hangingIndent' | 'hangsInComment'>;

const formatLeader = (buffer: TextBuffer, line: number): Leader | undefined =>
  hasFormatFlag(buffer, 'q') ? leaderOf(buffer, buffer.line(line)) : undefined;

/** False for a line that parts paragraphs: one without text, the end of a comment, or an nroff macro. */
function isProse(buffer: TextBuffer, line: number, leader = formatLeader(buffer, line)): boolean {
  const text = buffer.line(line);
  if (skipBlanks(text, leader?.length) === text.length || leader?.part.flags.includes('e')) return false;
  return !startsParagraph(buffer, line);
}

/** Whether two lines belong to one comment, or both to none. Blanks in the leaders do not matter. */
function shareLeader(text: Bytes, leader: Leader | undefined, next: Bytes, nextLeader: Leader | undefined): boolean {
  const role = leader && /[fes]/.exec(leader.part.flags)?.[0];
  if (!leader || role === 'f') return !nextLeader;
  if (!nextLeader || role === 'e') return false;
  if (role === 's') return nextLeader.part.flags.includes('m');
  const own = trimStart(text.slice(0, leader.length));
  let at = 0;
  for (const char of next.slice(0, nextLeader.length)) {
    if (isBlank(char.charCodeAt(0))) at = skipBlanks(own, at);
    else if (own[at++] !== char) return false;
  }
  return at === own.length;
}

/** Whether the line after `line`, which is prose and has `leader`, is part of its paragraph. */
function continuesParagraph(buffer: TextBuffer, line: number, leader: Leader | undefined): boolean {
  const [text, nextLeader] = [buffer.line(line), formatLeader(buffer, line + 1)];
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

/** What the flags `2` and `n` make of the indent of a paragraph's later lines. */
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

function joinNext(window: Window, line: number, dropsIndent: boolean): void {
  const { buffer } = window;
  const start = { line: line + 1, col: 0 };
  const length = formatLeader(buffer, line + 1)?.length ?? (dropsIndent ? skipBlanks(buffer.line(line + 1)) : 0);
  if (length > 0) {
    replaceBytes(buffer, start, length, '');
    shiftMarksInLine(buffer, start, 0, -length);
  }
  joinLines(window, line, 2, { keepsLeaders: true, keepsChangeMarks: true });
}

function indentFirstLine(window: Window, line: number, isFirst: boolean): void {
  const { buffer } = window;
  const isComputed = !isFirst && (buffer.options.lisp || indentsWhileTyping(buffer));
  indentFormatted(buffer, line, isComputed ? Math.max(0, computedIndent(window)) : indentOf(buffer, line));
}

function wrapAll(window: Window, line: number, wrapping: Wrapping): void {
  window.cursor = { line, col: lastCluster(trimEnd(window.buffer.line(line))) };
  wrapLine(window, wrapping);
}

const formatWidth = (window: Window): number => wrapWidth(window) || Math.min(window.width - 1, WIDEST_DEFAULT);

/** The lines that one command formats. */
interface Stretch {
  readonly first: number;
  /** How many lines of the buffer lie below it. */
  readonly linesBelow: number;
  /** For undo, each join counts as one change with the wrapping that follows it. */
  edits: MergedEdits;
  plain?: PlainFormatter | undefined;
}

/** The last line of a paragraph without a comment leader, or `limit` if that comes first. */
function paragraphEnd(buffer: TextBuffer, line: number, limit: number): number {
  let last = line;
  while (last < limit && continuesParagraph(buffer, last, undefined)) {
    buffer.editor.checkInterrupt();
    last++;
  }
  return last;
}

/** Takes the next part of a long paragraph the quick way, if there is one before its last line. */
function formatsAhead({ buffer, cursor }: Window, { plain, linesBelow }: Stretch): boolean {
  const last = cursor.line + MANY_LINES;
  if (!plain || paragraphEnd(buffer, cursor.line, Math.min(last + 1, buffer.lineCount - linesBelow)) <= last)
    return false;
  return plain.formatFurther({ first: cursor.line, last });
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

/** Formats the paragraph that starts in the cursor's line. */
function formatParagraph(window: Window, stretch: Stretch): void {
  const { buffer, editor } = window;
  const width = formatWidth(window);
  const start = window.cursor.line;
  const leader = formatLeader(buffer, start);
  let hanging = hangingAt(buffer, start, stretch);
  for (let joins = 0; ; joins++) {
    if (joins % MANY_LINES === 0 && !leader && window.cursor.line > start) while (formatsAhead(window, stretch));
    const { line } = window.cursor;
    const hasNext = line < buffer.lineCount - stretch.linesBelow;
    const goesOn = hasNext && continuesParagraph(buffer, line, leader);
    // A long paragraph is wrapped as it grows, which keeps the work linear.
    if (!goesOn || (joins > 0 && buffer.line(line).length > width * MAX_LEFT_OVER)) {
      if (line === start) indentFirstLine(window, line, start === stretch.first);
      wrapAll(window, line, { width, ...hanging });
      hanging = {};
    }
    if (goesOn || joins > 0) stretch.edits.merge();
    if (!goesOn) return;
    stretch.edits = new MergedEdits(buffer, window.cursor.line, 2);
    joinNext(window, window.cursor.line, (hanging.hangingIndent ?? 0) > 0);
    editor.checkInterrupt();
  }
}

function formatStretch(window: Window, stretch: Stretch): void {
  const { buffer, editor } = window;
  const { first, linesBelow } = stretch;
  const end = (): number => buffer.lineCount - linesBelow;
  const plain = (stretch.plain =
    end() - first >= MANY_LINES && formatsPlainly(buffer)
      ? new PlainFormatter(window, formatWidth(window))
      : undefined);
  const formatsQuickly = (line: number): boolean => {
    const last = paragraphEnd(buffer, line, end());
    return last < end() && plain?.format({ first: line, last }) === true;
  };
  for (let line = first; line <= end(); line = window.cursor.line + 1) {
    window.cursor = { line, col: 0 };
    if (isProse(buffer, line) && !(plain && line > first && formatsQuickly(line))) formatParagraph(window, stretch);
    editor.checkInterrupt();
  }
  stretch.edits.merge();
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
    formatParagraph(window, { first: line, linesBelow: 0, edits: new MergedEdits(window.buffer, line, 1) });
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
  const stretch = { first, linesBelow, edits: new MergedEdits(buffer, first, lineCountOf(region)) };
  const origin = following(buffer, region.origin, () => formatStretch(window, stretch));
  // After `gq}` the cursor goes on to where the motion ended, so that `.` takes the next paragraph.
  moveToFirstNonBlank(window, Math.min(window.cursor.line + (region.wasEndPulledBack ? 1 : 0), buffer.lineCount));
  reportAddedLines(editor, buffer.lineCount - lineCount);
  setChangeMarks(buffer, region.start, window.cursor);
  if (keepsCursor) window.cursor = origin;
  clampCursor(window);
}
