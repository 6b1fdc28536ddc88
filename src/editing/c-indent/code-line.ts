// One line of C, seen by itself: its code without comments and the insides of strings, and how that starts and ends.
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { vcolAt } from '../../base/width.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Line } from '../../text/position.ts';
import { indentWidth } from '../indent.ts';
import type { CStyle } from './style.ts';

export interface CSource {
  readonly buffer: TextBuffer;
  readonly style: CStyle;
}

/** A comment or raw string that goes on past the end of a line. */
export interface OpenText {
  readonly closer: Bytes;
  readonly line: Line;
  readonly col: number;
}

/** What the line above hands on. */
export interface LineContext {
  readonly open?: OpenText | undefined;
  /** A name with a colon is a label only where a statement can start. */
  readonly allowsLabel?: boolean;
  /** It ended in a backslash, inside a directive or a string. */
  readonly continuesDirective?: boolean;
  readonly continuesString?: boolean;
}

const HIDING = /\/[/*]|R"[^ ()\\\t"]{0,16}\(|"(?:\\.|[^"\\])*"?|'(?:\\.\d*|[^\\])'/g;
const REST_OF_STRING = /^(?:\\.|[^"\\])*["\\]/;
const CASE_LABEL = /^(?:case\b(?:[^:"]|::)*(?::(?!:)|"[^:]*:?)|default[ \t]*:(?!:))/;
const JUMP_LABEL = /^[\w\x80-\xff]+[ \t]*:(?!:)/;

/** A `#` comment that ends like a statement or an item finishes the code before it, unless that is finished. */
function withoutHashComment(masked: Bytes): Bytes {
  const col = masked.search(/(?<![^ \t])#/);
  if (col < 0) return masked;
  const code = trimEnd(masked.slice(0, col));
  return code === '' || /[;,{}]$/.test(code) || !/[;,}]$/.test(trimEnd(masked)) ? code : masked;
}

export class CodeLine {
  /** As long as the text, but for the blanks at its end. Comments are spaces in it, and strings hold only spaces. */
  readonly masked: Bytes;
  /** That with the text of a `#` comment, in which brackets still count. */
  readonly bracketed: Bytes;
  /** `masked` without the blanks before it, which end at `start`. */
  readonly code: Bytes;
  readonly start: number;
  readonly indent: number;
  readonly isDirective: boolean;
  readonly label: 'case' | 'scope' | 'jump' | undefined = undefined;
  /** The code after the label, and its column. Without a label, all the code and the indent. */
  readonly body: Bytes;
  readonly bodyIndent: number;
  /** What goes on in the next line. */
  open: OpenText | undefined;
  continuesString = false;

  constructor(
    private readonly source: CSource,
    readonly line: Line,
    readonly text: Bytes,
    { open, allowsLabel, continuesDirective, continuesString }: LineContext = {},
  ) {
    const { buffer, style } = source;
    this.open = open;
    this.bracketed = this.mask(continuesString ? REST_OF_STRING.exec(text)?.[0] : undefined);
    this.masked = trimEnd(style.hashComment === 0 ? this.bracketed : withoutHashComment(this.bracketed));
    this.start = skipBlanks(this.masked);
    this.body = this.code = this.masked.slice(this.start);
    this.bodyIndent = this.indent = indentWidth(text, buffer.tabStops);
    this.isDirective = continuesDirective === true || (!open && text[skipBlanks(text)] === '#');
    if (!this.code.includes(':') && !this.code.startsWith('case')) return;
    const kinds = { case: CASE_LABEL, scope: style.scopeWord, jump: JUMP_LABEL };
    for (const kind of ['case', 'scope', 'jump'] as const) {
      const match = kind !== 'jump' || (allowsLabel && !style.javaScript) ? kinds[kind].exec(this.code) : null;
      if (!match) continue;
      const at = skipBlanks(this.masked, this.start + match[0].length);
      this.label = kind;
      this.body = this.masked.slice(at);
      if (this.body !== '') this.bodyIndent = this.columnOf(at);
      break;
    }
  }

  get lastChar(): Bytes {
    return this.code.slice(-1);
  }

  get isElse(): boolean {
    return /^(?:\}[ \t]*)?else\b/.test(this.code);
  }

  get endsInBackslash(): boolean {
    return this.text.endsWith('\\');
  }

  /** Whether a statement or an item of a list ends with the line. A brace at its start is taken to end one too. */
  get ending(): 'statement' | 'item' | undefined {
    const { code, lastChar } = this;
    if (lastChar === ',') return 'item';
    if (lastChar === ';' || lastChar === '}') return 'statement';
    return code[0] === '{' || (code[0] === '}' && !this.isElse) ? 'statement' : undefined;
  }

  columnOf(col: number): number {
    const { tabStops, editor } = this.source.buffer;
    return vcolAt(this.text, col, tabStops, editor.widthRules);
  }

  /** The column at which `pattern` ends, when the code starts with it. */
  columnAfter(pattern: RegExp): number | undefined {
    const match = pattern.exec(this.code);
    return match ? this.columnOf(this.start + match[0].length) : undefined;
  }

  private mask(restOfString: Bytes = ''): Bytes {
    const { text, line } = this;
    let masked: Bytes = restOfString.replace(/[^ \t](?!$)/g, '_');
    this.continuesString = restOfString.endsWith('\\');
    for (let from = masked.length; ;) {
      if (this.open) {
        const { closer } = this.open;
        const end = text.indexOf(closer, from);
        if (end < 0) return masked;
        masked = masked.padEnd(end + closer.length - 1) + (closer === '*/' ? ' ' : '"');
        this.open = undefined;
        from = masked.length;
      }
      HIDING.lastIndex = from;
      const match = HIDING.exec(text);
      if (!match) return masked + text.slice(from);
      const { 0: token, index: col } = match;
      masked += text.slice(from, col);
      from = col + token.length;
      if (token === '//') return masked;
      if (token === '/*') this.open = { closer: '*/', line, col };
      else if (token[0] === 'R') this.open = { closer: `)${token.slice(2, -1)}"`, line, col };
      else masked += token.length === 1 ? token : token[0].padEnd(token.length - 1) + token[0];
      if (token[0] === 'R') masked += 'R"';
      if (token[0] === '"') this.continuesString = text[from] === '\\' && !/."$/.test(token);
    }
  }
}
