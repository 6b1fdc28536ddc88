// 'smartindent'.
import type { TextBuffer } from '../editor/buffer.ts';
import { splitOptionList } from '../base/option-list.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, trimEnd, trimStart } from '../base/bytes.ts';
import { isKeywordAt } from '../base/char-set.ts';
import type { Position } from '../text/position.ts';
import { autoIndent, isInIndent } from './auto-indent.ts';
import { findUnmatched } from './brackets.ts';
import { findCommentStart } from './c-syntax.ts';
import { leaderOf } from './comments.ts';
import { indentOf, indentWidth, shiftedWidth } from './indent.ts';

export const usesSmartIndent = ({ options, editor }: TextBuffer): boolean =>
  options.smartindent && !options.cindent && options.indentexpr === '' && !editor.options.paste;

/** Whether the text starts with a word of 'cinwords'. */
export function startsWithIndentWord({ options, keywords }: TextBuffer, text: Bytes): boolean {
  const code = trimStart(text);
  const endsAt = (at: number): boolean => !isKeywordAt(code, at, keywords) || !isKeywordAt(code, at - 1, keywords);
  return splitOptionList(options.cinwords).some((word) => code.startsWith(word) && endsAt(word.length));
}

const opener = (buffer: TextBuffer, from: Position, [wanted, partner]: string): Position | undefined =>
  findUnmatched(buffer, from, { wanted, partner, forward: false });

/** The line in which the parentheses open that `code` ends with; `line` itself when it ends otherwise. */
function statementStart(buffer: TextBuffer, line: number, code: Bytes): number {
  return (code.endsWith(')') && opener(buffer, { line, col: code.length - 1 }, '()')?.line) || line;
}

export interface SmartIndent {
  readonly width: number;
  /** One level is added, because of a brace or because of a word like "if". */
  readonly deepens?: 'brace' | 'word';
}

/** The indent of the line in which the C comment starts that ends at `slash`. */
export function commentStartIndent(buffer: TextBuffer, slash: Position): number | undefined {
  const start = findCommentStart(buffer, { line: slash.line, col: slash.col - 1 });
  return start && indentOf(buffer, start.line);
}

/** For a line below `line`, of which `text` is the part before the break. */
export function smartIndentBelow(buffer: TextBuffer, from: number, before: Bytes, seesComments: boolean): SmartIndent {
  const isComment = (candidate: Bytes): boolean => seesComments && leaderOf(buffer, candidate) !== undefined;
  let [line, text] = [from, before];
  if (!isComment(text)) while (text[0] === '#' && line > 1) text = buffer.line(--line);
  const own = indentWidth(text, buffer.tabStops);
  if (isComment(text)) {
    const end = /^[ \t]*\/?(?=\*).*?\*\//.exec(text);
    return { width: (end ? commentStartIndent(buffer, { line, col: end[0].length - 1 }) : undefined) ?? own };
  }
  const code = trimEnd(text);
  const last = code.at(-1);
  const start = statementStart(buffer, line, last === '{' || last === ';' ? trimEnd(code.slice(0, -1)) : code);
  const first = start === line ? text : buffer.line(start);
  const width = indentWidth(first, buffer.tabStops);
  if (last === '{') return { width, deepens: 'brace' };
  return last !== ';' && last !== '}' && startsWithIndentWord(buffer, first) ? { width, deepens: 'word' } : { width };
}

export function smartIndentAbove(buffer: TextBuffer, from: number, seesComments: boolean): SmartIndent {
  let line = from;
  let isContinued = false;
  if (!seesComments || !leaderOf(buffer, buffer.line(line))) {
    while ((buffer.line(line)[0] === '#' || isContinued) && line < buffer.lineCount) {
      isContinued = buffer.line(line++).endsWith('\\');
    }
  }
  const width = isContinued ? 0 : indentOf(buffer, line);
  return trimStart(buffer.line(line))[0] === '}' ? { width, deepens: 'word' } : { width };
}

function codeIndentAbove(buffer: TextBuffer, from: number): number {
  let line = from - 1;
  while (line > 1 && /^[ \t]*(#|$)/.test(buffer.line(line))) line--;
  return indentOf(buffer, line);
}

/** The indent that the cursor's line gets because `char` is about to be typed; undefined when it stays. */
export function smartIndentFor(window: Window, char: Bytes): number | undefined {
  const { buffer, cursor, editor } = window;
  const state = autoIndent(editor);
  const isFirst = state.isSmart && isInIndent(window);
  const own = indentOf(buffer, cursor.line);
  const brace = char === '}' && isFirst ? opener(buffer, cursor, '{}') : undefined;
  if (brace) {
    const code = trimEnd(buffer.line(brace.line).slice(0, brace.col));
    return indentOf(buffer, statementStart(buffer, brace.line, code));
  }
  if (cursor.col === 0) return undefined;
  if (char === '#' && isFirst) {
    state.suspended = own;
    return 0;
  }
  if (char === '{' ? !state.braceUnindents : char !== '}' || !isFirst) return undefined;
  const isAbove = char === '{' && state.braceUnindents === 'above' && cursor.line > 1;
  return isAbove && codeIndentAbove(buffer, cursor.line) >= own ? undefined : shiftedWidth(buffer, own, -1, false);
}
