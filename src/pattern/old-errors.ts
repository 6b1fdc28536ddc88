import type { Bytes } from '../base/bytes.ts';

/** Vim's older engine has its own numbers for some errors. `$1` is the sign that the message ends with. */
const OLD_MESSAGES: readonly (readonly [RegExp, Bytes])[] = [
  [/^E866.* \*$/, 'E64: * follows nothing'],
  [/^E866.* (.)$/, 'E64: \\$1 follows nothing'],
  [/^E867.*'\\z[^]*/, 'E68: Invalid character after \\z'],
  [/^E867[^]*/, 'E71: Invalid character after \\%'],
  [/^E869[^]*/, 'E59: Invalid character after \\@'],
  [/^E872.*/, 'E51: Too many \\('],
  [/^E8(?:77|65).*/, 'E63: Invalid use of \\_'],
  [/^E879.*/, 'E50: Too many \\z('],
];

/** An error as it is with `\%#=1` or with 'regexpengine' at 1. `sign` is that of the token which the parser stopped at. */
export function oldEngineMessage(message: Bytes, sign: string): Bytes {
  if (message.startsWith('E871')) return sign === '*' ? 'E61: Nested *' : `E62: Nested \\${sign}`;
  const [form, replacement] = OLD_MESSAGES.find(([known]) => known.test(message)) ?? [];
  return form && replacement ? message.replace(form, replacement) : message;
}
