// Words. A line falls into runs of chars of one class; each run that is not blank is a word, and so is an empty line.
// A motion finishes the run that it is in, and then asks line after line for its nearest word.
import { BLANK_CLASS, charClass, type CharSet, PUNCTUATION_CLASS } from '../base/char-set.ts';
import type { Bytes } from '../base/bytes.ts';
import { clusterLength, codeAt, lastCluster, previousCluster } from '../base/utf8.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { closedFoldAt } from '../editor/closed-folds.ts';
import type { Window } from '../editor/window.ts';
import type { Position } from '../text/position.ts';

/** The words of a window's text, or with `isBig` its WORDs. A search gives undefined when the text ends first. */
export class Words {
  private readonly buffer: TextBuffer;
  private readonly keywords: CharSet;

  constructor(
    private readonly window: Window,
    private readonly isBig: boolean,
  ) {
    this.buffer = window.buffer;
    this.keywords = window.buffer.keywords;
  }

  /** The end of a line is a blank too. */
  isBlankAt({ line, col }: Position): boolean {
    return this.classAt(this.buffer.line(line), col) === BLANK_CLASS;
  }

  /** The first char of the word or the blanks at `at`, within the line. */
  startOfRun({ line, col }: Position): Position {
    const text = this.buffer.line(line);
    return { line, col: this.skipBack(text, col, this.classAt(text, col)) };
  }

  /** With `stopsAtLineEnd`, the end of the line is as far as it goes; from there, the start of the next line is. */
  startAfter(from: Position, stopsAtLineEnd = false): Position | undefined {
    const { buffer } = this;
    let { line, col } = this.edgeOfFold(from, true);
    let text = buffer.line(line);
    const isInText = col < text.length;
    col = this.skip(text, this.skip(text, col, this.classAt(text, col)), BLANK_CLASS);
    if (col < text.length || (stopsAtLineEnd && isInText)) return { line, col };
    while (++line <= buffer.lineCount) {
      text = buffer.line(line);
      col = stopsAtLineEnd ? 0 : this.skip(text, 0, BLANK_CLASS);
      if (col < text.length || text === '') return { line, col };
      buffer.editor.checkInterrupt();
    }
    return undefined;
  }

  /** With `mayStay`, a word that ends at `from` counts. An empty line has an end only with `takesEmptyLine`. */
  endAfter(from: Position, mayStay = false, takesEmptyLine = false): Position | undefined {
    const { buffer } = this;
    let { line, col } = this.edgeOfFold(from, true);
    let text = buffer.line(line);
    col = this.skip(text, mayStay ? col : col + clusterLength(text, col), BLANK_CLASS);
    while (col >= text.length) {
      if (++line > buffer.lineCount) return undefined;
      text = buffer.line(line);
      if (text === '' && takesEmptyLine) return { line, col: 0 };
      col = this.skip(text, 0, BLANK_CLASS);
      buffer.editor.checkInterrupt();
    }
    return { line, col: previousCluster(text, this.skip(text, col, this.classAt(text, col))) };
  }

  startBefore(from: Position): Position | undefined {
    const last = this.lastCharBefore(this.edgeOfFold(from, false));
    return last && this.startOfRun(last);
  }

  endBefore(from: Position): Position | undefined {
    return this.lastCharBefore(this.startOfRun(from));
  }

  /** A closed fold counts as a word of one char. */
  edgeOfFold(at: Position, isLast: boolean): Position {
    const fold = closedFoldAt(this.window, at.line);
    if (!fold) return at;
    return isLast ? { line: fold.last, col: lastCluster(this.buffer.line(fold.last)) } : { line: fold.first, col: 0 };
  }

  /** The nearest char that is not blank, or the nearest empty line. */
  private lastCharBefore({ line, col }: Position): Position | undefined {
    const { buffer } = this;
    let text = buffer.line(line);
    let end = this.skipBack(text, col, BLANK_CLASS);
    while (end === 0) {
      if (--line < 1) return undefined;
      text = buffer.line(line);
      if (text === '') break;
      end = this.skipBack(text, text.length, BLANK_CLASS);
      buffer.editor.checkInterrupt();
    }
    return { line, col: previousCluster(text, end) };
  }

  private classAt(text: Bytes, col: number): number {
    if (col >= text.length) return BLANK_CLASS;
    const byte = text.charCodeAt(col);
    const kind = charClass(byte < 0x80 ? byte : codeAt(text, col), this.keywords);
    return this.isBig && kind !== BLANK_CLASS ? PUNCTUATION_CLASS : kind;
  }

  /** The offset after the chars of class `kind` from `col` on. */
  private skip(text: Bytes, col: number, kind: number): number {
    while (col < text.length && this.classAt(text, col) === kind) {
      col += col + 1 < text.length && text.charCodeAt(col + 1) < 0x80 ? 1 : clusterLength(text, col);
    }
    return col;
  }

  /** The offset of the first of the chars of class `kind` right before `col`. */
  private skipBack(text: Bytes, col: number, kind: number): number {
    while (col > 0) {
      const previous = text.charCodeAt(col - 1) < 0x80 ? col - 1 : previousCluster(text, col);
      if (this.classAt(text, previous) !== kind) break;
      col = previous;
    }
    return col;
  }
}
