// The quick way to format a paragraph of plain prose: one join, and one edit for all of its line breaks.
import type { TextBuffer } from '../editor/buffer.ts';
import { replaceLines } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { moveMarks } from '../editor/marks/mark-moves.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipNonBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import type { LineRange } from '../text/position.ts';
import { countBelow } from '../base/sorted.ts';
import { colAtVcol } from '../base/width.ts';
import { commentParts } from './comments.ts';
import { indentOf, makeIndent, setIndent } from './indent.ts';
import { joinLines } from './join.ts';
import { findBreak } from './line-break.ts';
import { skipBareBlanks } from './open-line.ts';

/** No char of one cell, with its composing chars, is expected to take more bytes than this. */
const BYTES_PER_CELL = 12;
/** A paragraph is wrapped whenever its last line grows to this many times the width. */
export const MAX_LEFT_OVER = 3;

/** Whether the options leave nothing to decide but where the blanks are. */
export const formatsPlainly = ({ options, editor }: TextBuffer): boolean =>
  !/[2nwm1p]/.test(options.formatoptions) &&
  !(options.cindent || options.smartindent || options.lisp || options.copyindent || editor.options.paste) &&
  options.indentexpr === '';

function wrapped({ tabStops, editor }: TextBuffer, text: Bytes, indent: Bytes, width: number): Bytes[] {
  const lines: Bytes[] = [];
  const textEnd = trimEnd(text).length;
  for (let [start, prefix] = [0, '']; ; prefix = indent) {
    const reach = skipNonBlanks(text, skipNonBlanks(text, skipBareBlanks(text, start)) + width * BYTES_PER_CELL);
    const line = prefix + text.slice(start, Math.min(reach, textEnd));
    const limit = colAtVcol(line, width, tabStops, editor.widthRules);
    const from = Math.min(skipNonBlanks(line, Math.max(limit, line.length - trimStart(line).length)), line.length - 1);
    const end = limit < line.length ? findBreak(line, from, { flags: '', limit, textStart: 0, lowest: 0 }) : 0;
    if (end === 0) return [...lines, prefix + text.slice(start)];
    lines.push(line.slice(0, end));
    start = skipBareBlanks(text, start + end - prefix.length);
  }
}

export class PlainFormatter {
  /** Counted from the end of the buffer, which formatting from the top down does not change. */
  private readonly markedLines: number[] = [];
  private readonly leaders: readonly Bytes[];

  constructor(
    private readonly window: Window,
    private readonly width: number,
  ) {
    const { buffer } = window;
    this.leaders = commentParts(buffer).map(({ text }) => trimStart(text));
    moveMarks(buffer, (mark) => (this.markedLines.push(buffer.lineCount - mark.line), mark));
    this.markedLines.sort((a, b) => a - b);
  }

  /** Goes on in a paragraph: the first line holds what was left over from those before it, and so may hold their marks. */
  formatFurther(lines: LineRange): boolean {
    return !this.hasMarks(lines.first - MAX_LEFT_OVER * this.width, lines.first) && this.format(lines);
  }

  /** Gives false, and does nothing, when a mark must follow its word or some word could pass for a comment leader. */
  format({ first, last }: LineRange): boolean {
    const { window } = this;
    const { buffer } = window;
    if (this.hasMarks(first, last)) return false;
    for (let line = first; line <= last; line++) {
      const text = buffer.line(line);
      if (this.leaders.some((leader) => startsWord(text, leader))) return false;
    }
    if (last > first) joinLines(window, first, last - first + 1, { keepsLeaders: true, keepsChangeMarks: true });
    const width = indentOf(buffer, first);
    setIndent(buffer, first, width);
    const lines = wrapped(
      buffer,
      buffer.line(first),
      buffer.options.autoindent ? makeIndent(buffer, width) : '',
      this.width,
    );
    if (lines.length > 1) {
      replaceLines(buffer, first, 1, lines);
      noteChange(buffer, { line: first + lines.length - 2, col: lines[lines.length - 2].length });
    }
    window.cursor = { line: first + lines.length - 1, col: 0 };
    return true;
  }

  private hasMarks(first: number, last: number): boolean {
    const { markedLines } = this;
    const { lineCount } = this.window.buffer;
    return countBelow(markedLines, lineCount - first + 1) > countBelow(markedLines, lineCount - last);
  }
}

function startsWord(text: Bytes, start: Bytes): boolean {
  for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
    if (at === 0 || text[at - 1] === ' ' || text[at - 1] === '\t') return true;
  }
  return false;
}
