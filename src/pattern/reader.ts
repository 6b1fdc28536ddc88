// Splits a pattern into tokens, so that the parser need not know about the four levels of magic.
import type { Bytes } from '../base/bytes.ts';
import { charLength, codeAt } from '../base/utf8.ts';
import { CONTROL_ESCAPES } from './collection.ts';

/** The letter that turns the level on: `\v`, `\m`, `\M` or `\V`. */
type MagicLevel = 'v' | 'm' | 'M' | 'V';

/** The chars that are special without a backslash, and plain with one. */
const BARE_SIGNS: Readonly<Record<MagicLevel, string>> = { v: '^$.*[~()|&{%+=?@<>', m: '^$.*[~', M: '^$', V: '' };
const ESCAPED_SIGNS = '^$.*[~()|&{%+=?@<>_123456789ACDFHIKLMOPSUVWXZacdfhiklmnopsuvwxz';

export class PatternReader {
  at = 0;
  /** The special char of the token at `at`, without any backslash; '' for a plain char and at the end. */
  sign = '';
  /** The code of the token's char. */
  code = 0;
  private end = 0;

  constructor(
    readonly source: Bytes,
    public level: MagicLevel,
  ) {
    this.moveTo(0);
  }

  get isAtEnd(): boolean {
    return this.at >= this.source.length;
  }

  get isEscaped(): boolean {
    return this.source[this.at] === '\\';
  }

  /** The backslash that a message shows before `(` or `%` at this level. */
  get backslash(): string {
    return this.level === 'v' ? '' : '\\';
  }

  moveTo(at: number): void {
    const { source } = this;
    const isEscaped = source[at] === '\\' && at + 1 < source.length;
    const start = isEscaped ? at + 1 : at;
    const char = source[start] ?? ' ';
    const isBare = BARE_SIGNS[this.level].includes(char);
    this.at = at;
    this.end = start + charLength(source, start);
    this.sign = (isEscaped ? !isBare && ESCAPED_SIGNS.includes(char) : isBare) ? char : '';
    this.code = (isEscaped && CONTROL_ESCAPES[char]) || codeAt(source, start);
  }

  advance(): void {
    this.moveTo(this.end);
  }

  /** Steps over the token if it is this sign. */
  accept(sign: string): boolean {
    if (this.sign !== sign) return false;
    this.advance();
    return true;
  }

  /** Steps over one token and gives its char, special or not; '' at the end. */
  takeChar(): string {
    const char = this.isAtEnd ? '' : String.fromCharCode(this.code);
    this.advance();
    return char;
  }

  /** Steps over what a sticky RegExp matches here, whatever the level. */
  take(form: RegExp): RegExpExecArray | undefined {
    form.lastIndex = this.at;
    const match = form.exec(this.source);
    if (match) this.moveTo(form.lastIndex);
    return match ?? undefined;
  }
}
