// Moving over words. A word is a run of chars of one class; a WORD is a run of anything but blanks.
import { closedFoldAt } from '../editor/closed-folds.ts';
import type { Window } from '../editor/window.ts';
import { BLANK_CLASS, charClass, PUNCTUATION_CLASS, WORD_CLASS } from '../base/char-set.ts';
import type { Position } from '../text/position.ts';
import { codeAt, lastCluster } from '../base/utf8.ts';
import { type Step, Walker } from './walker.ts';

const goesOn = (step: Step, stopsAtLineEnd: boolean): boolean =>
  step === 'char' || (step !== 'stuck' && !stopsAtLineEnd);

/** Each move is by one word, and gives false when the text ends first; the walker stays as far as it came. */
export class WordWalker extends Walker {
  constructor(
    private readonly window: Window,
    private readonly isBig: boolean,
    from: Position = window.cursor,
  ) {
    super(window.buffer, from);
  }

  /** The end of a line is a blank. */
  get kind(): number {
    const byte = this.col < this.text.length ? this.text.charCodeAt(this.col) : 32;
    if (byte === 0) return PUNCTUATION_CLASS;
    const kind = charClass(byte < 0x80 ? byte : codeAt(this.text, this.col), this.buffer.keywords);
    return this.isBig && kind !== BLANK_CLASS ? PUNCTUATION_CLASS : kind;
  }

  get isOnBlank(): boolean {
    return this.kind === BLANK_CLASS;
  }

  /** `w`. With `stopsAtLineEnd` it does not leave the line that it has moved in. */
  toNextStart(stopsAtLineEnd = false): boolean {
    this.leaveFold(true);
    const { kind, isInLastLine } = this;
    let step = this.forward();
    if (step !== 'char' && isInLastLine) return false;
    if (step === 'char') this.skipAsciiRun(kind);
    while (kind !== BLANK_CLASS && goesOn(step, stopsAtLineEnd) && this.kind === kind) step = this.forward();
    while (goesOn(step, stopsAtLineEnd) && this.isOnBlank && this.text !== '') step = this.forward();
    return true;
  }

  /** `b`. With `staysOnStart` it does not leave the first char of a word. */
  toPreviousStart(staysOnStart = false): boolean {
    this.leaveFold(false);
    const { kind } = this;
    if (this.backward() === 'stuck') return false;
    if (staysOnStart && kind !== BLANK_CLASS && kind !== this.kind) this.forward();
    else {
      while (this.isOnBlank) if (this.text === '' || this.backward() === 'stuck') return true;
      this.toRunStart();
      this.hasHitEdge = this.line === 1 && this.col === 0;
    }
    return true;
  }

  /** `e`. With `staysOnEnd` it does not leave the last char of a word. */
  toNextEnd(staysOnEnd = false, stopsAtEmptyLine = false): boolean {
    this.leaveFold(true);
    const from = this.kind;
    if (this.forward() === 'stuck') return false;
    if (from === BLANK_CLASS || from === this.kind || !staysOnEnd) {
      while (this.isOnBlank) {
        if (stopsAtEmptyLine && this.text === '') return true;
        if (this.forward() === 'stuck') return false;
      }
      const { kind } = this;
      for (this.skipAsciiRun(kind); this.kind === kind;) this.forward();
    }
    this.backward();
    return true;
  }

  /** `ge`. With `stopsAtLineEnd` it goes no further than the end of the line before. */
  toPreviousEnd(stopsAtLineEnd = false): boolean {
    const { kind } = this;
    let step = this.backward();
    if (step === 'stuck') return false;
    while (kind !== BLANK_CLASS && goesOn(step, stopsAtLineEnd) && this.kind === kind) step = this.backward();
    while (goesOn(step, stopsAtLineEnd) && this.isOnBlank && this.text !== '') step = this.backward();
    return true;
  }

  /** To the start of the word or the blanks that it is in, within the line. */
  toRunStart(): void {
    const { kind } = this;
    while (this.col > 0) {
      const { col } = this;
      this.backward();
      if (this.kind === kind) continue;
      this.col = col;
      return;
    }
  }

  /** The quick way over the ASCII chars of a word of this kind. It stops on the last of them. */
  private skipAsciiRun(kind: number): void {
    if (kind !== WORD_CLASS && !(kind === PUNCTUATION_CLASS && this.isBig)) return;
    const { text, isBig } = this;
    const { keywords } = this.buffer;
    let end = this.col;
    for (; end < text.length; end++) {
      const byte = text.charCodeAt(end);
      if (byte <= 32 || byte >= 0x80 || !(isBig || keywords[byte])) break;
    }
    if (end > this.col) this.col = end - 1;
  }

  /** A closed fold counts as one word. */
  private leaveFold(forward: boolean): void {
    const fold = closedFoldAt(this.window, this.line);
    if (!fold) return;
    if (forward) this.goTo(fold.last, lastCluster(this.buffer.line(fold.last)));
    else this.goTo(fold.first, 0);
  }
}
