// Formatting paragraphs: joining their lines and wrapping them again.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor, moveToFirstNonBlank } from '../layout/cursor.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { numberOfOption } from '../editor/option-expression.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { lineCommentStart } from './c-syntax.ts';
import { hasFormatFlag, type Leader, leaderOf } from './comments.ts';
import { indentOf, indentWidth, setIndent, withIndent } from './indent.ts';
import { startsParagraph } from './paragraphs.ts';
import { lineCountOf, type Region } from './region.ts';
import { computedIndent, indentsWhileTyping } from './reindent.ts';
import { reportAddedLines } from './report.ts';
import { MergedEdits } from './undo-merge.ts';
import { type Hanging, listIndent, wrapWidth } from './wrap.ts';
import { Filler } from './filler.ts';

const WIDEST_DEFAULT = 79;
/** A paragraph is wrapped whenever its last line has grown to this many times the width, which shows in Vim's results. */
const MAX_LEFT_OVER = 3;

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
function continuesParagraph(
  buffer: TextBuffer,
  line: number,
  leader: Leader | undefined,
  text = buffer.line(line),
): boolean {
  const nextLeader = formatLeader(buffer, line + 1);
  if (!isProse(buffer, line + 1, nextLeader)) return false;
  if (hasFormatFlag(buffer, 'n') && listIndent(buffer, buffer.line(line + 1))) return false;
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
  return { hangingIndent: listIndent(buffer, buffer.line(line)), hangsInComment };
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

const formatWidth = (window: Window): number => wrapWidth(window) || Math.min(window.width - 1, WIDEST_DEFAULT);

/** The lines that one command formats. */
interface Stretch {
  readonly filler: Filler;
  readonly first: number;
  /** How many lines of the buffer lie below it. */
  readonly linesBelow: number;
  /** For the flag `a`. Undo then counts each join as one change with the wrapping that follows it. */
  readonly isAutomatic?: boolean;
  /** As in Vim, once the flag `2` or `n` has met a comment, it moves only the text of comments. */
  hangsInComment?: boolean | undefined;
  /** The latest of the changes that undo counts with the flag `a`. */
  edits?: MergedEdits | undefined;
}

const hasNextLine = (buffer: TextBuffer, { filler, linesBelow }: Stretch): boolean =>
  filler.lastLine < buffer.lineCount - linesBelow;

/** The flags `2` and `n` do not apply when formatting starts in the middle of a paragraph. */
function hangingAt(buffer: TextBuffer, stretch: Stretch): Hanging {
  const { lastLine: line, newLine } = stretch.filler;
  const isStart =
    newLine > stretch.first ||
    line === 1 ||
    !isProse(buffer, line - 1) ||
    (hasFormatFlag(buffer, 'w') && startsProse(buffer, line));
  return isStart ? hangingOf(buffer, line, hasNextLine(buffer, stretch)) : {};
}

/** The indent of a paragraph is made anew; an indenter decides it, except in the first that is formatted. */
function indentFirstLine(window: Window, { filler, first }: Stretch): void {
  const { buffer } = window;
  const indent = filler.text.slice(0, skipBlanks(filler.text));
  const width = indentWidth(indent, buffer.tabStops);
  if (filler.newLine > first && (buffer.options.lisp || indentsWhileTyping(buffer)))
    filler.changePrefix(() => setIndent(buffer, filler.newLine, Math.max(0, computedIndent(window))));
  else if (withIndent(buffer, indent, width) !== indent)
    filler.changePrefix(() => setIndent(buffer, filler.newLine, width));
}

function joinNext(buffer: TextBuffer, filler: Filler, dropsIndent: boolean): void {
  const leader = formatLeader(buffer, filler.lastLine + 1);
  filler.join(leader?.length ?? skipBlanks(buffer.line(filler.lastLine + 1)), leader !== undefined || dropsIndent);
}

/** Formats the paragraph that the filler has begun. */
function formatParagraph(window: Window, stretch: Stretch): void {
  const { buffer, editor } = window;
  const { filler, isAutomatic } = stretch;
  const [first, leader, width] = [filler.newLine, formatLeader(buffer, filler.lastLine), formatWidth(window)];
  const hanging = hangingAt(buffer, stretch);
  const hangsInComment = (stretch.hangsInComment ||= hanging.hangsInComment);
  let { hangingIndent } = hanging;
  stretch.edits = isAutomatic ? new MergedEdits(buffer, first, 1) : undefined;
  for (let isJoined = false; ; isJoined = true) {
    const goesOn = hasNextLine(buffer, stretch) && continuesParagraph(buffer, filler.lastLine, leader, filler.text);
    if (!goesOn || (isJoined && filler.text.length > width * MAX_LEFT_OVER)) {
      if (filler.newLine === first) indentFirstLine(window, stretch);
      filler.wrap({ width, isFormatting: true, hangsInComment, hangingIndent });
      hangingIndent = undefined;
    }
    if (isAutomatic) filler.flush();
    stretch.edits?.merge();
    if (!goesOn) return;
    stretch.edits &&= new MergedEdits(buffer, filler.newLine, 2);
    joinNext(buffer, filler, (hangingIndent ?? 0) > 0);
    editor.checkInterrupt();
  }
}

/** Runs `work`, and gives the place that the text at the cursor has afterwards. The cursor ends in the last line. */
function withFiller(window: Window, work: (filler: Filler) => void): Position {
  const [filler, { cursor }] = [new Filler(window), window];
  try {
    work(filler);
    filler.flush();
    window.cursor = { line: filler.newLine, col: 0 };
    return filler.keptCursor ?? cursor;
  } finally {
    filler.release();
  }
}

/** Formats from `line` to the end of its paragraph; the cursor stays with its text. Gives the last change. */
export function formatAround(window: Window, line: number): MergedEdits | undefined {
  if (!isProse(window.buffer, line)) return undefined;
  let edits: MergedEdits | undefined;
  window.cursor = withFiller(window, (filler) => {
    const stretch: Stretch = { filler, first: line, linesBelow: 0, isAutomatic: true };
    filler.begin(line);
    formatParagraph(window, stretch);
    edits = stretch.edits;
  });
  clampCursor(window);
  return edits;
}

function formatStretch(window: Window, stretch: Stretch): void {
  const { buffer, editor } = window;
  const { filler } = stretch;
  for (filler.begin(stretch.first); ; filler.begin(filler.lastLine + 1)) {
    if (isProse(buffer, filler.lastLine)) formatParagraph(window, stretch);
    if (!hasNextLine(buffer, stretch)) return;
    editor.checkInterrupt();
  }
}

/** The operators `gq` and, with `keepsCursor`, `gw`. */
export function formatRegion(window: Window, region: Region, keepsCursor: boolean): void {
  const { buffer, editor } = window;
  const { lineCount } = buffer;
  const linesBelow = lineCount - region.end.line;
  window.cursor = region.origin;
  const first = region.start.line;
  const edits = new MergedEdits(buffer, first, lineCountOf(region));
  const origin = withFiller(window, (filler) => formatStretch(window, { filler, first, linesBelow }));
  edits.merge();
  // After `gq}` the cursor goes on to where the motion ended, so that `.` takes the next paragraph.
  moveToFirstNonBlank(window, Math.min(window.cursor.line + (region.wasEndPulledBack ? 1 : 0), buffer.lineCount));
  reportAddedLines(editor, buffer.lineCount - lineCount);
  setChangeMarks(buffer, region.start, window.cursor);
  if (keepsCursor) window.cursor = origin;
  clampCursor(window);
}
