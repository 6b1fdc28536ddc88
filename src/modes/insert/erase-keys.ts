// The keys of Insert mode that delete. A key that erases back only names a column: 'backspace' says whether it may go
// there, and the mode says what comes back in the place of the text.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent, plainColumn } from '../../editing/auto-indent.ts';
import { hasFormatFlag } from '../../editing/comments.ts';
import { shiftWidth } from '../../editing/indent.ts';
import { joinLines } from '../../editing/join.ts';
import { automaticIndent, indentsWhileTyping } from '../../editing/reindent.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { charClass } from '../../base/char-set.ts';
import type { Key } from '../../base/keys.ts';
import { charStart, clusterLength, codeAt, previousCluster } from '../../base/utf8.ts';
import { colAtVcol, type TabStops, tabWidth } from '../../base/width.ts';
import { applyIndent, softTabStops } from './indent-keys.ts';
import type { Insertion } from './insertion.ts';
import { addText, eraseTo } from './overwrite.ts';
import type { InsertKey } from './table.ts';

type Unit = 'char' | 'word' | 'line';

/** The old values of 'backspace', 0 to 3. */
const NUMBERED_VALUES = ['', 'indent,eol', 'indent,eol,start', 'indent,eol,nostop'];

function backspaceHas({ editor }: Insertion, word: 'indent' | 'eol' | 'start' | 'nostop'): boolean {
  const { backspace } = editor.options;
  return (NUMBERED_VALUES[Number(backspace)] ?? backspace).includes(word);
}

export const mayErasePastStart = (insertion: Insertion): boolean =>
  insertion.buffer.options.buftype !== 'prompt' &&
  (backspaceHas(insertion, 'start') || backspaceHas(insertion, 'nostop'));

/** The three things that 'backspace' may guard: older text, the automatic indent and the line break. */
function isGuarded(insertion: Insertion): boolean {
  const { window, buffer, limit, indent, isBroken } = insertion;
  const { line, col } = window.cursor;
  const isAtStart = (isBroken && buffer.options.buftype !== 'prompt') || (line === limit.line && col <= limit.col);
  if (isAtStart && !mayErasePastStart(insertion)) return true;
  if (!isBroken && indent.end > 0 && col <= indent.end && !backspaceHas(insertion, 'indent')) return true;
  return col === 0 && (line === 1 || !backspaceHas(insertion, 'eol'));
}

const joinWithNext = ({ window }: Insertion, line: number): void =>
  joinLines(window, line, 2, { keepsBlanks: true, keepsLeaders: true, keepsChangeMarks: true });

/** The Replace modes take out only a break that they have added, and bring back what it replaced. */
function eraseLineBreak(insertion: Insertion): void {
  const { window, buffer, kind, start } = insertion;
  const { line } = window.cursor;
  const above = buffer.line(line - 1);
  let end = { line: line - 1, col: above.length };
  if (line === start.line) {
    saveLines(buffer, line - 1, 2);
    insertion.start = end;
  }
  const old = kind === 'insert' ? '' : insertion.replaced.pop();
  const wasTyped = kind === 'insert' || line > start.line;
  if (wasTyped && (kind !== 'virtualReplace' || line > insertion.lastOldLine)) {
    // In flowed text, the space that continued the paragraph goes with the break.
    if (hasFormatFlag(buffer, 'a') && hasFormatFlag(buffer, 'w') && above.endsWith(' ')) {
      end = { line: end.line, col: end.col - 1 };
      replaceBytes(buffer, end, 1, '');
    }
    joinWithNext(insertion, end.line);
  }
  if (wasTyped && old) replaceBytes(buffer, end, 0, old);
  window.cursor = end;
  insertion.indent.isUntouched = false;
}

/** The stops that `<BS>` goes back to over blanks, or 0 when it takes one char. */
function stopsForBackspace({ editor, window, buffer, typedSpace }: Insertion): TabStops {
  if (editor.options.smarttab && isInIndent(window)) return shiftWidth(buffer);
  const before = window.cursorLine[window.cursor.col - 1];
  return before === '\t' || (before === ' ' && !typedSpace) ? softTabStops(buffer) : 0;
}

/** Erases the blanks back to the last stop. Where a tab reaches over that, spaces fill up to it. */
function eraseToStop(insertion: Insertion, stops: TabStops): void {
  const { editor, window, buffer, start } = insertion;
  const { cursor, cursorLine: text } = window;
  const vcol = plainColumn(window, cursor.col);
  let stop = typeof stops === 'number' ? vcol - 1 - ((vcol - 1) % stops) : 0;
  while (stop + tabWidth(stop, stops) < vcol) stop += tabWidth(stop, stops);
  const textEnd = trimEnd(text.slice(0, cursor.col)).length;
  const col = Math.max(textEnd, colAtVcol(text, stop, buffer.tabStops, editor.widthRules));
  const missing = stop - plainColumn(window, col);
  insertion.typedSpace = false;
  eraseTo(insertion, col);
  if (missing <= 0) return;
  if (cursor.line === start.line && col < start.col) insertion.start = { line: start.line, col };
  addText(insertion, ' '.repeat(missing));
}

