// The indent of a line of Lisp.
import type { TextBuffer } from '../editor/buffer.ts';
import { splitOptionList } from '../base/option-list.ts';
import { type Bytes, isBlank, skipBlanks, skipNonBlanks } from '../base/bytes.ts';
import { isBefore, type Position } from '../text/position.ts';
import { vcolAt } from '../base/width.ts';
import { findUnmatched } from './brackets.ts';
import { indentOf, isBlankLine } from './indent.ts';

const TOKENS = /;.*|\\.|"(?:\\.|[^"\\])*"?|[()[\]]/g;
const isOpener = (char: Bytes): boolean => char === '(' || char === '[';
const isCloser = (char: Bytes): boolean => char === ')' || char === ']';

function enclosingList(buffer: TextBuffer, line: number): Position | undefined {
  const [round, square] = ['()', '[]'].map(([wanted, partner]) =>
    findUnmatched(buffer, { line, col: 0 }, { wanted, partner, forward: false }),
  );
  return round && square && isBefore(round, square) ? square : (round ?? square);
}

/** The indent of the nearest line above that starts an item of the same list. */
function siblingIndent(buffer: TextBuffer, line: number, listLine: number): number | undefined {
  let depth = 0;
  for (let above = line - 1; above >= listLine; above--) {
    const text = buffer.line(above);
    if (isBlankLine(text)) continue;
    for (const [token] of text.matchAll(TOKENS)) depth += Number(isOpener(token)) - Number(isCloser(token));
    if (depth === 0) return indentOf(buffer, above);
  }
  return undefined;
}

/** The end of the item at `start`. In Vi an opening bracket ends it too. */
function itemEnd(text: Bytes, start: number, isVi: boolean): number {
  let [at, depth, isQuoted] = [start, 0, false];
  for (; at < text.length; at++) {
    const char = text[at];
    if (!isQuoted && depth === 0 && (isBlank(text.charCodeAt(at)) || (isVi && isOpener(char)))) break;
    if (char === '"') isQuoted = !isQuoted;
    else if (char === '\\') at++;
    else if (!isQuoted) depth += Number(isOpener(char)) - Number(isCloser(char));
  }
  return at;
}

/** For the second line of a list: under its first argument, or two cells in after a word of 'lispwords'. */
function argumentIndent(buffer: TextBuffer, { line, col }: Position): number {
  const { editor, options, tabStops } = buffer;
  const text = buffer.line(line);
  const columnOf = (at: number): number => vcolAt(text, at, tabStops, editor.widthRules);
  const endsCode = (at: number): boolean => at >= text.length || text[at] === ';';
  const isVi = editor.options.cpoptions.includes('p');
  if (isVi && indentOf(buffer, line) === 0) return 2;
  const word = text.slice(col + 1, skipNonBlanks(text, col + 1));
  if (!isVi && splitOptionList(options.lispwords).includes(word)) return columnOf(col) + 2;
  const head = skipBlanks(text, col + 1);
  if (endsCode(head)) return columnOf(head);
  const argument = !isVi && /["'#0-9]/.test(text[head]) ? head : skipBlanks(text, itemEnd(text, head, isVi));
  return endsCode(argument) ? columnOf(col) + (isVi || isOpener(text[head]) ? 1 : 2) : columnOf(argument);
}

export function lispIndent(buffer: TextBuffer, line: number): number {
  const list = enclosingList(buffer, line);
  return list ? (siblingIndent(buffer, line, list.line) ?? argumentIndent(buffer, list)) : 0;
}
