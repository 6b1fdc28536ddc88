// Numbers and Floats as text.
import { type Bytes, isDigit } from '../base/bytes.ts';
import { fromBigInt, MAX_NUMBER, MIN_NUMBER, type VimNumber } from './values.ts';

const NUMBER = /-?(?:0[xX][0-9a-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d+)/y;

/** A number that does not fit becomes the nearest one that does. */
export const saturate = (big: bigint): VimNumber =>
  fromBigInt(big > MAX_NUMBER ? MAX_NUMBER : big < MIN_NUMBER ? MIN_NUMBER : big);

/** A double holds every number of this many digits. */
const SAFE_DIGITS = 15;

/** The usual number, which has no sign and no prefix; undefined for any other. */
function readPlainNumber(text: Bytes, at: number): { value: number; end: number } | undefined {
  let value = 0;
  let end = at;
  for (; end < text.length && isDigit(text.charCodeAt(end)); end++) value = value * 10 + text.charCodeAt(end) - 48;
  return end > at && end - at <= SAFE_DIGITS && text[at] !== '0' ? { value, end } : undefined;
}

/** Reads a decimal, hex, octal or binary number at `at`; undefined when none starts there. */
export function readNumber(text: Bytes, at = 0): { value: VimNumber; end: number } | undefined {
  const plain = readPlainNumber(text, at);
  if (plain) return plain;
  NUMBER.lastIndex = at;
  if (!NUMBER.test(text)) return undefined;
  const end = NUMBER.lastIndex;
  const negative = text[at] === '-';
  let digits = text.slice(negative ? at + 1 : at, end);
  if (digits.length > 1 && /^0[0-7]+$/.test(digits)) digits = `0o${digits}`;
  const small = Number(digits);
  if (Number.isSafeInteger(small)) return { value: negative ? 0 - small : small, end };
  return { value: saturate(negative ? -BigInt(digits) : BigInt(digits)), end };
}

/** The exact decimal digits of `value` times ten to the `places`, rounded half to even as C does. */
function scaledDigits(value: number, places: number): string {
  let denominator = 1n;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  let numerator = BigInt(whole);
  if (places >= 0) numerator *= 10n ** BigInt(places);
  else denominator *= 10n ** BigInt(-places);
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

const withPoint = (digits: string, places: number): Bytes =>
  places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;

/** C's `%f` for a finite value that is not negative. */
export const toFixed = (value: number, places: number): Bytes =>
  withPoint(scaledDigits(value, places).padStart(places + 1, '0'), places);

/** C's `%e` for a finite value that is not negative. */
export function toExponential(value: number, places: number): Bytes {
  let exponent = Number(value.toExponential().split('e')[1]);
  let digits = scaledDigits(value, places - exponent).padStart(places + 1, '0');
  if (digits.length > places + 1) {
    digits = digits.slice(0, -1);
    exponent++;
  }
  return `${withPoint(digits, places)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** Vim's `%g` for a finite value that is not negative. Without `places` it drops trailing zeros. */
export function toGeneral(value: number, places?: number): Bytes {
  const isPlain = value === 0 || (value >= 0.001 && value < 1e7);
  const text = isPlain ? toFixed(value, places ?? 6) : toExponential(value, places ?? 6).replace(/e\+?(-?)0*/, 'e$1');
  return places === undefined ? text.replace(/(\.\d+?)0+(?=e|$)/, '$1') : text;
}

/** A Float as `:echo` shows it. */
export function formatFloat(value: number): Bytes {
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return sign + (Number.isFinite(value) ? toGeneral(Math.abs(value)) : 'inf');
}
