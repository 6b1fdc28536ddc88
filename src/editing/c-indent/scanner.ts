// Reading C from the top down. The state after a line is an immutable value made from the state before it. Each open
// bracket holds the state from before its line: the line that closes it goes back to that, and adds everything since
// as one piece.
import type { Line } from '../../text/position.ts';
import { type Block, emptyBlock, withPiece } from './block.ts';
import { CodeLine, type CSource, type LineContext } from './code-line.ts';
import { type Heritage, heritageAfter, heritageInComment, listHint, NO_HERITAGE } from './declarations.ts';
import type { CStyle } from './style.ts';
import { skipBlanks } from '../../base/bytes.ts';
import { isBlankLine } from '../indent.ts';

/** The line in which a piece starts, and the block as it was before that. */
interface Origin {
  readonly head: CodeLine;
  readonly braces: Braces | undefined;
  readonly block: Block;
  readonly listHint?: Line | undefined;
}

export interface Bracket {
  readonly line: CodeLine;
  readonly col: number;
  readonly origin: Origin;
  readonly outer: Bracket | undefined;
  /** The indent of the last line that started right inside it. */
  readonly lastIndent?: number;
}

export interface Braces {
  readonly line: Line;
  readonly col: number;
  readonly origin: Origin;
  /** Where the closing brace goes, and what the lines inside count from. */
  readonly indent: number;
  readonly base: number;
}

/** The last line with code, outside directives. */
export interface LastCode {
  readonly line: CodeLine;
  /** The line in which the parentheses open that it closes; else itself. */
  readonly head: CodeLine;
  readonly heritage: Heritage;
  /** That list had begun above the line. */
  readonly wasInHeritage: boolean;
}

export interface ScanState extends LineContext {
  readonly braces: Braces | undefined;
  readonly block: Block;
  readonly parenthesis: Bracket | undefined;
  readonly square: Bracket | undefined;
  readonly last: LastCode | undefined;
  readonly listHint: Line | undefined;
  /** What the next line takes over of `last.heritage`. */
  readonly heritage: Heritage;
}

const TOP_LEVEL = emptyBlock(0, false);
export const FIRST_STATE: ScanState = {
  open: undefined,
  allowsLabel: true,
  continuesDirective: false,
  continuesString: false,
  braces: undefined,
  block: TOP_LEVEL,
  parenthesis: undefined,
  square: undefined,
  last: undefined,
  listHint: undefined,
  heritage: NO_HERITAGE,
};

