// Expanding the argument of a command that takes file names or runs the shell.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from '../editor/editor.ts';
import { escapeWildcards, glob, type GlobOptions } from './glob.ts';
import { expandEnv, removeBackslashes } from '../editor/files/paths.ts';
import { specialWordAt, specialWordValue } from './special-words.ts';
import { hasMinorSuffix } from './wildcards.ts';

type Quoting = (value: Bytes) => Bytes;

/** A leading `~` stays, so that `%:~` still means the home folder. */
const asFileName: Quoting = (value) =>
  escapeWildcards(value)
    .replace(/^\\~/, '~')
    .replace(/[ \t"|]/g, '\\$&');

/** Replaces `%`, `#`, `<cword>` and their kin, each passed through `quote`. A backslash before one is dropped instead. */
export function expandSpecialWords(editor: Editor, text: Bytes, quote: Quoting = (value) => value): Bytes {
  const starts = /`=[^`]*`?|[%#<]/g;
  let result = '';
  let done = 0;
  for (let found; (found = starts.exec(text));) {
    const { index } = found;
    const word = specialWordAt(editor, text, index);
    if (!word) continue;
    if (index > done && text[index - 1] === '\\') {
      result += text.slice(done, index - 1);
      done = index;
      continue;
    }
    const { value, end, isNameless } = specialWordValue(editor, text, index, word);
    if (isNameless) fail(E.emptyFileName);
    if (value === '') fail(E.evaluatesToEmptyString);
    result += text.slice(done, index) + (word === '##' ? value : quote(value));
    starts.lastIndex = done = end;
  }
  return result + text.slice(done);
}

/**
 * What `files:` on a command's row does. For 'one' the result is the plain name. For 'many' it is still a list of
 * patterns, for `expandFileNames`. A name that a special word gives never acts as a wildcard or as backticks.
 */
export function expandArgument(editor: Editor, arg: Bytes, files: 'one' | 'many'): Bytes {
  const patterns = expandSpecialWords(editor, arg, asFileName);
  return files === 'many' ? patterns : expandOneName(editor, patterns);
}

const typedOptions = ({ options }: Editor): GlobOptions => ({
  keepsUnmatched: true,
  runsBackticks: true,
  mustSucceed: true,
  ignoresCase: options.wildignorecase,
});

/** The one file that a pattern names. Of several, one with no suffix from 'suffixes' wins. */
function expandOneName(editor: Editor, pattern: Bytes): Bytes {
  const expanded = pattern.startsWith('`=') ? pattern : expandEnv(editor, pattern, escapeWildcards);
  if (!/^(?:\\[^]|[^\\])*?[*?[{`]/.test(expanded)) return removeBackslashes(expanded);
  const names = glob(editor, expanded, { ...typedOptions(editor), marksFolders: true });
  if (names.length === 0) fail(E.noMatchFor(pattern));
  const isClear = names.length === 1 || (!hasMinorSuffix(editor, names[0]) && hasMinorSuffix(editor, names[1]));
  return isClear ? names[0] : fail(E.tooManyFileNames);
}

/** Splits at the blanks that neither a backslash nor backticks protect. */
export const splitFileNames = (arg: Bytes): Bytes[] => arg.match(/(?:\\[^]?|`[^`]*`?|[^ \t\\`])+/g) ?? [];

/** The names that an argument such as that of `:args` stands for. A pattern that matches nothing stands for itself. */
export const expandFileNames = (editor: Editor, arg: Bytes, options?: GlobOptions): Bytes[] =>
  splitFileNames(arg).flatMap((pattern) => glob(editor, pattern, { ...typedOptions(editor), ...options }));