/** The start of the word before `col` and any blanks after it, going no further than `floor`. */
function wordStart({ window, buffer }: Insertion, col: number, floor: number): number {
  const text = window.cursorLine;
  const classBefore = (at: number): number => charClass(codeAt(text, previousCluster(text, at)), buffer.keywords);
  while (col > floor && isBlank(text.charCodeAt(col - 1))) col--;
  const kind = classBefore(col);
  while (col > floor && classBefore(col) === kind) col = previousCluster(text, col);
  return col;
}

/** With 'delcombine', a composing char goes by itself. */
const charBefore = ({ editor }: Insertion, text: Bytes, col: number): number =>
  editor.options.delcombine ? charStart(text, col - 1) : previousCluster(text, col);

/** CTRL-W and CTRL-U stop once at the start of the insert, and CTRL-U at an indent that the editor keeps. */
function eraseInLine(insertion: Insertion, unit: Unit): void {
  const { window, buffer, limit } = insertion;
  const { cursor, cursorLine: text } = window;
  const stopsAtStart = cursor.line === limit.line && limit.col < cursor.col && !backspaceHas(insertion, 'nostop');
  const floor = stopsAtStart ? limit.col : 0;
  if (unit === 'word') return eraseTo(insertion, wordStart(insertion, cursor.col, floor));
  if (unit === 'line') {
    const indentEnd = buffer.options.autoindent || indentsWhileTyping(buffer) ? skipBlanks(text) : 0;
    const keepsIndent = indentEnd < cursor.col;
    eraseTo(insertion, Math.max(floor, keepsIndent ? indentEnd : 0));
    if (keepsIndent && indentsWhileTyping(buffer)) applyIndent(insertion, automaticIndent(window));
    return;
  }
  const stops = stopsForBackspace(insertion);
  if (stops === 0) eraseTo(insertion, charBefore(insertion, text, cursor.col));
  else eraseToStop(insertion, stops);
}

function eraseBack(insertion: Insertion, key: Key, unit: Unit): void {
  const { window, indent, shared } = insertion;
  if (isGuarded(insertion)) return insertion.ring();
  insertion.beginEdit();
  if (isInIndent(window)) insertion.mayReindent = false;
  indent.commentCloser = undefined;
  const { line, col, offset } = window.cursor;
  if (offset) window.cursor = { line, col, offset: unit === 'char' ? offset - 1 : 0 };
  if (offset && unit !== 'line') return;
  shared.input.onBackspace.emit();
  if (col === 0) eraseLineBreak(insertion);
  else eraseInLine(insertion, unit);
  const { cursor } = window;
  indent.endSmartness();
  if (cursor.col <= 1) indent.isUntouched = false;
  if (unit === 'line') insertion.typedSpace = false;
  if (cursor.line === insertion.limit.line && cursor.col < insertion.limit.col) insertion.limit = cursor;
  insertion.note(key);
  autoFormat(window, true);
}

function eraseForward(insertion: Insertion, key: Key): void {
  const { window, buffer } = insertion;
  const { cursor, cursorLine: text } = window;
  insertion.beginEdit();
  if (cursor.col < text.length) {
    const end = cursor.col + clusterLength(text, cursor.col);
    const col = charBefore(insertion, text, end);
    replaceBytes(buffer, { line: cursor.line, col }, end - col, '');
  } else if (cursor.line < buffer.lineCount && backspaceHas(insertion, 'eol')) {
    joinWithNext(insertion, cursor.line);
    window.cursor = { line: cursor.line, col: cursor.col };
    insertion.lastOldLine = Math.min(insertion.lastOldLine, buffer.lineCount);
  } else insertion.ring();
  insertion.indent.touch();
  insertion.note(key);
  autoFormat(window, true);
}

export const ERASE_KEYS: readonly InsertKey[] = [
  { keys: '<BS> <C-h> <S-BS>', help: 'erase the char before the cursor', run: (it, key) => eraseBack(it, key, 'char') },
  { keys: '<C-w>', help: 'erase the word before the cursor', run: (it, key) => eraseBack(it, key, 'word') },
  { keys: '<C-u>', help: 'erase what was typed in this line', run: (it, key) => eraseBack(it, key, 'line') },
  { keys: '<Del> <kDel>', help: 'delete the char under the cursor', run: eraseForward },
];
