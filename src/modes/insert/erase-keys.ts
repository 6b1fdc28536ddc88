// The keys of Insert mode that delete.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent, plainColumn } from '../../editing/auto-indent.ts';
import { hasFormatFlag } from '../../editing/comments.ts';
import { shiftWidth } from '../../editing/indent.ts';
import { joinLines } from '../../editing/join.ts';
import { automaticIndent, indentsWhileTyping } from '../../editing/reindent.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { type Bytes, isBlank, skipBlanks } from '../../base/bytes.ts';
import { charClass, isKeywordAt } from '../../base/char-set.ts';
import type { Key } from '../../base/keys.ts';
import { charStart, clusterLength, codeAt, previousCluster } from '../../base/utf8.ts';
import { tabWidth } from '../../base/width.ts';
import { applyIndent, softTabStops } from './indent-keys.ts';
import type { Insertion } from './insertion.ts';
import { addText, eraseTo } from './overwrite.ts';
import type { InsertKey } from './table.ts';

type Reach = 'char' | 'word' | 'line';

const NUMBERED_BACKSPACE: Readonly<Record<string, string>> = {
  1: 'indent,eol',
  2: 'indent,eol,start',
  3: 'indent,eol,nostop',
};

function allows({ editor, buffer }: Insertion, what: 'indent' | 'eol' | 'start' | 'nostop'): boolean {
  const { backspace } = editor.options;
  const words = NUMBERED_BACKSPACE[backspace] ?? backspace;
  if (what === 'start') return buffer.options.buftype !== 'prompt' && /start|nostop/.test(words);
  return words.includes(what);
}

export const mayErasePastStart = (insertion: Insertion): boolean => allows(insertion, 'start');

function mayErase(insertion: Insertion): boolean {
  const { window, limit, indent, isBroken } = insertion;
  const { line, col } = window.cursor;
  if (col === 0 && (line === 1 || !allows(insertion, 'eol'))) return false;
  const hasMoved = isBroken && window.buffer.options.buftype !== 'prompt';
  if ((hasMoved || (line === limit.line && col <= limit.col)) && !mayErasePastStart(insertion)) return false;
  return isBroken || indent.end === 0 || col > indent.end || allows(insertion, 'indent');
}

function eraseLineBreak(insertion: Insertion): void {
  const { window, buffer, kind } = insertion;
  const line = window.cursor.line - 1;
  const isFirstLine = line < insertion.start.line;
  let seam = { line, col: buffer.line(line).length };
  if (line + 1 === insertion.start.line) insertion.start = seam;
  const old = insertion.replaced.pop();
  insertion.beginLineEdit();
  insertion.indent.isUntouched = false;
  if (kind === 'insert' || (!isFirstLine && (kind === 'replace' || line >= insertion.lastOldLine))) {
    // The space that marks a paragraph as going on would break the line again.
    if (hasFormatFlag(buffer, 'a') && hasFormatFlag(buffer, 'w') && buffer.line(line).endsWith(' ')) {
      replaceBytes(buffer, (seam = { line, col: seam.col - 1 }), 1, '');
    }
    joinLines(window, line, 2, { keepsBlanks: true, keepsLeaders: true, keepsChangeMarks: true });
  }
  if (old && !isFirstLine) replaceBytes(buffer, seam, 0, old);
  window.cursor = seam;
}

/** The screen column to go back to when `<BS>` takes a soft tab or a level of indent. */
function previousSoftStop(insertion: Insertion): number | undefined {
  const { window, buffer, editor } = insertion;
  const { col } = window.cursor;
  const before = window.cursorLine[col - 1];
  const isSoft = before === '\t' || (before === ' ' && (!insertion.typedSpace || insertion.isBroken));
  const stops = editor.options.smarttab && isInIndent(window) ? shiftWidth(buffer) : isSoft && softTabStops(buffer);
  if (!stops) return undefined;
  const last = plainColumn(window, col) - 1;
  if (typeof stops === 'number') return last - (last % stops);
  let stop = 0;
  while (stop + tabWidth(stop, stops) <= last) stop += tabWidth(stop, stops);
  return stop;
}

function eraseSoftTab(insertion: Insertion, stop: number): void {
  const { window } = insertion;
  const excess = (): number => plainColumn(window, window.cursor.col) - stop;
  insertion.typedSpace = false;
  while (excess() > 0 && isBlank(window.cursorLine.charCodeAt(window.cursor.col - 1))) {
    eraseTo(insertion, window.cursor.col - 1);
  }
  while (excess() < 0) addText(insertion, ' ');
}

