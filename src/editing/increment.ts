// CTRL-A and CTRL-X: finding a number in a line and adding to it.
import type { Bytes } from '../base/bytes.ts';

/** Bytes `start` up to `end` of a line give way to `text`. */
export interface Increment {
  readonly start: number;
  readonly end: number;
  readonly text: Bytes;
}

const LIMIT = 2n ** 64n;
const RADIXES = {
  hex: [16, '0x', /^0x[\da-f]+/i],
  bin: [2, '0b', /^0b[01]+/i],
  octal: [8, '0o', /^0[0-7]+(?!\d)/],
} as const;

const startPattern = (formats: Bytes): RegExp => (formats.includes('alpha') ? /[\da-z]/i : /\d/);

/** Where the number under or after the cursor starts; -1 when there is none. */
function numberStart(line: Bytes, col: number, formats: Bytes): number {
  for (const [format, shape] of [
    ['hex', /0x[\da-f]+$/i],
    ['bin', /0b[01]+$/i],
  ] as const) {
    // On the letter of the prefix, the digit after it shows that it is one.
    const before =
      formats.includes(format) &&
      shape.exec(line.slice(Math.max(0, col - 80), col + (/[xb]/i.test(line[col]) ? 2 : 1)));
    if (before && before.index + Math.max(0, col - 80) <= col) return before.index + Math.max(0, col - 80);
  }
  let start = line.slice(col).search(startPattern(formats));
  if (start < 0) return -1;
  start += col;
  while (/\d\d/.test(line.substring(start - 1, start + 1))) start--;
  return start;
}

function shiftLetter(letter: Bytes, amount: bigint): Bytes {
  const first = letter < 'a' ? 65 : 97;
  return String.fromCharCode(first + Math.max(0, Math.min(25, letter.charCodeAt(0) - first + Number(amount))));
}

const sizeOf = (literal: string): bigint => (BigInt(literal) < LIMIT ? BigInt(literal) : LIMIT - 1n);

/** Hex, binary and octal numbers have no sign and keep their length. The last letter decides the case. */
function addInRadix(text: Bytes, amount: bigint, formats: Bytes): { length: number; text: Bytes } | undefined {
  for (const [format, [radix, literal, shape]] of Object.entries(RADIXES)) {
    const old = formats.includes(format) ? shape.exec(text)?.[0] : undefined;
    if (!old) continue;
    const prefix = old.slice(0, radix === 8 ? 1 : 2);
    const sum = BigInt.asUintN(64, sizeOf(literal + old.slice(prefix.length)) + amount);
    const digits = sum.toString(radix).padStart(old.length - prefix.length, '0');
    return { length: old.length, text: prefix + (/[A-Z]\d*$/.test(old) ? digits.toUpperCase() : digits) };
  }
  return undefined;
}

function addDecimal(digits: Bytes, isNegative: boolean, amount: bigint, formats: Bytes): Bytes {
  let sum = (isNegative ? -sizeOf(digits) : sizeOf(digits)) + amount;
  if (formats.includes('unsigned')) sum = sum < 0n ? 0n : sum < LIMIT ? sum : LIMIT - 1n;
  else if (sum >= LIMIT || sum <= -LIMIT) sum += (sum < 0n ? 1n : -1n) * (2n * LIMIT - 1n);
  // With 'octal', padding a decimal number would turn it into an octal one.
  const width = digits[0] === '0' && !formats.includes('octal') ? digits.length : 0;
  return (sum < 0n ? '-' : '') + String(sum < 0n ? -sum : sum).padStart(width, '0');
}

/** A minus sign counts only from `signFrom` on. */
function addAt(line: Bytes, start: number, signFrom: number, amount: bigint, formats: Bytes): Increment {
  const rest = line.slice(start);
  const digits = /^\d+/.exec(rest)?.[0];
  if (!digits) return { start, end: start + 1, text: shiftLetter(rest[0], amount) };
  const inRadix = addInRadix(rest, amount, formats);
  if (inRadix) return { start, end: start + inRadix.length, text: inRadix.text };
  const isNegative = start > signFrom && line[start - 1] === '-' && !formats.includes('unsigned');
  return {
    start: start - Number(isNegative),
    end: start + digits.length,
    text: addDecimal(digits, isNegative, amount, formats),
  };
}

/** For the number under or after the cursor. `formats` is 'nrformats'. */
export function incrementAtCursor(line: Bytes, col: number, amount: number, formats: Bytes): Increment | undefined {
  const start = numberStart(line, col, formats);
  return start < 0 ? undefined : addAt(line, start, 0, BigInt(amount), formats);
}

/** For the first number within bytes `from` up to `to`; what lies outside is no part of it. */
export function incrementWithin(
  line: Bytes,
  from: number,
  to: number,
  amount: number,
  formats: Bytes,
): Increment | undefined {
  const offset = line.slice(from, to).search(startPattern(formats));
  return offset < 0 ? undefined : addAt(line.slice(0, to), from + offset, from, BigInt(amount), formats);
}
