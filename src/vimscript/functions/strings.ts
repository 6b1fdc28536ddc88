// Functions that search, cut and rewrite Strings.
import type { Bytes } from '../../base/bytes.ts';
import { toLower, toUpper } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { isSpecialKey, keyName, splitKeys } from '../../base/keys.ts';
import { clamp } from '../../text/position.ts';
import { charLength, clusterLength, codeAt, isInvalidAt, previousCluster, splitClusters } from '../../base/utf8.ts';
import { hexForm, toPrintable } from '../../base/width.ts';
import type { Builtin } from '../builtin.ts';
import { needString, toBool, toInt, toText } from '../convert.ts';
import { saturate } from '../numbers.ts';
import { toSource } from '../show.ts';
import { type Value, VimFloat, type VimNumber } from '../values.ts';
import { intOr } from './arguments.ts';

function firstIndex([haystack, needle, start]: Value[]): number {
  const text = toText(haystack);
  if (start !== undefined && toInt(start) >= text.length) return -1;
  return text.indexOf(toText(needle), intOr(start, 0));
}

function lastIndex([haystack, needle, start]: Value[]): number {
  const text = toText(haystack);
  const from = intOr(start, text.length);
  if (from < 0) return -1;
  return toText(needle) === '' ? from : text.lastIndexOf(toText(needle), from);
}

function bytePart([source, start, length, inChars]: Value[]): Bytes {
  const text = toText(source);
  const given = toInt(start);
  const from = clamp(given, 0, text.length);
  const count = Math.max(0, intOr(length, text.length - given) + Math.min(given, 0));
  if (!toBool(inChars)) return text.slice(from, from + count);
  let end = from;
  for (let left = count; left > 0 && end < text.length; left--) end += clusterLength(text, end);
  return text.slice(from, end);
}

function translate(args: Value[]): Bytes {
  const [chars, from, to] = args.map((arg) => splitClusters(toText(arg)));
  const translated = chars.map((char) => {
    const index = from.indexOf(char);
    // Vim notices that the two sets differ in length only at a char that it cannot translate.
    const isUnmatched = index < 0 ? from.length !== to.length : index >= to.length;
    if (isUnmatched) fail(E.badArgument(from.join('')));
    return index < 0 ? char : to[index];
  });
  return translated.join('');
}

function trim([source, mask, direction]: Value[]): Bytes {
  const text = toText(source);
  const chars = mask === undefined ? '' : needString(mask, 2);
  const codes = chars === '' ? undefined : splitClusters(chars).map((char) => codeAt(char, 0));
  const sides = intOr(direction, 0);
  if (sides < 0 || sides > 2) fail(E.badArgument(sides));
  const isTrimmed = (code: number): boolean => (codes ? codes.includes(code) : code <= 32 || code === 0xa0);
  let start = 0;
  let end = text.length;
  while (sides !== 2 && start < end && isTrimmed(codeAt(text, start))) start += clusterLength(text, start);
  while (sides !== 1 && end > start && isTrimmed(codeAt(text, previousCluster(text, end))))
    end = previousCluster(text, end);
  return text.slice(start, end);
}

/** Only single bytes are escaped; a multi-byte char never is. */
function escapeChars(text: Bytes, chars: Bytes): Bytes {
  let result = '';
  let done = 0;
  for (let at = 0; at < text.length; at += charLength(text, at)) {
    if (charLength(text, at) > 1 || !chars.includes(text[at])) continue;
    result += `${text.slice(done, at)}\\`;
    done = at;
  }
  return result + text.slice(done);
}

