// A typed char on its way into the text. It passes a row of stations, each of which may end the way: InsertCharPre,
// 'smartindent', abbreviations, wrapping and the end of a comment. Plain chars that are already waiting go in with it.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent, plainColumn } from '../../editing/auto-indent.ts';
import { commentParts, hasFormatFlag, leaderOf } from '../../editing/comments.ts';
import { formatByExpression } from '../../editing/format.ts';
import { setIndent } from '../../editing/indent.ts';
import { indentsWhileTyping } from '../../editing/reindent.ts';
import { smartIndentFor } from '../../editing/smart-indent.ts';
import { overflows, type Wrapping, wrapLine, wrapWidth } from '../../editing/wrap.ts';
import { withTextLocked } from '../../editor/context.ts';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Bytes, stringToLine, trimEnd } from '../../base/bytes.ts';
import { isKeywordAt, isKeywordCode } from '../../base/char-set.ts';
import { ctrl, isSpecialKey, type Key, splitKeys } from '../../base/keys.ts';
import { expandAbbreviation, hasAbbreviations, literalTrigger } from '../abbreviations.ts';
import { reportKeyError } from '../key-errors.ts';
import { literalKeys, textOfKey } from '../special-input.ts';
import type { Insertion } from './insertion.ts';
import { breakLine, eraseTo, indentTo, leaveVirtualSpace, putText, wrapReplacing } from './overwrite.ts';
import { showMatch } from './show-match.ts';
import { isComposingAt } from '../../base/utf8.ts';

/** The `.` mark shows where the last run began, so runs are as long as Vim's. */
const LONGEST_RUN = 100;
const EXPAND_KEY = ctrl(']');

/** Printable ASCII, but for the `0` and `^` that CTRL-D looks back at. */
const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x30 && byte !== 0x5e;

/** Whether `trigger` ended an abbreviation, whose keys are now queued. Only text of this change can be one. */
export function abbreviates({ editor, window, start, isBroken }: Insertion, trigger: Key): boolean {
  if (isBroken || !hasAbbreviations(editor)) return false;
  const { cursor, cursorLine } = window;
  return expandAbbreviation(
    editor,
    'i',
    cursorLine.slice(cursor.line === start.line ? start.col : 0, cursor.col),
    trigger,
  );
}

export function noteBlank(insertion: Insertion): void {
  const { window, start } = insertion;
  const isFirst = insertion.firstBlankColumn === Infinity && window.cursor.line === start.line;
  if (isFirst) insertion.firstBlankColumn = plainColumn(window, window.cursor.col);
}

/** Enter. */
export function typeLineBreak(insertion: Insertion): void {
  const { window, buffer } = insertion;
  insertion.beginEdit();
  leaveVirtualSpace(window);
  insertion.note('\n');
  breakLine(insertion, { where: 'split', continuesComment: hasFormatFlag(buffer, 'r') });
  insertion.mayReindent = true;
}

/** A blank never wraps, nor does a char that replaces one. The flags `l` and `b` spare a line that began too long. */
function mayWrap(
  { window, buffer, kind, start, startWidth, firstBlankColumn }: Insertion,
  char: Bytes,
  width: number,
): boolean {
  const { cursor, cursorLine } = window;
  if (char === ' ' || char === '\t' || (kind === 'replace' && cursor.col < cursorLine.length)) return false;
  const isSpared =
    (hasFormatFlag(buffer, 'l') && startWidth > width) || (hasFormatFlag(buffer, 'b') && firstBlankColumn > width);
  return cursor.line !== start.line || !isSpared;
}

function makeRoomFor(insertion: Insertion, char: Bytes, width: number): void {
  const { window, buffer } = insertion;
  if (!mayWrap(insertion, char, width) || !overflows(window, width, char)) return;
  if (buffer.options.formatexpr !== '' && formatByExpression(window, window.cursor.line, 1, char)) return;
  const lowest = hasFormatFlag(buffer, 'v') || hasFormatFlag(buffer, 'b') ? insertion.start : undefined;
  const split: Wrapping['split'] = (opening, tail) =>
    insertion.kind === 'insert' ? breakLine(insertion, opening) : wrapReplacing(insertion, opening, tail);
  if (wrapLine(window, { width, typed: char, lowest, split })) insertion.mayReindent = true;
}

/** The last char of a comment's end, typed right after the middle leader, turns that into the rest of the end. */
function endComment(insertion: Insertion): void {
  const { window, buffer } = insertion;
  const middle = leaderOf(buffer, window.cursorLine)?.part;
  const end = middle?.flags.includes('m') ? commentParts(buffer).at(middle.index + 1) : undefined;
  if (!middle || !end) return;
  const col = trimEnd(window.cursorLine.slice(0, window.cursor.col)).length - trimEnd(middle.text).length;
  if (col < 0) return;
  eraseTo(insertion, col);
  putText(insertion, end.text.slice(0, -1));
}

const watchesEachChar = ({ editor, buffer, shared }: Insertion): boolean =>
  editor.options.digraph ||
  indentsWhileTyping(buffer) ||
  hasAutocommands(editor, 'InsertCharPre') ||
  shared.input.completion !== undefined;