function wordStart({ window, buffer: { keywords } }: Insertion, lowest: number): number {
  const text = window.cursorLine;
  const kindAt = (at: number): number =>
    charClass(codeAt(text, at), keywords) * 2 + Number(isKeywordAt(text, at, keywords));
  let start = window.cursor.col;
  while (start > lowest && /[\t-\r ]/.test(text[start - 1])) start--;
  const kind = kindAt(previousCluster(text, start));
  while (start > lowest && kindAt(previousCluster(text, start)) === kind) start = previousCluster(text, start);
  return start;
}

/** With 'delcombine', only the last composing char goes. */
const charBefore = ({ editor, kind }: Insertion, text: Bytes, col: number): number =>
  editor.options.delcombine && kind === 'insert' ? charStart(text, col - 1) : previousCluster(text, col);

function eraseInLine(insertion: Insertion, reach: Reach): void {
  const { window, buffer, limit } = insertion;
  const { cursorLine: text, cursor } = window;
  const stop = reach === 'char' ? previousSoftStop(insertion) : undefined;
  if (stop !== undefined) return eraseSoftTab(insertion, stop);
  if (reach === 'char') return eraseTo(insertion, charBefore(insertion, text, cursor.col));
  const stopsAtLimit = cursor.line === limit.line && limit.col < cursor.col && !allows(insertion, 'nostop');
  const lowest = stopsAtLimit ? limit.col : 0;
  if (reach === 'word') return eraseTo(insertion, wordStart(insertion, lowest));
  const keepsIndent = (buffer.options.autoindent || indentsWhileTyping(buffer)) && skipBlanks(text) < cursor.col;
  eraseTo(insertion, Math.max(lowest, keepsIndent ? skipBlanks(text) : 0));
  if (keepsIndent) applyIndent(insertion, automaticIndent(window));
}

function eraseBack(insertion: Insertion, key: Key, reach: Reach): void {
  const { window, indent } = insertion;
  if (!mayErase(insertion)) return insertion.ring();
  insertion.beginEdit();
  if (isInIndent(window)) insertion.mayReindent = false;
  indent.commentCloser = undefined;
  const { line, col, offset } = window.cursor;
  if (offset) window.cursor = { line, col, offset: reach === 'char' ? offset - 1 : 0 };
  if (offset && reach !== 'line') return;
  insertion.shared.input.onBackspace.emit();
  if (col === 0) eraseLineBreak(insertion);
  else eraseInLine(insertion, reach);
  indent.endSmartness();
  if (window.cursor.col <= 1) indent.isUntouched = false;
  insertion.note(key);
  const { limit } = insertion;
  if (window.cursor.line === limit.line && window.cursor.col < limit.col) insertion.limit = window.cursor;
  if (reach === 'line') insertion.typedSpace = false;
  autoFormat(window, true);
}

function eraseForward(insertion: Insertion, key: Key): void {
  const { window, buffer, editor } = insertion;
  insertion.beginEdit();
  const { cursor, cursorLine: text } = window;
  if (cursor.col < text.length) {
    const end = cursor.col + clusterLength(text, cursor.col);
    const col = editor.options.delcombine ? charStart(text, end - 1) : cursor.col;
    replaceBytes(buffer, { line: cursor.line, col }, end - col, '');
  } else if (allows(insertion, 'eol') && cursor.line < buffer.lineCount) {
    joinLines(window, cursor.line, 2, { keepsBlanks: true, keepsLeaders: true, keepsChangeMarks: true });
    window.cursor = cursor;
    insertion.lastOldLine = Math.min(insertion.lastOldLine, buffer.lineCount);
  } else {
    insertion.beginLineEdit();
    insertion.ring();
  }
  insertion.indent.touch();
  insertion.note(key);
  autoFormat(window, true);
}

export const ERASE_KEYS: readonly InsertKey[] = [
  {
    keys: '<BS> <C-h> <S-BS>',
    help: 'erase the char before the cursor',
    run: (it, key) => eraseBack(it, key, 'char'),
  },
  { keys: '<C-w>', help: 'erase the word before the cursor', run: (it, key) => eraseBack(it, key, 'word') },
  { keys: '<C-u>', help: 'erase what was typed in this line', run: (it, key) => eraseBack(it, key, 'line') },
  { keys: '<Del> <kDel>', help: 'delete the char under the cursor', run: eraseForward },
];