const BRACKETS = /[(){}[\]]/g;
const NAMESPACE = /^(?:(?:inline|export)[ \t]+)*namespace\b[ \t]*[\w:]*[ \t]*(?:\{|$)/;
const LINKAGE = /^[ \t]*extern[ \t]*"C(?:\+\+)?"[ \t]*(?:\{|\/[/*]|$)/;

const scopeExtra = ({ code, text }: CodeLine, style: CStyle): number =>
  NAMESPACE.test(code) ? style.namespace : LINKAGE.test(text) ? style.linkage : 0;

/** Follows the brackets of one line. */
class LineScan {
  parenthesis: Bracket | undefined;
  square: Bracket | undefined;
  /** The piece that the line ends so far, and the line in which its parentheses open. */
  origin: Origin;
  head: CodeLine;
  private readonly style: CStyle;

  constructor(
    private readonly before: ScanState,
    private readonly line: CodeLine,
    private readonly source: CSource,
  ) {
    const { parenthesis, braces, block } = before;
    const isModel = parenthesis && line.code !== '' && (!line.isDirective || line.endsInBackslash) && !before.open;
    this.parenthesis = isModel ? { ...parenthesis, lastIndent: line.indent } : parenthesis;
    this.square = before.square;
    this.origin = { head: line, braces, block, listHint: before.listHint };
    this.head = line;
    this.style = source.style;
  }

  /** Gives the innermost braces that the line opens and leaves open. */
  run(): Braces | undefined {
    const { line } = this;
    const opened: number[] = [];
    for (const { 0: char, index: col } of line.bracketed.matchAll(BRACKETS)) {
      if (char === '(') this.parenthesis = this.opened(col, this.parenthesis);
      else if (char === '[') this.square = this.opened(col, this.square);
      else if (char === ']') this.square = this.square?.outer;
      else if (char === ')') this.closeParenthesis();
      else if (char === '{') opened.push(col);
      else if (opened.pop() === undefined) this.closeBraces(col);
    }
    // In a macro the next line follows this one, even when this one started inside further parentheses.
    const { parenthesis } = this;
    if (line.isDirective && line.endsInBackslash && parenthesis && parenthesis.line !== line)
      this.parenthesis = { ...parenthesis, lastIndent: line.indent };
    let braces: Braces | undefined;
    for (const col of opened) braces = this.openBraces(col, braces);
    return braces;
  }

  /** A bracket that lies beyond the reach of the flag `)` is forgotten. */
  private opened(col: number, outer: Bracket | undefined): Bracket {
    return { line: this.line, col, origin: this.origin, outer: withinReach(outer, this.line.line, this.style) };
  }

  private closeParenthesis(): void {
    const closed = withinReach(this.parenthesis, this.line.line, this.style);
    this.parenthesis = closed?.outer;
    if (!closed || closed.line === this.line) return;
    this.head = closed.line;
    // Parentheses that were left open before the braces around the line tie nothing together.
    if (closed.origin.braces === this.origin.braces) this.origin = closed.origin;
  }

  private closeBraces(col: number): void {
    const { line, style } = this;
    const closed = this.origin.braces;
    // A brace in the first column belongs to the top level, whatever came before.
    if (!closed || col === 0 || closed.col === 0) this.origin = { head: line, braces: undefined, block: TOP_LEVEL };
    else if (!line.isElse || col !== line.start) this.origin = closed.origin;
    else {
      const { head, braces, block } = closed.origin;
      this.origin = {
        head: line,
        braces,
        block: withPiece(block, head, new CodeLine(this.source, line.line, '}'), style),
      };
    }
  }

  private openBraces(col: number, outer: Braces | undefined): Braces {
    const { line, head, style } = this;
    const origin = outer
      ? { head: line, braces: outer, block: emptyBlock(outer.base + style.level, true) }
      : this.origin;
    const place = { line: line.line, col, origin };
    if (line.text[skipBlanks(line.text)] !== '{') {
      const indent =
        style.javaScript || (style.alignsWithCase && head.label === 'case') ? head.indent : head.bodyIndent;
      return { ...place, indent, base: indent + style.braceAtEnd + scopeExtra(head, style) };
    }
    const indent = line.columnOf(col);
    if (line.start > 0) return { ...place, indent, base: Math.max(0, indent - style.openingBrace) };
    const above = this.before.last;
    return { ...place, indent, base: style.braceAtMargin + (above ? scopeExtra(above.line, style) : 0) };
  }
}

export const withinReach = (bracket: Bracket | undefined, line: Line, style: CStyle): Bracket | undefined =>
  bracket && line - bracket.line.line <= style.parenthesisReach ? bracket : undefined;

function blockIn(braces: Braces, hint: Line | undefined, { last }: ScanState, style: CStyle): Block {
  const isFunction = braces.col === 0 && last?.line.lastChar === ')';
  const isList = hint !== undefined && braces.line - hint < style.parenthesisReach && !isFunction;
  return emptyBlock(braces.base + style.level, isList);
}

const endsStatement = ({ ending, lastChar, label, body }: CodeLine): boolean =>
  ending === 'statement' || lastChar === '{' || label === 'case' || label === 'scope' || body === '';

export function stateAfter(source: CSource, before: ScanState, number: Line): ScanState {
  const { style } = source;
  const line = new CodeLine(source, number, source.buffer.line(number), before);
  const state = { ...before };
  state.open = line.open;
  state.continuesDirective = line.isDirective && line.endsInBackslash;
  state.continuesString = line.continuesString;
  if (line.isDirective || isBlankLine(line.text)) state.heritage = NO_HERITAGE;
  if (line.open && number - line.open.line >= style.commentReach) {
    // Beyond the reach of the flag `*`, a comment reads as code.
    state.open = undefined;
    state.heritage = heritageInComment(source, line.open.line, number);
  }
  if (isBlankLine(line.bracketed)) return state;

  const scan = new LineScan(before, line, source);
  const opened = scan.run();
  const { origin, head } = scan;
  const isCode = line.code !== '' && !line.isDirective && !before.open;
  if (isCode) {
    const heritage = heritageAfter(line, before.heritage);
    state.last = { line, head, heritage, wasInHeritage: before.heritage.isList };
    state.heritage = /[{}]/.test(line.code) ? NO_HERITAGE : heritage;
    state.listHint = listHint(line, line.lastChar === '}' ? origin.listHint : before.listHint);
    state.allowsLabel = endsStatement(line);
  }
  state.parenthesis = scan.parenthesis;
  state.square = scan.square;
  state.braces = opened ?? origin.braces;
  if (opened) state.block = blockIn(opened, state.listHint, before, style);
  else state.block = origin.braces && isCode ? withPiece(origin.block, origin.head, line, style) : origin.block;
  return state;
}
