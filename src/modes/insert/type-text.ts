// A typed char on its way into the text: abbreviations, 'smartindent', wrapping and 'showmatch'.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent, plainColumn } from '../../editing/auto-indent.ts';
import { commentParts, hasFormatFlag, leaderOf } from '../../editing/comments.ts';
import { formatByExpression } from '../../editing/format.ts';
import { setIndent } from '../../editing/indent.ts';
import { indentsWhileTyping } from '../../editing/reindent.ts';
import { smartIndentFor } from '../../editing/smart-indent.ts';
import { overflows, wrapLine, wrapWidth } from '../../editing/wrap.ts';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Bytes, stringToLine, trimEnd } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { ctrl, type Key } from '../../base/keys.ts';
import { expandAbbreviation, hasAbbreviations, literalTrigger } from '../abbreviations.ts';
import { reportKeyError } from '../key-errors.ts';
import { literalKeys, textOfKey } from '../special-input.ts';
import type { Insertion } from './insertion.ts';
import { breakLine, eraseTo, indentTo, leaveVirtualSpace, putText, wrapReplacing } from './overwrite.ts';
import { showMatch } from './show-match.ts';
import { withTextLocked } from '../../editor/context.ts';

/** Vim inserts up to this many waiting chars at once, and the `.` mark shows where the last such run began. */
const LONGEST_RUN = 100;
const EXPAND_KEY = ctrl(']');

/** `0` and `^` are left out, because CTRL-D looks at the key before it. */
const isPlain = (byte: number): boolean => byte >= 32 && byte < 127 && byte !== 48 && byte !== 94;

/** Whether `trigger` ended an abbreviation, whose keys are now queued. */
export function abbreviates({ editor, window, start, isBroken }: Insertion, trigger: Key): boolean {
  if (isBroken || !hasAbbreviations(editor)) return false;
  const { line, col } = window.cursor;
  return expandAbbreviation(editor, 'i', window.cursorLine.slice(line === start.line ? start.col : 0, col), trigger);
}

export function noteBlank(insertion: Insertion): void {
  const { window, buffer, start } = insertion;
  if (indentsWhileTyping(buffer) && isInIndent(window)) insertion.mayReindent = false;
  if (window.cursor.line !== start.line || insertion.firstBlankColumn < Infinity) return;
  if (hasFormatFlag(buffer, 'b')) insertion.firstBlankColumn = plainColumn(window, window.cursor.col);
}

/** Enter. */
export function typeLineBreak(insertion: Insertion): void {
  insertion.beginEdit();
  leaveVirtualSpace(insertion.window);
  insertion.note('\n');
  breakLine(insertion, { where: 'split', continuesComment: hasFormatFlag(insertion.buffer, 'r') });
  insertion.mayReindent = true;
}

function mayWrap(insertion: Insertion, width: number): boolean {
  const { window, buffer, kind } = insertion;
  if (kind === 'replace' && window.cursor.col < window.cursorLine.length) return false;
  if (window.cursor.line !== insertion.start.line) return true;
  if (hasFormatFlag(buffer, 'l') && insertion.startWidth > width) return false;
  return !hasFormatFlag(buffer, 'b') || insertion.firstBlankColumn <= width;
}

function wrapBefore(insertion: Insertion, typed: Bytes, width: number): void {
  const { window, buffer, kind } = insertion;
  if (typed === ' ' || typed === '\t' || !mayWrap(insertion, width) || !overflows(window, width, typed)) return;
  if (buffer.options.formatexpr !== '' && formatByExpression(window, window.cursor.line, 1, typed)) return;
  insertion.beginLineEdit();
  const lowest = hasFormatFlag(buffer, 'v') || hasFormatFlag(buffer, 'b') ? insertion.start : undefined;
  const split = kind === 'insert' ? undefined : wrapReplacing.bind(undefined, insertion);
  if (wrapLine(window, { width, typed, lowest, split })) insertion.mayReindent = true;
}

