// Vim lists a Dictionary in the order of its hash table, and people's scripts and expected outputs depend on that.
// The order, and so the hash and the table's growth, are Vim's.
// We store in a Map, and work out where the keys would lie only when someone asks.
import type { Bytes } from '../base/bytes.ts';

const FIRST_SIZE = 16;
const WORD = 2 ** 32;

interface Hashed {
  readonly key: Bytes;
  readonly low: number;
  readonly high: number;
}

/** Stands where a key was removed. */
const GAP: Hashed = { key: '', low: 0, high: 0 };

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

export class HashOrder {
  private table = new Array<Hashed | undefined>(FIRST_SIZE);
  private used = 0;
  /** Counts the gaps too. */
  private filled = 0;
  private isSizeHeld = false;

  /** Takes the keys in the order in which they were added. */
  constructor(keys: Iterable<Bytes>) {
    for (const key of keys) this.add(key);
  }

  keys(): Bytes[] {
    const ordered: Bytes[] = [];
    for (const item of this.table) if (item && item !== GAP) ordered.push(item.key);
    return ordered;
  }

  /** The key must be a new one. */
  add(key: Bytes): void {
    this.place(hash(key));
    this.used++;
    this.fitSize();
  }

  /** The key must be there. */
  remove(key: Bytes): void {
    this.table[this.slotOf(hash(key), key)] = GAP;
    this.used--;
    this.fitSize();
  }

  /** The table gets its new size only after `work`. */
  holdingSize(work: () => void): void {
    const { isSizeHeld } = this;
    this.isSizeHeld = true;
    try {
      work();
    } finally {
      this.isSizeHeld = isSizeHeld;
      this.fitSize();
    }
  }

  /** The slot that holds `sought`; without that, the first free one. */
  private slotOf({ low, high }: Hashed, sought?: Bytes): number {
    const { table } = this;
    const mask = table.length - 1;
    let slot = low & mask;
    for (let item; (item = table[slot]);) {
      if (item === GAP ? sought === undefined : item.key === sought) break;
      slot = (slot * 5 + low + 1) & mask;
      low = ((low >>> 5) | (high << 27)) >>> 0;
      high >>>= 5;
    }
    return slot;
  }

  private place(item: Hashed): void {
    const slot = this.slotOf(item);
    if (!this.table[slot]) this.filled++;
    this.table[slot] = item;
  }

  private fitSize(): void {
    const { table, used, filled } = this;
    const isCrowded = table.length === FIRST_SIZE ? filled >= FIRST_SIZE - 1 : filled * 3 >= table.length * 2;
    const isSparse = table.length > FIRST_SIZE && used * 5 <= table.length && !this.isSizeHeld;
    if (!isCrowded && !isSparse) return;
    const size = 2 ** Math.ceil(Math.log2(used * (used > 1000 ? 2 : 4)));
    if (size === table.length && !isCrowded) return;
    this.table = new Array(Math.max(FIRST_SIZE, size));
    this.filled = 0;
    for (const item of table) if (item && item !== GAP) this.place(item);
  }
}

export const inHashOrder = (keys: Iterable<Bytes>): Bytes[] => new HashOrder(keys).keys();
