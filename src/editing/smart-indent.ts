// 'smartindent'. A new line copies the indent of a model line: the nearest that is no `#` line, or the one in which its
// closing parenthesis or comment opens. How the model starts and ends says whether one level is added.
import { type Bytes, skipBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import { isKeywordAt } from '../base/char-set.ts';
import { splitOptionList } from '../base/option-list.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import type { Position } from '../text/position.ts';
import { autoIndent, isInIndent } from './auto-indent.ts';
import { findUnmatched, searchForMatchOf } from './brackets.ts';
import { findCommentStart } from './c-syntax.ts';
import { leaderOf } from './comments.ts';
import { indentOf, indentWidth, isBlankLine, shiftedWidth } from './indent.ts';

export interface SmartIndent {
  readonly width: number;
  /** One level is added, because of a brace or because of a word like "if". */
  readonly deepens?: 'brace' | 'word' | undefined;
}

export const usesSmartIndent = ({ options, editor }: TextBuffer): boolean =>
  options.smartindent && !options.cindent && options.indentexpr === '' && !editor.options.paste;

/** Whether the text starts with a word of 'cinwords'. */
function startsWithIndentWord({ options, keywords }: TextBuffer, text: Bytes): boolean {
  const start = skipBlanks(text);
  return splitOptionList(options.cinwords).some((word) => {
    const end = start + word.length;
    return text.startsWith(word, start) && !(isKeywordAt(text, end - 1, keywords) && isKeywordAt(text, end, keywords));
  });
}

function openerOf(buffer: TextBuffer, closer: Bytes, at: Position): Position | undefined {
  const search = searchForMatchOf(buffer, closer);
  return search && findUnmatched(buffer, at, search);
}

/** The line that holds the match of the `)` with which `code`, a start of `line`, ends. */
function parenthesisLine(buffer: TextBuffer, line: number, code: Bytes): number | undefined {
  const col = trimEnd(code).length - 1;
  return code[col] === ')' ? openerOf(buffer, ')', { line, col })?.line : undefined;
}

/** The indent of the line in which the C comment starts that ends with the `*` at `star`. */
export function commentStartIndent(buffer: TextBuffer, star: Position): number | undefined {
  const start = findCommentStart(buffer, star);
  return start && indentOf(buffer, start.line);
}

/** For a line below `from`, of which `before` is the part before the break. */
export function smartIndentBelow(buffer: TextBuffer, from: number, before: Bytes, seesComments: boolean): SmartIndent {
  const isComment = (text: Bytes): boolean => seesComments && leaderOf(buffer, text) !== undefined;
  let [line, text] = [from, before];
  if (!isComment(before)) while (text[0] === '#' && line > 1) text = buffer.line(--line);
  const width = indentWidth(text, buffer.tabStops);
  if (isComment(text)) {
    const col = /^[ \t]*\/?\*/.test(text) ? text.indexOf('*/') : -1;
    return { width: (col < 0 ? undefined : commentStartIndent(buffer, { line, col })) ?? width };
  }
  const code = trimEnd(text);
  const last = code.slice(-1);
  const head = parenthesisLine(buffer, line, last === '{' || last === ';' ? code.slice(0, -1) : code);
  const isHeader = last !== ';' && last !== '}' && startsWithIndentWord(buffer, head ? buffer.line(head) : text);
  return {
    width: head ? indentOf(buffer, head) : width,
    deepens: last === '{' ? 'brace' : isHeader ? 'word' : undefined,
  };
}

/** For a line above `from`. Here the model lies below the `#` lines and the lines that continue them. */
export function smartIndentAbove(buffer: TextBuffer, from: number, seesComments: boolean): SmartIndent {
  const isContinued = (line: number): boolean => line > from && buffer.line(line - 1).endsWith('\\');
  let line = from;
  if (!(seesComments && leaderOf(buffer, buffer.line(from))))
    while (line < buffer.lineCount && (buffer.line(line)[0] === '#' || isContinued(line))) line++;
  const width = isContinued(line) ? 0 : indentOf(buffer, line);
  return { width, deepens: trimStart(buffer.line(line))[0] === '}' ? 'word' : undefined };
}

/** Whether the code above `line` is indented less than it. */
function isBelowHeader(buffer: TextBuffer, line: number): boolean {
  let above = line - 1;
  while (above > 1 && (isBlankLine(buffer.line(above)) || trimStart(buffer.line(above))[0] === '#')) above--;
  return above < 1 || indentOf(buffer, above) < indentOf(buffer, line);
}

/** The indent that the cursor's line gets because `char` is about to be typed; undefined when it stays. */
export function smartIndentFor(window: Window, char: Bytes): number | undefined {
  if (char !== '{' && char !== '}' && char !== '#') return undefined;
  const { buffer, cursor, editor } = window;
  const state = autoIndent(editor);
  const isFirst = state.isSmart && isInIndent(window);
  const width = indentOf(buffer, cursor.line);
  const opener = char === '}' && isFirst ? openerOf(buffer, '}', cursor) : undefined;
  if (opener) {
    const code = buffer.line(opener.line).slice(0, opener.col);
    return indentOf(buffer, parenthesisLine(buffer, opener.line, code) ?? opener.line);
  }
  if (cursor.col === 0) return undefined;
  if (char === '#' && isFirst) {
    state.suspended = width;
    return 0;
  }
  const opensBlock = state.braceUnindents === 'above' ? isBelowHeader(buffer, cursor.line) : state.braceUnindents;
  return (char === '{' ? opensBlock : char === '}' && isFirst) ? shiftedWidth(buffer, width, -1, false) : undefined;
}
