// Breaking the cursor's line until the text up to the cursor fits in 'textwidth'.
import type { TextBuffer } from '../editor/buffer.ts';
import { replaceBytes } from '../editor/edit.ts';
import { inputState } from '../editor/input/input-state.ts';
import { patternFor } from '../editor/patterns.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { clusterAt } from '../base/utf8.ts';
import { colAtVcol, textWidth, vcolAt } from '../base/width.ts';
import { autoIndent, plainColumn } from './auto-indent.ts';
import { hasFormatFlag, leaderOf, trailingLeaderOf } from './comments.ts';
import { setIndent } from './indent.ts';
import { findBreak } from './line-break.ts';
import { type LineStart, type LineOpening, openLine, skipBareBlanks } from './open-line.ts';

export interface Wrapping {
  readonly width: number;
  /** The char that is about to be inserted at the cursor; undefined when formatting, with the cursor on the last char. */
  readonly typed?: Bytes;
  /** The indent of the lines after the first. */
  readonly hangingIndent?: number;
  /** That indent goes after the comment leader. */
  readonly hangsInComment?: boolean;
  /** Only blanks from here on are places to break at. */
  readonly lowest?: Position;
  /** Makes the break at the cursor, which `tail` is to follow; Replace mode has its own way. */
  readonly split?: (opening: LineOpening, tail: Bytes) => LineStart;
}

/** 'textwidth', or else what 'wrapmargin' leaves; 0 for no limit. */
export function wrapWidth({ buffer, options, width, editor }: Window): number {
  const { textwidth, wrapmargin } = buffer.options;
  if (textwidth > 0 || wrapmargin === 0) return textwidth;
  const numbers = options.number || options.relativenumber ? 8 : 0;
  const signs = options.signcolumn === 'yes' ? 1 : 0;
  return Math.max(
    0,
    width - wrapmargin - options.foldcolumn - numbers - signs - (inputState(editor).commandWindow ? 1 : 0),
  );
}

/** The column at which the text of a list item starts, by 'formatlistpat'. */
export function listIndent(buffer: TextBuffer, line: number, seesComments: boolean): number | undefined {
  const { editor, options } = buffer;
  const text = buffer.line(line);
  const start = (seesComments && leaderOf(buffer, text)?.length) || 0;
  const match = patternFor(editor, options.formatlistpat).exec(text.slice(start));
  if (!match || start + match.end >= text.length) return undefined;
  return vcolAt(text, start + match.end, buffer.tabStops, editor.widthRules);
}

function leaderLength({ buffer, cursorLine }: Window): number {
  const leader =
    leaderOf(buffer, cursorLine) ?? (buffer.options.cindent ? trailingLeaderOf(buffer, cursorLine) : undefined);
  return leader?.length ?? 0;
}

/** Whether the char at the cursor, or `typed` there, would end beyond `width`. */
export function overflows(window: Window, width: number, typed: Bytes | undefined): boolean {
  const { cursor, cursorLine, editor } = window;
  return (
    plainColumn(window, cursor.col) + textWidth(typed ?? clusterAt(cursorLine, cursor.col), editor.widthRules) > width
  );
}

function breakColumn(window: Window, { width, typed, lowest }: Wrapping, textStart: number): number {
  const { buffer, cursor, cursorLine, editor } = window;
  return findBreak(typed === undefined ? cursorLine : cursorLine.slice(0, cursor.col) + typed, cursor.col, {
    flags: editor.options.paste ? '' : buffer.options.formatoptions,
    limit: colAtVcol(cursorLine, width, buffer.tabStops, editor.widthRules),
    textStart,
    lowest: lowest?.line === cursor.line ? lowest.col : 0,
  });
}

/** The name under which the cursor follows its text while that is formatted, as a mark. */
export const CURSOR_MARK = 'formatted cursor';

/** Like `setIndent`, and that cursor moves along. */
export function indentFormatted(buffer: TextBuffer, line: number, width: number): number {
  const oldLength = skipBlanks(buffer.line(line));
  const length = setIndent(buffer, line, width);
  const cursor = buffer.marks.get(CURSOR_MARK);
  if (cursor?.line !== line) return length;
  const col = cursor.col < oldLength ? Math.min(cursor.col, length) : cursor.col + length - oldLength;
  buffer.marks.set(CURSOR_MARK, { line, col });
  return length;
}

function hang(window: Window, indent: number, textStart: number): void {
  const { buffer, cursor } = window;
  if (textStart > 0 && indent > textStart) {
    replaceBytes(buffer, cursor, 0, ' '.repeat(indent - textStart));
    window.cursor = { line: cursor.line, col: cursor.col + indent - textStart };
  } else window.cursor = { line: cursor.line, col: indentFormatted(buffer, cursor.line, indent) };
}

/** Says whether it broke the line. The cursor stays with its text. */
export function wrapLine(window: Window, wrapping: Wrapping): boolean {
  const { buffer, editor } = window;
  const { typed, hangsInComment } = wrapping;
  const isTyping = typed !== undefined;
  const firstLine = window.cursor.line;
  let continuesComment = hasFormatFlag(buffer, isTyping ? 'c' : 'q');
  while (overflows(window, wrapping.width, typed)) {
    const { line, col } = window.cursor;
    const textStart = continuesComment ? leaderLength(window) : 0;
    const end = textStart > 0 || !isTyping || hasFormatFlag(buffer, 't') ? breakColumn(window, wrapping, textStart) : 0;
    if (end === 0) break;
    const resume = skipBareBlanks(window.cursorLine.slice(0, col), end);
    const tail = window.cursorLine.slice(resume, col);
    const textColumn = hangsInComment ? wrapping.hangingIndent : undefined;
    const textFrom = buffer.options.autoindent ? undefined : col;
    const opening = { where: 'split', continuesComment, isWrap: true, textColumn, textFrom } as const;
    window.cursor = { line, col: hasFormatFlag(buffer, 'w') ? resume : end };
    const start = wrapping.split?.(opening, tail) ?? openLine(window, opening);
    // A word that looks like a leader must not turn the rest of a plain line into a comment.
    continuesComment &&= textStart > 0 || start.followsCode;
    if (line === firstLine && !hangsInComment) {
      const indent =
        wrapping.hangingIndent ?? (hasFormatFlag(buffer, 'n') ? listIndent(buffer, line, true) : undefined);
      if (indent !== undefined) hang(window, indent, textStart);
    }
    window.cursor = { line: line + 1, col: Math.min(window.cursor.col + tail.length, window.cursorLine.length) };
    autoIndent(editor).touch();
    editor.checkInterrupt();
  }
  return window.cursor.line > firstLine;
}
