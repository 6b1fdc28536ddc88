import type { Bytes } from '../base/bytes.ts';
import { E } from '../base/errors.ts';

/** Vim's older engine has its own numbers for some errors. `$1` is the sign that the message ends with. */
const OLD_MESSAGES: readonly (readonly [RegExp, Bytes])[] = [
  [/^E866.* \*$/, E.starFollowsNothing],
  [/^E866.* (.)$/, E.multiFollowsNothing],
  [/^E867.*'\\z[^]*/, E.badCharAfterZ],
  [/^E867[^]*/, E.badCharAfterPercent],
  [/^E869[^]*/, E.badCharAfterAt],
  [/^E872.*/, E.tooManyGroups],
  [/^E8(?:77|65).*/, E.invalidUnderscore],
  [/^E879.*/, E.tooManyExternalGroups],
];

/** An error as it is with `\%#=1` or with 'regexpengine' at 1. `sign` is that of the token which the parser stopped at. */
export function oldEngineMessage(message: Bytes, sign: string): Bytes {
  if (message.startsWith('E871')) return sign === '*' ? E.nestedStar : E.nestedMulti(sign);
  const [form, replacement] = OLD_MESSAGES.find(([known]) => known.test(message)) ?? [];
  return form && replacement ? message.replace(form, replacement) : message;
}
