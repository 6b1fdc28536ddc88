// 'cindent': the indent of a line of C, or of a language that looks like it. The scanner says what is open above the line;
// the innermost of those things, and how the line starts, give the indent.
import { type Bytes, trimStart } from '../../base/bytes.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Line } from '../../text/position.ts';
import { indentOf } from '../indent.ts';
import { type Block, startsWhile } from './block.ts';
import { CodeLine, type CSource } from './code-line.ts';
import { blockCommentIndent, lineCommentIndent } from './comments.ts';
import { firstNameColumn, startsFunctionHead, valueColumn } from './declarations.ts';
import { follows, parenthesisIndent } from './parentheses.ts';
import { type Braces, type LastCode, type ScanState, withinReach } from './scanner.ts';
import type { CStyle } from './style.ts';
import { Checkpoints } from './checkpoints.ts';

/** Of the line itself. `gq` asks again for each break in a long line. */
const MOST_BYTES_READ = 4096;

/** In a list of base classes or initializers: under its first name, or else one step in. */
function heritageIndent({ line, head, heritage }: LastCode, style: CStyle): number {
  if (line.lastChar === ',') return Math.max(head.indent, style.baseClass);
  // As in Vim, the name's byte column is measured in the last line, even when the name stands above that.
  const { column } = heritage;
  const indent =
    column === undefined ? head.indent + style.baseClass : line.columnOf(Math.min(column, line.text.length));
  return Math.max(indent, style.baseClass);
}

/** The brace goes under a head that stands above a list of one line. Otherwise it starts like the block's first statement. */
function braceAfterHeritage(
  { head, wasInHeritage }: LastCode,
  braces: Braces,
  { statement }: Block,
  style: CStyle,
): number {
  const hasHead = !wasInHeritage && statement !== undefined && statement !== head.indent;
  return hasHead ? statement + style.openingBrace : braces.base + style.level;
}

function blockIndent(line: CodeLine, braces: Braces, { block, last }: ScanState, style: CStyle): number {
  const first = trimStart(line.text)[0];
  if (first === '}') return braces.indent + style.closingBrace;
  if (line.isElse && block.ifs) return block.ifs.indent;
  if (startsWhile(line) && block.dos && /\)[ \t]*;/.test(line.code)) return block.dos.indent;
  if (line.label === 'case') return block.case ?? braces.base + style.caseLabel;
  if (line.label === 'scope') return block.scope ?? braces.base + style.scopeLabel;
  if (style.alignsBreak && /^break\b/.test(line.code) && block.last === 'statement') return block.case ?? block.next;
  const isInHeritage = last?.heritage.isList && last.line.line > braces.line && !block.isCut;
  if (isInHeritage && style.baseClass > 0)
    return first === '{' ? braceAfterHeritage(last, braces, block, style) : heritageIndent(last, style);
  return first === '{' ? (block.brace ?? block.next + style.openingBrace) : block.next;
}

/** Whether the line holds only the type that the function in the next line returns. */
function isReturnType(source: CSource, line: CodeLine): boolean {
  const { buffer } = source;
  if (line.code === '' || /[{}]/.test(line.text) || ':,;'.includes(line.lastChar)) return false;
  const next = new CodeLine(source, line.line + 1, buffer.line(line.line + 1), { open: line.open });
  return !/^[^(]*\)/.test(next.code) && startsFunctionHead(source, next);
}

/** Undefined when the code above is finished, and asks for nothing. */
function declarationIndent(source: CSource, line: CodeLine, last: LastCode): number | undefined {
  const { buffer, style } = source;
  const { line: above, head } = last;
  if (last.heritage.isList && style.baseClass !== 0) return heritageIndent(last, style);
  if (above.lastChar === ',' || above.endsInBackslash)
    return head.indent || (firstNameColumn(head) ?? style.continuation);
  if (startsFunctionHead(source, line) || above.code[0] === '}' || above.code.endsWith('};')) return undefined;
  if (above.lastChar === '[') return above.indent + style.continuation;
  if (above.lastChar === ')' && startsFunctionHead(source, head)) return style.parameter;
  if (above.lastChar !== ';') return head.indent;
  const before = new CodeLine(source, above.line - 1, buffer.line(above.line - 1));
  return before.lastChar === ',' || before.endsInBackslash ? undefined : head.indent;
}

