// Breaking a line at 'textwidth'. A `Wrapper` only says where; typing and `gq` each make the edits that it asks for.
import type { TextBuffer } from '../editor/buffer.ts';
import { replaceBytes } from '../editor/edit.ts';
import { inputState } from '../editor/input/input-state.ts';
import { patternFor } from '../editor/patterns.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { clusterAt } from '../base/utf8.ts';
import { colAtVcol, textWidth, vcolAt } from '../base/width.ts';
import { autoIndent, plainColumn } from './auto-indent.ts';
import { hasFormatFlag, leaderOf, trailingLeaderOf } from './comments.ts';
import { setIndent } from './indent.ts';
import { findBreak, skipGap } from './line-break.ts';
import { type LineStart, type LineOpening, openLine } from './open-line.ts';

/** What the flags `2` and `n` make of the indent of a paragraph's later lines. */
export interface Hanging {
  readonly hangingIndent?: number | undefined;
  /** That indent goes after the comment leader. */
  readonly hangsInComment?: boolean | undefined;
}

export interface Wrapping extends Hanging {
  readonly width: number;
  /** For `gq` and its like, which do not ask whether the flags `t` and `c` are on. */
  readonly isFormatting?: boolean;
  /** The char that is about to be inserted at the cursor; without one, the char at the cursor has to fit. */
  readonly typed?: Bytes;
  /** Only blanks from here on are places to break at. */
  readonly lowest?: Position;
  /** Makes the break at the cursor, which `tail` is to follow; Replace mode has its own way. */
  readonly split?: (opening: LineOpening, tail: Bytes) => LineStart;
}

/** One break: the line keeps its text up to `end`, and the new one takes that from `resume` on. */
export interface LineCut {
  readonly end: number;
  readonly resume: number;
  /** The length of the line's comment leader. */
  readonly textStart: number;
  readonly opening: LineOpening;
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
export function listIndent(buffer: TextBuffer, text: Bytes): number | undefined {
  const { editor, options } = buffer;
  const start = (hasFormatFlag(buffer, 'q') && leaderOf(buffer, text)?.length) || 0;
  const match = patternFor(editor, options.formatlistpat).exec(text.slice(start));
  if (!match || start + match.end >= text.length) return undefined;
  return vcolAt(text, start + match.end, buffer.tabStops, editor.widthRules);
}

/** Whether the char at the cursor, or `typed` there, would end beyond `width`. */
export function overflows(window: Window, width: number, typed: Bytes | undefined): boolean {
  const { cursor, cursorLine, editor } = window;
  return (
    plainColumn(window, cursor.col) + textWidth(typed ?? clusterAt(cursorLine, cursor.col), editor.widthRules) > width
  );
}

/** Finds the breaks of one line, from left to right. */
export class Wrapper {
  /** Once a line has no leader, a word that only looks like one starts no comment in the next. */
  private seesComments: boolean;
  private isFirstBreak = true;

  constructor(
    private readonly window: Window,
    private readonly wrapping: Wrapping,
  ) {
    this.seesComments = hasFormatFlag(window.buffer, wrapping.isFormatting ? 'q' : 'c');
  }

  /** `text` is the line up to the char that has to fit, or some start of that. */
  cut(text: Bytes, lowest = 0, line = text): LineCut | undefined {
    const { buffer, editor } = this.window;
    const { width, isFormatting, hangsInComment, hangingIndent } = this.wrapping;
    const limit = colAtVcol(text, width, buffer.tabStops, editor.widthRules);
    if (limit >= text.length) return undefined;
    const textStart = this.leaderLength(line);
    if (textStart === 0 && !isFormatting && !hasFormatFlag(buffer, 't')) return undefined;
    const flags = editor.options.paste ? '' : buffer.options.formatoptions;
    const end = findBreak(text, { flags, limit, textStart, lowest });
    if (end === 0) return undefined;
    const resume = skipGap(text, end);
    const textColumn = hangsInComment ? hangingIndent : undefined;
    const opening = { where: 'split', isWrap: true, continuesComment: this.seesComments, textColumn } as const;
    return { end: flags.includes('w') ? resume : end, resume, textStart, opening };
  }

  /** Call this after each break. Gives the indent that the flags `2` and `n` ask of the line after `before`. */
  hangingAfter({ textStart }: LineCut, start: LineStart, before: Bytes): number | undefined {
    const { buffer } = this.window;
    const { hangingIndent, hangsInComment } = this.wrapping;
    const { isFirstBreak } = this;
    this.isFirstBreak = false;
    this.seesComments &&= textStart > 0 || start.followsCode;
    if (!isFirstBreak || hangsInComment) return undefined;
    return hangingIndent ?? (hasFormatFlag(buffer, 'n') ? listIndent(buffer, before) : undefined);
  }

  private leaderLength(line: Bytes): number {
    const { buffer } = this.window;
    if (!this.seesComments) return 0;
    return (
      (leaderOf(buffer, line) ?? (buffer.options.cindent ? trailingLeaderOf(buffer, line) : undefined))?.length ?? 0
    );
  }
}

/** Moves the text at the cursor to the column `indent`: by spaces after a comment leader, or else by the indent. */
export function hangText(window: Window, indent: number, { textStart }: LineCut): void {
  const { buffer, cursor } = window;
  const { length } = window.cursorLine;
  if (textStart > 0 && indent > textStart) replaceBytes(buffer, cursor, 0, ' '.repeat(indent - textStart));
  else setIndent(buffer, cursor.line, indent);
  window.cursor = { line: cursor.line, col: cursor.col + window.cursorLine.length - length };
}

/** Breaks the cursor's line until the text up to the cursor fits, and says whether it did. The cursor stays with its text. */
export function wrapLine(window: Window, wrapping: Wrapping): boolean {
  const { editor, buffer } = window;
  const { typed, lowest, split = (opening) => openLine(window, opening) } = wrapping;
  const wrapper = new Wrapper(window, wrapping);
  for (let isWrapped = false; ; isWrapped = true) {
    const { cursor, cursorLine: text } = window;
    const fitting = text.slice(0, cursor.col) + (typed ?? clusterAt(text, cursor.col));
    const cut = wrapper.cut(fitting, lowest?.line === cursor.line ? lowest.col : 0, text);
    if (!cut) return isWrapped;
    const tail = text.slice(cut.resume, cursor.col);
    window.cursor = { line: cursor.line, col: cut.end };
    const start = split({ ...cut.opening, textFrom: buffer.options.autoindent ? undefined : cursor.col }, tail);
    const indent = wrapper.hangingAfter(cut, start, buffer.line(cursor.line));
    if (indent !== undefined) hangText(window, indent, cut);
    window.cursor = { line: cursor.line + 1, col: Math.min(window.cursor.col + tail.length, window.cursorLine.length) };
    autoIndent(editor).touch();
    editor.checkInterrupt();
  }
}
