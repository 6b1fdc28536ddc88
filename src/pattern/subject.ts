// The text that a pattern is tried on. What is learnt about it is kept, so use one subject for many tries.
import { type Bytes, isAscii } from '../base/bytes.ts';
import type { LineSource } from '../text/piece-table.ts';
import type { Position } from '../text/position.ts';
import { charLength, codeAt, isComposingAt } from '../base/utf8.ts';

/** In a 'string', "\n" is a char like any other. A 'line' has none, and in 'lines' it is the line break. */
export type Form = 'string' | 'line' | 'lines';

/** 'plain' is valid UTF-8 without composing chars. 'common' is that too, and has no char of four bytes or a needless byte. */
type Texture = 'ascii' | 'common' | 'plain' | 'complex';

const NOT_ASCII = /[^\x00-\x7f]/g;
/** ASCII, Latin, Cyrillic and Han chars, none of which is a composing char. The limit keeps the RegExp's stack small. */
const SURELY_COMMON = /(?:[\x00-\x7f]+|[\xc2-\xcb\xd0\xd1][\x80-\xbf]|[\xe4-\xe9][\x80-\xbf]{2}){0,999}/y;

function textureOf(text: Bytes): Texture {
  if (isAscii(text)) return 'ascii';
  let texture: Texture = 'common';
  for (let at = 0; at < text.length;) {
    if (text.charCodeAt(at) >= 0x80) {
      const length = charLength(text, at);
      if (length === 1 || isComposingAt(text, at)) return 'complex';
      if (length > 3 || codeAt(text, at) < (length === 2 ? 0x80 : 0x800)) texture = 'plain';
      at += length;
    } else {
      SURELY_COMMON.lastIndex = at;
      SURELY_COMMON.test(text);
      at = SURELY_COMMON.lastIndex;
    }
  }
  return texture;
}

export class Subject {
  readonly form: Form;
  /** What `\z1` to `\z9` match, by their number. */
  external: readonly (Bytes | undefined)[] | undefined = undefined;
  private knownTexture: Texture | undefined = undefined;
  private knownReach: Reach | undefined = undefined;
  /** No line is longer than this. */
  private lineLengthBound: number;
  private longLineLength = 0;
  private lastLineStart = 0;
  private lastLine: number;

  /** With `lines`, `text` is `lineCount` of them from `firstLine` on; without, it is a String. */
  constructor(
    readonly text: Bytes,
    readonly lines: LineSource | undefined = undefined,
    readonly firstLine = 0,
    readonly lineCount = 1,
  ) {
    this.form = !lines ? 'string' : lineCount === 1 ? 'line' : 'lines';
    this.lineLengthBound = text.length;
    this.lastLine = firstLine;
  }

  static ofLine(lines: LineSource, line: number): Subject {
    return new Subject(lines.line(line), lines, line);
  }

  get texture(): Texture {
    return (this.knownTexture ??= textureOf(this.text));
  }

  /** A String's text from `offset` on, as a subject of its own. */
  rest(offset: number): Subject {
    const rest = new Subject(this.text.slice(offset));
    rest.knownTexture = this.knownTexture;
    return rest;
  }

  /** From the line start `offset` on: all the lines that are ASCII, or else that one line. They have no numbers. */
  alikeLinesAt(offset: number): Subject {
    const { text } = this;
    NOT_ASCII.lastIndex = offset;
    const other = NOT_ASCII.test(text) ? lineStartAt(text, NOT_ASCII.lastIndex - 1) : text.length + 1;
    if (other === offset) return new Subject(text.slice(offset, lineEndAt(text, offset)), this.lines);
    const part = new Subject(text.slice(offset, other - 1), this.lines, 0, Infinity);
    part.knownTexture = 'ascii';
    return part;
  }

  /** The text with the lines around it, for a pattern that crosses line breaks. */
  reach(lines: LineSource): Reach {
    return (this.knownReach ??= new Reach(this, lines));
  }

  hasLineOver(length: number): boolean {
    if (this.lineLengthBound <= length) return false;
    if (this.form !== 'lines' || this.longLineLength >= length) return true;
    for (let start = 0; start + length < this.text.length;) {
      const next = this.text.lastIndexOf('\n', start + length) + 1;
      if (next <= start) return (this.longLineLength = length) > 0;
      start = next;
    }
    this.lineLengthBound = length;
    return false;
  }

  /** The place of an offset, which may lie in the lines before or after the text. Near offsets are quickest. */
  positionOf(offset: number): Position {
    if (this.form === 'string' || (this.form === 'line' && !this.knownReach))
      return { line: this.firstLine, col: offset };
    const { text, shift } = this.knownReach ?? { text: this.text, shift: 0 };
    const at = offset + shift;
    let start = this.lastLineStart + shift;
    for (; start > at; this.lastLine--) start = lineStartAt(text, start - 1);
    for (let end = text.indexOf('\n', start); end >= 0 && end < at; end = text.indexOf('\n', start)) {
      start = end + 1;
      this.lastLine++;
    }
    this.lastLineStart = start - shift;
    return { line: this.lastLine, col: at - start };
  }

  /** Like `text.slice()`, for a match that may run on into later lines. */
  slice(start: number, end: number): Bytes {
    const reach = this.knownReach;
    return reach ? reach.text.slice(start + reach.shift, end + reach.shift) : this.text.slice(start, end);
  }
}

const lineStartAt = (text: Bytes, at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);

export function lineEndAt(text: Bytes, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

/** A subject's text after the line before it, and with as many of the following lines as were needed so far. */
export class Reach {
  text: Bytes;
  /** Where the subject's own text starts. */
  readonly shift: number;
  private nextLine: number;
  private stride = 1;

  constructor(
    { text, firstLine, lineCount }: Subject,
    private readonly lines: LineSource,
  ) {
    this.text = firstLine > 1 ? `${lines.line(firstLine - 1)}\n${text}` : text;
    this.shift = this.text.length - text.length;
    this.nextLine = firstLine + lineCount;
  }

  /** Adds lines; false when there are no more. The last line has a line break too, with an empty line after it. */
  grow(): boolean {
    const end = Math.min(this.nextLine + this.stride, this.lines.lineCount + 2);
    if (this.nextLine >= end) return false;
    const parts = [this.text];
    for (; this.nextLine < end; this.nextLine++) parts.push(this.lines.line(this.nextLine));
    this.text = parts.join('\n');
    this.stride *= 4;
    return true;
  }
}
