// `:sort`
import { reportAddedLines } from '../../editing/report.ts';
import { orderBy, orderByBytes, orderByNumbers } from '../../editing/sort.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import { moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { resolvePattern } from '../../editor/last-search.ts';
import { patternFor } from '../../editor/patterns.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { saturate } from '../../vimscript/numbers.ts';
import type { VimNumber } from '../../vimscript/values.ts';
import { type Bytes, isDigit, isLetter, toUnicode } from '../../base/bytes.ts';
import { foldAscii } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { PassageBuilder } from '../../text/lines.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { collatorOf } from './collation.ts';
import { RunningGlobal } from './global.ts';
import { LineMoves } from '../../text/line-moves.ts';
import { checkEditable, overwriteLines } from '../../editor/edit.ts';
import { openUndoStep } from '../../editor/undo.ts';

const FLAG = /[ \tbfilnorux]/;

/** Reads as far as a `|`, a comment or something that does not belong. */
function parseArgument(text: Bytes): { flags: Bytes; source: Bytes | undefined; end: number } {
  let flags = '';
  let source: Bytes | undefined;
  let end = 0;
  while (end < text.length && !'|"\n'.includes(text[end])) {
    if (FLAG.test(text[end])) flags += text[end++];
    else if (source !== undefined || isLetter(text.charCodeAt(end))) break;
    else {
      const pattern = readDelimited(text, end);
      if (!pattern.isClosed) break;
      ({ source, end } = pattern);
    }
  }
  return { flags, source, end };
}

function checkRest(rest: Bytes, hasPattern: boolean): void {
  if (rest === '' || rest[0] === '"') return;
  if (hasPattern || isLetter(rest.charCodeAt(0))) fail(E.badArgument(rest));
  fail(E.missingDelimiterAfterSearchPattern(rest.slice(1)));
}

/** A line without a match has an empty key. */
function keyOf(line: Bytes, pattern: Pattern, isMatchItself: boolean): Bytes {
  const match = pattern.exec(line);
  return match ? line.slice(isMatchItself ? match.start : match.end, isMatchItself ? match.end : undefined) : '';
}

/** The sign and the digits of the first number, and the prefix that JS knows their base by. */
const NUMBER_FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  n: [/(-?)(\d+)/, ''],
  x: [/(-?)(?:0[xX](?=[\da-fA-F]))?([\da-fA-F]+)/, '0x'],
  o: [/(-?)(?=\d)([0-7]*)/, '0o'],
  b: [/(-?)(?:0[bB](?=[01]))?([01]+)/, '0b'],
};

/** The first decimal number without the help of a RegExp; NaN when there is none. */
function decimalIn(key: Bytes): number {
  let at = 0;
  while (at < key.length && !isDigit(key.charCodeAt(at))) at++;
  const sign = at === key.length ? NaN : at > 0 && key[at - 1] === '-' ? -1 : 1;
  let value = 0;
  for (; at < key.length && isDigit(key.charCodeAt(at)); at++) value = value * 10 + (key.charCodeAt(at) - 48);
  return sign * value;
}

/** A key without a number comes before all others. */
function numberIn(key: Bytes, kind: string): VimNumber {
  const decimal = kind === 'n' ? decimalIn(key) : NaN;
  if (Number.isSafeInteger(decimal)) return decimal;
  const [form, prefix] = NUMBER_FORMS[kind];
  const found = form.exec(key);
  // Vim takes a minus at the end of a line without digits for a zero.
  if (!found) return key.endsWith('-') ? 0 : -Infinity;
  const digits = prefix + (found[2] || '0');
  const value = Number(digits);
  if (Number.isSafeInteger(value)) return found[1] ? -value : value;
  return saturate(found[1] ? -BigInt(digits) : BigInt(digits));
}

function floatIn(key: Bytes): number {
  const text = key.replace(/^[ \t]*(\+[ \t]*)?/, '');
  const [, minus, hex] = /^(-?)0x([\da-f]+)/i.exec(text) ?? [];
  if (hex) return parseInt(minus + hex, 16);
  return text === '' ? -Number.MAX_VALUE : parseFloat(text.replace(/^(-?)inf/i, '$1Infinity')) || 0;
}

function orderOf(editor: Editor, keys: readonly Bytes[], flags: Bytes): Uint32Array {
  const kind = /[bfnox]/.exec(flags)?.[0];
  const poll = (): void => editor.checkInterrupt();
  if (kind) {
    const numbers = keys.map((key) => (poll(), kind === 'f' ? floatIn(key) : numberIn(key, kind)));
    return orderByNumbers(numbers, poll);
  }
  const collator = flags.includes('l') ? collatorOf(editor) : undefined;
  if (collator) return orderBy(keys.map(toUnicode), collator.compare, poll);
  return orderByBytes(flags.includes('i') ? keys.map((key) => (poll(), foldAscii(key))) : keys, poll);
}

const withoutRepeats = (order: Uint32Array, lines: readonly Bytes[]): Uint32Array =>
  order.filter((index, at) => at === 0 || lines[index] !== lines[order[at - 1]]);

/** The indexes of the lines that stay, in their new order. */
function sortedIndexes({ arg, bang }: CommandArguments, editor: Editor, lines: readonly Bytes[]): Uint32Array {
  const { flags, source, end } = parseArgument(arg);
  checkRest(arg.slice(end), source !== undefined);
  const pattern =
    source === undefined
      ? undefined
      : patternFor(editor, resolvePattern(editor, source).source, { ignoreCase: editor.options.ignorecase });
  if (flags.replace(/[^bfnox]/g, '').length > 1) fail(E.invalidArgument);
  const keys = pattern
    ? lines.map((line) => (editor.checkInterrupt(), keyOf(line, pattern, flags.includes('r'))))
    : lines;
  const order = orderOf(editor, keys, flags);
  if (bang) order.reverse();
  return flags.includes('u') ? withoutRepeats(order, flags.includes('i') ? lines.map(foldAscii) : lines) : order;
}

/** Vim counts the last line that stays as made anew, so a selection that reached further ends there. */
const movesOf = (lastKept: number, last: number): LineMoves | undefined =>
  lastKept < last ? new LineMoves().add(lastKept, 1, last - lastKept + 1) : undefined;

function sort(call: CommandArguments, editor: Editor): void {
  const { first, last } = call;
  if (last === first) return;
  const { buffer, window } = editor;
  checkEditable(buffer);
  openUndoStep(buffer);
  const lines = buffer.text.lines(first, last, () => editor.poll());
  const kept = sortedIndexes(call, editor, lines);
  // Vim makes all the lines anew, so `:g/./,/^$/sort` sorts each paragraph once.
  editor.state.get(RunningGlobal).marked?.unmark(first, last);
  if (kept.length < lines.length || kept.some((index, at) => index !== at)) {
    const builder = new PassageBuilder();
    for (const index of kept) {
      builder.addLine(lines[index]);
      editor.checkInterrupt();
    }
    overwriteLines(buffer, first, lines.length, builder.finish(), movesOf(first + kept.length - 1, last));
  } else saveLines(buffer, first, lines.length);
  reportAddedLines(editor, kept.length - lines.length);
  moveToFirstNonBlank(window, first);
}

export const SORT_COMMAND: Command = {
  name: 'sor[t]',
  help: 'put lines in order, by their text or by a number in them',
  range: 'all',
  bang: true,
  arg: 'optional',
  edits: true,
  bar(rest) {
    const { end } = parseArgument(rest);
    return rest[end] === '|' || rest[end] === '\n' ? end : rest.length;
  },
  run: sort,
};
