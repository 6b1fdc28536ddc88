// Where sentences begin.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Bytes } from '../base/bytes.ts';
import { type Position, samePosition } from '../text/position.ts';
import { startsParagraph } from './paragraphs.ts';
import { Walker } from './walker.ts';

const isStop = (char: Bytes): boolean => char === '.' || char === '!' || char === '?';
const isCloser = (char: Bytes): boolean => char === ')' || char === ']' || char === '"' || char === "'";

class SentenceWalker extends Walker {
  /** False when the text ends. */
  step(forward: boolean): boolean {
    return (forward ? this.nextChar() : this.previousChar()) !== 'stuck';
  }

  private get isAtParagraph(): boolean {
    return this.col === 0 && startsParagraph(this.buffer, this.line);
  }

  /** 'edge' when it came to the start or the end of the text instead, and 'failed' when it could not set out. */
  toSentence(forward: boolean): 'found' | 'edge' | 'failed' {
    if (this.isAtLineEnd) {
      while (this.step(forward) && this.isAtLineEnd);
      if (forward) return this.skipBlanks();
    } else if (!forward) this.previousChar();
    else if (this.isAtParagraph) {
      if (this.isInLastLine) return 'failed';
      this.goTo(this.line + 1, 0);
      return this.skipBlanks();
    }
    this.backOutOfGap(forward);
    return this.passSentenceEnd(forward) ? this.skipBlanks() : 'edge';
  }

  private skipBlanks(): 'found' {
    while (this.isOnBlankByte && this.step(true));
    return 'found';
  }

  /** From the punctuation and blanks between two sentences, goes back to where the first one's words end. */
  private backOutOfGap(forward: boolean): void {
    while (this.isOnBlankByte || isStop(this.char) || isCloser(this.char)) {
      const { char, position } = this;
      const isAtStart = !this.step(false) || (forward && this.text === '');
      if (isAtStart || (isCloser(char) && !isStop(this.char) && !isCloser(this.char))) return this.moveTo(position);
      if (isStop(char)) return;
    }
  }

  /** The column after the stop and the closers here, when they end a sentence. */
  private sentenceEnd(): number | undefined {
    if (!isStop(this.char)) return undefined;
    const { text } = this;
    let end = this.col + 1;
    while (isCloser(text[end])) end++;
    if (end >= text.length) return end;
    const needsTwoSpaces = this.buffer.editor.options.cpoptions.includes('J');
    return (needsTwoSpaces ? text.startsWith('  ', end) : text[end] === ' ' || text[end] === '\t') ? end : undefined;
  }

  private passSentenceEnd(forward: boolean): boolean {
    const { line } = this;
    do {
      if (this.isAtLineEnd || this.isAtParagraph) {
        if (!forward && this.line !== line) this.goTo(this.line + 1, this.col);
        return true;
      }
      const end = this.sentenceEnd();
      if (end === undefined) continue;
      this.col = end;
      if (this.isAtLineEnd) this.forward();
      return true;
    } while (this.step(forward));
    return false;
  }
}

/** The start of the `count`th sentence after or before `from`. The last step may also end where the text does. */
export function findSentence(buffer: TextBuffer, from: Position, forward: boolean, count = 1): Position | undefined {
  const walker = new SentenceWalker(buffer, from);
  for (let left = count; left > 0; left--) {
    const { position } = walker;
    let result = walker.toSentence(forward);
    if (result === 'found' && samePosition(position, walker.position)) {
      if (walker.step(forward)) left++;
      else result = 'edge';
    }
    if (result === 'failed' || (result === 'edge' && left > 1)) return undefined;
    buffer.editor.checkInterrupt();
  }
  return walker.position;
}
