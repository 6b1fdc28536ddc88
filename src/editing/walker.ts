import type { TextBuffer } from '../editor/buffer.ts';
import { type Bytes, isBlank } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';
import { clusterLength, previousCluster } from '../base/utf8.ts';

/** What a step came to: another char of the line, the end of the line, another line, or nothing as the text ends. */
export type Step = 'char' | 'lineEnd' | 'line' | 'stuck';

/** A position that steps through a buffer a cluster at a time. The end of each line is a stop of its own. */
export class Walker {
  line = 0;
  col = 0;
  /** The text of `line`. */
  text: Bytes = '';

  constructor(
    readonly buffer: TextBuffer,
    from: Position,
  ) {
    this.goTo(from.line, from.col);
  }

  get position(): Position {
    return { line: this.line, col: this.col };
  }

  /** The byte here as a string; '' at the end of a line. */
  get char(): Bytes {
    return this.text.charAt(this.col);
  }

  get isAtLineEnd(): boolean {
    return this.col >= this.text.length;
  }

  /** On a space or a tab. */
  get isOnBlankByte(): boolean {
    return isBlank(this.text.charCodeAt(this.col));
  }

  get isInLastLine(): boolean {
    return this.line >= this.buffer.lineCount;
  }

  goTo(line: number, col: number): void {
    this.line = line;
    this.text = this.buffer.line(line);
    this.col = Math.min(col, this.text.length);
  }

  moveTo({ line, col }: Position): void {
    this.goTo(line, col);
  }

  forward(): Step {
    if (this.col < this.text.length) {
      this.col += clusterLength(this.text, this.col);
      return this.col < this.text.length ? 'char' : 'lineEnd';
    }
    if (this.isInLastLine) return 'stuck';
    this.buffer.editor.checkInterrupt();
    this.goTo(this.line + 1, 0);
    return 'line';
  }

  backward(): Step {
    if (this.col > 0) {
      this.col = previousCluster(this.text, this.col);
      return 'char';
    }
    if (this.line <= 1) return 'stuck';
    this.buffer.editor.checkInterrupt();
    this.goTo(this.line - 1, Infinity);
    return 'line';
  }

  /** Like `forward`, without stopping at the end of a line that has text. */
  nextChar(): Step {
    const step = this.forward();
    return step === 'lineEnd' ? this.forward() : step;
  }

  /** Like `backward`, without stopping at the end of a line that has text. */
  previousChar(): Step {
    const step = this.backward();
    return step === 'line' && this.col > 0 ? this.backward() : step;
  }
}

export const TEXT_START: Position = { line: 1, col: 0 };

/** The end of the last line. */
export const textEnd = (buffer: TextBuffer): Position => ({
  line: buffer.lineCount,
  col: buffer.line(buffer.lineCount).length,
});
