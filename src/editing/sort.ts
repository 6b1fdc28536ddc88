// Putting lines in order. Each function gives the indexes of the keys in sorted order, and keeps equal ones as they were.
import type { VimNumber } from '../script/values.ts';
import type { Bytes } from '../text/bytes.ts';
import { countBelow } from '../text/sorted.ts';

const indexes = (count: number): Uint32Array => new Uint32Array(count).map((_, index) => index);

export const orderBy = <Key>(
  keys: readonly Key[],
  compare: (a: Key, b: Key) => number,
  poll: () => void,
): Uint32Array =>
  Uint32Array.from(Array.from(indexes(keys.length)).sort((a, b) => (poll(), compare(keys[a], keys[b]))));

const compareNumbers = (a: VimNumber, b: VimNumber): number => (a < b ? -1 : a > b ? 1 : 0);

export function orderByNumbers(keys: readonly VimNumber[], poll: () => void): Uint32Array {
  const areDoubles = keys.every((key): key is number => typeof key === 'number' && !Number.isNaN(key));
  return areDoubles ? orderByDoubles(new Float64Array(keys), poll) : orderBy(keys, compareNumbers, poll);
}

/** Sorts the bare numbers, which needs no call for each comparison, and then looks up where each went. */
function orderByDoubles(keys: Float64Array, poll: () => void): Uint32Array {
  const sorted = keys.toSorted();
  const order = new Uint32Array(keys.length);
  const equalsPlaced = new Uint32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const at = countBelow(sorted, keys[index]);
    order[at + equalsPlaced[at]++] = index;
    poll();
  }
  return order;
}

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
