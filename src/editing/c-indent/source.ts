// Looking around in C code.
import type { TextBuffer } from '../../editor/buffer.ts';
import { splitOptionList } from '../../base/option-list.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import { vcolAt } from '../../base/width.ts';
import { indentOf } from '../indent.ts';
import { CLine } from './line.ts';
import { type CinOptions, styleOf } from './style.ts';

const REMEMBERED_LINES = 5000;
const NAME_AND_COLON = /^\w+[ \t]*:(?!:)/;

/** Indenting a block looks at the same lines again and again. */
class KnownLines {
  readonly byText = new Map<Bytes, CLine>();
}

export class Source {
  readonly style: CinOptions;
  private readonly known: Map<Bytes, CLine>;
  private readonly lines = new Map<number, CLine>();
  private readonly scopeWords: readonly Bytes[];
  /** No line in this range starts or ends a comment. */
  private plain = { first: 1, last: 0 };

  constructor(readonly buffer: TextBuffer) {
    this.style = styleOf(buffer);
    this.known = buffer.state.get(KnownLines).byText;
    this.scopeWords = splitOptionList(buffer.options.cinscopedecls);
    if (this.known.size > REMEMBERED_LINES) this.known.clear();
  }

  at(line: number): CLine {
    let parsed = this.lines.get(line);
    if (parsed) return parsed;
    const text = this.buffer.line(line);
    parsed = this.known.get(text);
    if (!parsed) this.known.set(text, (parsed = new CLine(text)));
    this.lines.set(line, parsed);
    return parsed;
  }

  /** Makes a line read as `text`. */
  pretend(line: number, text: Bytes): void {
    this.lines.set(line, new CLine(text));
  }

  indent(line: number): number {
    return indentOf(this.buffer, line);
  }

  columnOf({ line, col }: Position): number {
    return vcolAt(this.buffer.line(line), col, this.buffer.tabStops, this.buffer.editor.widthRules);
  }

  /** The start of the comment that the line begins in. */
  commentAround(line: number): Position | undefined {
    let found: Position | undefined;
    const lowest = Math.max(1, line - this.style.commentReach);
    for (let above = this.markedAbove(line, lowest); above >= lowest; above = this.markedAbove(above, lowest)) {
      const { commentOpensAt, closesComment } = this.at(above);
      if (commentOpensAt >= 0) found = { line: above, col: commentOpensAt };
      if (closesComment) break;
    }
    return found;
  }

  /** The line with the `#` of the directive that this line is part of. */
  directiveOf(line: number): number | undefined {
    let first = line;
    while (!this.at(first).isDirective && first > 1 && this.at(first - 1).isContinued) first--;
    return this.at(first).isDirective ? first : undefined;
  }

  /** The nearest line above with code that is neither comment nor directive; 0 for none. */
  codeAbove(from: number, lowest = 1): number {
    for (let line = from - 1; line >= lowest; line--) {
      const comment = this.commentAround(line);
      if (comment) line = comment.line + 1;
      else {
        const directive = this.directiveOf(line);
        if (directive === undefined && this.at(line).code !== '') return line;
        line = directive ?? line;
      }
    }
    return 0;
  }

  /** The bracket of `pair` that is open at a place. A brace in the first column ends the search for braces. */
  opener(
    from: Position,
    pair: '()' | '{}' | '[]',
    reach = pair === '{}' ? Infinity : this.style.parenthesisReach,
  ): Position | undefined {
    const [open, close] = pair;
    let depth = 0;
    for (let { line } = from; line >= 1 && from.line - line <= reach; line--) {
      const code = this.codeOf(line, open, close);
      for (let col = Math.min(line === from.line ? from.col : Infinity, code.length) - 1; col >= 0; col--) {
        if (code[col] === close) depth++;
        else if (code[col] === open && depth-- === 0) return { line, col };
      }
      if (pair === '{}' && line < from.line && (code[0] === '{' || code[0] === '}')) break;
      this.buffer.editor.checkInterrupt();
    }
    return undefined;
  }

  /** The partner of the last bracket that the line closes without having opened it. */
  partnerOfStray(line: number, pair: '()' | '{}'): Position | undefined {
    const col = this.at(line).lastStray(pair);
    return col === undefined ? undefined : this.opener({ line, col }, pair);
  }

  /** `public:` and its kin. */
  isScopeLabel(line: number): boolean {
    const { code } = this.at(line);
    return this.scopeWords.some((word) => code.startsWith(word) && /^[ \t]*:(?!:)/.test(code.slice(word.length)));
  }

  /** A `case`, a `default` or a scope. */
  isSectionLabel(line: number): boolean {
    return this.at(line).isCase || this.isScopeLabel(line);
  }

  /** The target of a `goto`. It counts only where a statement may start. */
  isJumpLabel(line: number): boolean {
    if (!NAME_AND_COLON.test(this.at(line).code) || this.isSectionLabel(line)) return false;
    const above = this.at(line - 1).isContinued ? line - 1 : this.codeAbove(line);
    const previous = this.at(above);
    return (
      above === 0 || !!previous.terminator('{') || this.isSectionLabel(above) || /^\w+[ \t]*:$/.test(previous.code)
    );
  }

  /** A line without its labels: the column of its code, which is 0 when it has none, and that code. */
  statementIn(line: number): { indent: number; code: Bytes } {
    const { code, masked } = this.at(line);
    if (!this.isSectionLabel(line) && !this.isJumpLabel(line)) return { indent: this.indent(line), code };
    const col = this.at(line).afterLabels;
    return col === undefined ? { indent: 0, code } : { indent: this.columnOf({ line, col }), code: masked.slice(col) };
  }

  /** The column of the first name that `int a,` declares; 0 when the line does not look like that. */
  firstNameColumn(line: number): number {
    const type =
      /^[ \t]*(?:static[ \t]+)?(?:(?:struct|enum)[ \t]+|(?:un)?signed[ \t]+(?=(?:int|long|short|char)[ \t]))?(\w+[ \t]+(?=[^ \t]))?/;
    const found = type.exec(this.at(line).masked);
    return found?.[1] ? this.columnOf({ line, col: found[0].length }) : 0;
  }

  /** The column of the value after `=`; 0 without one, and -1 when the line is itself a continuation. */
  valueColumn(line: number): number {
    const { masked } = this.at(line);
    if (this.at(line - 1).isContinued) return -1;
    const equals = masked.search(/[=;{}"']/);
    const col = skipBlanks(masked, equals + 1);
    return masked[equals] === '=' && col < masked.length
      ? this.columnOf({ line, col: col + Number(masked[col] === '"') })
      : 0;
  }

  /** Past the end of a comment that the line begins in; '' when it has neither bracket. */
  private codeOf(line: number, open: string, close: string): Bytes {
    const { text, masked } = this.at(line);
    if (!text.includes(open) && !text.includes(close)) return '';
    if (!this.commentAround(line)) return masked;
    const end = text.indexOf('*/') + 2;
    return end < 2 ? '' : new CLine(' '.repeat(end) + text.slice(end)).masked;
  }

  private markedAbove(from: number, lowest: number): number {
    const { first, last } = this.plain;
    let line = from - 1;
    for (; line >= lowest; line--) {
      if (line >= first && line <= last) line = first;
      else if (this.at(line).commentOpensAt >= 0 || this.at(line).closesComment) break;
    }
    if (line < from - 1) this.plain = { first: line + 1, last: from - 1 };
    return line;
  }
}
