// Which texts an option takes. An option whose owner parses its value is checked there instead.
import { parseCharSet } from '../../base/char-set.ts';
import { splitClusters } from '../../base/utf8.ts';
import type { Check } from './row.ts';
import { E } from '../../base/errors.ts';

export const BELLS =
  'all backspace cursor complete copy ctrlg error esc ex hangul insertmode lang mess showmatch operator register shell spell term wildmode';

export const SESSION_PARTS =
  'blank buffers curdir cursor folds globals help localoptions options resize sesdir skiprtp slash tabpages terminal unix winpos winsize';

const validIf = (holds: boolean): string | undefined => (holds ? undefined : E.invalidArgument);

const itemsOf = (value: string): string[] => (value === '' ? [] : value.replace(/,$/, '').split(','));

/** `words` has spaces between them; a leading space allows the empty value. */
export const oneOf =
  (words: string): Check =>
  (value) =>
    validIf(words.split(' ').includes(value));

export const someOf =
  (words: string): Check =>
  (value) =>
    validIf(itemsOf(value).every((item) => words.split(' ').includes(item)));

export const shapedLike =
  (shape: RegExp): Check =>
  (value) =>
    validIf(shape.test(value));

const illegal = (char: string | undefined): string | undefined => char && E.illegalCharacter(char);

export const flagsOf =
  (flags: string): Check =>
  (value) =>
    illegal([...value].find((flag) => !flags.includes(flag)));

export const nameCheck = shapedLike(/^[\w.-]*$/);

export const charSetCheck: Check = (value) => validIf(parseCharSet(value) !== undefined);

export const backspaceCheck: Check = (value) =>
  /^[0-3]$/.test(value) ? undefined : someOf('indent eol start nostop')(value);

export const clipboardCheck: Check = (value) =>
  someOf('unnamed unnamedplus autoselect autoselectplus autoselectml html')(value.replace(/(^|,)exclude:.*/, ''));

export const backupCopyCheck: Check = (value) =>
  someOf('yes no auto breaksymlink breakhardlink')(value) ??
  validIf(itemsOf(value).filter((item) => !item.startsWith('break')).length === 1);

export const commentStringCheck: Check = (value) =>
  value === '' || value.includes('%s') ? undefined : E.commentstringNeedsPlaceholder;

export const commentsCheck: Check = (value) => {
  for (const part of value.match(/(\\.|[^, ])(\\.|[^,])*/g) ?? []) {
    const [flags] = part.split(':');
    const wrong = illegal(/[^nbsmeflrxO\d-]/.exec(flags)?.[0]);
    if (wrong) return part.length === 1 ? E.zeroLengthString : wrong;
    if (!part.includes(':')) return E.commentsMissingColon;
    if (part.length === flags.length + 1) return E.zeroLengthString;
  }
  return undefined;
};

export const completeCheck: Check = (value) => {
  for (const [kind, next] of value.match(/(\\.|[^, ])+/g) ?? []) {
    if (!'.wbuksid]tU'.includes(kind)) return illegal(kind);
    if (next && !'ks'.includes(kind)) return E.illegalCharInComplete(kind);
  }
  return undefined;
};

export const matchPairsCheck: Check = (value) => {
  const shape = splitClusters(value).map((char, index) => (index % 2 ? char : 'x'));
  return validIf(/^(x:x(,|$))*$/.test(shape.join('')));
};

export const tabStopsCheck: Check = (value) => {
  if (value === '' || value === '0') return undefined;
  if (/(^|,)(-\d+|0+)(,|$)/.test(value)) return E.mustBePositiveThen(E.invalidArgument);
  const isValid = /^\d+(,\d+)*$/.test(value) && value.split(',').every((step) => Number(step) <= 9999);
  return isValid ? undefined : E.invalidArgumentThen(E.invalidArgument);
};

export const cursorLineCheck: Check = (value) => {
  const items = itemsOf(value);
  const conflicts = items.includes('screenline') && (items.includes('line') || items.includes('both'));
  return someOf('line screenline number both')(value) ?? validIf(value !== '' && !conflicts);
};

export const foldMarkerCheck: Check = (value) =>
  value.includes(',') ? validIf(/^[^,]+,./.test(value)) : E.commaRequired;

/** A name that must not be taken for a wildcard or a shell command. */
export const plainPathCheck = shapedLike(/^[^*?[|;&<>\r\n]*$/);

export const endingCheck = shapedLike(/^[^/\\*?[|;&<>\r\n]*$/);

export const functionCheck: Check = (value) => (/^\d/.test(value) ? E.invalidCallbackArgument : undefined);

export const sessionCheck: Check = (value) =>
  someOf(SESSION_PARTS)(value) ?? validIf(!(value.includes('curdir') && value.includes('sesdir')));

export const suggestionsCheck: Check = (value) =>
  shapedLike(/^((best|fast|double|\d+|timeout:-?\d+|(file|expr):[^,]*)(,|$))*$/)(value) ??
  validIf(itemsOf(value).filter((item) => /^(best|fast|double)$/.test(item)).length <= 1);

export const cursorShapeCheck: Check = (value) => {
  for (const item of itemsOf(value)) {
    const [modes, shape] = item.split(':');
    if (shape === undefined) return E.cursorShapeMissingColon;
    if (!/^((n|v|ve|o|i|r|c|ci|cr|sm|a)(-|$))+$/i.test(modes)) return E.illegalMode;
    if (/(^|-)(hor|ver|blink(wait|on|off))(?!\d)/.test(shape)) return E.cursorShapeDigitExpected;
    if (/(^|-)(hor|ver)0+(-|$)/.test(shape)) return E.illegalPercentage;
  }
  return undefined;
};