const NUMBER_FORMS: Readonly<Record<number, readonly [shape: RegExp, prefix: string]>> = {
  2: [/^(?:0b(?=[01]))?([01]+(?:'[01]+)*)/i, '0b'],
  8: [/^(?:0o(?=[0-7]))?([0-7]+(?:'[0-7]+)*)/i, '0o'],
  10: [/^(\d+(?:'\d+)*)/, ''],
  16: [/^(?:0x(?=[\da-f]))?([\da-f]+(?:'[\da-f]+)*)/i, '0x'],
};

/** Splits off the sign, which blanks may surround. */
function signed(value: Value): [isNegative: boolean, rest: Bytes] {
  const text = toText(value);
  return [/^[ \t]*-/.test(text), text.replace(/^[ \t]*[-+]?[ \t]*/, '')];
}

function textToNumber([text, base, quoted]: Value[]): VimNumber {
  const [shape, prefix] = NUMBER_FORMS[intOr(base, 10)] ?? fail(E.invalidArgument);
  const [isNegative, rest] = signed(text);
  const digits = shape.exec(rest.replace(/^-/, ''))?.[1].split("'") ?? ['0'];
  const size = BigInt(saturate(BigInt(prefix + (toBool(quoted) ? digits.join('') : digits[0]))));
  return saturate(isNegative === rest.startsWith('-') ? size : -size);
}

function unsignedFloat(text: Bytes): number {
  if (/^inf/i.test(text)) return Infinity;
  if (/^nan/i.test(text)) return NaN;
  return Number(/^(0x[\da-f]+|-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)/i.exec(text)?.[0] ?? 0);
}

function textToFloat([text, quoted]: Value[]): VimFloat {
  const [isNegative, rest] = signed(text);
  const size = unsignedFloat(
    toBool(quoted) ? rest.replace(/^\d+(?:'\d+)*/, (whole) => whole.replaceAll("'", '')) : rest,
  );
  return new VimFloat(isNegative ? -size : size);
}

function spellKey(key: Bytes): Bytes {
  if (!isSpecialKey(key) && isInvalidAt(key, 0)) return hexForm(key.charCodeAt(0));
  return key === '|' || key === '\\' ? key : keyName(key);
}

export const STRING_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'escape',
    signature: '(string: string, chars: string): string',
    help: 'put a backslash before each of {chars}',
    onError: '',
    run: ([text, chars]) => escapeChars(toText(text), toText(chars)),
  },
  {
    name: 'gettext',
    signature: '(text: string): string',
    help: '{text} itself, as messages are not translated',
    run: ([text]) => needString(text, 1) || fail(E.nonEmptyStringRequiredFor),
  },
  {
    name: 'keytrans',
    signature: '(string: string): string',
    help: 'keys in their <C-W> notation',
    onError: '',
    run: ([keys]) => splitKeys(needString(keys, 1)).map(spellKey).join(''),
  },
  { name: 'str2float', signature: '(string: string, quoted?: bool): float', help: 'read a Float', run: textToFloat },
  {
    name: 'str2nr',
    signature: '(string: string, base?: number, quoted?: bool): number',
    help: 'read a Number in base 2, 8, 10 or 16',
    run: textToNumber,
  },
  {
    name: 'stridx',
    signature: '(haystack: string, needle: string, start?: number): number',
    help: 'the first byte index of {needle}, or -1',
    onError: -1,
    run: firstIndex,
  },
  {
    name: 'string',
    signature: '(expr: any): string',
    help: 'a value as text that eval() reads back',
    onError: '',
    run: ([value]) => toSource(value),
  },
  {
    name: 'strlen',
    signature: '(string: number|string): number',
    help: 'the length in bytes',
    run: ([text]) => toText(text).length,
  },
  {
    name: 'strpart',
    signature: '(string: string, start: number, len?: number, chars?: bool): string',
    help: 'a part of a String, from a byte index',
    onError: '',
    run: bytePart,
  },
  {
    name: 'strridx',
    signature: '(haystack: string, needle: string, start?: number): number',
    help: 'the last byte index of {needle}, or -1',
    onError: -1,
    run: lastIndex,
  },
  {
    name: 'strtrans',
    signature: '(string: string): string',
    help: 'a String with its unprintable characters spelled out',
    onError: '',
    run: ([text], { widthRules }) => toPrintable(toText(text).replaceAll('\n', '\0'), widthRules),
  },
  {
    name: 'tolower',
    signature: '(string: string): string',
    help: 'a String in lower case',
    onError: '',
    run: ([text]) => toLower(toText(text)),
  },
  {
    name: 'toupper',
    signature: '(string: string): string',
    help: 'a String in upper case',
    onError: '',
    run: ([text]) => toUpper(toText(text)),
  },
  {
    name: 'tr',
    signature: '(string: string, from: string, to: string): string',
    help: 'replace each character of {from} with its partner in {to}',
    onError: '',
    run: translate,
  },
  {
    name: 'trim',
    signature: '(string: string, mask?: string, dir?: number): string',
    help: 'drop white space, or the characters of {mask}, from the ends',
    onError: '',
    run: trim,
  },
];
