// What one line of C says by itself.
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';

const HIDDEN = /\/\*.*?\*\/|(\/\*.*)|\/\/.*|R"([^(]*)\(.*?\)\2"|"(?:\\.|[^"\\])*"|'(?:\\\d+|\\.|[^\\])'/gs;
const ELSE = /^(?:\}[ \t]*)?else\b/;
const CASE = /^(?:case\b(?:[^:]|::)*?(?:"|:(?!:))|default[ \t]*:(?!:))/;

type Terminator = ';' | '{' | '}' | ',' | undefined;

export class CLine {
  /** The text with spaces for its comments, and with its literals emptied, so that all else keeps its column. */
  readonly masked: Bytes;
  /** That, without the blanks around it. */
  readonly code: Bytes;
  /** Where a comment starts that the line does not end; -1 for none. */
  readonly commentOpensAt: number = -1;
  readonly closesComment: boolean;
  readonly isDirective: boolean;
  readonly isContinued: boolean;
  readonly isCase: boolean;

  constructor(readonly text: Bytes) {
    let opensAt = -1;
    this.masked = text.replace(HIDDEN, (hidden: Bytes, open: Bytes | undefined, _, at: number) => {
      if (open) opensAt = at;
      return hidden[0] === '/' ? ' '.repeat(hidden.length) : hidden[0] + '_'.repeat(hidden.length - 2) + hidden.at(-1);
    });
    this.commentOpensAt = opensAt;
    this.closesComment = text.includes('*/');
    this.code = trimEnd(this.masked.slice(skipBlanks(this.masked)));
    this.isDirective = text[skipBlanks(text)] === '#';
    this.isContinued = text.endsWith('\\');
    this.isCase = CASE.test(this.code);
  }

  get isElse(): boolean {
    return ELSE.test(this.code);
  }

  get isComment(): boolean {
    return /^[ \t]*\/[*/]/.test(this.text);
  }

  /** `key:` or `'key':`, as in an object of JavaScript. */
  get hasKey(): boolean {
    return /^(['"]?)\w+\1[ \t]*:(?!:)/.test(this.code);
  }

  get opensNamespace(): boolean {
    return /^(?:(?:inline|export)[ \t]+)*namespace\b[ \t]*(?:\w+(?:::\w+)*)?[ \t]*(?:\{|$)/.test(this.code);
  }

  get opensExternBlock(): boolean {
    return /^extern[ \t]*"(?:_|___)"[ \t]*(?:\{|$)/.test(this.code) && /"C(\+\+)?"/.test(this.text);
  }

  /** An `enum`, or a variable whose value follows. */
  get startsInitializer(): boolean {
    return /^(?:typedef[ \t]+)?(?:(?:static|public|protected|private)[ \t]+)*enum\b|=[ \t]*\{?$/.test(this.code);
  }

  /** The column of the code after all labels; undefined when there is none. */
  get afterLabels(): number | undefined {
    const labels = /^(?:[^:]|::)*?:(?!:)(?:[ \t]*(?:case\b(?:[^:]|::)*?|default[ \t]*):(?!:))*[ \t]*/.exec(this.masked);
    return labels && labels[0].length < this.masked.length ? labels[0].length : undefined;
  }

  startsWithWord(word: string): boolean {
    return this.code.startsWith(word) && !/\w/.test(this.code.charAt(word.length));
  }

  /** How the line ends its statement, or else the brace that it starts with. `extra` is one more char that counts. */
  terminator(extra: '{' | ','): Terminator {
    const { code, isElse } = this;
    const last = code.at(-1);
    if (last === '{' && extra === '{') return last;
    const isInElseBlock = isElse && unclosedCount(code) > 0;
    if (!isInElseBlock && (last === ';' || last === '}' || (last === ',' && extra === ','))) return last;
    return code[0] === '{' || (code[0] === '}' && !isElse) ? code[0] : undefined;
  }

  /** The column of the last closing bracket whose partner is in an earlier line. */
  lastStray([opener, closer]: string): number | undefined {
    const { masked } = this;
    let found: number | undefined;
    for (let at = 0, depth = 0; at < masked.length; at++) {
      if (masked[at] === opener) depth++;
      else if (masked[at] === closer && depth === 0) found = at;
      else if (masked[at] === closer) depth--;
    }
    return found;
  }
}

function unclosedCount(code: Bytes): number {
  let depth = 0;
  for (const char of code) depth = Math.max(0, depth + Number(char === '{') - Number(char === '}'));
  return depth;
}