function topLevelIndent(source: CSource, line: CodeLine, { last, continuesDirective }: ScanState): number {
  const { buffer, style } = source;
  if (trimStart(line.text)[0] === '{') return style.firstBrace;
  if (isReturnType(source, line)) return style.returnType;
  const above = line.line - 1;
  const indent = (last && declarationIndent(source, line, last)) ?? (continuesDirective ? indentOf(buffer, above) : 0);
  if (!buffer.line(above).endsWith('\\') || buffer.line(above - 1).endsWith('\\')) return indent;
  return valueColumn(new CodeLine(source, above, buffer.line(above))) ?? indent + style.continuation;
}

function codeIndentIn(source: CSource, line: CodeLine, state: ScanState): number {
  const { buffer, style } = source;
  const { braces } = state;
  const parenthesis = withinReach(state.parenthesis, line.line, style);
  if (!parenthesis || (style.java && braces && follows(braces, parenthesis)))
    return braces ? blockIndent(line, braces, state, style) : topLevelIndent(source, line, state);
  if (style.closesAtLineAbove && line.code[0] === ')') return indentOf(buffer, line.line - 1);
  return parenthesisIndent(line, parenthesis, state, style);
}

/** A `#` goes to the margin if it is there already, or if typing it would take it there. */
function goesToMargin({ buffer, style }: CSource, text: Bytes): boolean {
  if (!/^[ \t]*#/.test(text) || (style.pragma && /^[ \t]*#[ \t]*pragma/.test(text))) return false;
  return text[0] === '#' || /(?:^|,) *0?#/.test(buffer.options.cinkeys);
}

function indentIn(source: Checkpoints, number: Line, text: Bytes): number {
  const { buffer, style } = source;
  const state = source.stateAbove(number);
  const start = trimStart(text);
  const isComment = /^\/[/*]/.test(start);
  const { open } = state;
  if (open && open.closer !== '*/') return -1;
  if (goesToMargin(source, text)) return style.hashComment;
  const line = new CodeLine(source, number, text, { allowsLabel: state.allowsLabel === true && !open });
  if (line.label === 'jump' && style.jumpLabel < 0) return 0;
  const underComment = start.startsWith('//') ? lineCommentIndent(buffer, number) : undefined;
  if (underComment !== undefined) return underComment;
  if (open && !isComment) return Math.max(0, blockCommentIndent(source, number, start, open));
  const square = start[0] === ']' ? withinReach(state.square, number, style) : undefined;
  if (square) return square.line.indent;
  const outdent = line.label === 'jump' && state.braces ? style.jumpLabel : 0;
  return Math.max(0, codeIndentIn(source, line, state) + (isComment ? style.comment : 0) - outdent);
}

/** Gives -1 for a line whose indent must not change. */
export function cIndent(buffer: TextBuffer, line: Line): number {
  if (line === 1) return 0;
  const { mode, window } = buffer.editor;
  const text = buffer.line(line).slice(0, MOST_BYTES_READ);
  // More is about to be typed before a `)` under the cursor, so the line will not start with it.
  const isBeforeCloser = isInserting(mode) && window.cursor.line === line && text[window.cursor.col] === ')';
  return indentIn(Checkpoints.of(buffer), line, isBeforeCloser ? text.slice(0, window.cursor.col) : text);
}

/** Whether a line that read `text` would be a label, a `case` or a scope like `public:`. */
export function isLabelText(buffer: TextBuffer, line: Line, text: Bytes): boolean {
  const source = Checkpoints.of(buffer);
  return new CodeLine(source, line, text, source.stateAbove(line)).label !== undefined;
}