/** Whether replaying `keys` would only put them into the line, so that a count can do that in one edit. */
export function goesInAsItIs(insertion: Insertion, keys: Bytes): boolean {
  if (splitKeys(keys).some(isSpecialKey)) return false;
  const isText = literalKeys(keys) === keys && !keys.includes('\t') && !isComposingAt(keys, 0);
  return (
    isText && !watchesEachChar(insertion) && wrapWidth(insertion.window) === 0 && !hasFormatFlag(insertion.buffer, 'a')
  );
}

/** How many waiting chars may go in with one that was typed, with nothing to be done between them. */
function roomForRun(insertion: Insertion, width: number): number {
  const { window, kind } = insertion;
  if (kind !== 'insert' || watchesEachChar(insertion)) return 0;
  return width > 0 ? Math.min(LONGEST_RUN - 1, width - 1 - plainColumn(window, window.cursor.col)) : LONGEST_RUN - 1;
}

/** The plain chars that wait after `first`, up to one that might end an abbreviation. */
function waitingRun(insertion: Insertion, first: Bytes, width: number): Bytes {
  const { editor, queue } = insertion;
  if (first.length > 1 || !isPlain(first.charCodeAt(0)) || !queue.hasPending) return '';
  if (insertion.shared.input.ignoresTypeahead) return '';
  const keywords = hasAbbreviations(editor) ? insertion.buffer.keywords : undefined;
  let run = '';
  for (let last = first.charCodeAt(0), room = roomForRun(insertion, width); room > 0; room--) {
    const byte = queue.peekByte('i');
    if (!isPlain(byte) || (keywords && isKeywordCode(last, keywords) && !isKeywordCode(byte, keywords))) break;
    const key = queue.next('i');
    if (key?.charCodeAt(0) !== byte) {
      if (key !== undefined) queue.unget(key);
      break;
    }
    run += key;
    last = byte;
  }
  return run;
}

/** Inserts a char, wrapping the line first when `wraps`. `keys` is what `.` types for it. */
export function insertChar(insertion: Insertion, char: Bytes, keys: Bytes = char, wraps = true): void {
  const { editor, window, indent } = insertion;
  insertion.beginEdit(true);
  const width = wraps ? wrapWidth(window) : 0;
  if (width > 0) makeRoomFor(insertion, char, width);
  if (indent.isUntouched && char === indent.commentCloser) endComment(insertion);
  indent.commentCloser = undefined;
  indent.touch();
  const run = waitingRun(insertion, char, width);
  putText(insertion, stringToLine(char) + run);
  insertion.note(keys + run);
  if (editor.options.showmatch && run === '' && !insertion.shared.input.completion) showMatch(window, char);
}

/** What InsertCharPre makes of a char. */
export function afterInsertCharPre({ editor }: Insertion, char: Bytes): Bytes {
  const { vimVariables } = editor;
  if (editor.options.paste || char === EXPAND_KEY || !hasAutocommands(editor, 'InsertCharPre')) return char;
  vimVariables.set('char', char);
  try {
    withTextLocked(editor, () => fire(editor, 'InsertCharPre'));
    return toText(vimVariables.get('char') ?? char);
  } catch (thrown) {
    reportKeyError(editor, thrown);
    return char;
  } finally {
    vimVariables.set('char', '');
  }
}

/** The text that InsertCharPre gave passes no other station. */
function insertInstead(insertion: Insertion, text: Bytes): void {
  if (text === '') return;
  insertion.beginEdit();
  for (const [index, line] of text.split(/[\r\n]/).entries()) {
    if (index > 0) typeLineBreak(insertion);
    if (line !== '') putText(insertion, line);
    insertion.note(literalKeys(line));
  }
}

function indentForChar(insertion: Insertion, char: Bytes): void {
  const { window, buffer, indent } = insertion;
  const width = smartIndentFor(window, char);
  if (width === undefined) return;
  const { line } = window.cursor;
  if (insertion.kind === 'virtualReplace') indentTo(insertion, width);
  else window.cursor = { line, col: setIndent(buffer, line, width) };
  indent.end = Math.min(indent.end, window.cursor.col);
}

/** Any key that has no other meaning. */
export function typeKey(insertion: Insertion, key: Key): void {
  const { window, buffer } = insertion;
  const char = textOfKey(key);
  const wanted = afterInsertCharPre(insertion, char);
  if (wanted !== char) return insertInstead(insertion, wanted);
  indentForChar(insertion, char);
  if (key === ' ') {
    insertion.typedSpace = true;
    if (isInIndent(window)) insertion.mayReindent = false;
    noteBlank(insertion);
  }
  const endsWord = !isKeywordAt(key, 0, buffer.keywords);
  if (!(endsWord && abbreviates(insertion, key === '\t' ? key : literalTrigger(key))) && key !== EXPAND_KEY)
    insertChar(insertion, char, isPlain(key.charCodeAt(0)) ? key : literalKeys(char));
  autoFormat(window, true);
}
