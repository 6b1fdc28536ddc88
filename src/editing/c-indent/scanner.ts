// Reading C from the top down. The state after a line is an immutable value made from the state before it, so states are
// kept as checkpoints, and an edit only drops those below it. Each open bracket holds the state from before its line: the
// line that closes it goes back to that, and adds everything since as one piece.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Line } from '../../text/position.ts';
import { type Block, emptyBlock, withPiece } from './block.ts';
import { CodeLine, type CSource, type LineContext } from './code-line.ts';
import { type Heritage, heritageAfter, leadsToList, NO_HERITAGE } from './declarations.ts';
import { type CStyle, readStyle, styleKey } from './style.ts';
import { skipBlanks } from '../../base/bytes.ts';
import { isBlankLine } from '../indent.ts';

/** The line in which a piece starts, and the block as it was before that. */
interface Origin {
  readonly head: CodeLine;
  readonly braces: Braces | undefined;
  readonly block: Block;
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
  /** A brace after it would open an enum or an initializer. */
  readonly leadsToList: boolean;
}

export interface ScanState extends LineContext {
  readonly braces: Braces | undefined;
  readonly block: Block;
  readonly parenthesis: Bracket | undefined;
  readonly square: Bracket | undefined;
  readonly last: LastCode | undefined;
  /** What is carried into the next line of `last.heritage`. */
  readonly heritage: Heritage;
}

const TOP_LEVEL = emptyBlock(0, false);
const START: ScanState = {
  open: undefined,
  allowsLabel: true,
  continuesDirective: false,
  continuesString: false,
  braces: undefined,
  block: TOP_LEVEL,
  parenthesis: undefined,
  square: undefined,
  last: undefined,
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
    this.origin = { head: line, braces, block };
    this.head = line;
    this.style = source.style;
  }

  /** Gives the innermost braces that the line opens and leaves open. */
  run(): Braces | undefined {
    const { line } = this;
    const opened: number[] = [];
    for (const { 0: char, index: col } of line.masked.matchAll(BRACKETS)) {
      if (char === '(') this.parenthesis = this.opened(col, this.parenthesis);
      else if (char === '[') this.square = this.opened(col, this.square);
      else if (char === ']') this.square = this.square?.outer;
      else if (char === ')') this.closeParenthesis();
      else if (char === '{') opened.push(col);
      else if (opened.pop() === undefined) this.closeBraces(col);
    }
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

function stateAfter(source: CSource, before: ScanState, number: Line): ScanState {
  const { style } = source;
  const line = new CodeLine(source, number, source.buffer.line(number), before);
  const { isDirective, continuesString } = line;
  // Beyond the reach of the flag `*`, a comment reads as code.
  const open = line.open && number - line.open.line < style.commentReach ? line.open : undefined;
  const continuesDirective = isDirective && line.endsInBackslash;
  const isGap = isDirective || isBlankLine(line.text);
  if (line.code === '')
    return { ...before, open, continuesDirective, continuesString, heritage: isGap ? NO_HERITAGE : before.heritage };
  const scan = new LineScan(before, line, source);
  const opened = scan.run();
  const { parenthesis, square, origin, head } = scan;
  const isCode = !isDirective && !before.open;
  const heritage = isCode ? heritageAfter(line, before.heritage) : NO_HERITAGE;
  const isList = leadsToList(
    line,
    before.last?.leadsToList === true && !(opened?.col === 0 && before.last.line.lastChar === ')'),
  );
  let { block } = origin;
  if (opened) block = emptyBlock(opened.base + style.level, isList);
  else if (origin.braces && isCode) block = withPiece(block, origin.head, line, style);
  const endsStatement =
    line.ending === 'statement' || line.lastChar === '{' || line.label === 'case' || line.label === 'scope';
  return {
    open,
    allowsLabel: isCode ? endsStatement || line.body === '' : before.allowsLabel === true,
    continuesDirective,
    continuesString,
    braces: opened ?? origin.braces,
    block,
    parenthesis,
    square,
    last: isCode ? { line, head, heritage, wasInHeritage: before.heritage.isList, leadsToList: isList } : before.last,
    heritage: /[{}]/.test(line.code) ? NO_HERITAGE : heritage,
  };
}

const CHECKPOINT_LINES = 64;
/** Reading may start at a brace in the first column that lies this far above. */
const RUN_UP_LINES = 500;

/** The states of one buffer. */
export class Scanner implements CSource {
  style: CStyle;
  private key: string;
  private tick = -1;
  /** At index `i`, the state after `i * CHECKPOINT_LINES` lines. */
  private checkpoints: (ScanState | undefined)[] = [];
  private latest = { line: 0, state: START };

  constructor(readonly buffer: TextBuffer) {
    this.style = readStyle(buffer);
    this.key = styleKey(buffer);
  }

  static of(buffer: TextBuffer): Scanner {
    buffer.editor.state.once(startFollowingEdits);
    const scanner = buffer.state.get(Scanner);
    const key = styleKey(buffer);
    if (key !== scanner.key || scanner.tick !== buffer.changedTick) scanner.forgetFrom(1);
    if (key !== scanner.key) [scanner.key, scanner.style] = [key, readStyle(buffer)];
    scanner.tick = buffer.changedTick;
    return scanner;
  }

  /** The text has changed from `line` on. After a change that went unnoticed, the tick stays behind. */
  noteEdit(line: Line): void {
    if (this.tick + 1 !== this.buffer.changedTick) return;
    this.tick++;
    this.forgetFrom(line);
  }

  /** What the lines above `line` leave. */
  stateAbove(line: Line): ScanState {
    let { line: done, state } = this.startFor(line - 1);
    while (done < line - 1) {
      state = stateAfter(this, state, ++done);
      if (done % CHECKPOINT_LINES !== 0) continue;
      this.checkpoints[done / CHECKPOINT_LINES] = state;
      this.buffer.editor.checkInterrupt();
    }
    this.latest = { line: done, state };
    return state;
  }

  private startFor(last: Line): { line: Line; state: ScanState } {
    for (let line = last; line > 0; line--) {
      if (line === this.latest.line) return this.latest;
      const state = line % CHECKPOINT_LINES === 0 ? this.checkpoints[line / CHECKPOINT_LINES] : undefined;
      if (state) return { line, state };
      if (last - line > RUN_UP_LINES && this.buffer.line(line + 1)[0] === '}') return { line, state: START };
    }
    return { line: 0, state: START };
  }

  private forgetFrom(line: Line): void {
    this.checkpoints.length = Math.min(this.checkpoints.length, Math.ceil(line / CHECKPOINT_LINES));
    if (this.latest.line >= line) this.latest = { line: 0, state: START };
  }
}

function startFollowingEdits(editor: Editor): void {
  editor.onChange.listen((buffer, { first }) => buffer.state.peek(Scanner)?.noteEdit(first));
}
