// Putting lines in order. Each function gives the indexes of the keys in sorted order, and keeps equal ones as they were.
import type { VimNumber } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';

const indexes = (count: number): Uint32Array => new Uint32Array(count).map((_, index) => index);

export const orderBy = <Key>(
  keys: readonly Key[],
  compare: (a: Key, b: Key) => number,
  poll: () => void,
): Uint32Array =>
  Uint32Array.from(Array.from(indexes(keys.length)).sort((a, b) => (poll(), compare(keys[a], keys[b]))));

const compareNumbers = (a: VimNumber, b: VimNumber): number => (a < b ? -1 : a > b ? 1 : 0);

/** Fewer numbers are compared sooner than the counters of a radix sort are gone through. */
const MANY_NUMBERS = 2000;

export function orderByNumbers(keys: readonly VimNumber[], poll: () => void): Uint32Array {
  const areDoubles = keys.every((key): key is number => typeof key === 'number' && !Number.isNaN(key));
  return areDoubles && keys.length >= MANY_NUMBERS ? orderByDoubles(keys, poll) : orderBy(keys, compareNumbers, poll);
}

/** For each key, its 16 bits from byte `offset` on, changed so that the bits of a lesser key are a lesser number. */
function digitsOf(keys: readonly number[], offset: number): Uint16Array {
  const digits = new Uint16Array(keys.length);
  const view = new DataView(new ArrayBuffer(8));
  const signBit = offset === 0 ? 0x8000 : 0;
  for (let i = 0; i < keys.length; i++) {
    // Adding 0 turns -0 into 0.
    view.setFloat64(0, keys[i] + 0);
    digits[i] = view.getUint16(offset) ^ (keys[i] < 0 ? 0xffff : signBit);
  }
  return digits;
}

/** `order`, sorted by one digit of each key. */
function orderByDigit(order: Uint32Array, digits: Uint16Array): Uint32Array {
  const starts = new Uint32Array(0x10001);
  for (let i = 0; i < digits.length; i++) starts[digits[i] + 1]++;
  if (starts[digits[0] + 1] === digits.length) return order;
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  const sorted = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) sorted[starts[digits[order[i]]]++] = order[i];
  return sorted;
}

/** A radix sort, last digit first. */
const orderByDoubles = (keys: readonly number[], poll: () => void): Uint32Array =>
  [6, 4, 2, 0].reduce((order, offset) => (poll(), orderByDigit(order, digitsOf(keys, offset))), indexes(keys.length));

const SMALL_RUN = 24;

/** A radix sort, first byte first. It looks at each byte once, where comparing would go over common starts again and again. */
export function orderByBytes(keys: readonly Bytes[], poll: () => void): Uint32Array {
  const order = indexes(keys.length);
  const spare = new Uint32Array(keys.length);
  const bytes = new Uint16Array(keys.length);
  const ends = new Uint32Array(258);
  for (const runs = [0, keys.length, 0]; runs.length > 0;) {
    const [from, to, depth] = runs.splice(-3);
    if (to - from <= SMALL_RUN) {
      insertionSort(keys, order, from, to, depth);
      continue;
    }
    ends.fill(0);
    for (let i = from; i < to; i++) {
      const key = keys[order[i]];
      if (i % 16 === 0) poll();
      ends[(bytes[i] = depth < key.length ? key.charCodeAt(depth) + 1 : 0) + 1]++;
    }
    for (let byte = 0; byte < 257; byte++) {
      if (byte > 0 && ends[byte + 1] > 1) runs.push(from + ends[byte], from + ends[byte] + ends[byte + 1], depth + 1);
      ends[byte + 1] += ends[byte];
    }
    for (let i = from; i < to; i++) spare[from + ends[bytes[i]]++] = order[i];
    order.set(spare.subarray(from, to), from);
  }
  return order;
}

function insertionSort(keys: readonly Bytes[], order: Uint32Array, from: number, to: number, depth: number): void {
  for (let i = from + 1; i < to; i++) {
    const index = order[i];
    let at = i;
    for (; at > from && isAfter(keys[order[at - 1]], keys[index], depth); at--) order[at] = order[at - 1];
    order[at] = index;
  }
}

function isAfter(a: Bytes, b: Bytes, depth: number): boolean {
  const length = Math.min(a.length, b.length);
  let at = depth;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at < length ? a.charCodeAt(at) > b.charCodeAt(at) : a.length > b.length;
}
