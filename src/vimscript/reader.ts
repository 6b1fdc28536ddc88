import { type Bytes, isBlank, skipBlanks } from '../base/bytes.ts';

/** A place in a line of script that moves on as the line is parsed. */
export class Reader {
  /** How many expressions are open. */
  depth = 0;

  /** `version` is that of `:scriptversion`. */
  constructor(
    readonly text: Bytes,
    public at = 0,
    readonly version = 1,
  ) {}

  /** The byte `ahead` bytes from here; '' past the end. */
  peek(ahead = 0): Bytes {
    return this.text.charAt(this.at + ahead);
  }

  get rest(): Bytes {
    return this.text.slice(this.at);
  }

  get isAfterBlank(): boolean {
    return isBlank(this.text.charCodeAt(this.at - 1));
  }

  /** At the end, a bar or a line break. */
  get isAtSeparator(): boolean {
    return '|\n'.includes(this.peek());
  }

  /** At a separator or a comment. */
  get isAtCommandEnd(): boolean {
    return '|\n"'.includes(this.peek());
  }

  /** Whether the next byte is one of `chars`. It is quicker than `sees`, so it often guards that. */
  isAt(chars: string): boolean {
    return this.at < this.text.length && chars.includes(this.text[this.at]);
  }

  skipBlanks(): this {
    this.at = skipBlanks(this.text, this.at);
    return this;
  }

  /** For where an expression cannot end, so that a line break in a String does not end its command. */
  skipLineBreaks(): this {
    while (this.skipBlanks().peek() === '\n') this.at++;
    return this;
  }

  /** Moves past `word` if it comes next. */
  take(word: Bytes): boolean {
    if (this.peek() !== word[0] || !this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Moves past what a sticky pattern matches here, and gives that; '' when it does not match. */
  read(pattern: RegExp): Bytes {
    return this.sees(pattern) ? this.readTo(pattern.lastIndex) : '';
  }

  readTo(end: number): Bytes {
    return this.text.slice(this.at, (this.at = end));
  }
}
