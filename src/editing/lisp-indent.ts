// The indent of a line of Lisp. A line copies the nearest line above that starts in the same list; the first such line
// goes by the shape of the list's start: a word of 'lispwords', a word with an argument after it, or anything else.
import { type Bytes, skipBlanks, skipNonBlanks } from '../base/bytes.ts';
import { splitOptionList } from '../base/option-list.ts';
import { vcolAt } from '../base/width.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Line, Position } from '../text/position.ts';
import { indentOf, isBlankLine } from './indent.ts';

const TOKENS = /\\.|"(?:\\.|[^"\\])*"|;.*|["()[\]]/g;
/** A list that starts with one of these holds data, and no call. */
const DATA_START = /["'#\d]/;
const BODY_INDENT = 2;
/** With a line to copy, the start of the list is looked for only this far above that. */
const MOST_LINES_BACK = 200;

const columnIn = ({ tabStops, editor }: TextBuffer, text: Bytes, col: number): number =>
  vcolAt(text, col, tabStops, editor.widthRules);

/**
 * What `line` goes by: the nearest line in its list whose brackets even out with those below it, or else the place where
 * the list opens. Undefined outside all lists.
 */
function modelFor(buffer: TextBuffer, line: Line): Line | Position | undefined {
  const depths = { round: 0, square: 0 };
  let start: Position | undefined;
  let sibling: Line | undefined;
  for (let above = line - 1, balance = 0; above >= 1 && !start; above--) {
    const text = buffer.line(above);
    const tokens = [...text.matchAll(TOKENS)].reverse();
    // After a quote that the line does not close, a bracket may open the list, but it evens out no other.
    const quote = tokens.find(([token]) => token === '"')?.index ?? Infinity;
    for (const { 0: bracket, index: col } of tokens.filter(([token]) => '()[]'.includes(token))) {
      const kind = '()'.includes(bracket) ? 'round' : 'square';
      const step = ')]'.includes(bracket) ? 1 : -1;
      depths[kind] += step;
      if (col < quote) balance += step;
      if (depths[kind] < 0) start ??= { line: above, col };
    }
    if (balance === 0 && !isBlankLine(text)) sibling ??= above;
    if (sibling && (indentOf(buffer, sibling) === 0 || sibling - above > MOST_LINES_BACK)) return sibling;
    buffer.editor.checkInterrupt();
  }
  return start && (sibling ?? start);
}

/** Where the item at `from` ends: at a blank outside its strings and lists. For Vi, a list ends it too. */
function itemEnd(text: Bytes, from: number, isVi: boolean): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(/\\.|"(?:\\.|[^"\\])*"?|[()[\] \t]/g)) {
    if ('(['.includes(token) && isVi) return from + index;
    if ('(['.includes(token)) depth++;
    else if (')]'.includes(token)) depth--;
    else if (' \t'.includes(token) && depth === 0) return from + index;
  }
  return text.length;
}

/** Under the first argument. Without one, a call indents by one more than its name, and data not at all. */
function argumentIndent(buffer: TextBuffer, text: Bytes, opener: number, isVi: boolean): number {
  const first = skipBlanks(text, opener + 1);
  const isEnd = (col: number): boolean => col === text.length || text[col] === ';';
  if (isEnd(first) || (!isVi && DATA_START.test(text[first]))) return columnIn(buffer, text, first);
  const second = skipBlanks(text, itemEnd(text, first, isVi));
  if (!isEnd(second)) return columnIn(buffer, text, second);
  return columnIn(buffer, text, opener + 1) + (isVi || '(['.includes(text[first]) ? 0 : 1);
}

export function lispIndent(buffer: TextBuffer, line: Line): number {
  const start = modelFor(buffer, line);
  if (typeof start !== 'object') return start ? indentOf(buffer, start) : 0;
  const text = buffer.line(start.line);
  const isVi = buffer.editor.options.cpoptions.includes('p');
  if (isVi && skipBlanks(text) === 0) return BODY_INDENT;
  const word = text.slice(start.col + 1, skipNonBlanks(text, start.col));
  const hasBody = !isVi && splitOptionList(buffer.options.lispwords).includes(word);
  return hasBody ? columnIn(buffer, text, start.col) + BODY_INDENT : argumentIndent(buffer, text, start.col, isVi);
}
