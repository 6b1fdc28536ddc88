// One thing that Insert mode can complete to.
import { toBool, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase, isLowerCode, isUpperCode, lowerCode, upperCode } from '../../base/case.ts';
import { codeAt, encodeChar, splitChars } from '../../base/utf8.ts';

export interface CompletionMatch {
  readonly word: Bytes;
  /** Shown in the menu in place of the word. */
  readonly abbr?: Bytes;
  readonly menu?: Bytes;
  readonly kind?: Bytes;
  readonly info?: Bytes;
  readonly userData?: Value | undefined;
  /** Where it was found, if not in the current buffer. */
  readonly file?: Bytes | undefined;
  readonly ignoresCase?: boolean;
  /** It stays in the menu whatever is typed. */
  readonly fitsAll?: boolean;
  /** It is kept even when another match has its word. */
  readonly mayRepeat?: boolean;
  /** Its last word comes from the start of the next line. */
  readonly crossesLine?: boolean;
}

const startsWith = (text: Bytes, start: Bytes, ignoresCase: boolean | undefined): boolean =>
  text.startsWith(start) || (ignoresCase === true && foldCase(text).startsWith(foldCase(start)));

export const fits = (match: CompletionMatch, typed: Bytes): boolean =>
  match.fitsAll === true || startsWith(match.word, typed, match.ignoresCase);

/** What a script gives as a match: a String or a Dictionary. Undefined for an empty one. */
export function matchOf(value: Value): CompletionMatch | undefined {
  if (!(value instanceof VimDict)) return toText(value) === '' ? undefined : { word: toText(value) };
  const [word, abbr, menu, kind, info] = ['word', 'abbr', 'menu', 'kind', 'info'].map((name) =>
    toText(value.get(name) ?? ''),
  );
  const [ignoresCase, fitsAll, mayRepeat, mayBeEmpty] = ['icase', 'equal', 'dup', 'empty'].map((name) =>
    toBool(value.get(name)),
  );
  if (!value.has('word') || (word === '' && !mayBeEmpty)) return undefined;
  return { word, abbr, menu, kind, info, userData: value.get('user_data'), ignoresCase, fitsAll, mayRepeat };
}

export const describe = ({
  word,
  abbr = '',
  menu = '',
  kind = '',
  info = '',
  userData = '',
}: CompletionMatch): VimDict => dictOf({ word, abbr, menu, kind, info, user_data: userData });

/** 'infercase': the typed letters keep their case, and decide that of the rest. */
export function withCaseOf(typed: Bytes, word: Bytes): Bytes {
  const [given, found] = [typed, word].map((text) => splitChars(text).map((char) => codeAt(char, 0)));
  const pairs = given.slice(0, found.length).map((code, i) => [code, found[i]]);
  const isLetter = (code: number | undefined): boolean =>
    code !== undefined && (isLowerCode(code) || isUpperCode(code));
  const lowers = pairs.some(([own, other]) => isLowerCode(own) && isUpperCode(other));
  const raises =
    !pairs.some(([own]) => isLowerCode(own)) &&
    pairs.some(([own, other], i) => i > 0 && isLetter(given[i - 1]) && isUpperCode(own) && isLowerCode(other));
  const recased = found.map((code, i) => {
    if (i >= given.length) return lowers ? lowerCode(code) : raises ? upperCode(code) : code;
    return isLowerCode(given[i]) ? lowerCode(code) : isUpperCode(given[i]) ? upperCode(code) : code;
  });
  return recased.map(encodeChar).join('');
}

/** What all words start with, in the case of the first. */
export function commonStart([first, ...others]: readonly CompletionMatch[]): Bytes {
  const chars = splitChars(first.word);
  for (const other of others) while (!startsWith(other.word, chars.join(''), other.ignoresCase)) chars.pop();
  return chars.join('');
}
