// The Blowfish block cipher, which Node's OpenSSL no longer offers.

const ROUNDS = 16;
const ROUND_KEYS = ROUNDS + 2;
const BOX_SIZE = 256;
const WORDS = ROUND_KEYS + 4 * BOX_SIZE;

/** The cipher's tables start as the fraction of π, which Machin's formula gives. */
function fractionOfPi(): Int32Array {
  const spareBits = 64n;
  const one = 1n << (BigInt(32 * WORDS) + spareBits);
  const arcCotangent = (x: bigint): bigint => {
    let sum = 0n;
    for (let power = one / x, n = 1n; power !== 0n; power /= -x * x, n += 2n) sum += power / n;
    return sum;
  };
  const digits = ((16n * arcCotangent(5n) - 4n * arcCotangent(239n)) >> spareBits).toString(16).slice(1);
  return Int32Array.from({ length: WORDS }, (_, index) => parseInt(digits.slice(8 * index, 8 * index + 8), 16));
}

export class Blowfish {
  /** The round keys, then the four boxes. */
  private readonly table = fractionOfPi();

  constructor(key: Buffer) {
    const { table } = this;
    for (let at = 0; at < 4 * ROUND_KEYS; at++) table[at >> 2] ^= key[at % key.length] << (24 - 8 * (at & 3));
    const block = new Int32Array(2);
    for (let at = 0; at < WORDS; at += 2) {
      this.encrypt(block, 0);
      table.set(block, at);
    }
  }

  /** Encrypts the two words at `at` in place. */
  encrypt(words: Int32Array, at: number): void {
    const { table } = this;
    let left = words[at];
    let right = words[at + 1];
    for (let round = 0; round < ROUNDS; round += 2) {
      left ^= table[round];
      right ^= this.mix(left) ^ table[round + 1];
      left ^= this.mix(right);
    }
    words[at] = right ^ table[ROUNDS + 1];
    words[at + 1] = left ^ table[ROUNDS];
  }

  private mix(word: number): number {
    const box = (index: number): number =>
      this.table[ROUND_KEYS + index * BOX_SIZE + ((word >>> (24 - 8 * index)) & 0xff)];
    return ((box(0) + box(1)) ^ box(2)) + box(3);
  }
}
