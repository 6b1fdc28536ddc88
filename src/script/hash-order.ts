// Vim lists a Dictionary in the order of its hash table, and people's scripts and expected outputs depend on that.
// We store in a Map, and work out where the keys would lie only when someone asks.
import type { Bytes } from '../text/bytes.ts';

const FIRST_SIZE = 16;
const WORD = 2 ** 32;

interface Hashed {
  readonly key: Bytes;
  readonly low: number;
  readonly high: number;
}

type Table = (Hashed | undefined)[];

/** The key's bytes as digits in base 101, modulo 2^64. */
function hash(key: Bytes): Hashed {
  let low = 0;
  let high = 0;
  for (let i = 0; i < key.length; i++) {
    const sum = low * 101 + key.charCodeAt(i);
    low = sum >>> 0;
    high = (high * 101 + Math.floor(sum / WORD)) >>> 0;
  }
  return { key, low, high };
}

function place(table: Table, item: Hashed): void {
  const mask = table.length - 1;
  let { low, high } = item;
  let slot = low & mask;
  while (table[slot]) {
    slot = (slot * 5 + low + 1) & mask;
    low = ((low >>> 5) | (high << 27)) >>> 0;
    high >>>= 5;
  }
  table[slot] = item;
}

const isCrowded = (table: Table, used: number): boolean =>
  table.length === FIRST_SIZE ? used >= FIRST_SIZE - 1 : used * 3 >= table.length * 2;

function grown(table: Table, used: number): Table {
  const bigger: Table = new Array(2 ** Math.ceil(Math.log2(used * (used > 1000 ? 2 : 4))));
  for (const item of table) if (item) place(bigger, item);
  return bigger;
}

/** Takes the keys in the order in which they were added. */
export function inHashOrder(keys: Bytes[]): Bytes[] {
  if (keys.length < 2) return keys;
  let table: Table = new Array(FIRST_SIZE);
  keys.forEach((key, index) => {
    place(table, hash(key));
    if (isCrowded(table, index + 1)) table = grown(table, index + 1);
  });
  const ordered: Bytes[] = [];
  for (const item of table) if (item) ordered.push(item.key);
  return ordered;
}