/** Turns the middle leader that was just inserted into all of the comment's end but its last char. */
function closeComment(insertion: Insertion): void {
  const { window, buffer } = insertion;
  const middle = leaderOf(buffer, window.cursorLine)?.part;
  const end = middle && commentParts(buffer).at(middle.index + 1);
  if (!middle?.flags.includes('m') || !end) return;
  const start = trimEnd(window.cursorLine.slice(0, window.cursor.col)).length - trimEnd(middle.text).length;
  if (start < 0) return;
  eraseTo(insertion, start);
  putText(insertion, end.text.slice(0, -1));
}

/** `first` and the plain chars that wait behind it, as far as none of them needs a closer look. */
function takeRun(insertion: Insertion, first: Bytes, width: number): Bytes {
  const { editor, queue, buffer, window } = insertion;
  if (!queue.hasPending || insertion.kind !== 'insert' || !isPlain(first.charCodeAt(0))) return first;
  if (indentsWhileTyping(buffer) || hasAutocommands(editor, 'InsertCharPre') || editor.options.digraph) return first;
  const room = width > 0 ? width - plainColumn(window, window.cursor.col) : LONGEST_RUN;
  const { keywords } = buffer;
  const stopsAtWords = hasAbbreviations(editor);
  let run = first;
  for (let last = first.charCodeAt(0); run.length < Math.min(room, LONGEST_RUN);) {
    const byte = queue.peekByte('i');
    if (!isPlain(byte) || (stopsAtWords && keywords[last] && !keywords[byte])) break;
    run += queue.next('i') ?? '';
    last = byte;
  }
  return run;
}

/** Inserts a char, wrapping the line first when `wraps`. `keys` is what `.` types for it. */
export function insertChar(insertion: Insertion, char: Bytes, keys: Bytes = char, wraps = true): void {
  const { window, indent, editor } = insertion;
  insertion.beginEdit();
  const width = wraps ? wrapWidth(window) : 0;
  if (width > 0) wrapBefore(insertion, char, width);
  if (indent.isUntouched && char === indent.commentCloser) closeComment(insertion);
  indent.commentCloser = undefined;
  indent.touch();
  const text = takeRun(insertion, char, width);
  putText(insertion, stringToLine(text));
  insertion.note(text === char ? keys : keys + text.slice(1));
  if (editor.options.showmatch && text === char) showMatch(window, char);
}

/** What InsertCharPre makes of a char. */
export function afterInsertCharPre({ editor }: Insertion, char: Bytes): Bytes {
  if (editor.options.paste || char === EXPAND_KEY || !hasAutocommands(editor, 'InsertCharPre')) return char;
  editor.vimVariables.set('char', char);
  try {
    withTextLocked(editor, () => fire(editor, 'InsertCharPre'));
  } catch (thrown) {
    reportKeyError(editor, thrown);
  }
  const replacement = toText(editor.vimVariables.get('char') ?? char);
  editor.vimVariables.set('char', '');
  return replacement;
}

function insertReplacement(insertion: Insertion, text: Bytes): void {
  if (text !== '') insertion.beginEdit();
  for (const [index, part] of text.split(/[\r\n]/).entries()) {
    if (index > 0) typeLineBreak(insertion);
    if (part !== '') putText(insertion, part);
    insertion.note(literalKeys(part));
  }
}

function indentSmartly(insertion: Insertion, char: Bytes): void {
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
  const { indent, buffer } = insertion;
  const char = textOfKey(key);
  const replacement = afterInsertCharPre(insertion, char);
  if (replacement !== char) return insertReplacement(insertion, replacement);
  if (indent.isSmart || indent.braceUnindents) indentSmartly(insertion, char);
  if (char === ' ') {
    insertion.typedSpace = true;
    noteBlank(insertion);
  }
  const isDone =
    !isKeywordAt(char, 0, buffer.keywords) && (abbreviates(insertion, literalTrigger(key)) || key === EXPAND_KEY);
  // The name of an unknown key may hold control chars, which must not act when the text is typed again.
  if (!isDone) insertChar(insertion, char, char === key ? char : literalKeys(char));
  autoFormat(insertion.window, true);
}
