// The braces around the line that is being indented.
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { isBefore, type Position } from '../../text/position.ts';
import { startsWithIndentWord } from '../smart-indent.ts';
import type { Source } from './source.ts';
import type { CinOptions } from './style.ts';
import { joinedStart } from './top-level.ts';

const NAMESPACE_REACH = 20;

/** A line that does not end its statement, followed back to where its brackets open. */
export interface OpenLine {
  readonly start: number;
  readonly indent: number;
  readonly code: Bytes;
  /** It is an `if (…)` or the like, whose body comes next. */
  readonly isControl: boolean;
}

export class Block {
  readonly style: CinOptions;
  /** The line of the opening brace. */
  readonly top: number;
  readonly isAtMargin: boolean;
  /** The line to indent starts with `{`. */
  readonly startsBlock: boolean;
  /** What that line gets for doing so. */
  readonly braceExtra: number;
  /** It is a `break` that lines up with its `case`. */
  readonly alignsWithCase: boolean;

  constructor(
    readonly source: Source,
    readonly line: number,
    readonly brace: Position,
  ) {
    this.style = source.style;
    this.top = brace.line;
    this.isAtMargin = source.at(this.top).text[0] === '{';
    this.startsBlock = trimStart(source.at(line).text)[0] === '{';
    this.braceExtra = this.startsBlock ? this.style.openingBrace : 0;
    this.alignsWithCase = this.style.alignsBreak !== 0 && source.at(line).startsWithWord('break');
  }

  private get bracesOwnLine(): boolean {
    return trimStart(this.source.at(this.top).text)[0] === '{';
  }

  /** The indent of the brace, or of the statement that it ends. */
  get outerIndent(): number {
    const { source, style, top } = this;
    if (this.bracesOwnLine) return source.columnOf(this.brace);
    if ((style.javaScript || style.alignsWithCase) && source.at(top).isCase) return source.indent(top);
    const start = source.partnerOfStray(top, '()')?.line ?? top;
    return style.javaScript ? source.indent(start) : source.statementIn(start).indent;
  }

  /** What the first line of the block is indented from. */
  get baseIndent(): number {
    const { style } = this;
    if (this.isAtMargin) return style.braceAtMargin;
    if (this.bracesOwnLine) return Math.max(0, this.outerIndent - style.openingBrace);
    return this.outerIndent + style.braceAtEnd + this.shiftFor(this.top);
  }

  /** What `namespace` or `extern "C"` adds from the line above a brace in the first column. */
  get marginShift(): number {
    return this.isAtMargin ? this.shiftFor(this.source.codeAbove(this.top, this.top - NAMESPACE_REACH)) : 0;
  }

  /** The nearest line above that has a say; 0 when the block has none. */
  above(from: number): number {
    const { source, style, top } = this;
    let line = source.codeAbove(from, top + 1);
    while (line > 0 && !style.javaScript && source.at(line).afterLabels === undefined && source.isJumpLabel(line)) {
      line = source.codeAbove(line, top + 1);
    }
    return line;
  }

  /** Whether a label is this block's own, not that of a `switch` inside it. */
  owns(line: number): boolean {
    return (this.source.opener({ line, col: 0 }, '{}')?.line ?? this.top) === this.top;
  }

  openLine(line: number): OpenLine {
    const { source, style } = this;
    const endsInComma = source.at(line).code.endsWith(',');
    const parenthesis = source.opener({ line, col: source.at(line).lastStray('()') ?? 0 }, '()');
    const inner = parenthesis && !isBefore(parenthesis, this.brace) ? parenthesis : undefined;
    const opening = (inner ?? (endsInComma ? source.partnerOfStray(line, '{}') : undefined))?.line ?? line;
    const start = endsInComma && !source.isSectionLabel(opening) ? joinedStart(source, opening) : opening;
    const { indent, code } = style.javaScript
      ? { indent: source.indent(start), code: source.at(start).code }
      : source.statementIn(start);
    return {
      start,
      indent,
      code,
      isControl: startsWithIndentWord(source.buffer, code) || /^(\}[ \t]*)?else\b/.test(code),
    };
  }

  private shiftFor(line: number): number {
    const head = this.source.at(line);
    return head.opensNamespace ? this.style.namespace : head.opensExternBlock ? this.style.externBlock : 0;
  }
}
