// Vim's encrypted files: a signature, for Blowfish a salt and a seed, and then the text under a stream cipher.
import { type Bytes, toBuffer } from '../../base/bytes.ts';
import type { Editor } from '../../editor/editor.ts';
import { Blowfish } from './blowfish.ts';
import { cryptoOf } from './record-cipher.ts';

/** Each byte is XORed with `next()`, and then `absorb` gets it in its plain form. */
interface KeyStream {
  next(): number;
  absorb(plain: number): void;
}

export interface Method {
  /** As 'cryptmethod' has it. */
  readonly name: Bytes;
  readonly signature: Bytes;
  /** The random bytes after the signature. */
  readonly randomBytes: number;
  start(editor: Editor, password: Bytes, random: Buffer): KeyStream;
}

function crcStep(sum: number, byte: number): number {
  let value = (sum ^ byte) & 0xff;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value ^ (sum >>> 8);
}

/** The traditional cipher of PKZIP. */
function zipStream(password: Bytes): KeyStream {
  let [first, second, third] = [0x12345678, 0x23456789, 0x34567890];
  const absorb = (plain: number): void => {
    first = crcStep(first, plain);
    second = (Math.imul(second + (first & 0xff), 0x8088405) + 1) | 0;
    third = crcStep(third, second >>> 24);
  };
  toBuffer(password).forEach(absorb);
  return { absorb, next: () => (Math.imul(third | 2, (third | 2) ^ 1) >> 8) & 0xff };
}

const KEY_STRETCHES = 1001;

/** Cipher feedback over `width` bytes, in little-endian words. The older method's 64 repeat the first block. */
function blowfishStream(editor: Editor, password: Bytes, random: Buffer, width: number): KeyStream {
  const [salt, seed] = [random.subarray(0, 8), random.subarray(8)];
  let key: string = password;
  for (let round = 0; round < KEY_STRETCHES; round++) {
    key = cryptoOf(editor).createHash('sha256').update(key, 'latin1').update(salt).digest('hex');
  }
  const cipher = new Blowfish(Buffer.from(key, 'hex'));
  const words = Int32Array.from({ length: width / 4 }, (_, index) => seed.readInt32LE(4 * (index % 2)));
  let at = 0;
  return {
    next() {
      if (at % 8 === 0) cipher.encrypt(words, at >> 2);
      return (words[at >> 2] >> (8 * (at & 3))) & 0xff;
    },
    absorb(plain) {
      words[at >> 2] ^= plain << (8 * (at & 3));
      at = (at + 1) % width;
    },
  };
}

export const METHODS: readonly Method[] = [
  { name: 'zip', signature: 'VimCrypt~01!', randomBytes: 0, start: (_, password) => zipStream(password) },
  { name: 'blowfish', signature: 'VimCrypt~02!', randomBytes: 16, start: (...given) => blowfishStream(...given, 64) },
  { name: 'blowfish2', signature: 'VimCrypt~03!', randomBytes: 16, start: (...given) => blowfishStream(...given, 8) },
];

export function transform(stream: KeyStream, input: Buffer, way: 'encrypt' | 'decrypt'): Buffer {
  const output = Buffer.allocUnsafe(input.length);
  const plain = way === 'encrypt' ? input : output;
  for (let at = 0; at < input.length; at++) {
    output[at] = input[at] ^ stream.next();
    stream.absorb(plain[at]);
  }
  return output;
}
