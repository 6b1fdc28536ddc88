// How single atoms match, for our own matcher. Each gives the offset after the atom, or `FAILED`.
import type { Bytes } from '../base/bytes.ts';
import { foldCode } from '../base/case.ts';
import { BLANK_CLASS, charClass, type CharSet, WORD_CLASS } from '../base/char-set.ts';
import { charLength, clusterLength, codeAt, isComposingAt, previousCluster } from '../base/utf8.ts';
import { LINE_FEED } from './code-set.ts';
import { isAtPlace, type MatchContext } from './place.ts';
import type { Instruction } from './program.ts';
import { lineEndAt, type Reach, type Subject } from './subject.ts';
import type { AnchorAtom, PlaceAtom, Tree } from './tree.ts';

export const NO_MATCH = -1;

/** The text as the matcher sees it: a subject, and for a pattern that crosses lines the lines around it too. */
export class Input {
  text: Bytes;
  /** Where the subject's own text starts in `text`. */
  readonly shift: number;
  private readonly isString: boolean;

  constructor(
    private readonly subject: Subject,
    private readonly reach: Reach | undefined,
    private readonly tree: Tree,
    private readonly keywords: CharSet,
    private readonly around: MatchContext,
  ) {
    this.text = (reach ?? subject).text;
    this.shift = reach?.shift ?? 0;
    this.isString = subject.form === 'string';
  }

  takeSet({ set, orLineBreak }: Instruction, at: number): number {
    const { text } = this;
    if (at >= text.length) return orLineBreak && this.grow() ? at + 1 : NO_MATCH;
    const byte = text.charCodeAt(at);
    if (byte === LINE_FEED) return orLineBreak || (this.isString && set.has(byte)) ? at + 1 : NO_MATCH;
    if (byte < 128 ? set.ascii[byte] === 0 : !set.has(codeAt(text, at))) return NO_MATCH;
    return byte < 128 && (at + 1 === text.length || text.charCodeAt(at + 1) < 128)
      ? at + 1
      : at + clusterLength(text, at);
  }

  /** The start of the char before `at`, with its composing chars. */
  stepBack(at: number): number {
    if (this.text.charCodeAt(at - 1) < 128) return at - 1;
    const start = previousCluster(this.text, at);
    return this.text.charCodeAt(start) === LINE_FEED ? start + 1 : start;
  }

  /** Where a look-behind may start, nearest first. In the line before, `maxBytes` counts anew from the line's end. */
  *startsBehind(goal: number, maxChars: number, maxBytes: number): Generator<number> {
    let lowest = goal - maxBytes;
    let isInLineBefore = false;
    for (let at = goal, chars = 0; ; at = this.stepBack(at), chars++) {
      yield at;
      if (chars >= maxChars || at <= lowest || at === 0) return;
      if (!this.isAtAnchor('lineStart', at)) continue;
      if (isInLineBefore) return;
      isInLineBefore = true;
      lowest = at - 1 - maxBytes;
    }
  }

  takeAtom({ node, min: folded }: Instruction, at: number, slots: readonly number[]): number {
    switch (node.kind) {
      case 'char':
        return this.takeChar(node.code, folded, at);
      case 'anchor':
        return this.isAtAnchor(node.anchor, at) ? at : NO_MATCH;
      case 'place':
        return this.isAtPlace(node.place, at) ? at : NO_MATCH;
      case 'backReference': {
        const [start, end] = [slots[2 * node.index], slots[2 * node.index + 1]];
        return start >= 0 && end > start ? this.takeText(this.text.slice(start, end), at) : at;
      }
      case 'externalReference':
        return this.takeText(this.subject.external?.[node.index] ?? '', at);
      case 'composed':
        return this.takeComposed(node.base, node.marks, at);
      default:
        return this.skipComposing(at);
    }
  }

  /** A match may not end between a char and its composing chars. */
  canEndAt(at: number): boolean {
    return this.tree.ignoreComposing || !isComposingAt(this.text, at) || this.isAtAnchor('lineStart', at);
  }

  private grow(): boolean {
    if (!this.reach?.grow()) return false;
    this.text = this.reach.text;
    return true;
  }

  private isSame(code: number, other: number): boolean {
    return code === other || (this.tree.ignoreCase && foldCode(code) === foldCode(other));
  }

  private takeChar(code: number, folded: number, at: number): number {
    const found = codeAt(this.text, at);
    if (found !== code && !(this.tree.ignoreCase && foldCode(found) === folded)) return NO_MATCH;
    return at + (this.tree.ignoreComposing ? clusterLength : charLength)(this.text, at);
  }

  private takeText(wanted: Bytes, start: number): number {
    let at = start;
    for (let i = 0; i < wanted.length; i += charLength(wanted, i)) {
      if (at >= this.text.length && !(wanted[i] === '\n' && this.grow())) return NO_MATCH;
      if (!this.isSame(codeAt(wanted, i), codeAt(this.text, at))) return NO_MATCH;
      at += charLength(this.text, at);
    }
    return at;
  }

  private takeComposed(base: number | undefined, marks: readonly number[], at: number): number {
    const { text } = this;
    if (this.isAtAnchor('lineEnd', at) || (base !== undefined && !this.isSame(base, codeAt(text, at)))) return NO_MATCH;
    const end = at + clusterLength(text, at);
    if (base !== undefined && this.tree.ignoreComposing) return end;
    const codes: number[] = [];
    for (let i = at; i < end; i += charLength(text, i)) codes.push(codeAt(text, i));
    return marks.every((mark) => codes.includes(mark)) ? end : NO_MATCH;
  }

  private skipComposing(start: number): number {
    let at = start;
    while (isComposingAt(this.text, at)) at += charLength(this.text, at);
    return at;
  }

  private isAtAnchor(anchor: AnchorAtom, at: number): boolean {
    const { text, isString } = this;
    switch (anchor) {
      case 'lineStart':
        return at === 0 || (!isString && text.charCodeAt(at - 1) === LINE_FEED);
      case 'lineEnd':
        return at >= text.length || (!isString && text.charCodeAt(at) === LINE_FEED);
      case 'textStart':
        return at === 0 && this.subject.positionOf(at - this.shift).line <= 1;
      case 'textEnd':
        return (
          this.isAtAnchor('lineEnd', at) &&
          this.subject.positionOf(at - this.shift).line === (this.subject.lines?.lineCount ?? 0)
        );
      default: {
        const before = at === 0 ? BLANK_CLASS : this.classAt(this.stepBack(at));
        const after = this.classAt(at);
        return before !== after && (anchor === 'wordStart' ? after : before) >= WORD_CLASS;
      }
    }
  }

  private classAt(at: number): number {
    return charClass(codeAt(this.text, at), this.keywords);
  }

  private isAtPlace(place: PlaceAtom, at: number): boolean {
    const here = this.subject.positionOf(at - this.shift);
    const line = this.isString ? this.text : this.text.slice(at - here.col, lineEndAt(this.text, at));
    return isAtPlace(place, here, line, this.around);
  }
}
